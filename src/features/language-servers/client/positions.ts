/** Places and text as the protocol has them. It counts UTF-16 units, as the editor does. */
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Position, Range } from "vscode-languageserver-protocol/node";
import { attempt } from "../../../files/file-system.js";
import type { Span } from "../../../text/change.js";
import type { PagedText } from "../../../text/paged-text.js";
import { isHighSurrogate } from "../../../text/raw-bytes.js";

export const uriOf = (path: string): string => pathToFileURL(path).href;

/** Nothing for what is not a file of this machine. */
export const pathOfUri = (uri: string): string | undefined => attempt(() => fileURLToPath(uri));

export function positionAt(store: PagedText, offset: number): Position {
  const line = store.lineAt(offset);
  return { line, character: offset - store.lineStart(line) };
}

export const rangeOf = (store: PagedText, { from, to }: Span): Range => ({
  start: positionAt(store, from),
  end: positionAt(store, to),
});

/** A place beyond the end of a line, or of the text, is that end. */
export function offsetAt(store: PagedText, { line, character }: Position): number {
  if (![line, character].every((it) => Number.isInteger(it) && it >= 0))
    throw new TypeError("It is no position");
  if (line >= store.lineCount) return store.length;
  const end = line + 1 < store.lineCount ? store.lineStart(line + 1) - 1 : store.length;
  const offset = Math.min(store.lineStart(line) + character, end);
  return offset - Number(offset > 0 && isHighSurrogate(store.codeAt(offset - 1)));
}

export const spanOf = (store: PagedText, { start, end }: Range): Span => ({
  from: offsetAt(store, start),
  to: offsetAt(store, end),
});

/** The units that stand for a file's own bytes, which JSON cannot carry. */
export const RAW_UNITS = /\p{Cs}/gu;
export const STAND_IN = "\ufffd";

/** The text as a server gets it, unit for unit. To a server, a carriage return would end a line. */
export const masked = (text: string): string =>
  text.replace(RAW_UNITS, STAND_IN).replaceAll("\r", " ");
