import { FORM_FEED } from "../lines.js";
import { reached, repeatStep, type Motion } from "./motion.js";

/** To just after a form feed that starts a line, or to the edge of the text. */
export const byPages: Motion = (text, from, count) =>
  repeatStep(from, Math.abs(count), (offset) => {
    const direction = Math.sign(count);
    const isBeyond = (start: number): boolean => (count > 0 ? start > offset : start + 1 < offset);
    for (
      let line = text.lineAt(offset);
      line >= text.firstLine && line <= text.lastLine;
      line += direction
    ) {
      const start = text.lineStart(line);
      if (text.codeAt(start) === FORM_FEED && isBeyond(start)) return reached(start + 1);
    }
    return reached(count > 0 ? text.end : text.start);
  });
