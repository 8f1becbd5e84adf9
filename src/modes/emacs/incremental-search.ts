import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import type { InputSession, TextField } from "../../editor/input/input-method.js";
import type { Span } from "../../text/change.js";
import { nextGrapheme, previousGrapheme } from "../../text/graphemes.js";
import type { Pattern } from "../../text/pattern/compile.js";
import { findForward, wholeGraphemes } from "../../text/pattern/search.js";
import { PatternError } from "../../text/pattern/tree.js";
import { findFrom, patternOf, type Query } from "./searching.js";

/** The search after one input. Erasing goes back to the state before. */
interface SearchState extends Query {
  readonly forward: boolean;
  readonly point: number;
  /** The last match found. */
  readonly match?: Span;
  /** Where the search for the present match began. */
  readonly barrier: number;
  readonly pattern?: Pattern;
  readonly failing?: boolean;
  readonly wrapped?: boolean;
  /** Why the pattern is not valid so far. */
  readonly problem?: string;
}

export class IncrementalSearch implements TextField {
  input: InputSession | undefined;
  ended = false;
  thenReplaces = false;
  readonly buffer: EditBuffer;
  readonly origin: number;
  state: SearchState;
  private readonly earlier: SearchState[] = [];

  constructor(
    readonly editor: Editor,
    forward: boolean,
    style: Query["style"],
  ) {
    this.buffer = editor.buffer;
    this.origin = this.buffer.point;
    this.input = this.buffer.input?.fork("search");
    this.state = {
      source: "",
      style,
      forward,
      laxSpaces: style === "literal",
      point: this.origin,
      barrier: this.origin,
    };
  }

  get historyName(): string {
    return this.state.style === "regexp" ? "isearch-regexp" : "isearch";
  }

  get label(): string {
    const { failing, wrapped, style, forward, ignoreCase } = this.state;
    const manner = { literal: "", regexp: "regexp ", words: "word ", symbols: "symbol " }[style];
    const notes = `${failing ? "failing " : ""}${wrapped ? "wrapped " : ""}${ignoreCase === false ? "case-sensitive " : ""}`;
    return `${notes}${manner}I-search${forward ? "" : " backward"}: `.replace(/^./, (first) =>
      first.toUpperCase(),
    );
  }

  /** Searches again with a changed string or manner, staying on the present match if it can. */
  revise(changes: Partial<Query & { forward: boolean }>, keepsStart = false): void {
    const { match, barrier, point, failing, style } = this.state;
    const revised = { ...this.state, openEnded: true, ...changes };
    // More romaji can spell a word that less of it did not, so such a search starts over each time.
    const spells = this.editor.wordVariants !== undefined;
    const onlyNarrows =
      !spells &&
      style === "literal" &&
      revised.style === style &&
      revised.forward === this.state.forward &&
      revised.source.startsWith(this.state.source);
    if (failing && onlyNarrows) return this.enter(revised);
    // These can make a pattern match nearer than it did.
    const widens = revised.style === "regexp" && /(?:\\\||[*?])$/.test(revised.source);
    if (spells || widens) return this.search(revised, barrier);
    if (revised.forward)
      return this.search(revised, revised.style === "regexp" ? barrier : (match?.from ?? point));

    const limit = keepsStart ? Infinity : Math.min(this.origin, barrier);
    this.search(revised, Math.min(limit, (match?.to ?? point) + 1), (pattern) => {
      const here =
        match || keepsStart ? findForward(this.buffer.text, pattern, point, point) : undefined;
      return here && here.to <= (this.state.wrapped ? barrier : limit) ? here : undefined;
    });
  }

  /** Changes the manner of the searches to come. The cursor stays. */
  adjust(changes: Partial<Query>): void {
    this.show({
      ...this.state,
      ...changes,
      failing: false,
      problem: undefined,
      pattern: undefined,
    });
  }

  /** Goes on to the next match in a direction; after a failure, from the other end of the text. */
  repeat(forward: boolean, source = this.state.source): void {
    const { text } = this.buffer;
    const { failing, match, point } = this.state;
    const wraps = failing === true && forward === this.state.forward;
    let from = wraps ? (forward ? text.start : text.end) : point;
    const state = {
      ...this.state,
      source,
      forward,
      openEnded: false,
      barrier: from,
      wrapped: this.state.wrapped || wraps,
    };
    if (source === "") return this.enter(state);
    if (!wraps && match && match.from === match.to) {
      if (from === (forward ? text.end : text.start))
        return this.enter({ ...state, failing: true });
      from = (forward ? nextGrapheme : previousGrapheme)(text, from);
    }
    this.search(state, from);
  }

  /** Takes back the last input; says whether there was one. */
  back(): boolean {
    const state = this.earlier.pop();
    if (state) this.show(state);
    return state !== undefined;
  }

  private search(
    state: SearchState,
    from: number,
    inPlace?: (pattern: Pattern) => Span | undefined,
  ): void {
    let pattern: Pattern;
    try {
      pattern = patternOf(this.buffer, {
        ...state,
        wordVariants: this.editor.wordVariants,
        laxJapanese: this.input !== undefined,
      });
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      return this.enter({
        ...state,
        problem: error.message,
        point: state.forward ? (state.match?.from ?? from) : from,
      });
    }
    const found = inPlace?.(pattern) ?? findFrom(this.buffer, pattern, from, state.forward);
    if (!found) {
      if (!state.failing) this.editor.ring();
      // In a macro, a failure ends the search with the macro.
      this.ended ||= !this.editor.keys.queue.lastWasTyped;
      this.editor.keys.queue.abandonReplays();
      return this.enter({ ...state, pattern, problem: undefined, failing: true });
    }
    const match = wholeGraphemes(this.buffer.text, found);
    this.enter({
      ...state,
      pattern,
      problem: undefined,
      failing: false,
      match,
      point: state.forward ? match.to : match.from,
    });
  }

  private enter(state: SearchState): void {
    this.earlier.push(this.state);
    this.show(state);
  }

  private show(state: SearchState): void {
    this.state = state;
    this.buffer.point = state.point;
  }
}
