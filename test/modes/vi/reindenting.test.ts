import { expect, test } from "vitest";
import { startEditor } from "../../support/editor.js";

async function reindented(name, text, keys = "gg=G") {
  const session = await startEditor([name], { files: { [name]: text } });
  await session.type(`${keys}:w<CR>`);
  return session.read(name);
}

test.each([
  [
    "a.py",
    'def f(a,\n      b):\n    """Doc:\n\n  \n  more\n    """\n    if a:  # x\n        b = \\\n  1\n    return {\n 1: 2,\n    }\nf(1, 2)\n',
  ],
  ["a.py", "class A:\n\tdef f(self): return 1\n\tx = ':'\n\ty = 2\n"],
  ["a.yaml", "a:\n  - b: [1,\n     2]\n    c: |\n      text\n"],
  ["Makefile", "all:\n\tcc a.c\n"],
  ["a.md", "- a\n  - b\n\n    code\n"],
  ["a.hs", "f = do\n  a\n  b\n"],
  ["a.nim", "if a:\n  b\n"],
  ["a.tsv", "a\tb\n\tc\n"],
  ["a.diff", " context\n+added\n"],
])("= leaves %s as it is", async (name, text) => expect(await reindented(name, text)).toBe(text));

test.each([
  ["a.py", "if a:\nb\n", "if a:\n    b\n"],
  ["a.py", "if a:\n  b\n     c\n", "if a:\n  b\n  c\n"],
  ["a.sh", "if a; then\ncat <<E\n  text\nE\nfi\n", "if a; then\n  cat <<E\n  text\nE\nfi\n"],
  ["a.sh", "if a; then\nb\\\nc\nfi\n", "if a; then\n  b\\\nc\nfi\n"],
  ["a.js", "{\nf(`a\n b\n  \n`);\n}\n", "{\n  f(`a\n b\n  \n`);\n}\n"],
  ["a.go", "func f() {\nx := `a\n b`\n}\n", "func f() {\n\tx := `a\n b`\n}\n"],
])("= in %s moves only what has no meaning: %j", async (name, before, after) =>
  expect(await reindented(name, before)).toBe(after),
);
