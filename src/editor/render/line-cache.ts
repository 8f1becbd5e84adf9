import type { Frame, Rectangle } from "../../display/frame.js";
import type { Text } from "../../text/text.js";
import { attached } from "../registry.js";
import type { Viewport } from "../windows/viewport.js";

const REMEMBERED_SCREENS = 8;

interface DrawnLine {
  readonly text: string;
  /** Names its colours and highlights. */
  readonly look: string;
  readonly rows: readonly Int32Array[];
}

/** Every change of the text since the version `since` lay within this line. */
const editedLineOf = attached<Text, { line: number; since: number }>((text) => {
  const edited = { line: -1, since: text.version };
  text.onChange(({ line, removedBreaks, insertedBreaks, author }) => {
    if (removedBreaks + insertedBreaks > 0 || author === "reading") {
      edited.line = -1;
      edited.since = text.version + Number(author === "reading");
    } else if (line !== edited.line) {
      edited.line = line;
      edited.since = Math.max(text.version - 1, edited.since);
    }
  });
  return edited;
});

/** The cells of the lines that a window has shown, so that only a line that has changed is laid out. */
export class LineCache {
  private readonly byContent = new Map<string, DrawnLine>();
  /** Spares reading the lines while one alone is being edited. */
  private readonly byNumber = new Map<number, DrawnLine>();
  private version = -1;
  private bounds = { start: 0, hidden: 0 };

  constructor(private readonly viewport: Viewport) {}

  startFrame(): void {
    const { text, window, height } = this.viewport;
    const { version, length } = window.buffer.store;
    const edited = editedLineOf(window.buffer.store);
    const bounds = { start: text.start, hidden: length - text.end };
    const isAlike = bounds.start === this.bounds.start && bounds.hidden === this.bounds.hidden;
    if (!isAlike || edited.since > this.version) this.byNumber.clear();
    else if (version !== this.version) this.byNumber.delete(edited.line);
    if (this.byContent.size + this.byNumber.size > REMEMBERED_SCREENS * 2 * height) {
      this.byContent.clear();
      this.byNumber.clear();
    }
    this.version = version;
    this.bounds = bounds;
  }

  /** Draws `line` at the top of `area`; gives its rows, or 0 if it has to be laid out. */
  redraw(line: number, look: string, { cells, size }: Frame, area: Rectangle): number {
    let drawn = this.byNumber.get(line);
    if (drawn?.look !== look) {
      drawn = this.byContent.get((drawn?.text ?? this.textOf(line)) + look);
      if (!drawn) return 0;
      this.byNumber.set(line, drawn);
    }
    const { rows } = drawn;
    if (rows.length > area.rows) return 0;
    const at = area.row * size.columns + area.column;
    for (let row = 0; row < rows.length; row++) cells.set(rows[row] ?? [], at + row * size.columns);
    return rows.length;
  }

  remember(
    line: number,
    look: string,
    { cells, size }: Frame,
    area: Rectangle,
    count: number,
  ): void {
    const rows = Array.from({ length: count }, (_, row) => {
      const start = (area.row + row) * size.columns + area.column;
      return cells.slice(start, start + area.columns);
    });
    const drawn = { text: this.textOf(line), look, rows };
    this.byContent.set(drawn.text + look, drawn);
    this.byNumber.set(line, drawn);
  }

  private textOf(line: number): string {
    const { text } = this.viewport;
    return text.slice(text.lineStart(line), text.lineEnd(line));
  }
}
