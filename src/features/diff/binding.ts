/** Windows that scroll together, or whose cursors move together. */
import { sideOf } from "../../editor/diff/diff-mode.js";
import { cursorBind, scrollBind } from "../../editor/diff/options.js";
import type { Editor } from "../../editor/editor.js";
import { attached } from "../../editor/registry.js";
import type { Row } from "../../editor/windows/row-layout.js";
import { settledViewport, viewportOf } from "../../editor/windows/viewport.js";
import type { Window } from "../../editor/windows/window.js";
import { clamp } from "../../text/change.js";
import { offLineEnd } from "../../text/motions/characters.js";

/** Where a bound window was when the others last followed it, or it them. */
const lastSeenIn = attached<Window, { point?: number; topLine?: number }>(() => ({}));

/** The row of `other` that a diff puts level with a row of `window`. */
function levelRow(
  editor: Editor,
  window: Window,
  { line, row }: Row,
  other: Window,
): Row | undefined {
  const own = sideOf(editor, window);
  const theirs = sideOf(editor, other);
  return own && theirs && own.comparison.levelWith(own.side, line, Math.min(row, 0), theirs.side);
}

export function followCursor(editor: Editor, window: Window): void {
  const { buffer, point } = window;
  const seen = lastSeenIn(window);
  if (!window.get(cursorBind) || seen.point === point) return;
  seen.point = point;
  const line = buffer.text.lineAt(point);
  for (const other of editor.windows.all) {
    if (other === window || !other.get(cursorBind)) continue;
    const { text, columns, metrics } = other.buffer;
    const level = levelRow(editor, window, { line, row: 0 }, other)?.line ?? line;
    const { offset } = columns.locate(
      clamp(level, text.firstLine, text.lastLine),
      buffer.columnAt(point),
      metrics,
    );
    lastSeenIn(other).point = other.point = offLineEnd(text, offset);
  }
}

export function followScrolling(editor: Editor, window: Window): void {
  if (!window.get(scrollBind)) return;
  const { top } = settledViewport(editor, window);
  const seen = lastSeenIn(window);
  const scrolled = top.line - (seen.topLine ?? top.line);
  seen.topLine = top.line;
  for (const other of editor.windows.all) {
    if (other === window || !other.get(scrollBind)) continue;
    const viewport = viewportOf(editor, other);
    const { text } = viewport;
    const { line, row } = levelRow(editor, window, top, other) ?? {
      line: other.topLine + scrolled,
      row: 0,
    };
    viewport.top =
      line > text.lastLine
        ? { line: text.lastLine, row: 0 }
        : { line: Math.max(line, text.firstLine), row };
    lastSeenIn(other).topLine = viewport.top.line;
    if (sideOf(editor, other) && viewport.metrics.rowWidth === 0)
      other.leftColumn = window.leftColumn;
    const own = text.lineAt(other.point);
    const inView = clamp(own, viewport.top.line, viewport.bottomLine);
    if (inView !== own && !other.get(cursorBind)) other.point = text.lineStart(inView);
  }
}
