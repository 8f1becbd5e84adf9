/** The init file, and the commands that load and evaluate code. */
import { join } from "node:path";
import { inspect } from "node:util";
import { type Command, defineCommand, type Parameter } from "../editor/command.js";
import type { Editor } from "../editor/editor.js";
import { fail, isExpected } from "../editor/errors.js";
import { fileExists } from "../editor/files/saving.js";
import { resolvePath, shortPath } from "../editor/files/visiting.js";
import { keyGuide } from "../editor/guides.js";
import { defineOption, listItems } from "../editor/option.js";
import * as parameter from "../editor/prompt/parameters.js";
import { refuseIfSecure } from "../editor/secure.js";
import { userFolder } from "../files/paths.js";
import { apiOf } from "./editor.js";
import { blaming } from "./guarding.js";
import { findModule, runModule, runScript, scopeFor, toScript } from "./modules.js";

const loadPath = defineOption({
  name: "load-path",
  doc: "The folders in which load-library looks, after the folder of the init file.",
  scope: "global",
  initial: "",
  isList: true,
  isSensitive: true,
});

const configFolder = (editor: Editor): string => userFolder(editor.host.environment, "CONFIG");

async function start(editor: Editor, exported: unknown): Promise<void> {
  if (typeof exported === "function")
    await editor.longWork.runForeign(() => (exported as (api: unknown) => unknown)(apiOf(editor)));
}

/** A name without a slash is looked for in the load path. */
export async function loadFile(editor: Editor, name: string): Promise<void> {
  refuseIfSecure(editor, "Loading code");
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
    start(editor, await runModule(editor, path, { editor: apiOf(editor) })),
  );
}

/** For start-up: the editor starts whatever the file does. */
export async function loadOrWarn(editor: Editor, path: string): Promise<void> {
  try {
    await loadFile(editor, path);
  } catch (error) {
    if (!isExpected(error)) throw error;
    editor.warn(error.message);
  }
}

export const initFile = (editor: Editor): string | undefined =>
  ["init.ts", "init.js"]
    .map((name) => join(configFolder(editor), name))
    .find((path) => fileExists(editor, path));

export function autoloadCommand(
  editor: Editor,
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
      if (editor.commands.get(name) === command) await loadFile(editor, file);
      const loaded = editor.loop.resolve(name);
      return loaded === command
        ? fail(`${file} does not define ${name}`)
        : loaded.invoke(context, values);
    },
  };
  return command;
}

/** An expression gives its value. Other code runs as a file does, with `editor` in scope. */
async function evaluate(editor: Editor, source: string): Promise<unknown> {
  refuseIfSecure(editor, "Evaluating code");
  const path = editor.buffer.file?.path ?? join(editor.folder, "evaluated");
  const scope = { ...scopeFor(editor, path), editor: apiOf(editor) };
  const asExpression = (): string | undefined => {
    try {
      return /^\s*(?:export|import|function)\s/.test(source)
        ? undefined
        : toScript(`return (${source.replace(/;\s*$/, "")}\n)`);
    } catch {
      return undefined;
    }
  };
  return blaming(editor, "Evaluating", async () => {
    const value = await runScript(asExpression() ?? toScript(source), path, scope, true);
    await start(editor, scope.module.exports.default);
    return value;
  });
}

const loading = (name: string, doc: string, file: Parameter<string>): Command =>
  defineCommand({
    name,
    doc,
    parameters: [file],
    async run({ editor }, path) {
      await loadFile(editor, path);
      if (!editor.echo.message) editor.echo.say(`Loaded ${shortPath(editor, path)}`);
    },
  });

const commands = [
  loading("load-file", "Run a file of JavaScript or TypeScript.", parameter.file("Load file")),
  loading(
    "load-library",
    "Run a file of JavaScript or TypeScript from the load path.",
    parameter.text("Load library", "library"),
  ),
  defineCommand({
    name: "eval-expression",
    doc: "Show the value of some JavaScript, which has editor in scope; with C-u, insert it.",
    parameters: [parameter.text("Eval", "expression")],
    async run({ editor, argument }, source) {
      const value = await evaluate(editor, source);
      const written = inspect(value, { breakLength: Infinity });
      if (argument) editor.buffer.insert(typeof value === "string" ? value : written);
      else if (value !== undefined || !editor.echo.message) editor.echo.say(written);
    },
  }),
  defineCommand({
    name: "eval-region",
    doc: "Run the region as JavaScript or TypeScript.",
    parameters: [parameter.region],
    run: async ({ editor, buffer }, span) => void (await evaluate(editor, buffer.read(span))),
  }),
  defineCommand({
    name: "eval-buffer",
    doc: "Run the buffer as JavaScript or TypeScript.",
    run: async ({ editor, buffer }) =>
      void (await evaluate(editor, buffer.read(buffer.accessible))),
  }),
];

export function installExtensions(editor: Editor): void {
  editor.options.add(loadPath);
  editor.commands.add(...commands);
  editor.keymap("global").bindAll([["<M-:>", "eval-expression"]]);
  editor.guides.push(keyGuide(editor, "Extensions", editor.keymap("extensions")));
}
