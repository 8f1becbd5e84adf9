import { expect, test } from "vitest";
import { afterKeys } from "../support/vi.js";
import { styleIdOf } from "../../src/display/cell.js";

const TEXT = "‸one two\nthree one\n";

/** The screen's first rows, with `#` for each cell whose style `keys` have changed. */
async function restyled(keys, flags = []) {
  const session = await afterKeys(TEXT, "", { flags, size: { rows: 8, columns: 60 } });
  const styles = () =>
    [0, 1].map((row) => session.screen.frame.row(row).slice(0, 11).map(styleIdOf));
  const before = styles();
  await session.type(keys);
  return styles().map((row, y) =>
    Array.from(row, (style, x) => (style === before[y][x] ? "." : "#")).join(""),
  );
}

test.each([
  [":set cursorline<CR>", "###########", "..........."],
  [":set colorcolumn=3,10<CR>", "..#......#.", "..#......#."],
  [":set cursorcolumn<CR>w", "...........", "....#......"],
  [":match Error /t\\w*/<CR>", "....###....", "#####......"],
  [":match Error /one/<CR>:match none<CR>", "...........", "..........."],
  [":hi Mine ctermfg=1<CR>:2match Mine /^./<CR>", "#..........", "#.........."],
])("%s", async (keys, ...rows) => {
  expect(await restyled(keys)).toEqual(rows);
});

test.each([
  ["<M-x>hl-line-mode<CR>", "###########", "..........."],
  ["<M-x>global-hl-line-mode<CR><C-n>", "...........", "###########"],
  ["<M-s>hrt.<CR><CR>", "....##.....", "##........."],
  ["<M-s>hpone   two<CR><CR>", "#######....", "..........."],
  ["<M-s>hltwo<CR><CR>", "#######....", "..........."],
  ["<M-s>h.", "###........", "......###.."],
  ["<M-s>h.<C-u><M-s>hu", "...........", "..........."],
])("%s", async (keys, ...rows) => {
  expect(await restyled(keys, ["--emacs"])).toEqual(rows);
});

const shown = async (text, keys, columns = 20) =>
  (await afterKeys(text, keys, { size: { rows: 10, columns } })).lines.map((it) => it.trimEnd());

test.each([
  ["aaa bbb ccc ddd eee fff ggg\n", "lbr", ["aaa bbb ccc ddd eee", "fff ggg"]],

  ["あいうえおかきくけこ。さし\n", "lbr", ["あいうえおかきくけ", "こ。さし"]],
  ["あいうえおかきくけ「こ」\n", "lbr", ["あいうえおかきくけ", "「こ」"]],
  ["\ta b \n", "list lcs=tab:<->,space:.,trail:~,eol:$", ["<------>a.b~$"]],
  ["a\n", "scl=yes", ["  a"]],
  ["a\n", "fcs=eob:+", ["a", "+"]],
])("%j with %s", async (text, settings, rows) => {
  const lines = await shown(text, `:set ${settings.replace("<", "<lt>")}<CR>`);
  expect(lines.slice(0, rows.length)).toEqual(rows);
});

test("breakindent repeats the indentation before showbreak", async () => {
  const lines = await shown(`  ${"word ".repeat(6)}\n`, ":set lbr bri sbr=><CR>", 28);
  expect(lines.slice(0, 2)).toEqual(["  word word word word word", "  >word"]);
});

test("a status line has its items, and is filled at %=", async () => {
  const lines = await shown("a\nb\n", "jx:set stl=%f%m%=%l/%L<CR>");
  expect(lines.at(-2)).toBe("file[+]          2/2");
});

test("a sign stays beside its line", async () => {
  const keys = ":sign define s text=>><CR>:sign place 1 line=2 name=s<CR>Onew<Esc>";
  expect((await shown("a\nb\n", keys)).slice(0, 3)).toEqual(["  new", "  a", ">>b"]);
});

test("the completion menu opens below the word", async () => {
  const lines = await shown("日本語 日本人\n", "o日本<C-n>");
  expect(lines.slice(1, 4).map((it) => it.replace("~", "").trim())).toEqual([
    "日本語",
    "日本語",
    "日本人",
  ]);
});
