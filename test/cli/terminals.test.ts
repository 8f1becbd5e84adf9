import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { dataPath } from "../../src/files/installation.js";
import { loadDescription } from "../../src/terminal/database.js";
import {
  eventually,
  onTerminal,
  PROGRAM,
  readIn,
  scratchFolder,
  startProgram,
} from "../support/program.js";

const LINES = Array.from({ length: 40 }, (_, index) => `line ${index + 1} of the text`);
const TEXT = `${LINES.join("\n")}\n`;

/** What is left of `output` without all that the description can have made. */
function unexplained(output, TERM) {
  const sources = [...loadDescription({ TERM }, dataPath("")).strings].flatMap(([name, source]) =>
    /^k|^u\d/.test(name) ? [] : source,
  );
  const lastCharacters = new Set(
    sources.flatMap((source) =>
      source
        .replace(/\$<.*?>|%;/g, "")
        .split("\x1b")
        .slice(1)
        .map((part) => part.replace(/[^!-~]/g, ""))
        .flatMap((part) => (part.startsWith("[") ? `[${part.at(-1)}` : part[0])),
    ),
  );
  const sent = Array.from(
    output.matchAll(/\x1b(?:\[[0-?]*[ -/]*([@-~])|(.))/g),
    ([, final, other]) => (final ? `[${final}` : other),
  );
  return [...new Set(sent)].filter((kind) => !lastCharacters.has(kind));
}

describe.each([
  "vt52",
  "vt100",
  "ansi",
  "linux",
  "screen",
  "tmux-256color",
  "xterm-256color",
  "xterm-direct",
])("TERM=%s", (TERM) => {
  test("editing works, with nothing that the description lacks", async () => {
    const folder = scratchFolder({ file: TEXT });
    const session = startProgram(folder, ["file"], {
      environment: { TERM },
      translate: TERM === "vt52" ? fromVt52 : undefined,
    });
    await session.shows("line 8 ");
    for (const [keys, shown] of [
      ["8j", "line 9 "],
      ["j", "line 10 "],
      ["kkdd", "line 11 "],
      ["wiX<Esc>", "line X9 "],
      // Right behind Esc, O and a letter would be a key of the keypad.
      ["0Onew<Esc>", "new"],
      ["<C-y>", "line 2 "],
      ["2Gdw", "2 of the text\nline 3"],
    ]) {
      session.type(keys);
      await session.shows(shown);
    }
    const edited = LINES.toSpliced(7, 2, "new", "line X9 of the text").with(1, "2 of the text");
    await eventually(() => expect(session.lines.slice(0, 8)).toEqual(edited.slice(1, 9)));
    session.type("ZZ");
    await session.ended;
    expect(readIn(folder, "file")).toBe(`${edited.join("\n")}\n`);
    // No description tells of the kitty keyboard protocol, so a terminal of xterm's kind is asked once.
    const questions = /^(?:xterm|screen|tmux)/.test(TERM) ? "\x1b[?u\x1b[>c\x1b[c" : "";
    expect(unexplained(session.output.replace(questions, ""), TERM)).toEqual([]);
  });
});

/** The emulator has no VT52 mode. */
function fromVt52(output) {
  const place = (character) => character.charCodeAt(0) - 31;
  return output.replace(/\x1b(?:Y(.)(.)|(.))/gs, (_, row, column, letter) => {
    if (row) return `\x1b[${place(row)};${place(column)}H`;
    return letter === "I" ? "\x1bM" : /[ABCDHJK]/.test(letter) ? `\x1b[${letter}` : "";
  });
}

test.each([
  ["ja_JP.eucJP", "euc-jp"],
  ["ja_JP.SJIS", "shift_jis"],
])("the locale %s sets the encoding of keys and screen", async (LANG, encoding) => {
  const folder = scratchFolder({ file: "日本ｶﾅ○😀.\n" });
  const session = startProgram(folder, ["file"], { environment: { LANG }, encoding });
  await eventually(() => expect(session.lines[0].replace(" ", "")).toBe("日本ｶﾅ○??."));
  for (const byte of iconv.encode("A表示\x1bZZ", encoding)) session.send(Buffer.of(byte));
  await session.ended;
  expect(readIn(folder, "file")).toBe("日本ｶﾅ○😀.表示\n");
});

test("a terminal that cannot address its cursor gets ex mode, and is told why", async () => {
  const folder = scratchFolder({ file: "one\ntwo \x1b[2J\n" });
  const session = startProgram(folder, ["file"], {
    environment: { TERM: "dumb" },
    rows: 24,
    columns: 100,
  });
  await session.shows('Terminal type "dumb" cannot address its cursor, so this is ex mode');
  session.send("2p\rvisual\r1a\rnew\r.\r1s/o/0/c\ry\r");
  await session.shows("two ^[[2J");
  await session.shows("This terminal cannot show a screen");
  session.send("wq\r");
  await session.ended;
  expect([readIn(folder, "file"), session.output.includes("\x1b")]).toEqual([
    "0ne\nnew\ntwo \x1b[2J\n",
    false,
  ]);
});

describe("interruption", () => {
  const RUNAWAY = `${"a".repeat(60)}!\n`;

  test.each([
    "for (;;);",
    "return (async () => { await 0; for (;;); })();",
    "return (async () => { await 0; for (let i = 0; ; i++) while (i < 0); })();",
    'return Promise.resolve().then(() => { do buffer.insert("x"); while (true); });',
    'for (;;) buffer.insert("x");',
    'for (;;) try { buffer.insert("x"); } catch {}',
  ])("an extension's %s", async (loop) => {
    const folder = scratchFolder({
      file: "text\n",
      "init.js": `import { writeFileSync } from "node:fs";
          export default (editor) =>
            editor.defineCommand({ name: "spin", doc: "Spin.", run({ buffer }) { writeFileSync("begun", ""); ${loop} } });`,
    });
    const session = startProgram(folder, ["-u", "init.js", "file"]);
    await session.shows("text");
    session.type(":spin<CR>");
    await eventually(() => readIn(folder, "begun"));
    // Code that catches the first stop is cut off at the next.
    const pressing = setInterval(() => session.type("<C-c>"), 300);
    await eventually(() => expect(session.output).toContain("Interrupted")).finally(() =>
      clearInterval(pressing),
    );
    session.type("u:wq<CR>");
    await session.ended;
    expect(readIn(folder, "file")).toBe("text\n");
  });

  test("a large file shows its start while it is read, and keys typed meanwhile wait", async () => {
    const folder = scratchFolder({ file: `first\n${"more text\n".repeat(2_000_000)}last\n` });
    const session = startProgram(folder, ["--vi", "file"]);
    await eventually(() => expect(session.output).toMatch(/first[^]*Reading/));
    session.type("Gx");
    await session.shows("\nast");
    session.type(":q!<CR>");
    await session.ended;
  });

  test.each([
    ["--vi", ":s/\\(a\\+\\)\\+$/x/<CR>", "Matching", "<C-c>", ":wq<CR>"],
    ["--emacs", "<M-x>re-search-forward<CR>\\(a+\\)+$<CR>", "Matching", "<C-g>", "<C-x><C-c>"],
    ["--vi", "qq$0@qq@q", "Working", "<C-c>", ":wq<CR>"],
    ["--vi", ":g/a/normal 99999999@a<CR>", "Working", "<C-c>", ":wq<CR>"],
    ["--vi", ":%!sleep 100<CR>", "Working", "<C-c>", ":wq<CR>"],
  ])("%s %s", async (keySet, keys, progress, interrupt, leave) => {
    const folder = scratchFolder({ file: RUNAWAY });
    // The shell stands for a program that has started the editor, and must live on.
    const session = onTerminal(folder, [
      "sh",
      "-c",
      '"$@"; echo "ended $?"',
      "sh",
      process.execPath,
      PROGRAM,
      keySet,
      "file",
    ]);
    await session.shows("aaa");
    session.type((keySet === "--vi" ? "qa$0q" : "") + keys);
    await session.shows(progress);
    session.type(interrupt);
    await session.shows("Interrupted");
    session.type(leave);
    await session.shows("ended 0");
    expect(readIn(folder, "file")).toBe(RUNAWAY);
  });

  test("a pattern too slow to highlight is not highlighted, and keys go on working", async () => {
    const session = startProgram(scratchFolder({ file: `aa\n${RUNAWAY}` }), [
      "--cmd",
      "set hls",
      "file",
    ]);
    await session.shows("aaa");
    session.type(":1s/\\(a\\+\\)\\+$/x/<CR>");
    await session.shows("x\n");
    session.type("Ayz<Esc>");
    await session.shows("xyz");
  });
});

test("frames are left out while the terminal takes no output, and the last one is drawn", async () => {
  const text = Array.from(
    { length: 6000 },
    (_, line) => `${String(Math.sin(line)).repeat(9)} #${line + 1}\n`,
  ).join("");
  const folder = scratchFolder({ file: text });
  const session = startProgram(folder, ["file"], { rows: 50, columns: 200 });
  await session.shows("#48");
  session.child.pause();
  for (let page = 1; page <= 100; page++) {
    session.type(`${page * 59}G:.w! seen<CR>`);
    await eventually(() => expect(readIn(folder, "seen")).toContain(`#${page * 59}\n`));
  }
  session.child.resume();
  await session.shows("#5900");
  expect(session.output.length).toBeLessThan(text.length / 3);
});
