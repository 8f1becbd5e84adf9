import { describe, expect, test } from "vitest";
import { styleIdOf } from "../../src/display/cell.js";
import { CURSOR, startEditor } from "../support/editor.js";

async function opened(name, marked, flags = []) {
  const session = await startEditor([...flags, name], {
    files: { [name]: marked.replace(CURSOR, "") },
  });
  session.editor.buffer.point = Math.max(marked.indexOf(CURSOR), 0);
  return session;
}

async function after(name, marked, keys, flags) {
  const session = await opened(name, marked, flags);
  await session.type(keys);
  return session.text;
}

describe("objects", () => {
  test.each([
    ["a.ts", "a;\nexport function f(x) {\n  ‸y;\n}\nb;\n", "daf", "a;\n‸b;\n"],
    ["a.ts", "‸export function f(x) {\n  y;\n  z;\n}\n", "dif", "export function f(x) {\n‸}\n"],
    ["a.js", "g((x) => ‸x + 1, 2);\n", "cif0<Esc>", "g((x) => ‸0, 2);\n"],
    ["a.js", "function f() {\n  g(() => {‸ 1; });\n}\nb;\n", "d2af", "‸b;\n"],
    ["a.js", "function f() {\n  g(() => {‸ 1; });\n}\nb;\n", "vafafd", "‸b;\n"],
    [
      "a.py",
      "class A:\n    @d\n    def f(self):\n        ‸x\n\n    y = 1\n",
      "daf",
      "class A:\n‸\n    y = 1\n",
    ],
    [
      "a.py",
      "class A:\n    def f(self):\n        ‸x\nz\n",
      "cicpass<Esc>",
      "class A:\n    pas‸s\nz\n",
    ],
    [
      "a.go",
      "package a\n\ntype T struct {\n\t‸x int\n}\n",
      "dic",
      "package a\n\ntype T struct {\n‸}\n",
    ],
    [
      "a.go",
      "package a\nfunc (t T) F(a, ‸b int, c string) {}\n",
      "daa",
      "package a\nfunc (t T) F(‸c string) {}\n",
    ],
    ["a.rs", "impl A {\n    fn f() {\n        ‸x\n    }\n}\nb\n", "dac", "‸b\n"],
    ["a.c", "struct a {\n  ‸int x;\n};\nint b;\n", "dac", "‸int b;\n"],
    ["a.c", 'int f() { g("あ,い", h(1, 2), ‸3); }\n', "daa", 'int f() { g("あ,い", h(1, 2)‸); }\n'],
    ["a.c", "int f() { g(0, h(‸1, 2), 3); }\n", "c2iax<Esc>", "int f() { g(0, ‸x, 3); }\n"],
    [
      "A.java",
      "class A {\n  void f(int ‸a, int b) {}\n}\n",
      "daa",
      "class A {\n  void f(‸int b) {}\n}\n",
    ],
    ["a.php", "<?php\nfunction f() {\n  ‸x();\n}\ny();\n", "daf", "<?php\n‸y();\n"],
    ["a.html", "<script>\nfunction f() {\n  ‸x;\n}\n</script>\n", "daf", "<script>\n‸</script>\n"],
    ["a.md", "```py\ndef f(‸a, b):\n    x\n```\n", "daa", "```py\ndef f(‸b):\n    x\n```\n"],
    ["a.js", "f(‸a, b);\nf(c, d);\n", "daaj.", "f(b);\nf(‸d);\n"],
  ])("%s %j %s", async (name, text, keys, want) =>
    expect(await after(name, text, keys)).toBe(want),
  );

  test.each([
    ["a.js", "f(a, ‸b + 1);\n", "<M-x>mark-argument<CR><C-w>", "f(a, ‸);\n"],
    ["a.js", "class A {\n  ‸x;\n}\n", "<M-x>mark-class<CR><C-w>", "‸\n"],
    ["a.lua", "‸do\n  x()\nend\n", "<M-x>goto-partner<CR>", "do\n  x()\n‸end\n"],
    ["a.js", "‸word;\n", "<M-x>electric-pair-mode<CR><M-@>「", "「‸word」;\n"],
  ])("with Emacs keys: %s %j %s", async (name, text, keys, want) =>
    expect(await after(name, text, keys, ["--emacs"])).toBe(want),
  );

  test("a language with no grammar says so", async () => {
    const session = await opened("a.lua", "function f()\n  ‸x()\nend\n");
    await session.type("daf");
    expect(session.message).toBe("There is no grammar for Lua");
  });
});

