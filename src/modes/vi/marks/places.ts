import type { EditBuffer } from "../../../editor/buffer.js";
import type { ChangeSet } from "../../../text/change-set.js";
import { clamp } from "../../../text/change.js";
import { graphemeStart } from "../../../text/graphemes.js";
import { lineChangeOf } from "../../../text/line-change.js";
import { utf8Length } from "../../../text/page.js";
import type { PagedText } from "../../../text/paged-text.js";
import { viBufferOf } from "../buffer-state.js";

/** A position as vi keeps it: it follows its line, but not edits within the line. */
export interface Place {
  readonly buffer: EditBuffer;
  line: number;
  /** The bytes of UTF-8 before it on its line, so that after an edit it lands where it would in Vim. */
  index: number;
  /** Its line has been deleted; `line` is then the one that came after. */
  lost?: boolean;
  /** It is lost too when an undo splits or joins its line. */
  readonly isFragile?: boolean;
  /** Every change sets it anew, so undo need not bring it back. */
  isPassing?: boolean;
}

/** Further into a line than this, each unit counts as one byte, so that long lines cost no more. */
const MEASURED_UNITS = 512;

function bytesBetween(text: PagedText, from: number, to: number): number {
  const end = Math.min(to, from + MEASURED_UNITS);
  return to - end + text.utf8Length(from, end);
}

export function placeAt(buffer: EditBuffer, offset: number, isFragile = false): Place {
  const line = buffer.text.lineAt(offset);
  return {
    buffer,
    line,
    index: bytesBetween(buffer.store, buffer.text.lineStart(line), offset),
    lost: false,
    isFragile,
    isPassing: false,
  };
}

export function offsetOf({ buffer: { text, store }, line, index }: Place): number {
  const existing = clamp(line, text.firstLine, text.lastLine);
  const start = text.lineStart(existing);
  if (index === 0) return start;
  const end = text.lineEnd(existing);
  let offset = start;
  let left = index;
  for (const limit = Math.min(end, start + MEASURED_UNITS); offset < limit;) {
    // So many units cannot take more bytes than are left.
    const next = Math.min(offset + Math.max(Math.floor(left / 3), 1), limit);
    left -= store.utf8Length(offset, next);
    if (left < 0) return graphemeStart(text, offset);
    offset = next;
  }
  return graphemeStart(text, Math.min(offset + left, end));
}

/** Where the cursor would be if only its line changed. */
export function cursorOnLine(buffer: EditBuffer, line: number): number {
  const place = placeAt(buffer, buffer.point);
  place.line = line;
  return offsetOf(place);
}

/** Brings back the places that `changes`, which has been undone, had lost. */
export function revivePlaces(buffer: EditBuffer, changes: ChangeSet): void {
  for (const [place, line] of viBufferOf(buffer).lostBy.get(changes) ?? []) {
    if (place.lost) Object.assign(place, { line, lost: false });
  }
}

/** Keeps `places` on their lines. */
export function followLines(buffer: EditBuffer, places: Iterable<Place>, changes: ChangeSet): void {
  const { line, removedBreaks, insertedBreaks } = changes;
  let among: Place[] | undefined;
  for (const place of places) {
    if (place.line > line + removedBreaks) place.line += insertedBreaks - removedBreaks;
    else if (place.line >= line) (among ??= []).push(place);
  }
  for (let index = 0; among && index < changes.count; index++)
    followRange(buffer, changes, index, among);
}

function followRange(
  buffer: EditBuffer,
  changes: ChangeSet,
  index: number,
  places: readonly Place[],
): void {
  const { first, removed, inserted, whole } = lineChangeOf(buffer.text, changes, index);
  if (removed === inserted) return;
  for (const place of places) {
    if (place.line >= first + removed) {
      place.line += inserted - removed;
    } else if (place.isFragile && !whole && place.line >= first - 1 && changes.author === "undo") {
      place.lost = true;
    } else if (!whole && removed > 0 && place.line === first + removed - 1) {
      // The rest of this line has been joined to an earlier one.
      const change = changes.changeAt(index);
      const { removed: old } = change;
      // A join moves the places along with their text; a deletion leaves them their distance.
      const gone = old.lastIndexOf("\n") === 0 ? utf8Length(old, 1, old.length) : 0;
      const joint = placeAt(buffer, change.at + change.inserted.length);
      place.line = joint.line;
      place.index = joint.index + Math.max(place.index - gone, 0);
    } else if (place.line >= first + inserted) {
      const { lostBy } = viBufferOf(buffer);
      if (!place.lost && !place.isPassing)
        lostBy.set(changes, [...(lostBy.get(changes) ?? []), [place, place.line]]);
      place.line = first;
      place.lost = true;
    }
  }
}

export function keep(place: Place): Place {
  viBufferOf(place.buffer).places.add(place);
  return place;
}

export function forget(place: Place | undefined): void {
  if (place) viBufferOf(place.buffer).places.delete(place);
}
