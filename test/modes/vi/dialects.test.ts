import { describe, expect, test } from "vitest";
import { afterKeys } from "../../support/vi.js";

const TEXT = "‸one two three\nfour 5 six\n\nseven\n";
const FILES = { other: "another\n" };
const inDialect = (dialect, keys, text = TEXT) =>
  afterKeys(text, `:set dialect=${dialect}<CR>${keys}`, { files: FILES });

/** Keys, and what the text then starts with. */
const ROWS = {
  vim: [
    ["wm.wdr", "one ‸three"],
    ["m.jdR", "‸\nseven"],
    ["wm.wm,x", "one ‸wo"],
    ["wm.wm,0m^dr", "‸two three"],
    ["ywwyw0P<C-\\>y", "one‸ one two"],
    ["<C-z><C-c>\\dwx", "x‸two"],
    ["3\\<C-d>", "‸ two"],
    ["dwx:previous-change-command<CR>.", "‸three"],
    ['ia<Esc>ib<Esc>:previous-insertion<CR>0".P', "‸aba"],
    [":1,2quote-region<CR><CR>", "‸> one two three\n> four 5 six\n\n"],
    ["<C-x>(x<C-x>):1,2apply-macro-to-region-lines<CR>", "‸e two three\nour"],
    [":replace-string<CR>two<CR>2<CR>", "one 2‸ three"],
  ],
  vi: [
    ["xxuu", "‸e two"],
    ["9jx", "‸ne two"],
    [":s/one/1/<Esc>", "‸1 two"],
    ["A<BS>x<Esc>", "one two three‸x"],
    ["$<Space>", "one two thre‸e"],
    ["A.<Esc>J", "one two three.‸  four"],
    ["ia. b.  c<Esc>0)", "a. b.  ‸c"],
    ["cwx<Esc>w.", "x ‸x three"],
    [":set dialect=vim<CR>xxuu$<Space>", "one two three\n‸four"],
  ],
  viper: [
    ["xxxu.", "‸ne two"],
    ["xxuU", "‸e two"],
    ["Qtwo<CR>2<CR>y", "one 2‸ three"],
    ["vother<CR>", "‸another"],
    ["#Cw", "‸ONE two"],
    ["#Cw#cl", "‸oNE two"],
    ["#qj<CR>", "‸> one two three\n> four"],
    ["<C-x>(x<C-x>)*", "‸e two"],
    ["<C-x>(x<C-x>)#gj", "‸e two three\nour"],
    ["@#x@a@a", "‸e two"],
    ["<C-x>(x<C-x>)@!b@b", "‸e two"],
    ["fegl", "one two thr‸ee"],
    ["/t\\(h\\|x\\)+<CR>", "one two ‸three"],
    ["2<C-c>/A.*<Esc>0/.*<CR>", "one two three‸.*"],
    ["<C-c>//TWO<CR>", "one ‸two"],
    [":s/one/&\\&/<CR>", "‸&one two"],
    ["dwdw$p", "threeone two‸ "],
    ["wmavother<CR>`a", "one ‸two"],
    ["m.w``x``x", "ne ‸wo"],
    ["wd}", "‸seven"],
    ["wm<lt>dr", "‸two"],
    ["m.j1:d<CR>", "‸\nseven"],
    [":d<CR>:<CR>", "‸\nseven"],
    ["vother<CR>:q<CR>", "‸one"],
    ["i<C-e>x<C-a><C-k>y<Esc>", "‸y\nfour"],
    ["i<C-z>dwx<Esc>", "‸xtwo"],
    ["ia<Esc>ib<Esc>i<C-c><M-p><C-c><M-p><Esc>", "‸aba"],
  ],
  vip: [
    ["Rtwo<CR>2<CR>", "one 2‸ three"],
    ["vother<CR>sfile<CR>", "‸one"],
    ["vother<CR>K<CR>", "‸one"],
    ["XFother<CR>", "‸another"],
    ["<Esc>d", "‸ two"],
    ["w<C-a><C-o>", "‸\none"],
    ["<C-s>thr<CR>", "one two thr‸ee"],
    ["l<BS>l<C-t>", "en‸ two"],
    ["w<C-k>", "one‸ \nfour"],
    ["m.w<C-w>", "‸two"],
    ["A.<Esc>0/.<CR>", "one two three‸."],
    ["/<CR>/t.r<CR>", "one two ‸three"],
    ["cwfirst<CR>w.", "first firs‸t three"],
    ["$l", "one two three\n‸four"],
    ["i<C-z>dx<Esc>", "‸x two"],
  ],
  xvi: [
    [":e other<CR>g", "‸one"],
    [":buffer other<CR>g", "‸one"],
    ["ywi<C-b>@<Esc>", "one‸ one"],
    ['ix<Esc>"<lt>p', "x‸xone"],
    ['?two<CR>"?P', "one tw‸otwo"],
    ["wRa<CR>b<Esc>", "one awo three\nfour‸b5"],
  ],
  elvis: [
    ["A one<Esc>0<C-a>", "one two three ‸one"],
    ["j3#+##2#-", "one two three\nfour ‸7"],
    ["j42#=", "one two three\nfour 4‸2"],
    ["[ax]a@ax", "‸ two"],
    ["xxuu", "‸e two"],
    ["/t.o/v<CR>d", "one ‸ three"],
    ["/t.o/n<CR>x", "one ‸wo"],
  ],
};

