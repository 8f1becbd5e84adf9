/** Choosing one of many names by a few of its letters. */
import type Fuzzysort from "fuzzysort";
import { lazy, loadPackage } from "../../files/installation.js";
import type { Message } from "../echo.js";
import type { Editor } from "../editor.js";
import { fail, Quit } from "../errors.js";
import { memoizeLast } from "../memo.js";
import { attached } from "../registry.js";
import type { CellPainter } from "../render/decorations.js";
import type { Window } from "../windows/window.js";
import { ask } from "./prompt.js";

export const MOST_MATCHES = 200;
const MOST_ROWS = 10;

/** Gives the names for a query. One that takes time is to give up once `isWanted` says no. */
export type Search = (
  query: string,
  isWanted: () => boolean,
) => readonly string[] | Promise<readonly string[]>;

export interface PickingOptions {
  /** What follows a name in the list. */
  readonly describe?: (name: string) => string;
  /** What the selected window shows while a name is chosen. */
  readonly preview?: (name: string) => CellPainter | undefined;
}

/** Kana match whether or not their voicing marks are separate, as macOS stores them, and in either width. */
function searchAmong(names: readonly string[]): Search {
  const library = lazy(() => (loadPackage("fuzzysort") as { default: typeof Fuzzysort }).default);
  // Names that are not prepared would stay in the library's cache for good.
  const targets = lazy(() =>
    names.map((name) => ({ name, key: library().prepare(name.normalize("NFKC")) })),
  );
  return (query) =>
    query.trim() === ""
      ? names
      : library()
          .go(query.normalize("NFKC"), targets(), { key: "key", limit: MOST_MATCHES, threshold: 0 })
          .map(({ obj }) => obj.name);
}

class Choices {
  /** Set while a search is under way. */
  searching: Promise<void> | undefined;
  isOpen = true;
  private chosen = 0;
  private query: string | undefined;
  private matches: readonly string[] = [];

  constructor(
    private readonly editor: Editor,
    private readonly search: Search,
    private readonly describe: (name: string) => string = () => "",
  ) {
    this.filter("");
  }

  get name(): string | undefined {
    return this.matches[this.chosen];
  }

  get page(): Message {
    const rows = Math.max(Math.min(MOST_ROWS, this.editor.size.rows - 3), 1);
    const first = this.chosen - (this.chosen % rows);
    const lines = this.matches
      .slice(first, first + rows)
      .map((name, at) => `${first + at === this.chosen ? ">" : " "} ${name}${this.describe(name)}`);
    return lines.length > 0
      ? { lines, chosen: this.chosen - first }
      : { lines: [this.searching ? "  (searching)" : "  (no match)"] };
  }

  filter(query: string): void {
    if (query === this.query) return;
    this.query = query;
    const isWanted = (): boolean => this.isOpen && this.query === query;
    const take = (matches: readonly string[]): void =>
      void Object.assign(this, { matches, chosen: 0, searching: undefined });
    const found = this.search(query, isWanted);
    if (!(found instanceof Promise)) return take(found);
    this.searching = found.then((matches) => {
      if (!isWanted()) return;
      take(matches);
      if (this.editor.prompt)
        this.editor.inBackground(() => (this.editor.echo.message = this.page));
    });
  }

  /** Brings the matches up to date with `query`, waiting if need be. */
  async settle(query: string): Promise<void> {
    this.filter(query);
    if (this.searching && !(await this.editor.keys.outlasts(this.searching)))
      throw new Quit("Interrupted");
  }

  step(count: number): void {
    const { length } = this.matches;
    if (length > 0) this.chosen = (((this.chosen + count) % length) + length) % length;
  }
}

export const pickerOf = attached<Editor, { choices?: Choices }>(() => ({}));

export async function pick(
  editor: Editor,
  label: string,
  source: readonly string[] | Search,
  { describe, preview }: PickingOptions = {},
): Promise<string> {
  const state = pickerOf(editor);
  const outer = state.choices;
  const choices = (state.choices = new Choices(
    editor,
    typeof source === "function" ? source : searchAmong(source),
    describe,
  ));
  const previewOf = memoizeLast((name: string | undefined) =>
    name === undefined ? undefined : preview?.(name),
  );
  const painter = (window: Window): CellPainter | undefined =>
    window === editor.windows.selected ? previewOf(choices.name) : undefined;
  editor.decorators.painters.add(painter);
  try {
    const answer = await ask(editor, {
      label: `${label}: `,
      keymap: editor.keymap("picker"),
      notice: choices.page,
      onChange(query) {
        // Nobody sees the list while more keys are waiting.
        if (!editor.keys.queue.peek(0)) choices.filter(query);
        editor.echo.message = choices.page;
      },
    });
    await choices.settle(answer);
    return choices.name ?? fail(`Nothing matches ${answer}`);
  } finally {
    choices.isOpen = false;
    editor.decorators.painters.delete(painter);
    state.choices = outer;
  }
}