describe("motions", () => {
  const PYTHON = "class A:\n    def f(self):\n        x\n\n    def g(self):\n        y\nz\n";
  test.each([
    ["--vi", "]mi|", "    |def f"],
    ["--vi", "2]mi|", "    |def g"],
    ["--vi", "G[mi|", "    |def g"],
    ["--vi", "]Ma|", "x|"],
    ["--emacs", "<C-u>5<C-n><C-M-a>|", "|    def g"],
    ["--emacs", "<C-u>5<C-n><C-M-a><C-M-a>|", "|    def f"],
    ["--emacs", "<C-n><C-n><C-M-e>|", "x\n|\n"],
    ["--emacs", "<C-M-e>|", "y\n|z"],
    ["--emacs", "<C-n><C-n><C-M-h><C-w>|", "A:\n|\n    def g"],
  ])("%s %s", async (flag, keys, want) =>
    expect((await after("a.py", PYTHON, keys, [flag])).replace(CURSOR, "")).toContain(want),
  );

  test.each([
    [
      "a.rb",
      "‸if a\n  if b then c end\nelse\n  d\nend\n",
      "%",
      "if a\n  if b then c end\n‸else\n  d\nend\n",
    ],
    ["a.rb", "if a\n  b if c\n‸end\n", "%", "‸if a\n  b if c\nend\n"],
    ["a.lua", "‸function f()\n  -- end\nend\nx\n", "d%", "‸x\n"],
    ["a.sh", "‸if a; then\n  b\nfi\n", "%", "if a; then\n  b\n‸fi\n"],
    [
      "a.py",
      "‸try:\n    if a:\n        b\nexcept E:\n    c\n",
      "%",
      "try:\n    if a:\n        b\n‸except E:\n    c\n",
    ],
    ["a.py", "if a:\n    b\n‸else:\n    c\n", "%", "‸if a:\n    b\nelse:\n    c\n"],
    ["a.html", "<‸div><div>あ</div></div>\n", "%", "<div><div>あ</div><‸/div>\n"],
    ["a.xml", "<a><b/></‸a>\n", "%", "<‸a><b/></a>\n"],
    ["a.tsx", "x = <‸A b={c}>d</A>;\n", "%", "x = <A b={c}>d<‸/A>;\n"],
    ["a.tsx", "x = <A b=‸{c}>d</A>;\n", "%", "x = <A b={c‸}>d</A>;\n"],
    ["a.rb", "‸if (a)\nend\n", ":set noassist<CR>%", "if (a‸)\nend\n"],
  ])("%s %j %s", async (name, text, keys, want) =>
    expect(await after(name, text, keys)).toBe(want),
  );
});

