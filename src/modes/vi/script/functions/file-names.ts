/** The modifiers of file names, such as `:p:h`, and `expand()`. */
import { basename, dirname, extname, relative } from "node:path";
import type { Editor } from "../../../../editor/editor.js";
import { isExpected } from "../../../../editor/errors.js";
import { fileExists } from "../../../../editor/files/saving.js";
import { resolvePath } from "../../../../editor/files/visiting.js";
import {
  hasWildcard,
  matchingPaths,
  withoutBackslashes,
} from "../../../../editor/files/wildcards.js";
import { isFolder } from "../../../../files/operations.js";
import { expandHome, homeFolder } from "../../../../files/paths.js";
import { Scanner } from "../../../../text/scanner.js";
import type { Frame } from "../../../../vimscript/frame.js";
import { runAtOnce } from "../../../../vimscript/tasks.js";
import { toText } from "../../../../vimscript/values.js";
import { referencedName } from "../../ex/file-argument.js";
import { expandVariables } from "../runtime.js";
import type { Session } from "../session.js";
import { nameOfBuffer } from "./positions.js";

const withoutExtension = (name: string): string =>
  name.slice(0, name.length - extname(name).length);

function modifyOnce(editor: Editor, name: string, letter: string): string {
  const { environment, fs } = editor.host;
  const whole = (): string => resolvePath(editor, name);
  const under = (folder: string, start: string): string =>
    whole().startsWith(`${folder}/`)
      ? start + relative(folder, whole())
      : whole() === folder && start
        ? start
        : name;
  switch (letter) {
    case "p":
      return isFolder(fs, whole()) ? whole().replace(/\/?$/, "/") : whole();
    case "h":
      return name.length > 1 && name.endsWith("/") ? name.replace(/(?<=.)\/+$/, "") : dirname(name);
    case "t":
      return name.endsWith("/") ? "" : basename(name);
    case "r":
      return withoutExtension(name);
    case "~":
      return under(homeFolder(environment), "~/");
    case ".":
      return under(editor.folder, "");
    default:
      return letter === "S" ? `'${name.replaceAll("'", "'\\''")}'` : name;
  }
}

/** `substitute` does the work of `:s` and `:gs`. */
export function modifyName(
  editor: Editor,
  given: string,
  modifiers: string,
  substitute?: (...values: string[]) => string,
): string {
  const input = new Scanner(modifiers);
  let name = given;
  for (let found; (found = input.match(/((?::e)+)|:(g?)s(.)(.*?)\3(.*?)\3|:([phtr~.S8])/y));) {
    const [, extensions, flags = "", , pattern = "", replacement = "", letter] = found;
    if (extensions)
      name = basename(name)
        .slice(1)
        .split(".")
        .slice(1)
        .slice(-extensions.length / 2)
        .join(".");
    else
      name = letter
        ? modifyOnce(editor, name, letter)
        : (substitute?.(name, pattern, replacement, flags) ?? name);
  }
  return name;
}

export function modifiedName(session: Session, name: string, modifiers: string): string {
  const { vm, frame, editor } = session;
  return modifyName(editor, name, modifiers, (...values) =>
    toText(runAtOnce(vm.call("substitute", values, frame))),
  );
}

/** The files that a pattern names, written as it is: from the working folder or from the root. */
export function glob(session: Session, written: string): string[] {
  const { editor } = session;
  const pattern = expandHome(expandVariables(session, written), editor.host.environment);
  const [, before, choices, after] = /^(.*?)\{([^{}]*,[^{}]*)\}(.*)$/.exec(pattern) ?? [];
  if (choices) return choices.split(",").flatMap((it) => glob(session, `${before}${it}${after}`));
  if (!hasWildcard(pattern))
    return pattern !== "" && fileExists(editor, resolvePath(editor, withoutBackslashes(pattern)))
      ? [withoutBackslashes(pattern)]
      : [];
  return matchingPaths(editor, pattern.replace(/\*\*$/, "**/*").replace(/(?<=.)\/$/, ""), true).map(
    (path) =>
      pattern.startsWith("/")
        ? path
        : (pattern.startsWith("./") ? "./" : "") + relative(editor.folder, path),
  );
}

function specialName(session: Session, sign: string, frame: Frame): string {
  const { editor, buffer } = session;
  const { script, functionName, line } = frame;
  const word = sign.slice(1, -1);
  if (sign === "%") return nameOfBuffer(session, buffer);
  if (word === "sfile" || word === "stack")
    return functionName ? `function ${functionName}` : (script.path ?? "");
  if (word === "script") return script.path ?? "";
  if (word === "SID") return `<SNR>${script.id}_`;
  if (word === "slnum" || word === "sflnum") return String(line);
  try {
    return session.names[word] ?? referencedName(editor, sign === "<cexpr>" ? "<cword>" : sign);
  } catch (error) {
    if (!isExpected(error)) throw error;
    return "";
  }
}

export function expand(session: Session, written: string, frame: Frame): string[] {
  const [, sign, modifiers = ""] = /^(%|#\d*|<\w+>)(.*)$/s.exec(written) ?? [];
  if (sign === undefined)
    return hasWildcard(written)
      ? glob(session, written)
      : [expandHome(expandVariables(session, written), session.editor.host.environment)];
  const name = specialName(session, sign, frame);
  return name === "" && modifiers !== ":p:h"
    ? []
    : [modifiedName(session, name, modifiers.replace(/^<$/, ":r"))];
}
