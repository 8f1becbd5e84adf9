/** What typing does by itself in code, with either set of keys. */
import { atLineEnd, unitAt } from "../../text/lines.js";
import { BRACKETS, pairsIn } from "../../text/pairs.js";
import type { EditBuffer } from "../buffer.js";
import { activeRegion } from "../editing/at-cursor.js";
import { indentByMode, indentOf, setIndent } from "../editing/indentation.js";
import { languageOf } from "./buffer-language.js";
import { indentByLanguage, indentTrigger } from "./indenting.js";
import { electricIndent, electricPair } from "./options.js";

export const indentsAsTyped = (buffer: EditBuffer): boolean =>
  buffer.get(electricIndent) && buffer.mode.isProgram === true;

/** Indents the cursor's line, which has just been made. */
export function indentFreshLine(buffer: EditBuffer): void {
  const { text, line, mode } = buffer;
  if (mode.indent) return indentByMode(buffer, line);
  const likeAbove = line > text.firstLine ? indentOf(buffer, line - 1) : 0;
  setIndent(buffer, line, indentByLanguage(buffer, line) ?? likeAbove);
}

/** Runs `type`, and indents the line again if that has made it another kind of line. */
export function typeIndenting(buffer: EditBuffer, type: () => void): void {
  if (!indentsAsTyped(buffer) || buffer.mode.indent !== indentByLanguage) return type();
  const { line } = buffer;
  const before = indentTrigger(buffer, line);
  type();
  if (buffer.line !== line) return;
  const after = indentTrigger(buffer, line);
  // `end` may grow into `ending`, but what is typed before a closer moves nothing.
  const keepsLevel =
    after === "" && (!atLineEnd(buffer.text, buffer.point) || languageOf(buffer)?.indent?.offside);
  if (after !== before && !keepsLevel) indentByMode(buffer, line);
}

const PARTNERS: ReadonlyMap<string, string> = new Map([...BRACKETS, ...pairsIn("\"\" '' ``")]);
const CLOSERS = [...PARTNERS.values()];

/** Whether typing `typed` is only to pass over the same closer. */
export const passesCloser = (buffer: EditBuffer, typed: string): boolean =>
  buffer.get(electricPair) &&
  CLOSERS.includes(typed) &&
  unitAt(buffer.text, buffer.point) === typed;

/** Once an opener has been typed, puts its partner behind the cursor, unless it is the start of a word that is there. */
export function closePair(buffer: EditBuffer, typed: string): void {
  const partner = buffer.get(electricPair) ? PARTNERS.get(typed) : undefined;
  const { text, point } = buffer;
  const next = unitAt(text, point);
  if (!partner || !(atLineEnd(text, point) || CLOSERS.includes(next) || /[\s,;。、]/.test(next)))
    return;
  // After a letter, a quotation mark is an apostrophe or ends a string.
  if (partner === typed && /[\p{L}\p{N}\\'"`]/u.test(unitAt(text, point - 2))) return;
  buffer.replace(point, point, partner);
  buffer.point = point;
}

/** An opener that is typed while the region is active goes around it. Says whether it has. */
export function surroundRegion(buffer: EditBuffer, typed: string): boolean {
  const partner = buffer.get(electricPair) ? PARTNERS.get(typed) : undefined;
  const span = partner && activeRegion(buffer);
  if (!partner || !span) return false;
  buffer.replace(span.to, span.to, partner);
  buffer.replace(span.from, span.from, typed);
  buffer.point = span.from + typed.length;
  return true;
}

const isInEmptyPair = ({ text, point }: EditBuffer): boolean =>
  PARTNERS.get(unitAt(text, point - 1)) === unitAt(text, point);

/** Before an opener is erased, erases the partner that directly follows it. */
export function erasePartner(buffer: EditBuffer): void {
  if (buffer.get(electricPair) && isInEmptyPair(buffer))
    buffer.replace(buffer.point, buffer.point + 1, "");
}

/** Runs `breakLine`. Between the brackets of an empty pair, the closer gets a line of its own. */
export function breakBetweenPair(buffer: EditBuffer, breakLine: () => void): void {
  const { text, point } = buffer;
  const splits =
    buffer.get(electricPair) && isInEmptyPair(buffer) && "([{".includes(unitAt(text, point - 1));
  if (splits) {
    buffer.replace(point, point, `\n${buffer.blanks(0, indentOf(buffer, buffer.line))}`);
    buffer.point = point;
  }
  breakLine();
}
