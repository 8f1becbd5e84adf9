// Plays steps into the whole editor, and shrinks those that break something.
import iconv from "iconv-lite";
import { parseArguments } from "../../src/cli/arguments.js";
import { createEditor } from "../../src/cli/start-up.js";
import { fail, isExpected } from "../../src/editor/errors.js";
import { parseKeys, pasteKey } from "../../src/editor/input/keys.js";
import { Settings } from "../../src/editor/option.js";
import { renderScreen } from "../../src/editor/render/screen.js";
import { codecNamed } from "../../src/files/encodings/registry.js";
import { HOME, memoryFileSystem, processTable, TEST_DICTIONARY } from "../support/editor.js";
import { emulatedScreen, fakePrograms, hurriedClock } from "./fakes.js";
import { randomStart, stepMaker } from "./steps.js";
import { Watch } from "./watch.js";

/** Journals lie out of the way, or a random user may edit one. */
const ENVIRONMENT = { HOME, XDG_STATE_HOME: "/var/state" };
const KEYS_IN_A_RUN = 500;
const FRAMES_BETWEEN_FRESH_ONES = 7;
/** Counts multiply a text quickly, and a longer one only makes the run slow. */
const LONGEST_TEXT = 100_000;
const [TURNS_BEFORE_INTERRUPT, MOST_TURNS] = [10, 60];
const PLAIN_START = {
  flags: [],
  name: "file",
  text: "",
  encoding: "utf-8",
  lineEnd: "\n",
  strayBytes: [],
  size: [12, 40],
  term: "xterm-256color",
};

class Complaint extends Error {}

function bytesOf({ text, encoding, lineEnd, strayBytes }) {
  const codec = codecNamed(encoding);
  const mappable = Array.from(text.replaceAll("\n", lineEnd)).filter(
    (it) => !("unmappableAt" in codec.encode(it)),
  );
  const mark = /utf-(16|32)/.test(encoding) ? iconv.encode("\ufeff", encoding) : [];
  return Buffer.concat(
    [mark, codec.encode(mappable.join("")), strayBytes].map((bytes) => Buffer.from(bytes)),
  );
}

/** Setting an option makes redisplay forget all that it has kept. */
function isStale(editor) {
  if (editor.hasEnded) return false;
  const kept = renderScreen(editor).cells;
  Settings.version++;
  return renderScreen(editor).cells.some((cell, at) => cell !== kept[at]);
}

async function open(start) {
  const { flags, name, size, term, files } = start;
  const bytes = bytesOf(start);
  const fs = memoryFileSystem({
    "/dict": TEST_DICTIONARY,
    [name]: bytes,
    other: "other 他\n",
    "folder/a.txt": "a\n",
    tags: "the\tother\t/他/\n",
    ...files,
  });
  const [clock, screen] = [
    hurriedClock(),
    emulatedScreen({ rows: size[0], columns: size[1] }, term),
  ];
  const faults = [];
  const host = {
    ...fakePrograms(clock),
    ...{ fs, clock, screen, folder: HOME, environment: ENVIRONMENT, userId: fs.statSync(HOME).uid },
    processes: processTable().start(),
    onFailure: (_, error) => isExpected(error) || faults.push(error),
    onWarning: (message) =>
      message.startsWith("Internal error") &&
      faults.push(
        new Error(`${message}\n${editor.buffers.named("*Backtrace*")?.read({ from: 0, to: 900 })}`),
      ),
  };
  const editor = await createEditor(host, parseArguments([...flags, "--dict", "/dict", name]));
  editor.remoteFiles = () => fail("There is no other machine");
  editor.hooks.exiting.add(() => fail("The run goes on"));
  const watch = new Watch(editor, bytes, start.keepsFirstText);
  editor.run().catch((error) => faults.push(error));

  async function settle() {
    for (let turn = 0; turn <= MOST_TURNS; turn++) {
      await new Promise(setImmediate);
      if (faults.length > 0) throw faults[0];
      if (editor.keys.waiting || editor.hasEnded) return;
      clock.advance(100);
      if (turn >= TURNS_BEFORE_INTERRUPT) editor.keys.type([editor.conventions.interruptKey]);
    }
    throw new Complaint("the editor cannot be interrupted");
  }

  let frames = 0;
  async function after(action) {
    action();
    await settle();
    const difference = start.hasAnyCharacters ? screen.control() : screen.difference();
    const complaint = difference ? `the screen is wrong: ${difference}` : watch.afterKey();
    if (complaint) throw new Complaint(complaint);
    if (++frames % FRAMES_BETWEEN_FRESH_ONES === 0 && isStale(editor))
      throw new Complaint("a frame differs from one that is laid out afresh");
  }

  const events = {
    resize: (rows, columns) => (screen.resize(rows, columns), editor.refresh()),
    burst: (notation) => editor.keys.type(parseKeys(notation)),
    paste: (text) => editor.keys.type([pasteKey(text)]),
    mouse: (...what) => editor.keys.type([`<Mouse ${what.join(" ")}>`]),
    wait: (ms) => clock.advance(ms),
    change: () =>
      fs.existsSync(`${HOME}/${name}`) &&
      fs.statSync(`${HOME}/${name}`).isFile() &&
      fs.appendFileSync(`${HOME}/${name}`, "more\n"),
  };
  const session = {
    editor,
    keys: 0,
    get isOver() {
      return (
        editor.hasEnded ||
        editor.buffers.all.some(
          ({ store, isScratch }) => store.length > LONGEST_TEXT * (isScratch ? 3 : 1),
        )
      );
    },
    async take(step) {
      if (typeof step !== "string") return after(() => events[step[0]](...step.slice(1)));
      for (const key of parseKeys(step)) {
        if (session.isOver) return;
        session.keys++;
        await after(() => editor.keys.type([key]));
      }
    },
    finish() {
      const complaint = editor.hasEnded ? undefined : watch.atEnd();
      if (complaint) throw new Complaint(complaint);
    },
    dispose: screen.dispose,
  };
  await after(() => undefined);
  return session;
}

