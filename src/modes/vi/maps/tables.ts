import type { EditBuffer } from "../../../editor/buffer.js";
import type { Editor } from "../../../editor/editor.js";
import type { Key } from "../../../editor/input/keys.js";
import { viBufferOf } from "../buffer-state.js";
import { viOf } from "../state.js";

/** Command state, visual, select, operator-pending, insert, and the prompt. */
export type MapState = "n" | "v" | "s" | "o" | "i" | "c";

export interface Mapping {
  readonly state: MapState;
  readonly from: readonly Key[];
  readonly to: readonly Key[];
  /** Whether `to` is mapped in turn. */
  readonly remaps: boolean;
  /** Whether what it does is kept out of the echo area. */
  readonly isSilent: boolean;
  /** The right side as it was written. */
  readonly written: string;
  /** For `<expr>`: gives the keys in place of `to`. */
  readonly evaluate?: () => Promise<Key[]>;
  /** Whether it applies at once, although a longer map starts alike. */
  readonly isImmediate?: boolean;
  /** Set for one that starts with a Meta key, whose Esc is not one that the user has typed. */
  readonly isMeta?: boolean;
  /** Set for the twin in select state of a map of visual state, whose keys run in that state. */
  readonly isVisual?: boolean;
}

export type MapKind = "maps" | "abbreviations";

export type MapTables = Readonly<Record<MapKind, Mapping[]>>;

/** The tables of the whole editor, or of one buffer. */
export const tablesOf = (owner: Editor | EditBuffer): MapTables =>
  ("keySets" in owner ? viOf(owner) : viBufferOf(owner)).mapTables;

export const hasAny = (editor: Editor, kind: MapKind): boolean =>
  tablesOf(editor)[kind].length > 0 || tablesOf(editor.windows.selected.buffer)[kind].length > 0;

/** The buffer's own come first. */
export const mappingsIn = (editor: Editor, kind: MapKind, state: MapState): Mapping[] =>
  [editor.windows.selected.buffer, editor].flatMap((owner) =>
    tablesOf(owner)[kind].filter((mapping) => mapping.state === state),
  );

export const startsWithKeys = (keys: readonly Key[], start: readonly Key[]): boolean =>
  start.every((key, index) => keys[index] === key);
