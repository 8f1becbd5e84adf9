import type { EditBuffer } from "../../editor/buffer.js";
import { attached } from "../../editor/registry.js";
import type { ChangeSet } from "../../text/change-set.js";
import type { UndoStep } from "../../text/undo-log.js";
import type { PreviousSelection } from "./editing/selection.js";
import type { ExCommand } from "./ex/command.js";
import type { MapTables } from "./maps/tables.js";
import type { LineHistory } from "./marks/line-history.js";
import type { PlaceList } from "./marks/marks.js";
import type { Place } from "./marks/places.js";
import type { MarksBefore } from "./marks/undo-marks.js";

/** All that vi keeps for one buffer. */
export class ViBufferState {
  /** Every place in the buffer that follows its line, whichever mark or list holds it. */
  readonly places = new Set<Place>();
  /** The places that each change lost, with their lines, for undo to bring back. */
  readonly lostBy = new WeakMap<ChangeSet, (readonly [Place, line: number])[]>();
  readonly marks = new Map<string, Place>();
  /** The mark `'` as it was before the running command's jump. */
  formerJump: Place | undefined;
  readonly changeList: PlaceList = { places: [], index: 0 };
  /** The undo position at which the change list last grew. */
  listedStep = -1;
  marksBefore = new WeakMap<UndoStep, MarksBefore>();
  readonly lineHistory: LineHistory = { line: -1, index: undefined, changes: [] };
  readonly previousSelection: PreviousSelection = { shape: "characters", backward: false };
  /** Where Viper's `m,` last took the cursor. */
  poppedMark: number | undefined;
  readonly userCommands = new Map<string, ExCommand>();
  readonly mapTables: MapTables = { maps: [], abbreviations: [] };
}

export const viBufferOf = attached<EditBuffer, ViBufferState>(() => new ViBufferState());
