/** vi's own start-up files, and the settings that a file may carry. */
import { join } from "node:path";
import type { EditBuffer } from "../../../editor/buffer.js";
import type { Editor } from "../../../editor/editor.js";
import { fail, isExpected } from "../../../editor/errors.js";
import { fileExists } from "../../../editor/files/saving.js";
import { realPath } from "../../../editor/files/visiting.js";
import { asViFile, securely } from "../../../editor/secure.js";
import { parseOptionValue } from "../../../editor/set-option.js";
import { attempt } from "../../../files/file-system.js";
import { homeFolder } from "../../../files/paths.js";
import * as options from "../options/index.js";
import { runLines, runStartUpScript, vimrcPaths } from "./script.js";

const WRITABLE_BY_OTHERS = 0o022;

export async function readViStartUp(editor: Editor): Promise<void> {
  const { environment } = editor.host;
  const own = join(homeFolder(environment), ".exrc");
  await asViFile(editor, async () => {
    if (environment.EXINIT) await runLines(editor, "$EXINIT", environment.EXINIT);
    else if (fileExists(editor, own)) await runStartUpScript(editor, own);
  });
}

export async function readVimrc(editor: Editor): Promise<void> {
  const path = vimrcPaths(editor).find((it) => fileExists(editor, it));
  if (path) await runStartUpScript(editor, path);
}

/** What depends on options that any of the start-up files may have set. */
export async function finishViStartUp(editor: Editor): Promise<void> {
  const { environment, fs, userId } = editor.host;
  if (editor.get(options.dialect) === "xvi" && environment.XVINIT)
    await runLines(editor, "$XVINIT", environment.XVINIT);

  const path = join(editor.folder, ".exrc");
  const stats = editor.get(options.localStartUp) ? attempt(() => fs.statSync(path)) : undefined;
  if (!stats || realPath(editor, path) === realPath(editor, join(homeFolder(environment), ".exrc")))
    return;
  if (stats.uid !== userId) editor.warn(".exrc is not run: it belongs to someone else");
  else if (stats.mode & WRITABLE_BY_OTHERS) editor.warn(".exrc is not run: others can write to it");
  else await securely(editor, () => runStartUpScript(editor, path));
}

const MODELINE_OPTIONS = new Set(
  "autoindent tabstop shiftwidth softtabstop expandtab smarttab lisp textwidth wrapmargin formatoptions comments number relativenumber list wrap".split(
    " ",
  ),
);
const LONGEST_MODELINE = 500;

function settingsIn(line: string): string[] {
  const [, settings] = /(?:^|\s)(?:vi|[vV]im|ex):\s*(.*)/.exec(line) ?? [];
  const afterSet = settings && /^set?\s+((?:\\.|[^:])*):/.exec(settings)?.[1];
  return (
    (afterSet ?? settings)?.match(/(?:\\.|[^\s:])+/g)?.map((it) => it.replace(/\\(.)/g, "$1")) ?? []
  );
}

/** Others than the indent, filling and display options are passed over, as Vim's own files have many. */
function applySetting(editor: Editor, buffer: EditBuffer, setting: string): void {
  const [, name = "", written] = /^(\w*)(?:=(.*))?$/s.exec(setting) ?? [];
  const option = editor.options.get(name) ?? editor.options.get(name.replace(/^no/, ""));
  if (!option || !MODELINE_OPTIONS.has(option.name)) return;
  const isSwitch = typeof option.initial === "boolean";
  const value = isSwitch
    ? editor.options.get(name) !== undefined
    : parseOptionValue(option, written ?? "");
  const problem = option.check?.(value);
  if (problem) fail(`${setting}: ${problem}`);
  if (option.scope === "buffer") buffer.settings.set(option, value);
  else
    editor.later(() =>
      editor.windows.showing(buffer).forEach(({ settings }) => settings.set(option, value)),
    );
}

export function applyModelines(editor: Editor, buffer: EditBuffer): void {
  const count = editor.get(options.modeline) ? editor.get(options.modelineCount) : 0;
  const { text } = buffer;
  for (let line = 0; count > 0 && line <= text.lastLine; line++) {
    if (line === count) line = Math.max(line, text.lastLine + 1 - count);
    const start = text.lineStart(line);
    try {
      for (const setting of settingsIn(
        text.slice(start, Math.min(start + LONGEST_MODELINE, text.lineEnd(line))),
      ))
        applySetting(editor, buffer, setting);
    } catch (error) {
      if (!isExpected(error)) throw error;
      editor.warn(`${buffer.name}, line ${line + 1}: ${error.message}`);
    }
  }
}
