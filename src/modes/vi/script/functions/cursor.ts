/** The functions of the cursor, marks and the view. */
import { settledViewport } from "../../../../editor/windows/viewport.js";
import { clamp } from "../../../../text/change.js";
import { nextGrapheme, splitGraphemes } from "../../../../text/graphemes.js";
import { atLineEnd } from "../../../../text/lines.js";
import { offLineEnd } from "../../../../text/motions/characters.js";
import { byteLength } from "../../../../vimscript/bytes.js";
import { raise } from "../../../../vimscript/errors.js";
import { type Builtins, plain } from "../../../../vimscript/frame.js";
import {
  dictOf,
  isList,
  type List,
  toDict,
  toList,
  toNumber,
  toText,
  type Value,
} from "../../../../vimscript/values.js";
import { viBufferOf } from "../../buffer-state.js";
import { goalColumn, mayPassLineEnd } from "../../editing/cursor.js";
import { deleteMark, findMark, setMark } from "../../marks/marks.js";
import type { Session } from "../session.js";
import {
  LAST_COLUMN,
  lineIn,
  lineNumberOf,
  offsetAt,
  type Position,
  positionAt,
  positionOf,
} from "./positions.js";

export function moveCursor(session: Session, position: Position, goal?: Value): void {
  const { buffer, window, editor } = session;
  buffer.point = offsetAt(buffer, position);
  if (!mayPassLineEnd(editor)) buffer.point = offLineEnd(buffer.text, buffer.point);
  window.goalColumn =
    goal === undefined ? undefined : toNumber(goal) >= LAST_COLUMN - 1 ? Infinity : toNumber(goal);
}

export function cursorFunctions(session: Session): Builtins {
  const { editor } = session;
  const goal = (): number => Math.min(goalColumn(editor), LAST_COLUMN);
  /** For a column, `$` is the end of the cursor's line. */
  const inLine = (given: Value | undefined): Position => {
    const [line, column] = given === "$" ? [session.line, LAST_COLUMN] : positionOf(session, given);
    return [line, column === LAST_COLUMN ? byteLength(lineIn(session.buffer, line)) + 1 : column];
  };
  const inCharacters = ([line, column]: Position): Position => {
    const { buffer } = session;
    return [
      line,
      line &&
        [
          ...splitGraphemes(
            buffer.text.slice(buffer.text.lineStart(line - 1), offsetAt(buffer, [line, column])),
          ),
        ].length + 1,
    ];
  };
  const inBytes = ([line, column]: Position): Position => [
    line,
    byteLength([...splitGraphemes(lineIn(session.buffer, line))].slice(0, column - 1).join("")) + 1,
  ];
  const placeCursor = (values: List, convert = (it: Position): Position => it): number => {
    const [line, column, , wanted] = isList(values[0]) ? values[0] : values;
    const now = positionOf(session, ".");
    moveCursor(
      session,
      convert([lineNumberOf(session, line) || now[0], toNumber(column) || now[1]]),
      wanted === undefined ? undefined : toNumber(wanted) - 1,
    );
    return 0;
  };
  const setPosition = ([given, list]: List, convert = (it: Position): Position => it): number => {
    const [name, [, line, column, , wanted]] = [toText(given), toList(list)];
    const position = convert([toNumber(line), toNumber(column)]);
    const mark = name.charAt(1);
    if (name === ".")
      moveCursor(session, position, wanted === undefined ? undefined : toNumber(wanted) - 1);
    else if (!name.startsWith("'")) raise(474, "Invalid argument");
    else if (position[0] === 0) deleteMark(editor, mark);
    else setMark(editor, mark, offsetAt(session.buffer, position));
    return 0;
  };
  return {
    line: plain(1, 2, ([given]) => positionOf(session, given)[0]),
    col: plain(1, 2, ([given]) => inLine(given)[1]),
    charcol: plain(1, 2, ([given]) => inCharacters(inLine(given))[1]),
    virtcol: plain(1, 2, ([given]) => {
      const { buffer } = session;
      const position = inLine(given);
      const offset = offsetAt(buffer, position);
      return (
        position[0] &&
        (atLineEnd(buffer.text, offset)
          ? buffer.columnAt(offset) + 1
          : buffer.columnAt(nextGrapheme(buffer.text, offset)))
      );
    }),
    getpos: plain(1, 1, ([given]) => [0, ...positionOf(session, given), 0]),
    getcharpos: plain(1, 1, ([given]) => [0, ...inCharacters(positionOf(session, given)), 0]),
    getcurpos: plain(0, 1, () => [
      0,
      ...positionOf(session, "."),
      0,
      Math.min(goal() + 1, LAST_COLUMN),
    ]),
    getcursorcharpos: plain(0, 1, () => [
      0,
      ...inCharacters(positionOf(session, ".")),
      0,
      Math.min(goal() + 1, LAST_COLUMN),
    ]),
    setpos: plain(2, 2, (values) => setPosition(values), 1),
    setcharpos: plain(2, 2, (values) => setPosition(values, inBytes), 1),
    cursor: plain(1, 3, (values) => placeCursor(values)),
    setcursorcharpos: plain(1, 3, (values) => placeCursor(values, inBytes)),
    winsaveview: plain(0, 0, () => {
      const { buffer, window } = session;
      const [lnum, column] = positionAt(buffer, buffer.point);
      return dictOf({
        lnum,
        col: column - 1,
        coladd: 0,
        curswant: goal(),
        topline: settledViewport(editor, window).top.line + 1,
        topfill: 0,
        leftcol: window.leftColumn,
        skipcol: 0,
      });
    }),
    winrestview: plain(1, 1, ([given]) => {
      const { window, buffer } = session;
      const [view, [line, column]] = [toDict(given), positionOf(session, ".")];
      moveCursor(
        session,
        [toNumber(view.get("lnum"), line), toNumber(view.get("col"), column - 1) + 1],
        view.get("curswant"),
      );
      window.topLine = clamp(
        toNumber(view.get("topline"), window.topLine + 1) - 1,
        0,
        buffer.text.lastLine,
      );
      window.leftColumn = Math.max(toNumber(view.get("leftcol"), window.leftColumn), 0);
      return 0;
    }),
    winline: plain(0, 0, () => session.line - settledViewport(editor, session.window).top.line),
    wincol: plain(0, 0, () => session.buffer.column - session.window.leftColumn + 1),
    visualmode: plain(0, 1, () =>
      findMark(editor, "<") ? VISUAL_MODES[viBufferOf(session.buffer).previousSelection.shape] : "",
    ),
    mode: plain(0, 1, ([isFull]) => modeOf(session).slice(0, isFull ? undefined : 1)),
  };
}

const VISUAL_MODES = { characters: "v", lines: "V", block: "\x16" };
const SELECT_MODES = { characters: "s", lines: "S", block: "\x13" };

export function modeOf({ vi, prompt }: Session): string {
  const { selection, insertion } = vi;
  if (prompt) return "c";
  if (selection)
    return (selection.isReplacedByTyping ? SELECT_MODES : VISUAL_MODES)[selection.shape];
  if (vi.given.awaitsMotion) return "no";
  return !insertion ? "n" : vi.visiting ? "niI" : insertion.replacing ? "R" : "i";
}
