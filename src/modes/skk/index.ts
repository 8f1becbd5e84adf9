import { commandsIn } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import * as commands from "./commands.js";
import { allOptions } from "./options.js";
import { Session } from "./session.js";
import { shelfOf } from "./shelf.js";

export function installSkk(editor: Editor): void {
  editor.commands.add(...commandsIn(commands));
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
    hook.add(() => void shelfOf(editor).reporting(() => shelfOf(editor).save()));
}

/** Every buffer starts with SKK on. */
export function startWithSkk(editor: Editor): void {
  for (const buffer of editor.buffers.all) buffer.input = new Session(editor);
  editor.hooks.bufferCreated.add((buffer) => (buffer.input = new Session(editor)));
}
