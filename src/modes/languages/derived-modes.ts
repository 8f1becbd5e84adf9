/** A major mode for each language that has none written for it, made from the table of languages. */
import { modeNameOf } from "../../editor/languages/buffer-language.js";
import { delimitersOf, marksOfLanguage } from "../../editor/languages/comment-marks.js";
import { indentByLanguage, indentStep } from "../../editor/languages/indenting.js";
import type { Language } from "../../editor/languages/language.js";
import { LANGUAGES } from "../../editor/languages/table.js";
import { commentEnd, commentStart } from "../../editor/mode-options.js";
import type { MajorMode } from "../../editor/modes.js";
import { standardSyntaxTable, SyntaxTable } from "../../text/syntax-table.js";

function modeOf(name: string, language: Language): MajorMode {
  const { label, indent, isProse } = language;
  const [start, end = ""] = marksOfLanguage(language) ?? [];
  let syntax: SyntaxTable | undefined;
  return {
    name: modeNameOf(name),
    label,
    doc: `Treat the buffer as ${label}.`,
    isProgram: !isProse,
    get syntax() {
      return (syntax ??= new SyntaxTable(
        [["+-*/%&|<>=", "punctuation"]],
        standardSyntaxTable,
        delimitersOf(language),
      ));
    },
    settings:
      start === undefined
        ? []
        : [
            [commentStart, start],
            [commentEnd, end],
          ],
    indent: indent && indentByLanguage,
    outdentStep: indent?.offside && indentStep,
    // Its indentation is its meaning, and nothing tells a wrong one from a right one.
    repairBlocks: indent?.offside && (() => new Map()),
  };
}

export const derivedModes = (written: readonly MajorMode[]): MajorMode[] =>
  Object.entries(LANGUAGES)
    .filter(([name]) => !written.some((mode) => mode.name === modeNameOf(name)))
    .map(([name, language]) => modeOf(name, language));
