import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { clamp } from "../../../../text/change.js";
import { eachLineChange, type LineChange } from "../../../../text/line-change.js";
import { LineSet } from "../../../../text/line-set.js";
import type { Pattern } from "../../../../text/pattern/compile.js";
import { matchBatches } from "../../../../text/pattern/search.js";
import { takeDelimitedPattern } from "../../../../text/pattern/vi-dialect.js";
import { Scanner } from "../../../../text/scanner.js";
import { firstNonBlank, goalColumn } from "../../editing/cursor.js";
import { reportLines } from "../../editing/line-edits.js";
import { recordJump } from "../../marks/marks.js";
import { startOfLine } from "../../options/index.js";
import { compilePattern, usePattern } from "../../search/patterns.js";
import type { ExCommand, ExContext, ExStatement } from "../command.js";
import { takeStatement } from "../parser.js";
import { runStatement } from "../run.js";
import { substituteCommands } from "./substitute.js";

function matchingLines({ text, first, last }: ExContext, pattern: Pattern): Uint32Array {
  const from = text.lineStart(first);
  const to = text.lineEnd(last);
  const matching = new Uint32Array(last - first + 1);
  let count = 0;
  for (const matches of matchBatches(text, pattern, from, to, { oncePerLine: true }))
    for (const match of matches) matching[count++] = text.lineAt(match.from);
  return matching.subarray(0, count);
}

function chosenLines(context: ExContext, pattern: Pattern, inverted: boolean): Uint32Array {
  const { first, last } = context;
  const matching = matchingLines(context, pattern);
  if (!inverted) return matching;
  const others = new Uint32Array(last - first + 1);
  let count = 0;
  for (let line = first, index = 0; line <= last; line++) {
    if (line === matching[index]) index++;
    else others[count++] = line;
  }
  return others.subarray(0, count);
}

async function onChosenLines(context: ExContext, inverted: boolean): Promise<void> {
  const { editor, buffer, run } = context;
  const input = new Scanner(context.argument);
  const delimiter =
    input.match(/[^\w\s\\"|]/uy)?.[0] ??
    fail("The pattern must stand between two punctuation marks");
  const source = usePattern(editor, takeDelimitedPattern(input, delimiter), "both");
  const statements = statementsIn(editor, input.rest.trim() ? input.rest : "p");

  const nested = run.inGlobal;
  const scope = nested ? { ...context, first: buffer.line, last: buffer.line } : context;
  const lines = chosenLines(scope, compilePattern(editor, source), inverted);
  if (lines.length === 0) {
    if (!nested)
      editor.echo.say(
        inverted ? `Every line has ${source.source}` : `Pattern not found: ${source.source}`,
      );
    return;
  }
  await runOnEachLine(context, lines, statements);
}

export function statementsIn(editor: Editor, line: string): ExStatement[] {
  const statements: ExStatement[] = [];
  for (const body = new Scanner(line); !body.done;) statements.push(takeStatement(editor, body));
  return statements;
}

/** Runs the statements on each of `lines` that is still there when its turn comes. */
export async function runOnEachLine(
  { editor, buffer, text, run }: ExContext,
  lines: Uint32Array,
  statements: readonly ExStatement[],
): Promise<void> {
  if (!run.inGlobal) recordJump(editor);
  const { lastLine } = text;
  const { version } = buffer.store;
  const { interrupts } = editor.keys;
  const pending = new LineSet<undefined>();
  for (let index = 0; index < lines.length; index++) pending.add(lines[index] ?? 0, undefined);
  const follow = (change: LineChange): void => pending.follow(change);
  const stopFollowing = buffer.store.onChange((changes) => eachLineChange(text, changes, follow));
  const goal = editor.get(startOfLine) ? undefined : goalColumn(editor);
  const inner = { ...run, inGlobal: true, printsBareAddress: false };
  try {
    for (
      let line;
      editor.buffer === buffer &&
      editor.keys.interrupts === interrupts &&
      (line = pending.takeFirst()) !== undefined;
    ) {
      buffer.point = text.lineStart(clamp(line, text.firstLine, text.lastLine));
      if (goal !== undefined) editor.window.goalColumn = goal;
      const pausing = editor.keys.allowInterrupt(1 - pending.size / lines.length);
      if (pausing) await pausing;
      for (const statement of statements) {
        const running = runStatement(editor, statement, inner);
        if (running) await running;
      }
    }
  } finally {
    stopFollowing();
  }
  const substitutes = statements.some(
    ({ command }) => command && substituteCommands.includes(command),
  );
  if (substitutes && buffer.store.version !== version)
    buffer.point = firstNonBlank(buffer, buffer.line);
  reportLines(
    editor,
    Math.abs(text.lastLine - lastLine),
    text.lastLine < lastLine ? "deleted" : "added",
  );
}

export const globalCommands: readonly ExCommand[] = [
  {
    spelling: "g[lobal]",
    doc: "Run a command on each line that matches a pattern; with !, on each other line.",
    range: "all",
    takesBang: true,
    argument: "line",
    execute: (context) => onChosenLines(context, context.bang),
  },
  {
    spelling: "v[global]",
    doc: "Run a command on each line that does not match a pattern.",
    range: "all",
    argument: "line",
    execute: (context) => onChosenLines(context, true),
  },
];
