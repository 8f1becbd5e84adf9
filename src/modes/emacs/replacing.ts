import type { EditBuffer } from "../../editor/buffer.js";
import { fail } from "../../editor/errors.js";
import { hasUpperCase, upcase, upcaseInitials } from "../../text/case.js";
import type { Span } from "../../text/change.js";
import { nextGrapheme, previousGrapheme } from "../../text/graphemes.js";
import type { Mark } from "../../text/marks.js";
import type { Pattern } from "../../text/pattern/compile.js";
import type { Match } from "../../text/pattern/search.js";
import { caseReplace } from "./options.js";
import { findFrom, ignoresCase, patternOf, type Query } from "./searching.js";

/** `replacement` with the capitals of `matched`: all of them, or one at the start of each word. */
export function copyCase(matched: string, replacement: string): string {
  const words = matched.match(/[\p{L}\p{N}]+/gu) ?? [];
  if (!hasUpperCase(matched)) return replacement;
  if (matched === upcase(matched) && words.every((word) => word.length > 1 || hasUpperCase(word)))
    return upcase(replacement);
  const startsAreCapitals = words.every((word) => hasUpperCase(word.charAt(0)));
  return startsAreCapitals ? upcaseInitials(replacement) : replacement;
}

function expand(template: string, match: Match, count: number): string {
  return template.replace(/\\([^]?)/g, (_, sign: string) => {
    if (sign === "\\") return sign;
    if (sign === "#") return String(count);
    return /^[&\d]$/.test(sign)
      ? match.group(Number(sign) || 0)
      : fail(`\\${sign} has no meaning in a replacement`);
  });
}

/** Walks over the matches of a query, replacing those that it is told to. */
export class Replacer {
  readonly pattern: Pattern;
  count = 0;
  private readonly limit: Mark;
  private position: number;
  /** Whether an empty match at `position` would be the one just dealt with, or adjoin it. */
  private skipsEmpty = false;

  constructor(
    private readonly buffer: EditBuffer,
    private readonly query: Query,
    public template: string,
    bounds: Span,
    private readonly forward: boolean,
  ) {
    this.pattern = patternOf(buffer, query);
    this.position = forward ? bounds.from : bounds.to;
    this.limit = buffer.store.marks.create(forward ? bounds.to : bounds.from);
  }

  release(): void {
    this.buffer.store.marks.release(this.limit);
  }

  next(): Match | undefined {
    const { buffer, pattern, forward, position } = this;
    const limit = this.limit.offset;
    if (forward ? position >= limit : position <= limit) return undefined;
    let match = findFrom(buffer, pattern, position, forward);
    if (this.skipsEmpty && match?.from === position && match.to === position) {
      match = findFrom(
        buffer,
        pattern,
        (forward ? nextGrapheme : previousGrapheme)(buffer.text, position),
        forward,
      );
    }
    const isLastStep = this.skipsEmpty && forward && position + 1 >= limit;
    if (isLastStep && match?.from === match?.to) return undefined;
    return match && (forward ? match.to <= limit : match.from >= limit) ? match : undefined;
  }

  /** Goes on from beyond `span`. */
  pass({ from, to }: Span): void {
    this.buffer.point = this.position = this.forward ? to : from;
    this.skipsEmpty = true;
  }

  textFor(match: Match): string {
    const { buffer, query, template } = this;
    const content = query.style === "regexp" ? expand(template, match, this.count) : template;
    return buffer.get(caseReplace) && ignoresCase(buffer, query)
      ? copyCase(match.group(0), content)
      : content;
  }

  /** Returns where the new text is. */
  replace(match: Match, { from, to }: Span = match): Span {
    const content = this.textFor(match);
    this.buffer.replace(from, to, content);
    this.count++;
    return { from, to: from + content.length };
  }
}
