/** The table for local editing, from the keymaps as they now are. */
import { PLAIN } from "../../display/style.js";
import type { Editor } from "../../editor/editor.js";
import {
  type LocalFunction,
  localFunctionOf,
  type RestingKeys,
} from "../../editor/input/local-keys.js";
import { colourColumns, cursorColumn, cursorLine } from "../../editor/render/options.js";
import type { Viewport } from "../../editor/windows/viewport.js";
import { LARGEST_ARGUMENT } from "./codes.js";
import { type Character, CHARACTERS, CONTROL, keysOf } from "./input.js";
import { FUNCTIONS, INSERTING, KeyTable, REPLACING } from "./key-table.js";

/** With a scroll margin, any of these may scroll the window. */
const VERTICAL: readonly LocalFunction[] = ["up", "down", "newline", "scrollUp", "scrollDown"];

function isAtRest({ keys, prompt, echo, standInField, loop, buffer, windows }: Editor): boolean {
  const { queue } = keys;
  const isInCommand =
    queue.typedInCommand > 0 || queue.peek(0) || keys.hasUnread || loop.history.transientKeymap;
  const isElsewhere = prompt ?? echo.standIn ?? standInField;
  const isShownOnce = windows.all.filter((window) => window.buffer === buffer).length === 1;
  const takesAscii = buffer.input?.passesOn(" ") ?? true;
  return (
    keys.waiting &&
    !isInCommand &&
    !isElsewhere &&
    isShownOnce &&
    takesAscii &&
    !buffer.readOnly &&
    !buffer.region.active
  );
}

function functionFor(
  editor: Editor,
  resting: RestingKeys,
  character: Character,
): LocalFunction | undefined {
  const keys = keysOf(character);
  const key = keys.at(-1) ?? "";
  const hasNoControlForm = character & CONTROL && key >= " " && key !== "\x7f";
  if (hasNoControlForm || editor.buffer.input?.passesOn(keys[0] ?? "") === false) return undefined;
  const binding = resting.bindingOf(keys);
  const command = typeof binding === "string" ? editor.commands.get(binding) : binding;
  return localFunctionOf(command?.local, editor, key);
}

/** Nothing at a time when the client is not to edit. `viewport` is the selected window's. */
export function liveTable(editor: Editor, viewport: Viewport): KeyTable | undefined {
  const resting = isAtRest(editor) ? editor.keySet.restingKeys?.() : undefined;
  const { area } = viewport.window;
  const margins = [
    area.column + viewport.gutter,
    area.row,
    0,
    editor.size.rows - area.row - area.rows,
  ];
  // The client knows nothing of folds, word wrap, or marks that follow the cursor.
  const isDecorated =
    !viewport.isPlain ||
    viewport.listMarks ||
    editor.get(cursorLine) ||
    editor.get(cursorColumn) ||
    editor.get(colourColumns) !== "" ||
    editor.faces.get("Normal") !== PLAIN;
  if (!resting || isDecorated || Math.max(...margins) > LARGEST_ARGUMENT) return undefined;
  const table = new KeyTable();
  const hasScrollMargin = viewport.margin > 0;
  for (let character = 0; character < CHARACTERS; character++) {
    const name = functionFor(editor, resting, character);
    if (name && !(hasScrollMargin && VERTICAL.includes(name)))
      table.functions[character] = FUNCTIONS[name];
  }
  table.separators = Array.from({ length: 0o200 }, (_, code) => !resting.isWord(code));
  table.mode = resting.overwrites ? REPLACING : INSERTING;
  table.margins = margins;
  table.fillColumn = Math.min(resting.fillColumn, CHARACTERS - 1);
  return table;
}
