/** Motions to the parts of a program in C or a language like it. */
import { fail } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { movesByTree } from "../../../editor/languages/buffer-language.js";
import { treeCode } from "../../../editor/languages/tree-code.js";
import { previousGrapheme } from "../../../text/graphemes.js";
import {
  enclosingConditionalLine,
  nextCommentEdge,
  nthMethodEdge,
} from "../../../text/motions/c-pairs.js";
import {
  defineMotion,
  exclusive,
  inclusive,
  linewise,
  type Motion,
} from "../grammar/declarations.js";

const conditional = (direction: number): Motion =>
  defineMotion({
    name: `enclosing-conditional-${direction > 0 ? "end" : "start"}`,
    doc: `Move to the unmatched #else or ${direction > 0 ? "#endif below" : "#if above"}.`,
    jumps: true,
    move({ buffer, text, count }) {
      let { line } = buffer;
      for (let left = count; left > 0; left--) {
        const next = enclosingConditionalLine(text, line, direction);
        if (next === undefined) break;
        line = next;
      }
      return line === buffer.line ? fail() : linewise(text.lineStart(line));
    },
  });

const comment = (direction: number): Motion =>
  defineMotion({
    name: `comment-${direction > 0 ? "end" : "start"}`,
    doc: `Move to the ${direction > 0 ? "next end" : "previous start"} of a C comment.`,
    jumps: true,
    move: ({ buffer, text }) => exclusive(nextCommentEdge(text, buffer.point, direction) ?? fail()),
  });

function method(direction: number, edge: "start" | "end"): Motion {
  const way = direction > 0 ? "next" : "previous";
  return defineMotion({
    name: `${way}-method-${edge}`,
    doc: `Move to the ${way} ${edge} of a function. With no grammar, braces tell where the methods of a class are.`,
    jumps: true,
    move({ buffer, text, count }) {
      if (!movesByTree(buffer))
        return exclusive(nthMethodEdge(text, buffer.point, direction * count, edge) ?? fail());
      // The cursor stands on the last character of a function, and not after it.
      const [side, past] = edge === "start" ? (["from", 0] as const) : (["to", 1] as const);
      let offset = buffer.point + past;
      for (
        let left = count, next;
        left > 0 &&
        (next = treeCode().nextDefinition(buffer, offset, direction, side, ["function"]));
        left--
      )
        offset = next[side];
      if (offset === buffer.point + past) fail();
      return past ? inclusive(previousGrapheme(text, offset)) : exclusive(offset);
    },
  });
}

const [commentStart, commentEnd] = [comment(-1), comment(1)];

export const codeKeys: KeyTable<Motion> = [
  ["[#", conditional(-1)],
  ["]#", conditional(1)],
  ["[*", commentStart],
  ["[/", commentStart],
  ["]*", commentEnd],
  ["]/", commentEnd],
  ["[m", method(-1, "start")],
  ["]m", method(1, "start")],
  ["[M", method(-1, "end")],
  ["]M", method(1, "end")],
];
