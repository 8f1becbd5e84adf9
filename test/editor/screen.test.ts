import { expect, test } from "vitest";
import { editing, startEditor } from "../support/editor.js";

const SMALL = { size: { rows: 6, columns: 12 } };

test.each([
  [
    "a wide character moves to the next row whole",
    "abcdefghijk漢字\n",
    [],
    "$",
    ["abcdefghijk>", "漢字", "~"],
    [1, 2],
  ],
  [
    "Emacs marks a row that goes on",
    "abcdefghijklm",
    ["--emacs"],
    "<C-e>",
    ["abcdefghijk\\", "lm", ""],
    [1, 2],
  ],
  [
    "a full row needs no other in Emacs",
    "abcdefghijk\nx",
    ["--emacs"],
    "<C-e>",
    ["abcdefghijk", "x"],
    [0, 11],
  ],
  ["the cursor rests on a tab's last cell", "\tx\n", [], "0", ["        x"], [0, 7]],
  ["but inserts at its first", "\tx\n", [], "0i", ["        x"], [0, 0]],
  ["control characters are spelled out", "\x1b[2J\x00\x7f\n", [], "", ["^[[2J^@^?"], [0, 0]],
  ["so are C1 controls and overrides", "\x9b\u202e\n", [], "", ["<9b><202e>"], [0, 0]],
  [
    "a scrolled edge never halves a character",
    "あいうえおかきくけこ\n",
    [],
    ":set nowrap<CR>3l3zl",
    ["<うえおかき>"],
    [0, 3],
  ],
  ["the preedit pushes the text aside", "xy\n", [], "a<C-j>KaK", ["x▽か*ky"], [0, 6]],
  [
    "ambiguous width counts for the markers",
    "\n",
    [],
    ":set ambw=double<CR>i<C-j>Ka",
    ["▽か"],
    [0, 4],
  ],
  [
    "a preedit on the last row stays in view",
    "1\n2\n3\n0123456789\n",
    [],
    "GA<C-j>Kanji",
    ["2", "3", "0123456789▽>", "かんじ"],
    [3, 6],
  ],
  [
    "vi marks a last line that does not fit",
    `1\n2\n3\n${"漢".repeat(7)}\n`,
    [],
    "",
    ["1", "2", "3", "漢漢漢漢 @@@"],
    [0, 0],
  ],
  ["line numbers", "a\nb\n", [], ":set nu<CR>j", ["  1 a", "  2 b"], [1, 4]],
  [
    "a line taller than the window scrolls within itself",
    `${"x".repeat(100)}end\n`,
    [],
    "$",
    ["xxxxxxxxxxxx", "xxxxxxxxxxxx", "xxxxxxxxxxxx", "xxxxend"],
    [3, 6],
  ],
])("%s", async (_, text, flags, keys, lines, [row, column]) => {
  const session = await editing(text, flags, SMALL);
  await session.type(`${keys ? "" : "0"}${keys}`);
  expect(session.lines.slice(0, lines.length)).toEqual(lines);
  expect(session.screen.frame.cursor).toEqual({ row, column });
});

test("windows split both ways, each with its own cursor and mode line", async () => {
  const session = await editing("one\ntwo\n", [], { size: { rows: 7, columns: 31 } });
  await session.type(":sp<CR>:vs<CR>jx");
  expect(session.lines).toEqual([
    "one            |one",
    "wo             |wo",
    " file [+]  vi    file [+]",
    "one",
    "wo",
    " file [+]        1,1       All",
    "",
  ]);
});

test("any screen size works, and going back restores the layout", async () => {
  const session = await editing("漢字 text\n".repeat(30));
  await session.type(":sp<CR>:vs<CR>i<C-j>Kou     ");
  const before = session.lines;
  for (const [rows, columns] of [
    [1, 1],
    [2, 2],
    [3, 5],
    [2, 200],
    [60, 3],
  ]) {
    session.resize(rows, columns);
    expect(session.lines).toHaveLength(rows);
  }
  session.resize(24, 80);
  expect(session.lines).toEqual(before);
  await session.type("a<Esc>");
});

test("a file's name is drawn as text, in the mode line and in messages", async () => {
  const session = await startEditor(["a\x1b]0;x\x07\nb"]);
  expect(session.lines[22]).toContain("a^[]0;x^G^Jb");
  expect(session.lines[23]).toBe('"a^[]0;x^G^Jb" [New]');
});

test("the candidate list stands in the echo area", async () => {
  const session = await editing("\n");
  await session.type("i<C-j>Kousei     ");
  expect(session.lines[23]).toBe(
    "A:攻勢  S:更生  D:後世  F:恒星  J:更正  K:抗生  L:高声  [残り 0]",
  );
  expect(session.lines[22]).toContain("かな");
});

test("nested registration shows its depth, and the outer reading stays in the text", async () => {
  const session = await editing("\n");
  await session.type("i<C-j>NuRuNeru a");
  expect([session.lines[0], session.lines[23]]).toEqual(["▼ぬる", "[[辞書登録]] ねる: あ"]);
});

test.each([":s/two/x/c<CR>", ":set is<CR>/two"])(
  "%s marks its match in that buffer alone",
  async (keys) => {
    const session = await editing("one two\n", [], { files: { other: "uno dos\n" } });
    await session.type(":sp other<CR><C-w>j");
    for (const key of keys.split(/(?<=w)/)) await session.type(key);
    const { windows } = session.editor;
    const { highlighters } = session.editor.decorators;
    const marked = windows.all.map(
      (window) => [...highlighters].flatMap((it) => it(window, { from: 0, to: 7 })).length,
    );
    expect(marked).toEqual([0, 1]);
  },
);

test.each([
  ["a margin above", 1, [20, 70, 25]],
  ["room below", 0, [0, 0, 0, 0, 0, 0, 0, 0, 0, 70, 25]],
])("a line that fills the window comes before %s, in every frame", async (_, margin, lengths) => {
  const file = lengths.map((length) => `${(length === 70 ? "y" : "x").repeat(length)}\n`).join("");
  const session = await startEditor(["--cmd", `set so=${margin}`, "file"], {
    files: { file },
    size: { rows: 6, columns: 20 },
  });
  for (const keys of [`${lengths.indexOf(70) + 1}G`, "l", "l"]) {
    await session.type(keys);
    expect(session.lines.slice(0, 4).join("")).toBe("y".repeat(70));
  }
});
