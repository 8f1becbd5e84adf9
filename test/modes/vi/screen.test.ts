import { expect, test } from "vitest";
import { styleIdOf } from "../../../src/display/cell.js";
import { PLAIN } from "../../../src/display/style.js";
import { afterKeys } from "../../support/vi.js";

const TEXT = "‸\tone (two) \nthree 漢字\nfour\n";
const NUMBERS = `‸${Array.from({ length: 100 }, (_, index) => `${index + 1}\n`).join("")}`;

/** The characters of a row that stand out. */
const marked = ({ screen: { frame }, lines }, row) =>
  Array.from(lines[row].replace(/[漢字]/g, "$& ").padEnd(30))
    .filter((_, column) => styleIdOf(frame.row(row)[column]) !== PLAIN)
    .join("");

test.each([
  [":set list<CR>", ["^Ione (two) $", "three 漢字$"]],
  [":set list lcs=tab:>-,trail:_<CR>", [">-------one (two)_", "three 漢字"]],
  [":set rnu<CR>j", ["  1         one (two)", "  0 three 漢字", "  1 four"]],
  [":set rnu nu<CR>j", ["  1         one (two)", "2   three 漢字"]],
])("%s", async (keys, rows) => {
  expect((await afterKeys(TEXT, keys)).lines.slice(0, rows.length)).toEqual(rows);
});

test.each([
  ["wve", 0, "one"],
  ["jV", 1, "three 漢 字  "],
  ["j0l<C-v>jl", 1, "hr"],
  ["j$<C-v>k", 1, "字 "],
  ["/thr", 1, "thr"],
  [":set hls<CR>/e<CR>", 1, "ee"],
  [":set hls<CR>/e<CR>:noh<CR>", 1, ""],
  [":%s/two/2/c<CR>", 0, "two"],
  [":set noshow-paren-mode sm<CR>A[x]", 0, "["],
])("%s marks text", async (keys, row, text) => {
  expect(marked(await afterKeys(TEXT, keys), row)).toBe(text);
});

test("showmatch lasts for matchtime", async () => {
  const session = await afterKeys(TEXT, ":set noshow-paren-mode sm mat=2<CR>A[x]");
  session.clock.advance(200);
  expect(marked(session, 0)).toBe("");
});

test("sidescroll moves by so many columns", async () => {
  const session = await afterKeys(`‸${"x".repeat(200)}`, ":set nowrap ss=5<CR>81|");
  expect(session.editor.window.leftColumn).toBe(5);
});

test("visualbell flashes instead of ringing", async () => {
  const { screen } = await afterKeys(TEXT, ":set vb<CR>k");
  expect([screen.flashes, screen.bells]).toEqual([1, 0]);
});

test.each([
  [":set window=10<CR><C-f>", "9"],
  [":%s/^5$/x/c<CR><C-e><C-e><C-y>", "2"],
])("%s scrolls", async (keys, top) => {
  expect((await afterKeys(NUMBERS, keys)).lines[0]).toBe(top);
});

test.each([
  [":sp<CR>z5<CR>", { rows: 5 }],
  [":sp<CR>:res 7<CR>:res +2<CR>", { rows: 9 }],
  [":sp<CR>:res 7<CR>:equalise<CR>", { rows: 11 }],
  [":vert sp<CR>:vert res 20<CR>", { rows: 22, columns: 20 }],
  [":sp<CR><C-w>L", { row: 0, column: 40, rows: 22 }],
  [":vs<CR>:sp<CR><C-w>K", { row: 0, columns: 80 }],
  [":vs<CR>:sp<CR><C-w>H", { column: 0, rows: 22 }],
  [":sp<CR>:sp<CR><C-w>R", { row: 16 }],
  [":sp<CR>:wincmd j<CR>", { row: 12 }],
  [":snew<CR>:B 1<CR>", { rows: 7 }],
])("%s places the window", async (keys, area) => {
  expect((await afterKeys(NUMBERS, keys)).editor.window.area).toMatchObject(area);
});

test.each([
  [":2,3p #<CR>", "  2 three 漢字\n  3 four"],
  [":1l<CR>", "^Ione (two) $"],
  [":2d p<CR>", undefined],
  [":2dp<CR>", "four"],
  [":2j l<CR>", "three 漢字 four$"],
  [":1t2 #<CR>", /^ {2}3 \tone/],
  [":2z2<CR>", "three 漢字\nfour"],
  [":3z-2<CR>", "three 漢字\nfour"],
  [":2z=1<CR>", /^-+\nthree 漢字\n-+$/],
  ["G:jumps<CR>", / +1 +1 +0 one \(two\) \n>$/],
  ["jx:changes<CR>", / +1 +2 +\d/],
  [":2<CR>/o<CR>:his all<CR>", "   1  2\n   2  his all\n   1  o"],
  [":bogus<CR>:mes<CR>", /Not an editor command: bogus$/],
  [":dig<CR>", /Ct ¢ +c\| ¢/],
  [":ver<CR>", /^tedit \d/],
  [":pwd<CR>", "/home/user"],
  [":cd /<CR>:cd -<CR>:pwd<CR>", "/home/user"],
  [":args file x y<CR>:n<CR>:args<CR>", "file [x] y"],
  [":nn <lt>F2> :w<lt>CR><CR>:map<CR>", "n  <F2>        * :w<CR>"],
  [":ab teh the<CR>:iab<CR>", "i  teh           the"],
  [":nmap <lt>silent> Q <lt>C-g><CR>Q", undefined],
  ["g<C-g>", "3 lines, 5 words, 25 characters"],
  ["Q2<CR>s/t/T/<CR>bogus<CR>", /:2\nthree 漢字\n:s\/t\/T\/\nThree 漢字\n:bogus\nNot an editor/],
  [":set noap noprompt<CR>Q2d<CR>", /leave it.\n2d$/],
])("%s prints", async (keys, printed) => {
  const { message } = await afterKeys(TEXT, keys);
  if (printed instanceof RegExp) expect(message).toMatch(printed);
  else expect(message).toBe(printed);
});
