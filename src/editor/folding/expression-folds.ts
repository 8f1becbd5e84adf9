/** Folds by `foldexpr`. */
import type { Window } from "../windows/window.js";
import { DEEPEST_FOLD } from "./fold-methods.js";
import { type Fold, FoldBuilder } from "./fold-tree.js";
import { foldExpression } from "./options.js";

export function expressionFolds(window: Window): Fold[] {
  const { buffer } = window;
  const { lastLine } = buffer.text;
  const builder = new FoldBuilder();
  /** The last line whose level was not left to those around it. */
  let decided = -1;
  for (let line = 0; line <= lastLine; line++) {
    const value = buffer.evaluateOption(window.get(foldExpression), { lnum: line + 1 }, window);
    if (value === undefined) return [];
    if (value === "-1") continue;
    const [, sign = "", digits = ""] = /^([=as<>]?)(\d*)/.exec(value) ?? [];
    const [number, { level }] = [Number(digits), builder];
    const own = Math.min(
      sign === "=" || sign === "s" ? level : sign === "a" ? level + number : number,
      DEEPEST_FOLD,
    );
    builder.closeTo(own, decided);
    if (sign === ">") builder.closeTo(Math.max(own - 1, 0), line - 1);
    builder.reach(own, (decided = line));
    if (sign === "<" || sign === "s")
      builder.closeTo(Math.max(own - (sign === "s" ? number : 1), 0), line);
  }
  builder.closeTo(0, decided);
  return builder.folds;
}
