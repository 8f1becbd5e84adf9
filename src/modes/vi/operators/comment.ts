/** `gc` comments lines out or back in, as in Neovim. */
import type { EditBuffer } from "../../../editor/buffer.js";
import { EditList } from "../../../editor/editing/edit-list.js";
import { linesOf } from "../../../editor/editing/rectangles.js";
import { fail } from "../../../editor/errors.js";
import { languageAt } from "../../../editor/languages/buffer-language.js";
import {
  type CommentMarks,
  commentMarksAt,
  marksOfLanguage,
} from "../../../editor/languages/comment-marks.js";
import { commentString } from "../../../editor/mode-options.js";
import type { Span } from "../../../text/change.js";
import { indentEnd, isBlankLine, seesText, skipBackward } from "../../../text/lines.js";
import type { ReadonlyText } from "../../../text/text-view.js";
import { firstNonBlank } from "../editing/cursor.js";
import { defineOperator } from "../grammar/declarations.js";
import { markStretch } from "../marks/marks.js";

function marksAt(buffer: EditBuffer, line: number): CommentMarks {
  const isSet = buffer.settings.given(commentString) !== undefined;
  // Emacs's modes write /* */ in C and ; in Lisp, where Neovim takes the language's mark for a line.
  const ofLanguage = isSet ? undefined : marksOfLanguage(languageAt(buffer, line));
  return (
    ofLanguage ??
    commentMarksAt(buffer, line) ??
    fail("No comment marks are known here; set commentstring")
  );
}

/** The parts of a commented line that are its marks, each with the one blank beside it. */
function marksOn(text: ReadonlyText, line: number, start: string, end: string): Span[] | undefined {
  const from = indentEnd(text, line);
  const to = skipBackward(text, text.lineEnd(line));
  const [opener, closer] = [start.trim(), end.trim()];
  if (to - from < opener.length + closer.length) return undefined;
  if (!seesText(text, from, opener) || text.slice(to - closer.length, to) !== closer)
    return undefined;
  const bodyFrom = from + (seesText(text, from, start) ? start : opener).length;
  const bodyTo = to - (text.slice(to - end.length, to) === end ? end : closer).length;
  // An empty comment leaves an empty line.
  if (bodyTo <= bodyFrom) return [{ from: text.lineStart(line), to: text.lineEnd(line) }];
  return [
    { from, to: bodyFrom },
    { from: bodyTo, to },
  ];
}

export const toggleComment = defineOperator({
  name: "toggle-comment",
  doc: "Comment lines out, or back in if all of them are comments.",
  onLines: true,
  apply({ buffer, text }, range) {
    const [start, end] = marksAt(buffer, range.firstLine);
    buffer.requireChangeable();
    buffer.undo.openStep(buffer.point);
    let indent: string | undefined;
    let areComments = true;
    for (const line of linesOf(range)) {
      if (isBlankLine(text, line)) continue;
      const own = text.slice(text.lineStart(line), indentEnd(text, line));
      if (indent === undefined || own.length < indent.length) indent = own;
      areComments &&= marksOn(text, line, start, end) !== undefined;
    }
    const edits = new EditList(buffer);
    for (const line of linesOf(range)) {
      const [from, to] = [text.lineStart(line), text.lineEnd(line)];
      if (areComments && indent !== undefined) {
        for (const mark of marksOn(text, line, start, end) ?? []) edits.add(mark.from, mark.to, "");
      } else if (isBlankLine(text, line)) {
        edits.add(from, to, (indent ?? "") + start.trim() + end.trim());
      } else {
        edits.add(from + (indent?.length ?? 0), from + (indent?.length ?? 0), start);
        if (end) edits.add(to, to, end);
      }
    }
    edits.apply();
    buffer.point = firstNonBlank(buffer, range.firstLine);
    markStretch(buffer, text.lineStart(range.firstLine), text.lineEnd(range.lastLine));
  },
});
