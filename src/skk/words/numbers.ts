import { toAscii, toFullWidth } from "../kana.js";
import type { SkkSettings } from "../settings.js";

const KANJI_DIGITS = "〇一二三四五六七八九";
const PLAIN = {
  digits: KANJI_DIGITS,
  places: ["", "十", "百", "千"],
  myriads: ["", "万", "億", "兆", "京"],
};
const FORMAL = {
  digits: "零壱弐参四伍六七八九",
  places: ["", "拾", "百", "阡"],
  myriads: ["", "萬", "億", "兆", "京"],
};

const inKanji = (number: string): string =>
  number.replace(/\d/g, (digit) => KANJI_DIGITS.charAt(Number(digit)));

function withPlaces(number: string, { digits, places, myriads }: typeof PLAIN): string | undefined {
  const groups = number.replace(/^0+/, "").split(/(?=(?:\d{4})+$)/);
  if (groups.length > myriads.length || number.includes(".")) return undefined;
  const spelled = groups.map((group, index) => {
    const myriad = myriads[groups.length - 1 - index] ?? "";
    const parts = Array.from(group, (digit, at) => {
      const place = places[group.length - 1 - at] ?? "";
      // 千 stands alone, except as the whole of a higher group: 一千万.
      const silent =
        digit === "1" &&
        place !== "" &&
        digits === KANJI_DIGITS &&
        !(group === "1000" && myriad !== "");
      return digit === "0" ? "" : (silent ? "" : digits.charAt(Number(digit))) + place;
    }).join("");
    return parts && parts + myriad;
  });
  return spelled.join("") || digits.charAt(0);
}

function grouped(number: string, { groupSeparator, groupLength }: SkkSettings): string {
  return number.replace(/^\d+/, (whole) =>
    whole.split(new RegExp(`(?=(?:\\d{${groupLength}})+$)`)).join(groupSeparator),
  );
}

/** `number` in the style that `#type` names; nothing if it cannot be written so. */
export function formatNumber(
  number: string,
  type: number,
  settings: SkkSettings,
): string | undefined {
  switch (type) {
    case 0:
      return number;
    case 1:
      return toFullWidth(number);
    case 2:
      return inKanji(number).replace(".", "・");
    case 3:
      return withPlaces(number, PLAIN);
    case 5:
      return withPlaces(number, FORMAL);
    case 8:
      return grouped(number, settings);
    case 9:
      return number.length === 2
        ? toFullWidth(number.charAt(0)) + inKanji(number.charAt(1))
        : undefined;
    default:
      return undefined;
  }
}

/** The reading with `#` for each of its numbers, and those numbers in ASCII. */
export function splitNumbers(
  reading: string,
  settings: SkkSettings,
): { pattern: string; numbers: string[] } {
  const numbers: string[] = [];
  const number = settings.decimalNumbers ? /[\d０-９]+(?:[.．][\d０-９]+)?/g : /[\d０-９]+/g;
  const pattern = reading.replace(number, (digits) => (numbers.push(toAscii(digits)), "#"));
  return settings.numericConversion ? { pattern, numbers } : { pattern: reading, numbers: [] };
}

export const hasNumberSlot = (word: string): boolean => /#\d/.test(word);

const MOST_SPELLINGS = 100;

/** Each way of filling in the word's slots. `namesOf` gives the words for `#4`. */
export function fillNumbers(
  word: string,
  numbers: readonly string[],
  settings: SkkSettings,
  namesOf: (number: string) => readonly string[],
): string[] {
  const [head = "", ...rest] = word.split(/#(?=\d)/);
  return rest.reduce(
    (starts, part, index) => {
      const [number, type] = [numbers[index], Number(part.charAt(0))];
      if (number === undefined) return starts.map((start) => `${start}#${part}`);
      const names = type === 4 ? namesOf(number) : [];
      const spellings =
        type === 4
          ? names.length > 0
            ? names
            : [number]
          : (formatNumber(number, type, settings) ?? []);
      return starts
        .flatMap((start) => [spellings].flat().map((it) => start + it + part.slice(1)))
        .slice(0, MOST_SPELLINGS);
    },
    [head],
  );
}
