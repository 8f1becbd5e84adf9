import type { EditBuffer } from "../../editor/buffer.js";
import { activeRegion } from "../../editor/editing/at-cursor.js";
import { edgesOf } from "../../editor/editing/rectangles.js";
import type { Editor } from "../../editor/editor.js";
import { keyTableHelp } from "../../editor/help-tables.js";
import { bindingIn } from "../../editor/input/keymap.js";
import { control } from "../../editor/input/keys.js";
import type { Conventions, KeySet } from "../../editor/key-set.js";
import { fillColumn } from "../../editor/mode-options.js";
import { activeKeymaps, addMinorMode } from "../../editor/modes.js";
import type { Highlight } from "../../editor/render/decorations.js";
import type { Window } from "../../editor/windows/window.js";
import type { Span } from "../../text/change.js";
import { stopRecording } from "./commands/control/macros.js";
import { noteAnswer } from "./commands/control/redoing.js";
import { expandWhileTyping } from "./commands/editing/abbrevs.js";
import { noteQuestion, startUndoStep } from "./commands/editing/undo.js";
import { emacsCommands } from "./commands/index.js";
import { noteGlobalMark } from "./commands/moving/marking.js";
import { isearchKeys } from "./isearch-keys.js";
import { globalKeys, minibufferKeys, rectangleKeys, wordCompletionKeys } from "./keymaps.js";
import { clockNote, MINOR_MODES } from "./minor-modes.js";
import * as options from "./options.js";
import { regionBlock } from "./rectangles.js";

const CONVENTIONS: Conventions = {
  finalBreakEndsLine: false,
  guardsReadOnlyText: true,
  escapeIsMeta: true,
  scrollsByLines: false,
  ringsOnFailure: true,
  interruptKey: control("g"),
  howToReread: "M-x revert-buffer",
  continuationMark: "\\",
  overflowMark: "",
  cutsNarrowWindows: true,
  historyKeepsCursor: true,
  emptyRowMark: "",
};

function regionHighlights(editor: Editor, { buffer }: Window, { from }: Span): Highlight[] {
  const face = "Visual";
  if (!buffer.region.isRectangle || editor.prompt)
    return [activeRegion(buffer) ?? []].flat().map((span) => ({ ...span, face }));
  const block = regionBlock(editor);
  const line = buffer.text.lineAt(from);
  const [left, right] = edgesOf(buffer, line, block);
  return line < block.firstLine || line > block.lastLine
    ? []
    : [{ from: left.to, to: right.to, face, beyondEnd: { from: block.left, to: block.right } }];
}

function describePosition({ buffer, point }: Window): string {
  const line = buffer.text.lineAt(point) - buffer.text.firstLine + 1;
  if (!buffer.get(options.showsColumn)) return buffer.get(options.showsLine) ? `L${line}` : "";
  return buffer.get(options.showsLine)
    ? `(${line},${buffer.columnAt(point)})`
    : `C${buffer.columnAt(point)}`;
}

function keySetOf(editor: Editor): KeySet {
  const macros = editor.keyboardMacro;
  return {
    name: "emacs",
    conventions: CONVENTIONS,
    promptKeymaps: [editor.keymap("minibuffer"), editor.keymap("global")],
    get label() {
      return macros.recording ? "Emacs Def" : "Emacs";
    },
    highlighters: () =>
      editor.windows.selected.buffer.region.active
        ? [(window, span) => regionHighlights(editor, window, span)]
        : [],
    describePosition,
    get cursorShape() {
      return editor.buffer.get(options.overwriting) ? "underline" : undefined;
    },
    select(anchor) {
      const { region } = editor.buffer;
      if (anchor !== undefined && region.mark !== anchor) region.push(anchor);
      region.active = anchor !== undefined;
    },
    restingKeys() {
      const { buffer } = editor;
      const keymaps = activeKeymaps(editor);
      return {
        bindingOf: (keys) => bindingIn(keymaps, keys),
        isWord: buffer.get(options.superword) ? buffer.syntax.isWordOrSymbol : buffer.syntax.isWord,
        overwrites: buffer.get(options.overwriting),
        fillColumn: buffer.get(options.autoFill) ? buffer.get(fillColumn) : 0,
      };
    },
    step: () =>
      editor.loop.dispatch([
        ...(editor.buffer.region.isRectangle ? [editor.keymap("rectangle")] : []),
        ...activeKeymaps(editor),
      ]),
  };
}

export function installEmacs(editor: Editor): void {
  editor.commands.add(...emacsCommands);
  editor.options.add(...Object.values(options));
  editor.keymap("global").bindAll(globalKeys);
  editor.keymap("minibuffer").bindAll(minibufferKeys);
  editor.keymap("minibuffer-word-completion").bindAll(wordCompletionKeys);
  editor.keymap("isearch").bindAll(isearchKeys);
  editor.keymap("rectangle").bindAll(rectangleKeys);
  const titled = {
    Emacs: "global",
    "Emacs prompts": "minibuffer",
    "Emacs incremental search": "isearch",
    "Emacs rectangles": "rectangle",
  };
  for (const [title, name] of Object.entries(titled))
    editor.helpTables.push(keyTableHelp(editor, title, editor.keymap(name)));
  for (const mode of MINOR_MODES) addMinorMode(editor, mode);
  editor.decorators.modeLineNotes.add(() => clockNote(editor));
  const keySet = keySetOf(editor);
  editor.keySets.add(keySet);

  const { hooks } = editor;
  hooks.beforeCommand.add((command) => {
    if (editor.keySet === keySet || editor.prompt) startUndoStep(editor, command);
  });
  hooks.answered.add((answer, by) => {
    if (by === "prompt") noteQuestion(editor);
    noteAnswer(editor, answer);
  });
  hooks.typing.add((typing) => {
    const { buffer, text } = typing;
    if (buffer.get(options.abbreviating) && !buffer.syntax.isWord(text.codePointAt(0) ?? 0))
      typing.abbrev = expandWhileTyping(editor);
  });
  hooks.failed.add(() => stopRecording(editor));
  const watchMarks = (buffer: EditBuffer): void =>
    void buffer.region.pushed.add((offset) => noteGlobalMark(editor, buffer, offset));
  editor.buffers.all.forEach(watchMarks);
  hooks.bufferCreated.add(watchMarks);
}
