/** The functions that read and change lines. */
import type { EditBuffer } from "../../../../editor/buffer.js";
import { blockIndent } from "../../../../editor/editing/bracket-indent.js";
import { indentOf, shiftWidthOf } from "../../../../editor/editing/indentation.js";
import { indentByLanguage } from "../../../../editor/languages/indenting.js";
import { advance } from "../../../../text/columns.js";
import { isBlankLine } from "../../../../text/lines.js";
import { charactersOf } from "../../../../text/text-view.js";
import { type Builtins, plain } from "../../../../vimscript/frame.js";
import { isList, toLines, toNumber, toText, type Value } from "../../../../vimscript/values.js";
import { deleteLines, insertLines } from "../../editing/line-edits.js";
import { indentAsLisp } from "../../options/lisp.js";
import type { Session } from "../session.js";
import { findBuffer, hasLine, lineIn, lineNumberOf, offsetAt, positionAt } from "./positions.js";

const linesGiven = (value: Value | undefined): string[] =>
  toLines(value).map((line) => line.replaceAll("\n", "\0"));

function linesBetween(buffer: EditBuffer, first: number, last: number): string[] {
  const { text } = buffer;
  const [from, to] = [Math.max(first, 1) - 1, Math.min(last - 1, text.lastLine)];
  return first < 0 || from > to
    ? []
    : buffer.read({ from: text.lineStart(from), to: text.lineEnd(to) }).split("\n");
}

/** Runs `edit`, and leaves the cursor in its column, on the line that `lineAfter` gives. Scripts get 0 for success. */
function editing(
  buffer: EditBuffer,
  edit: () => void,
  lineAfter = (line: number): number => line,
): number {
  const [line, column] = positionAt(buffer, buffer.point);
  edit();
  buffer.point = offsetAt(buffer, [lineAfter(line), column]);
  return 0;
}

function appendLines(buffer: EditBuffer, after: number, lines: readonly string[]): number {
  if (after !== 0 && !hasLine(buffer, after)) return 1;
  if (lines.length === 0) return 0;
  return editing(
    buffer,
    () => insertLines(buffer, after, `${lines.join("\n")}\n`),
    (line) => (line > after ? line + lines.length : line),
  );
}

function setLines(buffer: EditBuffer, first: number, lines: readonly string[]): number {
  const { text } = buffer;
  if (first < 1 || first > text.lastLine + 2) return 1;
  const kept = lines.slice(0, text.lastLine + 2 - first);
  editing(buffer, () =>
    kept.forEach((line, index) =>
      buffer.rewrite(
        { from: text.lineStart(first - 1 + index), to: text.lineEnd(first - 1 + index) },
        () => line,
      ),
    ),
  );
  return appendLines(buffer, text.lastLine + 1, lines.slice(kept.length));
}

function removeLines(buffer: EditBuffer, first: number, given: number): number {
  const last = Math.min(given, buffer.text.lastLine + 1);
  if (first < 1 || first > last) return 1;
  return editing(
    buffer,
    () => deleteLines(buffer, first - 1, last - 1),
    (line) => (line > last ? line - (last - first + 1) : Math.min(line, first)),
  );
}

export function textFunctions(session: Session): Builtins {
  const line = (given: Value | undefined): number => lineNumberOf(session, given);
  const inBuffer = (
    least: number,
    most: number,
    missing: Value,
    run: (buffer: EditBuffer, first: number, rest: Value | undefined, last: number) => Value,
    base?: number,
  ): Builtins[string] =>
    plain(
      least,
      most,
      ([name, first, rest]) => {
        const buffer = findBuffer(session, name);
        const own = (given: Value | undefined): number =>
          given === "$" ? (buffer?.text.lastLine ?? 0) + 1 : line(given);
        return buffer
          ? run(buffer, own(first), rest, base ? 0 : own(rest ?? first))
          : isList(missing)
            ? []
            : missing;
      },
      base,
    );
  const nonBlank = (step: number): Builtins[string] =>
    plain(1, 1, ([given]) => {
      const { buffer } = session;
      let at = line(given);
      while (hasLine(buffer, at) && isBlankLine(buffer.text, at - 1)) at += step;
      return hasLine(buffer, at) ? at : 0;
    });
  const ofLine = (run: (buffer: EditBuffer, line: number) => number): Builtins[string] =>
    plain(1, 1, ([given]) =>
      hasLine(session.buffer, line(given)) ? run(session.buffer, line(given) - 1) : -1,
    );
  return {
    getline: plain(1, 2, ([first, last]) =>
      last === undefined
        ? lineIn(session.buffer, line(first))
        : linesBetween(session.buffer, line(first), line(last)),
    ),
    setline: plain(
      2,
      2,
      ([first, lines]) => setLines(session.buffer, line(first), linesGiven(lines)),
      1,
    ),
    append: plain(
      2,
      2,
      ([after, lines]) => appendLines(session.buffer, line(after), linesGiven(lines)),
      1,
    ),
    getbufline: inBuffer(2, 3, [], (buffer, first, _, last) => linesBetween(buffer, first, last)),
    setbufline: inBuffer(
      3,
      3,
      1,
      (buffer, first, lines) => setLines(buffer, first, linesGiven(lines)),
      2,
    ),
    appendbufline: inBuffer(
      3,
      3,
      1,
      (buffer, after, lines) => appendLines(buffer, after, linesGiven(lines)),
      2,
    ),
    deletebufline: inBuffer(2, 3, 1, (buffer, first, _, last) => removeLines(buffer, first, last)),
    nextnonblank: nonBlank(1),
    prevnonblank: nonBlank(-1),
    indent: ofLine(indentOf),
    cindent: ofLine(
      (buffer, at) =>
        indentByLanguage(buffer, at, shiftWidthOf(buffer)) ??
        blockIndent(buffer, at, shiftWidthOf(buffer)) ??
        0,
    ),
    lispindent: ofLine((buffer, at) => indentAsLisp(buffer, buffer.text.lineStart(at))),
    shiftwidth: plain(0, 1, () => shiftWidthOf(session.buffer)),
    line2byte: plain(1, 1, ([given]) => {
      const { text, store } = session.buffer;
      const at = line(given) - 1;
      return at < 0 || at > text.lastLine + 1
        ? -1
        : at > text.lastLine
          ? store.utf8Length(0, text.end) + 2
          : store.utf8Length(0, text.lineStart(at)) + 1;
    }),
    byte2line: plain(1, 1, ([given]) => {
      const { text, store } = session.buffer;
      let left = toNumber(given);
      for (let at = 0; left > 0 && at <= text.lastLine; at++)
        if ((left -= store.utf8Length(text.lineStart(at), text.lineEnd(at)) + 1) <= 0)
          return at + 1;
      return -1;
    }),
    strdisplaywidth: plain(1, 2, ([given, start]) => {
      const [content, column] = [toText(given), toNumber(start)];
      return (
        advance(
          charactersOf(content.replaceAll("\n", "\0")),
          { offset: 0, column },
          content.length,
          Infinity,
          session.buffer.metrics,
        ).column - column
      );
    }),
    changenr: plain(0, 0, () => session.buffer.undo.revision),
  };
}
