import { describe, expect, test } from "vitest";
import { styleIdOf } from "../../src/display/cell.js";
import { styleOf } from "../../src/display/style.js";
import { TEST_DICTIONARY } from "../support/editor.js";
import { eventually, PROGRAM } from "../support/program.js";
import { isInstalled, projectFolder, startInProject } from "../support/project.js";

const FILES = {
  "a.txt": "own text\n",
  long: Array.from({ length: 200 }, (_, line) => `line ${line}\n`).join(""),
  dict: TEST_DICTIONARY,
  "sub/深い 名前.txt": "",
};

async function started(flag, keys) {
  const session = await startInProject(projectFolder(FILES), [flag, "--dict", "dict", "a.txt"]);
  await session.type(keys);
  return session;
}

describe("a terminal in a window", () => {
  test.each([
    ["--vi", ":terminal<CR>", "<C-j>", "<C-\\><C-n>", "i"],
    ["--emacs", "<M-x>term<CR>", "<C-x><C-j>", "<C-c><C-j>", "<C-c><C-k>"],
  ])(
    "%s: SKK types into the shell, and its output can be read as text",
    async (flag, open, skk, look, resume) => {
      const session = await started(flag, open);
      await session.shows(/^[#$] ?\n/);
      await session.type(`seq 100; echo ${skk}Kanji`);
      await session.shows(/echo ▽かんじ/);
      await session.type(" <C-j>desul<CR>");
      await session.shows(/\n漢字です\n/);
      await session.type(look);
      expect(session.text).toMatch(/\n1\n2\n[^]*\n100\n漢字です\n/);
      await session.type(`${resume}exit<CR>`);
      await session.shows(/^own text/);
      expect(session.editor.windows.all).toHaveLength(1);
    },
  );

  test("the program has the window's size, and its colours", async () => {
    const session = await started(
      "--vi",
      ":terminal<CR>printf '\\033[H\\033[2J\\033[1;31m赤\\033[m'; stty size<CR>",
    );
    await session.shows(/^赤14 120\n/);
    expect(styleOf(styleIdOf(session.screen.frame.cells[0]))).toMatchObject({
      bold: true,
      foreground: 1,
    });
    await session.type("<C-w>_stty size<CR>");
    await session.shows(/\n26 120\n/);
    await session.type('<C-w>wyy<C-w>wcat<CR><C-w>""');
    await session.shows(/own text\nown text\n/);
  });

  test("what a command has printed stays, and its sequences do not reach the real terminal", async () => {
    const session = await started(
      "--vi",
      ":terminal printf '\\033]0;title\\007\\033]52;c;eA==\\007done\\377'; exit 3<CR>",
    );
    await session.shows(/failed with status 3/);
    expect(session.text).toBe("done\ufffd‸\n");
    expect(session.screen.frame.title).toBe("*terminal* - tedit");
  });

  test("a flood of output leaves room for keys", async () => {
    const session = await started("--vi", ":terminal yes<CR>");
    await session.shows(/y\ny\n/);
    await session.type("<C-w>wAtyped<Esc><C-w>w<C-c>");
    await session.shows(/was ended[^]*own texttyped/);
  });

  test.skipIf(!isInstalled("less"))("less runs in it", async () => {
    const session = await started("--vi", ":terminal less long<CR>");
    await session.shows(/^line 0\n/);
    await session.type("<Down><Down>");
    await session.shows(/^line 2\n/);
  });

  test.skipIf(!isInstalled("top"))("top runs in it", async () => {
    const session = await started("--vi", ":terminal top<CR>");
    await session.shows(/PID +USER/);
    await session.type("q");
    await session.shows(/finished/);
  });

  test("tedit runs in it", async () => {
    const session = await started(
      "--vi",
      `:terminal HOME=$PWD LANG=C.UTF-8 ${process.execPath} ${PROGRAM} --emacs new<CR>`,
    );
    await session.shows(/Emacs/);
    await session.type("日本語<C-x><C-s><C-x><C-c>");
    await eventually(() => expect(session.read("new")).toBe("日本語"));
  });
});

describe("the shell buffer", () => {
  test.each([
    ["--emacs", "<M-x>shell<CR>"],
    ["--vi", "\\<M-x>shell<CR>A"],
  ])("%s: it follows cd, and Tab completes", async (flag, keys) => {
    const session = await started(flag, keys);
    await session.shows(/^[#$]/);
    await session.type("cd s<Tab><CR>");
    await session.shows(/cd sub\/\n[#$]/);
    await session.type("basenam<Tab><Tab><CR>");
    await session.shows(/basename 深い\\ 名前.txt\n深い 名前.txt\n/);
    await session.type('cd "$(echo ..)"<CR>');
    await eventually(() => expect(session.editor.buffer.folder).toBe(session.editor.folder));
  });

  test.each(["paste", "yank"])("a password that comes by %s is never drawn", async (way) => {
    const session = await started(
      "--emacs",
      "<M-x>shell<CR>printf 'Password: '; read p; echo \"${#p} long\"<CR>",
    );
    await session.shows(/\n(. )?Password:/);
    const { show } = session.screen;
    const seen = [];
    session.screen.show = (frame) => (seen.push(...frame.toLines()), show(frame));
    session.editor.killRing.push({ text: "hunter2", shape: "characters" });
    await (way === "paste" ? session.paste("hunter2") : session.type("<C-y>"));
    await session.type("<CR>");
    await session.shows(/7 long/);
    expect(seen.join("\n")).not.toContain("hunter");
  });
});
