import { fail } from "../../../editor/errors.js";
import { foldEnd, foldStart } from "../../../editor/folding/folds.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { assist } from "../../../editor/languages/options.js";
import { partnerAt } from "../../../editor/languages/partners.js";
import { listItems } from "../../../editor/option.js";
import { indentEnd, isEmptyLine, unitAt } from "../../../text/lines.js";
import { matchingBracket, type Pair, unbalancedBracket } from "../../../text/motions/brackets.js";
import { nextConditionalLine, otherCommentEnd } from "../../../text/motions/c-pairs.js";
import { offLineEnd } from "../../../text/motions/characters.js";
import { type Boundary, nextBoundary } from "../../../text/motions/paragraphs.js";
import type { ReadonlyText } from "../../../text/text-view.js";
import { firstNonBlank, mayPassLineEnd } from "../editing/cursor.js";
import {
  defineMotion,
  exclusive,
  inclusive,
  type Motion,
  type Target,
  type ViContext,
} from "../grammar/declarations.js";
import { matchPairs } from "../options/index.js";
import { paragraphBoundary, sectionBoundary, sentencesOf } from "../options/settings.js";
import { toLine } from "./vertical.js";

const sentence = (name: string, doc: string, direction: number): Motion =>
  defineMotion({
    name,
    doc,
    jumps: true,
    reachesFar: true,
    move({ editor, buffer, text, count, operator }) {
      const offset = sentencesOf(buffer).move(buffer.point, direction * count) ?? fail();
      const rested = !operator && mayPassLineEnd(editor) ? offset : offLineEnd(text, offset);
      return rested < offset ? inclusive(rested) : exclusive(offset);
    },
  });

/** The line of the `count`th boundary. Only the last step may end at the edge of the text instead. */
function boundaryLine(
  { window, buffer, text, count }: ViContext,
  direction: number,
  isBoundary: Boundary,
): number {
  let { line } = buffer;
  for (let left = count; left > 0; left--) {
    // A step starts from the far side of a closed fold.
    const start = (direction > 0 ? foldEnd : foldStart)(window, line);
    const isFiller: Boundary = (_, at) => isEmptyLine(text, at === start ? line : at);
    const next = nextBoundary(text, start, direction, isBoundary, isFiller);
    if (next === undefined)
      return left > 1 ? fail() : direction > 0 ? text.lastLine : text.firstLine;
    line = next;
  }
  return line;
}

/** On the last line the motion takes in the whole of it, even going back where it is the only one. */
function atBoundary({ text }: ViContext, line: number): Target {
  const takesLine = line === text.lastLine && !isEmptyLine(text, line);
  return takesLine ? inclusive(offLineEnd(text, text.end)) : exclusive(text.lineStart(line));
}

const paragraph = (name: string, doc: string, direction: number): Motion =>
  defineMotion({
    name,
    doc,
    jumps: true,
    reachesFar: true,
    isByParagraphs: true,
    move: (context) =>
      atBoundary(context, boundaryLine(context, direction, paragraphBoundary(context.buffer))),
  });

const section = (name: string, doc: string, direction: number, brace: string): Motion =>
  defineMotion({
    name,
    doc,
    jumps: true,
    move(context) {
      const { buffer, text, operator } = context;
      const startsWith = (line: number, unit: string): boolean =>
        unitAt(text, text.lineStart(line)) === unit;
      // An operator going forward stops below the end of a function too.
      const takesCloser = operator !== undefined && direction > 0 && brace === "{";
      const isMacro = sectionBoundary(buffer);
      const isBoundary: Boundary = (_, line) =>
        startsWith(line, brace) || (takesCloser && startsWith(line, "}")) || isMacro(text, line);
      const line = boundaryLine(context, direction, isBoundary);
      if (!operator) return exclusive(firstNonBlank(buffer, line));
      if (brace === "}") return exclusive(text.lineStart(line));
      const below = line + Number(takesCloser && startsWith(line, "}"));
      return below > text.lastLine ? exclusive(text.lineStart(line)) : atBoundary(context, below);
    },
  });

/** An operator takes in all of a closing word or tag. */
const endOfPartner = (text: ReadonlyText, at: number): number =>
  at +
  (/^(?:\/[^>]*>|\w+)/.exec(text.slice(at, Math.min(at + 200, text.end)))?.[0].length ?? 1) -
  1;

const matchOrPercent = defineMotion({
  name: "matching-bracket",
  doc: "Move to the partner of the next bracket on the line, of a keyword or a tag, of a C comment's end or of an #if; with a count, that percentage into the buffer.",
  jumps: true,
  reachesFar: true,
  move(context) {
    const { buffer, text, command } = context;
    if (command.count !== undefined) {
      return command.count > 100
        ? fail()
        : toLine(context, Math.ceil((command.count * (text.lastLine + 1)) / 100) - 1);
    }
    const pairs = listItems(buffer.get(matchPairs)).map((item): Pair => [
      item.charAt(0),
      item.charAt(2),
    ]);
    const from = offLineEnd(text, buffer.point);
    const ofWord = buffer.get(assist)
      ? partnerAt(buffer, Math.max(from, indentEnd(text, buffer.line)))
      : undefined;
    if (ofWord !== undefined)
      return inclusive(context.operator && ofWord > from ? endOfPartner(text, ofWord) : ofWord);
    const isOnHash = from <= indentEnd(text, buffer.line);
    const partner = otherCommentEnd(text, from) ?? matchingBracket(text, from, pairs);
    const line =
      isOnHash || partner === undefined ? nextConditionalLine(text, buffer.line) : undefined;
    return line === undefined
      ? inclusive(partner ?? fail())
      : { offset: indentEnd(text, line), kind: "linewise" };
  },
});

const enclosing = (pair: Pair, direction: number): Motion =>
  defineMotion({
    name: `enclosing-${direction > 0 ? "close" : "open"}-${pair[0] === "(" ? "parenthesis" : "brace"}`,
    doc: `Move to the unmatched ${pair[direction > 0 ? 1 : 0]} around the cursor.`,
    jumps: true,
    move({ buffer, text, count }) {
      let offset = buffer.point;
      for (let left = count; left > 0; left--) {
        const next = unbalancedBracket(text, offset, direction, pair);
        if (next === undefined) break;
        offset = next;
      }
      return offset === buffer.point ? fail() : exclusive(offset);
    },
  });

export const structureKeys: KeyTable<Motion> = [
  [")", sentence("next-sentence", "Move to the start of the next sentence.", 1)],
  ["(", sentence("previous-sentence", "Move back to the start of a sentence.", -1)],
  ["}", paragraph("next-paragraph", "Move to the end of the paragraph.", 1)],
  ["{", paragraph("previous-paragraph", "Move back to the start of the paragraph.", -1)],
  ["]]", section("next-section", "Move to the next section, or { in the first column.", 1, "{")],
  [
    "[[",
    section("previous-section", "Move to the previous section, or { in the first column.", -1, "{"),
  ],
  ["][", section("next-section-end", "Move to the next } in the first column.", 1, "}")],
  ["[]", section("previous-section-end", "Move to the previous } in the first column.", -1, "}")],
  ["%", matchOrPercent],
  ["[(", enclosing(["(", ")"], -1)],
  ["])", enclosing(["(", ")"], 1)],
  ["[{", enclosing(["{", "}"], -1)],
  ["]}", enclosing(["{", "}"], 1)],
];
