import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { invocationOf, parsePlainly, parseWithYargs } from "../../src/cli/arguments.js";
import {
  eventually,
  onTerminal,
  PROGRAM,
  readIn,
  runProgram,
  scratchFolder,
  startProgram,
} from "../support/program.js";
import { check } from "../support/property.js";

describe("the command line", () => {
  test.each([
    [["--bogus"], 2, "Unknown argument: bogus; see tedit --help"],
    [["--dict"], 2, "Not enough arguments following: dict; see tedit --help"],
    [["-o2"], 2, "-o takes no value; see tedit --help"],
    [["--vi", "--emacs"], 2, "--vi and --emacs exclude each other"],
    [["--batch", "--encoding", "klingon", "f"], 2, 'unknown encoding "klingon"'],
    [["f"], 1, "standard output is not a terminal; for scripts, use --batch --keys"],
    [["--batch", "--keys", ":bogus<CR>"], 1, "Not an editor command: bogus"],
    [["--batch", "-r", "f"], 1, "There is nothing to recover for f"],
  ])("%j gets one line", (args, status, line) => {
    expect(runProgram(scratchFolder(), args)).toMatchObject({
      status,
      stdout: "",
      stderr: `tedit: ${line}\n`,
    });
  });

  test("--help fits one screen, and --version is one line", () => {
    const help = runProgram(scratchFolder(), ["--help"]);
    expect([
      help.status,
      help.stdout.includes("--user-dict"),
      help.stdout.split("\n").length <= 24,
    ]).toEqual([0, true, true]);
    expect(runProgram(scratchFolder(), ["--version"]).stdout).toMatch(/^tedit \d+\.\d+\.\d+\n$/);
  });

  test.each(["1e3", "0x10", "true", "help", "-R", "+2"])("a file may be called %s", (name) => {
    const folder = scratchFolder();
    runProgram(folder, [
      "-u",
      "NONE",
      "--keys",
      "ix<Esc>:wq<CR>",
      "--batch",
      ...(/^[-+]/.test(name) ? ["--"] : []),
      name,
    ]);
    expect(readIn(folder, name)).toBe("x\n");
  });

  test.each([
    ["+2", "a\nc\n"],
    ["+", "a\nb\n"],
    ["+/b", "a\nc\n"],
  ])("%s chooses the first line", (word, left) => {
    const folder = scratchFolder({ f: "a\nb\nc\n" });
    runProgram(folder, [word, "f", "--batch", "--keys", "dd:wq<CR>"]);
    expect(readIn(folder, "f")).toBe(left);
  });

  test("- reads standard input", () => {
    const folder = scratchFolder();
    runProgram(folder, ["--batch", "--keys", "x:wq out<CR>", "-"], {
      input: "piped\n".repeat(400_000),
    });
    expect(readIn(folder, "out") === "piped\n".repeat(400_000).slice(1)).toBe(true);
  });

  test("the quick reading of plain flags agrees with yargs", () => {
    const words = fc.constantFrom(
      ["--skk"],
      ["--emacs"],
      ["--batch"],
      ["--dict", "a b"],
      ["--keys", "-x"],
      ["--user-dict", "007"],
      ["false"],
      ["1e3"],
      ["+3"],
      ["-"],
    );
    check(
      fc.property(fc.array(words, { maxLength: 6 }), (groups) => {
        expect(invocationOf(parsePlainly(groups.flat()), [])).toEqual(
          invocationOf(parseWithYargs(groups.flat()), []),
        );
      }),
    );
  });
});

const isRestored = ({ terminal }) =>
  terminal.buffer.active.type === "normal" && !terminal.modes.bracketedPasteMode;

