import { fail } from "../../../editor/errors.js";
import { defineOperator } from "../grammar/declarations.js";
import { lastCorner } from "../grammar/range.js";
import { markRange, setLocalMark } from "../marks/marks.js";
import { operatorFunction } from "../options/index.js";
import { scriptsOf } from "../scripting.js";

export const byFunction = defineOperator({
  name: "call-operatorfunc",
  doc: "Call the function of operatorfunc, with the marks [ and ] around the text.",
  apply({ editor, buffer }, range) {
    const name = editor.get(operatorFunction) || fail("E774: operatorfunc is empty");
    markRange(buffer, range);
    if (range.shape === "lines") {
      setLocalMark(buffer, "[", range.start);
      setLocalMark(buffer, "]", Math.max(lastCorner(buffer, range), range.start));
    }
    return scriptsOf(editor).callOperator(
      name,
      { characters: "char", lines: "line", block: "block" }[range.shape],
    );
  },
});
