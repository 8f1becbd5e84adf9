/** Several files and windows. Each result is Vim's. */
import { expect, test } from "vitest";
import { startEditor } from "../../support/editor.js";

const files = {
  a: "alpha one\n  beta two\n",
  b: "bee\n",
  c: "sea\n",
  "d/x.c": "x\n",
  "d/y.c": "y\n",
  long: Array.from({ length: 200 }, (_, index) => `${index + 1}\n`).join(""),
};

async function after(words, keys, options) {
  const session = await startEditor(words.split(" "), { files, ...options });
  await session.type(keys);
  return session;
}

test.each([
  [":2,3bd<CR>", ["a"]],
  [":2,$bd<CR>", ["a"]],
  [":.+1bd<CR>", ["a", "c"]],
  [":bd b c<CR>", ["a"]],
  [":%bd<CR>", ["*scratch*"]],
])("%s closes those buffers", async (keys, left) => {
  expect((await after("a b c", keys)).editor.buffers.all.map(({ name }) => name)).toEqual(left);
});

test.each([
  ["jwmA:e b<CR>:bd a<CR>`A", "a", "alpha one\n  ‸beta two\n"],
  ["jw:e b<CR>:bd a<CR><C-o>", "a", "alpha one\n  ‸beta two\n"],
  [":e b<CR>:bd<CR><C-^>", "b", "‸bee\n"],
  [":r b<CR>:e! #<CR>", "b", "‸bee\n"],
  [":1w! part<CR><C-^>", "part", "‸alpha one\n"],
  [":sav new<CR>dd:w<CR><C-^>", "a", "‸alpha one\n  beta two\n"],
  [":e b<CR>:f new<CR>:e #<CR>", "b", "‸bee\n"],
  [":e b<CR>:e c<CR>:bd 2<CR>:b 2<CR>:bn<CR>", "c", "‸sea\n"],
  [":e b<CR>:bd<CR>:e c<CR>:e b<CR>:b 3<CR>:e #2<CR>", "b", "‸bee\n"],
  [":e b<CR>:bd<CR>2<C-^>", "b", "‸bee\n"],
  ["j$:e b<CR><C-^>", "a", "alpha one\n  ‸beta two\n"],
  [":set nosol<CR>j$:e b<CR><C-^>", "a", "alpha one\n  beta tw‸o\n"],
  [":badd b<CR>:2sb<CR>", "b", "‸bee\n"],
  [":sp b<CR>x:hide<CR>:q<CR>", "b", "‸ee\n"],
])("%s leads to %s", async (keys, name, text) => {
  const session = await after("a", keys);
  expect([session.editor.buffer.name, session.text]).toEqual([name, text]);
});

test.each([
  [":set invnumb<Tab>", ":set invnumber"],
  [":set ts=<Tab>", ":set ts=8"],
  [":e d/*.c<Tab><Tab>", ":e d/y.c"],
  [":e d/x.c<CR>:e %:h<Tab>", ":e d/"],
  [":e $HOME/lo<Tab>", ":e $HOME/long"],
  [":vert sp lo<Tab>", ":vert sp long"],
  [":w >>lo<Tab>", ":w >>long"],
  [":cd <Tab>", ":cd d/"],
  [":map <F2>", ":map <F2>"],
  [":e d/x.c<CR>A-z<Esc>0/<C-r><C-a>", "/x-z"],
])("%s gives %s", async (keys, line) => {
  expect((await after("a", keys)).lines.at(-1)).toBe(line);
});

test.each([
  ["5<C-w>s", "rows", 5],
  ["5<C-w>n", "rows", 5],
  ["20<C-w>v", "columns", 20],
])("%s sizes the new window", async (keys, axis, size) => {
  expect((await after("a", keys)).editor.window.area[axis]).toBe(size);
});

test("-R holds for files that are opened later", async () => {
  const session = await after("-R a", ":e b<CR>x:w<CR>");
  expect([session.read("b"), session.message]).toEqual([
    "bee\n",
    "b is read-only (add ! to override)",
  ]);
});

test("the global fileencoding is for new files alone", async () => {
  const session = await after(
    "a",
    ":setg fenc=sjis<CR>Aあ<Esc>:w<CR>:e b<CR>Aあ<Esc>:w<CR>:e n<CR>Aあ<Esc>:w<CR>",
  );
  expect([session.read("a"), session.read("b")]).toEqual(["alpha oneあ\n  beta two\n", "beeあ\n"]);
  expect(session.bytes("n").toString("hex")).toBe("82a00a");
});

test("a start-up file that sets fileencoding leaves nothing to be saved", async () => {
  expect((await after("a", ":q<CR>", { environment: { EXINIT: "set fenc=euc-jp" } })).status).toBe(
    0,
  );
});

test("keys that arrive together scroll as they would one by one", async () => {
  const session = await after("long", "");
  const idle = session.editor.keys.nextIdle();
  session.editor.keys.type([..."100G85G"]);
  await idle;
  expect(session.lines[0]).toBe("85");
});

test("the first key of an insert map is shown while it waits", async () => {
  const session = await after("b", ":imap jk <lt>Esc><CR>Aj");
  expect([session.lines[0], session.text]).toEqual(["beej", "bee‸\n"]);
});

test("+line:column", async () => {
  expect((await after("--emacs +2:4 a", "")).text).toBe("alpha one\n  b‸eta two\n");
});

test(":help explains a doubled operator", async () => {
  expect((await after("a", ":help dd<CR>")).text).toMatch(/Cut text to a register/);
});

test.each([
  ["", "2d"],
  [":set noshowcmd<CR>", ""],
])("showcmd %s", async (setting, shown) => {
  expect((await after("a", `${setting}2d`)).lines.at(-1).trim()).toBe(shown);
});

test.each([
  ["mA:n<CR>x`A", "ee\n"],
  [":n<CR>x<C-o>", "ee\n"],
  [":n<CR>x<C-^>", "ee\n"],
  [":n<CR>x:n<CR>", "ee\n"],
  [":n<CR>Sc<Esc>gf", "c\n"],
  [":n<CR>x:e c<CR>", "bee\n"],
  [":n<CR>x:b b<CR>", "bee\n"],
  [":n<CR>x:sp<CR>:n<CR>", "bee\n"],
  [":set hidden<CR>:n<CR>x:n<CR>", "bee\n"],
])("with autowrite, %s leaves %j on disk", async (keys, text) => {
  expect((await after("a b c", `:set aw<CR>${keys}`)).read("b")).toBe(text);
});

test.each([
  [":sp b<CR>v<C-w>jx", "‸lpha one\n  beta two\n"],
  [":sp b<CR>i1<C-o><C-w>j2<Esc>", "‸2alpha one\n  beta two\n"],
  [":sp<CR>jv<C-w>jd", "alpha one\n‸ beta two\n"],
  [":sp b<CR>R1<C-o><C-w>j2<Esc>", "‸2lpha one\n  beta two\n"],
  ["i<C-o>:e b<CR>2<Esc>.", "‸22bee\n"],
  ["cwb<Esc>:e! <lt>cfile><CR>", "‸bee\n"],
  ["Sc.d<Esc>0:e! <lt>cword><CR>", "‸sea\n"],
  ["Sc.d<Esc>:e! <lt>cWORD>:r<CR>", "‸sea\n"],
])("%s gives %j", async (keys, text) => {
  expect((await after("a", keys)).text).toBe(text);
});

test(":set leaves the other open windows as they are", async () => {
  const { lines } = await after("b", ":sp<CR>:set nu<CR>");
  expect(lines.filter((line) => line.endsWith("bee"))).toEqual(["  1 bee", "bee"]);
});
