import type { EditBuffer } from "../buffer.js";
import type { Colourer, Highlight } from "../render/decorations.js";

/** A colourer for a few highlights that count from the start of the text. */
export function marking(
  { store }: EditBuffer,
  highlights: readonly Highlight[],
): Colourer | undefined {
  if (highlights.length === 0) return undefined;
  return (line) => {
    const start = store.lineStart(line);
    const touching = highlights.filter(({ from, to }) => to > start && store.lineAt(from) <= line);
    return touching.length > 0
      ? touching.map(({ from, to, face }) => ({ from: from - start, to: to - start, face }))
      : undefined;
  };
}
