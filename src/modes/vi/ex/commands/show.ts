import { lineNumbers, list } from "../../../../editor/core-options.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { retarget } from "../../../../editor/files/managing.js";
import { describeFile } from "../../../../editor/files/visiting.js";
import { clamp } from "../../../../text/change.js";
import { lineText } from "../../../../text/lines.js";
import { visibleText } from "../../../../text/width.js";
import { noteAlternate } from "../../buffer-switching.js";
import { firstNonBlank } from "../../editing/cursor.js";
import { viOf } from "../../state.js";
import type { ExCommand, ExContext } from "../command.js";
import { parseFileArgument } from "../file-argument.js";

/** A line as the flags `#` and `l` have it. */
export function printedLine(editor: Editor, line: number, flags: string): string {
  const content = lineText(editor.buffer.text, line);
  const number =
    flags.includes("#") || editor.get(lineNumbers) ? `${String(line + 1).padStart(3)} ` : "";
  return number + (flags.includes("l") || editor.get(list) ? `${visibleText(content)}$` : content);
}

function print(
  { editor, buffer, run, flags }: ExContext,
  first: number,
  last: number,
  own = "",
): void {
  if (buffer.store.length === 0) fail("The buffer is empty");
  for (let line = first; line <= last; line++)
    run.output.push(printedLine(editor, line, own + flags));
  buffer.point = firstNonBlank(buffer, last);
}

const printing = (spelling: string, doc: string, own: string): ExCommand => ({
  spelling,
  reach: "lines",
  doc,
  range: "line",
  takesCount: true,
  flags: "own",
  execute: (context) => print(context, context.first, context.last, own),
});

function printScreenful(context: ExContext): void {
  const { editor, buffer, text, run, last: line, addressCount, argument } = context;
  const [, kind = "", count] =
    /^([-+.^=]?)\s*(\d*)$/.exec(argument) ?? fail("After :z comes one of + - . ^ = and a count");
  const size = Number(count) || Math.max(editor.size.rows - 3, 1);
  const centred = line - ((size + 1) >> 1) + 1;
  const after = line + Number(kind === "+" || addressCount === 0);
  const start =
    { "-": line - size + 1, "^": line - 2 * size + 1, ".": centred, "=": centred }[kind] ?? after;
  const [first, last] = [start, start + size - 1].map((it) =>
    clamp(it, text.firstLine, text.lastLine),
  );
  print(context, first ?? 0, last ?? 0);
  if (kind !== "=") return;
  const rule = "-".repeat(editor.size.columns - 1);
  const at = run.output.length - 1 - ((last ?? 0) - line);
  run.output.splice(at, 1, rule, run.output[at] ?? "", rule);
  buffer.point = firstNonBlank(buffer, line);
}

function describeOrRename({ editor, buffer, text, argument }: ExContext): void {
  const { path } = parseFileArgument(editor, argument);
  const former = buffer.file?.path;
  if (path !== undefined) retarget(editor, buffer, path);
  noteAlternate(editor, former);
  const place = `line ${buffer.line + 1} of ${text.lastLine + 1}`;
  editor.echo.say(
    `${describeFile(editor, buffer)}${buffer.modified ? " [modified]" : ""}; ${place}`,
  );
}

export const showCommands: readonly ExCommand[] = [
  printing("p[rint]", "Show lines.", ""),
  printing("nu[mber]", "Show lines with their numbers.", "#"),
  printing("#", "Show lines with their numbers.", "#"),
  printing("l[ist]", "Show lines with their tabs and ends visible.", "l"),
  {
    spelling: "z",
    doc: "Show a screenful: after a line (+), before it (-), before that (^), or around it (. =).",
    range: "line",
    argument: "text",
    execute: printScreenful,
  },
  {
    spelling: "=",
    doc: "Show the number of a line; by default, of the last.",
    range: "all",
    allowsLineZero: true,
    flags: "after",
    execute: ({ run, last }) => void run.output.push(String(last + 1)),
  },
  {
    spelling: "f[ile]",
    doc: "Show the file's name and size, or give the buffer another name.",
    takesBang: true,
    isUnsafe: true,
    argument: "file",
    execute: describeOrRename,
  },
  {
    spelling: "noh[lsearch]",
    doc: "Hide the marking of matches until the next search.",
    reach: "cursor",
    execute({ editor }) {
      viOf(editor).search.highlightsHidden = true;
    },
  },
  {
    spelling: "h[elp]",
    doc: "Explain a key, command, option or mode; with nothing, how to get help.",
    reach: "cursor",
    argument: "line",
    execute: ({ editor, argument }) => editor.loop.call("help-topic", undefined, [argument.trim()]),
  },
  {
    spelling: "redr[aw]",
    doc: "Draw the screen afresh.",
    takesBang: true,
    execute: ({ editor }) => editor.host.screen?.repaint(),
  },
];
