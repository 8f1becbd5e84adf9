import { commandsIn } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import type { HelpTable } from "../../editor/help-tables.js";
import { keysToNotation } from "../../editor/input/keys.js";
import { addMinorMode } from "../../editor/modes.js";
import { lazy } from "../../files/installation.js";
import { type ActionName, ACTIONS } from "../../skk/engine/actions.js";
import { KEY_TABLES } from "../../skk/engine/key-tables.js";
import { RomajiTable, standardRows } from "../../skk/romaji.js";
import { spellingsOf } from "../../skk/spellings.js";
import type { WordVariants } from "../../text/pattern/rewrite.js";
import * as commands from "./commands.js";
import { dictionariesOf } from "./dictionaries.js";
import { allOptions, options } from "./options.js";
import { parseOwnKeys } from "./own-keys.js";
import { Session } from "./session.js";
import { reporting } from "./storage.js";
import { tutorial } from "./tutorial.js";
import * as upkeep from "./upkeep.js";

const helpTableOf = (
  editor: Editor,
  state: string,
  standard: Readonly<Record<string, ActionName>>,
): HelpTable => ({
  title: `SKK, ${state} state`,
  entries() {
    const keys = { ...standard };
    const own = parseOwnKeys(editor.get(options.ownKeys));
    for (const [where, action] of typeof own === "string" ? [] : own)
      if (where.startsWith(`${state} `)) keys[where.slice(state.length + 1)] = action;
    return Object.entries(keys).map(([key, action]) => ({
      label: keysToNotation(key.startsWith("<S-") ? [key] : [...key]),
      name: `skk:${action}`,
      doc: ACTIONS[action].doc,
    }));
  },
});

export function installSkk(editor: Editor): void {
  editor.commands.add(...commandsIn(commands, upkeep), tutorial);
  editor.options.add(...allOptions);
  editor.keymap("global").bindAll([
    ["<C-x><C-j>", commands.toggle],
    ["<C-\\>", commands.toggle],
    ["<C-x>j", commands.toggleWithFilling],
    ["<M-Q>", commands.liftPreceding],
  ]);
  editor.keymap("isearch").bindAll([
    ["<C-x><C-j>", commands.toggle],
    ["<C-\\>", commands.toggle],
  ]);
  for (const name of ["vi-insert", "vi-prompt", "minibuffer"])
    editor.keymap(name).bindAll([["<C-j>", commands.switchOn]]);

  addMinorMode(editor, { option: options.byContext });
  for (const [state, keys] of Object.entries(KEY_TABLES))
    editor.helpTables.push(helpTableOf(editor, state, keys));

  let warned = false;
  editor.hooks.exiting.add(() => {
    // A dictionary that cannot be saved stops the first attempt to leave, but is no prison.
    if (warned) return;
    warned = true;
    dictionariesOf(editor).save();
  });
  for (const hook of [editor.hooks.ended, editor.hooks.dying])
    hook.add(() => reporting(editor, () => dictionariesOf(editor).save()));
  editor.hooks.inStepWithFile.add(
    (buffer, how) => how === "saved" && upkeep.noticeSaved(editor, buffer),
  );

  const table = lazy(() => new RomajiTable(standardRows()));
  const speller: WordVariants = (word) =>
    spellingsOf(word, table(), [dictionariesOf(editor).personal, ...dictionariesOf(editor).local]);
  editor.hooks.optionSet.add(
    () => (editor.wordVariants = editor.get(options.migemo) ? speller : undefined),
  );
}

/** Every buffer starts with SKK on. */
export function startWithSkk(editor: Editor): void {
  for (const buffer of editor.buffers.all) buffer.input = new Session(editor);
  editor.hooks.bufferCreated.add((buffer) => (buffer.input = new Session(editor)));
}
