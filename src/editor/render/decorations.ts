/** What is drawn on, between and beside the lines of a window, and what is left out of it. */
import type { Frame, Position, Rectangle } from "../../display/frame.js";
import type { Span } from "../../text/change.js";
import type { Window } from "../windows/window.js";
import type { Face } from "./faces.js";

export interface Highlight extends Span {
  readonly face: Face;
  /** Columns that it covers too, as far as they lie beyond the end of the line. */
  readonly beyondEnd?: Span;
}

/** Gives the highlights that touch `span`, which is a part of one line. */
export type Highlighter = (window: Window, span: Span) => readonly Highlight[];

/** Gives a line's highlights, counted from its start. Giving the same list again saves work. */
export type Colourer = (line: number) => readonly Highlight[] | undefined;

/** Text that is drawn at the cursor, though it is not in the buffer. */
export interface InlineText {
  readonly text: string;
  readonly face: Face;
  readonly side: "before" | "after";
}

/** Lines that are shown as one. */
export interface HiddenLines {
  readonly first: number;
  readonly last: number;
  /** The one row that stands for them. Without it, the first line is shown, followed by dots. */
  readonly summary?: () => string;
}

export interface Sign {
  /** Set for one that gives way to any other on its line. */
  readonly isMinor?: boolean;
  /** One or two cells. */
  readonly text: string;
  readonly face: Face;
}

/** The decorations of whole lines. They are asked for as lines are laid out, so each must answer quickly. */
export interface LineDecorations {
  readonly hiddenAround?: (line: number) => HiddenLines | undefined;
  /** The line after the last may have filler rows too. */
  readonly fillersAbove?: (line: number) => number;
  /** For the whole width of the window. */
  readonly faceOf?: (line: number) => Face | undefined;
  readonly signOf?: (line: number) => Sign | undefined;
  /** Drawn after the end of the line, as far as there is room on its last row. */
  readonly noteOf?: (line: number) => Omit<InlineText, "side"> | undefined;
  /** For the fold column, on the line's first row or a later one. */
  readonly foldMarksOf?: (line: number, columns: number, isFirstRow: boolean) => string;
}

/** It is asked again only when an option changes, or after `layOutAgain`. */
export type LineDecorator = (window: Window) => LineDecorations | undefined;

/** A box of lines above the windows, at the cursor. */
export interface Popup {
  readonly lines: readonly string[];
  readonly chosen?: number;
  /** How many cells to the left of the cursor it starts. */
  readonly shift?: number;
  readonly mostRows?: number;
}

/** Paints all the cells of a window in place of its buffer's text, and gives the cursor's place. */
export type CellPainter = (frame: Frame, area: Rectangle) => Position;

/** Everything that decorates the windows of an editor. */
export class Decorators {
  /** Each is asked once a frame for every window; what it gives is drawn beneath all else. */
  readonly colourers = new Set<(window: Window) => Colourer | undefined>();
  /** For the selected window. */
  readonly highlighters = new Set<Highlighter>();
  readonly lines = new Set<LineDecorator>();
  readonly painters = new Set<(window: Window) => CellPainter | undefined>();
  readonly popups = new Set<() => Popup | undefined>();
  readonly modeLineNotes = new Set<(window: Window) => string>();
}
