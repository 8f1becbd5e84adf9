import { basename, dirname, extname } from "node:path";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { resolvePath } from "../../../editor/files/visiting.js";
import { codecNamed } from "../../../files/encodings/registry.js";
import { isLineEnd } from "../../../files/line-ends.js";
import type { TextFormat } from "../../../files/text-format.js";
import { Scanner } from "../../../text/scanner.js";
import { fileName } from "../registers.js";

export interface FileArgument {
  /** Absolute; nothing if no name was given. */
  readonly path: string | undefined;
  /** From `++enc=` and `++ff=`. */
  readonly format: Partial<TextFormat>;
  /** From `+command`. */
  readonly command: string | undefined;
}

function modify(editor: Editor, name: string, modifier: string): string {
  if (modifier === "p") return resolvePath(editor, name);
  if (modifier === "h") return dirname(name);
  if (modifier === "t") return basename(name);
  return modifier === "e"
    ? extname(name).slice(1)
    : name.slice(0, name.length - extname(name).length);
}

/** Fills in `%`, `#` and variables. A backslash quotes the character after it. */
export function expandName(editor: Editor, written: string): string {
  return written.replace(
    /\\([^])|([%#])((?::[phtre])*)|\$(\w+)|\$\{(\w+)\}/g,
    (whole, ...groups: (string | undefined)[]) => {
      const [quoted, sign, modifiers = "", variable, bracedVariable] = groups;
      if (quoted) return quoted;
      if (!sign) return editor.host.environment[variable ?? bracedVariable ?? ""] ?? whole;
      const name = fileName(editor, sign === "#") ?? fail(`There is no file name for ${sign}`);
      return modifiers
        .split(":")
        .slice(1)
        .reduce((path, modifier) => modify(editor, path, modifier), name);
    },
  );
}

function parseFormat(setting: string, value: string): Partial<TextFormat> {
  if (setting === "enc" || setting === "encoding")
    return { codec: codecNamed(value) ?? fail(`Unknown encoding: ${value}`) };
  if (setting !== "ff" && setting !== "fileformat") fail(`Unknown file option: ++${setting}`);
  return isLineEnd(value) ? { lineEnd: value } : fail(`++${setting} is unix, dos or mac`);
}

export function parseFileArgument(editor: Editor, argument: string): FileArgument {
  const input = new Scanner(argument);
  let format: Partial<TextFormat> = {};
  for (let found; (found = input.match(/\+\+(\w+)=?(\S*)\s*/y));)
    format = { ...format, ...parseFormat(found[1] ?? "", found[2] ?? "") };
  const command = input.match(/\+((?:\\.|\S)*)\s*/y)?.[1]?.replace(/\\ /g, " ");
  const path = input.done ? undefined : resolvePath(editor, expandName(editor, input.rest));
  return { path, format, command: command === "" ? "$" : command };
}
