import { type Command, defineCommand } from "../../../../editor/command.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail, Quit } from "../../../../editor/errors.js";
import { Keymap } from "../../../../editor/input/keymap.js";
import {
  BACKSPACE,
  control,
  describeKeys,
  type Key,
  keysToNotation,
  parseKeys,
  RETURN,
} from "../../../../editor/input/keys.js";
import { editAsText } from "../../../../editor/listings/editing.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import { askForKey, confirmInFull } from "../../../../editor/prompt/questions.js";
import { recursiveEdit } from "../../../../editor/recursive-edit.js";
import { formatNumber } from "../../../../text/numbers.js";
import { emacsOf } from "../../state.js";
import { lastMacro, runMacro } from "./macros.js";

/** Naming, binding and editing keyboard macros; their ring and their counter. */

const macroKeys = new WeakMap<Command, readonly Key[]>();

export function macroCommand(name: string, keys: readonly Key[]): Command {
  const doc = `Type the keyboard macro ${keysToNotation(keys)}.`;
  const command = defineCommand({
    name,
    doc,
    run: async ({ editor, count }) => void (await runMacro(editor, keys, count)),
  });
  macroKeys.set(command, keys);
  return command;
}

export const name = defineCommand({
  name: "kmacro-name-last-macro",
  aliases: ["name-last-kbd-macro"],
  doc: "Make the last keyboard macro a command of its own name.",
  reach: "cursor",
  parameters: [parameter.text("Name for the last macro")],
  run({ editor }, given) {
    const existing = editor.commands.get(given);
    if (!/^\S+$/.test(given)) fail("A command's name is one word");
    if (existing && !macroKeys.has(existing))
      fail(`${given} is a command already, and not a macro`);
    editor.commands.add(macroCommand(given, lastMacro(editor)));
  },
});

export const bind = defineCommand({
  name: "kmacro-bind-to-key",
  doc: "Bind the last keyboard macro to a key; a digit or a capital stands for C-x C-k and that.",
  reach: "cursor",
  parameters: [parameter.keySequence("Bind the last macro to")],
  async run({ editor }, { keys, binding }) {
    const command = macroCommand("keyboard-macro", lastMacro(editor));
    const isReserved = /^[0-9A-Z]$/.test(keys.join(""));
    if (keys[0] === control("g")) throw new Quit("Quit");
    if (
      binding &&
      !isReserved &&
      !(await confirmInFull(
        editor,
        `${describeKeys(keys)} runs ${editor.loop.resolve(binding).name}. Bind it anyway?`,
      ))
    )
      return;
    editor
      .keymap("global")
      .bind(isReserved ? [control("x"), control("k"), ...keys] : keys, command);
  },
});

export const edit = defineCommand({
  name: "kmacro-edit-macro",
  aliases: ["edit-kbd-macro", "edit-last-kbd-macro"],
  doc: "Edit the last keyboard macro as text.",
  reach: "cursor",
  run({ editor }) {
    const lines = keysToNotation(lastMacro(editor)).match(/.*?<CR>|.+/g) ?? [];
    const heading =
      ";; Keys are written <C-x>, <M-f>, <CR>, <Space>, <lt>. Blanks and line breaks count for nothing.";
    editAsText(editor, "*Edit Macro*", [heading, ...lines.map((line) => ` ${line}`)], (content) => {
      editor.keyboardMacro.last = parseKeys(content.replace(/^;;.*|[ \t\n]/gm, ""));
    });
  },
});

