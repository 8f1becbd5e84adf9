import { readFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { editing, memoryFileSystem, processTable, startEditor } from "../support/editor.js";
import { projectFolder, startInProject } from "../support/project.js";

describe("the picker", () => {
  const files = {
    ".git/info/exclude": "*.tmp\n.local\n",
    ".gitignore": "build/\n*.log\n",
    "src/.gitignore": "!kept.log\n/local\n",
    ...Object.fromEntries(
      [
        "build/out.js",
        "a.log",
        "a.tmp",
        "src/kept.log",
        "src/local",
        "src/line-index.ts",
        "src/lines.ts",
        "src/設定.txt",
      ].map((name) => [name, name]),
    ),
  };

  test("lists the project's files but for those that git ignores", async () => {
    const session = await startEditor(["src/lines.ts"], { files });
    await session.type("<C-x>pf");
    expect(session.message.split("\n")).toEqual([
      "> .gitignore",
      ...[".gitignore", "kept.log", "line-index.ts", "lines.ts", "設定.txt"].map(
        (name) => `  src/${name}`,
      ),
    ]);
  });

  test.each([
    ["--vi", "<C-x>pflind<CR>", "line-index.ts"],
    ["--emacs", "<C-x>pf設<CR>", "設定.txt"],
    ["--vi", ":pick-file<CR><C-n><C-n><C-n><C-n><C-p><CR>", "line-index.ts"],
    ["--emacs", "<C-x>pfkept<CR><C-x>pflines<CR><C-x>pbkl<CR>", "kept.log"],
    ["--vi", "<C-x>pflines<Esc>", "*scratch*"],
  ])("%s %s", async (flag, keys, name) => {
    const session = await startEditor([flag], { files });
    await session.type(keys);
    expect(session.editor.buffer.name).toBe(name);
  });

  test("a folder that a nearer file lets back in is listed, less what is ignored by name", async () => {
    const session = await startEditor([], {
      files: {
        ".gitignore": "out*/\n*.log\n",
        "a/.gitignore": "!out*/\n",
        "a/out[1]/x": "",
        "a/out[1]/x.log": "",
      },
    });
    await session.type("<C-x>pfx");
    expect(session.message).toBe("> a/out[1]/x");
  });

  test.each(["カ\u3099イト\u3099", "ｶﾞｲﾄﾞ"])("ガイド finds %s", async (name) => {
    const session = await startEditor([], { files: { [name]: "" } });
    await session.type("<C-x>pfガイド<CR>");
    expect(session.editor.buffer.name).toBe(name);
  });

  test("runs a command, and says so if nothing matches", async () => {
    const session = await editing("‸word");
    await session.type("<C-x>pxupcwo<CR><C-x>pxqqqq<CR>");
    expect([session.text, session.message]).toEqual(["WOR‸D", "Nothing matches qqqq"]);
  });
});

describe("what is kept between runs", () => {
  const STATE = "/home/user/.local/state/tedit/state";
  const files = { file: "one\ntwo words\nthree two\n" };

  test("the place, registers, the last kill, histories and the last search, in a private file", async () => {
    const first = await startEditor(["file"], { files });
    await first.type('"ayy/two<CR>wyiw:set ts=4|q<CR>');
    const second = await startEditor(["file"], { fs: first.fs });
    expect(second.text).toBe("one\ntwo ‸words\nthree two\n");
    await second.type('nP"ap:<Up>');
    expect([second.text, second.lines.at(-1)]).toEqual([
      "one\ntwo words\nthree wordstwo\n‸one\n",
      ":set ts=4|q",
    ]);
    expect(first.fs.statSync(STATE).mode & 0o777).toBe(0o600);
  });

  test("two editors both keep what they add", async () => {
    const shared = { fs: memoryFileSystem({ ...files, other: "x\ny\n" }), table: processTable() };
    const [a, b] = [await startEditor(["file"], shared), await startEditor(["other"], shared)];
    await a.type('"ayyG:1=<CR>:q<CR>');
    await b.type('"byyG:2=<CR>:q<CR>');
    const third = await startEditor(["file", "other"], shared);
    await third.type('"ap"bp:<Up><Up><Up>');
    expect([third.lines.slice(2, 5), third.lines.at(-1), third.editor.buffers.all[1].line]).toEqual(
      [["three two", "one", "x"], ":1=", 1],
    );
  });

  test.each([[["--private"]], [["-u", "NONE"]], [["--cmd", "set nosave-state"]]])(
    "nothing with %s",
    async (flags) => {
      const session = await startEditor([...flags, "file"], { files });
      await session.type(":q<CR>");
      expect(session.fs.existsSync(STATE)).toBe(false);
    },
  );

  test("no place in a commit message", async () => {
    const first = await startEditor(["COMMIT_EDITMSG"], { files: { COMMIT_EDITMSG: "a\nb\n" } });
    await first.type("G:q<CR>");
    expect((await startEditor(["COMMIT_EDITMSG"], { fs: first.fs })).text).toBe("‸a\nb\n");
  });

  test("version 1 of the file opens whole", async () => {
    const session = await startEditor(["file"], {
      files: {
        ...files,
        [STATE]: readFileSync(join(import.meta.dirname, "../samples/version-1.state")),
      },
    });
    await session.type('"aP/<Up>');
    expect([session.text, session.lines.at(-1)]).toEqual([
      "one\ntwo 日‸本words\nthree two\n",
      "/検索",
    ]);
  });

  test.each([
    ["tedit state 2\n{}", "a newer tedit wrote it", true],
    ["tedit state 1\n{", "it is damaged", false],
  ])("%j is reported", async (content, message, isKept) => {
    const session = await startEditor(["file"], { files: { ...files, [STATE]: content } });
    expect(session.message).toContain(message);
    await session.type(":q<CR>");
    expect([session.status, session.fs.readFileSync(STATE, "utf8") === content]).toEqual([
      0,
      isKept,
    ]);
  });
});

test.each([
  ["a.c:2:9", "x\n\t‸y\n"],
  ["a.c:2:", "x\n‸\ty\n"],
  ["a.c:99", "x\n‸\ty\n"],
  ["b:1", "‸named so"],
])("the argument %s", async (name, text) =>
  expect(
    (await startEditor([name], { files: { "a.c": "x\n\ty\n", b: "", "b:1": "named so" } })).text,
  ).toBe(text),
);

describe(".editorconfig", () => {
  const settings =
    "root = true\n[*]\nindent_style = space\nindent_size = 3\nend_of_line = crlf\ncharset = utf-8-bom\n[*.md]\ntrim_trailing_whitespace = true\ninsert_final_newline = true\n";

  test.each([
    ["sub/old.c", "a \n", ">>:w<CR>", "   a \n"],
    ["sub/new.c", undefined, "i<Tab>a<Esc>:w<CR>", "\ufeff   a\r\n"],
    ["a.md", "a \nb\t", ":w<CR>", "a\nb\n"],
    ["a.c", "a\n", ":set noeditorconfig|e b.c<CR>ia<Esc>>>:w! a.c<CR>", "    a\n"],
  ])("%s", async (name, text, keys, saved) => {
    const session = await startEditor([name], {
      files: { ".editorconfig": settings, "sub/x": "", ...(text && { [name]: text }) },
    });
    await session.type(keys);
    expect(session.read(name)).toBe(saved);
  });
});

describe("picking a place", () => {
  const files = {
    ".git/HEAD": "",
    ".gitignore": "skipped\n",
    skipped: "needle\n",
    "a.txt": "first\n",
    "b.txt": `${"hay\n".repeat(50)}the Needle\n`,
    "c.txt": iconv.encode("日本語の文章です。\nここに針と needle があります。\n", "shift_jis"),
  };

  test("the window shows the chosen file, which is not opened", async () => {
    const session = await startEditor(["a.txt"], { files });
    await session.type("<C-x>pfc.t");
    expect(session.lines[0]).toBe("日本語の文章です。");
    await session.type("<Esc>");
    expect(session.lines[0]).toBe("first");
    expect(session.editor.buffers.all).toHaveLength(1);
  });

  test("replacing through the project passes over a link to a folder and a binary file", async () => {
    const fs = memoryFileSystem({ ...files, "0.bin": "first\0", "sub/x": "" });
    fs.symlinkSync("/home/user/sub", "/home/user/0-link");
    const session = await startEditor(["--emacs", "b.txt"], { fs });
    await session.type("<C-x>prfirst<CR>last<CR>!");
    expect(session.editor.buffers.all.map(({ name }) => name)).toEqual(["b.txt", "a.txt"]);
    expect(session.text).toContain("last");
  });

  test("the files of earlier runs are offered", async () => {
    const first = await startEditor(["b.txt"], { files });
    await first.type(":q<CR>");
    const second = await startEditor(["a.txt"], { fs: first.fs });
    await second.type("<C-x>po<CR>");
    expect(second.editor.buffer.name).toBe("b.txt");
  });

  test.each([process.env.PATH, ""])(
    "text is searched as it is typed, in any encoding; PATH %#",
    async (PATH) => {
      const session = await startInProject(projectFolder(files), ["a.txt"], {
        environment: { PATH },
      });
      await session.type("<C-x>p/needle");
      await session.shows(
        /the Needle[^]*\n> b.txt:51: the Needle\n {2}c.txt:2: ここに針と needle があります。\nText/,
      );
      await session.type("<CR>");
      expect(session.text).toContain("the ‸Needle");
      await session.type("<C-x>p/針<CR>");
      expect(session.text).toContain("ここに‸針");
    },
  );
});

test.each([
  ["<C-x><C-i>", "inc", "included_deeply"],
  ["<C-x><C-d>", "M", "MOST"],
  ["<C-n>", "inc", "include"],
])("%s completes from included files", async (keys, typed, want) => {
  const files = {
    "a.c": '#include "b.h"\n',
    "b.h": '#include <c.h>\n#include "b.h"\nint Mine;\n',
    "c.h": "#define MOST included_deeply\n",
  };
  const session = await startEditor(["a.c"], { files });
  await session.type(
    `:set ctrl-x=vim<CR>o${typed}${keys}${want === "included_deeply" ? "<C-n>" : ""}`,
  );
  expect(session.text).toContain(`\n${want}‸`);
});
