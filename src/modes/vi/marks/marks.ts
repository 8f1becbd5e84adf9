import { bookmarksOf } from "../../../editor/bookmarks.js";
import type { EditBuffer } from "../../../editor/buffer.js";
import { edgeAt } from "../../../editor/editing/rectangles.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { attached } from "../../../editor/registry.js";
import type { Window } from "../../../editor/windows/window.js";
import type { ChangeSet } from "../../../text/change-set.js";
import { graphemeStart } from "../../../text/graphemes.js";
import { offLineEnd } from "../../../text/motions/characters.js";
import { viBufferOf, type ViBufferState } from "../buffer-state.js";
import { firstNonBlank } from "../editing/cursor.js";
import type { Range } from "../grammar/declarations.js";
import { viOf } from "../state.js";
import { forget, keep, type Place, placeAt } from "./places.js";

const LIST_LENGTH = 100;
/** Changes this close together on a line count as one in the change list. */
const NEAR_UNITS = 79;

/** Earlier places, oldest first, with a position among them. */
export interface PlaceList {
  readonly places: Place[];
  index: number;
}

export function addPlace(list: PlaceList, place: Place): void {
  const { places } = list;
  if (places.length >= LIST_LENGTH) dropRepeats(list);
  if (places.length >= LIST_LENGTH) forget(places.shift());
  list.index = places.push(keep(place));
}

/** Of the places on one line, keeps the newest. */
export function dropRepeats(list: PlaceList): void {
  const seen = new Map<EditBuffer, Set<number>>();
  for (let at = list.places.length - 1, place; (place = list.places[at]); at--) {
    const lines = seen.get(place.buffer) ?? new Set<number>();
    const { size } = lines;
    seen.set(place.buffer, lines.add(place.line));
    if (lines.size > size) continue;
    forget(list.places.splice(at, 1)[0]);
    if (at < list.index) list.index--;
  }
}

export const jumpListOf = attached<Window, PlaceList>(() => ({ places: [], index: 0 }));

const isFileMark = (editor: Editor, name: string): boolean =>
  (viOf(editor).rules.marksCrossFiles ? /[a-zA-Z]/ : /[A-Z]/).test(name);
