import type { Editor } from "../../../editor/editor.js";
import { fileExists } from "../../../editor/files/saving.js";
import { shortPath } from "../../../editor/files/visiting.js";
import { hasWildcard, withoutBackslashes } from "../../../editor/files/wildcards.js";
import { completeFileName, type Completions } from "../../../editor/prompt/completion.js";
import { THEME_NAMES } from "../../../editor/render/themes.js";
import { quoteForShell } from "../../../editor/shell.js";
import { tagNamesStartingWith } from "../../../editor/tags/tag-files.js";
import { filesOnPath, preferredFiles } from "../editing/search-path.js";
import { loadScripts } from "../scripting.js";
import { viOf } from "../state.js";
import { fullName } from "./command.js";
import { expandName, parseFileList, quoteForEx } from "./file-argument.js";
import { exCommandNamed, userCommandsOf } from "./table.js";

const LAST_COMMAND =
  /(?:^|\|)(?:[\s:\d.,;$%+-]|'.|(?:sil(?:ent)?!?|vert(?:ical)?|(?:win|buf|arg)do)\s)*(!|[\w-]*)([^|]*)$/;

function completeOption(editor: Editor, word: string): string[] {
  const { options } = editor;
  const known = word.endsWith("=") && options.get(word.slice(0, -1));
  if (known) return [word + String(editor.get(known)).replace(/[\s\\|"]/g, "\\$&")];
  const switches = options.all.filter(({ initial }) => typeof initial === "boolean");
  const prefix = /^(?:no|inv)/.exec(word)?.[0];
  return [
    ...options.all.map(({ name }) => name),
    ...switches.flatMap(({ name }) => (prefix ? prefix + name : [])),
  ]
    .filter((name) => name.startsWith(word))
    .sort();
}

/** `from` counts within `word`. What stands for a name, or for several, is spelled out. */
function completeFile(editor: Editor, word: string): Completions {
  const name = expandName(editor, word);
  if (hasWildcard(word))
    return {
      from: 0,
      candidates: parseFileList(editor, `${word}*`).flatMap((path) =>
        fileExists(editor, path) ? shortPath(editor, path) : [],
      ),
    };
  const { from, candidates } = completeFileName(editor, name);
  const start = word.lastIndexOf("/") + 1;
  if (withoutBackslashes(word.slice(start)) === name.slice(from))
    return { from: start, candidates };
  return { from: 0, candidates: candidates.map((it) => name.slice(0, from) + it) };
}

export function completeExLine(editor: Editor, line: string): Completions {
  const [, name = "", rest = ""] = LAST_COMMAND.exec(line) ?? [];
  const word = rest === "" ? name : (/(?:\\.|[^\s\\>])*$/.exec(rest)?.[0] ?? "");
  const from = line.length - word.length;
  const among = (names: readonly string[]): Completions => ({
    from,
    candidates: names.filter((it) => it.startsWith(word)),
  });
  if (rest === "")
    return among([
      ...[...viOf(editor).exCommands, ...userCommandsOf(editor)].map(fullName).sort(),
      ...editor.commands.names,
    ]);
  const command = exCommandNamed(editor, name);
  const { argument, completes: kind = argument, words } = command ?? {};
  if (command?.complete) return { from, candidates: command.complete(word, line) };
  if (words) return among(words);
  if (kind === "option") return { from, candidates: completeOption(editor, word) };
  if (kind === "buffer")
    return {
      from,
      candidates: editor.buffers.all.map((it) => it.name).filter((it) => it.includes(word)),
    };
  if (kind === "path") {
    const parts = word.split("/").length;
    const names = Array.from(filesOnPath(editor, `${word}*`), (path) =>
      path.split("/").slice(-parts).join("/"),
    );
    return { from, candidates: preferredFiles(editor, [...new Set(names)]).map(quoteForEx) };
  }
  if (kind === "face") return among(editor.faces.names);
  if (kind === "theme")
    return among([...THEME_NAMES, ...loadScripts(editor).runtime.colourSchemes()]);
  if (kind === "tag") return among(tagNamesStartingWith(editor, word));
  if (kind !== "file" && kind !== "folder" && kind !== "shell")
    return { from, candidates: [], isText: true };
  const files = completeFile(editor, word);
  return {
    from: from + files.from,
    candidates: preferredFiles(editor, files.candidates)
      .filter((it) => kind !== "folder" || it.endsWith("/"))
      .map(kind === "shell" ? (it) => quoteForShell(it).replace(/[%#!]/g, "\\$&") : quoteForEx),
  };
}
