import type { EditBuffer } from "../../editor/buffer.js";
import type { Clip } from "../../editor/clips.js";
import type { Editor } from "../../editor/editor.js";
import type { Key } from "../../editor/input/keys.js";
import { attached } from "../../editor/registry.js";
import type { Mark } from "../../text/marks.js";
import type { Abbrevs, AbbrevTables } from "./abbrev-tables.js";
import type { Answered } from "./commands/control/redoing.js";
import type { Expanding } from "./commands/editing/abbrevs.js";
import type { Offer } from "./commands/editing/completion.js";
import type { Expansion } from "./commands/editing/dynamic-abbrevs.js";
import type { Chain } from "./commands/editing/undo.js";
import type { FileLoop } from "./commands/searching/file-loop.js";
import type { Pair } from "./commands/searching/replace.js";

export class MacroState {
  /** The macros before the last, newest first. */
  readonly ring: (readonly Key[])[] = [];
  counter = 0;
  previousCount = 0;
  /** What the counter has been set to, for the next macro. */
  firstCount: number | undefined;
  format = "%d";
}

/** What the Emacs commands keep from one to the next. */
export class EmacsState {
  readonly macros = new MacroState();
  /** The user's abbrevs, once their file has been read. */
  abbrevs: Abbrevs | undefined;
  /** The abbrevs that code has defined, which are not saved. The user's own come first. */
  readonly givenAbbrevs: AbbrevTables = new Map();
  killedRectangle: Clip | undefined;
  /** How many typed or deleted characters the open undo step holds. */
  undoGroupLength = 0;
  /** The replacements that have been asked for, newest first. */
  replacedPairs: readonly Pair[] = [];
  fileLoop: FileLoop | undefined;
  /** How often in a row the window has been recentred. */
  recenterTurn = 0;
  /** A place in each buffer where a mark was pushed, newest first. */
  readonly globalMarks: { buffer: EditBuffer; mark: Mark }[] = [];
  /** The commands that asked questions, with their answers, newest first. */
  readonly answered: Answered[] = [];
  /** Stops the timer of the clock in the mode line. */
  cancelClock: (() => void) | undefined;
}

/** All that the Emacs commands keep for one buffer. */
export class EmacsBufferState {
  /** Where filling has broken a line at a space beside a wide character, which filling again gives back. */
  readonly brokenSpaces: Mark[] = [];
  readOnlyBeforeViewing: boolean | undefined;
  dynamicExpansion: Expansion | undefined;
  readonly abbrevExpansion: Expanding = {};
  undoChain: Chain | undefined;
  /** What `hippie-expand` has put in, and the guesses after that. */
  guesses: Offer[] | undefined;
}

export const emacsOf = attached<Editor, EmacsState>(() => new EmacsState());
export const emacsBufferOf = attached<EditBuffer, EmacsBufferState>(() => new EmacsBufferState());
