import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { memorySource } from "../../src/files/byte-source.js";
import { decodeAll } from "../../src/files/encodings/codec.js";
import { codecNamed } from "../../src/files/encodings/registry.js";
import { decodeText, describeFormat, encodeText } from "../../src/files/text-format.js";
import { splitGraphemes } from "../../src/text/graphemes.js";
import { isRawByte, withoutCodeTags } from "../../src/text/raw-bytes.js";
import { charactersOf } from "../../src/text/text-view.js";
import { startEditor } from "../support/editor.js";
import { check } from "../support/property.js";

const hex = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");
const encodeAll = (text, format) =>
  Buffer.concat([...encodeText(charactersOf(text), { from: 0, to: text.length }, format)]);
const encoded = (name, text) => Buffer.from(codecNamed(name).encode(text));
const range = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

const STATELESS = [
  "utf-8",
  "utf-16le",
  "utf-16be",
  "utf-32le",
  "cp932",
  "euc-jp",
  "euc-jis-2004",
  "shift_jis-2004",
  "latin1",
  "cp1252",
  "gb18030",
  "big5",
  "euc-kr",
  "koi8-r",
  "cesu-8",
];

const suggestiveBytes = fc
  .array(
    fc.oneof(
      fc.nat(255),
      fc.constantFrom(
        0,
        10,
        13,
        0x81,
        0x87,
        0x8e,
        0x8f,
        0xa4,
        0xab,
        0xd8,
        0xdc,
        0xe3,
        0xed,
        0xf0,
        0xfa,
      ),
    ),
    { maxLength: 60, size: "max" },
  )
  .map((bytes) => Buffer.from(bytes));

describe("any bytes come back as they were", () => {
  test.each([undefined, ...STATELESS, "iso-2022-jp", "utf-7", "utf-7-imap"])("read as %s", (name) =>
    check(
      fc.property(suggestiveBytes, (bytes) => {
        const { content, format } = decodeText(memorySource(bytes), {
          codec: name && codecNamed(name),
        });
        expect(encodeAll(content.toString(), format)).toEqual(bytes);
      }),
    ),
  );

  test.each(["utf-8", "utf-16be", "cp932", "euc-jp", "iso-2022-jp"])(
    "a large file in %s, whose pieces cut characters",
    (name) => {
      const text = "aあ漢\n≒字b".repeat(70_000);
      const { content, format } = decodeText(memorySource(encoded(name, text)));
      expect(format.codec).toBe(codecNamed(name));
      expect(content.toString() === text).toBe(true);
      expect(encodeAll(`${text}z`, format).equals(encoded(name, `${text}z`))).toBe(true);
    },
  );

  test("a large UTF-8 file with a few invalid bytes", () => {
    const bytes = Buffer.concat(
      range(1, 20).flatMap((n) => [Buffer.from("😀あ".repeat(3000 + n)), hex("ff e381")]),
    );
    const { content, format } = decodeText(memorySource(bytes));
    expect([format.codec.name, encodeAll(content.toString(), format).equals(bytes)]).toEqual([
      "utf-8",
      true,
    ]);
  });
});

const pairs = (leads, trails) => leads.flatMap((lead) => trails.map((trail) => [lead, trail]));
const SHIFT_JIS_CODES = pairs(
  [...range(0x81, 0x9f), ...range(0xe0, 0xfc)],
  [...range(0x40, 0x7e), ...range(0x80, 0xfc)],
);
const EUC_PAIRS = pairs(range(0xa1, 0xfe), range(0xa1, 0xfe));
const EUC_CODES = [
  ...EUC_PAIRS,
  ...pairs([0x8e], range(0xa1, 0xdf)),
  ...EUC_PAIRS.map((code) => [0x8f, ...code]),
];

test.each([
  ["cp932", SHIFT_JIS_CODES, 9604],
  ["shift_jis-2004", SHIFT_JIS_CODES, 11_233],
  // Those of iconv-lite, and the user-defined rows less the 374 codes that IBM took from them.
  ["euc-jp", EUC_CODES, 13_466 + 1880 - 374],
  ["euc-jis-2004", EUC_CODES, 11_296],
])(
  "every code of %s comes back, and each that is defined is one grapheme",
  (name, codes, defined) => {
    const codec = codecNamed(name);
    const texts = codes.map((code) => decodeAll(codec, Buffer.from(code)));
    expect(Buffer.from(codec.encode(texts.join(""))).equals(Buffer.from(codes.flat()))).toBe(true);
    const characters = texts.filter((text) => !isRawByte(text.charCodeAt(0)));
    expect(characters).toHaveLength(defined);
    expect(characters.filter((text) => splitGraphemes(text).length > 1)).toEqual(
      name.endsWith("2004") ? ["˩˥", "˥˩"] : [],
    );
  },
);

