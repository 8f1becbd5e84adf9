import { byteOfCodeTag, codeTag, isRawByte, rawByteUnit } from "../../text/raw-bytes.js";
import type { Codec, Decoder, Encoded } from "./codec.js";
import type { Code, TableCodec } from "./table-codec.js";

const ESCAPE = 0x1b;

interface CharacterSet {
  /** What follows the escape that selects the set; the first is the one written. */
  readonly designations: readonly string[];
  /** What EUC-JP puts before a code of this set. */
  readonly eucPrefix: Code;
  readonly codeLength: number;
}

const ASCII: CharacterSet = { designations: ["(B", "(J"], eucPrefix: [], codeLength: 1 };
const KANJI: CharacterSet = { designations: ["$B", "$@"], eucPrefix: [], codeLength: 2 };
const KANA: CharacterSet = { designations: ["(I"], eucPrefix: [0x8e], codeLength: 1 };
const SUPPLEMENT: CharacterSet = { designations: ["$(D"], eucPrefix: [0x8f], codeLength: 2 };

const DESIGNATIONS = [ASCII, KANJI, KANA, SUPPLEMENT].flatMap((set) =>
  set.designations.map((sequence) => ({ sequence, set })),
);
const designationIn = (afterEscape: string): (typeof DESIGNATIONS)[number] | undefined =>
  DESIGNATIONS.find(({ sequence }) => afterEscape.startsWith(sequence));

/** A code with no character shows as the geta mark, and its tags keep its bytes. */
const GETA = "〓";
const UNDEFINED_CODE = /〓([\udd00-\uddff]{2,3})/uy;

function setOf(euc: Code): CharacterSet {
  if (euc.length < 2) return ASCII;
  return [KANA, SUPPLEMENT].find(({ eucPrefix }) => eucPrefix[0] === euc[0]) ?? KANJI;
}

/** ISO-2022-JP has the characters of EUC-JP, with escapes in place of the eighth bit. */
export function iso2022jp(euc: TableCodec): Codec {
  function decoder(): Decoder {
    let set = ASCII;
    return (bytes, sink, last) => {
      const end = last ? bytes.length : bytes.length - 4;
      let at = 0;
      while (at < end) {
        const byte = bytes[at] ?? 0;
        const designation =
          byte === ESCAPE && designationIn(String.fromCharCode(...bytes.subarray(at + 1, at + 4)));
        const code = set === ASCII ? [] : [...bytes.subarray(at, at + set.codeLength)];
        if (designation) {
          set = designation.set;
          at += 1 + designation.sequence.length;
        } else if (code.length === set.codeLength && code.every((it) => it > 0x20 && it < 0x7f)) {
          const eucCode = [...set.eucPrefix, ...code.map((it) => it | 0x80)];
          sink.append(euc.textOf(eucCode) ?? GETA + String.fromCharCode(...eucCode.map(codeTag)));
          at += code.length;
        } else {
          sink.append(String.fromCharCode(byte < 0x80 ? byte : rawByteUnit(byte)));
          at++;
        }
      }
      return at;
    };
  }

  function eucCodeAt(text: string, at: number): { code: Code | undefined; end: number } {
    UNDEFINED_CODE.lastIndex = at;
    const tags = text[at] === GETA ? UNDEFINED_CODE.exec(text)?.[1] : undefined;
    if (!tags) return euc.encodeOne(text, at);
    const code = Array.from(tags, (tag) => byteOfCodeTag(tag.charCodeAt(0)));
    return { code, end: UNDEFINED_CODE.lastIndex };
  }

  function encode(text: string): Encoded {
    const bytes: number[] = [];
    let current = ASCII;
    const select = (set: CharacterSet): void => {
      if (set !== current) bytes.push(ESCAPE, ...Buffer.from(set.designations[0] ?? ""));
      current = set;
    };
    for (let at = 0; at < text.length;) {
      const unit = text.charCodeAt(at);
      const { code, end } = eucCodeAt(text, at);
      // Written out, such an escape would be read back as a change of set.
      if (!code || (unit === ESCAPE && designationIn(text.slice(end, end + 3)))) {
        return { unmappableAt: at };
      }
      select(setOf(code));
      const own = code.slice(current.eucPrefix.length);
      bytes.push(...(isRawByte(unit) ? own : own.map((byte) => byte & 0x7f)));
      at = end;
    }
    select(ASCII);
    return Uint8Array.from(bytes);
  }

  return { name: "iso-2022-jp", stateful: true, decoder, encode };
}
