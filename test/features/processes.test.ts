import iconv from "iconv-lite";
import { execFileSync, spawnSync } from "node:child_process";
import { statSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { placesNamedIn } from "../../src/editor/processes/error-messages.js";
import {
  eventually,
  onTerminal,
  PROGRAM,
  readIn,
  runProgram,
  scratchFolder,
  startProgram,
} from "../support/program.js";

const SIZE = { rows: 24, columns: 100 };
const has = (program) => !spawnSync(program, ["--version"]).error;

/** Types each step's keys once the screen shows what the step before it promised. */
async function play(session, ...steps) {
  for (const [keys, shown] of steps) {
    session.type(keys);
    await (shown === undefined ? session.ended : session.shows(shown));
  }
}

test.each([
  ["a b.c:3:7: error: x", "a b.c", 3, 7],
  ["a.txt:12:found: 3", "a.txt", 12, 0],
  ["src/a.ts(4,9): error TS1", "src/a.ts", 4, 9],
  ['  File "a.py", line 8, in f', "a.py", 8, 0],
  ["In file included from a.h:2,", "a.h", 2, 0],
  ["    at f (/x/a.js:5:6)", "/x/a.js", 5, 6],
  ["Died at a.pl line 3.", "a.pl", 3, 0],
])("%s names a place", (message, name, line, column) =>
  expect(placesNamedIn(message)).toContainEqual(expect.objectContaining({ name, line, column })),
);

describe.skipIf(!has("gcc") || !has("make"))("compiling a C file with errors", () => {
  const files = {
    "a.c": "int f(void) {\n\treturn one;\n}\nint g(void) { return two; }\n",
    Makefile: "all:\n\tgcc -c a.c\n",
  };

  test.each([
    [
      "--vi",
      [
        [":make<CR>", "(1 of"],
        [":cl<CR>", "Press Enter"],
        ["<CR>cw1<Esc>O<Esc>:clast<CR>", "two"],
        ["cw2<Esc>:wq<CR>"],
      ],
    ],
    [
      "--emacs",
      [
        ["<M-x>compile<CR><CR>", "failed with status 2"],
        ["<C-x>`<M-d>1<C-a><C-o><M-g>n<M-g>n<M-d>2<C-x><C-s><C-x><C-c>"],
      ],
    ],
  ])("%s jumps to each, though lines have moved", async (flag, steps) => {
    const folder = scratchFolder(files);
    const session = startProgram(folder, [flag, "a.c"], SIZE);
    await play(session, ["", "return one"], ...steps);
    expect(readIn(folder, "a.c")).toBe(
      "int f(void) {\n\n\treturn 1;\n}\nint g(void) { return 2; }\n",
    );
  });
});

test(":grep and grep share the list, and make's folders are followed", () => {
  const folder = scratchFolder({ a: "x\nfind 1\n", b: "find 2\n" });
  expect(
    runProgram(folder, [
      "--batch",
      "--keys",
      ":grep find a b<CR>x:w<CR><C-z><M-g>n<C-d><C-x><C-s><C-z>:cp<CR>x:wq<CR>",
    ]).stderr,
  ).toBe("");
  expect([readIn(folder, "a"), readIn(folder, "b")]).toEqual(["x\nnd 1\n", "ind 2\n"]);
  const make = `mkdir sub; echo y > sub/a; echo "make: Entering directory 'sub'"; echo a:1:`;
  runProgram(folder, [
    "--emacs",
    "--batch",
    "--keys",
    `<M-x>compile<CR><C-a><C-k>${make}<CR><M-g>n!<C-x><C-s>`,
  ]);
  expect(readIn(folder, "sub/a")).toBe("!y\n");
});

test("editing goes on while a command runs, and one that ignores signals is ended", async () => {
  const session = startProgram(
    scratchFolder({ file: "\n" }),
    ["--cmd", "set makeprg=$*", "file"],
    SIZE,
  );
  await play(
    session,
    ["", "file"],
    [':make trap "" HUP INT TERM; echo begun; sleep 100<CR>', "in the background"],
    ["ityped<Esc>:copen<CR>", "begun\n"],
    [":list-processes<CR>", "*compilation*  "],
    [":kill-compilation<CR>", "was ended by SIGKILL"],
  );
  await play(session, [":list-processes<CR>", "No program is running"]);
});

test("endless output is bounded, and keys still work", async () => {
  const folder = scratchFolder({ file: "" });
  const session = startProgram(
    folder,
    ["--emacs", "--cmd", "set comint-buffer-maximum-size=50", "file"],
    SIZE,
  );
  await play(
    session,
    ["", "file"],
    ["<M-&>yes endless<CR>", "endless\nendless"],
    ["typed", "typed"],
    ["<C-x>o<C-c><C-c>", "was ended by SIGINT"],
    ["<C-x><C-w>out<CR>", "written"],
  );
  expect(readIn(folder, "out").split("\n").length).toBeLessThan(55);
  await play(
    session,
    ["<M-x>grep<CR><C-a><C-k>yes<CR>n", "stopped for printing too much"],
    ["<M-&>no-such-program<CR>", "failed with status 127"],
  );
});

test.each([
  ["--emacs", "<M-x>shell<CR>", "<M-p>", "<C-x><C-c>"],
  ["--vi", "<C-x>pxshell<CR>A", "<C-c><C-p>", "<Esc><C-x><C-c>"],
])("the shell buffer, with %s", async (flag, start, previous, leave) => {
  const session = startProgram(scratchFolder(), [flag], {
    ...SIZE,
    environment: { SHELL: "/bin/sh", PS1: "ready$ " },
  });
  await play(
    session,
    ["", "C-z switches"],
    [start, "ready$"],
    ["printf '\\033[31m%s\\033[m\\n' 漢$((6*7))<CR>", "\n漢42\nready$"],
    ["<C-c><C-o>", "7))\nready$"],
    // The job itself prints the cue, or a signal could come before the shell has started it.
    ["echo be$((0))gun | cat - /dev/tty<CR>", "be0gun"],
    ["<C-c><C-c>", "be0gun\n\nready$"],
    ["junk<C-c><C-u>" + previous, "be0gun\n\nready$ echo be"],
    ["<C-c><C-u>printf 'Password: '; read a; echo \"got ${#a}\"<CR>", "\nPassword:"],
    ["secreX<BS>t", "Password: ******"],
    ["<CR>", "Password:\ngot 6\nready$"],
    ["echo $((5+5)) | cat - /dev/tty<CR>", "\n10"],
    ["<C-c><C-z>", "Stopped"],
    ["", "/dev/tty\nready$"],
    ["echo $((5+6)) | cat - /dev/tty<CR>", "\n11"],
    ["<C-c><C-\\>", "Quit\nready$"],
    ["echo $((5+7)); cat; echo done$?<CR>", "\n12"],
    ["<C-c><C-d>", "done0"],
    [leave, "still running"],
    ["yes<CR>"],
  );
  expect(session.output).not.toContain("secre");
  expect(session.exit.exitCode).toBe(0);
});

describe("spelling", () => {
  test.skipIf(!has("aspell"))("with the real aspell", async () => {
    const folder = scratchFolder({
      file: "recieve\n日本語のwrod, wrod, zzyx qqyx zzyx skipp tedit tedit's\n",
    });
    const session = startProgram(folder, ["--emacs", "file"], {
      ...SIZE,
      environment: { LANG: "en_US.UTF-8" },
    });
    await play(
      session,
      ["", "recieve"],
      ["<M-$>", "(0) receive"],
      ["0<M-$>", "receive is correct"],
      ["<M-x>ispell-buffer<CR>", "wrod:"],
      ["R<C-a><C-k>word<CR>", "zzyx:"],
      ["a", "qqyx:"],
      ["r<C-a><C-k>fine<CR>", "skipp:"],
      [" ", "tedit:"],
      ["i", "tedit's:"],
      ["q<C-x><C-s><C-x><C-c>"],
    );
    expect(readIn(folder, "file")).toBe(
      "receive\n日本語のword, word, zzyx fine zzyx skipp tedit tedit's\n",
    );
    expect(readIn(folder, ".aspell.en.pws")).toContain("\ntedit\n");
  });

  test.skipIf(!has("aspell"))("vi's keys find, correct and learn words", async () => {
    const folder = scratchFolder({ file: "日本語 good recieve zzyx qqyx wrod\n" });
    const session = startProgram(folder, ["file"], {
      ...SIZE,
      environment: { LANG: "en_US.UTF-8" },
    });
    await play(
      session,
      ["", "recieve"],
      [":set spell<CR>]s1z=", "good receive"],
      [":set ctrl-x=vim<CR>Oteh<C-x>s<C-y>!<Esc>", "the!"],
      ["dd", "good receive"],
      ["]szg]szG0]si!<Esc>", "!wrod"],
      ["0wzW$[s[si?<Esc>", "?good"],
      ["ZZ"],
    );
    expect(readIn(folder, ".aspell.en.pws")).toMatch(/\nzzyx\n$/);
  });

  test.each([
    ["nonesuch", "nonesuch cannot be run (no such file or folder)"],
    ["false", "false failed with status 1"],
  ])("a speller such as %s is reported", (program, message) => {
    const keys = `:set ispell-program-name=${program}<CR>:1ispell-region<CR>`;
    expect(
      runProgram(scratchFolder({ file: "word\n" }), ["--batch", "--keys", keys, "file"]).stderr,
    ).toContain(message);
  });
});

describe.skipIf(!has("git"))("as git's editor", () => {
  const environment = {
    GIT_EDITOR: `'${process.execPath}' '${PROGRAM}'`,
    GIT_AUTHOR_NAME: "A",
    GIT_COMMITTER_NAME: "A",
    EMAIL: "a@example.com",
    GIT_CONFIG_NOSYSTEM: "1",
  };
  const repository = () => {
    const folder = scratchFolder();
    const git = (...words) =>
      execFileSync("git", words, {
        cwd: folder,
        env: { PATH: process.env.PATH, HOME: folder, ...environment },
        encoding: "utf8",
      });
    git("init", "-q");
    for (const subject of ["one", "two", "three"])
      git("commit", "-q", "--allow-empty", "-m", subject);
    return {
      folder,
      git,
      subjects: () => git("log", "--format=%s"),
      run: (...words) => onTerminal(folder, ["git", ...words], { ...SIZE, environment }),
    };
  };

  test("a commit is made, and :cq gives one up", async () => {
    const { subjects, run } = repository();
    await play(
      run("commit", "--allow-empty"),
      ["", "COMMIT_EDITMSG"],
      ["i<C-j>Nihon <C-j><Esc>ZZ"],
    );
    const givenUp = run("commit", "--allow-empty");
    await play(givenUp, ["", "COMMIT_EDITMSG"], ["ino<Esc>:w|cq<CR>"]);
    expect([subjects(), givenUp.exit.exitCode]).toEqual(["日本\nthree\ntwo\none\n", 1]);
  });

  test("mergetool resolves a conflict in Shift_JIS", async () => {
    const { folder, git, run } = repository();
    const memo = (day) => iconv.encode(`議事録①\n会議は${day}曜日に行います。\n以上\n`, "cp932");
    const commit = (day) => {
      writeFileSync(join(folder, "memo"), memo(day));
      git("add", "memo");
      git("commit", "-qm", "memo");
    };
    commit("月");
    git("checkout", "-qb", "other");
    commit("火");
    git("checkout", "-q", "-");
    commit("金");
    expect(() => git("merge", "other")).toThrow();
    const files = '"$LOCAL" "$BASE" "$REMOTE" "$MERGED"';
    const tool = `${environment.GIT_EDITOR} -d ${files} -c '4wincmd w | wincmd J'`;
    git("config", "mergetool.tedit.cmd", tool);
    git("config", "mergetool.tedit.trustExitCode", "true");
    await play(run("mergetool", "--tool=tedit"), ["", "SMerge"], ["]c:diffget REMOTE<CR>:wqa<CR>"]);
    expect(readFileSync(join(folder, "memo"))).toEqual(memo("火"));
    expect(git("diff", "--name-only", "--diff-filter=U")).toBe("");
  });

  test("an interactive rebase reorders and rewords", async () => {
    const { subjects, run } = repository();
    await play(
      run("rebase", "-i", "HEAD~2"),
      ["", "git-rebase-todo"],
      ["ddpcwreword<Esc>:wq<CR>", "COMMIT_EDITMSG"],
      ["<C-z><C-e>!<C-x><C-s><C-x><C-c>"],
    );
    expect(subjects()).toBe("two!\nthree\none\n");
  });
});

test("crontab's file stays the same file", async () => {
  const folder = scratchFolder({ "crontab.Ab12": "# a\n" });
  const inode = () => statSync(join(folder, "crontab.Ab12")).ino;
  const before = inode();
  runProgram(folder, ["--batch", "--keys", "x:wq<CR>", "crontab.Ab12"]);
  await eventually(() =>
    expect([inode(), readIn(folder, "crontab.Ab12")]).toEqual([before, " a\n"]),
  );
});

test("recompile runs the last command again, and elvis's * goes to the next place", () => {
  const folder = scratchFolder({ a: "x\ny\n" });
  const keys =
    ":set dialect=elvis makeprg=echo<CR>:make! a:2: | tee -a log<CR>:recompile<CR>*x:wqa<CR>";
  expect([
    runProgram(folder, ["--batch", "--keys", keys]).stderr,
    readIn(folder, "log"),
    readIn(folder, "a"),
  ]).toEqual(["", "a:2:\na:2:\n", "x\n\n"]);
});
