import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { HOME, memoryFileSystem, startEditor } from "../../support/editor.js";
import {
  eventually,
  onTerminal,
  PROGRAM,
  readIn,
  runProgram,
  scratchFolder,
  startProgram,
} from "../../support/program.js";

const FILES = { a: "one\ntwo\nthree\n", b: "other\n", tags: "two\ta\t2\n" };
const option = ({ editor }, name) => editor.get(editor.options.get(name));

test.each([
  [["-c", "2", "+d", "-c", "s/t/T/", "a"], "", "one\n‸Three\n"],
  [["-t", "two"], "", "one\n‸two\nthree\n"],
  [["-i", "a"], "x", "x‸one\ntwo\nthree\n"],
  [["-e", "a"], "d<CR>vi<CR>", "one\n‸two\n"],
  [["-e", "-v", "a"], "x", "‸ne\ntwo\nthree\n"],
  [["-o", "a", "b"], "<C-w>j", "‸other\n"],
  [["-a", "a", "b"], "<C-w>j", "‸other\n"],
  [["-O", "a", "b"], "<C-w>l", "‸other\n"],
  [["--cmd", "map x dd", "a"], "x", "‸two\nthree\n"],
  [["--", "-c"], ":r b<CR>", "\n‸other\n"],
])("%j %s", async (args, keys, text) => {
  const session = await startEditor(args, { files: FILES });
  await session.type(keys);
  expect(session.text).toBe(text);
});

test.each([
  [["-w", "9"], undefined, "window", 9],
  [["-S"], undefined, "secure", true],
  [["a"], "view", "readonly", true],
])("%j as %s sets %s", async (args, programName, name, value) => {
  expect(option(await startEditor(args, { files: FILES, programName }), name)).toBe(value);
});

describe("start-up files", () => {
  const EXRC = '" old habits\nset ai sw=4 redraw\nnosuchcommand x\nmap g G\nab teh the\nset ts=3\n';

  test("a line of .exrc that fails is named, and the rest runs", async () => {
    const session = await startEditor([], { files: { ".exrc": EXRC } });
    expect(session.message).toBe(".exrc, line 3: Not an editor command: nosuchcommand");
    expect([option(session, "sw"), option(session, "ts")]).toEqual([4, 3]);
  });

  test.each([
    [[], { EXINIT: "set ai|set ts=5" }, {}, 5],
    [[], {}, { ".config/tedit/teditrc": "set ts+=1" }, 4],
    [["--cmd", "set ts=2"], {}, {}, 3],
    [["-u", "NONE"], { EXINIT: "set ts=5" }, {}, 8],
    [["--emacs"], {}, {}, 8],
    [[], { EXINIT: "set dialect=xvi", XVINIT: "set ts=6" }, {}, 6],
  ])("%j %j %j", async (args, environment, files, width) => {
    const session = await startEditor(args, { environment, files: { ".exrc": EXRC, ...files } });
    expect(option(session, "ts")).toBe(width);
  });

  async function inProject(exrc, { setting = "set exrc", mode = 0o644, stranger = false } = {}) {
    const fs = memoryFileSystem({ ".exrc": setting, "project/.exrc": exrc });
    const path = `${HOME}/project/.exrc`;
    fs.chmodSync(path, mode);
    if (stranger) fs.chownSync(path, fs.statSync(HOME).uid + 1, 0);
    return startEditor([], { fs, host: { folder: `${HOME}/project` } });
  }

  test.each([
    [{}, 2],
    [{ setting: "" }, 8],
    [{ mode: 0o664 }, 8],
    [{ stranger: true }, 8],
  ])("the folder's .exrc with %j", async (options, width) => {
    const session = await inProject("set ts=2", options);
    expect([option(session, "ts"), option(session, "secure")]).toEqual([width, false]);
  });

  test.each([
    "!touch x",
    "r !true",
    "w x",
    "map x y",
    "ab x y",
    "normal x",
    "find-file",
    "set shell=x",
    "set skk-jisyo=x",
    "set nosecure",
    "cd /",
  ])("the folder's .exrc may not %s", async (line) => {
    expect((await inProject(line)).message).toMatch(
      /^.exrc, line 1: .* not allowed while secure is on$/,
    );
  });

  test(":safer runs a file likewise", async () => {
    const session = await startEditor(["+safer rc"], { files: { rc: "set ts=2\nw x" } });
    expect([option(session, "ts"), session.message]).toEqual([
      2,
      expect.stringMatching(/line 2.*secure/),
    ]);
  });

  test.each([
    ["set ml", "/* vim: set ts=2 nu sh=x: */", [2, true, ""]],
    ["set ml", "# vi:ts=3:nonu:dialect=vi", [3, false, ""]],
    ["set ml mls=1", "\n# vi: ts=3\n\n", [8, false, ""]],
    ["", "# vi: ts=3", [8, false, ""]],
  ])("%s reads the modeline %j", async (setting, text, values) => {
    const session = await startEditor(["--cmd", setting, "a"], { files: { a: text } });
    expect(["ts", "nu", "sh"].map((name) => option(session, name))).toEqual(values);
  });
});

describe("batch ex", () => {
  test.each([[["-es"]], [["-e", "-"]]])("%j edits from the last line, and prints", (flags) => {
    const folder = scratchFolder({ ...FILES, ".exrc": "set nu" });
    const input = "p\n1a\nnew\n.\ng/t/s//T/\n1\n\nwq\n";
    expect(runProgram(folder, [...flags, "a"], { input })).toMatchObject({
      status: 0,
      stdout: "three\none\nnew\n",
      stderr: "",
    });
    expect(readIn(folder, "a")).toBe("one\nnew\nTwo\nThree\n");
  });

  test("an error is named, sets the status, and stops nothing", () => {
    const folder = scratchFolder(FILES);
    expect(
      runProgram(folder, ["-s", "-c", "1p", "a"], { input: "9d\n!echo out\nq\n" }),
    ).toMatchObject({
      status: 1,
      stdout: "one\nout\n",
      stderr: "tedit: line 1: The range lies outside the buffer\n",
    });
  });
});

describe("on a terminal", () => {
  test("the name ex starts ex mode", async () => {
    const folder = scratchFolder(FILES);
    symlinkSync(PROGRAM, join(folder, "ex"));
    const program = onTerminal(folder, [process.execPath, "ex", "a"]);
    await program.shows("Ex mode");
    program.type("q<CR>");
    expect((await program.ended).exitCode).toBe(0);
  });

  test("a shell command has the keyboard, and C-c stops only it", async () => {
    const program = startProgram(scratchFolder(FILES), ["a"], { columns: 60 });
    await program.shows("three");
    program.type("x:!echo ready$((1+1)); read a; echo got-$a | cat - /dev/tty<CR>");
    await program.shows("ready2");
    await program.shows("No write since");
    program.type("typed<CR>");
    await program.shows("got-typed");
    program.type("<C-c>");
    await program.shows("Press Enter");
    program.type("<CR>x");
    await eventually(() => expect(program.lines[0]).toBe("e"));
    program.type(":sh<CR>");
    await eventually(() => expect(program.terminal.buffer.active.type).toBe("normal"));
    program.type("exit<CR>");
    await program.shows("three");
  });
});
