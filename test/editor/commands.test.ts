import fc from "fast-check";
import { expect, test } from "vitest";
import { defineCommand } from "../../src/editor/command.js";
import { CURSOR, editing, play, startEditor } from "../support/editor.js";
import { check } from "../support/property.js";

test.each([
  ["what vi deletes, Emacs yanks", "‸one two\n", "dw<C-z><C-e><C-y>", "twoone ‸\n"],
  ["what Emacs kills, vi puts", "‸one two\n", "<C-z><M-d><C-z>$p", " twoon‸e\n"],
  ["vi undoes what Emacs typed", "‸a\n", "<C-z>bc<C-z>u", "‸a\n"],
  ["Emacs undoes what vi did", "‸a b\n", "dw<C-z><C-_>", "‸a b\n"],
  ["vi redoes what Emacs undid", "‸a b\n", "dw<C-z><C-_><C-z><C-r>", "‸b\n"],
  ["C-z leaves insert state where typing ended", "‸\n", "iab<C-z>c", "abc‸\n"],
  [
    "a missing final newline stays missing across a switch",
    "‸a",
    "<C-z><C-e>b<C-z>oc<Esc>",
    "ab\n‸c",
  ],
  ["text typed into an empty buffer gets a final newline", "", "ia<Esc>", "‸a\n"],
  ["and undo takes that away again", "", "ia<Esc>u", "‸"],
  ["\\ runs one Emacs command with the count", "‸a b c\n", "2\\<M-d>", "‸ c\n"],
  ["unbound insert keys are Emacs's", "‸ab\n", "i<C-f>x<Esc>", "a‸xb\n"],
  [": runs an Emacs command on lines", "‸a\nb\n", ":2upcase-region<CR>", "a\n‸B\n"],
  ["the region is an operand", "‸a b c\n", "\\<C-Space>wwdr", "‸c\n"],
  [":set keys switches too", "‸\n", ":set keys=emacs<CR>x", "x‸\n"],
  ["Tab completes at the ex prompt", "‸a\n", ":set shiftw<Tab>=2<CR>>>", "  ‸a\n"],
  ["x takes a whole grapheme", "‸か\u3099き\n", "x", "‸き\n"],
  ["a failure ends a macro but not typed keys", "‸ab\n", "qahxq@a", "‸b\n"],
])("%s", async (_, before, keys, after) => expect(await play(before, keys)).toBe(after));

test.each([
  [":nonsense<CR>", "Not an editor command: nonsense"],
  [":set nonsense<CR>", "Unknown option: nonsense"],
  [":set ts=0<CR>", "tabstop=0: must be at least 1"],
  [":set ff=vms<CR>", "must be one of unix, dos, mac"],
  [":9d<CR>", "The range lies outside the buffer"],
  ["/\\(<CR>", "Unmatched \\("],
  ["yy999999999p", "Too much text"],
  ["<C-z><C-u>999999999x", "Too much text"],
  ["<C-x><C-y>", ""],
])("%s is refused and changes nothing", async (keys, message) => {
  const session = await editing("‸text\n");
  await session.type(keys);
  expect(session.message ?? "").toContain(message);
  expect(session.text).toBe("‸text\n");
});

test("an exception in a command is reported, and the text survives", async () => {
  const session = await editing("‸\n", [], { allowFaults: true });
  const broken = defineCommand({ name: "broken", doc: "", run: () => JSON.parse("{") });
  session.editor.commands.add(broken);
  await session.type("iwork<Esc>:broken<CR>");
  expect(session.message).toMatch(/^Internal error: /);
  await session.type(":wq<CR>");
  expect([session.read("file"), session.status]).toEqual(["work\n", 0]);
});

test("leaving asks about, or refuses over, unsaved changes", async () => {
  const session = await editing("‸a\n");
  await session.type("x:q<CR>");
  expect([session.status, session.message]).toEqual([
    undefined,
    expect.stringContaining("add ! to override"),
  ]);
  await session.type("<C-x><C-c>nno<CR>");
  expect(session.status).toBeUndefined();
  await session.type("<C-x><C-c>y");
  expect([session.status, session.read("file")]).toEqual([0, "\n"]);
});

test("text typed with no file is not dropped without a question", async () => {
  const session = await startEditor(["--emacs"]);
  await session.type("note<C-x><C-c>no<CR><C-x><C-s>kept<CR><C-x><C-c>");
  expect([session.status, session.read("kept")]).toEqual([0, "note"]);
});

test("a start-up file reports a bad line by its number, and the rest still runs", async () => {
  const session = await editing("‸\n", [], {
    files: { ".config/tedit/teditrc": "set bogus\nset keys=emacs\n" },
  });
  expect(session.message).toContain("teditrc, line 1: Unknown option: bogus");
  expect(session.editor.keySet.name).toBe("emacs");
});

const PASTED = "  Kanji :q\n\tx\x1b\n";

test.each([
  ["command state", [], "", "u"],
  ["insert state with auto-indent and SKK", [], ":set ai tw=5<CR>i<C-j>", "<Esc>u"],
  ["replace state", [], "R", "<Esc>u"],
  ["Emacs state with SKK", ["--emacs", "--skk"], "", "<C-_>"],
])("a paste in %s is literal, one redraw and one undo step", async (_, flags, before, undo) => {
  const session = await editing("‸end\n", flags);
  await session.type(before);
  const { frames } = session.screen;
  await session.paste(PASTED);
  expect([session.text.replace(CURSOR, ""), session.screen.frames]).toEqual([
    `${PASTED}end\n`,
    frames + 1,
  ]);
  await session.type(undo);
  expect(session.text).toBe("‸end\n");
});

test("a paste commits the reading first", async () => {
  const session = await editing("‸\n");
  await session.type("i<C-j>Kanji");
  await session.paste("a");
  expect(session.text).toBe("かんじa‸\n");
});

const VI = [
  "x",
  "dw",
  "dd",
  "p",
  "P",
  "J",
  "ia<CR>b<Esc>",
  "o<C-j>Kanji <Esc>",
  "cwé<Esc>",
  ">>",
  "j",
  "w",
  "G",
  ".",
  "u",
  "Vjd",
  ":%s/a/漢/ge<CR>",
];
const EMACS = [
  "x",
  "<CR>",
  "<C-k>",
  "<M-d>",
  "<C-y>",
  "<BS>",
  "<C-n>",
  "<M->>",
  "<C-_>",
  "<M-u>",
].map((keys) => `<C-z>${keys}<C-z>`);

test("undoing everything restores the text, whichever keys made the changes", () =>
  check(
    fc.asyncProperty(
      fc.constantFrom("", "a", "alpha beta\n  か\u3099な\n\nlast\n"),
      fc.array(fc.constantFrom(...VI, ...EMACS), { maxLength: 15 }),
      async (start, keys) => {
        const session = await editing(start);
        await session.type(keys.join(""));
        const result = session.text.replace(CURSOR, "");
        const { undo } = session.editor.buffer;
        let undone = 0;
        for (; undo.skipUndos(undo.end) > 0; undone++) await session.type("u");
        expect([session.text.replace(CURSOR, ""), session.editor.buffer.modified]).toEqual([
          start,
          false,
        ]);
        await session.type("<C-r>".repeat(undone));
        expect(session.text.replace(CURSOR, "")).toBe(result);
      },
    ),
  ));
