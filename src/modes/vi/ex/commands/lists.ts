/** Commands that list what the editor remembers. */
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { tabulate } from "../../../../editor/prompt/completion.js";
import { historyOf } from "../../../../editor/prompt/prompt.js";
import { version } from "../../../../files/installation.js";
import { visibleText } from "../../../../text/width.js";
import { viBufferOf } from "../../buffer-state.js";
import { firstNonBlank } from "../../editing/cursor.js";
import { findRegister } from "../../editing/registers.js";
import { digraphs } from "../../keys/digraphs.js";
import { dropRepeats, findMark, jumpListOf, type PlaceList } from "../../marks/marks.js";
import { offsetOf, type Place } from "../../marks/places.js";
import type { ExCommand, ExContext } from "../command.js";

const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const EXCERPT_UNITS = 60;

const listing = (
  spelling: string,
  doc: string,
  lines: (context: ExContext) => readonly string[],
  argument?: "text" | "line",
): ExCommand => ({
  spelling,
  reach: "cursor",
  doc,
  argument,
  execute: (context) => void context.run.output.push(...lines(context)),
});

function describePlace(editor: Editor, place: Place): string {
  const { buffer } = place;
  const line = buffer.text.lineAt(offsetOf(place));
  const start = firstNonBlank(buffer, line);
  const where =
    buffer === editor.buffer
      ? buffer.text.slice(start, Math.min(start + EXCERPT_UNITS, buffer.text.lineEnd(line)))
      : buffer.name;
  return `${String(line + 1).padStart(6)} ${String(place.index).padStart(4)} ${where}`;
}

const describePlaces = (editor: Editor, { places, index }: PlaceList): string[] => [
  ...places.map(
    (place, at) =>
      `${at === index ? ">" : " "}${String(Math.abs(at - index)).padStart(3)}${describePlace(editor, place)}`,
  ),
  ...(index >= places.length ? [">"] : []),
];

const registers = ({ editor, argument }: ExContext): string[] =>
  Array.from(argument || `"0123456789${LETTERS}-.:%#/`).flatMap((name) => {
    const clip = findRegister(editor, name);
    return clip ? [`"${name}   ${visibleText(clip.text.slice(0, EXCERPT_UNITS))}`] : [];
  });

function history({ editor, argument }: ExContext): string[] {
  const kinds = {
    ":": ["ex"],
    c: ["ex"],
    "/": ["search"],
    "?": ["search"],
    s: ["search"],
    a: ["ex", "search"],
  };
  const names = kinds[(argument.charAt(0) || ":") as keyof typeof kinds] as string[] | undefined;
  return (names ?? fail("The histories are :, / and all")).flatMap((name) =>
    historyOf(editor, name)
      .toReversed()
      .map((entry, index) => `${String(index + 1).padStart(4)}  ${entry}`),
  );
}

export const listCommands: readonly ExCommand[] = [
  listing("reg[isters]", "List the registers, or those named.", registers, "line"),
  listing("di[splay]", "List the registers, or those named.", registers, "line"),
  listing(
    "marks",
    "List the marks, or those named.",
    ({ editor, argument }) =>
      Array.from(argument || `'${LETTERS}${LETTERS.toUpperCase()}[]^.<>`).flatMap((name) => {
        const place = findMark(editor, name);
        return place ? [` ${name} ${describePlace(editor, place)}`] : [];
      }),
    "line",
  ),
  listing("ju[mps]", "List the jumps.", ({ editor }) => {
    dropRepeats(jumpListOf(editor.window));
    return describePlaces(editor, jumpListOf(editor.window));
  }),
  listing("changes", "List the places of changes.", ({ editor, buffer }) =>
    describePlaces(editor, viBufferOf(buffer).changeList),
  ),
  listing("his[tory]", "List the ex lines, or with / the searches, or all.", history, "text"),
  listing("mes[sages]", "List the latest messages.", ({ editor }) => editor.echo.log),
  listing("ve[rsion]", "Show the version.", () => [`tedit ${version()}`]),
  listing(
    "dig[raphs]",
    "List the digraphs, or define some: two characters and a decimal code each.",
    ({ editor, argument }) => {
      if (argument === "")
        return tabulate(
          [...digraphs()].map(([name, text]) => `${name} ${visibleText(text)}`),
          editor.size.columns,
          Infinity,
        );
      for (const item of argument.match(/\S+\s*\S*/g) ?? []) {
        const [, name = "", code] = /^(\S\S)\s+(\d+)$/u.exec(item) ?? [];
        if (!(Number(code) <= 0x10ffff)) fail(`${item} is not two characters and a decimal code`);
        digraphs().set(name, String.fromCodePoint(Number(code)));
      }
      return [];
    },
    "text",
  ),
];
