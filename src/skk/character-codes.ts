import {
  eucCellOf,
  eucCodeOf,
  jisCellOf,
  jisTextAt,
  shiftJisCodeOf,
} from "../files/encodings/japanese-tables.js";

/** Reads `2422` (JIS), `a4a2` (EUC), `04-02` or `2-93-44` (row and cell), or `U+3042`. */
export function characterOfCode(written: string): string | undefined {
  const code = written.trim();
  const unicode = /^u\+([\da-f]{1,6})$/i.exec(code)?.[1];
  if (unicode) {
    const point = parseInt(unicode, 16);
    return point <= 0x10ffff && (point < 0xd800 || point > 0xdfff)
      ? String.fromCodePoint(point)
      : undefined;
  }
  const [, plane = "1", row, cell] = /^(?:([12])-)?(\d\d?)-(\d\d?)$/.exec(code) ?? [];
  if (row) return jisTextAt({ plane: Number(plane), row: Number(row), cell: Number(cell) });
  const place = /^[\da-f]{4}$/i.test(code)
    ? eucCellOf([...Buffer.from(code, "hex")].map((byte) => byte | 0x80))
    : undefined;
  return place && jisTextAt(place);
}

const hex = (bytes: readonly number[]): string => Buffer.from(bytes).toString("hex");

export function describeCodes(character: string): string {
  const unicode = Array.from(
    character,
    (it) => `U+${(it.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`,
  ).join(" ");
  const place = jisCellOf(character);
  if (!place) return `${character} ${unicode}`;
  const euc = eucCodeOf(place);
  const rowCell = [place.row, place.cell].map((it) => String(it).padStart(2, "0")).join("-");
  const jis = hex(euc.slice(-2).map((byte) => byte & 0x7f));
  return `${character} ${unicode}, row-cell ${place.plane}-${rowCell}, JIS ${jis}, EUC ${hex(euc)}, Shift_JIS ${hex(shiftJisCodeOf(place))}`;
}