describe("on a terminal", () => {
  test("Japanese is typed, shown and saved with no dictionary installed", async () => {
    const folder = scratchFolder();
    const session = startProgram(folder, ["--dict", "builtin", "memo.txt"]);
    await session.shows("memo.txt");
    session.type("i<C-j>Nihongo");
    await session.shows("▽にほんご");
    session.type(" woKaKu.<Esc>:wq<CR>");
    expect((await session.ended).exitCode).toBe(0);
    expect(readIn(folder, "memo.txt")).toBe("日本語を書く。\n");
    expect(readIn(folder, ".local/share/tedit/skk-jisyo")).toContain("にほんご /日本語/");
    await eventually(() => expect(isRestored(session)).toBe(true));
  });

  test("an unknown TERM gets one line", async () => {
    const session = startProgram(scratchFolder(), [], {
      columns: 80,
      environment: { TERM: "nonesuch" },
    });
    await session.shows('tedit: unknown terminal type "nonesuch"');
    expect((await session.ended).exitCode).toBe(1);
  });

  test("a character split over two reads, a paste, and a resize", async () => {
    const session = startProgram(scratchFolder(), ["--emacs", "f"]);
    await session.shows("Emacs");
    session.send(Buffer.from([0x3e, 0xe3, 0x81]));
    await session.shows(">");
    session.send(Buffer.from([0x82]));
    session.send(`\x1b[200~\r${"x".repeat(30)}\x1b[201~`);
    await session.shows(`>あ\n${"x".repeat(30)}\n`);
    session.resize(8, 21);
    await session.shows(`>あ\n${"x".repeat(20)}\\\n${"x".repeat(10)}\n`);
  });

  test("nothing in a file reaches the terminal as a control sequence", async () => {
    const session = startProgram(scratchFolder({ f: "\x1b]0;owned\x07\u009b2J\n" }), ["f"]);
    await session.shows("^[]0;owned^G<9b>2J");
    expect(session.output).not.toMatch(/\x1b\](?!2;f - tedit\x07)|\x9b/);
  });

  test("suspending gives the terminal back, and resuming redraws", async () => {
    const folder = scratchFolder({ f: "the text\n" });
    const session = onTerminal(folder, ["bash", "--norc"], {
      environment: { PS1: "$ ", NODE: process.execPath, PROGRAM },
    });
    session.type('"$NODE" "$PROGRAM" f<CR>');
    await session.shows("the text");
    session.type("<C-x><C-z>");
    await session.shows("Stopped");
    expect(session.terminal.buffer.active.type).toBe("normal");
    session.type("fg<CR>");
    await session.shows("the text");
    session.type("x");
    await eventually(() => expect(session.lines[0]).toBe("he text"));
    session.type("<C-x><C-z>");
    await eventually(() => expect(session.terminal.buffer.active.type).toBe("normal"));
    await eventually(() => expect(session.output.match(/Stopped/g)).toHaveLength(2));
    session.type("set -b; kill %1<CR>");
    await session.shows("Terminated");
  });

  test("with text on standard input, the keys come from the terminal", async () => {
    const folder = scratchFolder();
    const session = onTerminal(folder, [
      "sh",
      "-c",
      'echo piped | "$0" "$1" -',
      process.execPath,
      PROGRAM,
    ]);
    await session.shows("*stdin*");
    session.type("x:wq out<CR>");
    await session.ended;
    expect(readIn(folder, "out")).toBe("iped\n");
  });

  test.each(["SIGTERM", "SIGHUP", "SIGKILL"])(
    "after %s the typed text is listed and recovered",
    async (signal) => {
      const folder = scratchFolder({ f: "old\n" });
      const session = startProgram(folder, ["f"]);
      await session.shows("old");
      session.type("inew <Esc>");
      await session.shows("new old");
      // The journal is written before the next key is read.
      session.type("$");
      await session.shows("1,7");
      session.signal(signal);
      await session.ended;
      if (signal !== "SIGKILL") await eventually(() => expect(isRestored(session)).toBe(true));
      expect(runProgram(folder, ["-r"]).stdout).toMatch(/\d\d:\d\d {2}\/.*\/f\n$/);
      runProgram(folder, ["-r", "f", "--batch", "--keys", ":wq<CR>"]);
      expect([
        readIn(folder, "f"),
        readdirSync(join(folder, ".local/state/tedit/journals")),
      ]).toEqual(["new old\n", []]);
    },
  );

  test("when its terminal is closed, the editor winds up once and the text is recovered", async () => {
    const init = `import { appendFileSync } from "node:fs";
      import { ReadStream } from "node:tty";
      const { setRawMode } = ReadStream.prototype;
      ReadStream.prototype.setRawMode = function (on) {
        appendFileSync("modes", on ? "+" : "-");
        return setRawMode.call(this, on);
      };
      export default () => {};`;
    const folder = scratchFolder({ f: "old\n", "init.js": init });
    const session = startProgram(folder, ["-u", "init.js", "f"]);
    await session.shows("old");
    session.type("inew ");
    await session.shows("new old");
    session.child.destroy();
    await session.ended;
    runProgram(folder, ["-r", "f", "--batch", "--keys", ":wq<CR>"]);
    expect([readIn(folder, "modes"), readIn(folder, "f")]).toEqual(["+-", "new old\n"]);
  });

  test("a program that has the terminal hears of the hang-up itself, and may tidy up", async () => {
    const script =
      "trap 'sleep 1; echo tidy > out; exit' HUP; echo ready; while :; do sleep 0.1; done";
    const folder = scratchFolder({ f: "old\n", script, out: "" });
    const session = startProgram(folder, ["f"]);
    await session.shows("old");
    session.type(":!. ./script<CR>");
    await session.shows("ready");
    session.child.destroy();
    await eventually(() => expect(readIn(folder, "out")).toBe("tidy\n"));
  });

  test.each(["/\\(a*\\)*$<CR>", ":%!echo $$ > id; exec sleep 600<CR>"])(
    "closing the terminal ends %s too",
    async (keys) => {
      const folder = scratchFolder({ f: `${"a".repeat(60)}!\nb\n`, id: "" });
      const session = startProgram(folder, ["f"]);
      await session.shows("aaa");
      session.type(keys);
      await (keys.startsWith(":")
        ? eventually(() => expect(readIn(folder, "id")).not.toBe(""))
        : session.shows("C-c"));
      session.child.destroy();
      await session.ended;
      const id = Number(readIn(folder, "id")) || session.child.pid;
      await eventually(() => expect(() => process.kill(id, 0)).toThrow("ESRCH"));
    },
  );

  test("a macro that never ends can be interrupted", async () => {
    const session = startProgram(scratchFolder({ f: "ab\n" }), ["f"]);
    await session.shows("ab");
    session.type("qa0l@aq");
    await session.shows("1,2");
    session.type("@aix<Esc>");
    await eventually(() => {
      session.type("<C-c>");
      expect(session.lines[0]).toContain("x");
    });
  });
});
