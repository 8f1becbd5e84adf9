/** The first screen of a large file, drawn from its start while the rest is being read. */
import { Frame } from "../../display/frame.js";
import { decodeStart, type TextFormat } from "../../files/text-format.js";
import { visibleText } from "../../text/width.js";
import { EditBuffer } from "../buffer.js";
import type { Editor } from "../editor.js";
import { Settings } from "../option.js";
import { viewportOf } from "../windows/viewport.js";
import { Window } from "../windows/window.js";
import { withNotice } from "./screen.js";
import { drawWindowText } from "./window-text.js";

const NO_OVERLAY = { colourers: [], highlighters: [], atCursor: [], cursorAtTabEnd: false };

export function showPreview(
  editor: Editor,
  name: string,
  head: Buffer,
  forced?: Partial<TextFormat>,
): void {
  const { host, size, settings, conventions } = editor;
  const { content } = decodeStart(head, true, forced);
  const window = new Window(
    new EditBuffer(name, content, settings, conventions),
    new Settings(settings),
  );
  window.area = { row: 0, column: 0, rows: Math.max(size.rows - 2, 1), columns: size.columns };
  const viewport = viewportOf(editor, window);
  const frame = new Frame(size);
  drawWindowText(frame, viewport, viewport.top, { ...NO_OVERLAY, faces: editor.faces });
  editor.lastFrame = withNotice(frame, size, `Reading ${visibleText(name)}...`);
  host.screen?.open?.();
  host.screen?.show(editor.lastFrame);
}
