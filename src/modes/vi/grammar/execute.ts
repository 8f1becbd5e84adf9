import type { Command } from "../../../editor/command.js";
import type { Editor } from "../../../editor/editor.js";
import { fail, Quit } from "../../../editor/errors.js";
import { whenHeld } from "../../../editor/remote-files.js";
import { settledViewport } from "../../../editor/windows/viewport.js";
import { previousGrapheme } from "../../../text/graphemes.js";
import { byGraphemesInLine } from "../../../text/motions/characters.js";
import { restCursor } from "../editing/cursor.js";
import { fillAutomatically } from "../editing/filling.js";
import { endSelection, type Selection } from "../editing/selection.js";
import { makeCursorReal, virtualCells } from "../editing/virtual.js";
import { revealFor, selectWholeFolds } from "../folding/rules.js";
import { readMapped } from "../maps/expansion.js";
import { recordJump, settleJump } from "../marks/marks.js";
import * as options from "../options/index.js";
import { viOf, type ViState } from "../state.js";
import type { Motion, Operator, Target, TextObject, ViCommand, ViContext } from "./declarations.js";
import { takeSelection, targetRange } from "./operator-range.js";
import { readCommand } from "./parser.js";

export function contextOf(
  editor: Editor,
  command: ViCommand,
  operand = command.operand,
  operator?: Operator,
): ViContext {
  const { window, buffer } = editor;
  const count = command.count ?? 1;
  return {
    editor,
    vi: viOf(editor),
    window,
    buffer,
    text: buffer.text,
    command,
    count,
    operand,
    operator,
  };
}

function arrive(context: ViContext, motion: Motion, origin: number, target: Target): void {
  const { editor, buffer } = context;
  // A mark may have led to another buffer, and then it has recorded the jump itself.
  if (motion.jumps && editor.buffer === buffer) recordJump(editor, origin);
  editor.buffer.point = target.offset;
  editor.window.goalColumn = target.goal;
  // An exclusive selection has to pass the character that such a motion takes in.
  if (
    target.kind === "inclusive" &&
    target.offset >= Math.max(context.vi.selection?.anchor ?? Infinity, origin) &&
    editor.get(options.selection) === "exclusive"
  )
    editor.buffer.point = byGraphemesInLine(context.text, target.offset, 1).offset;
  const kind = motion.foldOpenKind ?? (motion.jumps ? "jump" : undefined);
  if (kind !== "mark" || target.offset !== origin) revealFor(editor, kind);
  if (target.fellShort) fail();
}

async function extendSelection(
  context: ViContext,
  object: TextObject,
  selection: Selection,
): Promise<void> {
  const { editor, buffer, text, count } = context;
  const { point } = buffer;
  const anchor = selection.anchor === point ? undefined : selection.anchor;
  if (object.jumps && anchor === undefined) recordJump(editor);
  editor.window.goalColumn = undefined;
  const extent =
    (await object.select(context, { cursor: point, count, anchor, selected: selection.shape })) ??
    fail();
  const keepsEnd =
    extent.linewise || editor.get(options.selection) === "exclusive" || extent.to === extent.from;
  const last = keepsEnd ? extent.to : previousGrapheme(text, extent.to);
  const backward =
    extent.backward ??
    (anchor !== undefined &&
      anchor > point &&
      last <= anchor &&
      extent.from <= point &&
      (!extent.linewise || text.lineAt(anchor) > text.lineAt(point)));
  const spansLines = anchor !== undefined && text.lineAt(anchor) !== text.lineAt(point);
  const [first, end] = backward ? [last, extent.from] : [extent.from, last];
  if (!extent.linewise || text.lineAt(first) !== text.lineAt(selection.anchor))
    selection.anchor = first;
  buffer.point = extent.cursor ?? end;
  if (extent.linewise) selection.shape = spansLines ? selection.shape : "lines";
  else if (selection.shape === "lines" || !object.keepsBlock) selection.shape = "characters";
}

/** A repeat takes the place of what it repeats. */
function noteChange({ changes }: ViState, command: ViCommand): void {
  if (command.isRepeat && changes.current)
    Object.assign(changes.current, { count: command.count, register: command.register });
  else changes.current = command;
}

