/** Choosing a file, a buffer or a command by a few letters of its name. */
import { type Binding, type Command, defineCommand } from "../../editor/command.js";
import { isPrivate } from "../../editor/core-options.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import { projectRoot, recentFilesOf } from "../../editor/files/projects.js";
import { describeFile, folderOf, resolvePath, visitFile } from "../../editor/files/visiting.js";
import { keyTableHelp } from "../../editor/help-tables.js";
import type { KeyTable } from "../../editor/input/keymap.js";
import { pick, pickerOf } from "../../editor/prompt/picking.js";
import * as places from "./places.js";
import { previewOfBuffer, previewOfFile } from "./preview.js";
import { MOST_FILES, projectFiles } from "./project-files.js";
import * as searching from "./searching.js";

const stepping = (way: string, sign: number): Command =>
  defineCommand({
    name: `picker-${way}`,
    doc: `Choose the ${way} match of the picker.`,
    async run({ editor, count }) {
      const choices = pickerOf(editor).choices ?? fail("Nothing is being picked");
      await choices.settle(editor.prompt?.answer ?? "");
      choices.step(sign * count);
    },
  });

const commands = [
  stepping("next", 1),
  stepping("previous", -1),
  defineCommand({
    name: "pick-file",
    aliases: ["project-find-file"],
    doc: "Edit a file of this project, chosen by some letters of its name. What git ignores is left out.",
    reach: "cursor",
    async run({ editor, buffer }) {
      const root = projectRoot(editor, folderOf(editor, buffer)) ?? editor.folder;
      const files = await projectFiles(editor, root);
      const name = await pick(
        editor,
        files.length < MOST_FILES ? "File" : `File (of the first ${MOST_FILES})`,
        files,
        { preview: (it) => previewOfFile(editor, resolvePath(editor, `./${it}`, root)) },
      );
      editor.windows.show(visitFile(editor, resolvePath(editor, `./${name}`, root)));
      editor.echo.say(describeFile(editor, editor.buffer));
    },
  }),
  defineCommand({
    name: "pick-buffer",
    doc: "Show a buffer, chosen by some letters of its name.",
    reach: "cursor",
    async run({ editor, buffer }) {
      const { buffers } = editor;
      const names = [...buffers.byRecency.filter((other) => other !== buffer), buffer].map(
        ({ name }) => name,
      );
      const name = await pick(editor, "Buffer", names, {
        describe: (it) => (buffers.named(it)?.modified ? " [+]" : ""),
        preview: (it) => previewOfBuffer(editor, buffers.named(it) ?? buffer),
      });
      editor.windows.show(buffers.named(name) ?? fail(`There is no buffer ${name}`));
    },
  }),
  defineCommand({
    name: "pick-command",
    doc: "Run a command, chosen by some letters of its name.",
    reach: "cursor",
    async run({ editor, argument, key }) {
      const { commands: all, loop, size } = editor;
      const describe = (name: string): string =>
        `${" ".repeat(Math.max(30 - name.length, 0))}  ${all.get(name)?.doc}`.slice(
          0,
          Math.max(size.columns - name.length - 3, 0),
        );
      const name = await pick(editor, "Command", all.names, { describe });
      loop.history.passOver();
      await loop.execute(loop.resolve(name), key, argument);
    },
  }),
];

const PICKER_KEYS: KeyTable<Binding> = [
  ...["<C-n>", "<Down>", "<Tab>"].map((key) => [key, "picker-next"] as const),
  ...["<C-p>", "<Up>", "<S-Tab>"].map((key) => [key, "picker-previous"] as const),
];

export function installPicker(editor: Editor): void {
  editor.commands.add(...commands);
  editor.keymap("picker").bindAll(PICKER_KEYS);
  editor.helpTables.push(keyTableHelp(editor, "The picker", editor.keymap("picker")));
  editor.keymap("global").bindAll([
    ["<C-x>pf", "pick-file"],
    ["<C-x>pb", "pick-buffer"],
    ["<C-x>px", "pick-command"],
    ["<C-x>po", "pick-recent-file"],
    ["<C-x>p/", "pick-text"],
    ["<M-g>i", "imenu"],
    ["<C-x>pg", "project-find-regexp"],
    ["<C-x>pr", "project-query-replace-regexp"],
  ]);
  editor.commands.add(...searching.commands, ...places.commands);
  editor.hooks.bufferKilled.add(
    (buffer) =>
      buffer.file && !buffer.get(isPrivate) && recentFilesOf(editor).unshift(buffer.file.realPath),
  );
}
