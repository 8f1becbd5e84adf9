import type { Editor } from "../../../editor/editor.js";
import { fail, isExpected } from "../../../editor/errors.js";
import { foldEnd, foldStart, hasFolds } from "../../../editor/folding/folds.js";
import { offer, showOutput } from "../../../editor/prompt/questions.js";
import { whenHeld } from "../../../editor/remote-files.js";
import { refuseIfSecure } from "../../../editor/secure.js";
import { clamp } from "../../../text/change.js";
import { Scanner } from "../../../text/scanner.js";
import { goToLine } from "../editing/cursor.js";
import { recordJump } from "../marks/marks.js";
import { viOf } from "../state.js";
import { reachOf, resolveBufferRange, resolveRange, resolveTabRange } from "./address.js";

import { type ExCommand, type ExRun, type ExStatement, fullName, newRun } from "./command.js";
import { printedLine } from "./commands/show.js";
import { takeStatement } from "./parser.js";
import { exCommandNamed } from "./table.js";

function runOnLines(
  editor: Editor,
  statement: ExStatement,
  command: ExCommand,
  run: ExRun,
  lines: readonly number[],
): void | Promise<void> {
  const { buffer } = editor;
  const { text } = buffer;
  const { count, bang, register, argument, flags, inner } = statement;
  if (command.isUnsafe) refuseIfSecure(editor, `:${fullName(command)}`);
  const { firstLine, lastLine } = text;
  let last = lines[lines.length - 1] ?? (command.range === "all" ? lastLine : buffer.line);
  let first = lines[0] ?? (command.range === "all" ? firstLine : last);
  if (!command.range || command.range === "line" || command.range === "all") {
    if (first < -1 || last > lastLine + Number(command.allowsLineAfterLast === true))
      fail("The range lies outside the buffer");
    if (count !== undefined && command.range) {
      first = last;
      last = Math.min(last + count - 1, lastLine);
    }
    if (!command.allowsLineZero) {
      first = Math.max(first, firstLine);
      last = Math.max(last, firstLine);
    }
    if (
      !run.inGlobal &&
      command.range &&
      (lines.length > 1 || !command.ignoresFolds) &&
      hasFolds(editor.window)
    ) {
      if (first >= 0) first = foldStart(editor.window, first);
      if (last >= 0 && last <= lastLine) last = foldEnd(editor.window, last);
    }
  }
  const running = command.execute({
    editor,
    buffer,
    text,
    run,
    first,
    last,
    addressCount: lines.length,
    bang,
    register,
    count,
    argument,
    flags,
    inner,
  });
  if (flags === "" || command.flags !== "after") return running;
  return Promise.resolve(running).then(
    () => void run.output.push(printedLine(editor, editor.buffer.line, flags)),
  );
}

/** How many lines a statement may reach on from the cursor's. One that writes the buffer's own file needs none. */
function linesReached({ command, addresses, count = 0, argument }: ExStatement): number {
  const takesAll = command?.range === "all" && (addresses.length > 0 || argument !== "");
  return takesAll ? Infinity : reachOf(addresses) + count;
}

export function runStatement(
  editor: Editor,
  statement: ExStatement,
  run: ExRun,
): void | Promise<void> {
  const events = run.inGlobal ? undefined : viOf(editor).scripts?.events;
  return events
    ? events.around(statement, () => runHolding(editor, statement, run))
    : runHolding(editor, statement, run);
}

function runHolding(editor: Editor, statement: ExStatement, run: ExRun): void | Promise<void> {
  if (!editor.buffer.remote) return runHeld(editor, statement, run);
  const reach = statement.command ? statement.command.reach : "lines";
  return whenHeld(editor, { reaches: [reach], count: linesReached(statement) }, () =>
    runHeld(editor, statement, run),
  );
}

function runHeld(editor: Editor, statement: ExStatement, run: ExRun): void | Promise<void> {
  const { command } = statement;
  const { text } = editor.buffer;
  if (!command && run.printsBareAddress && statement.addresses.length > 0)
    return runStatement(editor, { ...statement, command: exCommandNamed(editor, "print") }, run);
  const resolve =
    command?.range === "buffers"
      ? resolveBufferRange
      : command?.range === "tabs"
        ? resolveTabRange
        : resolveRange;
  const lines =
    statement.addresses.length > 0 ? resolve(editor, statement.addresses).slice(-2) : [];
  const first = lines[0] ?? 0;
  const last = lines[1] ?? first;
  if (!command) {
    if (lines.length === 0) return;
    // As in Vim, an offset from a search stops at the first line.
    const isFound = statement.addresses.at(-1)?.address.some(({ kind }) => kind === "search");
    if (last < -1 && !isFound) fail("The range lies outside the buffer");

    if (!run.inGlobal) recordJump(editor);
    return goToLine(editor, clamp(last, text.firstLine, text.lastLine));
  }
  if (first <= last) return runOnLines(editor, statement, command, run, lines);
  if (run.inGlobal) fail("The range runs backward");
  return offer(editor, "The range runs backward. Swap it?").then((swaps) =>
    swaps
      ? runOnLines(editor, statement, command, run, [last, first])
      : fail("The range runs backward"),
  );
}

/** Each command is parsed only once the one before it has run. */
export async function runCommands(editor: Editor, line: string, run: ExRun): Promise<void> {
  let badSetting: Error | undefined;
  for (const input = new Scanner(line); !input.done;) {
    const statement = takeStatement(editor, input);
    try {
      await runStatement(editor, statement, run);
    } catch (error) {
      if (!run.keepsSetting || statement.command?.argument !== "option" || !isExpected(error))
        throw error;
      badSetting ??= error;
    }
  }
  if (badSetting) throw badSetting;
}

/** Runs a line of commands, and shows what they print. */
export async function runExLine(editor: Editor, line: string): Promise<void> {
  const run = newRun();
  await runCommands(editor, line, run);
  if (run.output.length > 0) await showOutput(editor, run.output);
}
