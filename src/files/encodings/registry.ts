import { lazy } from "../installation.js";
import type { Codec } from "./codec.js";
import { iconv, iconvTable, latin1Table } from "./iconv-tables.js";
import { iso2022Cn, iso2022Jp, iso2022Jp2, iso2022Jp2004, iso2022Kr } from "./iso-2022/index.js";
import { eucJis2004, eucJp, shiftJis, shiftJis2004 } from "./japanese-codecs.js";

import { TableCodec } from "./table-codec.js";
import { utf16be, utf16le, utf8 } from "./unicode.js";
import { utf7 } from "./utf-7.js";

export const latin1 = lazy(() => new TableCodec(latin1Table));
export const cp1252 = lazy(() => new TableCodec(iconvTable("cp1252", 1)));

const utf32 = (name: string, mark: number[]): (() => Codec) =>
  lazy(() => {
    const codec = new TableCodec({ ...iconvTable(name, 4), undefinedLength: () => 4 });
    return Object.assign(codec, { byteOrderMark: Uint8Array.from(mark) });
  });
export const utf32le = utf32("utf-32le", [0xff, 0xfe, 0, 0]);
export const utf32be = utf32("utf-32be", [0, 0, 0xfe, 0xff]);

/** Each encoding's own name, then the names that Vim, Emacs and others have for it. */
const KNOWN: readonly (readonly [names: string, codec: () => Codec])[] = [
  ["utf-8 mule-utf-8 prefer-utf-8 cp65001", () => utf8],
  ["utf-16le ucs-2le", () => utf16le],
  ["utf-16be utf-16 ucs-2 ucs-2be unicode", () => utf16be],
  ["utf-32le ucs-4le", utf32le],
  ["utf-32be utf-32 ucs-4 ucs-4be", utf32be],
  [
    "shift_jis sjis cp932 ms932 windows-31j windows-932 japanese-shift-jis japanese-cp932",
    shiftJis,
  ],
  ["euc-jp ujis japan euc-japan eucjp-ms cp51932 japanese-iso-8bit", eucJp],
  ["iso-2022-jp jis junet iso-2022-jp-1 cp50221", iso2022Jp],
  ["iso-2022-jp-2 iso-2022-7bit iso-2022-7bit-ss2", iso2022Jp2],
  ["iso-2022-jp-2004 iso-2022-jp-3", iso2022Jp2004],
  ["iso-2022-kr korean-iso-7bit-lock", iso2022Kr],
  ["iso-2022-cn iso-2022-cn-ext chinese-iso-7bit", iso2022Cn],
  ["euc-jis-2004 euc-jisx0213", eucJis2004],
  ["shift_jis-2004 shift_jisx0213 sjis-2004 japanese-shift-jis-2004", shiftJis2004],
  ["latin1 iso-8859-1 iso-latin-1 binary raw-text", latin1],
  ["cp1252 windows-1252", cp1252],
];

export const encodingNames: readonly string[] = KNOWN.flatMap(([names]) => names.split(" "));

const squeeze = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, "");

/** The longest code of the encodings in which that is not two bytes. */
const LONGEST_CODES: Readonly<Record<string, number>> = { gb18030: 4, cesu8: 6 };

const others = new Map<string, Codec>();

export function codecNamed(name: string): Codec | undefined {
  const key = squeeze(name);
  const known = KNOWN.find(([names]) => names.split(" ").some((it) => squeeze(it) === key));
  if (known) return known[1]();
  // iconv-lite also answers to these, which are not encodings of text.
  if (["base64", "hex", "internal"].includes(key) || key in Object.prototype) return undefined;
  if (!iconv().encodingExists(key)) return undefined;
  const lowerCase = name.toLowerCase();
  let codec = others.get(key);
  codec ??= key.includes("utf7")
    ? utf7(lowerCase)
    : new TableCodec(iconvTable(lowerCase, LONGEST_CODES[key] ?? 2));
  others.set(key, codec);
  return codec;
}

/** The encoding that a `coding:` cookie in the first lines names. */
export function cookieCodec(head: Uint8Array, lineCount: number): Codec | undefined {
  const lines = Buffer.from(head.subarray(0, 1024))
    .toString("latin1")
    .split("\n", lineCount)
    .join("\n");
  const name = /coding[:=][ \t]*["']?([\w.-]+)/.exec(lines)?.[1];
  return name ? codecNamed(name.replace(/-(unix|dos|mac)$/, "")) : undefined;
}
