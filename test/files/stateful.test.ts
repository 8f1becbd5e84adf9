import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeAll } from "../../src/files/encodings/codec.js";
import { codecNamed } from "../../src/files/encodings/registry.js";
import { splitGraphemes } from "../../src/text/graphemes.js";
import { withoutCodeTags } from "../../src/text/raw-bytes.js";
import { inRealFolder, startEditor } from "../support/editor.js";
import { check } from "../support/property.js";

/** `^` is the escape, and braces are shift out and shift in. */
const bytesOf = (written) =>
  Buffer.from(
    written.replaceAll("^", "\x1b").replaceAll("{", "\x0e").replaceAll("}", "\x0f"),
    "latin1",
  );
const jis = codecNamed("iso-2022-jp");

test.each([
  ['^$B$"^$(Q.!^(B', "あ俱"],
  ["^$(P!!^(B", "𠂉"],
  ["^$(O$w^(B", "か\u309a"],
  ["^(J\\~^(B\\~", "¥‾\\~"],
  ["^$@4A^&@^$B4A^(B", "漢漢"],
  ["^$AVP^$(CGQ^(B", "中한"],
  ["^$)C{GQ GQ}a", "한 한a"],
  ["^.A^Ni^,Ai^(B", "éé"],
  ["^$(X!!^(Z!^(B", "〓〓"],
  ["^[1ma{b", "\x1b[1ma\x0eb"],
])("%s reads as %s", (written, text) =>
  expect(withoutCodeTags(decodeAll(jis, bytesOf(written)))).toBe(text),
);

test.each([
  ['^$B$"^$(Q.!^(B\n', "Oz<Esc>", 'z\n^$B$"^$(Q.!^(B\n'],
  ['^$B$"^$(Q.!^(B\n', "x", "^$(Q.!^(B\n"],
  ['^$B$"^$(Q.!^(B\n', "$x", '^$B$"^(B\n'],
  ['^$B$"^$(Q.!^(B\n', "yyp", '^$B$"^$(Q.!^(B\n^$B$"^$(Q.!^(B\n'],
  ['^$@$"^(J\nab\n', "Aい<Esc>", '^$@$"$$^(J\nab\n'],
  ['^$@$"^(J\nab\n', "Az<Esc>", '^$@$"^(Jz\nab\n'],
  ['^$@$"$"^(J\n', "az<Esc>", '^$@$"^(Bz^$@$"^(J\n'],
  ['^$@$"^(J\nab\n', "jA\\<Esc>", '^$@$"^(J\nab^(B\\\n'],
  ['^$@$"^(J\nab\n', "dd", "ab\n"],
  ['^$@$"^(J\na\\b\n', "dd", "^(Ja\\b\n"],
  ['^$@$"^(J\nab\n', "Goz<Esc>", '^$@$"^(J\nab\nz\n'],
  ['^(Ba^$@$"^(Bb\n', "lx", "^(Bab\n"],
  ['^(Ba^$B^(Bb^$B$"^(B\n^(Bc\n', "lrzjAz<Esc>", '^(Baz^$B$"^(B\n^(Bcz\n'],
  ['^$@$"^(B\n^$B$"^(B\nx\n', "jddP", '^$@$"^(B\n^$B$"^(B\nx\n'],
  ['^$@$"^(B\n^$B$$^(B\n', "ddp", '^$B$$^(B\n^$@$"^(B\n'],
  ['^$@$"^(B\r\n^$@$"^(B\r\n', "oz<Esc>", '^$@$"^(B\r\nz\r\n^$@$"^(B\r\n'],
  ["^$(X!!^(B\n", "yyp", "^$(X!!^(B\n^$(X!!^(B\n"],
  ["^$)C{GQ}\n{GQ}\n", "dd", "^$)C{GQ}\n"],
  ["^$)C{GQ}\n^(Ba\n", "iz<Esc>", "^$)Cz{GQ}\n^(Ba\n"],
  ["^$)A{VP}\n^$)A{VP}\n", "o中<Esc>", "^$)A{VP}\n^$)A{VP}\n^$)A{VP}\n"],
  ['^$B$"', "Iz<Esc>", 'z^$B$"'],
])("%j, after %s, is %j", async (before, keys, after) => {
  const session = await startEditor(["f"], { files: { f: bytesOf(before) } });
  await session.type(`${keys}:w<CR>`);
  expect(session.bytes("f")).toEqual(bytesOf(after));
});

