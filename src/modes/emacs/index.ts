import type { EditBuffer } from "../../editor/buffer.js";
import { commandsIn } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import type { Conventions, Highlighter, KeySet } from "../../editor/key-set.js";
import { faces } from "../../editor/render/faces.js";
import { stopRecording } from "./commands/macros.js";
import { noteGlobalMark } from "./commands/marking.js";
import { isearchKeys } from "./commands/search.js";
import { startUndoStep } from "./commands/undo.js";
import { commandModules, globalKeys, minibufferKeys, wordCompletionKeys } from "./keymaps.js";
import * as options from "./options.js";
import { activeRegion } from "./parameters.js";

const CONVENTIONS: Conventions = {
  finalBreakEndsLine: false,
  guardsReadOnlyText: true,
  escapeIsMeta: true,
  scrollsByLines: false,
  ringsOnFailure: true,
  continuationMark: "\\",
  emptyRowMark: "",
};

const regionHighlights: Highlighter = ({ buffer }) => {
  const span = activeRegion(buffer);
  return span ? [{ ...span, style: faces.selection }] : [];
};

function keySetOf(editor: Editor): KeySet {
  const keymaps = [editor.keymap("global")];
  const macros = editor.keyboardMacro;
  return {
    name: "emacs",
    conventions: CONVENTIONS,
    promptKeymaps: [editor.keymap("minibuffer"), ...keymaps],
    get label() {
      return `Emacs${editor.get(options.overwriting) ? " Ovwrt" : ""}${editor.get(options.autoFill) ? " Fill" : ""}${macros.recording ? " Def" : ""}`;
    },
    highlights: regionHighlights,
    step: () => editor.loop.dispatch(keymaps),
  };
}

export function installEmacs(editor: Editor): void {
  editor.commands.add(...commandsIn(...commandModules));
  editor.options.add(...Object.values(options));
  editor.keymap("global").bindAll(globalKeys);
  editor.keymap("minibuffer").bindAll(minibufferKeys);
  editor.keymap("minibuffer-word-completion").bindAll(wordCompletionKeys);
  editor.keymap("isearch").bindAll(isearchKeys);
  const keySet = keySetOf(editor);
  editor.keySets.add(keySet);

  const { hooks } = editor;
  hooks.beforeCommand.add((command) => {
    if (editor.keySet === keySet || editor.prompt) startUndoStep(editor, command);
  });
  hooks.failed.add(() => stopRecording(editor));
  const watchMarks = (buffer: EditBuffer): void =>
    buffer.region.pushed.add((offset) => noteGlobalMark(editor, buffer, offset));
  editor.buffers.all.forEach(watchMarks);
  hooks.bufferCreated.add(watchMarks);
}
