import { describe, expect, test } from "vitest";
import { LANGUAGES } from "../../src/editor/languages/table.js";
import { CURSOR, startEditor } from "../support/editor.js";
import { PROGRAMS } from "./typed-code.js";

async function after(name, text, keys, flags = [], files = {}) {
  const session = await startEditor([...flags, name], {
    files: { [name]: text.replace(CURSOR, ""), ...files },
  });
  session.editor.buffer.point = Math.max(text.indexOf(CURSOR), 0);
  await session.type(keys);
  return session.text.replace(CURSOR, "");
}
const flat = (program) => program.replace(/^[ \t]+/gm, "");
const keysFor = (program) =>
  flat(program).trimEnd().replaceAll("<", "<lt>").replaceAll("\n", "<CR>");

test.each(["<<-EOF && b\n\ttext {\n\tEOF", "<<\\EOF\ntext {\nEOF", "<<'A'\ntext {\nA"])(
  "the here document %j ends",
  async (document) => {
    const script = `f() {\n  a ${document}\n  c\n}\n`;
    expect(await after("a.sh", script.replace("  c", "c"), ":set sw=2 et<CR>gg=G")).toBe(script);
  },
);

describe.each(Object.entries(PROGRAMS))("%s", (name, program) => {
  test("is indented as it is typed with vi keys", async () => {
    expect(await after(name, "", `i${keysFor(program)}<Esc>`)).toBe(program);
  });

  test("is indented as it is typed with Emacs keys", async () => {
    expect(await after(name, "\n", keysFor(program), ["--emacs"])).toBe(program);
  });

  test("comes back from = unchanged", async () => {
    expect(await after(name, program, "gg=G")).toBe(program);
  });

  test.each([
    ["gcG", "gggcG", []],
    ["<C-x>h<M-;>", "<C-x>h<M-;>", ["--emacs"]],
  ])("is commented by %s, and back", async (out, back, flags) => {
    const commented = await after(name, program, out, flags);
    expect(commented.split("\n").filter((line) => /^\s*[^-/#<";\s]/.test(line))).toEqual([]);
    expect(await after(name, commented, back, flags)).toBe(program);
  });
});

test.each([
  ["a.js", "if (a) {\n    b;\n}\n", {}, "j>>", "if (a) {\n        b;\n}\n"],
  ["a.js", "if (a) {\n\tb;\n}\n", {}, "joc;<Esc>", "if (a) {\n\tb;\n\tc;\n}\n"],
  ["a.js", "a\n", {}, ">>", "  a\n"],
  ["a.js", "a\n", { ".exrc": "set sw=3 et\n" }, ">>", "   a\n"],
  ["a.js", "a\n  b\n", { ".exrc": "set sw=3 et\n" }, ">>", "  a\n  b\n"],
  ["a.js", "a\n  b\n", { ".editorconfig": "[*]\nindent_style=tab\n" }, ">>", "\ta\n  b\n"],
  ["a.py", "a\n", {}, "i<Tab><Tab><BS><Esc>", "    a\n"],
  ["Makefile", "", {}, "iall: a<CR>cc<CR>ld<Esc>", "all: a\n\tcc\n\tld\n"],
  ["notes", "a\n", {}, ":set ft=ruby<CR>>>gcc", "  # a\n"],
  ["notes", "  a {\n", {}, "ob<Esc>", "  a {\nb\n"],
])("%s holding %j with %j: %s", async (name, text, files, keys, wanted) => {
  expect(await after(name, text, keys, [], files)).toBe(wanted);
});

test.each([
  [["--batch"], ""],
  [["-u", "NONE"], ""],
  [[], ":set dialect=vi<CR>"],
  [[], ":set noassist<CR>"],
])("with %j %s, keys type what they say", async (flags, keys) => {
  expect(await after("a.js", "", `${keys}i// a<CR>f({<CR>b<Esc>>>`, flags)).toBe(
    "// a\nf({\n\tb\n",
  );
});

test.each([
  ["a.go", "‸", "i// a<CR>b<Esc>", [], "// a\n// b\n"],
  ["a.c", "‸", "i/* a<CR>b<CR>/<CR>c<Esc>", [], "/* a\n * b\n */\nc\n"],
  ["a.go", "‸\n", "// a<CR>b<CR><CR>c", ["--emacs"], "// a\n// b\nc\n"],
  ["a.sh", "‸\n", "#!/bin/sh<CR>a", ["--emacs"], "#!/bin/sh\na\n"],
  ["a.py", "if a:\n    b‸\n", "<CR><Tab><Tab>c", ["--emacs"], "if a:\n    b\nc\n"],
  ["a.js", "f({\n‸  a,\n});\n", "Ob,<Esc>", [], "f({\n  b,\n  a,\n});\n"],
  ["a.js", "‸", ":set paste<CR>if({<CR>a<CR>  })<Esc>", [], "f({\na\n  })\n"],
  ["COMMIT_EDITMSG", "‸", `i${"word ".repeat(15)}<Esc>`, [], `${"word ".repeat(13)}word\nword \n`],
])("in %s, %j after %s", async (name, text, keys, flags, wanted) => {
  expect(await after(name, text, keys, flags)).toBe(wanted);
});

test.each([
  ["a.py", "if a:\n    ‸b\n\n      c\n", "gc2j", "if a:\n    # b\n    #\n    #   c\n"],
  ["a.py", "‸a\nb\n", "gccj.", "# a\n# b\n"],
  ["a.py", "‸#a\nb\n", "Vjgc", "# #a\n# b\n"],
  ["a.css", "‸a {}\n", "gcc", "/* a {} */\n"],
  ["a.md", "```py\n‸a\n```\nb\n", "gccGgcc", "```py\n# a\n```\n<!-- b -->\n"],
  ["a.html", "<script>\n‸a\n</script>\nb\n", "gccGgcc", "<script>\n// a\n</script>\n<!-- b -->\n"],
  ["notes", "‸a\n", ":set cms=%\\ %s<CR>gcc", "% a\n"],
  ["notes", "‸one two\n", 'ysiw"W.', '"one" "two"\n'],
  ["notes", "‸one two\n", "ysw(", "( one ) two\n"],
  ["notes", "  ‸one two\n", "yssB", "  {one two}\n"],
  ["notes", "‸日本語 x\n", "ysiw」", "「日本語」 x\n"],
  ["notes", "‸one\n", "ysiwta id=b<CR>", "<a id=b>one</a>\n"],
  ["notes", "‸one\n", "ysiwfg<CR>", "g(one)\n"],
  ["notes", "‸one two\n", "vegs*", "*one* two\n"],
  ["notes", "「日‸本」 「語」\n", "cs「（$h.", "（日本） （語）\n"],
  ["notes", "f( ‸a )\n", "cs(]", "f[a]\n"],
  ["notes", "f( ‸a )\n", "ds)", "f a \n"],
  ["notes", "'‸a' 'b'\n", "ds'$h.", "a b\n"],
  ["notes", "<b>‸a</b>\n", "cstti<CR>", "<i>a</i>\n"],
  ["notes", "((‸a))\n", "2csb]", "[(a)]\n"],
  ["notes", "‸a\n", "ysiw)u", "a\n"],
  ["notes", "‸a\n", "ds)ysiw<Esc>", "a\n"],
])("in %s, %j after %s", async (name, text, keys, wanted) => {
  expect(await after(name, text, keys)).toBe(wanted);
});

describe.each([
  ["vi", [], ":electric-pair-mode<CR>i"],
  ["Emacs", ["--emacs"], "<M-x>electric-pair-mode<CR>"],
])("pairs with %s keys", (_, flags, start) => {
  test.each([
    ['f("a', 'f("a")\n'],
    ['f("a");', 'f("a");\n'],
    ["f(<BS>;", "f;\n"],
    ["it's 「a", "it's 「a」\n"],
    ["if (a) {<CR>b;", "if (a) {\n  b;\n}\n"],
  ])("%s", async (keys, wanted) => {
    expect(await after("a.js", "\n", start + keys, flags)).toBe(wanted);
  });
});

test.each(Object.entries(LANGUAGES).filter(([, it]) => it.lineComment ?? it.blockComment))(
  "%s has a mode in which both key sets comment a line, and back",
  async (name, { lineComment, blockComment, mode }) => {
    const marks = [lineComment, blockComment?.[0]].filter(Boolean);
    const choose = `:set ft=${name}<CR>`;
    // Prose shares the mode for text, which asks for its marks.
    for (const toggle of mode === "text-mode" ? ["gcc"] : ["gcc", "<C-z><C-x>h<M-;><C-z>"]) {
      const commented = await after("notes", "a\n", choose + toggle);
      expect(marks.some((mark) => commented.startsWith(mark))).toBe(true);
      expect(await after("notes", commented, choose + toggle)).toBe("a\n");
    }
  },
);

test.each([
  ["--- a\n+++ b\n@@ -1 +1 @@\n", "Diff"],
  ['{\n  "a": 1\n}\n', "JavaScript"],
  ["<?xml version='1.0'?>\n", "XML"],
])("%j is recognised with no name to go by", async (text, label) => {
  const { editor } = await startEditor(["piped"], { files: { piped: text } });
  expect(editor.buffer.mode.label).toBe(label);
});

describe("filling Markdown", () => {
  const kept = "```\nlong code stays as it is\nb\n```\n| a long row | of a table |\n| - | - |\n";
  const text = `# A heading that is long\none\ntwo\n* an item that is long\n* b\n10. another long item\n${kept}`;
  const filled = `# A heading that is long\none two\n* an item that\n  is long\n* b\n10. another long\n    item\n${kept}`;

  test.each([
    ["gqG", []],
    ["<C-x>h<M-x>fill-region<CR>", ["--emacs"]],
    [
      "<M-q><C-n><M-q><M->><M-q><C-r>an item<CR><M-q><C-s>10<CR><M-q><C-s>code<CR><M-q>",
      ["--emacs"],
    ],
  ])("with %s", async (keys, flags) => {
    expect(await after("a.md", text, keys, [...flags, "--cmd", "set tw=16"])).toBe(filled);
  });
});