test("a character of a set that the file does not use stops the save", async () => {
  const session = await startEditor(["f"], { files: { f: bytesOf('^$B$"^(B\n') } });
  await session.type("A俱<Esc>:w<CR>");
  expect(session.lines.join("")).toContain("has no code in iso-2022-jp");
});

test("an escape that would be read back as a designation has no code", () =>
  expect(jis.encode("a\x1b$B")).toEqual({ unmappableAt: 1 }));

const PARTS = {
  "iso-2022-jp": [
    "^(B",
    "^(J",
    "^(I",
    "^$B",
    "^$@",
    "^$(Q",
    "^$(D",
    "^$A",
    "^$(X",
    "^$)C",
    "^.A",
    "^N",
    "^&@",
    "^",
    "{",
    "}",
    '$"',
    "4A",
    ".!",
    "a",
    "\\",
    " ",
    "\n",
    "\r\n",
    "\xff",
  ],
  "utf-7": ["+", "-", "+MEI", "+byJbVw-", "+AGE-", "+2D0", "+-", "a", " ", ".", "\n", "\xff"],
};

describe.each(Object.entries(PARTS))("any bytes in %s", (name, parts) => {
  const codec = codecNamed(name);
  const anyBytes = fc
    .array(
      fc.oneof(
        { weight: 9, arbitrary: fc.constantFrom(...parts) },
        fc.nat(255).map((it) => String.fromCharCode(it)),
      ),
      { maxLength: 30, size: "max" },
    )
    .map((chosen) => bytesOf(chosen.join("")));
  const saved = (text, bytes) => Buffer.from(codec.encode(text, bytes));

  test("stay as they are below a new line", () =>
    check(
      fc.property(anyBytes, (bytes) => {
        expect(saved(`new line\n${decodeAll(codec, bytes)}`, bytes)).toEqual(
          Buffer.concat([Buffer.from("new line\n"), bytes]),
        );
      }),
      2000,
    ));

  test("stay as they are on each side of typed text, which reads back", () =>
    check(
      fc.property(anyBytes, fc.nat(), fc.constantFrom("§", "字§"), (bytes, place, typed) => {
        const graphemes = splitGraphemes(decodeAll(codec, bytes));
        const at = place % (graphemes.length + 1);
        const text = graphemes.toSpliced(at, 0, typed).join("");
        const result = saved(text, bytes);
        // Every old byte is still there in order, but for a sequence or run that the typing has replaced.
        let [head, tail] = [0, 0];
        while (head < bytes.length && bytes[head] === result[head]) head++;
        while (head + tail < bytes.length && bytes.at(-1 - tail) === result.at(-1 - tail)) tail++;
        expect(bytes.toString("latin1", head, bytes.length - tail)).toMatch(
          name === "utf-7" ? /^[\w+/]*-?$/ : /^(?:\x1b?[$&(-/]*[0-~]|[\x0e\x0f\x1b$(])*$/,
        );
        if (!/[\udc00-\udc7f]/u.test(text))
          expect(withoutCodeTags(decodeAll(codec, result))).toBe(withoutCodeTags(text));
      }),
      2000,
    ));

  test("read back after any deletion", () =>
    check(
      fc.property(anyBytes, fc.nat(), fc.nat(4), (bytes, place, count) => {
        const graphemes = splitGraphemes(decodeAll(codec, bytes));
        const text = graphemes.toSpliced(place % (graphemes.length + 1), count).join("");
        fc.pre(!/[\udc00-\udc7f\x0e\x0f\x1b]/u.test(text));
        expect(withoutCodeTags(decodeAll(codec, saved(text, bytes)))).toBe(withoutCodeTags(text));
      }),
      1000,
    ));
});

test.each([
  ["fa4a0a", ":%!cat", "fa4a0a"],
  ["fa4a0a 87540a 610a", ":%!cat", "fa4a0a 87540a 610a"],
  ["62fa4a0a 61ed400a", ":%!sort", "61ed400a 62fa4a0a"],
  ["82a0fa4a0a", ":%!sed p", "82a0fa4a0a 82a0fa4a0a"],
])("CP932 %s through %s keeps its codes", (before, command, after) => {
  const hex = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");
  return inRealFolder(
    ["--encoding", "cp932", "f"],
    { files: { f: hex(before) } },
    async (session) => {
      await session.type(`${command}<CR>:w<CR>`);
      expect(session.bytes("f")).toEqual(hex(after));
    },
  );
});
