import type { CursorShape } from "../display/frame.js";
import type { Binding } from "./command.js";
import type { Keymap } from "./input/keymap.js";
import { control, type Key } from "./input/keys.js";
import type { RestingKeys } from "./input/local-keys.js";
import type { Highlighter } from "./render/decorations.js";
import type { Window } from "./windows/window.js";

/** The points on which the traditions of editing differ, below the level of commands. */
export interface Conventions {
  /** Whether a final line break ends the last line, as against starting an empty one. */
  readonly finalBreakEndsLine: boolean;
  /** Whether a read-only buffer refuses changes, as against refusing only to be saved. */
  readonly guardsReadOnlyText: boolean;
  /** Whether Esc only ever begins a longer key. */
  readonly escapeIsMeta: boolean;
  /** Whether a window scrolls by whole lines and no further than it must, or else recentres. */
  readonly scrollsByLines: boolean;
  readonly ringsOnFailure: boolean;
  /** Whether the cursor keeps its place in an earlier answer that is brought back, or goes to its end. */
  readonly historyKeepsCursor: boolean;
  /** Stops a command that is at work. */
  readonly interruptKey: Key;
  /** The command that reads a file again, as messages name it. */
  readonly howToReread: string;
  /** Drawn at the end of a row whose line goes on, in a column kept for it. */
  readonly continuationMark: string;
  /** Drawn over the end of a window whose last line does not fit. */
  readonly overflowMark: string;
  /** Whether a narrow window beside another cuts its lines, although `wrap` is on. */
  readonly cutsNarrowWindows: boolean;
  /** Drawn on each row beyond the end of the text. */
  readonly emptyRowMark: string;
}

export const PLAIN_CONVENTIONS: Conventions = {
  finalBreakEndsLine: false,
  guardsReadOnlyText: true,
  escapeIsMeta: false,
  scrollsByLines: false,
  ringsOnFailure: false,
  historyKeepsCursor: false,
  interruptKey: control("c"),
  howToReread: ":e!",
  continuationMark: "",
  overflowMark: "",
  cutsNarrowWindows: false,
  emptyRowMark: "",
};

/** One way of typing: it reads keys and makes commands of them. */
export interface KeySet {
  readonly name: string;
  readonly conventions: Conventions;
  /** For the mode line. */
  readonly label: string;
  /** For the right end of the echo area, such as the keys of an unfinished command. */
  readonly status?: string;
  /** Whether the cursor is drawn on the last cell of a tab. */
  readonly cursorAtTabEnd?: boolean;
  /** How many cells to the right of its character the cursor is drawn. */
  readonly cursorShift?: number;
  /** Only a block stands on a character, and not between two. */
  readonly cursorShape?: CursorShape;
  /** Drawn at the cursor, though it is not in the text. */
  readonly ghost?: string;
  readonly promptKeymaps: readonly Keymap<Binding>[];
  /** A new list of those that have anything to show just now. */
  highlighters(): Highlighter[];
  /** The cursor's place as the mode line gives it, if not as line and column. */
  describePosition?(window: Window): string;
  /** Called before each command in a prompt; it may change the keys that are waiting. */
  beforePromptKey?(): void | Promise<void>;
  /** Selects from `anchor` to the cursor, or with none ends the selection. */
  select(anchor: number | undefined): void;
  /** For a key set that keeps a record of what is typed. Says whether it has made the change. */
  retype?(old: string, text: string): boolean;
  /** Asked between commands. */
  restingKeys?(): RestingKeys | undefined;
  /** Reads and runs one command. */
  step(): Promise<void>;
  enter?(): void;
  leave?(): void;
}
