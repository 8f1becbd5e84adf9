import type { Frame } from "../../display/frame.js";
import { splitGraphemes } from "../../text/graphemes.js";
import { stringWidth, visibleText } from "../../text/width.js";
import type { Editor } from "../editor.js";
import { writeAt } from "./flow.js";

const LEAST_LABEL_CELLS = 8;

interface Label {
  readonly page: number;
  readonly text: string;
  readonly column: number;
  readonly columns: number;
}

/** The labels of as many tab pages around the present one as fit on a row. */
export function tabLabels({ windows, size }: Editor): Label[] {
  const { pages, pageNumber } = windows;
  const { ambiguousAsWide } = windows.selected.buffer.metrics;
  const count = Math.min(pages.length, Math.max(Math.floor(size.columns / LEAST_LABEL_CELLS), 1));
  const first = Math.min(Math.floor(pageNumber / count) * count, pages.length - count);
  const room = Math.floor(size.columns / count);
  let column = 0;
  return pages.slice(first, first + count).map(({ all, selected, name }, index) => {
    const state =
      (all.length > 1 ? String(all.length) : "") +
      (all.some(({ buffer }) => buffer.modified) ? "+" : "");
    const letters = splitGraphemes(visibleText(name ?? selected.buffer.name)).slice(-room);
    const text = (): string => ` ${state && `${state} `}${letters.join("")} `;
    while (letters.length > 0 && stringWidth(text(), ambiguousAsWide) > room) letters.shift();
    const columns = Math.min(stringWidth(text(), ambiguousAsWide), room);
    return { page: first + index, text: text(), column: (column += columns) - columns, columns };
  });
}

export function drawTabLine(frame: Frame, editor: Editor): void {
  const { faces, windows, size } = editor;
  writeAt(
    frame,
    { row: 0, column: 0 },
    size.columns,
    " ".repeat(size.columns),
    faces.get("TabLineFill"),
  );
  for (const { page, text, column, columns } of tabLabels(editor)) {
    const style = faces.get(page === windows.pageNumber ? "TabLineSel" : "TabLine");
    writeAt(
      frame,
      { row: 0, column },
      columns,
      text,
      style,
      windows.selected.buffer.metrics.ambiguousAsWide,
    );
  }
}
