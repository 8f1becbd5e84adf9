/** Shows a file or a buffer in the selected window while it is only being considered. */
import { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import { isExpected } from "../../editor/errors.js";
import { bufferVisiting } from "../../editor/files/visiting.js";
import { Settings } from "../../editor/option.js";
import type { CellPainter } from "../../editor/render/decorations.js";
import { overlayOf } from "../../editor/render/screen.js";
import { drawWindowText } from "../../editor/render/window-text.js";
import { viewportOf } from "../../editor/windows/viewport.js";
import { Window } from "../../editor/windows/window.js";
import { readHead } from "../../files/byte-source.js";
import { attempt } from "../../files/file-system.js";
import { withFileSource } from "../../files/read-file.js";
import { decodeStart } from "../../files/text-format.js";
import { clamp } from "../../text/change.js";

/** Of a larger file, only this much is read. */
const LONGEST_READ = 1 << 20;
const LINES_ABOVE = 2;

/** With a line, that is marked and shown near the top. */
export function previewOfBuffer(editor: Editor, buffer: EditBuffer, line?: number): CellPainter {
  const { text } = buffer;
  return (frame, area) => {
    const window = new Window(buffer, new Settings(editor.settings));
    window.area = area;
    const marked =
      line === undefined || line > text.lastLine
        ? []
        : [{ from: text.lineStart(line), to: text.lineEnd(line), face: "Search" }];
    const top = clamp((line ?? buffer.line) - LINES_ABOVE, text.firstLine, text.lastLine);
    drawWindowText(
      frame,
      viewportOf(editor, window),
      { line: top, row: 0 },
      { ...overlayOf(editor, window), highlighters: [() => marked] },
    );
    window.release();
    return area;
  };
}

/** The file is not opened: no hook runs, and no buffer is listed. */
export function previewOfFile(
  editor: Editor,
  path: string,
  line?: number,
): CellPainter | undefined {
  try {
    const open = bufferVisiting(editor, path);
    if (open) return previewOfBuffer(editor, open, line);
    const head = attempt(() =>
      withFileSource(editor.host.fs, path, (source) =>
        readHead(source, Math.min(source.size, LONGEST_READ)),
      ),
    );
    if (!head) return undefined;
    const buffer = new EditBuffer(
      "",
      decodeStart(head, head.length === LONGEST_READ).content,
      editor.settings,
      editor.conventions,
    );
    buffer.file = { path, realPath: path, stamp: undefined };
    return previewOfBuffer(editor, buffer, line);
  } catch (error) {
    if (isExpected(error)) return undefined;
    throw error;
  }
}
