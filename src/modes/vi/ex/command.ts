import type { EditBuffer } from "../../../editor/buffer.js";
import type { Editor } from "../../../editor/editor.js";
import type { Reach } from "../../../editor/remote-files.js";
import type { Axis } from "../../../editor/windows/panes.js";
import type { Scanner } from "../../../text/scanner.js";
import type { ReadonlyText } from "../../../text/text-view.js";
import type { AddressRange } from "./address.js";

/** What the commands of one line share, with those that they run in turn. */
export interface ExRun {
  /** Lines to show when the whole line is done. */
  readonly output: string[];
  readonly inGlobal: boolean;
  /** How many scripts and registers are being run within one another. */
  readonly depth: number;
  /** Where `:append` reads its text, if not at a prompt. */
  readonly nextLine?: () => Promise<string | undefined>;
  /** Set in a file of commands, where a bad setting does not stop those after it on the line. */
  readonly keepsSetting?: boolean;
  readonly printsBareAddress?: boolean;
  readonly isSilent?: boolean;
  readonly isVertical?: boolean;
  /** A new window gets a tab page of its own, behind the page of this number. */
  readonly tab?: number;
  /** On which side of the selected window a new one goes, and whether at the very edge of the screen. */
  readonly side?: "before" | "after";
  readonly isAtEdge?: boolean;
}

export const newRun = (): ExRun => ({ output: [], inGlobal: false, depth: 0 });

export const axisOf = ({ isVertical }: ExRun): Axis => (isVertical ? "columns" : "rows");

export interface ExContext {
  readonly editor: Editor;
  readonly buffer: EditBuffer;
  readonly text: ReadonlyText;
  readonly run: ExRun;
  /** Lines count from 0 here; address 0, which lies before the first line, is -1. */
  readonly first: number;
  readonly last: number;
  readonly addressCount: number;
  readonly bang: boolean;
  readonly register: string | undefined;
  readonly count: number | undefined;
  readonly argument: string;
  /** Out of `p`, `l` and `#`. */
  readonly flags: string;
  readonly inner: ExStatement | undefined;
}

export interface ExCommand {
  /** With the part that may be left out in brackets: `d[elete]`. */
  readonly spelling: string;
  readonly doc: string;
  /** The lines that it takes if none are given; it takes no range without this. "number" is a count; "buffers" and "tabs" are theirs. */
  readonly range?: "line" | "all" | "number" | "buffers" | "tabs";
  /** Set for one whose single line does not grow to the closed fold around it. */
  readonly ignoresFolds?: boolean;
  readonly allowsLineAfterLast?: boolean;
  readonly reach?: Reach;
  readonly allowsLineZero?: boolean;
  readonly takesBang?: boolean;
  readonly takesRegister?: boolean;
  /** A count after the name makes the range that many lines from its last. */
  readonly takesCount?: boolean;
  /** It takes `p`, `l` and `#`: to print the line that it ends on, or for its own use. */
  readonly flags?: "after" | "own";
  /** Another command follows, which it runs. */
  readonly takesCommand?: boolean;
  /** Set for one that gives way to an extension's command of the same name. */
  readonly yieldsName?: boolean;
  /** `secure` refuses it. */
  readonly isUnsafe?: boolean;
  /** What follows. "line" takes in `|` too; a function says for itself where the argument ends. */
  readonly argument?:
    | "text"
    | "file"
    | "folder"
    | "path"
    | "buffer"
    | "option"
    | "tag"
    | "face"
    | "theme"
    | "line"
    | "command"
    | "shell"
    | ((input: Scanner) => string);
  /** The arguments that it takes, for completion. */
  readonly words?: readonly string[];
  /** Completes the last word of a line in a way of its own. */
  complete?(word: string, line: string): readonly string[];
  /** What to complete, if `argument` does not say. */
  readonly completes?: ExCommand["argument"];
  execute(context: ExContext): void | Promise<void>;
}

/** One parsed command. It can be run many times, as `:global` does. */
export interface ExStatement {
  readonly addresses: AddressRange;
  /** Nothing for a bare address. */
  readonly command: ExCommand | undefined;
  readonly bang: boolean;
  readonly register: string | undefined;
  readonly count: number | undefined;
  readonly argument: string;
  readonly flags: string;
  readonly inner?: ExStatement;
}

export const fullName = ({ spelling }: ExCommand): string => spelling.replace(/[[\]]/g, "");

/** The number before or after the name of a command whose range is a number. */
export const numberGiven = ({ count, addressCount, last }: ExContext): number | undefined =>
  count ?? (addressCount > 0 ? last + 1 : undefined);
