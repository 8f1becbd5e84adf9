/** VIP and Viper, the vi emulations of GNU Emacs. */
import { characterClip } from "../../../editor/clips.js";
import { fail } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { control, ESC, keysToText } from "../../../editor/input/keys.js";
import { setOption } from "../../../editor/set-option.js";
import { asEx } from "../actions/as-ex.js";
import { playMacro } from "../actions/repeat.js";
import { placingKeys } from "../actions/scrolling.js";
import { fileStatus } from "../actions/session.js";
import { repeatableToggleUndo } from "../actions/undo.js";
import { writeRegister } from "../editing/registers.js";
import {
  type Action,
  defineAction,
  defineOperator,
  type Operator,
  type ViBinding,
} from "../grammar/declarations.js";
import { readName } from "../grammar/operands.js";
import { oneCommand } from "../insert/keys.js";
import { insert } from "../insert/loop.js";
import { metaPrefix, oneViCommand } from "../keys/emacs-bridge.js";
import * as histories from "../keys/histories.js";
import { searchFor } from "../motions/search.js";
import { lowerCase, upperCase } from "../operators/case.js";
import { ignoreCase, magic } from "../options/index.js";
import type { Dialect } from "./dialect.js";

const onLinesAsRegion = (name: string, doc: string): Operator =>
  defineOperator({
    name: `${name}-over-motion`,
    doc,
    onLines: true,
    apply({ editor, buffer, text }, { firstLine, lastLine }) {
      buffer.region.push(Math.min(text.lineEnd(lastLine) + 1, text.end));
      buffer.point = text.lineStart(firstLine);
      return editor.loop.call(name);
    },
  });

const searchForText = defineOperator({
  name: "search-for-text",
  doc: "Search for the text that a motion passes over.",
  repeatable: false,
  apply({ editor, buffer }, range) {
    const content = buffer.read(range);
    buffer.point = searchFor(
      editor,
      editor.get(magic) ? content.replace(/[.*+?[^$\\]/g, "\\$&") : content,
      range.from,
    );
  },
});

const macros = defineAction({
  name: "viper-macro",
  doc: "@# starts recording and @c ends it into register c; @!c stores the last keyboard macro; otherwise @c plays.",
  async operand(editor) {
    const name = await readName(editor);
    return name === "!" ? name + (await readName(editor)) : name;
  },
  async run(context) {
    const { editor, operand } = context;
    const { keyboardMacro, loop } = editor;
    if (operand === "#") return loop.call("kmacro-start-macro");
    if (keyboardMacro.recording) await loop.call("kmacro-end-macro");
    else if (operand.length === 1) return playMacro.run(context);
    writeRegister(
      editor,
      operand.slice(-1),
      characterClip(keysToText(keyboardMacro.last ?? fail("No macro has been defined"))),
    );
  },
});

const showing = (what: string): Action => ({
  ...asEx(`show-${what}`, `Show one of the ${what}.`, ({ operand }) => `${what} ${operand}`),
  operand: readName,
});

const searchStyle = defineAction({
  name: "toggle-search-style",
  doc: "Switch whether searches ignore case; with a count of 2, whether they are literal.",
  run({ editor, count }) {
    const option = count === 2 ? magic : ignoreCase;
    setOption(editor, option, !editor.get(option));
    editor.echo.say(`${editor.get(option) ? "" : "no"}${option.name}`);
  },
});

const controlPrefix = (letter: string): Action =>
  defineAction({
    name: `emacs-prefix-${letter}`,
    doc: `Stand for C-${letter}; a capital after it is read as Control.`,
    operand: readName,
    run({ editor, operand }) {
      editor.keys.queue.putBack(/^[A-Z]$/.test(operand) ? control(operand) : operand);
      return editor.loop.dispatch([editor.keymap("global")], control(letter));
    },
  });

const openLineAtCursor = defineAction({
  name: "open-line",
  doc: "Break the line after the cursor, and insert before the break.",
  reach: "lines",
  repeatable: true,
  run(context) {
    context.buffer.replace(context.buffer.point, context.buffer.point, "\n");
    return insert(context);
  },
});

const commonKeys: KeyTable<ViBinding> = [
  ["u", repeatableToggleUndo],
  ["Q", "query-replace"],
  ["v", "find-file"],
  ["V", "find-file-other-window"],
  ["*", "kmacro-end-and-call-macro"],
  ["#c", lowerCase],
  ["#C", upperCase],
  [
    "#g",
    onLinesAsRegion("apply-macro-to-region-lines", "Run the last keyboard macro on each line."),
  ],
  ["#q", onLinesAsRegion("quote-region", "Put a string in front of each line.")],
  ["#s", onLinesAsRegion("ispell-region", "Check the spelling of the lines.")],
  ...placingKeys,
  ["<C-g>", "keyboard-quit"],
];

export const viper: Dialect = {
  commandKeys: [
    ...commonKeys,
    ["U", repeatableToggleUndo],
    ["<C-v>", "find-file-other-window"],
    ["@", macros],
    ...Array.from(
      "abcdefghijklmnopqrstuvwxyz",
      (letter) =>
        [`[${letter}`, asEx(`show-mark-${letter}`, "Show a mark.", `marks ${letter}`)] as const,
    ),
    ["]", showing("registers")],
    ["g", searchForText],
    ["<C-c><C-g>", fileStatus],
    ["<C-c>/", searchStyle],
    ["<C-c>\\", oneViCommand],
    [`<C-c>${ESC}p`, histories.previousChange],
    [`<C-c>${ESC}n`, histories.nextChange],
  ],
  onlyInsertKeys: "<C-h><C-w><C-u><C-v><C-t><C-d>",
  insertKeys: [
    ["<C-z>", oneCommand],
    [`<C-c>${ESC}p`, histories.previousInsertion],
    [`<C-c>${ESC}n`, histories.nextInsertion],
  ],
  options: { hidden: true },
  rules: {
    emacsPatterns: "always",
    optionNames: { ma: "magic" },
    mergesDeletes: true,
    marksCrossFiles: true,
    swapsWithMark: true,
    marksBufferEnds: true,
    paragraphsAreLines: true,
    viperPrompt: true,
    quit: "closes-buffer",
  },
};

export const vip: Dialect = {
  commandKeys: [
    ...commonKeys,
    ["R", "replace-string"],
    ["s", "switch-to-buffer"],
    ["S", "switch-to-buffer-other-window"],
    ["K", "kill-buffer"],
    ["g", fileStatus],
    ["<Space>", "scroll-up-command"],
    ["<CR>", "scroll-down-command"],
    ["C", controlPrefix("c")],
    ["X", controlPrefix("x")],
    ["<Esc>", metaPrefix],
    ["<C-a>", "move-beginning-of-line"],
    ["<C-n>", "other-window"],
    ["<C-o>", openLineAtCursor],
    ["<C-s>", "isearch-forward"],
    ["<C-r>", "isearch-backward"],
    ["<BS>", "delete-backward-char"],
    ["<C-k>", "kill-line"],
    ["<C-t>", "transpose-chars"],
    ["<C-v>", "scroll-up-command"],
    ["<C-w>", "kill-region"],
    ["<C-q>", "quoted-insert"],
    ["<Tab>", "indent-for-tab-command"],
    ["ZZ", "save-buffers-kill-terminal"],
  ],
  onlyInsertKeys: "<C-h><C-w>",
  insertKeys: [["<C-z>", metaPrefix]],
  options: { hidden: true, whichwrap: "h,l", magic: false },
  rules: { emacsPatterns: "toggled", change: "asks", marksBufferEnds: true },
};