const cycling = (way: string, isBackward: boolean): Command =>
  defineCommand({
    name: `kmacro-cycle-ring-${way}`,
    reach: "cursor",
    doc: `Make the ${way} keyboard macro the last one; C-p and C-n then go on, and C-k runs it.`,
    run({ editor }) {
      const { ring } = emacsOf(editor).macros;
      const keys =
        (isBackward ? ring.shift() : ring.pop()) ?? fail("There is no other keyboard macro");
      ring[isBackward ? "push" : "unshift"](lastMacro(editor));
      editor.keyboardMacro.last = keys;
      editor.echo.say(`Macro: ${describeKeys(keys)}`);
      editor.loop.history.transientKeymap = new Keymap([
        ["<C-p>", "kmacro-cycle-ring-previous"],
        ["<C-n>", "kmacro-cycle-ring-next"],
        ["<C-k>", "kmacro-end-and-call-macro"],
      ]);
    },
  });

export const ring = [cycling("previous", true), cycling("next", false)];

const isInMacro = ({ keyboardMacro, keys }: Editor): boolean =>
  keyboardMacro.recording !== undefined || !keys.queue.lastWasTyped;

export const counter = [
  defineCommand({
    name: "kmacro-insert-counter",
    doc: "Insert the macro counter, and add N to it; with C-u, insert its previous value.",
    reach: "cursor",
    run({ editor, buffer, argument, count }) {
      const state = emacsOf(editor).macros;
      state.counter = state.firstCount ?? state.counter;
      state.firstCount = undefined;
      const repeats = argument?.form === "universal";
      buffer.insert(formatNumber(state.format, repeats ? state.previousCount : state.counter));
      if (!repeats) state.counter = (state.previousCount = state.counter) + count;
    },
  }),
  defineCommand({
    name: "kmacro-set-counter",
    doc: "Set the macro counter.",
    reach: "cursor",
    parameters: [parameter.number("Set the counter to")],
    run({ editor }, value) {
      emacsOf(editor).macros[isInMacro(editor) ? "counter" : "firstCount"] = value;
    },
  }),
  defineCommand({
    name: "kmacro-add-counter",
    doc: "Add to the macro counter.",
    reach: "cursor",
    parameters: [parameter.number("Add to the counter")],
    run({ editor }, value) {
      const state = emacsOf(editor).macros;
      state.counter = (state.previousCount = state.counter) + value;
    },
  }),
  defineCommand({
    name: "kmacro-set-format",
    doc: "Set how the macro counter is written, as in %03d.",
    reach: "cursor",
    parameters: [parameter.text("Format of the counter")],
    run({ editor }, format) {
      emacsOf(editor).macros.format = format || "%d";
    },
  }),
];

export const query = defineCommand({
  name: "kbd-macro-query",
  doc: "When the macro runs, ask here: y goes on, n skips the rest of this run, Enter stops, C-r edits first.",
  async run({ editor, argument }) {
    const { queue } = editor.keys;
    const replay = queue.lastWasTyped ? undefined : queue.latestReplay;
    if (!isInMacro(editor)) fail("No keyboard macro is being defined or run");
    if (argument) return queue.interrupting(() => recursiveEdit(editor));
    while (replay) {
      const key = await queue.interrupting(() =>
        askForKey(editor, "Go on with the macro? (y, n, Enter, C-r) "),
      );
      if (key === "y" || key === " ") return;
      if (key === "n" || key === BACKSPACE) return replay.skipRest();
      if ([RETURN, "q", control("g")].includes(key)) return queue.abandonReplays();
      if (key === control("r")) await queue.interrupting(() => recursiveEdit(editor));
    }
  },
});

export const insertDefinition = defineCommand({
  name: "insert-kbd-macro",
  doc: "Insert the JavaScript that defines a named macro, or by default the last one, for the init file.",
  parameters: [parameter.text("Insert the macro named (default the last)", "command")],
  run({ editor, buffer }, given) {
    const keys =
      given === ""
        ? lastMacro(editor)
        : (macroKeys.get(editor.loop.resolve(given)) ?? fail(`${given} is not a macro`));
    buffer.insert(
      `editor.defineMacro(${JSON.stringify(given || "last-kbd-macro")}, ${JSON.stringify(keysToNotation(keys))});\n`,
    );
  },
});
