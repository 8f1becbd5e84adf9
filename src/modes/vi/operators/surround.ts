/** `ys`, `cs` and `ds` add, change and delete what surrounds some text. */
import type { EditBuffer } from "../../../editor/buffer.js";
import { linesOf } from "../../../editor/editing/rectangles.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { describeKeys } from "../../../editor/input/keys.js";
import { ask } from "../../../editor/prompt/prompt.js";
import type { Span } from "../../../text/change.js";
import { skipBackward, skipForward } from "../../../text/lines.js";
import type { Pair } from "../../../text/motions/brackets.js";
import { bracketObject, quoteObject, tagObject } from "../../../text/objects/enclosures.js";
import { BRACKETS, pairsIn } from "../../../text/pairs.js";
import {
  type Action,
  defineAction,
  defineOperator,
  type Operator,
  type ViContext,
} from "../grammar/declarations.js";
import { readCharacter } from "../grammar/operands.js";
import { change, remove, yank } from "./cut.js";
import { spanOn } from "./rewrite.js";

const PAIRS = [...BRACKETS, ...pairsIn("<> “” ‘’")];
const ALIASES: Readonly<Record<string, string>> = { b: ")", B: "}", r: "]", a: ">" };
/** These stand for their pair with a blank inside each bracket. */
const PADDED = "([{";

function pairOf(key: string): Pair {
  const character = ALIASES[key] ?? key;
  const pair = PAIRS.find((it) => it.includes(character));
  if (!pair && /[\p{L}\p{N}\p{C}]/u.test(key)) fail(`${describeKeys([key])} stands for no pair`);
  return pair ?? [key, key];
}

/** `t` and `<` ask for a tag, and `f` for the name of a function. */
async function readPair(editor: Editor): Promise<Pair> {
  const key = await readCharacter(editor);
  if (key === "f")
    return [`${await ask(editor, { label: "Function: ", history: "function" })}(`, ")"];
  if (key === "t" || key === "<") {
    const tag = (await ask(editor, { label: "<", history: "tag" })).replace(/>$/, "");
    return [`<${tag}>`, `</${/^\S*/.exec(tag)?.[0]}>`];
  }
  const [opener, closer] = pairOf(key);
  return PADDED.includes(key) ? [`${opener} `, ` ${closer}`] : [opener, closer];
}

/** The two marks around the cursor that `key` stands for. */
function marksAround({ buffer, text, count, operand: key }: ViContext): [Span, Span] {
  const request = { cursor: buffer.point, count };
  const missing = (): never => fail(`No ${key === "t" ? "tag" : key} is around the cursor`);
  if (key === "t") {
    const outer = tagObject(text, { ...request, around: true }) ?? missing();
    const inner = tagObject(text, { ...request, around: false }) ?? missing();
    return [
      { from: outer.from, to: inner.from },
      { from: inner.to, to: outer.to },
    ];
  }
  const [opener, closer] = pairOf(key);
  const inner =
    opener === closer
      ? (quoteObject(text, key, { ...request, count: 1, around: false }) ?? missing())
      : undefined;
  const { from, to } = inner
    ? { from: inner.from - opener.length, to: inner.to + closer.length }
    : (bracketObject(text, [opener, closer], { ...request, around: true }) ?? missing());
  const [start, end] = [from + opener.length, to - closer.length];
  const bodyFrom = PADDED.includes(key) ? Math.min(skipForward(text, start), end) : start;
  const bodyTo = PADDED.includes(key) ? Math.max(skipBackward(text, end), bodyFrom) : end;
  return [
    { from, to: bodyFrom },
    { from: bodyTo, to },
  ];
}

function replaceMarks(
  buffer: EditBuffer,
  [first, last]: readonly [Span, Span],
  [opener, closer]: Pair,
): void {
  buffer.undo.openStep(buffer.point);
  buffer.replace(last.from, last.to, closer);
  buffer.replace(first.from, first.to, opener);
  buffer.point = first.from;
}

export const surround = defineOperator({
  name: "surround",
  doc: "Put the pair that the next key stands for around some text; yss takes the line.",
  onLines: true,
  async apply({ editor, buffer, text, command }, range) {
    const pair = (command.pair ??= await readPair(editor));
    const spans =
      range.shape === "block"
        ? Array.from(linesOf(range), (line) => spanOn(buffer, range, line))
        : [range];
    for (const span of spans.reverse()) {
      const from = range.shape === "lines" ? skipForward(text, span.from) : span.from;
      const to = range.isVisual ? span.to : Math.max(skipBackward(text, span.to), from);
      replaceMarks(
        buffer,
        [
          { from, to: from },
          { from: to, to },
        ],
        pair,
      );
    }
  },
});

export const changeSurround = defineAction({
  name: "change-surround",
  doc: "Change the pair around the cursor that the next key stands for into that of the key after it.",
  operand: readCharacter,
  repeatable: true,
  async run(context) {
    const pair = (context.command.pair ??= await readPair(context.editor));
    replaceMarks(context.buffer, marksAround(context), pair);
  },
});

export const deleteSurround = defineAction({
  name: "delete-surround",
  doc: "Delete the pair around the cursor that the next key stands for.",
  operand: readCharacter,
  repeatable: true,
  run: (context) => replaceMarks(context.buffer, marksAround(context), ["", ""]),
});

/** What an operator becomes when `s` follows it. */
export const SURROUNDING = new Map<Operator, Operator | Action>([
  [remove, deleteSurround],
  [change, changeSurround],
  [yank, surround],
]);