test.each([
  ["cp932", "81e0 8790", "≒≒"],
  ["cp932", "ed40 fa5c", "纊纊"],
  ["cp932", "f040 f9fc", "\ue000\ue757"],
  ["cp932", "8160 5c 7e 1a 1c 7f", "\uff5e\\~\x1a\x1c\x7f"],
  ["euc-jp", "a1c1 8fa2b7 8eb1", "\u301c\uff5eｱ"],
  ["euc-jis-2004", "a4f7 8fa1a1", "か\u309a𠂉"],
  ["shift_jis-2004", "82f5 f040 fcf4", "か\u309a𠂉𪚲"],
  ["iso-2022-jp", "1b2442 3441 1b2849 31 1b242844 3021 1b2842 41", "漢ｱ丂A"],
])("%s %s reads as %s", (name, digits, text) =>
  expect(withoutCodeTags(decodeAll(codecNamed(name), hex(digits)))).toBe(text),
);

test.each([
  ["cp932", "8160 8160 817c 817c 8161 815c 8191 8192 81ca"],
  ["euc-jp", "a1c1 a1c1 a1dd a1dd a1c2 a1bd a1f1 a1f2 a2cc"],
])("the wave dash and its kin fold in %s", (name, digits) => {
  expect(encoded(name, "\u301c\uff5e\u2212\uff0d\u2016\u2014¢£¬")).toEqual(hex(digits));
});

test.each(["shift_jis", "euc-jp"])(
  "every sign of %s in a row is no evidence for another encoding",
  (name) => {
    const signs = decodeAll(
      codecNamed("euc-jp"),
      Buffer.from(pairs([0xa1, 0xa2, 0xa8, 0xad], range(0xa1, 0xfe)).flat()),
    );
    const misread = splitGraphemes(signs)
      .filter((sign) => !isRawByte(sign.charCodeAt(0)))
      .filter((sign) => {
        const bytes = encoded(name, `これは本文です。${sign.repeat(8)}\n`);
        return decodeText(memorySource(bytes)).format.codec.name !== name;
      });
    expect(misread).toEqual([]);
  },
);

test.each([...STATELESS, "iso-2022-jp"])("in %s, an edit changes only its own bytes", (name) => {
  const codec = codecNamed(name);
  const alphabet = ["a", " ", "é", "я", "漢", "あ", "ｱ", "😀", "\n"].filter(
    (it) => !("unmappableAt" in codec.encode(it)),
  );
  const words = fc
    .array(fc.constantFrom(...alphabet), { maxLength: 10 })
    .map((parts) => parts.join(""));
  return check(
    fc.asyncProperty(words, words, async (before, after) => {
      const session = await startEditor(["--emacs", "--encoding", name, "f"], {
        files: { f: encoded(name, before + after) },
      });
      session.editor.buffer.point = before.length;
      await session.type("Z<C-x><C-s>");
      expect(session.bytes("f")).toEqual(encoded(name, `${before}Z${after}`));
    }),
    15,
  );
});

