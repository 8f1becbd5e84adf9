import type { Span } from "../../text/change.js";
import { skipBackward, skipForward } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";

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
