/** The tokens of a text's lines, found as they are shown and kept up to date with its changes. */
import type { ChangeSet } from "../../text/change-set.js";
import type { Span } from "../../text/change.js";
import { lineText } from "../../text/lines.js";
import { TextView } from "../../text/text-view.js";
import type { Text } from "../../text/text.js";
import { INDENT_UNIT, LineStream, type Tokenizer } from "./line-stream.js";

/** Its offsets count from the start of its line. */
export interface Token extends Span {
  readonly kind: string;
}

interface TokenizedLine {
  readonly before: unknown;
  readonly after: unknown;
  readonly tokens: readonly Token[];
}

/** Lines in a row, each read in the state that the one before it left. */
interface Stretch {
  first: number;
  /** A line that has changed is missing. */
  lines: (TokenizedLine | undefined)[];
  /** How many of the first are known to be right. */
  checked: number;
}

/** A longer line is shown plain. */
const LONGEST_LINE = 3000;
/** A stretch is read on for this many units. Further away, one starts afresh a little above. */
const [FURTHEST_READ, RUN_UP] = [1 << 16, 1 << 13];
const [MOST_STRETCHES, MOST_LINES] = [4, 20_000];
const MOST_STALLS = 10;
const DEEPEST_COMPARED = 6;

function isSame(a: unknown, b: unknown, depth = DEEPEST_COMPARED): boolean {
  if (a === b) return true;
  if (
    typeof a !== "object" ||
    typeof b !== "object" ||
    !a ||
    !b ||
    depth === 0 ||
    a instanceof RegExp
  )
    return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => isSame(Reflect.get(a, key), Reflect.get(b, key), depth - 1))
  );
}

function copyState(tokenizer: Tokenizer, state: unknown): unknown {
  if (tokenizer.copyState) return tokenizer.copyState(state);
  if (typeof state !== "object" || !state) return state;
  const copy: Record<string, unknown> = { ...state };
  for (const key in copy) if (Array.isArray(copy[key])) copy[key] = copy[key].slice();
  return copy;
}

function tokenize(tokenizer: Tokenizer, content: string, before: unknown): TokenizedLine {
  const tokens: Token[] = [];
  const stream = new LineStream(content);
  try {
    const after = copyState(tokenizer, before);
    if (content === "") tokenizer.blankLine?.(after, INDENT_UNIT);
    for (let stalls = 0; !stream.eol() && stalls < MOST_STALLS; stream.start = stream.pos) {
      const kind = tokenizer.token(stream, after);
      stalls = stream.pos > stream.start ? 0 : stalls + 1;
      if (kind && stalls === 0)
        tokens.push({ from: stream.start, to: Math.min(stream.pos, content.length), kind });
    }
    return { before, after, tokens };
  } catch {
    // Text that a tokenizer cannot cope with is still shown.
    return { before, after: tokenizer.startState?.(INDENT_UNIT), tokens };
  }
}

export class TokenCache {
  readonly stopFollowing: () => void;
  /** The latest used first. */
  private stretches: Stretch[] = [];

  constructor(
    private readonly store: Text,
    private readonly tokenizer: Tokenizer,
  ) {
    this.stopFollowing = store.onChange((changes) => this.follow(changes));
  }

  tokensOf(line: number): readonly Token[] {
    const stretch = this.stretchFor(line);
    const { first, lines } = stretch;
    for (; stretch.checked <= line - first; stretch.checked++) {
      const index = stretch.checked;
      const known = lines[index];
      const before = index > 0 ? lines[index - 1]?.after : this.tokenizer.startState?.(INDENT_UNIT);
      if (!known || !isSame(known.before, before))
        lines[index] = this.read(first + index, before, known);
    }
    return lines[line - first]?.tokens ?? [];
  }

  /** The kind that a word would have if it stood first on the line. */
  kindAtStart(line: number): string | undefined {
    this.tokensOf(line);
    const { first, lines } = this.stretchFor(line);
    return tokenize(this.tokenizer, "x", lines[line - first]?.before).tokens[0]?.kind;
  }

  private read(line: number, before: unknown, known: TokenizedLine | undefined): TokenizedLine {
    const text = new TextView(this.store);
    if (text.lineEnd(line) - text.lineStart(line) > LONGEST_LINE)
      return { before, after: before, tokens: [] };
    const tokenized = tokenize(this.tokenizer, lineText(text, line), before);
    return known && isSame(known.after, tokenized.after)
      ? { ...tokenized, after: known.after }
      : tokenized;
  }

  private stretchFor(line: number): Stretch {
    const { store } = this;
    const start = store.lineStart(line);
    const reaches = ({ first, checked }: Stretch): boolean =>
      line >= first &&
      line < first + MOST_LINES &&
      start - store.lineStart(Math.min(first + checked, line)) <= FURTHEST_READ;
    let stretch = this.stretches.find(reaches);
    if (stretch && stretch === this.stretches[0]) return stretch;
    stretch ??= {
      first: start <= FURTHEST_READ ? 0 : this.safeStart(store.lineAt(start - RUN_UP), line),
      lines: [],
      checked: 0,
    };
    if (!reaches(stretch)) stretch.first = line;
    this.stretches = [stretch, ...this.stretches.filter((other) => other !== stretch)].slice(
      0,
      MOST_STRETCHES,
    );
    return stretch;
  }

  /** A line that starts with a letter after an empty one is seldom within a comment or a string. */
  private safeStart(from: number, to: number): number {
    const text = new TextView(this.store);
    for (let line = from + 1; line <= to; line++) {
      if (/^\n\n[A-Za-z#]/.test(text.slice(text.lineStart(line) - 2, text.lineStart(line) + 1)))
        return line;
    }
    return Math.min(from + 1, to);
  }

  private follow({ line, removedBreaks: removed, insertedBreaks: inserted }: ChangeSet): void {
    this.stretches = this.stretches.filter((stretch) => {
      const index = line - stretch.first;
      if (index < 0) stretch.first += inserted - removed;
      if (index < 0) return index + removed < 0;
      if (index >= stretch.lines.length) return true;
      stretch.checked = Math.min(stretch.checked, index);
      if (removed + inserted === 0) stretch.lines[index] = undefined;
      else stretch.lines.length = index;
      return true;
    });
  }
}
