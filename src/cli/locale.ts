/** The terminal's encoding, which the locale names. */
import {
  cellOf,
  type Glyph,
  glyphOf,
  isRightHalf,
  styleIdOf,
  textOfGlyph,
} from "../display/cell.js";
import type { Frame } from "../display/frame.js";
import { type Codec, UnitSink } from "../files/encodings/codec.js";
import { type TerminalEncoding, UTF_8 } from "../terminal/encoding.js";
import { withoutCodeTags } from "../text/raw-bytes.js";

const QUESTION_MARK = 0x3f;
/** In EUC-JP, this starts a half-width kana. */
const SINGLE_SHIFT = 0x8e;

function adapter(codec: Codec): (frame: Frame) => void {
  const widths = new Map<Glyph, number>();
  const widthOf = (glyph: Glyph): number => {
    const bytes = codec.encode(textOfGlyph(glyph));
    if ("unmappableAt" in bytes) return 0;
    return bytes.length === 1 || (codec.name === "euc-jp" && bytes[0] === SINGLE_SHIFT) ? 1 : 2;
  };
  return ({ cells }) => {
    cells.forEach((cell, at) => {
      const glyph = glyphOf(cell);
      if (glyph < 0x80) return;
      if (!widths.has(glyph)) widths.set(glyph, widthOf(glyph));
      const width = isRightHalf(cells, at + 1) ? 2 : 1;
      if (widths.get(glyph) !== width)
        cells.fill(cellOf(QUESTION_MARK, styleIdOf(cell)), at, at + width);
    });
  };
}

export function terminalEncoding(codec: Codec | undefined): TerminalEncoding {
  if (!codec) return UTF_8;
  return {
    decoder() {
      let held: Uint8Array = new Uint8Array();
      return (bytes) => {
        const all = Buffer.concat([held, bytes]);
        const whole = wholeLength(all, codec);
        const sink = new UnitSink(whole);
        codec.decoder()(all.subarray(0, whole), sink, true);
        held = all.subarray(whole);
        return withoutCodeTags(sink.toString());
      };
    },
    encode(text) {
      const bytes = codec.encode(text);
      return "unmappableAt" in bytes ? "?" : Buffer.from(bytes).toString("latin1");
    },
    adapt: adapter(codec),
  };
}

/** The bytes before a character that a read has cut short. */
function wholeLength(bytes: Uint8Array, { name }: Codec): number {
  const lengthFrom = (lead: number): number => {
    if (lead < 0x80) return 1;
    if (name === "euc-jp") return lead === 0x8f ? 3 : 2;
    return lead >= 0xa0 && lead < 0xe0 ? 1 : 2;
  };
  let at = 0;
  while (at < bytes.length && at + lengthFrom(bytes[at] ?? 0) <= bytes.length)
    at += lengthFrom(bytes[at] ?? 0);
  return at;
}