async function operate(editor: Editor, command: ViCommand, operator: Operator): Promise<void> {
  const { target } = command;
  const context = contextOf(editor, command);
  const { buffer, vi, window } = context;
  const isInLine =
    target?.binding.kind === "motion" &&
    !target.binding.jumps &&
    target.binding.foldOpenKind === "hor";
  if (isInLine && operator.effect !== "yank")
    makeCursorReal(editor, { pads: operator.effect === "change", takesCell: true });
  const cells = target && virtualCells(editor);
  const found = target
    ? targetRange(contextOf(editor, command, target.operand, operator), target)
    : takeSelection(context, operator);
  const range = found instanceof Promise ? await found : found;
  vi.given.awaitsMotion = false;
  if (operator.effect && operator.effect !== "shift") vi.given.operator = operator.effect.charAt(0);
  if (operator.repeatable) noteChange(vi, command);
  buffer.point = range.start;
  window.goalColumn = undefined;
  const { version } = buffer.store;
  try {
    await operator.apply(context, range);
    if (cells && buffer.point === range.origin) window.goalColumn = buffer.column + cells;
    if (range.isVirtual && operator.effect === "yank") window.goalColumn = range.left;
    if (operator.effect === "delete") fillAutomatically(window, false);
  } catch (error) {
    // A change that was cancelled before it began is none to repeat.
    if (error instanceof Quit && buffer.store.version === version) vi.changes.drop(command);
    throw error;
  }
}

async function runNamed(editor: Editor, command: ViCommand, named: Command): Promise<void> {
  const { count, key, isRepeat } = command;
  const { store } = editor.buffer;
  const { version } = store;
  const { selection } = viOf(editor);
  if (!named.isExtension) endSelection(editor);
  await editor.loop.execute(
    named,
    key,
    count === undefined ? undefined : { value: count, form: "number" },
    isRepeat,
  );
  if (viOf(editor).selection === selection) endSelection(editor);
  if (named.isExtension && store.version !== version) noteChange(viOf(editor), command);
}

export function execute(editor: Editor, command: ViCommand): void | Promise<void> {
  const { binding } = command;
  if (binding.kind === "command") {
    return runNamed(editor, command, binding);
  }
  editor.loop.history.begin(binding.name);
  editor.hooks.commandBegun.run(binding.name);
  if (!editor.buffer.remote) return perform(editor, command, binding);
  const reaches = command.target ? [binding.reach, command.target.binding.reach] : [binding.reach];
  const count = command.count ?? command.selectionSize?.lines;
  return whenHeld(editor, { reaches, count }, () => perform(editor, command, binding));
}

async function perform(
  editor: Editor,
  command: ViCommand,
  binding: Exclude<ViCommand["binding"], Command>,
): Promise<void> {
  const vi = viOf(editor);
  const context = contextOf(editor, command);
  vi.given.count = command.count;
  vi.given.register = command.register;
  switch (binding.kind) {
    case "motion": {
      if (binding.prepare) await binding.prepare(context);
      const origin = context.buffer.point;
      const target = binding.move(context);
      return arrive(context, binding, origin, target instanceof Promise ? await target : target);
    }
    case "object":
      return extendSelection(context, binding, vi.selection ?? fail());
    case "operator":
      return operate(editor, command, binding);
    case "action": {
      if (binding.repeatable) noteChange(vi, command);
      try {
        return await binding.run(context);
      } catch (error) {
        if (binding.repeatable !== "always") vi.changes.drop(command);
        throw error;
      }
    }
  }
}

function resumeSelectState(selection: Selection): void {
  const { returnsToSelect: when } = selection;
  if (when === "next") selection.returnsToSelect = "now";
  else if (when === "now" || when?.keysLeft === 0)
    Object.assign(selection, { isReplacedByTyping: true, returnsToSelect: undefined });
}

/** Reads and runs one command of command state or visual state. */
export async function runNextCommand(editor: Editor): Promise<void> {
  const vi = viOf(editor);
  const resting = vi.scripts?.events.atRest();
  if (resting) await resting;
  vi.given.count = vi.given.register = undefined;
  vi.given.awaitsMotion = false;
  editor.keys.startCommand();
  const { queue } = editor.keys;
  const typedBefore = queue.typedInCommand;
  const first = await readMapped(
    editor,
    vi.selection ? (vi.selection.isReplacedByTyping ? "s" : "v") : "n",
  );
  // All that a macro or a map does is one undo step.
  if (queue.lastWasTyped || queue.typedInCommand > typedBefore) editor.buffers.closeUndoSteps();
  try {
    await execute(editor, await readCommand(editor, first));
    if (vi.silentReplay && !editor.echo.isComplaining) editor.echo.message = undefined;
  } finally {
    if (vi.silentReplay?.finished) vi.silentReplay = undefined;
    if (vi.selection && vi.selection.buffer !== editor.buffer) endSelection(editor);
    if (editor.keySet.name === "vi" && !vi.visiting) restCursor(editor);
    settleJump(editor.buffer);
    if (vi.selection?.returnsToSelect) resumeSelectState(vi.selection);
    if (vi.selection && !queue.replaying) selectWholeFolds(editor);
    // Keys that arrive together, as over a slow link, scroll the window as they would one by one.
    if (queue.typedCount > 0 && !queue.replaying) settledViewport(editor);
  }
}
