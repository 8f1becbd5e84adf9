import { lazy, readData } from "../installation.js";
import { iconvTable } from "./iconv-tables.js";
import type { Code, CodeTable } from "./table-codec.js";

/** Characters with one legacy code and two Unicode ones: JIS's choice, then Microsoft's. */
const KIN: readonly (readonly [jis: string, microsoft: string])[] = [
  ["\u301c", "\uff5e"],
  ["\u2016", "\u2225"],
  ["\u2212", "\uff0d"],
  ["\u00a2", "\uffe0"],
  ["\u00a3", "\uffe1"],
  ["\u00ac", "\uffe2"],
];
const TO_JIS = new Map(KIN.map(([jis, microsoft]) => [microsoft, jis]));
const TO_MICROSOFT = new Map([...KIN, ["\u2014", "\u2015"]]);

export const toJisForms = (text: string): string =>
  text.replace(/[\u2225\uff0d\uff5e\uffe0-\uffe2]/g, (it) => TO_JIS.get(it) ?? it);

/** JIS X 0201 has these where ASCII has the backslash and the tilde. */
const ROMAN: Readonly<Record<string, Code>> = { "\u00a5": [0x5c], "\u203e": [0x7e] };

const PRIVATE_USE = 0xe000;
const CELLS = 94;
/** Both encodings leave twenty rows to the user. */
const USER_DEFINED = 20 * CELLS;

const within = (byte: number | undefined, first: number, last: number): byte is number =>
  byte !== undefined && byte >= first && byte <= last;
const isEucByte = (byte: number | undefined): byte is number => within(byte, 0xa1, 0xfe);
const isShiftJisLead = (byte: number | undefined): byte is number =>
  within(byte, 0x81, 0x9f) || within(byte, 0xe0, 0xfc);
const isShiftJisTrail = (byte: number | undefined): byte is number =>
  within(byte, 0x40, 0xfc) && byte !== 0x7f;

function userIndexOf(text: string): number | undefined {
  const index = text.charCodeAt(0) - PRIVATE_USE;
  return text.length === 1 && index >= 0 && index < USER_DEFINED ? index : undefined;
}

/** The place of a code among the 188 that share its lead byte, and back. */
const trailIndex = (trail: number): number => trail - (trail > 0x7f ? 0x41 : 0x40);
const trailByte = (index: number): number => index + (index >= 0x3f ? 0x41 : 0x40);

const shiftJisUndefinedLength = ([lead, trail]: Uint8Array): number =>
  isShiftJisLead(lead) && within(trail, 0x80, 0xfc) ? 2 : 1;

function eucUndefinedLength([lead, second, third]: Uint8Array): number {
  if (lead === 0x8f) return isEucByte(second) && isEucByte(third) ? 3 : 1;
  return isEucByte(lead) && isEucByte(second) ? 2 : 1;
}

export function cp932Table(): CodeTable {
  const base = iconvTable("cp932", 2);
  return {
    ...base,
    name: "shift_jis",
    undefinedLength: shiftJisUndefinedLength,
    textOf(code) {
      const [lead, trail] = code;
      if (!within(lead, 0xf0, 0xf9) || !isShiftJisTrail(trail)) return base.textOf(code);
      return String.fromCharCode(PRIVATE_USE + (lead - 0xf0) * 2 * CELLS + trailIndex(trail));
    },
    codeOf(text) {
      const user = userIndexOf(text);
      if (user === undefined) return ROMAN[text] ?? base.codeOf(TO_MICROSOFT.get(text) ?? text);
      return [0xf0 + Math.floor(user / (2 * CELLS)), trailByte(user % (2 * CELLS))];
    },
  };
}

export function eucJpTable(): CodeTable {
  const base = iconvTable("euc-jp", 3);
  const textOf: CodeTable["textOf"] = (code) => {
    const [row, cell] = code.slice(-2);
    const supplementary = code.length === 3 && code[0] === 0x8f;
    // Asking only about well-formed codes keeps damaged input quick.
    if (code.length === 3 && !(supplementary && isEucByte(row) && isEucByte(cell)))
      return undefined;
    const text = base.textOf(code);
    if (text) return supplementary ? text : toJisForms(text);
    if (!within(row, 0xf5, 0xfe) || !isEucByte(cell)) return undefined;
    const index = (row - 0xf5 + (supplementary ? 10 : 0)) * CELLS + cell - 0xa1;
    return String.fromCharCode(PRIVATE_USE + index);
  };
  return {
    ...base,
    undefinedLength: eucUndefinedLength,
    textOf,
    codeOf(text) {
      const user = userIndexOf(text);
      if (user !== undefined) {
        const row = Math.floor(user / CELLS);
        const code = [...(row < 10 ? [] : [0x8f]), 0xf5 + (row % 10), 0xa1 + (user % CELLS)];
        return textOf(code) === text ? code : undefined;
      }
      const microsoft = TO_MICROSOFT.get(text) ?? text;
      // iconv-lite would take the tilde of JIS X 0212, which few programs can read.
      return microsoft === "\uff5e" ? [0xa1, 0xc1] : (ROMAN[text] ?? base.codeOf(microsoft));
    },
  };
}

