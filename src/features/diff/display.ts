/** How a diff looks: its colours, its filler rows and its folds. */
import type { Side } from "../../editor/diff/diff-mode.js";
import type { Colourer, LineDecorations } from "../../editor/render/decorations.js";
import { graphemeStart } from "../../text/graphemes.js";
import { lineText } from "../../text/lines.js";
import { charactersOf } from "../../text/text-view.js";

/** The lines of the other sides that stand level with a line that differs. */
function counterparts({ comparison, side }: Side, line: number): string[] | undefined {
  const difference = comparison.at(side, line);
  if (!difference) return undefined;
  const { from, to } = difference;
  return comparison.buffers.flatMap(({ text }, other) => {
    const level = (from[other] ?? 0) + line - (from[side] ?? 0);
    return other !== side && level < (to[other] ?? 0) ? lineText(text, level) : [];
  });
}

export function diffDecorations(own: Side): LineDecorations {
  return {
    fillersAbove: (line) => own.comparison.fillersAbove(own.side, line),
    faceOf(line) {
      const others = counterparts(own, line);
      return others && (others.length > 0 ? "DiffChange" : "DiffAdd");
    },
  };
}

/** Marks a changed line from the first character that differs to the last. */
export function changedText(own: Side): Colourer {
  const { comparison, side } = own;
  const isSame = (a: string, b: string): boolean =>
    a === b || (comparison.settings.includes("icase") && a.toLowerCase() === b.toLowerCase());
  return (line) => {
    const others = counterparts(own, line);
    const buffer = comparison.buffers[side];
    if (!others || !buffer) return undefined;
    const content = lineText(buffer.text, line);
    let from = content.length;
    let to = 0;
    for (const other of others) {
      if (comparison.comparable(other) === comparison.comparable(content)) continue;
      const shorter = Math.min(content.length, other.length);
      let head = 0;
      let tail = 0;
      while (head < shorter && isSame(content.charAt(head), other.charAt(head))) head++;
      while (
        head + tail < shorter &&
        isSame(content.at(-1 - tail) ?? "", other.at(-1 - tail) ?? "")
      )
        tail++;
      from = Math.min(from, head);
      to = Math.max(to, content.length - tail);
    }
    return from < to
      ? [{ from: graphemeStart(charactersOf(content), from), to, face: "DiffText" }]
      : undefined;
  };
}
