import type { Editor } from "../../../editor/editor.js";
import { ask, type PromptRequest } from "../../../editor/prompt/prompt.js";
import { commandLineKeymap, exLineKeys } from "../keys/command-line.js";
import { completeExLine } from "./completion.js";

export const askForExLine = (
  editor: Editor,
  initial = "",
  more: Partial<PromptRequest> = {},
): Promise<string> =>
  ask(editor, {
    label: ":",
    initial,
    history: "ex",
    remembersCancelled: true,
    complete: (line) => completeExLine(editor, line),
    keymap: commandLineKeymap(editor, exLineKeys),
    ...more,
  });
