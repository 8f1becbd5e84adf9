import type { EditBuffer } from "../../../editor/buffer.js";
import { spaces } from "../../../editor/editing/rectangles.js";
import { memoizeLast } from "../../../editor/memo.js";
import { listItems } from "../../../editor/option.js";
import { columnAfter } from "../../../text/fill.js";
import { skipForward } from "../../../text/lines.js";
import { autoIndent, comments } from "../options/index.js";

/** The start of a comment line. */
export interface Leader {
  /** As it stands on the line, with the blanks before and after it. */
  readonly text: string;
  /** What starts the next line of the same comment; nothing if this line ends it. */
  readonly next: string | undefined;
  /** Lines whose leaders have the same kind can be filled together. */
  readonly kind: string;
  /** Whether the line must be the first of its paragraph. */
  readonly opens: boolean;
  /** Whether it is the end of a comment of several lines. */
  readonly closes?: boolean;
  /** What starts a line that is opened above, if not `next`; empty if that lies outside the comment. */
  readonly above?: string;
  /** For the middle of such a comment, what ends it. */
  readonly closer?: Definition;
}

interface Definition {
  readonly flags: string;
  readonly mark: string;
}

const LONGEST_LEADER = 1024;

const definitionsIn = memoizeLast((list: string): readonly Definition[] =>
  listItems(list).map((item) => {
    const colon = item.indexOf(":");
    return { flags: item.slice(0, colon), mark: item.slice(colon + 1) };
  }),
);

function matchAt(definitions: readonly Definition[], line: string): Definition | undefined {
  const fits = definitions.filter(
    ({ flags, mark }) =>
      line.startsWith(mark) && (!flags.includes("b") || /^([ \t]|$)/.test(line.slice(mark.length))),
  );
  return fits.find(({ flags }) => flags.includes("e")) ?? fits[0];
}

export function leaderOf(buffer: EditBuffer, line: number): Leader | undefined {
  const { text } = buffer;
  const start = text.lineStart(line);
  const definitions = definitionsIn(buffer.get(comments));
  const first = text.codeAt(skipForward(text, start));
  if (!definitions.some(({ mark }) => mark === "" || mark.charCodeAt(0) === first))
    return undefined;
  const content = text.slice(start, Math.min(text.lineEnd(line), start + LONGEST_LEADER));
  const afterBlanks = (from: number): number =>
    from + (/^[ \t]*/.exec(content.slice(from))?.[0].length ?? 0);
  const indent = afterBlanks(0);
  const found = matchAt(definitions, content.slice(indent));
  if (!found) return undefined;

  let end = afterBlanks(indent + found.mark.length);
  const nesting = found.flags.includes("n")
    ? definitions.filter(({ flags }) => flags.includes("n"))
    : [];
  for (let inner; (inner = matchAt(nesting, content.slice(end)));)
    end = afterBlanks(end + inner.mark.length);
  const own = content.slice(0, end);
  const kind = own.replace(/[ \t]/g, "");

  if (found.flags.includes("e"))
    return { text: own, next: undefined, kind, opens: true, closes: true };
  if (found.flags.includes("f")) {
    return {
      text: own,
      next: buffer.blanks(0, columnAfter(own, buffer.metrics)),
      kind: "",
      opens: true,
    };
  }
  if (found.flags.includes("m")) {
    const closer = definitions[definitions.indexOf(found) + 1];
    const isClosed = closer !== undefined && content.includes(closer.mark, end);
    return { text: own, next: isClosed ? undefined : own, kind, opens: false, above: own, closer };
  }
  if (!found.flags.includes("s")) return { text: own, next: own, kind, opens: false };
  const [middle, closer] = definitions.slice(definitions.indexOf(found) + 1);
  const offset = Number(/-?\d+/.exec(found.flags)?.[0] ?? 0);
  const column = columnAfter(content.slice(0, indent), buffer.metrics) + offset;
  const gap = Math.max(columnAfter(own, buffer.metrics) - column - (middle?.mark.length ?? 0), 1);
  // As in Vim, an offset counts from the automatic indentation, which may be none.
  const mark =
    buffer.blanks(0, offset > 0 && !buffer.get(autoIndent) ? offset : column) +
    (middle?.mark ?? "");
  const closed = closer !== undefined && content.includes(closer.mark, end);
  return {
    text: own,
    next: closed ? undefined : mark + spaces(gap),
    kind: middle?.mark ?? "",
    opens: true,
    above: "",
  };
}
