import type { EditBuffer } from "../../editor/buffer.js";
import { EditList } from "../../editor/editing/edit-list.js";
import { fail } from "../../editor/errors.js";
import { hasUpperCase, upcase, upcaseInitials } from "../../text/case.js";
import type { Span } from "../../text/change.js";
import { nextGrapheme, previousGrapheme } from "../../text/graphemes.js";
import type { Mark } from "../../text/marks.js";
import type { Pattern } from "../../text/pattern/compile.js";
import { findForward, type Match, matchBatches } from "../../text/pattern/search.js";
import { caseReplace } from "./options.js";
import { findFrom, ignoresCase, patternOf, type Query } from "./searching.js";

/** `replacement` with the capitals of `matched`: all of them, or one at the start of each word. */
export function copyCase(matched: string, replacement: string): string {
  if (!hasUpperCase(matched)) return replacement;
  const words = matched.match(/[\p{L}\p{N}]+/gu) ?? [];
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
  private readonly copiesCase: boolean;
  private readonly limit: Mark;
  private position: number;
  /** Whether a match has been dealt with, which `position` is then just beyond. */
  private hasPassed = false;
  /** What adjoined the last match before that was replaced, since replacing changes what `^` or `\<` sees. */
  private adjoining: Match | undefined;

  constructor(
    private readonly buffer: EditBuffer,
    private readonly query: Query,
    public template: string,
    bounds: Span,
    private readonly forward: boolean,
  ) {
    this.pattern = patternOf(buffer, query);
    this.copiesCase = buffer.get(caseReplace) && ignoresCase(buffer, query);
    this.position = forward ? bounds.from : bounds.to;
    this.limit = buffer.store.marks.create(forward ? bounds.to : bounds.from);
  }

  release(): void {
    this.buffer.store.marks.release(this.limit);
  }

  next(): Match | undefined {
    const { forward } = this;
    const limit = this.limit.offset;
    const match = (forward ? this.position < limit : this.position > limit)
      ? this.search()
      : undefined;
    if (!match || (forward ? match.to > limit : match.from < limit)) return undefined;
    this.adjoining = this.query.style === "regexp" ? this.matchBeside(match) : undefined;
    return match;
  }

  private search(): Match | undefined {
    const { buffer, pattern, forward, position, adjoining } = this;
    if (!this.hasPassed || this.query.style !== "regexp")
      return findFrom(buffer, pattern, position, forward);
    if (adjoining) {
      const content = adjoining.group(0);
      const from = forward ? position : position - content.length;
      const span = { from, to: from + content.length };
      if (buffer.read(span) === content)
        return { ...span, group: (number) => adjoining.group(number) };
    }
    const beyond = (forward ? nextGrapheme : previousGrapheme)(buffer.text, position);
    return beyond === this.limit.offset ? undefined : findFrom(buffer, pattern, beyond, forward);
  }

  /** A match that is not empty and touches `match`, on the side where the walk goes on. */
  private matchBeside({ from, to }: Span): Match | undefined {
    const { buffer, pattern, forward } = this;
    if (from === to) return undefined;
    const next = forward
      ? findForward(buffer.text, pattern, to, to)
      : findFrom(buffer, pattern, from, false);
    return next && next.from < next.to && (forward || next.to === from) ? next : undefined;
  }

  /** Goes on from beyond `span`. */
  pass({ from, to }: Span): void {
    this.buffer.point = this.position = this.forward ? to : from;
    this.hasPassed = true;
  }

  textFor(match: Match): string {
    const { query, template } = this;
    const content = query.style === "regexp" ? expand(template, match, this.count) : template;
    return this.copiesCase ? copyCase(match.group(0), content) : content;
  }

  /** Replaces every match that is left. */
  replaceRest(): void {
    // These depend on where the last replacement has left the cursor.
    const goesSingly = !this.forward || this.pattern.withCursor !== undefined;
    for (let match; (goesSingly || this.adjoining) && (match = this.next());)
      this.pass(this.replace(match));
    const { buffer, pattern, position } = this;
    const { text } = buffer;
    const limit = this.limit.offset;
    if (goesSingly || position >= limit) return;
    const isPattern = this.query.style === "regexp";
    const edits = new EditList(buffer);
    // As in Emacs, an empty match right after another does not count, nor one a character before the limit.
    let passed = this.hasPassed ? position : -1;
    search: for (const matches of matchBatches(text, pattern, position, limit)) {
      for (const match of matches) {
        const { from, to } = match;
        if (to > limit || passed >= limit) break search;
        if (isPattern && from === passed && (from === to || edits.count === 0)) continue;
        if (isPattern && passed >= 0 && from > passed && from < nextGrapheme(text, passed))
          continue;
        if (isPattern && from === limit && passed >= 0 && nextGrapheme(text, passed) === limit)
          break search;
        edits.add(from, (passed = to), this.textFor(match));
        this.count++;
      }
    }
    edits.apply();
    if (edits.count > 0) buffer.point = edits.to + edits.growth;
  }

  /** Returns where the new text is. */
  replace(match: Match, { from, to }: Span = match): Span {
    const content = this.textFor(match);
    this.buffer.replace(from, to, content);
    this.count++;
    return { from, to: from + content.length };
  }
}
