/** Listings whose lines lead to places in other buffers. */

import { clamp } from "../../text/change.js";
import { byGraphemesInLine } from "../../text/motions/characters.js";
import type { EditBuffer } from "../buffer.js";
import { type Binding, type Command, defineCommand } from "../command.js";
import type { Editor } from "../editor.js";
import { fail } from "../errors.js";
import type { KeyTable } from "../input/keymap.js";
import type { MajorMode } from "../modes.js";
import { attached } from "../registry.js";
import type { Window } from "../windows/window.js";
import { displayBuffer, fillListing, linesAsText, showListing } from "./display.js";

export interface Location {
  readonly buffer: EditBuffer;
  readonly offset: number;
}

export interface LocationLine {
  readonly text: string;
  /** Nothing for a heading or a line of context. */
  readonly locate?: () => Location;
  /** The file that it leads to, if that may not be open yet. */
  readonly path?: string;
}

export interface LocationList {
  /** The buffer that shows it, or has done so. */
  listing?: EditBuffer;
  /** Set for a location list: the window that it belongs to. */
  readonly owner?: Window;
  readonly lines: readonly LocationLine[];
  readonly release?: () => void;
  /** For a list that is still growing. */
  readonly completed?: Promise<unknown>;
  /** The line that was visited last. */
  current: number;
}

export const LOCATIONS: MajorMode = {
  name: "locations-mode",
  label: "Places",
  doc: "A list of places to visit.",
  isSpecial: true,
};

const listIn = attached<EditBuffer, { list?: LocationList }>(() => ({}));
const MOST_LISTS = 10;

/** The latest lists, oldest first, with the one in use. */
export interface ListStack {
  lists: LocationList[];
  index: number;
}

/** The editor's lists, or the location lists of a window. */
export const stackOf = attached<Editor | Window, ListStack>(() => ({ lists: [], index: -1 }));

export const listShownIn = (buffer: EditBuffer): LocationList | undefined => listIn(buffer).list;

/** A list that is a program's output ends with its buffer. Others can be shown again. */
export function dropLocations(listing: EditBuffer): void {
  const { list } = listIn(listing);
  if (list && !madeOnDemand.has(list)) list.release?.();
}

const madeOnDemand = new WeakSet<LocationList>();

/** The new list takes the place of those that are newer than the one in use, and of that one on the screen. */
export function addList(editor: Editor, stack: ListStack, list: LocationList): void {
  const shown = stack.lists[stack.index]?.listing;
  const kept = [...stack.lists.slice(0, stack.index + 1), list].slice(-MOST_LISTS);
  for (const old of stack.lists) if (madeOnDemand.has(old) && !kept.includes(old)) old.release?.();
  stack.lists = kept;
  stack.index = kept.length - 1;
  if (list.listing) return;
  madeOnDemand.add(list);
  const window = shown && editor.windows.inView(shown);
  if (window) editor.windows.show(listingOf(editor, list), window);
}

/** The buffer that shows `list`, which is filled if need be. */
export function listingOf(editor: Editor, list: LocationList): EditBuffer {
  const { listing, lines, owner } = list;
  if (listing && listShownIn(listing) === list && editor.buffers.all.includes(listing))
    return listing;
  const buffer = fillListing(
    editor,
    owner ? "[Location List]" : "[Quickfix List]",
    linesAsText(lines.map(({ text }) => text)),
    LOCATIONS,
  );
  listIn(buffer).list = list;
  return (list.listing = buffer);
}

/** `release` is called when the list is replaced or killed. */
export function showLocations(
  editor: Editor,
  name: string,
  lines: readonly LocationLine[],
  release?: () => void,
): Window {
  const window = showListing(
    editor,
    name,
    lines.map(({ text }) => text),
    LOCATIONS,
  );
  adoptLocations(editor, window.buffer, lines, undefined, release);
  return window;
}

/** Makes `lines`, one for each of `listing`, the latest list. */
export function adoptLocations(
  editor: Editor,
  listing: EditBuffer,
  lines: readonly LocationLine[],
  completed?: Promise<unknown>,
  release?: () => void,
  owner?: Window,
): void {
  dropLocations(listing);
  const list = { listing, owner, lines, completed, release, current: -1 };
  listIn(listing).list = list;
  addList(editor, stackOf(owner ?? editor), list);
}