const isSettableMark = (name: string): boolean => /^[a-zA-Z'`[\]<>]$/.test(name);
const canonical = (name: string): string => (name === "`" ? "'" : name);

export function placeLocalMark(name: string, place: Place): void {
  const marks = viBufferOf(place.buffer).marks;
  forget(marks.get(name));
  marks.set(name, keep(place));
}

export function setLocalMark(buffer: EditBuffer, name: string, offset: number): void {
  const place = placeAt(buffer, offset, name === "^");
  place.isPassing = name === "[" || name === "]";
  // Every change sets these, and moving a place costs far less than keeping a new one.
  const old = place.isPassing || name === "^" ? viBufferOf(buffer).marks.get(name) : undefined;
  if (old) movePlace(old, place);
  else placeLocalMark(name, place);
}

export function movePlace(place: Place, { line, index }: Place): void {
  place.line = line;
  place.index = index;
  place.lost = false;
}

export function copyUndoableMarks(buffer: EditBuffer): Map<string, Place> {
  const copies = new Map<string, Place>();
  for (const [name, place] of viBufferOf(buffer).marks)
    if (name === "<" || name === ">" || (/[a-z]/.test(name) && !place.lost))
      copies.set(name, { ...place });
  return copies;
}

export function setMark(editor: Editor, name: string, offset: number): void {
  const { buffer } = editor;
  if (!isSettableMark(name)) fail(`${name} is not the name of a mark`);
  if (!isFileMark(editor, name)) return setLocalMark(buffer, canonical(name), offset);
  forget(viOf(editor).fileMarks.get(name));
  viOf(editor).fileMarks.set(name, keep(placeAt(buffer, offset)));
  if (/[A-Z]/.test(name)) bookmarksOf(editor).set(`'${name}`, buffer, offset);
}

export function deleteMark(editor: Editor, name: string): void {
  const marks = isFileMark(editor, name) ? viOf(editor).fileMarks : viBufferOf(editor.buffer).marks;
  forget(marks.get(name));
  marks.delete(name);
  if (/[A-Z]/.test(name)) bookmarksOf(editor).delete(`'${name}`);
}

export function findMark(editor: Editor, name: string): Place | undefined {
  const { buffer } = editor;
  if (name === ".") return viBufferOf(buffer).changeList.places.at(-1);
  const place = isFileMark(editor, name)
    ? viOf(editor).fileMarks.get(name)
    : viBufferOf(buffer).marks.get(canonical(name));
  if (!place) return undefined;
  const isOrphan = !place.buffer.file && !editor.buffers.all.includes(place.buffer);
  const gone = (place.lost && /[a-z'`^]/.test(name)) || isOrphan;
  return gone ? undefined : place;
}

/** A mark from A to Z that this run has not set may be left from an earlier one. */
export function requireMark(editor: Editor, name: string): Place {
  const place = findMark(editor, name);
  if (place) return place;
  const { buffer, offset } =
    bookmarksOf(editor).locate(`'${name}`) ?? fail(`Mark ${name} is not set`);
  return placeAt(buffer, offset);
}

/** Sets `[` and `]` on the first and last character of a stretch that was changed or yanked. */
export function markStretch(buffer: EditBuffer, from: number, to: number): void {
  setLocalMark(buffer, "[", from);
  setLocalMark(buffer, "]", to > from ? graphemeStart(buffer.text, to - 1) : from);
}

/** Sets `[` and `]` on the ends of an operator's range, or on the corners of a block. */
export function markRange(buffer: EditBuffer, range: Range): void {
  const { text } = buffer;
  const lastLine = Math.min(range.lastLine, text.lastLine);
  if (range.shape === "block") {
    setLocalMark(buffer, "[", range.start);
    setLocalMark(buffer, "]", edgeAt(buffer, lastLine, range.right - 1).from);
  } else if (range.shape === "lines") {
    setLocalMark(buffer, "[", range.from);
    setLocalMark(buffer, "]", offLineEnd(text, text.lineEnd(lastLine)));
  } else {
    markStretch(buffer, range.from, Math.min(range.to, text.end));
  }
}

/** Remembers the cursor's place before a jump. */
export function recordJump(editor: Editor, offset = editor.buffer.point): void {
  if (viOf(editor).keepsJumps) return;
  const { buffer, window } = editor;
  const state = viBufferOf(buffer);
  const { marks } = state;
  forget(state.formerJump);
  state.formerJump = marks.get("'");
  marks.set("'", keep(placeAt(buffer, offset, true)));
  if (viOf(editor).rules.swapsWithMark && offset !== buffer.region.mark) buffer.region.push(offset);
  addPlace(jumpListOf(window), placeAt(buffer, offset));
}

/** Records a jump that the user has asked for, which counts although it leads nowhere. */
export function keepJump(editor: Editor): void {
  recordJump(editor);
  const state = viBufferOf(editor.buffer);
  forget(state.formerJump);
  state.formerJump = undefined;
}

/** After each command. A jump that led nowhere, or whose line is gone, leaves the mark `'` alone. */
export function settleJump(buffer: EditBuffer): void {
  const state = viBufferOf(buffer);
  const { marks, formerJump } = state;
  const latest = formerJump && marks.get("'");
  if (!formerJump || !latest) return;
  const { line, index } = placeAt(buffer, buffer.point);
  const isVoid = latest.lost === true || (latest.line === line && latest.index === index);
  forget(isVoid ? latest : formerJump);
  if (isVoid) marks.set("'", formerJump);
  state.formerJump = undefined;
}

/** A text that has just been read counts as one change, and its start as the place jumped from. */
export function markWholeText(buffer: EditBuffer): void {
  const { text } = buffer;
  setLocalMark(buffer, "'", firstNonBlank(buffer, text.firstLine));
  setLocalMark(buffer, "[", text.start);
  setLocalMark(buffer, "]", text.lineStart(text.lastLine));
}

/** A command that has changed many lines counts as a change at the first. */
export function moveLastChange(buffer: EditBuffer, offset: number): void {
  const last = viBufferOf(buffer).changeList.places.at(-1);
  if (last) movePlace(last, placeAt(buffer, offset));
}

/** Keeps the change list: one entry for each undo step, unless it is near the one before. */
export function listChange(buffer: EditBuffer, state: ViBufferState, changes: ChangeSet): void {
  const list = state.changeList;
  const isUndo = changes.author === "undo";
  // An undo ends where the change began.
  const place = placeAt(buffer, changes.startOf(isUndo ? 0 : changes.count - 1));
  place.isPassing = true;
  const last = list.places[list.places.length - 1];
  const near = last?.line === place.line && Math.abs(last.index - place.index) < NEAR_UNITS;
  if (last && (near || isUndo || state.listedStep === buffer.undo.end)) movePlace(last, place);
  else addPlace(list, place);
  list.index = list.places.length;
  state.listedStep = buffer.undo.end;
}
