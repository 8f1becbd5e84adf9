import { graphemeStart } from "../text/graphemes.js";
import type { Mark } from "../text/marks.js";
import type { EditBuffer } from "./buffer.js";
import { isPrivate } from "./core-options.js";
import type { Editor } from "./editor.js";
import { visitFile } from "./files/visiting.js";
import type { Location } from "./listings/locations.js";
import { attached } from "./registry.js";

/** A place in a file that need not be open. Both numbers count from 0. */
export type FilePlace = readonly [path: string, line: number, units: number];

export function filePlaceOf({ file, store }: EditBuffer, offset: number): FilePlace | undefined {
  const line = store.lineAt(offset);
  return file && [file.path, line, offset - store.lineStart(line)];
}

export function offsetOfFilePlace({ text }: EditBuffer, line: number, units: number): number {
  const existing = Math.min(line, text.lastLine);
  return graphemeStart(text, Math.min(text.lineStart(existing) + units, text.lineEnd(existing)));
}

interface Bookmark {
  place: FilePlace;
  anchor?: { readonly buffer: EditBuffer; readonly mark: Mark };
}

/** Named places that last from one run to the next: Emacs's bookmarks, and vi's marks A to Z. */
export class Bookmarks {
  /** The names that have been set or deleted in this run. */
  readonly changed = new Set<string>();
  private readonly byName = new Map<string, Bookmark>();

  constructor(private readonly editor: Editor) {}

  get names(): string[] {
    return [...this.byName.keys()];
  }

  placeOf(name: string): FilePlace | undefined {
    const { place, anchor } = this.byName.get(name) ?? {};
    return (anchor && filePlaceOf(anchor.buffer, anchor.mark.offset)) ?? place;
  }

  load(name: string, place: FilePlace): void {
    if (!this.byName.has(name)) this.byName.set(name, { place });
  }

  /** Says whether it can be kept: a private buffer, and one with no file, have no bookmarks. */
  set(name: string, buffer: EditBuffer, offset: number): boolean {
    this.delete(name);
    const place = buffer.get(isPrivate) ? undefined : filePlaceOf(buffer, offset);
    if (place)
      this.byName.set(name, { place, anchor: { buffer, mark: buffer.store.marks.create(offset) } });
    return place !== undefined;
  }

  delete(name: string): void {
    const { anchor } = this.byName.get(name) ?? {};
    anchor?.buffer.store.marks.release(anchor.mark);
    this.byName.delete(name);
    this.changed.add(name);
  }

  /** It opens the file if need be. */
  locate(name: string): Location | undefined {
    const place = this.placeOf(name);
    if (!place) return undefined;
    const buffer = visitFile(this.editor, place[0]);
    return { buffer, offset: offsetOfFilePlace(buffer, place[1], place[2]) };
  }

  /** Lets the bookmarks of a file that has just been opened follow its edits. */
  follow(buffer: EditBuffer): void {
    for (const name of this.names) {
      const [path, line = 0, units = 0] = this.placeOf(name) ?? [];
      if (path === buffer.file?.path)
        this.set(name, buffer, offsetOfFilePlace(buffer, line, units));
    }
  }
}

export const bookmarksOf = attached((editor: Editor) => new Bookmarks(editor));
