import type { EditBuffer } from "../../editor/buffer.js";
import { type Edit, makeEdits } from "../../editor/editing/edit-list.js";
import type { Span } from "../../text/change.js";
import { atLineStart } from "../../text/lines.js";
import type { ReadonlyText } from "../../text/text-view.js";

/** The lines from `first` on that start before `to`. */
function linesUpTo(text: ReadonlyText, first: number, to: number): number[] {
  const last = text.lineAt(to) - Number(atLineStart(text, to));
  return Array.from({ length: Math.max(last - first + 1, 0) }, (_, index) => first + index);
}

export const linesStartingIn = (text: ReadonlyText, { from, to }: Span): number[] =>
  linesUpTo(text, text.lineAt(from) + Number(!atLineStart(text, from)), to);

export const linesTouching = (text: ReadonlyText, { from, to }: Span): number[] =>
  from === to ? [] : linesUpTo(text, text.lineAt(from), to);

export const wholeText = ({ text }: EditBuffer): Span => ({ from: text.start, to: text.end });

/** Makes an edit for each match of `pattern` in `span` to which `contentFor` gives other text. */
export function rewriteMatches(
  buffer: EditBuffer,
  span: Span,
  pattern: RegExp,
  contentFor: (match: Span, old: string) => string,
): void {
  const edits: Edit[] = [];
  for (const { 0: old, index } of buffer.read(span).matchAll(pattern)) {
    const match = { from: span.from + index, to: span.from + index + old.length };
    const content = contentFor(match, old);
    if (content !== old) edits.push({ ...match, content });
  }
  if (edits[0] && !buffer.undo.hasOpenStep) buffer.undo.boundary(edits[0].to);
  makeEdits(buffer, edits);
}

export const countLines = ({ text }: EditBuffer, { from, to }: Span): number =>
  text.lineAt(to) - text.lineAt(from) + Number(from < to && !atLineStart(text, to));
