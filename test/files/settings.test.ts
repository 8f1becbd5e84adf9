import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { startEditor } from "../support/editor.js";
import { afterKeys, unmarked } from "../support/vi.js";

const option = ({ editor }, name) => editor.get(editor.options.get(name));
const withExrc = (content, keys = "") => afterKeys("‸abc\n", keys, { files: { ".exrc": content } });
const mixed = (text) => text.replace(/\n(.*)\n/g, "\r\n$1\n");

describe.each([
  ["with CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["with CR", (text) => text.replaceAll("\n", "\r")],
  ["with mixed line ends", mixed],
  ["with a byte order mark", (text) => `\ufeff${text}`],
  ["with DOS's end mark", (text) => `${text}\x1a`],
  ["in UTF-16", (text) => iconv.encode(text, "utf-16le", { addBOM: true })],
  ["in UTF-16 with no mark", (text) => iconv.encode(text, "utf-16be")],
  ["in Shift_JIS", (text) => iconv.encode(text, "sjis")],
])("%s", (_, saved) => {
  test(".exrc", async () => {
    const session = await withExrc(saved('set ts=3\n" 設定\nmap Q i日本<Esc>\nset sw=5\n'), "Q");
    expect([option(session, "ts"), option(session, "sw"), session.text]).toEqual([
      3,
      5,
      "日‸本abc\n",
    ]);
  });

  test(".editorconfig", async () => {
    const files = {
      ".editorconfig": saved("[*]\n# 設定\nindent_style = space\nindent_size = 3\n"),
    };
    expect(unmarked(await afterKeys("a\n", ">>", { files }))).toBe("   a\n");
  });

  test("tags", async () => {
    const files = { tags: saved("a\tfile\t1\nb\tfile\t/^日本語です$/\nc\tfile\t1\n") };
    expect((await afterKeys("x\n日本語です\n", ":ta b<CR>", { files })).text).toBe(
      "x\n‸日本語です\n",
    );
  });
});

test.each(["map Q :s/a/x/\r\nset ts=3\n", "set ts=3\r\nmap Q :s/a/x/\x16\r\nset sw=2\n"])(
  "in %j, the carriage return of the map is Enter",
  async (content) => expect((await withExrc(content, "Q")).text).toBe("‸xbc\n"),
);

test("a start-up file that is no text is reported", async () =>
  expect((await withExrc(Buffer.from("7f454c4602010100000000000000", "hex"))).message).toBe(
    "Cannot open .exrc: it is not a text file",
  ));

test.each([
  "function! F()\nqa\nendfunction",
  "fu s:F(a) abort\n  if 1\n    function! G()\n    qa\n    endf\n  qa\nendfu",
  "if has('x')\n  if 1 | qa | endif\n  qa\nelseif 0\n  qa\nendif",
  "set sw=2 | if 0 | qa | en",
  "if 0\n  au BufRead * if 1 | qa\n  map x :if 1\\|endif\n  qa\nendif",
  "while 0\nqa\nendwhile\nfor x in []\nqa\nendfor\ntry\ncatch\nqa\nendtry",
  "let x =<< trim END\n  qa\n  END",
])("nothing within the block %j runs", async (block) => {
  const session = await withExrc(`${block}\nset ts=3\n`);
  expect([session.status, option(session, "ts"), session.editor.echo.isComplaining]).toEqual([
    undefined,
    3,
    false,
  ]);
});

test.each(["python3 << EOF\nqa\nif x:\nEOF", "def F()\nqa\nenddef"])(
  "the block %j is skipped whole",
  async (block) => {
    const session = await withExrc(`${block}\nset ts=3\n`);
    expect([session.status, option(session, "ts"), session.message]).toEqual([
      undefined,
      3,
      expect.stringMatching(/^.exrc, line 1: .* is skipped/),
    ]);
  },
);

test.each(["finish", "if 0"])("after %s, nothing runs", async (line) =>
  expect(option(await withExrc(`${line}\nset ts=3\n`), "ts")).toBe(8),
);

test.each(["set foo ts=3", "set sw=x foo | set ts=3"])(
  "after the bad setting of %s, the rest counts",
  async (line) => {
    const session = await withExrc(`${line}\n`);
    expect([option(session, "ts"), session.message]).toEqual([
      3,
      expect.stringContaining("Unknown option: foo"),
    ]);
  },
);

test("a value of .editorconfig that is not understood is reported", async () => {
  const { message } = await afterKeys("", "", {
    files: { ".editorconfig": "[*]\nindent_style = spaces\n" },
  });
  expect(message).toContain('indent_style = "spaces" is not understood');
});

test("set secure does not bind .exrc, or the user", async () => {
  const session = await withExrc("set secure noflash\nmap Q x\n", "Q:w<CR>");
  expect(session.read("file")).toBe("bc\n");
});

test("in teditrc, set secure holds once start-up is over", async () => {
  const files = { ".config/tedit/teditrc": "set secure\nmap Q x\n" };
  const session = await afterKeys("‸abc\n", "Q:w<CR>", { files });
  expect([session.text, session.message]).toEqual(["‸bc\n", expect.stringContaining("secure")]);
});

test.each([
  ["indent_style = tab", "a.c", "a\n", ">>", "\ta\n"],
  ["indent_style = tab\nindent_size = 2", "a.c", "a\n", "i<Tab><Esc>", "\ta\n"],
  ["indent_style = tab\nindent_size = 4\ntab_width = 8", "a.c", "a\n", ">>>>>>", "\t    a\n"],
  ["insert_final_newline = false", "a.c", "a\n", "", "a"],
  ["insert_final_newline = false", "a.c", "", "ia<Esc>", "a"],
  ["insert_final_newline = true", "a.c", "a", "", "a\n"],
  ["max_line_length = 8", "a.c", "", "if(aaaa, bbbb);<Esc>", "f(aaaa, bbbb);\n"],
  ["max_line_length = 8", "a.md", "", "iaaaa bbbb<Esc>", "aaaa\nbbbb\n"],
])(".editorconfig with %j, in %s", async (settings, name, before, keys, after) => {
  const files = {
    ".editorconfig": `[*]\n${settings}\n`,
    ".exrc": "set sw=4 sts=4 et\n",
    [name]: before,
  };
  const session = await startEditor([name], { files });
  await session.type(`${keys}:w<CR>`);
  expect(session.read(name)).toBe(after);
});
