/** The character sets that ISO 2022 selects with escape sequences. */
import { byteOfCodeTag, codeTag } from "../../../text/raw-bytes.js";
import { lazy } from "../../installation.js";
import { iconvTable } from "../iconv-tables.js";
import { eucJis2004, eucJp } from "../japanese-codecs.js";
import { type Code, TableCodec } from "../table-codec.js";

/** Where a set's characters are found: in an 8-bit encoding, behind a prefix. */
type Source = readonly [codec: () => TableCodec, prefix: Code];

const viaIconv = (name: string, longestCode: number): Source => [
  lazy(() => new TableCodec(iconvTable(name, longestCode))),
  [],
];

const ISO_8859_PARTS = {
  A: 1,
  B: 2,
  C: 3,
  D: 4,
  L: 5,
  G: 6,
  F: 7,
  H: 8,
  M: 9,
  V: 10,
  T: 11,
  Y: 13,
  _: 14,
  b: 15,
  f: 16,
};

/** A set is named by the sequence that designates it to G0, with the `(` that old forms leave out. */
const SOURCES = lazy((): Readonly<Record<string, Source>> => ({
  "(I": [eucJp, [0x8e]],
  "$(@": [eucJp, []],
  "$(B": [eucJp, []],
  "$(D": [eucJp, [0x8f]],
  "$(O": [eucJis2004, []],
  "$(Q": [eucJis2004, []],
  "$(P": [eucJis2004, [0x8f]],
  "$(A": viaIconv("gb2312", 2),
  "$(C": viaIconv("euc-kr", 2),
  ...Object.fromEntries(
    Object.entries(ISO_8859_PARTS).map(([final, part]) => [
      `,${final}`,
      viaIconv(`iso-8859-${part}`, 1),
    ]),
  ),
}));

/** JIS X 0201 differs from ASCII in these two places. */
const ROMAN_SIGNS = new Map([
  [0x5c, "\u00a5"],
  [0x7e, "\u203e"],
]);

/** A code with no character shows as the geta mark. Its tags name its set and its bytes. */
export const GETA = "〓";

/** These sets tag an undefined code with its bytes in EUC-JP, as journals and registers hold it. */
const TAGGED_AS_EUC = ["(I", "$(B", "$(D"];

/** A code is one number: its byte, or 256 times its first byte plus its second. */
export class CharacterSet {
  readonly codeLength: number;
  /** Whether it has 96 characters, and so uses the codes of space and delete. */
  readonly isLarge: boolean;
  /** Whether it is ASCII or JIS Roman, one of which must be in use where a line ends. */
  readonly isLatin: boolean;
  private readonly texts: (string | undefined)[] = [];
  private readonly codes = new Map<string, number | undefined>();

  constructor(readonly name: string) {
    this.codeLength = name.startsWith("$") ? 2 : 1;
    this.isLarge = name.includes(",");
    this.isLatin = name === "(B" || name === "(J";
  }

  holdsByte(byte: number): boolean {
    return this.isLarge ? byte >= 0x20 && byte <= 0x7f : byte > 0x20 && byte < 0x7f;
  }

  textOf(code: number): string {
    return (this.texts[code] ??= this.lookUp(code));
  }

  /** `character` is one code point or a pair that has one code, with any tags. */
  codeOf(character: string): number | undefined {
    if (!this.codes.has(character)) this.codes.set(character, this.search(character));
    return this.codes.get(character);
  }

  /** The sequence, less its escape, that designates the set to G0, G1, G2 or G3. */
  designation(register: number): string {
    const sign = (this.isLarge ? ",-./" : "()*+").charAt(register);
    return this.name.replace(/[(,]/, sign).replace(/^\$\(([@AB])$/, "$$$1");
  }

  private lookUp(code: number): string {
    if (this.isLatin)
      return (this.name === "(J" && ROMAN_SIGNS.get(code)) || String.fromCharCode(code);
    const bytes = this.codeLength === 2 ? [code >> 8, code & 0xff] : [code];
    const [codec, prefix = []] = SOURCES()[this.name] ?? [];
    const inSource = [...prefix, ...bytes.map((byte) => byte | 0x80)];
    const tags = TAGGED_AS_EUC.includes(this.name)
      ? inSource
      : [...Buffer.from(this.name), ...bytes];
    return codec?.().textOf(inSource) ?? GETA + String.fromCharCode(...tags.map(codeTag));
  }

  private search(character: string): number | undefined {
    if (this.isLatin)
      return [character.charCodeAt(0), ...ROMAN_SIGNS.keys()].find(
        (code) => this.holdsByte(code) && this.textOf(code) === character,
      );
    const [codec, prefix = []] = SOURCES()[this.name] ?? [];
    const { code, end } = codec?.().encodeOne(character, 0) ?? {};
    if (end !== character.length || code?.length !== prefix.length + this.codeLength)
      return undefined;
    const own = code.slice(prefix.length).map((byte) => byte - 0x80);
    const fits =
      prefix.every((byte) => byte === code[0]) && own.every((byte) => this.holdsByte(byte));
    return fits ? own.reduce((first, second) => 256 * first + second) : undefined;
  }
}

const sets = new Map<string, CharacterSet>();

export function characterSet(name: string): CharacterSet {
  let set = sets.get(name);
  if (!set) sets.set(name, (set = new CharacterSet(name)));
  return set;
}

export const ASCII = characterSet("(B");

/** The set and code that a tagged geta mark stands for. */
export function undefinedCodeOf(
  character: string,
): { set: CharacterSet; code: number } | undefined {
  const tags = Array.from(character.slice(1), (tag) => byteOfCodeTag(tag.charCodeAt(0)));
  const named = /^\$?[(,][0-~]/.exec(String.fromCharCode(...tags))?.[0];
  const set = characterSet(named ?? (tags[0] === 0x8e ? "(I" : tags[0] === 0x8f ? "$(D" : "$(B"));
  const bytes = tags.slice(-set.codeLength).map((byte) => byte & 0x7f);
  const code = bytes.reduce((first, second) => 256 * first + second, 0);
  return bytes.every((byte) => set.holdsByte(byte)) && set.textOf(code) === character
    ? { set, code }
    : undefined;
}
