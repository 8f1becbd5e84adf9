import { fail } from "../../../editor/errors.js";
import { listItems } from "../../../editor/option.js";
import { lineEndAt, lineStartAt } from "../../../text/lines.js";
import { addToNumber } from "../../../text/numbers.js";
import {
  type Action,
  defineAction,
  defineOperator,
  type Operator,
} from "../grammar/declarations.js";
import { markStretch } from "../marks/marks.js";
import { offsetOf, type Place, placeAt } from "../marks/places.js";
import { numberFormats } from "../options/index.js";
import { rewrite, spanOn } from "./rewrite.js";

/** How far from the cursor a number is looked for, in a very long line. */
const NUMBER_REACH = 1 << 16;

const adding = (name: string, doc: string, sign: number): Action =>
  defineAction({
    name,
    reach: "lines",
    doc,
    repeatable: "always",
    run({ buffer, text, count }) {
      const { point } = buffer;
      buffer.undo.openStep(point);
      const start = Math.max(lineStartAt(text, point), point - NUMBER_REACH);
      const line = text.slice(start, Math.min(lineEndAt(text, point), point + NUMBER_REACH));
      const formats = listItems(buffer.get(numberFormats));
      const { from, to, written } =
        addToNumber(line, point - start, sign * count, formats) ?? fail();
      buffer.replace(start + from, start + to, written);
      markStretch(buffer, start + from, start + from + written.length);
      buffer.point = start + from + written.length - 1;
    },
  });

export const increment = adding(
  "increment",
  "Add the count to the number at or after the cursor.",
  1,
);
export const decrement = adding(
  "decrement",
  "Subtract the count from the number at or after the cursor.",
  -1,
);

export const addingToSelection = (
  name: string,
  doc: string,
  sign: number,
  rising: boolean,
): Operator =>
  defineOperator({
    name,
    doc,
    apply({ buffer, count }, range) {
      const formats = listItems(buffer.get(numberFormats));
      let amount = sign * count;
      let firstChanged: number | undefined;
      let lastChanged: Place | undefined;
      rewrite(
        buffer,
        range.shape === "lines" ? { ...range, start: range.from } : range,
        (old, line) => {
          const found = addToNumber(old, 0, amount, formats);
          if (!found) return old;
          const at = spanOn(buffer, range, line).from + found.from;
          firstChanged ??= at;
          lastChanged = placeAt(buffer, at);
          lastChanged.index += found.written.length - 1;
          if (rising) amount += sign * count;
          return old.slice(0, found.from) + found.written + old.slice(found.to);
        },
      );
      if (firstChanged !== undefined && lastChanged)
        markStretch(buffer, firstChanged, offsetOf(lastChanged) + 1);
    },
  });
