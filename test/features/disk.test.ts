import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { nodeFileSystem } from "../../src/files/node-file-system.js";
import { HOME, inRealFolder, startEditor } from "../support/editor.js";
import {
  eventually,
  onTerminal,
  PROGRAM,
  readIn,
  runProgram,
  scratchFolder,
  startProgram,
} from "../support/program.js";
import { afterKeys, unmarked } from "../support/vi.js";

describe("a file that changes on disk", () => {
  const changed = async (keys, flags) => {
    const session = await afterKeys("old\n", keys, { flags });
    session.fs.writeFileSync(`${HOME}/file`, "newer\n");
    return session;
  };

  test.each([
    ["", "old\n", /has changed on disk; :e! reads/],
    [":set autoread<CR>", "newer\n", /has been read again/],
    [":set autoread<CR>x", "ld\n", /has changed on disk; :e! reads/],
  ])("after %j, :checktime gives %j", async (keys, text, message) => {
    const session = await changed(keys);
    await session.type(":checktime<CR>");
    expect([unmarked(session), session.message]).toEqual([text, expect.stringMatching(message)]);
  });

  test("is followed by auto-revert-mode, but not while a prompt is open", async () => {
    const session = await changed("<M-x>auto-revert-mode<CR><M-x>", ["--emacs"]);
    session.clock.advance(2000);
    expect(unmarked(session)).toBe("old\n");
    await session.type("<C-g>");
    expect(session.lines[0]).toBe("newer");
  });

  test("is noticed when the terminal regains the focus", async () => {
    const folder = scratchFolder({ f: "old\n" });
    const session = startProgram(folder, ["--cmd", "set autoread", "f"]);
    await session.shows("old");
    writeFileSync(join(folder, "f"), "newer\n");
    session.send("\x1b[O\x1b[I");
    await session.shows("newer");
    expect(session.terminal.modes.sendFocusMode).toBe(true);
  });
});

describe("the working folder", () => {
  async function within() {
    const folder = scratchFolder();
    mkdirSync(join(folder, "a"));
    writeFileSync(join(folder, "a", "f"), "old\n");
    const session = startProgram(join(folder, "a"), ["f"], { environment: { HOME: folder } });
    await session.shows("old");
    return [folder, session];
  }

  test("may be renamed", async () => {
    const [folder, session] = await within();
    renameSync(join(folder, "a"), join(folder, "b"));
    session.type(":r !ls<CR>:wq<CR>");
    await session.ended;
    expect(readIn(folder, "b/f")).toBe("old\nf\n");
  });

  test("may be deleted, and programs still run", async () => {
    const [folder, session] = await within();
    rmSync(join(folder, "a"), { recursive: true });
    session.type(":r !echo r''an<CR>");
    await session.shows("ran");
  });
});

describe("a name leads to the file that is there", () => {
  test.each([
    ["ja_JP.eucJP", "euc-jp"],
    ["ja_JP.SJIS", "sjis"],
    ["ja_JP.eucJP", "utf-8"],
  ])("under %s, in %s", (LANG, encoding) =>
    inRealFolder([], { files: {}, environment: { LANG } }, async (session) => {
      const { folder } = session.editor;
      writeFileSync(
        Buffer.concat([Buffer.from(`${folder}/`), iconv.encode("日本表", encoding)]),
        "old\n",
      );
      await session.type(":e 日<Tab><CR>x:w<CR>");
      expect([session.text, session.message]).toEqual(["‸ld\n", '"日本表" written, utf-8']);
      expect(
        nodeFileSystem.readdirSync(folder).filter((name) => !name.startsWith(".")),
      ).toHaveLength(1);
    }),
  );

  test.each([":e がい<Tab><CR>", ":e がいこく<CR>"])("decomposed, by %s", async (keys) => {
    const session = await startEditor([], { files: { ["がいこく".normalize("NFD")]: "old\n" } });
    await session.type(keys);
    expect(session.text).toBe("‸old\n");
  });

  test.each([[["--", "~"]], [["~"]]])("for %j", async (words) =>
    expect((await startEditor(words, { files: { "~": "old\n" } })).text).toBe("‸old\n"),
  );

  test("for tags, past a folder of that name", async () => {
    const files = { "a/tags/x": "", "a/f": "", tags: "b\tg\t2\n", g: "1\n2\n" };
    const session = await startEditor(["--cmd", "set tags=./tags;", "a/f"], { files });
    await session.type(":ta b<CR>");
    expect(session.text).toBe("1\n‸2\n");
  });
});

