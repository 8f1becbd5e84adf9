/** The commands that load and evaluate extensions. */
import { join } from "node:path";
import { inspect } from "node:util";
import { type Command, defineCommand, type Parameter } from "../editor/command.js";
import type { Editor } from "../editor/editor.js";
import { isExpected } from "../editor/errors.js";
import { fileExists } from "../editor/files/saving.js";
import { shortPath } from "../editor/files/visiting.js";
import { keyTableHelp } from "../editor/help-tables.js";
import * as parameter from "../editor/prompt/parameters.js";
import { refuseEffect } from "../editor/secure.js";
import { apiOf } from "./editor.js";
import { blaming } from "./guarding.js";
import { configFolder, loadFile, loadPath, start } from "./loading.js";
import { runScript, scopeFor, toScript } from "./modules.js";

/** For start-up: the editor starts whatever the file does. */
export async function loadOrWarn(editor: Editor, path: string): Promise<void> {
  try {
    await loadFile(editor, apiOf(editor), path);
  } catch (error) {
    if (!isExpected(error)) throw error;
    editor.warn(error.message);
  }
}

export const initFile = (editor: Editor): string | undefined =>
  ["init.ts", "init.js"]
    .map((name) => join(configFolder(editor), name))
    .find((path) => fileExists(editor, path));

/** An expression gives its value. Other code runs as a file does, with `editor` in scope. */
async function evaluate(editor: Editor, source: string): Promise<unknown> {
  refuseEffect(editor, "Evaluating code");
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
    await start(editor, apiOf(editor), scope.module.exports.default);
    return value;
  });
}

const loading = (name: string, doc: string, file: Parameter<string>): Command =>
  defineCommand({
    name,
    doc,
    parameters: [file],
    async run({ editor }, path) {
      await loadFile(editor, apiOf(editor), path);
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
  editor.helpTables.push(keyTableHelp(editor, "Extensions", editor.keymap("extensions")));
}
