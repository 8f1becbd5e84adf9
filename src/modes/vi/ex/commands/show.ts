import { describeFile } from "../../../../editor/files/visiting.js";
import { lineText } from "../../../../text/lines.js";
import { visibleText } from "../../../../text/width.js";
import { firstNonBlank } from "../../cursor.js";
import { findMark } from "../../marks.js";
import { offsetOf } from "../../places.js";
import { findRegister } from "../../registers.js";
import { searchStateOf } from "../../search.js";
import type { ExCommand } from "../command.js";

const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const EXCERPT_UNITS = 60;

const printing = (
  spelling: string,
  doc: string,
  show: (content: string, line: number) => string,
): ExCommand => ({
  spelling,
  doc,
  range: "line",
  takesCount: true,
  execute({ buffer, text, run, first, last }) {
    for (let line = first; line <= last; line++) run.output.push(show(lineText(text, line), line));
    buffer.point = firstNonBlank(buffer, last);
  },
});

const numbered = (content: string, line: number): string =>
  `${String(line + 1).padStart(3)} ${content}`;

const registers: Omit<ExCommand, "spelling"> = {
  doc: "List the registers, or those named.",
  argument: "line",
  execute({ editor, run, argument }) {
    for (const name of argument || `"0123456789${LETTERS}-.:%#/`) {
      const clip = findRegister(editor, name);
      if (clip) run.output.push(`"${name}   ${visibleText(clip.text.slice(0, EXCERPT_UNITS))}`);
    }
  },
};

export const showCommands: readonly ExCommand[] = [
  printing("p[rint]", "Show lines.", (content) => content),
  printing("nu[mber]", "Show lines with their numbers.", numbered),
  printing("#", "Show lines with their numbers.", numbered),
  printing(
    "l[ist]",
    "Show lines with their tabs and ends visible.",
    (content) => `${visibleText(content)}$`,
  ),
  {
    spelling: "=",
    doc: "Show the number of a line; by default, of the last.",
    range: "all",
    execute: ({ run, last }) => void run.output.push(String(last + 1)),
  },
  {
    spelling: "f[ile]",
    doc: "Show the file's name and size.",
    execute: ({ editor, buffer }) =>
      editor.echo.say(describeFile(editor, buffer) + (buffer.modified ? " [modified]" : "")),
  },
  { spelling: "reg[isters]", ...registers },
  { spelling: "di[splay]", ...registers },
  {
    spelling: "marks",
    doc: "List the marks, or those named.",
    argument: "line",
    execute({ editor, run, argument }) {
      for (const name of argument || `'${LETTERS}${LETTERS.toUpperCase()}[]^.<>`) {
        const place = findMark(editor, name);
        if (!place) continue;
        const { text } = place.buffer;
        const line = text.lineAt(offsetOf(place));
        const start = firstNonBlank(place.buffer, line);
        const where =
          place.buffer === editor.buffer
            ? text.slice(start, Math.min(start + EXCERPT_UNITS, text.lineEnd(line)))
            : place.buffer.name;
        run.output.push(
          ` ${name} ${String(line + 1).padStart(6)} ${String(place.index).padStart(4)} ${where}`,
        );
      }
    },
  },
  {
    spelling: "noh[lsearch]",
    doc: "Hide the marking of matches until the next search.",
    execute({ editor }) {
      searchStateOf(editor).highlightsHidden = true;
    },
  },
];
