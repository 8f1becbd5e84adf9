import { commandsIn } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import { lazy } from "../../files/installation.js";
import { RomajiTable, standardRows } from "../../skk/romaji.js";
import { spellingsOf } from "../../skk/spellings.js";
import type { Speller } from "../../text/pattern/rewrite.js";
import * as commands from "./commands.js";
import { allOptions, options } from "./options.js";
import { Session } from "./session.js";
import { shelfOf } from "./shelf.js";
import { reporting } from "./storage.js";
import { tutorial } from "./tutorial.js";
import * as upkeep from "./upkeep.js";

export function installSkk(editor: Editor): void {
  editor.commands.add(...commandsIn(commands, upkeep), tutorial);
  editor.options.add(...allOptions);
  editor.keymap("global").bindAll([
    ["<C-x><C-j>", commands.toggle],
    ["<C-\\>", commands.toggle],
    ["<M-Q>", commands.liftPreceding],
  ]);
  editor.keymap("isearch").bindAll([
    ["<C-x><C-j>", commands.toggle],
    ["<C-\\>", commands.toggle],
  ]);
  for (const name of ["vi-insert", "vi-prompt", "minibuffer"])
    editor.keymap(name).bindAll([["<C-j>", commands.switchOn]]);

  let warned = false;
  editor.hooks.exiting.add(() => {
    // A dictionary that cannot be saved stops the first attempt to leave, but is no prison.
    if (warned) return;
    warned = true;
    shelfOf(editor).save();
  });
  for (const hook of [editor.hooks.ended, editor.hooks.dying])
    hook.add(() => reporting(editor, () => shelfOf(editor).save()));
  editor.hooks.inStepWithFile.add(
    (buffer, how) => how === "saved" && upkeep.noticeSaved(editor, buffer),
  );

  const table = lazy(() => new RomajiTable(standardRows()));
  const speller: Speller = (word) =>
    spellingsOf(word, table(), [shelfOf(editor).personal, ...shelfOf(editor).local]);
  editor.hooks.optionSet.add(
    () => (editor.speller = editor.get(options.migemo) ? speller : undefined),
  );
}

/** Every buffer starts with SKK on. */
export function startWithSkk(editor: Editor): void {
  for (const buffer of editor.buffers.all) buffer.input = new Session(editor);
  editor.hooks.bufferCreated.add((buffer) => (buffer.input = new Session(editor)));
}
