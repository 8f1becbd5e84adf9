/** Motions to the parts of a program in C or a language like it. */
import { fail } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import {
  enclosingConditionalLine,
  nextCommentEdge,
  nthMethodEdge,
} from "../../../text/motions/c-pairs.js";
import { defineMotion, exclusive, linewise, type Motion } from "../grammar/declarations.js";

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
    doc: `Move to the ${way} ${edge} of a method, or else to a brace of its class.`,
    jumps: true,
    move: ({ buffer, text, count }) =>
      exclusive(nthMethodEdge(text, buffer.point, direction * count, edge) ?? fail()),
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
