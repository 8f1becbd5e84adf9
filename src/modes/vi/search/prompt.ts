import type { Binding, Command } from "../../../editor/command.js";
import { showingMatches } from "../../../editor/editing/search-highlights.js";
import type { Editor } from "../../../editor/editor.js";
import { fail, isExpected } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { control } from "../../../editor/input/keys.js";
import { activePrompt, cancelPrompt } from "../../../editor/prompt/commands.js";
import { ask } from "../../../editor/prompt/prompt.js";
import type { Window } from "../../../editor/windows/window.js";
import { type Span } from "../../../text/change.js";
import { graphemeStart } from "../../../text/graphemes.js";
import { takeDelimitedPattern } from "../../../text/pattern/vi-dialect.js";
import { Scanner } from "../../../text/scanner.js";
import { type OperandReader } from "../grammar/declarations.js";
import {
  commandLineKeymap,
  extendPattern,
  insertKey,
  onCommandLine,
} from "../keys/command-line.js";
import { incrementalSearch } from "../options/index.js";
import { viOf } from "../state.js";
import { type Direction, nextMatch, stepAround } from "./patterns.js";

export const delimiterOf = (direction: Direction): string => (direction > 0 ? "/" : "?");

/** The match that is shown while a pattern is typed. */
export class Preview {
  shown: Span | undefined;
  /** Where the search starts, once `C-g` or `C-t` has moved that from the cursor. */
  movedStart: number | undefined;
  private readonly window: Window;
  private readonly view: Pick<Window, "point" | "topLine" | "topRow" | "goalColumn">;

  constructor(
    private readonly editor: Editor,
    private readonly direction: Direction,
    private readonly count: number,
  ) {
    const { point, topLine, topRow, goalColumn } = (this.window = editor.window);
    this.view = { point, topLine, topRow, goalColumn };
  }

  show(answer: string): void {
    const { editor, window } = this;
    const { queue } = editor.keys;
    this.restore();
    // Nobody sees the match while more keys are waiting.
    if (this.sourceOf(answer) === "" || queue.replaying || queue.typedCount > 0) return;
    this.shown = editor.longWork.briefly(() => this.matchOf(answer));
    editor.echo.message = undefined;
    if (this.shown) window.point = graphemeStart(window.buffer.text, this.shown.from);
  }

  restore(): void {
    Object.assign(this.window, this.view);
    this.shown = undefined;
  }

  /** Goes to the match that is next in the text, or the one before, whichever way the search runs. */
  step(answer: string, way: Direction): void {
    const { from } = this.matchOf(answer) ?? fail();
    const pattern = { source: this.sourceOf(answer), isLoose: true };
    this.movedStart =
      nextMatch(this.editor, from, { pattern, direction: way }).from - this.direction;
  }

  extend(answer: string): void {
    const match = this.matchOf(answer);
    if (match) extendPattern(this.editor, answer, delimiterOf(this.direction), match);
  }

  private sourceOf(answer: string): string {
    return takeDelimitedPattern(new Scanner(answer), delimiterOf(this.direction));
  }

  private matchOf(answer: string): Span | undefined {
    const { editor, direction, movedStart } = this;
    const request = { pattern: { source: this.sourceOf(answer), isLoose: true }, direction };
    const start = movedStart ?? this.view.point;
    if (request.pattern.source === "") return undefined;
    try {
      const step = ({ from }: Span): Span => nextMatch(editor, from, request);
      return stepAround(
        { from: start, to: start },
        movedStart === undefined ? this.count : 1,
        step,
        ({ from }) => from,
      );
    } catch (error) {
      if (isExpected(error)) return undefined; // A half-typed pattern need not be valid or found.
      throw error;
    }
  }
}

const previewing = (
  name: string,
  doc: string,
  run: (preview: Preview, answer: string) => void,
): Command =>
  onCommandLine(name, doc, (context) => {
    const { editor, key } = context;
    const preview = viOf(editor).searchPreview;
    const { answer } = activePrompt(editor);
    if (answer === "" && key === control("g")) return cancelPrompt.invoke(context);
    return preview ? run(preview, answer) : insertKey.invoke(context);
  });

export const searchLineKeys: KeyTable<Binding> = [
  [
    "<C-g>",
    previewing("next-match", "Go on to the next match; with no pattern, cancel.", (it, answer) =>
      it.step(answer, 1),
    ),
  ],
  [
    "<C-t>",
    previewing("previous-match", "Go back to the match before.", (it, answer) =>
      it.step(answer, -1),
    ),
  ],
  [
    "<C-l>",
    previewing("extend-pattern", "Add the character that follows the match.", (it, answer) =>
      it.extend(answer),
    ),
  ],
];

export const askForPattern =
  (direction: Direction): OperandReader =>
  async (editor, count) => {
    const preview = new Preview(editor, direction, count);
    const state = viOf(editor);
    const outer = state.searchPreview;
    state.searchPreview = editor.get(incrementalSearch) ? preview : undefined;
    const request = {
      label: delimiterOf(direction),
      history: "search",
      remembersCancelled: true,
      input: editor.buffer.input?.fork("search"),
      keymap: commandLineKeymap(editor, searchLineKeys),
      onChange: state.searchPreview && ((answer: string) => preview.show(answer)),
    };
    try {
      const answer = await showingMatches(
        editor,
        () => ({ current: preview.shown }),
        () => ask(editor, request),
      );
      viOf(editor).search.movedStart = preview.movedStart;
      return answer;
    } finally {
      state.searchPreview = outer;
      preview.restore();
    }
  };
