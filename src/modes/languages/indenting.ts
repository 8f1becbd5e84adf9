import type { EditBuffer } from "../../editor/buffer.js";
import { commentColumn } from "../../editor/mode-options.js";
import { lineHead } from "../../text/lines.js";
import { type LispDialect, lispIndent } from "../../text/lisp-indent.js";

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
    const semicolons = /^\s*(;*)/.exec(lineHead(text, line))?.[1]?.length ?? 0;
    const column = lispIndent(tokens, text.lineStart(line), (at) => buffer.columnAt(at), dialect);
    if (column === undefined || semicolons > 2) return undefined;
    return semicolons === 1 ? buffer.get(commentColumn) : column;
  };
}
