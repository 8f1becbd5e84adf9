import { attempt } from "../../files/file-system.js";
import { readableName } from "../../files/locale.js";
import { expandHome } from "../../files/paths.js";
import { graphemeStart } from "../../text/graphemes.js";
import { charactersOf } from "../../text/text-view.js";
import { stringWidth } from "../../text/width.js";
import type { Editor } from "../editor.js";
import { resolveLocal } from "../files/visiting.js";

export interface Completions {
  /** Where the part of the answer that the candidates replace begins. */
  readonly from: number;
  readonly candidates: readonly string[];
  /** Set where there are no names to complete, so that Tab is a character. */
  readonly isText?: boolean;
}

export type Completer = (answer: string) => Completions;

/** Whether `name` is `answer` with more before each hyphen and at the end, as `q-r` is `query-replace`. */
function fitsByWords(name: string, answer: string): boolean {
  const [first = "", ...others] = answer.split(/(?=-)/);
  let end = name.startsWith(first) ? first.length : -1;
  for (const word of others) {
    const at = end < 0 ? end : name.indexOf(word, end);
    end = at < 0 ? at : at + word.length;
  }
  return end >= 0;
}

export const completeFrom =
  (names: () => readonly string[]): Completer =>
  (answer) => {
    const all = names();
    const starting = all.filter((name) => name.startsWith(answer));
    return {
      from: 0,
      candidates: starting.length > 0 ? starting : all.filter((name) => fitsByWords(name, answer)),
    };
  };

/** Completes the start of a name or, if no name starts so, any part of one. */
export const completeWithin =
  (names: () => readonly string[]): Completer =>
  (answer) => {
    const found = completeFrom(names)(answer);
    return found.candidates.length > 0
      ? found
      : { from: 0, candidates: names().filter((name) => name.includes(answer)) };
  };

/** Completes the last part of a path. Folders end in a slash. */
export function completeFileName(editor: Editor, name: string, base = editor.folder): Completions {
  const { fs, environment } = editor.host;
  const from = name.lastIndexOf("/") + 1;
  const folder = resolveLocal(editor, expandHome(name.slice(0, from), environment), base);
  const start = name.slice(from).normalize();
  // Each candidate leads back to its file, as `resolvePath` tries the other spellings of a name.
  const candidates = (attempt(() => fs.readdirSync(folder)) ?? [])
    .map((entry) => ({ entry, shown: readableName(entry, environment) }))
    .filter(
      ({ shown }) =>
        shown.normalize().startsWith(start) && (start !== "" || !shown.startsWith(".")),
    )
    .map(({ entry, shown }) => {
      const composed =
        shown === shown.normalize("NFD") && !shown.startsWith(name.slice(from))
          ? shown.normalize()
          : shown;
      return attempt(() => fs.statSync(`${folder}/${entry}`))?.isDirectory()
        ? `${composed}/`
        : composed;
    })
    .sort();
  return { from, candidates };
}

export function commonStart([first = "", ...others]: readonly string[]): string {
  let { length } = first;
  for (const other of others) while (!other.startsWith(first.slice(0, length))) length--;
  return first.slice(0, graphemeStart(charactersOf(first), length));
}

/** `items` in columns, on at most `rows` lines. */
export function tabulate(items: readonly string[], columns: number, rows: number): string[] {
  const shown = items.slice(0, rows * columns);
  const cells = shown.reduce((widest, item) => Math.max(widest, stringWidth(item)), 0) + 2;
  const perLine = Math.max(Math.floor(columns / cells), 1);
  const lines: string[] = [];
  for (let index = 0; index < items.length; index += perLine) {
    if (lines.length === rows - 1 && index + perLine < items.length) {
      return [...lines, `and ${items.length - index} more`];
    }
    const padded = items
      .slice(index, index + perLine)
      .map((item) => item + " ".repeat(cells - stringWidth(item)));
    lines.push(padded.join("").trimEnd());
  }
  return lines;
}
