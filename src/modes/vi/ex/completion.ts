import type { Editor } from "../../../editor/editor.js";
import { completeFileName, type Completions } from "../../../editor/prompt/completion.js";
import { quoteForShell } from "../../../editor/shell.js";
import { tagNamesStartingWith } from "../../../editor/tags/tag-files.js";
import { fullName } from "./command.js";
import { quoteForEx } from "./file-argument.js";
import { exCommandNamed, exCommands } from "./table.js";

export function completeExLine(editor: Editor, line: string): Completions {
  const [, name = "", rest = ""] =
    /(?:^|\|)(?:[\s:\d.,;$%+-]|'.)*(!|[\w-]*)([^|]*)$/.exec(line) ?? [];
  const word = rest === "" ? name : (/(?:\\.|[^\s\\])*$/.exec(rest)?.[0] ?? "");
  const from = line.length - word.length;
  const among = (names: readonly string[]): Completions => ({
    from,
    candidates: names.filter((it) => it.startsWith(word)),
  });
  if (rest === "") return among([...exCommands().map(fullName).sort(), ...editor.commands.names]);

  const command = exCommandNamed(name);
  const kind = command?.argument;
  if (kind === "option") return among(editor.options.all.map((option) => option.name).sort());
  if (kind === "buffer")
    return {
      from,
      candidates: editor.buffers.all.map((it) => it.name).filter((it) => it.includes(word)),
    };
  if (kind === "tag") return among(tagNamesStartingWith(editor, word));
  if (kind !== "file" && kind !== "shell") return { from, candidates: [] };
  const { candidates } = completeFileName(editor, word.replace(/\\(.)/g, "$1"));
  return {
    from: from + word.lastIndexOf("/") + 1,
    candidates: candidates.map(
      kind === "file" ? quoteForEx : (it) => quoteForShell(it).replace(/[%#!]/g, "\\$&"),
    ),
  };
}