describe.each(Object.entries(ROWS))("%s", (dialect, rows) => {
  test.each(rows)("%s", async (keys, start) => {
    expect((await inDialect(dialect, keys)).text.slice(0, start.length)).toBe(start);
  });
});

test("the classic c shows what it will replace", async () => {
  const session = await inDialect("vi", "c2wx");
  expect(session.lines[0]).toBe("xne tw$ three");
  await session.type("<Esc>");
  expect(session.lines[0]).toBe("x three");
});

test.each([
  ["viper", "ma[a", /a +1 +0 one/],
  ["viper", '"byw]b', /"b +one/],
  ["viper", "<C-c><C-g>", /"file"/],
  ["vip", "g", /"file"/],
  ["elvis", ":set ep? ss?<CR>", /equalprg=fmt\nsidescroll=8/],
  ["nvi", "", /must be one of vim, vi, viper/],
])("%s %s tells", async (dialect, keys, message) => {
  expect((await inDialect(dialect, keys)).message).toMatch(message);
});

test.each([
  ["xvi", ":sp<CR>2<C-w>", 13],
  ["xvi", ":sp<CR>2<C-t>", 9],
  ["xvi", ":sp<CR><C-o>", 20],
  ["elvis", ":sp<CR><C-w>\\", 20],
])("%s %s sizes the window", async (dialect, keys, rows) => {
  expect((await inDialect(dialect, keys)).editor.window.area.rows).toBe(rows);
});

test.each([
  ["vip", ":sp<CR>ZZ"],
  ["xvi", ":sp<CR>:q<CR>"],
  ["elvis", "x<C-w>q"],
])("%s %s leaves", async (dialect, keys) => {
  expect((await inDialect(dialect, keys)).status).toBe(0);
});

const typedIn = (dialect, text, keys) => afterKeys(text, `:set dialect=${dialect}<CR>${keys}`);

test.each(["ZZ", ":x<CR>", ":wq<CR>"])("xvi: %s closes one window", async (keys) => {
  const { status, editor } = await typedIn("xvi", "a\n", `:split<CR>${keys}`);
  expect([status, editor.windows.all.length]).toEqual([undefined, 1]);
});

test.each([
  ["cwnew<Esc>", "ne‸w two\n"],
  ["xwcwnew<C-g>.", "ne ‸wo\n"],
  [":s/t.o/x/<CR>", "‸one x\n"],
  ["/t.o<CR>", "‸one two\n"],
  ["w<C-o>x<Esc>", "one ‸x\ntwo\n"],
])("vip: %s", async (keys, text) =>
  expect((await typedIn("vip", "‸one two\n", keys)).text).toBe(text),
);

test.each([
  ["viper", "nomagic"],
  ["elvis", "nomagic"],
  ["vim", "nomodifiable"],
])("%s: noma is %s", async (dialect, shown) =>
  expect((await typedIn(dialect, "", ":set noma ma?<CR>")).message).toBe(shown),
);

test.each(["vim", "vi", "viper", "vip", "xvi", "elvis"])(
  "%s: M-p at the prompt recalls a line",
  async (dialect) => {
    const session = await typedIn(dialect, "‸a\n", "yy:");
    const idle = session.editor.keys.nextIdle();
    session.editor.keys.type(["\x1b", "p"]);
    await idle;
    expect([session.text, session.editor.prompt.answer]).toEqual([
      "‸a\n",
      `set dialect=${dialect}`,
    ]);
  },
);

test.each(["--vi", "--emacs"])("%s: a prefix does not stay in the echo area", async (flag) => {
  const keys = flag === "--vi" ? "i<C-x>(<C-x>2<C-x>)<C-x>e" : "<C-x>(<C-x>2<C-x>)<C-x>e";
  expect((await afterKeys("", keys, { flags: [flag] })).message ?? "").not.toContain("C-x-");
});
