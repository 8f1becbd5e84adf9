/** The word or name that the cursor is on, or that comes next on its line. */

import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import type { Span } from "../../../text/change.js";
import { codePointAt, nextGrapheme } from "../../../text/graphemes.js";
import { atLineEnd, lineEndAt, lineStartAt, skipForward } from "../../../text/lines.js";
import { keywordsOf, wordsOf } from "../options/settings.js";

const LONGEST_NAME = 4096;

/** The word at or after the cursor on its line, or failing that the other non-blank text there. */
export function wordAtCursor(editor: Editor): Span & { readonly isKeyword: boolean } {
  const { buffer } = editor.windows.selected;
  const { text, point } = buffer;
  const words = wordsOf(buffer);
  const keywords = keywordsOf(buffer);
  for (const isKeyword of [true, false]) {
    for (let offset = point; !atLineEnd(text, offset); offset = nextGrapheme(text, offset)) {
      if (isKeyword ? !keywords.includes(codePointAt(text, offset)) : words.isSpace(offset))
        continue;
      return { from: words.runStart(offset), to: words.runEnd(offset), isKeyword };
    }
  }
  return fail("There is no word under the cursor");
}

export function bigWordAtCursor({ windows }: Editor): Span {
  const { buffer } = windows.selected;
  const words = wordsOf(buffer, true);
  const at = skipForward(buffer.text, buffer.point);
  return { from: words.runStart(at), to: words.runEnd(at) };
}

export function nameAtCursor({ textWindow }: Editor): string {
  const { text, point } = textWindow.buffer;
  const from = Math.max(lineStartAt(text, point), point - LONGEST_NAME);
  const line = text.slice(from, Math.min(lineEndAt(text, point), point + LONGEST_NAME));
  const found = [...line.matchAll(/[\p{L}\p{N}\p{M}/._+,#$%~=-]+/gu)].find(
    ({ 0: name, index }) => from + index + name.length > point,
  );
  return found?.[0].replace(/(?<=[^.])[.,]$/, "") ?? fail("There is no file name under the cursor");
}
