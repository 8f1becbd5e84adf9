/** Guessing where a name is declared: at its first use outside comments. */
import { fail } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { isBlankLine } from "../../../text/lines.js";
import { matchesIn } from "../../../text/pattern/search.js";
import { wordAtCursor } from "../editing/at-cursor.js";
import { leaderOf } from "../editing/comments.js";
import { defineMotion, exclusive, type Motion, type ViContext } from "../grammar/declarations.js";
import { compilePattern, NO_OFFSET, patternFor, usePattern } from "../search/patterns.js";

/** The blank line above the head of the function whose body opens with a brace in the first column. */
function functionStart({ buffer, text }: ViContext): number {
  let line = buffer.line - 1;
  while (line > text.firstLine && text.codeAt(text.lineStart(line)) !== "{".charCodeAt(0)) line--;
  while (line > text.firstLine && !isBlankLine(text, line)) line--;
  return text.lineStart(Math.max(line, text.firstLine));
}

const declaration = (
  name: string,
  where: string,
  startOf: (context: ViContext) => number,
): Motion =>
  defineMotion({
    name,
    doc: `Move to the first use of the word at the cursor in ${where}.`,
    jumps: true,
    move(context) {
      const { editor, vi, buffer, text } = context;
      const word = wordAtCursor(editor);
      if (!word.isKeyword) fail("There is no word under the cursor");
      const pattern = { source: `\\<${patternFor(buffer.read(word))}\\>`, ignoresSmartCase: true };
      Object.assign(vi.search, { latest: pattern, direction: 1, offset: NO_OFFSET });
      for (const { from } of matchesIn(
        text,
        compilePattern(editor, usePattern(editor, "", "search")),
        startOf(context),
        word.from,
      ))
        if (text.lineAt(from) < buffer.line && !leaderOf(buffer, text.lineAt(from)))
          return exclusive(from);
      return fail("The word is in no earlier line");
    },
  });

export const declarationKeys: KeyTable<Motion> = [
  ["gd", declaration("local-declaration", "this function", functionStart)],
  ["gD", declaration("global-declaration", "the buffer", ({ text }) => text.start)],
];
