/** Sends the lines around the window while nothing else is going on. */
import { Frame } from "../../display/frame.js";
import type { Editor } from "../../editor/editor.js";
import { overlayOf } from "../../editor/render/screen.js";
import { drawWindowText } from "../../editor/render/window-text.js";
import type { Viewport } from "../../editor/windows/viewport.js";
import { isWorthSaving, keyOf } from "./line-saving.js";
import { adapt, markText } from "./marking.js";
import type { Painter } from "./painter.js";
import type { Line } from "./record.js";

const [IDLE_MS, PACE_MS, LINES_AT_ONCE] = [300, 100, 3];

type Placed = readonly [position: number, line: Line];

export interface Circumstances {
  readonly editor: Editor;
  readonly painter: Painter;
  readonly isPlain: boolean;
  readonly mostLines: number;
  readonly marksText: boolean;
}

/** Up to a window of rows, below it or above. */
function linesBeside(
  { editor, isPlain, mostLines, marksText }: Circumstances,
  viewport: Viewport,
  isBelow: boolean,
): Placed[] {
  const { window, top, height } = viewport;
  const most = Math.min(height, mostLines >> 1);
  const beyond = (rows: number): number =>
    viewport.distance(top, viewport.step(top, rows), Math.abs(rows));
  const [start, end] = isBelow ? [height, beyond(height + most - 1) + 1] : [beyond(-most), 0];
  if (start >= end) return [];
  const [frame, first] = [new Frame(editor.size), viewport.step(top, start)];
  drawWindowText(frame, viewport, first, overlayOf(editor, window));
  const flags = marksText ? markText(frame, viewport, first, editor.faces) : undefined;
  adapt(frame, isPlain, true);
  return Array.from({ length: end - start }, (_, at) => {
    const row = window.area.row + at;
    return [row + start, { cells: frame.row(row), flags: flags?.get(row) ?? 0 }];
  });
}

function linesToSend(circumstances: Circumstances, viewport: Viewport): Placed[] {
  const { saving, mirror } = circumstances.painter;
  const labelled = saving.labelsByKey;
  const isNew = ([position, { cells }]: Placed): boolean =>
    saving.ownLabels > 0 && isWorthSaving(cells)
      ? !labelled.has(keyOf(cells))
      : !mirror.record.invisible.has(position);
  return [true, false].flatMap((isBelow) => {
    const lines = linesBeside(circumstances, viewport, isBelow).filter(isNew);
    // Short lines only go along with others, to keep the labels and positions in a row.
    return lines.some(([, { cells }]) => isWorthSaving(cells)) ? lines : [];
  });
}

/** Gives the function that calls it off, which must be done as soon as anything happens. */
export function anticipate(
  circumstances: Circumstances,
  viewport: Viewport,
  isClear: () => boolean,
  flush: () => void,
): () => void {
  const { clock } = circumstances.editor.host;
  let lines: Placed[] | undefined;
  const sendSome = (): void => {
    if (isClear()) {
      lines ??= linesToSend(circumstances, viewport);
      for (const [position, line] of lines.splice(0, LINES_AT_ONCE))
        circumstances.painter.anticipate(position, line);
      flush();
    }
    if (lines?.length !== 0) cancel = clock.after(PACE_MS, sendSome);
  };
  let cancel = clock.after(IDLE_MS, sendSome);
  return () => cancel();
}
