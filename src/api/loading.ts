/** Finding and running an extension's file. */
import { type Command } from "../editor/command.js";
import type { Editor } from "../editor/editor.js";
import { fail } from "../editor/errors.js";
import { resolvePath, shortPath } from "../editor/files/visiting.js";
import { defineOption, listItems } from "../editor/option.js";
import { refuseEffect } from "../editor/secure.js";
import { userFolder } from "../files/paths.js";
import { blaming } from "./guarding.js";
import { findModule, runModule } from "./modules.js";
import type * as Api from "./tedit.js";

export const loadPath = defineOption({
  name: "load-path",
  doc: "The folders in which load-library looks, after the folder of the init file.",
  scope: "global",
  initial: "",
  isList: true,
  isSensitive: true,
});

export const configFolder = (editor: Editor): string =>
  userFolder(editor.host.environment, "CONFIG");

export async function start(editor: Editor, api: Api.Editor, exported: unknown): Promise<void> {
  if (typeof exported === "function")
    await editor.longWork.runForeign(() => (exported as (api: unknown) => unknown)(api));
}

/** A name without a slash is looked for in the load path. */
export async function loadFile(editor: Editor, api: Api.Editor, name: string): Promise<void> {
  refuseEffect(editor, "Loading code");
  const folders = name.includes("/")
    ? [editor.folder]
    : [
        configFolder(editor),
        ...listItems(editor.get(loadPath)).map((folder) => resolvePath(editor, folder)),
      ];
  const path =
    folders.map((folder) => findModule(editor, resolvePath(editor, name, folder))).find(Boolean) ??
    fail(`There is no file ${name} to load`);
  await blaming(editor, shortPath(editor, path), async () =>
    start(editor, api, await runModule(editor, path, { editor: api })),
  );
}

export function autoloadCommand(
  editor: Editor,
  api: Api.Editor,
  name: string,
  file: string,
  doc = `Load ${file}, and run its ${name}.`,
): Command {
  const command: Command = {
    kind: "command",
    name,
    doc,
    isExtension: true,
    async invoke(context, values) {
      if (editor.commands.get(name) === command) await loadFile(editor, api, file);
      const loaded = editor.loop.resolve(name);
      return loaded === command
        ? fail(`${file} does not define ${name}`)
        : loaded.invoke(context, values);
    },
  };
  return command;
}
