import { NEWLINE } from "../text/line-index.js";
import type { UnitSink } from "./encodings/codec.js";

export const LINE_ENDS = { unix: "\n", dos: "\r\n", mac: "\r" } as const;
export type LineEnd = keyof typeof LINE_ENDS;

export const isLineEnd = (name: string): name is LineEnd => Object.hasOwn(LINE_ENDS, name);

export const RETURN = 13;

/** Mixed line ends count as "unix": their carriage returns stay in the text, and so survive. */
export function detectLineEnd(units: Uint16Array): LineEnd {
  let at = units.indexOf(NEWLINE);
  if (at < 0) return units.includes(RETURN) ? "mac" : "unix";
  for (; at >= 0; at = units.indexOf(NEWLINE, at + 1)) {
    if (units[at - 1] !== RETURN) return "unix";
  }
  return "dos";
}

/** Turns the line ends of `text` into plain line breaks, in place. */
export function normalizeLineEnds(text: UnitSink, lineEnd: LineEnd): void {
  if (lineEnd === "unix") return;
  const { units, length } = text;
  text.clear();
  let out = 0;
  for (let at = 0; at < length; at++) {
    const unit = units[at] ?? 0;
    if (unit !== RETURN) units[out++] = unit;
    else if (lineEnd === "mac") units[out++] = NEWLINE;
    else if (at + 1 === length || units[at + 1] !== NEWLINE) units[out++] = unit;
  }
  text.length = out;
}