/** The numbers of the lines that lead somewhere. */
export const placeLines = ({ lines }: LocationList): number[] =>
  lines.flatMap(({ locate }, line) => (locate ? line : []));

/** The list that the selected buffer shows, or else the one in use. */
function listFor(editor: Editor): LocationList {
  const { lists, index } = stackOf(editor);
  const list = listShownIn(editor.buffer) ?? lists[index];
  const isLive =
    list && (madeOnDemand.has(list) || editor.buffers.all.some((it) => it === list.listing));
  return isLive ? list : fail("There is no list of places");
}

function lineBeyond({ lines }: LocationList, from: number, count: number): number {
  let line = from;
  for (let left = Math.abs(count); left > 0;) {
    line += Math.sign(count);
    if (lines[line]?.locate) left--;
    else if (!lines[line])
      fail(count > 0 ? "There is no further place" : "There is no earlier place");
  }
  return line;
}

export function visitPlace(editor: Editor, list: LocationList, line: number): void {
  const { windows, buffers } = editor;
  const listing = list.listing && listShownIn(list.listing) === list ? list.listing : undefined;
  const { buffer, offset } = list.lines[line]?.locate?.() ?? fail("This line leads nowhere");
  if (!buffers.all.includes(buffer)) fail(`${buffer.name} is no longer open`);
  list.current = line;
  if (listing)
    for (const place of [listing, ...windows.showing(listing)])
      place.point = listing.text.lineStart(line);
  if (editor.buffer === listing) {
    const beside = madeOnDemand.has(list)
      ? (list.owner ?? windows.inView(buffer) ?? windows.previous)
      : undefined;
    windows.select(beside && windows.all.includes(beside) ? beside : displayBuffer(editor, buffer));
  }
  windows.show(buffer);
  buffer.goTo(offset);
}

const stepping = (way: string, sign: number): Command[] => [
  defineCommand({
    name: `${way}-error`,
    doc: `Visit the ${way} place of the last list, such as that of compile, grep or occur.`,
    async run({ editor, count }) {
      const list = listFor(editor);
      if (
        list.completed &&
        sign * count > placeLines(list).filter((line) => line > list.current).length
      )
        await editor.keys.outlasts(list.completed);
      const line = lineBeyond(list, list.current, sign * count);
      visitPlace(editor, list, line);
      if (!list.listing || !editor.windows.inView(list.listing))
        editor.echo.say(list.lines[line]?.text ?? "");
    },
  }),
  defineCommand({
    name: `locations-${way}`,
    doc: `Move to the ${way} place in this list.`,
    run({ editor, buffer, count }) {
      buffer.point = buffer.text.lineStart(lineBeyond(listFor(editor), buffer.line, sign * count));
    },
  }),
];

export const steppingCommands = [...stepping("next", 1), ...stepping("previous", -1)];

export const visitLocation = defineCommand({
  name: "locations-visit",
  doc: "Visit the place that this line stands for.",
  run: ({ editor, buffer }) => visitPlace(editor, listFor(editor), buffer.line),
});

export const LOCATION_KEYS: KeyTable<Binding> = [
  ["n", "locations-next"],
  ["p", "locations-previous"],
  ["<CR>", "locations-visit"],
  ["o", "locations-visit"],
  ["<C-c><C-k>", "kill-compilation"],
];

/** A place as other programs name it, counting from 1. */
export interface NamedPosition {
  readonly line: number;
  readonly column: number;
  /** Whether the column counts characters, and not cells. */
  readonly countsCharacters?: boolean;
}

export function offsetOfPosition(
  buffer: EditBuffer,
  { line, column, countsCharacters }: NamedPosition,
): number {
  return buffer.widened(() => {
    const { text, columns, metrics } = buffer;
    const existing = clamp(line - 1, text.firstLine, text.lastLine);
    const before = Math.max(column - 1, 0);
    return countsCharacters
      ? byGraphemesInLine(text, text.lineStart(existing), before).offset
      : columns.locate(existing, before, { ...metrics, tabWidth: 8 }).offset;
  });
}