describe("the terminal is found behind pipes", () => {
  test.each([
    ["echo f | xargs $T", ":wq<CR>"],
    ["$T f | cat", ":wq<CR>"],
    ["cat f | $T", ":wq! f<CR>"],
    ["$T < f > /dev/null", ":wq! f<CR>"],
    ["$T <(cat f)", ":wq! f<CR>"],
  ])("%s", async (command, keys) => {
    const folder = scratchFolder({ f: "old\n" });
    const session = onTerminal(folder, ["bash", "-c", command], {
      environment: { T: `${process.execPath} ${PROGRAM}` },
    });
    await session.shows("old");
    session.resize(12, 50);
    await eventually(() => expect(session.lines[10]).toContain("vi"));
    session.type(":!test -t 0 -a -t 1 && echo ter''minal<CR>");
    await session.shows("terminal");
    session.type(`<CR>x${keys}`);
    await session.ended;
    expect(readIn(folder, "f")).toBe("ld\n");
  });

  test("a named pipe with no writer is refused", () => {
    const folder = scratchFolder();
    execFileSync("mkfifo", [join(folder, "p")]);
    expect(runProgram(folder, ["--batch", "p"]).stderr).toContain("it is a pipe");
  });
});

describe("the output of a build or of grep", () => {
  const sjis = (text) => iconv.encode(text, "sjis");
  const listed = (files, keys) =>
    inRealFolder([], { files }, async (session) => {
      mkdirSync(join(session.editor.folder, "sub"));
      writeFileSync(join(session.editor.folder, "sub", "a.c"), "one\ntwo\n");
      await session.type(keys);
      return [session.text, session.message];
    });

  test.each([
    "make[1]: ディレクトリ '$PWD/sub' に入ります\na.c:2: x\nmake[1]: ディレクトリ '$PWD/sub' から出ます",
    "make: Verzeichnis „$PWD/sub“ wird betreten\na.c:2: x",
    "ninja: Entering directory \\`sub'\n../sub/a.c:2: x",
    "make[1]: Entering directory '$PWD/sub'\nmake[1]: Entering directory '/'\nmake[1]: Leaving directory '/'\na.c:2: x",
  ])("%j leads into the folder", async (output) => {
    const [text] = await listed(
      { "a.c": "wrong\n", say: `cat <<E\n${output}\nE\n` },
      ":set mp=sh\\ say<CR>:make<CR>",
    );
    expect(text).toBe("one\n‸two\n");
  });

  test.each([
    [{ 日本: sjis("一\nkey 表示\n") }, "一\n‸key 表示\n", "日本:2:key 表示"],
    [{ f: iconv.encode("日本語です\nkey 亜\n", "euc-jp") }, "日本語です\n‸key 亜\n", "f:2:key 亜"],
    [{ "x:12": "a\nkey\n", x: "other\n" }, "a\n‸key\n", "x:12:2:key"],
    [{ a: Buffer.from("\0\0\0key\n"), b: "key\n" }, "‸key\n", "b:1:key"],
  ])(":grep in %j", async (files, text, line) =>
    expect(await listed(files, ":grep -s key *<CR>")).toEqual([text, `(1 of 1) ${line}`]),
  );

  test("a compiler's messages in Shift_JIS are readable", async () =>
    expect(
      (
        await listed(
          { log: sjis("sub/a.c:2: エラー: 表がありません\n") },
          ":set mp=cat\\ log<CR>:make<CR>",
        )
      )[1],
    ).toContain("エラー: 表がありません"));
});

test.skipIf(spawnSync("aspell", ["--version"]).error)(
  "spelling falls back to English, and takes a curly apostrophe",
  () => {
    const folder = scratchFolder({ f: "It isn’t doesn’tt\n" });
    const env = { PATH: process.env.PATH, HOME: folder, LANG: "ja_JP.UTF-8" };
    const { stderr } = runProgram(
      folder,
      ["--emacs", "--batch", "--keys", "<M-x>ispell<CR>0<C-x><C-s>", "f"],
      { env },
    );
    expect([stderr, readIn(folder, "f")]).toEqual(["", "It isn’t doesn’t\n"]);
  },
);

test("a Node with small ICU opens emoji and a dictionary in EUC-JP", () => {
  const folder = scratchFolder({
    f: "❤️👨‍👩‍👧x\n",
    d: iconv.encode(";; coding: euc-jp\nかんじ /漢字/\n", "euc-jp"),
    "small.cjs": `Intl.Segmenter = class { segment() { process.abort(); } static supportedLocalesOf() { return []; } };
      const { TextDecoder: Whole } = require("util");
      globalThis.TextDecoder = require("util").TextDecoder = class extends Whole {
        constructor(name = "utf-8") { if (!/^utf/.test(name)) throw new RangeError(name); super(name); }
      };`,
  });
  const env = { HOME: folder, NODE_OPTIONS: "--require ./small.cjs" };
  const { stderr } = runProgram(
    folder,
    ["--dict", "d", "--batch", "--keys", "2x:set jw<CR>i<C-j>Kanji <Esc>w:wq<CR>", "f"],
    { env },
  );
  expect([
    readIn(folder, "f"),
    stderr.includes("without ICU's Japanese data"),
    readdirSync(folder).includes("core"),
  ]).toEqual(["漢字x\n", true, false]);
});
