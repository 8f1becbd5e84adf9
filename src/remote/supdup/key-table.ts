/** What the client may do for each key, and the EDF codes that tell it. */
import type { LocalFunction } from "../../editor/input/local-keys.js";
import { LONG_FUNCTION, TD, type Codes } from "./codes.js";
import { CHARACTERS, CONTROL, type Character } from "./input.js";

export const FUNCTIONS: Readonly<Record<LocalFunction, number>> = {
  forward: 0o1,
  backward: 0o2,
  deleteForward: 0o3,
  deleteBackward: 0o4,
  insert: 0o7,
  up: 0o10,
  down: 0o11,
  newline: 0o16,
  openLine: 0o17,
  lineStart: 0o20,
  lineEnd: 0o21,
  wordForward: 0o23,
  wordBackward: 0o24,
  killWordForward: 0o25,
  killWordBackward: 0o26,
  countDigit: 0o27,
  countPrefix: 0o30,
  insertWithinFill: 0o40,
  scrollUp: 0o43,
  scrollDown: 0o44,
};
const NAMES = new Map(
  Object.entries(FUNCTIONS).map(([name, code]) => [code, name as LocalFunction]),
);

const [RELATED, SYNTAX, MODE, INITIALISE, MARGIN, FILL] = [0o22, 0o31, 0o32, 0o33, 0o34, 0o41];
export const [INSERTING, REPLACING] = [1, 2];

const isWithin = (code: number, first: string, last: string): boolean =>
  code >= first.charCodeAt(0) && code <= last.charCodeAt(0);
const isLowerCase = (character: Character): boolean => isWithin(character & 0o177, "`", "z");
export const isDigit = (character: Character): boolean => isWithin(character, "0", "9");

function initialFunction(character: Character): number {
  if (isLowerCase(character) && character !== 0o140) return RELATED;
  if (character >= CONTROL) return isDigit(character & 0o177) ? FUNCTIONS.countDigit : 0;
  return isWithin(character, " ", "~") ? FUNCTIONS.insert : 0;
}

function definition(code: number, argument: number): Codes {
  const packed = (Math.min(code, LONG_FUNCTION) << 9) | argument;
  return [TD.EDF, packed >> 7, packed & 0o177, ...(code >= LONG_FUNCTION ? [code] : [])];
}

export const INITIALISING = definition(INITIALISE, 0);

export class KeyTable {
  readonly functions = new Uint8Array(CHARACTERS);
  /** For each ASCII character. */
  separators: boolean[] = [];
  mode = INSERTING;
  /** Left, top, right and bottom, each counted from its edge. */
  margins = [0, 0, 0, 0];
  fillColumn = 0;

  functionOf(character: Character): LocalFunction | undefined {
    const code = this.functions[character] ?? 0;
    if (code !== RELATED) return NAMES.get(code);
    if (isLowerCase(character)) return this.functionOf(character - 0o40);
    return character & CONTROL ? this.functionOf(character & ~0o300) : undefined;
  }

  /** Obeys the arguments of an EDF. */
  define([high = 0, low = 0, long]: Codes): void {
    const code = long ?? (high & 0o177) >> 2;
    const argument = ((high & 3) << 7) | (low & 0o177);
    if (code === INITIALISE) this.initialise();
    else if (code === SYNTAX) this.separators[argument & 0o177] = (argument & 0o200) > 0;
    else if (code === MODE) this.mode = argument;
    else if (code === MARGIN) this.margins[argument >> 7] = argument & 0o177;
    else if (code === FILL) this.fillColumn = argument;
    else this.functions[argument] = code;
  }

  /** The definitions that make this table mean what `wanted` does. */
  changesTo(wanted: KeyTable): Codes[] {
    const changed = new KeyTable();
    changed.functions.set(this.functions);
    const changes = this.parameterChangesTo(wanted);
    // A key comes after the one that it may be related to.
    wanted.functions.forEach((code, character) => {
      if (changed.functionOf(character) === wanted.functionOf(character)) return;
      changed.functions[character] = code;
      changes.push(definition(code, character));
    });
    return changes;
  }

  /** Whether all that this table allows is still right by `wanted`. */
  holdsFor(wanted: KeyTable): boolean {
    return (
      this.parameterChangesTo(wanted).length === 0 &&
      this.functions.every((_, key) =>
        [undefined, wanted.functionOf(key)].includes(this.functionOf(key)),
      )
    );
  }

  private parameterChangesTo({ separators, margins, mode, fillColumn }: KeyTable): Codes[] {
    return [
      ...separators.flatMap((separates, code) =>
        separates === this.separators[code]
          ? []
          : [definition(SYNTAX, code | (separates ? 0o200 : 0))],
      ),
      ...margins.flatMap((margin, side) =>
        margin === this.margins[side] ? [] : [definition(MARGIN, (side << 7) | margin)],
      ),
      ...(mode === this.mode ? [] : [definition(MODE, mode)]),
      ...(fillColumn === this.fillColumn ? [] : [definition(FILL, fillColumn)]),
    ];
  }

  private initialise(): void {
    this.functions.forEach(
      (_, character) => (this.functions[character] = initialFunction(character)),
    );
    this.separators = Array.from(
      { length: 0o200 },
      (_, code) => !/[a-z\d]/i.test(String.fromCharCode(code)),
    );
    [this.mode, this.margins, this.fillColumn] = [INSERTING, [0, 0, 0, 0], 0];
  }
}
