/** A vi command is a register, a count, and then a motion, an action, or an operator and its target. */
import type { EditBuffer } from "../../../editor/buffer.js";
import type { Command } from "../../../editor/command.js";
import type { Block } from "../../../editor/editing/rectangles.js";
import type { Editor } from "../../../editor/editor.js";
import type { Local } from "../../../editor/input/local-keys.js";
import type { Reach } from "../../../editor/remote-files.js";
import type { Window } from "../../../editor/windows/window.js";
import type { Span } from "../../../text/change.js";
import type { Pair } from "../../../text/motions/brackets.js";
import type { Extent, ObjectRequest } from "../../../text/objects/text-object.js";
import type { ReadonlyText } from "../../../text/text-view.js";
import type { InsertEdit } from "../insert/edits.js";
import type { ViState } from "../state.js";

export type Shape = "characters" | "lines" | "block";

export interface ViContext {
  readonly editor: Editor;
  readonly vi: ViState;
  readonly window: Window;
  readonly buffer: EditBuffer;
  readonly text: ReadonlyText;
  readonly command: ViCommand;
  /** The count, or 1. */
  readonly count: number;
  /** What the binding's `operand` read. */
  readonly operand: string;
  /** The operator that is waiting for this motion or object. */
  readonly operator: Operator | undefined;
}

/** Reads what a key needs besides itself: a character, a register's name, a pattern. */
export type OperandReader = (editor: Editor, count: number) => Promise<string>;

interface Declared {
  readonly name: string;
  readonly doc: string;
  readonly operand?: OperandReader;
  readonly local?: Local;
  readonly reach?: Reach;
}

/** Where a motion leads. */
export interface Target {
  readonly offset: number;
  /** "whole" is exclusive, but keeps its end even at the start of a line. */
  readonly kind: "exclusive" | "inclusive" | "linewise" | "whole";
  /** The column that later vertical motion aims for, if not the one reached. */
  readonly goal?: number;
  /** The cursor moves, but the command still counts as failed. */
  readonly fellShort?: boolean;
  /** Where an operator's range starts, if not at the cursor. */
  readonly origin?: number;
  /** Set where the motion has made a selection, which an operator takes as it is. */
  readonly isSelected?: boolean;
  /** Set where the motion has selected a block. */
  readonly shape?: Shape;
}

export interface Motion extends Declared {
  readonly kind: "motion";
  /** A jump is remembered in the jump list. */
  readonly jumps?: boolean;
  /** What a deletion over this motion takes goes to register 1, however little it is. */
  readonly reachesFar?: boolean;
  readonly isByParagraphs?: boolean;
  /** The item of `foldopen` that lets it open the fold that it leads into. */
  readonly foldOpenKind?: string;
  /** What has to be waited for before the motion moves the cursor by itself. */
  prepare?(context: ViContext): Promise<void>;
  move(context: ViContext): Target | Promise<Target>;
}

export interface TextObject extends Declared {
  readonly kind: "object";
  readonly jumps?: boolean;
  /** Whether a block selection stays one. */
  readonly keepsBlock?: boolean;
  select(
    context: ViContext,
    request: Omit<ObjectRequest, "around">,
  ): Extent | undefined | Promise<Extent | undefined>;
}

/** What an operator works on. For lines, `from` and `to` are the first's start and the last's end. */
export interface Range extends Span, Block {
  readonly shape: Shape;
  /** Where the cursor is put before the operator runs. */
  readonly start: number;
  /** For a block that runs to the end of each line. */
  readonly toLineEnds?: boolean;
  readonly isVisual?: boolean;
  /** Set where `left` and `right` may lie within tabs or beyond the ends of lines, as `virtualedit` allows. */
  readonly isVirtual?: boolean;
  /** Set where the motion went on to the start of the next line. */
  readonly stoppedShort?: boolean;
  readonly reachesFar?: boolean;
  readonly isExclusive?: boolean;
  /** Where the cursor was before the motion. */
  readonly origin: number;
}

export interface Operator extends Declared {
  readonly kind: "operator";
  /** Set for those that some motions treat in their own way. */
  readonly effect?: "delete" | "change" | "yank" | "shift";

  /** False for one that `.` passes over. */
  readonly repeatable?: boolean;
  /** Set for one that never takes in the line break of a selection. */
  readonly onLines?: boolean;
  apply(context: ViContext, range: Range): void | Promise<void>;
}

export interface Action extends Declared {
  readonly kind: "action";
  /** With "always", `.` repeats it even if it failed. */
  readonly repeatable?: boolean | "always";
  run(context: ViContext): void | Promise<void>;
}

/** Makes a selection whole lines; but a block may stay one, or run to the ends of its lines. */
export type Reshaping = "lines" | "lines-or-block" | "lines-or-line-ends";

/** A key that stands for an operator with a motion, or with the selection in another shape. */
export interface Shorthand extends Declared {
  readonly kind: "shorthand";
  readonly operator: Operator;
  readonly target: Motion | Reshaping;
}

export type ViBinding = Motion | TextObject | Operator | Action | Shorthand | Command | string;

/** The size of a selection, so that `.` can take as much again. */
export interface SelectionSize {
  readonly shape: Shape;
  readonly lines: number;
  /** Within one line or a block, the width; otherwise the last column. Infinite after `$`. */
  readonly columns: number;
}

export interface OperatorTarget {
  readonly binding: Motion | TextObject;
  readonly operand: string;
  readonly forcedShape?: Shape;
}

/** A parsed command. It holds all that `.` needs to run it again. */
export interface ViCommand {
  readonly register?: string;
  readonly count?: number;
  readonly binding: Exclude<ViBinding, Shorthand | string>;
  readonly operand: string;
  readonly key: string;
  readonly target?: OperatorTarget;
  /** For a shorthand in visual state. */
  readonly reshape?: Reshaping;
  selectionSize?: SelectionSize;
  /** What was typed in the insertion that the command began. */
  insertion?: readonly InsertEdit[];
  /** What `!` passed its lines through. */
  shellCommand?: string;
  /** What `ys` or `cs` put around its text. */
  pair?: Pair;
  /** Set on the copy that `.` runs. */
  readonly isRepeat?: boolean;
}

export const defineMotion = (motion: Omit<Motion, "kind">): Motion => ({
  kind: "motion",
  ...motion,
});
export const defineAction = (action: Omit<Action, "kind">): Action => ({
  kind: "action",
  ...action,
});
export const defineOperator = (operator: Omit<Operator, "kind">): Operator => ({
  kind: "operator",
  repeatable: true,
  ...operator,
});

export const exclusive = (offset: number): Target => ({ offset, kind: "exclusive" });
export const inclusive = (offset: number): Target => ({ offset, kind: "inclusive" });
export const linewise = (offset: number): Target => ({ offset, kind: "linewise" });
