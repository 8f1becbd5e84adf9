import {
  type Binding,
  type Command,
  type CommandContext,
  defineCommand,
} from "../../../editor/command.js";
import type { Editor } from "../../../editor/editor.js";
import { shortPath } from "../../../editor/files/visiting.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { control, ESC } from "../../../editor/input/keys.js";
import * as shared from "../../../editor/prompt/commands.js";
import { previousGrapheme } from "../../../text/graphemes.js";
import { lineText, skipBackward } from "../../../text/lines.js";
import { bigWordAtCursor, nameAtCursor, wordAtCursor } from "../editing/at-cursor.js";
import { readRegisterName, replayKeysIn } from "../editing/expression-register.js";
import { readRegister } from "../editing/registers.js";
import { findOnPath } from "../editing/search-path.js";
import { readDigraph, readLiteral } from "../grammar/operands.js";
import { wordsOf } from "../options/settings.js";
import { viOf } from "../state.js";
import { metaPrefix } from "./emacs-bridge.js";
import { completeWildly } from "./wild-menu.js";

const atPrompt = (
  name: string,
  doc: string,
  run: (context: CommandContext) => void | Promise<void>,
): Command => defineCommand({ name: `vi-prompt-${name}`, doc, run });

const erase = atPrompt("erase", "Erase a character; on an empty line, cancel.", (context) => {
  const { editor, buffer } = context;
  if (buffer.text.end === 0) return shared.cancelPrompt.invoke(context);
  buffer.replace(previousGrapheme(buffer.text, buffer.point), buffer.point, "");
  editor.echo.message = undefined;
});

const eraseWord = atPrompt("erase-word", "Erase the word before the cursor.", ({ buffer }) => {
  const { text, point } = buffer;
  buffer.replace(
    wordsOf(buffer).runStart(previousGrapheme(text, skipBackward(text, point))),
    point,
    "",
  );
});

const insertRegister = atPrompt(
  "register",
  "Insert a register; with C-w, the word at the cursor, with C-a all between the blanks, with C-l the line, and with C-f or C-p the file's name.",
  async ({ editor, buffer }) => {
    let name = await readRegisterName(editor);
    if (name === "=" && replayKeysIn(editor, readRegister(editor, name).text)) return;
    // Nothing that is inserted here acts as a key, so the literal forms are the plain one.
    if (name === control("r") || name === control("o")) name = await readRegisterName(editor);
    const { buffer: shown } = editor.windows.selected;
    if (name === control("l")) return buffer.insert(lineText(shown.text, shown.line));
    if (name === control("f") || name === control("p")) {
      const file = nameAtCursor(editor);
      return buffer.insert(
        name === control("p") ? shortPath(editor, findOnPath(editor, file)) : file,
      );
    }
    const find = { [control("w")]: wordAtCursor, [control("a")]: bigWordAtCursor }[name];
    const text = find
      ? editor.windows.selected.buffer.read(find(editor))
      : readRegister(editor, name).text;
    buffer.insert(text.replace(/\n$/, ""));
  },
);

const keyName = atPrompt("key-name", "Insert the key's name, as for a map.", ({ buffer, key }) =>
  buffer.insert(key),
);

const literal = atPrompt("literal", "Insert the next key as it is.", async ({ editor, buffer }) =>
  buffer.insert(await readLiteral(editor)),
);

const completing = (name: string, step: number): Command =>
  atPrompt(name, "Put in one completion after another.", ({ editor, buffer }) => {
    const prompt = shared.activePrompt(editor);
    const { complete } = prompt.request;
    if (!complete || complete(prompt.answer).isText) return buffer.insert("\t");
    return completeWildly(editor, prompt, step);
  });

const recalling = (name: string, steps: number): Command =>
  atPrompt(name, "Bring back a line that starts as this one does.", ({ editor }) =>
    shared.stepHistory(editor, steps, true),
  );

/** Esc with p or n right behind it is Meta. Taken as two keys, it would put a register into the buffer. */
function historyStepAfterEscape({ keys: { queue }, host }: Editor): Command | undefined {
  const next = host.screen && queue.lastWasTyped ? queue.peek(0) : undefined;
  const step =
    typeof next === "object"
      ? { p: shared.previousHistory, n: shared.nextHistory }[next.key]
      : undefined;
  if (step) queue.take();
  return step;
}

const escape = atPrompt(
  "escape",
  "Cancel the line; in a macro or a map, run it.",
  ({ editor, buffer }) => {
    const { lastWasReplayed } = editor.keys.queue;
    const step = historyStepAfterEscape(editor);
    if (step) return editor.loop.call(step);
    // In ex mode there is no state to go back to, so Esc is a character.
    if (viOf(editor).inExMode && !editor.keys.queue.replaying) return buffer.insert(ESC);
    return editor.loop.call(lastWasReplayed ? shared.acceptPrompt : shared.cancelPrompt);
  },
);

export const escapeAccepting = atPrompt("escape-accepting", "Run the line.", ({ editor }) =>
  editor.loop.call(historyStepAfterEscape(editor) ?? shared.acceptPrompt),
);

export const promptKeys: KeyTable<Binding> = [
  ["<CR>", shared.acceptPrompt],
  ["<C-j>", shared.acceptPrompt],
  ["<Esc>", escape],
  ["<C-c>", shared.cancelPrompt],
  ["<C-g>", shared.cancelPrompt],
  ["<BS>", erase],
  ["<C-h>", erase],
  ["<C-w>", eraseWord],
  [
    "<C-u>",
    atPrompt("erase-line", "Erase up to the cursor.", ({ buffer }) =>
      buffer.replace(0, buffer.point, ""),
    ),
  ],
  ["<C-v>", literal],
  ["<C-q>", literal],
  ["<C-r>", insertRegister],
  [
    "<C-k>",
    atPrompt(
      "digraph",
      "Insert the character that the next two stand for.",
      async ({ editor, buffer }) => buffer.insert(await readDigraph(editor)),
    ),
  ],
  [
    "<C-]>",
    atPrompt("expand-abbreviation", "Expand an abbreviation, inserting nothing.", () => undefined),
  ],
  ["<C-b>", "move-beginning-of-line"],
  ["<Up>", recalling("older", 1)],
  ["<Down>", recalling("newer", -1)],
  ["<C-p>", shared.previousHistory],
  ["<C-n>", shared.nextHistory],
  ["<Tab>", completing("complete-next", 1)],
  ["<S-Tab>", completing("complete-previous", -1)],
  ["<C-d>", shared.showCompletions],
  ...Array.from({ length: 12 }, (_, index) => [`<F${index + 1}>`, keyName] as const),
  ["<C-\\>", metaPrefix],
];
