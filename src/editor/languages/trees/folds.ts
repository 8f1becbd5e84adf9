/** Folds by syntax: blocks, lists, elements, long comments and the sections of Markdown. */
import { isWhiteSpace, skipBackward } from "../../../text/lines.js";
import type { EditBuffer } from "../../buffer.js";
import { type Fold, newFold } from "../../folding/fold-tree.js";
import { headingLevel, isBody, kindOf } from "./node-kinds.js";
import { treeOf } from "./parse-tree.js";

const FOLDED =
  /^(?:(?:Object|Array|Dictionary)(?:Expression)?|(?:JSX)?Element|BlockComment|Comment|InitializerList|SpecList|FencedCode|Pair)$/;

export function foldsOfTree(buffer: EditBuffer, deepest: number): Fold[] {
  const { text } = buffer;
  const top: Fold[] = [];
  const open: Fold[] = [];
  const sections: { fold: Fold; level: number }[] = [];
  const add = (start: number, end: number): Fold | undefined => {
    while ((open.at(-1)?.last ?? Infinity) <= start) open.pop();
    const outer = open.at(-1);
    const siblings = outer?.inner ?? top;
    // In `} else {`, the line belongs to the first block.
    const first = Math.max(start, (siblings.at(-1)?.last ?? -1) + 1);
    const last = Math.min(end, outer?.last ?? end);
    if (first >= last || open.length >= deepest || (outer?.first === first && outer.last === last))
      return undefined;
    const fold = newFold(first, last);
    siblings.push(fold);
    open.push(fold);
    return fold;
  };
  treeOf(buffer).iterate({
    enter(ref) {
      const first = text.lineAt(ref.from);
      const level = headingLevel(ref);
      if (level > 0) {
        for (let section; (section = sections.at(-1)) && section.level >= level; sections.pop())
          section.fold.last = first - 1;
        const fold = add(first, text.lastLine);
        if (fold) sections.push({ fold, level });
      }
      if (ref.to <= text.lineEnd(first)) return false;
      if (kindOf(ref) ?? (isBody(ref) || FOLDED.test(ref.name))) {
        const last = text.lineAt(skipBackward(text, Math.min(ref.to, text.end), isWhiteSpace));
        // A definition's fold stands for that of its body.
        if (!isBody(ref) || !ref.node.parent || !kindOf(ref.node.parent)) add(first, last);
      }
      return true;
    },
  });
  return top;
}
