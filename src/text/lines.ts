import { NEWLINE } from "./line-index.js";
import { type Characters, NO_CODE, type ReadonlyText } from "./text-view.js";

export const TAB = 9;
export const FORM_FEED = 12;
export const SPACE = 32;

export const isBlank = (code: number): boolean => code === SPACE || code === TAB;
export const isWhiteSpace = (code: number): boolean => isBlank(code) || code === NEWLINE;

const endsLine = (code: number): boolean => code === NEWLINE || code === NO_CODE;
export const atLineEnd = (text: Characters, offset: number): boolean =>
  endsLine(text.codeAt(offset));
export const atLineStart = (text: Characters, offset: number): boolean =>
  endsLine(text.codeAt(offset - 1));
export const onEmptyLine = (text: Characters, offset: number): boolean =>
  atLineEnd(text, offset) && atLineStart(text, offset);

export const lineStartAt = (text: ReadonlyText, offset: number): number =>
  text.lineStart(text.lineAt(offset));
export const lineEndAt = (text: ReadonlyText, offset: number): number =>
  text.lineEnd(text.lineAt(offset));
export const lineText = (text: ReadonlyText, line: number): string =>
  text.slice(text.lineStart(line), text.lineEnd(line));

/** The start of a line, for tests that must stay cheap however long it is. */
export function lineHead(text: ReadonlyText, line: number, most = 500): string {
  const start = text.lineStart(line);
  return text.slice(start, Math.min(text.lineEnd(line), start + most));
}

/** The unit at `offset` as a string, for comparing with punctuation; "" outside the text. */
export function unitAt(text: Characters, offset: number): string {
  const code = text.codeAt(offset);
  return code === NO_CODE ? "" : String.fromCharCode(code);
}

/** Whether the unit at `offset` is one of `units`. */
export function isOneOf(text: Characters, offset: number, units: string): boolean {
  const unit = unitAt(text, offset);
  return unit !== "" && units.includes(unit);
}

export function skipForward(text: Characters, from: number, skips = isBlank): number {
  let offset = from;
  while (offset < text.end && skips(text.codeAt(offset))) offset++;
  return offset;
}

export function skipBackward(text: Characters, from: number, skips = isBlank): number {
  let offset = from;
  while (offset > text.start && skips(text.codeAt(offset - 1))) offset--;
  return offset;
}

/** Where the line's indentation ends: at its first other character, or at its end. */
export const indentEnd = (text: ReadonlyText, line: number): number =>
  skipForward(text, text.lineStart(line));

export const isEmptyLine = (text: ReadonlyText, line: number): boolean =>
  atLineEnd(text, text.lineStart(line));
export const isBlankLine = (text: ReadonlyText, line: number): boolean =>
  atLineEnd(text, indentEnd(text, line));

/** Whether only blanks stand before `offset` on its line. */
export const inIndent = (text: Characters, offset: number): boolean =>
  atLineStart(text, skipBackward(text, offset));

/** Whether an odd number of backslashes stands before `offset`. */
export const isEscaped = (text: Characters, offset: number): boolean =>
  (offset - skipBackward(text, offset, (code) => code === 0x5c)) % 2 === 1;

/** The start of the line `count` below that of `offset`, or else the edge of the text. */
export function lineStartFrom(text: ReadonlyText, offset: number, count: number): number {
  const line = text.lineAt(offset) + count;
  return line > text.lastLine ? text.end : text.lineStart(Math.max(line, text.firstLine));
}

export const seesText = (text: Characters, offset: number, wanted: string): boolean =>
  text.codeAt(offset) === wanted.charCodeAt(0) &&
  text.slice(offset, offset + wanted.length) === wanted;
