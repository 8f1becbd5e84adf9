import type { Frame, Rectangle } from "../../display/frame.js";

/** The cells of the lines that a window last showed, so that only a line that has changed is laid out. */
export class LineCache {
  private layout = "";
  private earlier = new Map<string, readonly Int32Array[]>();
  private lines = new Map<string, readonly Int32Array[]>();

  /** `layout` names all that decides the look of every line. */
  startFrame(layout: string): void {
    [this.earlier, this.lines] = [this.lines, this.earlier];
    this.lines.clear();
    if (layout !== this.layout) this.earlier.clear();
    this.layout = layout;
  }

  /** Draws the line known as `key` at the top of `area`; gives its rows, or 0 if it has to be laid out. */
  redraw(key: string, { cells, size }: Frame, area: Rectangle): number {
    const rows = this.earlier.get(key);
    if (!rows || rows.length > area.rows) return 0;
    let at = area.row * size.columns + area.column;
    for (const row of rows) {
      cells.set(row, at);
      at += size.columns;
    }
    this.lines.set(key, rows);
    return rows.length;
  }

  remember(key: string, { cells, size }: Frame, area: Rectangle, rows: number): void {
    const starts = Array.from(
      { length: rows },
      (_, row) => (area.row + row) * size.columns + area.column,
    );
    this.lines.set(
      key,
      starts.map((start) => cells.slice(start, start + area.columns)),
    );
  }
}
