/** How the windows of one tab page divide the screen. */
import type { Rectangle } from "../../display/frame.js";
import { fail } from "../errors.js";
import { Window } from "./window.js";

/** "rows" stacks windows; "columns" sets them side by side. */
export type Axis = "rows" | "columns";

/** A place in the layout: one window, or a division among others. */
export interface Pane {
  content: Window | Division;
  parent: Pane | undefined;
  /** Its part of the parent, relative to its siblings'; so a resize and back loses nothing. */
  share: number;
  /** With mode line and divider. */
  box: Rectangle;
}

interface Division {
  readonly axis: Axis;
  readonly panes: Pane[];
}

/** A row of text and its mode line; a few columns and their divider. */
export const LEAST_SIZE: Readonly<Record<Axis, number>> = { rows: 2, columns: 4 };

const ROUNDING_ERROR = 1e-6;

export const NO_ROOM = "There is no room for another window";

export const divisionOf = (pane: Pane | undefined): Division | undefined =>
  pane?.content instanceof Window ? undefined : pane?.content;

export const leavesOf = (pane: Pane): Pane[] => divisionOf(pane)?.panes.flatMap(leavesOf) ?? [pane];

/** How many windows lie in a line along `axis`, at the most. */
export function countAlong(pane: Pane, axis: Axis): number {
  const division = divisionOf(pane);
  const counts = division?.panes.map((child) => countAlong(child, axis)) ?? [1];
  return division?.axis === axis ? counts.reduce((a, b) => a + b) : Math.max(...counts);
}

/** Gives each pane its box, and tells `placed` of each window's. */
export function placePanes(
  pane: Pane,
  box: Rectangle,
  placed: (window: Window, box: Rectangle) => void,
): void {
  pane.box = box;
  const { content } = pane;
  if (content instanceof Window) return placed(content, box);
  const { axis, panes } = content;
  const total = panes.reduce((sum, { share }) => sum + share, 0);
  const edge = axis === "rows" ? "row" : "column";
  let shares = 0;
  let from = 0;
  for (const child of panes) {
    // The earlier ones get the odd cells, as in Vim and GNU Emacs.
    const to = Math.ceil((box[axis] * (shares += child.share)) / total - ROUNDING_ERROR);
    placePanes(child, { ...box, [edge]: box[edge] + from, [axis]: to - from }, placed);
    from = to;
  }
}

/** Grows a pane at the cost of its siblings, as far as they can give. */
export function growPane(pane: Pane, axis: Axis, cells: number): void {
  const siblings = divisionOf(pane.parent)?.panes ?? [];
  // On a tiny screen a pane may have no cells, but it must keep a share.
  for (const sibling of siblings) sibling.share = Math.max(sibling.box[axis], 1);
  const spare = (it: Pane): number =>
    Math.max(it.share - countAlong(it, axis) * LEAST_SIZE[axis], 0);
  const index = siblings.indexOf(pane);
  let wanted = Math.max(cells, -spare(pane));
  for (const other of [...siblings.slice(index + 1), ...siblings.slice(0, index).reverse()]) {
    const taken = Math.min(wanted, spare(other));
    other.share -= taken;
    pane.share += taken;
    wanted -= taken;
  }
}

export function balancePanes(pane: Pane): void {
  const division = divisionOf(pane);
  for (const child of division?.panes ?? []) {
    child.share = countAlong(child, division?.axis ?? "rows");
    balancePanes(child);
  }
}

/** Takes a pane out of the layout; gives the one that was next to it. */
export function detachPane(pane: Pane, heir: "before" | "after"): Pane["content"] | undefined {
  const { parent } = pane;
  const siblings = divisionOf(parent)?.panes ?? [];
  const index = siblings.indexOf(pane);
  const before = siblings[index - 1];
  const after = siblings[index + 1];
  const neighbour = heir === "before" ? (before ?? after) : (after ?? before);
  if (!parent || !neighbour) return fail("The last window cannot be closed");
  const nearest = leavesOf(neighbour).at(neighbour === before ? -1 : 0)?.content;
  neighbour.share += pane.share;
  siblings.splice(index, 1);
  if (siblings.length === 1) {
    parent.content = neighbour.content;
    for (const child of divisionOf(parent)?.panes ?? []) child.parent = parent;
  }
  return nearest;
}