describe("folds by syntax", () => {
  const shown = (session) =>
    session.lines.slice(0, session.lines.indexOf("~")).map((it) => it.replace(/-*$|^\+-+ */g, ""));

  test("they nest, and follow edits", async () => {
    const session = await opened(
      "a.ts",
      "class A {\n  f() {\n    x;\n  }\n}\nif (a) {\n  b;\n} else {\n  c;\n}\n",
    );
    await session.type(":set fdm=syntax<CR>zo");
    expect(shown(session)).toEqual([
      "class A {",
      "3 lines: f() {",
      "}",
      "3 lines: if (a) {",
      "2 lines: c;",
    ]);
    await session.type("og() {<CR>y;<CR>z;<CR>}<Esc>zMzo");
    expect(shown(session).slice(1, 3)).toEqual(["4 lines: g() {", "3 lines: f() {"]);
  });

  test("Markdown folds by its headings, and a language with no grammar by indentation", async () => {
    const prose = await opened("a.md", "# A\na\n## B\nb\n## C\nc\n# D\nd\n");
    await prose.type(":set fdm=syntax fdl=1<CR>");
    expect(shown(prose)).toEqual(["# A", "a", "2 lines: ## B", "2 lines: ## C", "# D", "d"]);
    const code = await opened("a.lua", "do\n  a()\n  b()\nend\n");
    await code.type(":set fdm=syntax<CR>");
    expect(shown(code)).toEqual(["do", "2 lines: a()", "end"]);
  });
});

describe("the outline", () => {
  test.each([
    [
      "a.ts",
      "interface I {}\nclass A {\n  m() {}\n}\nconst f = () => 1;\ng(() => 2);\n",
      "I A .m f",
    ],
    ["a.py", "class A:\n    def 名前(self): pass\ndef f(): pass\n", "A .名前 f"],
    ["a.c", "struct s { int x; };\nstatic struct s *f(int a) { return 0; }\n", "s f"],
    ["a.cpp", "class A { void m() {} };\nint A::n() {}\n", "A .m A::n"],
    ["a.go", "package a\ntype T struct{}\nfunc (t T) M() {}\nfunc F() {}\n", "T M F"],
    ["a.rs", "struct S;\nimpl S {\n    fn m() {}\n}\n", "S impl_S .m"],
    ["A.java", "class A { A() {} String m() {} }\n", "A .A .m"],
    ["a.php", "<?php class A { function m() {} }\n", "A .m"],
    ["a.md", "# 題\n## 節\n```\n# no\n```\n", "題 .節"],
    ["a.yaml", "a:\n  b: 1\n", "a .b"],
    ["a.rb", "class A\n  def m?\n  end\nend\n", "A .m?"],
    ["a.sh", "f() {\n  x\n}\n", "f"],
    ["a.org", "* 題\n** 節\n", "題 .節"],
  ])("of %s", async (name, text, want) => {
    const session = await opened(name, text);
    await session.type("gO");
    const rows = session.text.replace(CURSOR, "").trimEnd().split("\n");
    expect(
      rows.map((row) => row.slice(8).replaceAll("  ", ".").replaceAll(" ", "_")).join(" "),
    ).toBe(want);
  });

  test("imenu shows each place as it is chosen, and goes there", async () => {
    const session = await opened(
      "a.py",
      `class A:\n${"    x = 1\n".repeat(60)}    def far(self): pass\n`,
      ["--emacs"],
    );
    await session.type("<M-g>ifar");
    expect(session.lines[2]).toBe("    def far(self): pass");
    await session.type("<CR>");
    expect(session.text).toContain("def ‸far");
  });
});

test.each([
  ["a.html", "<script>return 1</script>\n"],
  ["a.vue", '<script lang="ts">return 1</script>\n'],
  ["a.md", "```js\nreturn 1\n```\n"],
  ["a.php", "<p><?php return 1; ?></p>\n"],
  ["a.tsx", "x = <b>it's</b>; return 1\n"],
])("code within %s has its own colours", async (name, text) => {
  const session = await opened(name, text);
  const styleOfWord = () => {
    const row = session.lines.findIndex((line) => line.includes("return"));
    return styleIdOf(session.screen.frame.row(row)[session.lines[row].indexOf("return")]);
  };
  session.clock.advance(0);
  expect(styleOfWord()).toBe(session.editor.faces.get("Keyword"));
  await session.type("O<Esc>");
  expect(styleOfWord()).toBe(session.editor.faces.get("Keyword"));
});