describe("detection", () => {
  const detected = (bytes) => describeFormat(decodeText(memorySource(bytes)).format);
  const PROSE = "今日は朝から雨が降っていたので、家で本を読んだ。\n";

  describe.each(["utf-8", "shift_jis", "euc-jp", "iso-2022-jp"])("%s", (name) => {
    test.each([
      "日本",
      "漢字",
      "あい",
      "テス",
      "会議",
      "山田",
      "以上",
      "ｶﾀｶﾅ",
      "ﾃｽﾄ ﾃﾞｰﾀ",
      "ｱｲｳｴ",
      "①です",
      PROSE,
    ])("%s", (text) => {
      expect(detected(encoded(name, text))).toBe(name);
    });
    test("after a megabyte of ASCII", () =>
      expect(detected(encoded(name, `${"plain\n".repeat(200_000)}日本語\n`))).toBe(name));
  });

  test.each(["utf-8", "shift_jis", "euc-jp"])("%s with a few broken bytes", (name) => {
    expect(
      detected(
        Buffer.concat([encoded(name, PROSE), hex("ff 80 0a"), encoded(name, PROSE).subarray(1)]),
      ),
    ).toBe(name);
  });

  test.each([
    ["utf-8 BOM CRLF", Buffer.from("\ufeffa\r\n")],
    ["utf-16le BOM", iconv.encode("a\n", "utf-16le", { addBOM: true })],
    ["utf-16be", encoded("utf-16be", "plain text\n")],
    ["utf-16le CRLF", encoded("utf-16le", PROSE.replace("\n", "\r\n"))],
    ["utf-16le", encoded("utf-16le", "こんにちは")],
    ["utf-16be", encoded("utf-16be", "日本語の文章")],
    ["latin1", encoded("latin1", "Un café, s'il vous plaît. Grüße!\n")],
    ["latin1", encoded("latin1", "naïve\n")],
    ["cp1252", encoded("cp1252", "It’s “quoted” — 5 €\n")],
    ["euc-jis-2004", encoded("euc-jis-2004", "𠮟る声が鼻濁音のか\u309aで聞こえた。\n")],
    ["shift_jis-2004", encoded("shift_jis-2004", "𠮟る声が鼻濁音のか\u309aで聞こえた。\n")],
    ["euc-jp", Buffer.from("# -*- coding: euc-jp-unix -*-\n")],
    ["koi8-r", encoded("koi8-r", "#!/bin/sh\n# coding=koi8-r\nпривет\n")],
    ["utf-8", Buffer.from("# coding: euc-jp\n変換済み\n")],
    ["utf-8 CR", Buffer.from("a\rb\r")],
    ["utf-8 mixed", Buffer.from("a\r\nb\nc")],
    ["utf-8 mixed", Buffer.from("a\nb\r\n")],
    ["utf-8 CRLF mixed", Buffer.from("a\rb\r\n")],
    ["shift_jis", encoded("cp932", `これは本文です。${"―".repeat(8)}髙\n`)],
    ["shift_jis", encoded("cp932", "―".repeat(40))],
    ["euc-jp", encoded("euc-jp", `見出し\n${"―".repeat(40)}\n①髙\n`)],
    ["shift_jis", encoded("cp932", "やまだ\0\0\0\0すずき\0\0\0\0")],
    ["utf-8", hex("7f454c46 02010100 00000000 00000000 03003e00 01000000 d0610000 00000000")],
    ["utf-8", hex("89504e47 0d0a1a0a 0000000d 49484452 00000010 00000010 08060000 001ff3ff 61")],
    ["utf-8", hex("de120495 00000000 02000000 1c000000 2c000000 0d000000")],
    ["utf-8", Buffer.from("\x1b[1mbold\x1b(B\x1b[m\n")],
    ["iso-2022-jp", hex("1b2442 2422 1b2842 ff 1b2442 2424 1b2842 0a")],
    ["iso-2022-jp-2004", hex("1b242851 2e21 1b2842 0a")],
    ["iso-2022-jp-2", hex("1b2441 5650 1b2842 0a")],
    ["iso-2022-kr", hex("1b242943 0e 4751 0f 0a")],
    ["iso-2022-cn", hex("1b242941 0e 5650 0f 0a")],
    ["utf-8", Buffer.from("a\0b\n")],
    ["utf-8", Buffer.alloc(0)],
  ])("%s: %#", (format, bytes) => expect(detected(bytes)).toBe(format));
});

describe("real files come back after inserting and deleting a character", () => {
  const inFolder = (folder) =>
    existsSync(folder) ? readdirSync(folder).map((name) => `${folder}/${name}`) : [];
  const paths = [
    ...inFolder("/usr/share/skk"),
    ...inFolder("/usr/share/skk/utf8"),
    "/bin/sh",
    "/bin/ls",
    "/bin/bash",
  ];
  test.each(paths.filter((path) => existsSync(path) && statSync(path).isFile()))(
    "%s",
    async (path) => {
      const bytes = readFileSync(path);
      const session = await startEditor(["f"], { files: { f: bytes } });
      await session.type("50%ix<Esc>x:w<CR>");
      expect(session.message).toContain("written");
      expect(session.bytes("f").equals(bytes)).toBe(true);
    },
  );
});

test("long UTF-8 is decoded and divided into lines as short UTF-8 is", () =>
  check(
    fc.property(
      fc.array(
        fc.constantFrom(
          "a",
          "word, ",
          "\n",
          "\r\n",
          "é",
          "\u07ff",
          "漢",
          "\uffff",
          "😀",
          "\u{10ffff}",
        ),
        { minLength: 1, maxLength: 40 },
      ),
      fc.nat(40),
      (parts, extra) => {
        const text = `x\n${parts.join("").repeat(Math.ceil(150_000 / parts.join("").length) + extra)}`;
        const { content } = decodeText(memorySource(Buffer.from(text)));
        const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
        expect(content.toString() === text).toBe(true);
        expect(
          content.lineCount === starts.length &&
            starts.every((start, line) => content.lineStart(line) === start),
        ).toBe(true);
      },
    ),
    25,
  ));
