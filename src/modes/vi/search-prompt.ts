import { showingMatches } from "../../editor/editing/search-highlights.js";
import { isExpected } from "../../editor/errors.js";
import { ask } from "../../editor/prompt/prompt.js";
import { type Span } from "../../text/change.js";
import { graphemeStart } from "../../text/graphemes.js";
import { takeDelimitedPattern } from "../../text/pattern/vi-dialect.js";
import { Scanner } from "../../text/scanner.js";
import { type OperandReader } from "./grammar.js";
import { incrementalSearch } from "./options.js";
import { type Direction, nextMatch, stepAround } from "./search.js";

export const delimiterOf = (direction: Direction): string => (direction > 0 ? "/" : "?");

export const askForPattern =
  (direction: Direction): OperandReader =>
  async (editor, count) => {
    const { window, buffer } = editor;
    const start = {
      point: buffer.point,
      topLine: window.topLine,
      topRow: window.topRow,
      goalColumn: window.goalColumn,
    };
    let shown: Span | undefined;

    const preview = (answer: string): void => {
      Object.assign(window, start);
      shown = undefined;
      const source = takeDelimitedPattern(new Scanner(answer), delimiterOf(direction));
      // Nobody sees the match while more keys are waiting.
      if (source === "" || editor.keys.queue.replaying || editor.keys.queue.typedCount > 0) return;
      try {
        const request = { pattern: { source, isLoose: true }, direction };
        const step = ({ from }: Span): Span => nextMatch(editor, from, request);
        shown = editor.longWork.briefly(() =>
          stepAround({ from: start.point, to: start.point }, count, step, ({ from }) => from),
        );
      } catch (error) {
        if (!isExpected(error)) throw error; // A half-typed pattern need not be valid or found.
      }
      editor.echo.message = undefined;
      if (shown) window.point = graphemeStart(buffer.text, shown.from);
    };

    const request = {
      label: delimiterOf(direction),
      history: "search",
      remembersCancelled: true,
      input: buffer.input?.fork("search"),
      onChange: editor.get(incrementalSearch) ? preview : undefined,
    };
    try {
      return await showingMatches(
        editor,
        () => ({ current: shown }),
        () => ask(editor, request),
      );
    } finally {
      Object.assign(window, start);
    }
  };
