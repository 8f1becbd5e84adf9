// Options whose effect no recorded case shows. Each row gives what is seen without the setting, and with it.
import { expect, test, vi } from "vitest";
import { editing } from "../support/editor.js";

const text = (session) => session.text;
const message = (session) => session.message ?? "";
const modeLine = (session) => session.lines.at(-2);
const cursorRow = ({ screen }) => screen.frame.cursor.row;
const after = (ms, look) => (session) => (session.clock.advance(ms), look(session));
const has = (part, look) => (session) => look(session).includes(part);
const screenText = (session) => session.lines.join("\n");
const file = (name) => (session) => session.read(name);
const LINES = `‸${Array.from({ length: 60 }, (_, line) => `${line}\n`).join("")}`;

const [programs, connections, notices] = [[], [], []];
const lastProgram = () => programs.at(-1).join(" ");
const host = {
  startChild: ({ program, words }) => (
    programs.push([program, ...words]),
    { write() {}, endInput() {}, signal() {} }
  ),
  runProgram: ({ words }) => (
    programs.push(words),
    { result: Promise.resolve({ status: 0, output: Buffer.alloc(0) }) }
  ),
  connect: () => ({ write() {}, close: () => connections.push("closed") }),
};
const files = {
  other: "x\n",
  "lib/hello.js": "export default (editor) => editor.buffer.insert('hi');",
  "/more": "かんじ /監事/\n",
};

test.each([
  ["bomb", "‸a\n", ":w<CR>", file("file"), "a\n", "\ufeffa\n"],
  ["ttimeoutlen=70", "‸", "", ({ editor }) => editor.escapeWaitMs, 20, 70],
  ["nocursorshape", "‸", "i", ({ screen }) => screen.frame.cursorShape, "bar", undefined],
  ["trim-trailing-whitespace", "‸a \n", ":w<CR>", file("file"), "a \n", "a\n"],
  [
    "autosplit",
    "‸a\n",
    ":args file other<CR>:n<CR>",
    ({ editor }) => editor.windows.all.length,
    1,
    2,
  ],
  ["sentencegap=2", "‸A. B.  C.", ")", text, "A. ‸B.  C.", "A. B.  ‸C."],
  ["noshowmode", "‸", "i", has("INSERT", modeLine), true, false],
  ["splitbelow", "‸a", ":sp<CR>", (session) => cursorRow(session) > 0, false, true],
  ["writeany", "‸a\n", ":w other<CR>", file("other"), "x\n", "a\n"],
  ["grepprg=rg\\ $*", "‸a\n", ":grep w<CR>", has("rg w", lastProgram), false, true],
  ["comment-start=/* comment-end=*/", "‸a", "<C-z><M-;>#<CR>", has("*/", text), false, true],
  [
    "noblink-matching-paren noshow-paren-mode",
    `(${"\n".repeat(60)}‸`,
    "<C-z>)",
    has("(", message),
    true,
    false,
  ],
  ["next-screen-context-lines=10", LINES, "<C-z><C-v>", (session) => session.lines[0], "20", "12"],
  ["goal-column=2", "‸abc\nabc", "<C-z><C-n>", text, "abc\n‸abc", "abc\nab‸c"],
  ["view-mode", "‸a", "<C-z>x", text, "x‸a", "‸a"],
  ["key-hint-delay=0", "‸", "<C-z><C-x>r", after(1000, has("rectangle", screenText)), true, false],
  ["compile-command=ninja", "‸", "<C-z><M-x>compile<CR>", has("ninja", screenText), false, true],
  ["load-path=~/lib", "‸", "<C-z><M-x>load-library<CR>hello<CR>", text, "‸", "hi‸"],
  [
    "skk-hint-start-char=~",
    "‸",
    ":set skk-hint<CR>i<C-j>Kousei~hosi <C-j>",
    has("恒星", text),
    false,
    true,
  ],
  [
    "skk-tankan-search-key=~",
    "‸",
    ":set skk-tankan<CR>i<C-j>Q1~ <C-j>",
    has("一", text),
    false,
    true,
  ],
  [
    "skk-server-timeout=50",
    "‸",
    ":set skk-server-host=here<CR>i<C-j>Nuru ",
    after(100, () => connections.splice(0).length),
    0,
    1,
  ],
  [
    "ispell-dictionary=en_GB",
    "‸word",
    ":set ispell-program-name=aspell<CR>:ispell-word<CR>",
    has("en_GB", lastProgram),
    false,
    true,
  ],
  [
    "nowarn",
    "‸a",
    "x:!ls<CR>",
    () => notices.at(-1),
    "[No write since the last change]",
    undefined,
  ],
  ["auto-save-interval=2", "‸abc", "xxx", ({ syncs }) => syncs.mock.calls.length, 0, 1],
  ["skk-dictionaries=/more", "‸", "i<C-j>Kanji <C-j>", text, "漢字‸\n", "監事‸\n"],
])("%s", async (setting, marked, keys, look, without, withIt) => {
  const outcomes = [];
  for (const before of ["", `:set ${setting}<CR>`]) {
    const session = await editing(marked, [], { files, host });
    session.screen.release = (notice) => notices.push(notice);
    session.syncs = vi.spyOn(session.fs, "fsync");
    await session.type(before);
    void session.type(keys);
    for (let turn = 0; turn < 60; turn++) await session.clock.yield();
    outcomes.push(look(session));
  }
  expect(outcomes).toEqual([without, withIt]);
});
