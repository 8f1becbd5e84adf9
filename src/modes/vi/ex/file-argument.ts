import { basename, dirname, extname } from "node:path";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { fileExists } from "../../../editor/files/saving.js";
import { relativePath, resolvePath } from "../../../editor/files/visiting.js";
import { hasWildcard, matchingPaths, withoutBackslashes } from "../../../editor/files/wildcards.js";
import { isRemotePath } from "../../../editor/remote-files.js";
import { codecNamed } from "../../../files/encodings/registry.js";
import { isLineEnd } from "../../../files/line-ends.js";
import type { TextFormat } from "../../../files/text-format.js";
import { Scanner } from "../../../text/scanner.js";
import { bigWordAtCursor, nameAtCursor, wordAtCursor } from "../editing/at-cursor.js";
import { fileName } from "../editing/registers.js";
import { withoutIgnored } from "../editing/search-path.js";
import { environmentVariable } from "./vim-runtime.js";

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

const AT_CURSOR = new Map<string, (editor: Editor) => string | undefined>([
  ["<cword>", (editor) => editor.buffer.read(wordAtCursor(editor))],
  ["<cWORD>", (editor) => editor.buffer.read(bigWordAtCursor(editor))],
  ["<cfile>", nameAtCursor],
]);
const CURSOR_SIGN = [...AT_CURSOR.keys()].join("|");

/** `%`, `#`, `#n` or something at the cursor, with its modifiers. */
export const NAME_REFERENCE = `(?:%|#\\d*|${CURSOR_SIGN})(?:(?!${CURSOR_SIGN})<|(?::[phtre])*)`;

function nameFor(editor: Editor, sign: string): string | undefined {
  const { buffers } = editor;
  const atCursor = AT_CURSOR.get(sign);
  if (atCursor) return atCursor(editor);
  if (sign.length === 1) return fileName(editor, sign === "#");
  const path = buffers.pathNumbered(Number(sign.slice(1)));
  return path && relativePath(editor, path);
}

export function referencedName(editor: Editor, reference: string): string {
  const [sign = "", ...modifiers] = reference.replace(/<$/, ":r").split(":");
  return modifiers.reduce(
    (it, modifier) => modify(editor, it, modifier),
    nameFor(editor, sign) ?? fail(`There is no file name for ${sign}`),
  );
}

/** A name as it has to be written in an ex command. */
export const quoteForEx = (name: string): string => name.replace(/[\s\\%#|"$*?[]|^[+!]/g, "\\$&");

/** Fills in `%`, `#` and variables; what they stand for is quoted. */
export function expandReferences(editor: Editor, written: string): string {
  const parts = new RegExp(`\\\\[^]|(${NAME_REFERENCE})|\\$(\\w+)|\\$\\{(\\w+)\\}`, "g");
  return written.replace(parts, (whole, reference?: string, variable?: string, braced?: string) => {
    if (reference && isRemotePath(written)) return whole;
    const value = reference
      ? referencedName(editor, reference)
      : environmentVariable(editor, variable ?? braced ?? "");
    return value === undefined ? whole : quoteForEx(value);
  });
}

export const expandName = (editor: Editor, written: string): string =>
  withoutBackslashes(expandReferences(editor, written));

/** A pattern that matches no file is a name like any other. */
function pathsOf(editor: Editor, written: string): string[] {
  const pattern = expandReferences(editor, written);
  const literal = resolvePath(editor, withoutBackslashes(pattern));
  const found =
    hasWildcard(pattern) && !isRemotePath(literal) && !fileExists(editor, literal)
      ? withoutIgnored(editor, matchingPaths(editor, pattern))
      : [];
  return found.length > 0 ? found : [literal];
}

/** The `+command` and `++enc=` before the names. */
export const leadingSettings = (argument: string): string =>
  /^(?:\+(?:\\.|\S)*\s*)*/.exec(argument)?.[0] ?? "";

export const parseFileList = (editor: Editor, argument: string): string[] =>
  (argument.slice(leadingSettings(argument).length).match(/(?:\\[^]|\S)+/g) ?? []).flatMap((word) =>
    pathsOf(editor, word),
  );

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
  const [path, ...others] = input.done ? [] : pathsOf(editor, input.rest);
  if (others.length > 0) fail(`Several files match ${input.rest}`);
  return { path, format, command: command === "" ? "$" : command };
}
