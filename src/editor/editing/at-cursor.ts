import type { Span } from "../../text/change.js";
import { skipBackward, skipForward } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";
import type { Editor } from "../editor.js";

/** The region, if it is active and not empty. */
export function activeRegion(buffer: EditBuffer): Span | undefined {
  const span = buffer.region.active ? buffer.regionSpan : undefined;
  return span && span.to > span.from ? span : undefined;
}

/** The symbol that the cursor is in or just after. */
export function symbolAtCursor({ text, syntax, point }: EditBuffer): Span {
  return {
    from: skipBackward(text, point, syntax.isWordOrSymbol),
    to: skipForward(text, point, syntax.isWordOrSymbol),
  };
}

/** Puts `text` in the place of `old`, which stands before the cursor, as if it had been typed. */
export function retype(editor: Editor, old: string, text: string): void {
  if (editor.keySet.retype?.(old, text)) return;
  const { buffer } = editor;
  const from = buffer.point - old.length;
  buffer.replace(from, buffer.point, text);
  buffer.point = from + text.length;
}