/** A place in JIS X 0213; each part counts from 1. */
export interface JisCell {
  readonly plane: number;
  readonly row: number;
  readonly cell: number;
}

const keyOf = ({ plane, row, cell }: JisCell): number => plane * 10_000 + row * 100 + cell;

/** Each line of the table is `plane-row`, a tab, and the row's 94 cells between spaces. */
const jisX0213 = lazy(() => {
  const texts = new Map<number, string>();
  const cells = new Map<string, JisCell>();
  for (const line of readData("jis-x-0213.txt").toString().split("\n")) {
    const [, plane, row, characters] = /^(\d)-(\d+)\t(.*)/.exec(line) ?? [];
    characters?.split(" ").forEach((text, index) => {
      const place = { plane: Number(plane), row: Number(row), cell: index + 1 };
      if (text === "") return;
      texts.set(keyOf(place), text);
      cells.set(text, place);
    });
  }
  return { texts, cells };
});

export const jisTextAt = (place: JisCell): string | undefined => jisX0213().texts.get(keyOf(place));

export function jisCellOf(text: string): JisCell | undefined {
  const { cells } = jisX0213();
  return cells.get(text) ?? cells.get(text === "\u2015" ? "\u2014" : (TO_JIS.get(text) ?? ""));
}

const HALF_WIDTH_KANA = 0xff61 - 0xa1;
const halfWidthKana = (byte: number | undefined): string | undefined =>
  within(byte, 0xa1, 0xdf) ? String.fromCharCode(HALF_WIDTH_KANA + byte) : undefined;

function jis2004Table(
  rest: Pick<CodeTable, "name" | "longestCode" | "undefinedLength">,
  kanaPrefix: Code,
  cellOf: (code: Code) => JisCell | undefined,
  codeOfCell: (place: JisCell) => Code,
): CodeTable {
  return {
    ...rest,
    pairEnds: ["\u309a", "\u0300", "\u0301", "\u02e5", "\u02e9"],
    textOf(code) {
      if (code.length === 1 && within(code[0], 0, 0x7f)) return String.fromCharCode(...code);
      if (code.length === kanaPrefix.length + 1 && kanaPrefix.every((byte) => byte === code[0])) {
        return halfWidthKana(code.at(-1));
      }
      const place = cellOf(code);
      return place && jisTextAt(place);
    },
    codeOf(text) {
      const unit = text.length === 1 ? text.charCodeAt(0) : -1;
      if (within(unit, 0, 0x7f)) return [unit];
      if (halfWidthKana(unit - HALF_WIDTH_KANA)) return [...kanaPrefix, unit - HALF_WIDTH_KANA];
      const place = jisCellOf(text);
      return place && codeOfCell(place);
    },
  };
}

export function eucCellOf(code: Code): JisCell | undefined {
  const [row, cell] = code.slice(-2);
  const plane = code.length === 2 ? 1 : code[0] === 0x8f ? 2 : 0;
  if (plane === 0 || !isEucByte(row) || !isEucByte(cell)) return undefined;
  return { plane, row: row - 0xa0, cell: cell - 0xa0 };
}

export const eucCodeOf = ({ plane, row, cell }: JisCell): Code => [
  ...(plane === 2 ? [0x8f] : []),
  0xa0 + row,
  0xa0 + cell,
];

export const eucJis2004Table = (): CodeTable =>
  jis2004Table(
    { name: "euc-jis-2004", longestCode: 3, undefinedLength: eucUndefinedLength },
    [0x8e],
    eucCellOf,
    eucCodeOf,
  );

/** The rows of plane 2, in the order in which Shift_JIS-2004 puts them after those of plane 1. */
const PLANE_2_ROWS = [
  1,
  8,
  3,
  4,
  5,
  12,
  13,
  14,
  15,
  ...Array.from({ length: 17 }, (_, i) => 78 + i),
];

function shiftJisCellOf([lead, trail]: Code): JisCell | undefined {
  if (!isShiftJisLead(lead) || !isShiftJisTrail(trail)) return undefined;
  const index = (lead - (lead < 0xa0 ? 0x81 : 0xc1)) * 2 * CELLS + trailIndex(trail);
  const [rowIndex, cell] = [Math.floor(index / CELLS), (index % CELLS) + 1];
  if (rowIndex < CELLS) return { plane: 1, row: rowIndex + 1, cell };
  return { plane: 2, row: PLANE_2_ROWS[rowIndex - CELLS] ?? 0, cell };
}

export function shiftJisCodeOf({ plane, row, cell }: JisCell): Code {
  const rowIndex = plane === 1 ? row - 1 : CELLS + PLANE_2_ROWS.indexOf(row);
  const lead = (rowIndex >> 1) + (rowIndex < 62 ? 0x81 : 0xc1);
  return [lead, trailByte((rowIndex % 2) * CELLS + cell - 1)];
}

export const shiftJis2004Table = (): CodeTable =>
  jis2004Table(
    { name: "shift_jis-2004", longestCode: 2, undefinedLength: shiftJisUndefinedLength },
    [],
    shiftJisCellOf,
    shiftJisCodeOf,
  );
