import { existsSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { libraryOf } from "../../src/modes/skk/dictionaries.js";
import { CdbDictionary } from "../../src/skk/dictionary/cdb-dictionary.js";
import { TextDictionary } from "../../src/skk/dictionary/text-dictionary.js";
import { CURSOR, startEditor } from "../support/editor.js";
import { LARGE_DICTIONARY, largeDictionary } from "../support/recorded.js";
import { typing } from "../support/skk.js";
import { codecNamed } from "../../src/files/encodings/registry.js";

const SECTIONS =
  ";; okuri-ari entries.\nかk /描/\n;; okuri-nasi entries.\nあい /藍/\nかんじ /莞爾/\n";
const withDictionaries = (keys, files, names = Object.keys(files), settings) =>
  typing(keys, {
    files,
    settings,
    flags: ["--emacs", "--skk", ...names.flatMap((name) => ["--dict", name])],
  });

/** Each hash table has one slot, so no two keys may share a table. */
function cdbOf(entries) {
  const pair = (a, b) => Buffer.from(Uint32Array.of(a, b).buffer);
  const [records, slots] = [[], new Map()];
  let position = 2048;
  for (const [key, value] of Object.entries(entries).map((entry) =>
    entry.map((it) => Buffer.from(it)),
  )) {
    const hash = key.reduce((sum, byte) => (Math.imul(sum, 33) ^ byte) >>> 0, 5381);
    slots.set(hash % 256, pair(hash, position));
    records.push(pair(key.length, value.length), key, value);
    position += 8 + key.length + value.length;
  }
  const tables = Array.from({ length: 256 }, (_, table) => slots.get(table) ?? Buffer.alloc(0));
  const header = tables.map(({ length }) => pair((position += length) - length, length / 8));
  return Buffer.concat([...header, ...records, ...tables]);
}

describe("a shared dictionary", () => {
  test.each([
    ["in UTF-8", SECTIONS],
    ["with a BOM", `\ufeff${SECTIONS}`],
    ["in EUC-JP", iconv.encode(SECTIONS, "euc-jp")],
    [
      "in Shift_JIS by its cookie",
      iconv.encode(`;; -*- coding: shift_jis -*-\n${SECTIONS}`, "sjis"),
    ],
    ["in Shift_JIS with no cookie", iconv.encode(SECTIONS, "sjis")],
    ["gzipped", gzipSync(iconv.encode(SECTIONS, "euc-jp"))],
    ["with CRLF", SECTIONS.replaceAll("\n", "\r\n")],
    ["with CR", iconv.encode(SECTIONS.replaceAll("\n", "\r"), "sjis")],
    ["in UTF-16 with no mark", iconv.encode(SECTIONS, "utf-16le")],
    ["in ISO-2022-JP", Buffer.from(codecNamed("jis").encode(SECTIONS))],
    ["converted to UTF-8, with its old cookie", `;; -*- coding: euc-jp -*-\n${SECTIONS}`],
    [
      "converted to EUC-JP, with its old cookie",
      iconv.encode(`;; coding: utf-8\n${SECTIONS}`, "euc-jp"),
    ],
    ["with tabs and indentation", SECTIONS.replace(/^(\S+) \//gm, "  $1\t/")],
    [
      "in JSON",
      JSON.stringify({ okuri_ari: { かk: ["描"] }, okuri_nasi: { かんじ: ["莞爾", "a/b"] } }),
    ],
    ["as a CDB in UTF-8", cdbOf({ かk: "/描/", かんじ: "/莞爾/" })],
    ["unsorted, with no sections or last newline", "わ /輪/\nかんじ /莞爾/\nあい /藍/\nかk /描/"],
    ["with broken lines", SECTIONS.replace("あい", "\nnonsense\n /\nかんじ\nあい")],
  ])("answers %s", async (_, content) => {
    const session = await withDictionaries("Kanji woKaKu<C-j>", { d: content });
    expect([session.text, session.message]).toEqual(["莞爾を描く‸", undefined]);
  });

  test("in EUC-JIS-2004 has codes of two code points and beyond the BMP", async () => {
    const content = Buffer.from("a4a2202fa4f72fcfd42f0a", "hex");
    expect((await withDictionaries("A <C-j>A  <C-j>", { d: content })).text).toBe("か゚𠮟‸");
  });

  test("comes in the order given, and gives each word once", async () => {
    const files = { a: "あい /愛/藍/\n", b: "あい /藍/哀/\n" };
    expect((await withDictionaries("Ai   <C-j>", files)).text).toBe("哀‸");
  });

  test.each([
    ["missing", undefined, "there is no such file"],
    ["cut.gz", gzipSync(SECTIONS).subarray(0, 30), "its gzip data is damaged"],
    ["short.cdb", "nonsense", "it is not a CDB file"],
    ["binary", Buffer.alloc(100), "it is not an SKK dictionary"],
  ])("%s costs one message", async (name, content, cause) => {
    const files = { good: SECTIONS, ...(content && { [name]: content }) };
    const session = await withDictionaries("Kanji ", files, [name, "good"]);
    expect(session.message).toMatch(new RegExp(`${name}: ${cause}`));
    await session.type("Ai ");
    expect([session.lines[0], session.message]).toEqual(["莞爾▼藍", undefined]);
  });

  test("is the system's large one and then the built-in one, unless one is named", async () => {
    const session = await startEditor(["--emacs", "--skk"], {
      files: { [LARGE_DICTIONARY]: SECTIONS },
    });
    await session.type("Ai <C-j>Densha <C-j>");
    expect(session.text).toBe("藍電車‸");
  });

  test("cannot draw on the terminal", async () => {
    const session = await withDictionaries("A ", { d: 'あ /(concat "\\033[2J")/\n' });
    expect(session.lines[0]).toBe("▼^[[2J");
  });
});

describe("Lisp forms", () => {
  test.each([
    ['(concat "a\\057b" "\\073")', "a/b;"],
    ['(format-time-string "%H:%M %p" (current-time))', "09:05 AM"],
    ["(current-time-string)", "Sun Dec 20 09:05:07 2026"],
    ["(substring (current-time-string) 11 16)", "09:05"],
    ["(make-string 3 ?-)", "---"],
    ["(pwd)", "(pwd)"],
    ['(shell-command "touch x")', '(shell-command "touch x")'],
    ["(make-string 99999999999 ?-)", "(make-string 99999999999 ?-)"],
    ["(笑)", "(笑)"],
    ["(".repeat(20_000), "(".repeat(20_000)],
  ])("%#", async (form, text) => {
    expect((await withDictionaries("A <C-j>", { d: `あ /${form}/\n` })).text).toBe(text + CURSOR);
  });

  const FORMS = "/usr/share/skk/SKK-JISYO.lisp";
  test.skipIf(!existsSync(FORMS))("of SKK-JISYO.lisp are computed, but for four", async () => {
    const bytes = readFileSync(FORMS);
    const { editor } = await withDictionaries("", { d: bytes });

    const literal = [];
    for (const [reading] of new TextDictionary(bytes).startingWith("")) {
      const number = reading.startsWith("せいれき") ? "2000" : "5";
      const query = { reading: reading.replaceAll("#", number), okuriAri: false, okuri: "" };
      const candidates = await libraryOf(editor).lookUp(query);
      literal.push(
        ...candidates.filter(({ text }) => /^\([a-z].*\)$/.test(text)).map(({ text }) => text),
      );
    }
    expect(literal.map((text) => /[a-z-]+/.exec(text)[0]).sort()).toEqual([
      "make-string",
      "pwd",
      "symbol-value",
      "symbol-value",
    ]);
  });
});

describe.skipIf(!largeDictionary)("SKK-JISYO.L", () => {
  test.each([
    ["as text", () => new TextDictionary(largeDictionary)],
    ["as CDB", () => new CdbDictionary(readFileSync(`${LARGE_DICTIONARY}.cdb`))],
  ])("has every entry found %s", { timeout: 120_000 }, (_, open) => {
    const dictionary = open();
    // The library reads a few signs as Windows does; the rest is decoded independently here.
    const fold = (text) => text.replace(/[〜～‖∥−－¢￠£￡¬￢—―\\＼]/g, "?");
    const lines = iconv.decode(largeDictionary, "euc-jp").trimEnd().split("\n");
    const divide = lines.indexOf(";; okuri-nasi entries.");
    const wrong = lines.filter((line, index) => {
      if (line.startsWith(";;")) return false;
      const reading = line.slice(0, line.indexOf(" "));
      const words = dictionary.lookUp(reading, index < divide)?.words ?? [];
      const body = words.map(({ word, annotation }) =>
        annotation === undefined ? word : `${word};${annotation}`,
      );
      return fold(`${reading} /${body.join("/")}/`) !== fold(line);
    });
    expect(lines.length).toBeGreaterThan(170_000);
    expect(wrong.slice(0, 10)).toEqual([]);
  });
});
