import type { KeyTable } from "../../../editor/input/keymap.js";
import type { Pair } from "../../../text/motions/brackets.js";
import { bracketObject, quoteObject, tagObject } from "../../../text/objects/enclosures.js";
import { paragraphObject, sentenceObject } from "../../../text/objects/prose.js";
import type { Extent, ObjectRequest } from "../../../text/objects/text-object.js";
import { stepBack, wordObject } from "../../../text/objects/words.js";
import { wordsIn } from "../folding/rules.js";
import type { TextObject, ViContext } from "../grammar/declarations.js";
import { recordJump } from "../marks/marks.js";
import { paragraphBoundary, sentencesOf, wordsOf } from "../options/settings.js";

type Select = (context: ViContext, request: ObjectRequest) => Extent | undefined;

/** Running out of words leaves the cursor at the edge of the text. */
const words =
  (big: boolean): Select =>
  ({ vi, window, buffer, text }, request) => {
    const extent = wordObject(wordsIn(window, big), request);
    if (extent) return extent;
    if (vi.selection && request.anchor === undefined && request.count > 1)
      vi.selection.anchor = wordsOf(buffer, big).runStart(request.cursor);
    buffer.point = (request.anchor ?? 0) > request.cursor ? text.start : text.end;
    return undefined;
  };

/** As in Vim, the far end of the sentences counts as a place jumped from. */
const sentences: Select = ({ editor, buffer }, request) => {
  const extent = sentenceObject(sentencesOf(buffer), request);
  const parts = request.count * (request.around ? 2 : 1);
  const { to } = sentenceObject(sentencesOf(buffer), {
    ...request,
    around: false,
    count: Math.max(parts - 1, 1),
  });
  recordJump(editor, parts % 2 === 0 ? stepBack(buffer.text, to) : to);
  if (parts === 1) recordJump(editor, extent.from);
  return extent;
};

const paragraphs: Select = ({ buffer, text }, request) => {
  const extent = paragraphObject(text, paragraphBoundary(buffer), request);
  const { anchor, cursor } = request;
  if (!extent && anchor !== undefined && text.lineAt(anchor) !== text.lineAt(cursor))
    buffer.point = text.lineStart(anchor > cursor ? text.firstLine : text.lastLine);
  return extent;
};

const brackets =
  (pair: Pair): Select =>
  ({ text }, request) =>
    bracketObject(text, pair, request);
const quotes =
  (quote: string): Select =>
  ({ text }, request) =>
    text.lineAt(request.anchor ?? request.cursor) === text.lineAt(request.cursor)
      ? quoteObject(text, quote, request)
      : undefined;

type Traits = Pick<TextObject, "keepsBlock" | "jumps" | "reach">;

const WITHIN_LINE: Traits = { keepsBlock: true, reach: "lines" };
const ENCLOSURE: Traits = { jumps: true };

const OBJECTS: readonly (readonly [
  keys: string[],
  noun: string,
  select: Select,
  traits?: Traits,
])[] = [
  [["w"], "word", words(false), WITHIN_LINE],
  [["W"], "big word", words(true), WITHIN_LINE],
  [["s"], "sentence", sentences],
  [["p"], "paragraph", paragraphs],
  [["(", ")", "b"], "parentheses", brackets(["(", ")"]), ENCLOSURE],
  [["[", "]"], "square brackets", brackets(["[", "]"]), ENCLOSURE],
  [["{", "}", "B"], "braces", brackets(["{", "}"]), ENCLOSURE],
  [["<lt>", ">"], "angle brackets", brackets(["<", ">"]), ENCLOSURE],
  [["t"], "tags", ({ text }, request) => tagObject(text, request), ENCLOSURE],
  [['"'], "double quotes", quotes('"'), WITHIN_LINE],
  [["'"], "single quotes", quotes("'"), WITHIN_LINE],
  [["`"], "back quotes", quotes("`"), WITHIN_LINE],
];

export const objectKeys: KeyTable<TextObject> = OBJECTS.flatMap(([keys, noun, select, traits]) =>
  [false, true].flatMap((around) => {
    const object: TextObject = {
      kind: "object",
      name: `${around ? "around" : "inner"}-${noun.replace(" ", "-")}`,
      doc: around
        ? `The ${noun}, with the blanks or delimiters.`
        : `The ${noun}, without blanks or delimiters.`,
      ...traits,
      select: (context, request) => select(context, { ...request, around }),
    };
    return keys.map((key) => [(around ? "a" : "i") + key, object] as const);
  }),
);
