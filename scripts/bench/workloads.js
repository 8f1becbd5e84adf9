import { editing, peakMegabytes } from "./session.js";
import {
  BOTTOM,
  DONE,
  echoDelays,
  ledger,
  ledgerBytes,
  LINES_PER_MB,
  quantile,
  TOP,
} from "./texts.js";
import { LOOPS, VIMRC } from "./vimrc.js";
import { inRoot } from "../project.js";

const ready = (command, text, use, options) =>
  editing(
    command,
    text,
    async (session) => {
      await session.sees(TOP);
      await session.settle();
      return use(session);
    },
    options,
  );

async function keyDelay(session, lines, share) {
  await session.type([`${lines >> 1}G`, "w", "i"], 200);
  return quantile(await echoDelays(session, 240), share);
}

const typing = (lines, share) => (command, scale) =>
  ready(command, ledgerBytes(lines * scale), (session) => keyDelay(session, lines * scale, share));

const FUNCTION = `/** The sum of the items that are "paid". */
export function total(items, limit = 100) {
  let sum = 0;
  for (const { price, state } of items) {
    if (state === "paid" && price < limit) sum += price; // yen
  }
  return sum;
}

const answer = total([{ price: 42, state: "paid" }]);
`;

const typingInSource = (name) => (command) =>
  ready(
    command,
    `// ${TOP}\n${FUNCTION.repeat(1000)}`,
    (session) => keyDelay(session, 10_012, 0.5),
    { name },
  );

const TOOLS = inRoot("node_modules", ".bin");
const NEOVIM_START = `:syntax on | lua vim.lsp.buf_attach_client(0, vim.lsp.start_client({ cmd = { "typescript-language-server", "--stdio" }, root_dir = vim.fn.getcwd() }))\r`;
const PROGRAM = `// ${TOP}\nexport const wrong: number = "";\n${Array.from({ length: 1818 }, (_, index) => FUNCTION.replace(/total|answer/g, `$&${index}`)).join("\n")}`;

/** In 20,000 lines of TypeScript, once the server has reported the error in them; or in the same lines as plain text. */
const typingInProgram = (hasServer) => (command) =>
  ready(
    command,
    PROGRAM,
    async (session) => {
      if (hasServer)
        await session.time(
          command[0] === "nvim" ? `:set ft=typescript\r${NEOVIM_START}` : ":lsp start\r",
          "assignable",
        );
      return keyDelay(session, 20_014, 0.5);
    },
    {
      name: hasServer ? "source.ts" : "source.txt",
      environment: { PATH: `${TOOLS}:${process.env.PATH}` },
    },
  );

/** Times `keys`, and checks what is saved afterwards against `expected`. */
const changing =
  (textOf, keys, expected, setUp = []) =>
  (command, scale) => {
    const text = String(textOf(scale));
    return ready(command, text, async (session) => {
      await session.type(setUp);
      const ms = await session.time(`${keys(scale)}gg0i${DONE}`, DONE);
      await session.expectSaved(DONE + expected(text));
      return ms;
    });
  };

const wire = (strokes) => (command) =>
  ready(command, ledger(500), async (session) => {
    const before = session.bytes;
    await session.type(strokes);
    return session.bytes - before;
  });

const megabytes = (count) => (scale) => ledgerBytes(count * LINES_PER_MB * scale);
const times = (count, stroke) => Array(count).fill(stroke);
const PHRASE = [..."to be checked "];

const starting = (files) => (command) =>
  editing(command, ledger(100), async (session) => (await session.sees(TOP)) - session.started, {
    files,
  });

export const LOCAL_WORKLOADS = {
  start: { unit: "ms", keys: "emacs", measure: starting({}) },
  "start-no-vimrc": { unit: "ms", keys: "own", measure: starting({}) },
  "start-vimrc": { unit: "ms", keys: "own", measure: starting({ ".vimrc": VIMRC }) },
  "script-loops": {
    unit: "ms",
    keys: "vi",
    measure: (command) =>
      ready(
        command,
        ledger(100),
        (session) => session.time(":source loops.vim\r", "result 96511"),
        { files: { "loops.vim": LOOPS } },
      ),
  },
  "key-median": { unit: "ms", keys: "vi", measure: typing(100, 0.5) },

  "key-p90-100mb": { unit: "ms", keys: "vi", measure: typing(100 * LINES_PER_MB, 0.9) },
  "key-source-plain": { unit: "ms", keys: "own", measure: typingInSource("source.txt") },
  "key-source-coloured": { unit: "ms", keys: "own", measure: typingInSource("source.js") },
  "key-20k-plain": { unit: "ms", keys: "code", measure: typingInProgram(false) },
  "key-20k-server": { unit: "ms", keys: "code", measure: typingInProgram(true) },
  "first-screen-100mb": {
    unit: "ms",
    keys: "vi",
    measure: (command, scale) =>
      editing(
        command,
        megabytes(100)(scale),
        async (session) => (await session.sees(TOP)) - session.started,
      ),
  },
  "open-100mb": {
    unit: "ms",
    keys: "vi",
    measure: (command, scale) =>
      editing(
        command,
        megabytes(100)(scale),
        async (session) =>
          (await session.sees(TOP)) - session.started + (await session.time("G", BOTTOM)),
      ),
  },
  "memory-100mb": {
    unit: "MB",
    keys: "vi",
    measure: (command, scale) =>
      ready(command, megabytes(100)(scale), async (session) => {
        await session.time(`GI${DONE}`, DONE);
        return peakMegabytes(session.child.pid);
      }),
  },
  "search-100mb": {
    unit: "ms",
    keys: "vi",
    measure: (command, scale) =>
      ready(command, megabytes(100)(scale), (session) =>
        session.time("/clos\\w*-\\d\\{4}\r", BOTTOM),
      ),
  },
  "macro-15k": {
    unit: "ms",
    keys: "vi",
    measure: changing(
      megabytes(1),
      (scale) => `${LINES_PER_MB * scale - 2}@q`,
      (text) => text.replace(/^(?=.*\n.)/gm, "> "),
      [..."qqI> ", "\x1b", ..."jq"],
    ),
  },
  "long-line-5mb": {
    unit: "ms",
    keys: "vi",
    measure: changing(
      (scale) => `${TOP}${"[品番,17],".repeat(400_000 * scale)}\n`,
      () => "Ax\x1b0".repeat(3),
      (text) => text.replace("\n", "xxx\n"),
    ),
  },
  "wire-vi": {
    unit: "bytes",
    keys: "vi",
    measure: wire([
      ...times(70, "j"),
      ..."3wi",
      ...PHRASE,
      "\x1b",
      ..."kkO",
      ...PHRASE,
      "\x1b",
      ..."jdddwxxuu",
      "\x06",
      "\x15",
      ...times(8, "\x05"),
      ...times(45, "k"),
    ]),
  },
  "wire-emacs": {
    unit: "bytes",
    keys: "emacs",
    measure: wire([
      ...times(70, "\x0e"),
      "\x1bf",
      ...PHRASE,
      "\r",
      "\x10",
      ...times(4, "\x0b"),
      "\x19",
      ...times(6, "\x7f"),
      "\x16",
      ...times(45, "\x10"),
    ]),
  },
};
