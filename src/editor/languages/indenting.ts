/** Indenting by the buffer's language: on request, and as text is typed. */
import { isOneOf, skipBackward } from "../../text/lines.js";
import type { EditBuffer } from "../buffer.js";
import { indentOf, shiftWidthOf } from "../editing/indentation.js";
import { shiftWidth } from "../mode-options.js";
import { languageOf } from "./buffer-language.js";
import { Indenter } from "./indenter.js";
import { codeLine } from "./lexemes.js";

const STEP_SAMPLE_LINES = 200;
const USUAL_STEP = 4;

/** The columns that have been set for the buffer, or else those by which the text itself steps in. */
export function indentStep(buffer: EditBuffer): number {
  const { text } = buffer;
  if (buffer.settings.has(shiftWidth)) return shiftWidthOf(buffer);
  const last = Math.min(text.lastLine, text.firstLine + STEP_SAMPLE_LINES);
  for (let line = text.firstLine + 1; line <= last; line++) {
    const step = indentOf(buffer, line) - indentOf(buffer, line - 1);
    if (step > 1 && isOneOf(text, skipBackward(text, text.lineEnd(line - 1)) - 1, "{[(:no"))
      return step;
  }
  return USUAL_STEP;
}

/** The column for a line; nothing to leave it as it is. */
export function indentByLanguage(
  buffer: EditBuffer,
  line: number,
  step = indentStep(buffer),
): number | undefined {
  const rules = languageOf(buffer)?.indent;
  return rules && new Indenter(buffer, rules, step, line).column;
}

/** What it is about a line that its indentation depends on; empty for an ordinary statement. */
export function indentTrigger(buffer: EditBuffer, line: number): string {
  const rules = languageOf(buffer)?.indent;
  if (!rules) return "";
  const { lexemes, code } = codeLine(buffer, rules, line);
  const { text = "", role } = lexemes[0] ?? {};
  if (role === "close" || role === "middle") return "closer";
  if (rules.margin?.test(code)) return "margin";
  if (rules.labels?.test(code) || rules.offside?.branches?.some(([branch]) => branch.test(code)))
    return "label";
  const isOfBody = (rules.bareBodies ?? rules.flushChains) && (text === "{" || text === "else");
  return isOfBody || (rules.blocks && text === "then") || rules.leading?.test(text) ? text : "";
}
