/** Vim's numbers for the editor's own messages, since scripts catch errors by them. */
const NUMBERS: readonly (readonly [RegExp, number])[] = [
  [/^Pattern not found/, 486],
  [/^Not an editor command/, 492],
  [/^Unknown option/, 518],
  [/^The range lies outside/, 16],
  [/^The range runs backward/, 493],
  [/^Mark .* is not set/, 20],
  [/^Trailing characters/, 488],
  [/takes no range$/, 481],
  [/^There is no file name/, 499],
  [/^There is no file|^Cannot open/, 484],
  [/^There is no theme/, 185],
  [/^There is no highlight group/, 28],
  [/^There is no previous pattern/, 35],
  [/is not among the maps/, 31],
  [/is not among the abbreviations/, 24],
  [/^Register .* is empty/, 353],
  [/modifiable is off/, 21],
  [/^No file name/, 32],
  [/exists \(add !/, 13],
  [/read-?only/i, 45],
  [/unsaved|not saved|No write since/i, 37],
  [/last window|only window/i, 444],
  [/no more (?:places|items|errors)/i, 553],
  [/no (?:errors|list)/i, 42],
  [/no (?:such )?buffer/i, 86],
  [/no fold/i, 490],
  [/takes a number/, 521],
  [/is a switch|is not a switch|: must /, 474],
  [/nest more than/, 169],
];

export function numbered(message: string): string {
  const number = /^E\d+:/.test(message)
    ? undefined
    : NUMBERS.find(([pattern]) => pattern.test(message))?.[1];
  return number ? `E${number}: ${message}` : message || "the command failed";
}
