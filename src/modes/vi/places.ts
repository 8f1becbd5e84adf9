import type { EditBuffer } from "../../editor/buffer.js";
import { attached } from "../../editor/registry.js";
import { type Change, clamp } from "../../text/change.js";
import { EditRun } from "../../text/edit-run.js";
import { graphemeStart } from "../../text/graphemes.js";
import { atLineEnd, atLineStart } from "../../text/lines.js";
import { type Characters, charactersOf } from "../../text/text-view.js";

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
}

/** Further into a line than this, each unit counts as one byte, so that long lines cost no more. */
const MEASURED_UNITS = 512;

const bytesOf = (unit: number): number =>
  unit < 0x80 ? 1 : unit < 0x800 || (unit >= 0xd800 && unit < 0xe000) ? 2 : 3;

function bytesBetween(text: Characters, from: number, to: number): number {
  const end = Math.min(to, from + MEASURED_UNITS);
  let bytes = to - end;
  for (let at = from; at < end; at++) bytes += bytesOf(text.codeAt(at));
  return bytes;
}

export function placeAt(buffer: EditBuffer, offset: number, isFragile = false): Place {
  const line = buffer.text.lineAt(offset);
  return {
    buffer,
    line,
    index: bytesBetween(buffer.text, buffer.text.lineStart(line), offset),
    lost: false,
    isFragile,
  };
}

export function offsetOf({ buffer: { text }, line, index }: Place): number {
  const existing = clamp(line, text.firstLine, text.lastLine);
  const [start, end] = [text.lineStart(existing), text.lineEnd(existing)];
  let [offset, left] = [start, index];
  for (; offset < Math.min(end, start + MEASURED_UNITS); offset++) {
    left -= bytesOf(text.codeAt(offset));
    if (left < 0) return graphemeStart(text, offset);
  }
  return graphemeStart(text, Math.min(offset + left, end));
}

/** Where the cursor would be if only its line changed. */
export const cursorOnLine = (buffer: EditBuffer, line: number): number =>
  offsetOf({ ...placeAt(buffer, buffer.point), line });

/** A change in terms of lines: `removed` lines from `first` on gave way to `inserted` others. */
export interface LineChange {
  readonly first: number;
  readonly removed: number;
  readonly inserted: number;
  /** If it began or ended within a line, `first` is the line after the one that it began in. */
  readonly whole: boolean;
}

/** The text is as the change left it. `counts` are of its line breaks, by default those of the last change. */
export function lineChangeOf(
  { text, store }: EditBuffer,
  change: Change | EditRun,
  counts = store.lines.lastChange,
): LineChange {
  const line = text.lineAt(change.at);
  if (change instanceof EditRun)
    return { first: line + Number(!atLineStart(text, change.at)), ...counts, whole: true };
  const { at, removed, inserted } = change;
  const both = (test: (part: string) => boolean): boolean =>
    (removed === "" || test(removed)) && (inserted === "" || test(inserted));
  if (atLineStart(text, at) && both((part) => part.endsWith("\n")))
    return { first: line, ...counts, whole: true };
  const whole = atLineEnd(text, at + inserted.length) && both((part) => part.startsWith("\n"));
  return { first: line + 1, ...counts, whole };
}

/** Keeps the places of one buffer on their lines. */
class PlaceKeeper {
  readonly places = new Set<Place>();
  /** The places that each change lost, as they were, for undo to bring back. */
  private readonly casualties = new WeakMap<Change, (readonly [Place, line: number])[]>();

  constructor(private readonly buffer: EditBuffer) {
    buffer.store.onChange((change) => {
      const { removed, inserted } = buffer.store.lines.lastChange;
      if (removed !== inserted && buffer.store.author !== "reading") this.follow(change);
    });
  }

  revive(change: Change): void {
    for (const [place, line] of this.casualties.get(change) ?? []) {
      if (place.lost) Object.assign(place, { line, lost: false });
    }
  }

  private follow(change: Change | EditRun): void {
    const { first, removed, inserted, whole } = lineChangeOf(this.buffer, change);
    const lost: (readonly [Place, number])[] = [];
    for (const place of this.places) {
      if (place.line >= first + removed) {
        place.line += inserted - removed;
      } else if (change instanceof EditRun) {
        continue;
      } else if (
        place.isFragile &&
        !whole &&
        place.line >= first - 1 &&
        this.buffer.undo.isReverting
      ) {
        place.lost = true;
      } else if (!whole && removed > 0 && place.line === first + removed - 1) {
        // The rest of this line has been joined to an earlier one.
        const { removed: old } = change;
        // A join moves the places along with their text; a deletion leaves them their distance.
        const gone =
          old.lastIndexOf("\n") === 0 ? bytesBetween(charactersOf(old), 1, old.length) : 0;
        const joint = placeAt(this.buffer, change.at + change.inserted.length);
        place.line = joint.line;
        place.index = joint.index + Math.max(place.index - gone, 0);
      } else if (place.line >= first + inserted) {
        if (!place.lost) lost.push([place, place.line]);
        Object.assign(place, { line: first, lost: true });
      }
    }
    if (lost.length > 0 && "removed" in change) this.casualties.set(change, lost);
  }
}

export const keeperOf = attached<EditBuffer, PlaceKeeper>((buffer) => new PlaceKeeper(buffer));

export function keep(place: Place): Place {
  keeperOf(place.buffer).places.add(place);
  return place;
}

export function forget(place: Place | undefined): void {
  if (place) keeperOf(place.buffer).places.delete(place);
}

export const linesWithPlaces = (buffer: EditBuffer): number[] =>
  Array.from(keeperOf(buffer).places, ({ line }) => line);
