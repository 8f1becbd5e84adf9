/** As in GNU Emacs, a motion that is typed with Shift selects, until one is typed without. */
import type { EditBuffer } from "./buffer.js";

const selecting = new WeakSet<EditBuffer>();

/** Call it before a command, and what it gives afterwards. A motion is a command that only moves the cursor. */
export function watchShift(buffer: EditBuffer, isShifted: boolean): (() => void) | undefined {
  const { region, point, store } = buffer;
  if (!region.active) selecting.delete(buffer);
  if (!isShifted && !selecting.has(buffer)) return undefined;
  const { version } = store;
  const { mark } = region;
  return () => {
    if (
      buffer.point === point ||
      store.version !== version ||
      (region.mark !== mark && region.mark !== point)
    )
      return;
    if (region.mark !== mark && selecting.has(buffer) && !isShifted)
      return void selecting.delete(buffer);
    if (isShifted && !selecting.has(buffer)) region.push(point);
    region.active = isShifted;
    if (isShifted) selecting.add(buffer);
  };
}
