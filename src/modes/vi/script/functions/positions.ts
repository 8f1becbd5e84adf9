/** Places as scripts name them: lines count from 1, and columns count bytes from 1. */
import type { EditBuffer } from "../../../../editor/buffer.js";
import { bufferVisiting, relativePath, resolvePath } from "../../../../editor/files/visiting.js";
import { settledViewport } from "../../../../editor/windows/viewport.js";
import { clamp } from "../../../../text/change.js";
import { graphemeStart } from "../../../../text/graphemes.js";
import { lineText } from "../../../../text/lines.js";
import { byteLength, unitOfByte } from "../../../../vimscript/bytes.js";
import { isList, toNumber, toText, type Value } from "../../../../vimscript/values.js";
import { viBufferOf } from "../../buffer-state.js";
import { findMark } from "../../marks/marks.js";
import { patternOfGlob } from "../autocommands.js";
import type { Session } from "../session.js";

export type Position = [line: number, column: number];

export const LAST_COLUMN = 2 ** 31 - 1;

export const hasLine = ({ text }: EditBuffer, line: number): boolean =>
  line >= 1 && line <= text.lastLine + 1;

export const lineIn = (buffer: EditBuffer, line: number): string =>
  hasLine(buffer, line) ? lineText(buffer.text, line - 1) : "";

export function positionAt({ text, store }: EditBuffer, offset: number): Position {
  const line = text.lineAt(offset);
  return [line + 1, store.utf8Length(text.lineStart(line), offset) + 1];
}

/** The nearest place that exists. */
export function offsetAt(buffer: EditBuffer, [wanted, column]: Position): number {
  const { text } = buffer;
  const line = clamp(wanted - 1, 0, text.lastLine);
  const start = text.lineStart(line);
  const most = Math.max(column - 1, 0);
  return graphemeStart(
    text,
    start + unitOfByte(text.slice(start, Math.min(text.lineEnd(line), start + most + 1)), most),
  );
}

/** Zeros for a place that there is not. */
export function positionOf(
  { editor, buffer, vi, window }: Session,
  given: Value | undefined,
): Position {
  if (isList(given)) {
    const line = given[0] === "$" ? buffer.text.lastLine + 1 : toNumber(given[0]);
    const end = byteLength(lineIn(buffer, line)) + 1;
    const column = given[1] === "$" ? end : toNumber(given[1]);
    return hasLine(buffer, line) && column <= end ? [line, column] : [0, 0];
  }
  const name = toText(given);
  if (name === "." || name === "v")
    return positionAt(buffer, name === "v" ? (vi.selection?.anchor ?? buffer.point) : buffer.point);
  if (name === "$") return [buffer.text.lastLine + 1, 1];
  if (name === "w0") return [settledViewport(editor, window).top.line + 1, 1];
  if (name === "w$") return [settledViewport(editor, window).bottomLine + 1, 1];
  const place = name.startsWith("'") ? findMark(editor, name.charAt(1)) : undefined;
  if (!place) return [0, 0];
  const isOfLines = /[<>]/.test(name) && viBufferOf(buffer).previousSelection.shape === "lines";
  return [place.line + 1, isOfLines ? (name === "'<" ? 1 : LAST_COLUMN) : place.index + 1];
}

export const lineNumberOf = (session: Session, given: Value | undefined): number =>
  typeof given === "string" && !/^-?\d/.test(given)
    ? positionOf(session, given)[0]
    : toNumber(given);

/** As `bufnr()` finds it. */
export function findBuffer(session: Session, given: Value | undefined): EditBuffer | undefined {
  const { editor, window } = session;
  const { all } = editor.buffers;
  if (given === undefined || given === "" || given === "%") return window.buffer;
  if (given === 0 || given === "#") return window.alternate;
  if (typeof given !== "string") return editor.buffers.numbered(toNumber(given));
  if (given === "$") return all.at(-1);
  const fitting = all.filter((it) =>
    session.vm.patterns.find(nameOfBuffer(session, it), patternOfGlob(given).slice(1, -1), false),
  );
  return (
    bufferVisiting(editor, resolvePath(editor, given)) ??
    editor.buffers.named(given) ??
    (fitting.length === 1 ? fitting[0] : undefined)
  );
}

export const nameOfBuffer = ({ editor }: Session, { file, name }: EditBuffer): string =>
  file ? relativePath(editor, file.path) : /^(?:\[No Name\]|\*scratch\*)/.test(name) ? "" : name;
