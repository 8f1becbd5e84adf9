import type { EditBuffer } from "../../../editor/buffer.js";
import { EditList } from "../../../editor/editing/edit-list.js";
import { fail } from "../../../editor/errors.js";
import { graphemeAt, previousGrapheme } from "../../../text/graphemes.js";
import { atLineEnd, atLineStart, isEmptyLine, isOneOf, skipForward } from "../../../text/lines.js";
import { viBufferOf } from "../buffer-state.js";
import { leaderOf } from "../editing/comments.js";
import { deleteLines } from "../editing/line-edits.js";
import {
  type Action,
  defineAction,
  defineOperator,
  type Operator,
} from "../grammar/declarations.js";
import { markStretch, movePlace } from "../marks/marks.js";
import { placeAt } from "../marks/places.js";
import { joinSpaces } from "../options/index.js";
import { hasFormatOption } from "../options/settings.js";

const WIDE_PUNCTUATION = /[\u2000-\u206f\u2e00-\u2e7f\u3000-\u303f！-／：-＠［-｀｛-･]/;

/** The blanks that go between the end of one line and the start of the next. */
export function joint(
  buffer: EditBuffer,
  before: string,
  after: string,
  endsSentence: boolean,
): string {
  if (before === "" || after === "" || after === ")" || before === "\t") return "";
  const wide = Number(before > "\xff") + Number(after > "\xff");
  if (wide > 0 && hasFormatOption(buffer, "M")) return "";
  if (
    wide > 0 &&
    hasFormatOption(buffer, "B") &&
    (wide === 2 || WIDE_PUNCTUATION.test(before + after))
  )
    return "";
  return (before === " " ? "" : " ") + (endsSentence && buffer.get(joinSpaces) ? " " : "");
}

/** Joins the lines from `first` to `last`, leaving the cursor on the last joint. */
export function joinLines(buffer: EditBuffer, first: number, last: number, tidies: boolean): void {
  const { text } = buffer;
  const dropsLeaders =
    tidies && hasFormatOption(buffer, "j") && leaderOf(buffer, first)?.next !== undefined;
  let joinedEmpty = false;
  const firstJoint = text.lineEnd(first);
  const edits = new EditList(buffer);
  let isEmpty = atLineStart(text, firstJoint);
  let line = first;
  let lastEnd = firstJoint;
  let lastJoint = firstJoint;
  // Joining an empty line looks like deleting it, which would lose its marks.
  const stranded =
    isEmptyLine(text, last) && !isEmpty
      ? [...viBufferOf(buffer).places].filter((place) => place.line === last && !place.lost)
      : [];
  for (let left = last - first; left > 0; left--) {
    const end = text.lineEnd(line);
    const leader = dropsLeaders ? (leaderOf(buffer, line + 1)?.text.length ?? 0) : 0;
    const next = tidies ? skipForward(text, end + 1 + leader) : end + 1;
    // After an empty line, what came before it no longer decides.
    const before = isEmpty ? "" : joinedEmpty ? "\0" : text.slice(previousGrapheme(text, end), end);
    if (!joinedEmpty) lastEnd = end;
    joinedEmpty = atLineEnd(text, next);
    if (isEmpty && joinedEmpty) {
      deleteLines(buffer, first + 1, first + 1);
      continue;
    }
    const after = joinedEmpty ? "" : graphemeAt(text, next);
    const endsSentence = isOneOf(text, lastEnd - (before === " " ? 2 : 1), ".!?");
    const between = tidies ? joint(buffer, before, after, endsSentence) : "";
    // Taking along a character of the second line shows that it is the one that goes, not an empty first.
    const kept = isEmpty ? after : "";
    lastJoint = end + edits.growth;
    edits.add(end, next + kept.length, between + kept);
    isEmpty = false;
    line++;
  }
  edits.apply();
  for (const place of stranded) movePlace(place, placeAt(buffer, lastJoint));
  if (last > first) buffer.point = lastJoint;
  markStretch(buffer, firstJoint, text.lineEnd(first));
}

const joining = (name: string, doc: string, tidies: boolean): [Action, Operator] => [
  defineAction({
    name,
    reach: "lines",
    doc,
    repeatable: true,
    run({ buffer, text, count }) {
      const { line } = buffer;
      if (line === text.lastLine && count <= 2) fail();
      buffer.undo.openStep(buffer.point);
      if (line === text.lastLine) buffer.point = text.lineStart(line);
      joinLines(buffer, line, Math.min(line + Math.max(count - 1, 1), text.lastLine), tidies);
    },
  }),
  defineOperator({
    name: `${name}-selected`,
    doc,
    onLines: true,
    apply({ buffer, text }, { firstLine, lastLine }) {
      if (firstLine === text.lastLine) fail();
      joinLines(buffer, firstLine, Math.max(lastLine, firstLine + 1), tidies);
    },
  }),
];

export const [join, joinSelected] = joining(
  "join",
  "Join lines, with one space between them.",
  true,
);
export const [joinRaw, joinRawSelected] = joining(
  "join-as-is",
  "Join lines without changing any blanks.",
  false,
);
