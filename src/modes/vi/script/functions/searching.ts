/** The functions that search the buffer. */
import { previousGrapheme } from "../../../../text/graphemes.js";
import type { Pattern } from "../../../../text/pattern/compile.js";
import { findBackward, type Match, matchesIn, scanStart } from "../../../../text/pattern/search.js";
import { type Builtins, type Frame, waiting } from "../../../../vimscript/frame.js";
import { type Task, wait } from "../../../../vimscript/tasks.js";
import {
  Funcref,
  isTrue,
  type List,
  toNumber,
  toText,
  type Value,
} from "../../../../vimscript/values.js";
import { recordJump } from "../../marks/marks.js";
import * as options from "../../options/index.js";
import { compilePattern } from "../../search/patterns.js";
import type { Session } from "../session.js";
import { moveCursor } from "./cursor.js";
import { positionAt } from "./positions.js";

interface Found {
  readonly offset: number;
  /** The first group that matched, or 0. */
  readonly group: number;
}

/** The matches in the order in which the flags have them tried. */
function* candidates(
  { buffer, editor }: Session,
  pattern: Pattern,
  flags: string,
  stopLine: number,
): Generator<Found> {
  const { text, point } = buffer;
  const has = (flag: string): boolean => flags.includes(flag);
  const offsetOf = ({ from, to }: Match): number =>
    has("e") && to > from ? previousGrapheme(text, to) : from;
  const found = (match: Match): Found => ({
    offset: offsetOf(match),
    group: [1, 2, 3, 4, 5, 6, 7, 8, 9].find((it) => match.group(it) !== "") ?? 0,
  });
  const wraps = stopLine === 0 && (has("w") || (!has("W") && editor.get(options.wrapScan)));
  if (has("b")) {
    const first = stopLine > 0 ? text.lineStart(Math.min(stopLine - 1, text.lastLine)) : 0;
    for (const [least, start] of [
      [first, point - Number(!has("c"))],
      ...(wraps ? [[point, text.end]] : []),
    ] as [number, number][])
      for (
        let last = start, match;
        last >= least &&
        (match = findBackward(text, pattern, last, (it) => offsetOf(it) <= last)) &&
        match.from >= least;
        last = offsetOf(match) - 1
      )
        yield found(match);
    return;
  }
  const least = point + Number(!has("c"));
  const last = stopLine > 0 ? text.lineEnd(Math.min(stopLine - 1, text.lastLine)) : text.end;
  const how = { cursor: point, isLazy: true };
  for (const match of matchesIn(
    text,
    pattern,
    has("z") ? point : scanStart(text, point),
    last,
    how,
  ))
    if (offsetOf(match) >= least) yield found(match);
  if (wraps)
    for (const match of matchesIn(text, pattern, text.start, point, how)) yield found(match);
}

export function searchFunctions(session: Session): Builtins {
  const { editor } = session;

  /** The test runs with the cursor on the match. */
  function* isSkipped(skip: Value | undefined, offset: number, frame: Frame): Task<boolean> {
    yield* wait(frame.vm.tick());
    if (skip === undefined || skip === "") return false;
    const { buffer } = session;
    const { point } = buffer;
    buffer.point = offset;
    try {
      return isTrue(
        yield* skip instanceof Funcref
          ? frame.vm.call(skip, [], frame)
          : frame.vm.evaluate(toText(skip), frame),
      );
    } finally {
      buffer.point = point;
    }
  }

  /** Gives the line and the column, and with the flag `p` which group matched. */
  function arrive(found: Found | undefined, flags: string): number[] {
    const { buffer } = session;
    const position = found ? positionAt(buffer, found.offset) : [0, 0];
    if (found && flags.includes("s")) recordJump(editor);
    if (found && !flags.includes("n")) moveCursor(session, positionAt(buffer, found.offset));
    return flags.includes("p") ? [...position, found ? found.group + 1 : 0] : position;
  }

  function* search([source, given, stopLine, , skip]: List, frame: Frame): Task<number[]> {
    const flags = toText(given);
    const pattern = compilePattern(editor, {
      source: toText(source) || (session.vi.search.latest?.source ?? ""),
    });
    for (const found of candidates(session, pattern, flags, toNumber(stopLine)))
      if (!(yield* isSkipped(skip, found.offset, frame))) return arrive(found, flags);
    return arrive(undefined, flags);
  }

  function* searchPair(
    [start, middle, end, given, skip, stopLine]: List,
    frame: Frame,
  ): Task<number[]> {
    const flags = toText(given) + (toText(given).includes("r") ? "W" : "");
    const source = [start, end, middle]
      .map(toText)
      .filter(Boolean)
      .map((it) => `\\(${it}\\m\\)`)
      .join("\\|");
    const pattern = compilePattern(editor, { source: `\\m${source}`, ignoresSmartCase: true });
    const [opens, closes] = flags.includes("b") ? [2, 1] : [1, 2];
    let [depth, count] = [1, 0];
    let last: Found | undefined;
    for (const found of candidates(session, pattern, flags, toNumber(stopLine))) {
      if (
        (found.group !== opens && found.group !== closes && depth > 1) ||
        (yield* isSkipped(skip, found.offset, frame))
      )
        continue;
      if ((depth += found.group === opens ? 1 : -1) > 0) continue;
      [last, depth] = [found, 1];
      count++;
      if (!flags.includes("r")) break;
    }
    return [...arrive(last, flags), ...(flags.includes("m") ? [count] : [])];
  }

  /** Gives the line alone, or else what a flag has asked for. */
  const briefly = (find: typeof search): ((values: List, frame: Frame) => Task<Value>) =>
    function* (values, frame) {
      const [line = 0, , other] = yield* find(values, frame);
      return other ?? line;
    };

  return {
    search: waiting(1, 5, briefly(search)),
    searchpos: waiting(1, 5, search),
    searchpair: waiting(3, 7, briefly(searchPair)),
    searchpairpos: waiting(3, 7, searchPair),
  };
}
