/** Indenting by the buffer's language: on request, and as text is typed. */
import type { EditBuffer } from "../buffer.js";
import { tabStop } from "../core-options.js";
import { shiftWidthOf } from "../editing/indentation.js";
import { shiftWidth } from "../mode-options.js";
import { languageOf } from "./buffer-language.js";
import { Indenter } from "./indenter.js";
import type { Language } from "./language.js";
import { codeLine } from "./lexemes.js";

const SAMPLE_UNITS = 1 << 14;
const WIDEST_STEP = 8;
const USUAL_STEP = 4;

/** The commonest step by which the start of the text goes in. */
export function unitOfText({ store }: EditBuffer): Language["indentUnit"] {
  const steps = new Array<number>(WIDEST_STEP + 1).fill(0);
  let [tabbed, spaced, previous] = [0, 0, 0];
  // A comment's stars are not indentation.
  for (const [, blanks = ""] of store
    .slice(0, Math.min(store.length, SAMPLE_UNITS))
    .matchAll(/^([ \t]*)[^\s*]/gm)) {
    if (blanks.startsWith("\t")) tabbed++;
    else if (blanks !== "") spaced++;
    const step = blanks.length - previous;
    if (step > 1 && step <= WIDEST_STEP && !blanks.includes("\t"))
      steps[step] = (steps[step] ?? 0) + 1;
    previous = blanks.length;
  }
  if (tabbed > spaced) return "tab";
  const most = Math.max(...steps);
  return most > 0 ? steps.indexOf(most) : undefined;
}

/** The columns that have been set for the buffer, or else those by which the text itself steps in. */
export function indentStep(buffer: EditBuffer): number {
  if (buffer.settings.has(shiftWidth)) return shiftWidthOf(buffer);
  const unit = unitOfText(buffer);
  return unit === "tab" ? buffer.get(tabStop) : (unit ?? USUAL_STEP);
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
