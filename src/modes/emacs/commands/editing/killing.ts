import type { EditBuffer } from "../../../../editor/buffer.js";
import { characterClip } from "../../../../editor/clips.js";
import { type Command, type CommandContext, defineCommand } from "../../../../editor/command.js";
import type { Local } from "../../../../editor/input/local-keys.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import { type Span, spanBetween } from "../../../../text/change.js";
import {
  atLineEnd,
  atLineStart,
  isEmptyLine,
  lineStartFrom,
  skipForward,
} from "../../../../text/lines.js";
import { killsWholeLine } from "../../options.js";
import { takeRegion } from "../../rectangles.js";
import { searchText } from "../../searching.js";
import {
  characters,
  expressions,
  failAtEdge,
  paragraphs,
  reachOf,
  sentences,
  type Unit,
  words,
} from "../../units.js";

/** Copies the text between two offsets. After a kill, it joins that: in front if it runs backward. */
function copyAsKill({ editor, buffer }: CommandContext, start: number, end: number): void {
  const content = buffer.read(spanBetween(start, end));
  if (editor.loop.history.previous === "kill")
    editor.killRing.extend(content, end < start ? "front" : "back");
  else editor.killRing.push(characterClip(content));
}

/** In a read-only buffer, the text is copied before the failure. */
export function kill(context: CommandContext, start: number, end: number): void {
  const { from, to } = spanBetween(start, end);
  copyAsKill(context, start, end);
  context.editor.loop.history.current = "kill";
  context.buffer.replace(from, to, "");
  context.buffer.region.active = false;
}

/** Where the kill fails, the cursor has moved all the same, so that further kills copy further. */
function killTo(context: CommandContext, end: number): void {
  const { buffer } = context;
  const { point } = buffer;
  if (buffer.readOnly) buffer.point = end;
  kill(context, point, end);
}

const killingBy = (name: string, doc: string, unit: Unit, sign: number, local?: Local): Command =>
  defineCommand({
    name,
    doc,
    local,
    reach: reachOf(unit, sign),
    run(context) {
      const { buffer, count } = context;
      const { offset, complete } = unit(buffer, buffer.point, sign * count);
      if (!complete && unit === sentences) {
        buffer.point = offset;
        failAtEdge(sign * count);
      }
      killTo(context, offset);
    },
  });

export const killWord = killingBy(
  "kill-word",
  "Kill to the end of the word.",
  words,
  1,
  "killWordForward",
);
export const backwardKillWord = killingBy(
  "backward-kill-word",
  "Kill back to the start of the word.",
  words,
  -1,
  "killWordBackward",
);
export const killSentence = killingBy(
  "kill-sentence",
  "Kill to the end of the sentence.",
  sentences,
  1,
);
export const backwardKillSentence = killingBy(
  "backward-kill-sentence",
  "Kill back to the start of the sentence.",
  sentences,
  -1,
);
export const killParagraph = killingBy(
  "kill-paragraph",
  "Kill to the end of the paragraph.",
  paragraphs,
  1,
);
export const backwardKillParagraph = killingBy(
  "backward-kill-paragraph",
  "Kill back to the start of the paragraph.",
  paragraphs,
  -1,
);

const lineStartBelow = ({ text, point }: EditBuffer, count: number): number =>
  lineStartFrom(text, point, count);

export const killExpression = killingBy(
  "kill-sexp",
  "Kill the expression after the cursor.",
  expressions,
  1,
);
export const backwardKillExpression = killingBy(
  "backward-kill-sexp",
  "Kill the expression before the cursor.",
  expressions,
  -1,
);

export const killLine = defineCommand({
  name: "kill-line",
  doc: "Kill to the end of the line, or its break if only blanks are left; with N, that many lines.",
  reach: "lines",
  run(context) {
    const { buffer, argument } = context;
    const { text, point } = buffer;
    if (argument) return killTo(context, lineStartBelow(buffer, argument.value));
    if (point === text.end) failAtEdge(1);
    killTo(
      context,
      atLineEnd(text, skipForward(text, point)) ||
        (buffer.get(killsWholeLine) && atLineStart(text, point))
        ? lineStartBelow(buffer, 1)
        : text.lineEnd(buffer.line),
    );
  },
});

export const killWholeLine = defineCommand({
  name: "kill-whole-line",
  doc: "Kill the whole line; with N, that many, and with 0, all but its break.",
  run(context) {
    const { buffer, count } = context;
    const { text, line } = buffer;
    const start = text.lineStart(line);
    const end = text.lineEnd(line);
    if (count !== 0 && isEmptyLine(text, line) && start === (count > 0 ? text.end : text.start))
      failAtEdge(count);
    if (count >= 0) kill(context, start, count === 0 ? end : lineStartBelow(buffer, count));
    else kill(context, end, Math.max(lineStartBelow(buffer, count + 1) - 1, text.start));
  },
});

/** From the mark to the cursor, so that a kill knows which way it runs. */
const regionEnds = (buffer: EditBuffer, { from, to }: Span): [number, number] =>
  buffer.point === from ? [to, from] : [from, to];

export const killRegion = defineCommand({
  name: "kill-region",
  doc: "Kill the text between the mark and the cursor.",
  reach: "lines",
  parameters: [parameter.region],
  run(context, span) {
    if (context.buffer.region.isRectangle)
      context.editor.killRing.push(takeRegion(context.editor, true));
    else kill(context, ...regionEnds(context.buffer, span));
    context.buffer.region.active = false;
  },
});

export const killRingSave = defineCommand({
  name: "kill-ring-save",
  aliases: ["copy-region-as-kill"],
  doc: "Copy the region to the kill ring.",
  reach: "lines",
  parameters: [parameter.region],
  run(context, span) {
    if (context.buffer.region.isRectangle)
      context.editor.killRing.push(takeRegion(context.editor, false));
    else copyAsKill(context, ...regionEnds(context.buffer, span));
    context.buffer.region.active = false;
  },
});

export const appendNextKill = defineCommand({
  name: "append-next-kill",
  doc: "Make the next kill join the last one.",
  run({ editor }) {
    editor.loop.history.current = "kill";
    editor.echo.say("If the next command kills, it will append");
  },
});

const zapping = (name: string, doc: string, takesIt: boolean): Command =>
  defineCommand({
    name,
    doc,
    parameters: [parameter.character("Zap to")],
    run(context, character) {
      const { buffer, count } = context;
      const start = takesIt
        ? buffer.point
        : characters(buffer, buffer.point, Math.sign(count)).offset;
      const { from, to } = searchText(buffer, start, count, character);
      killTo(context, count > 0 === takesIt ? to : from);
    },
  });

export const zapToChar = zapping("zap-to-char", "Kill up to and including a character.", true);
export const zapUpToChar = zapping("zap-up-to-char", "Kill up to a character.", false);
