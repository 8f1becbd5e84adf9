import type { Binding } from "../../../editor/command.js";
import { modifiable } from "../../../editor/core-options.js";
import type { Editor } from "../../../editor/editor.js";
import { requireLength } from "../../../editor/errors.js";
import { revealCursor } from "../../../editor/folding/folds.js";
import type { Keymap } from "../../../editor/input/keymap.js";
import { control, type Key } from "../../../editor/input/keys.js";
import { sharedKeymaps } from "../../../editor/modes.js";
import { byGraphemesInLine } from "../../../text/motions/characters.js";
import { makeCursorReal, virtualCells } from "../editing/virtual.js";
import { revealFor } from "../folding/rules.js";
import { defineAction, type ViCommand, type ViContext } from "../grammar/declarations.js";
import { beforeTyping } from "../maps/expansion.js";
import { setLocalMark } from "../marks/marks.js";
import { controlX } from "../options/keys.js";
import { viOf, ViState } from "../state.js";

import type { InsertEdit } from "./edits.js";
import { Insertion } from "./insertion.js";
import { stayOffIndent } from "./line-breaks.js";

export interface InsertOptions {
  readonly replacing?: boolean;
  /** Whether replacing goes by cells, and not by characters. */
  readonly isVirtual?: boolean;
  /** How many times the text goes in. */
  readonly count?: number;
  /** Whether each further copy goes on a line of its own. */
  readonly onNewLines?: boolean;
  readonly autoIndented?: boolean;
  /** Removed text that stays on the screen until it has been typed over. */
  readonly overtyped?: string;
}

export const insertHere = defineAction({
  name: "insert",
  doc: "Insert before the cursor.",
  reach: "cursor",
  repeatable: true,
  run: (context) => insert(context, { count: context.count }),
});

function repeatEdits(insertion: Insertion, edits: readonly InsertEdit[], times: number): void {
  requireLength(times * Math.max(insertion.typed.length, edits.length));
  const isPlain = edits.every((edit) => edit.kind === "text" && !edit.literal);
  if (isPlain && times > 0)
    return insertion.apply({ kind: "text", text: insertion.typed.repeat(times) });
  for (let left = times; left > 0; left--) for (const edit of edits) insertion.apply(edit);
}

function noteTyping(vi: ViState, { typed, edits }: Insertion): void {
  vi.insertions.current = typed;
  vi.lastTyping = { typed, edits };
}

export const insertKeymaps = (editor: Editor, first: Key): Keymap<Binding>[] => [
  ...sharedKeymaps(editor, first),
  ...(first === control("x") && editor.get(controlX) === "vim"
    ? [editor.keymap("vi-insert-control-x")]
    : []),
  ...(viOf(editor).dialect.insert ?? [editor.keymap("vi-insert")]),
  editor.keymap("global"),
];

/** Stays in insert state until it is left; `.` supplies the edits instead of the keyboard. */
export async function runInsertion(
  context: ViContext,
  options: InsertOptions = {},
): Promise<Insertion> {
  const { editor, vi, window, buffer } = context;
  buffer.requireChangeable();
  if (vi.scripts)
    await vi.scripts.events.fire("InsertEnter", {
      variables: { insertmode: options.replacing ? "r" : "i" },
      keepsCursor: true,
    });
  let command: ViCommand = context.command;
  let { count = 1 } = options;
  const insertion: Insertion = new Insertion(
    window,
    options.replacing ?? false,
    () => noteTyping(vi, insertion),
    () => {
      command.insertion = insertion.edits;
      vi.changes.current = command = { binding: insertHere, operand: "", key: "i" };
    },
    () => editor.ring(),
  );
  insertion.autoIndented = options.autoIndented ?? false;
  insertion.isVirtual = options.isVirtual ?? false;
  insertion.overtyped = options.overtyped ?? "";
  const outer = { insertion: vi.insertion, visiting: vi.visiting };
  const keepsCell = !context.operator && /^[iR]$/.test(command.key) && virtualCells(editor) > 0;
  vi.insertion = insertion;
  vi.visiting = false;
  if (!keepsCell) window.goalColumn = undefined;

  try {
    if (command.isRepeat) {
      makeCursorReal(editor);
      for (const edit of command.insertion ?? []) insertion.apply(edit);
    } else {
      const typing = {
        before: () => insertion.typedOnLine,
        retract: (text: string) => insertion.retract(text),
      };
      const step = async (): Promise<void> => {
        // `C-o .` may repeat what has been typed so far.
        command.insertion = insertion.edits;
        if (!insertion.interrupted) revealCursor(window);
        else revealFor(editor, "insert");
        if (vi.offeredCompletion) await vi.offeredCompletion();
        const resting = vi.scripts?.events.atRest();
        if (resting) await resting;
        editor.keys.startCommand();
        const expanding = beforeTyping(editor, "i", typing);
        if (expanding) await expanding;
        const { queue } = editor.keys;
        const followsTypedMap = queue.typedInCommand > 0;
        await editor.loop.dispatch((first) => {
          // A move ends the undo step only once a key is typed, so a macro or a map stays one step.
          if (insertion.interrupted && (followsTypedMap || queue.lastWasTyped))
            buffer.undo.boundary();
          return insertKeymaps(editor, first);
        });
        insertion.noticeInterruption();
        if (insertion.interrupted) count = 1;
      };
      const isElsewhere = (): boolean =>
        editor.window !== window || window.buffer !== buffer || editor.keySet.name !== "vi";
      await editor.loop.repeat(step, () => insertion.ended !== undefined || isElsewhere());
    }
    const edits = (command.insertion = [...insertion.edits]);
    if (insertion.ended === "superseded") return insertion;
    if (edits.length > 0 || !insertion.interrupted) noteTyping(vi, insertion);
    if (insertion.ended !== "abruptly") {
      repeatEdits(insertion, options.onNewLines ? [{ kind: "break" }, ...edits] : edits, count - 1);
    }
    const { autoIndented } = insertion;
    insertion.dropUnusedIndent();
    if (autoIndented) stayOffIndent(buffer);
  } finally {
    vi.insertion = outer.insertion;
    vi.visiting = outer.visiting;
  }
  setLocalMark(buffer, "[", insertion.start);
  setLocalMark(buffer, "]", buffer.point);
  setLocalMark(buffer, "^", buffer.point);
  return insertion;
}

/** Typing goes on in the window or buffer that `C-o` or the mouse has led to. */
async function carryOn(context: ViContext, replacing: boolean): Promise<void> {
  const { window, buffer } = context.editor;
  if (buffer.readOnly || !buffer.get(modifiable)) return;
  const command = (context.vi.changes.current = { binding: insertHere, operand: "", key: "i" });
  return insert(
    { ...context, window, buffer, text: buffer.text, command, count: 1 },
    { replacing },
  );
}

export async function insert(context: ViContext, options?: InsertOptions): Promise<void> {
  const { editor, window, buffer, text, vi } = context;
  const { ended, replacing } = await runInsertion(context, options);
  const isElsewhere = editor.window !== window || editor.buffer !== buffer;
  if (isElsewhere && !ended && editor.keySet.name === "vi") return carryOn(context, replacing);
  // Emacs state carries on from where typing ended.
  if (editor.buffer !== buffer || editor.keySet.name !== "vi" || ended === "superseded") return;
  buffer.point = byGraphemesInLine(text, buffer.point, -1).offset;
  window.goalColumn = undefined;
  if (vi.insertion && !context.command.isRepeat) vi.insertion.ended = "superseded";
  if (vi.scripts && ended !== "abruptly") await vi.scripts.events.fire("InsertLeave");
}
