import type { EditBuffer } from "../../editor/buffer.js";
import { blockIndent } from "../../editor/editing/bracket-indent.js";
import { indentOf, shiftWidthOf } from "../../editor/editing/indentation.js";
import { commentColumn, shiftWidth } from "../../editor/mode-options.js";
import { indentEnd, isBlankLine, isOneOf, skipBackward } from "../../text/lines.js";
import { type LispDialect, lispIndent } from "../../text/lisp-indent.js";
import type { ReadonlyText } from "../../text/text-view.js";

const STEP_SAMPLE_LINES = 200;
const USUAL_STEP = 4;

/** The columns that have been set for the buffer, or else those by which the text itself steps in. */
export function indentStep(buffer: EditBuffer): number {
  const { text } = buffer;
  if (buffer.settings.has(shiftWidth)) return shiftWidthOf(buffer);
  for (
    let line = text.firstLine + 1;
    line <= Math.min(text.lastLine, text.firstLine + STEP_SAMPLE_LINES);
    line++
  ) {
    const step = indentOf(buffer, line) - indentOf(buffer, line - 1);
    if (step > 1 && isOneOf(text, skipBackward(text, text.lineEnd(line - 1)) - 1, "{[(:no"))
      return step;
  }
  return USUAL_STEP;
}

const LONGEST_READ = 1000;

function trimmed(text: ReadonlyText, line: number): string {
  const start = indentEnd(text, line);
  return text.slice(start, Math.min(text.lineEnd(line), start + LONGEST_READ)).trimEnd();
}

/** For C and its kin. */
export function indentByBrackets(buffer: EditBuffer, line: number): number | undefined {
  const { text, tokens } = buffer;
  const { within } = tokens.contextAt(text.lineStart(line));
  if (within) return within.kind === "comment" ? buffer.columnAt(within.from) + 1 : undefined;
  return trimmed(text, line).startsWith("#") ? 0 : blockIndent(buffer, line, indentStep(buffer));
}

interface BlockWords {
  /** A line after which a block begins, one that ends a block, and one after which a block is over. */
  readonly opens: RegExp;
  readonly closes: RegExp;
  readonly leaves: RegExp;
}

/** For a language whose blocks are marked by words. */
export const indentFromAbove =
  ({ opens, closes, leaves }: BlockWords) =>
  (buffer: EditBuffer, line: number): number | undefined => {
    const { text, tokens } = buffer;
    if (tokens.contextAt(text.lineStart(line)).within) return undefined;
    let above = line - 1;
    while (above >= text.firstLine && isBlankLine(text, above)) above--;
    if (above < text.firstLine) return 0;
    const previous = trimmed(text, above);
    const steps =
      Number(opens.test(previous)) -
      Number(leaves.test(previous) || closes.test(trimmed(text, line)));
    return Math.max(indentOf(buffer, above) + steps * indentStep(buffer), 0);
  };

/** The forms whose first arguments come before a body, and how many those are. */
type SpecialArguments = readonly (readonly [RegExp, number])[];

const SPECIAL_ARGUMENTS: SpecialArguments = [
  [/^def(?:var|parameter|const|constant|custom|struct|package)$/, 1],
  [/^def/, 2],
  [/^lambda$/, 1],
  [/^(?:progn|save-[\w-]+|with-temp-buffer|eval-when-compile|ignore-errors)$/, 0],
  [
    /^(?:let\*?|when|unless|while|dolist|dotimes|e?case|pcase|catch|prog1|flet|labels|block|unwind-protect|with-[\w-]+)$/,
    1,
  ],
  [/^(?:prog2|condition-case)$/, 2],
];

/** For a Lisp that has `own` special forms besides the usual ones. */
export function indentLisp(rules: {
  own?: SpecialArguments;
  knowsBindings?: boolean;
}): (buffer: EditBuffer, line: number) => number | undefined {
  const forms = [...(rules.own ?? []), ...SPECIAL_ARGUMENTS];
  const dialect: LispDialect = {
    specialForms: (head) => forms.find(([names]) => names.test(head.toLowerCase()))?.[1],
    knowsBindings: rules.knowsBindings,
  };
  return (buffer, line) => {
    const { text, tokens } = buffer;
    const semicolons = /^;*/.exec(trimmed(text, line))?.[0].length ?? 0;
    const column = lispIndent(tokens, text.lineStart(line), (at) => buffer.columnAt(at), dialect);
    if (column === undefined || semicolons > 2) return undefined;
    return semicolons === 1 ? buffer.get(commentColumn) : column;
  };
}