/** What a failure has in common with others of its cause. */
const kindOf = (error) =>
  error instanceof Complaint
    ? error.message.split(":")[0]
    : `${error.name} ${/at (?:async )?([\w.]+) /.exec(error.stack)?.[1]}`;

/** `stepsFor` gets the session. Gives the count of keys, and any failure. */
async function play(start, stepsFor) {
  let session;
  try {
    session = await open({ ...PLAIN_START, ...start });
    for (const step of stepsFor(session)) await session.take(step);
    session.finish();
    return { keys: session.keys };
  } catch (error) {
    const failure = {
      kind: kindOf(error),
      details: error instanceof Complaint ? error.message : error.stack,
    };
    return { keys: session?.keys ?? 0, failure };
  } finally {
    session?.dispose();
  }
}

export const playRow = async ({ steps, ...start }) => (await play(start, () => steps)).failure;

/** For input with any characters at all, on whose widths the emulator need not agree. */
export async function playOrThrow(row) {
  const failure = await playRow({ ...row, hasAnyCharacters: true });
  if (failure) throw new Error(`${failure.details}\n${JSON.stringify(row).slice(0, 600)}`);
}

/** Gives the run as a row too. */
export async function playSeed(seed) {
  const row = { ...randomStart(seed), steps: [] };
  const outcome = await play(row, function* (session) {
    const next = stepMaker(seed, session.editor);
    while (session.keys < KEYS_IN_A_RUN && !session.isOver) {
      row.steps.push(next());
      yield row.steps.at(-1);
    }
  });
  return { ...outcome, row };
}

async function fewest(items, fails) {
  let kept = items;
  for (let size = kept.length >> 1 || 1; size > 0; size >>= 1) {
    for (let at = kept.length - size; at > -size; at -= size) {
      const fewer = kept.toSpliced(Math.max(at, 0), size + Math.min(at, 0));
      if (fewer.length < kept.length && (await fails(fewer))) kept = fewer;
    }
  }
  return kept;
}

/** A small row that fails in the same way. */
export async function shrink(found, kind) {
  let row = found;
  const fails = async (changed) => (await playRow({ ...row, ...changed }))?.kind === kind;
  const withoutSteps = async (steps) =>
    (row = { ...row, steps: await fewest(steps, (fewer) => fails({ steps: fewer })) });
  await withoutSteps(row.steps);
  for (const [name, plain] of Object.entries(PLAIN_START))
    if (await fails({ [name]: plain })) row = { ...row, [name]: plain };
  const text = await fewest(Array.from(row.text), (fewer) => fails({ text: fewer.join("") }));
  row = { ...row, text: text.join("") };
  await withoutSteps(row.steps);
  await withoutSteps(
    row.steps.flatMap((step) =>
      typeof step === "string" ? (step.match(/<[\w-]+[^]?>|[^]/gu) ?? []) : [step],
    ),
  );
  const steps = row.steps.reduce(
    (all, step) =>
      typeof step === "string" && typeof all.at(-1) === "string"
        ? all.with(-1, all.at(-1) + step)
        : [...all, step],
    [],
  );
  const isPlain = ([name, value]) => JSON.stringify(PLAIN_START[name]) === JSON.stringify(value);
  return Object.fromEntries(Object.entries({ ...row, steps }).filter((entry) => !isPlain(entry)));
}
