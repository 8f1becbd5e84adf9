/** What running code needs: its variables, its script, and the editor around it. */
import type { Keywords } from "../text/keywords.js";
import type { Interpreter } from "./interpreter.js";
import type { Dialect } from "./statement-parser.js";
import type { Statement } from "./syntax.js";
import type { Task } from "./tasks.js";
import type { Dict, List, Value } from "./values.js";

export interface Script {
  /** 0 for the command line. */
  readonly id: number;
  readonly name: string;
  readonly path?: string;
  readonly variables: Dict;
}

export interface Frame {
  readonly vm: Interpreter;
  readonly script: Script;
  /** Set within a function: `l:` and `a:`. */
  readonly locals?: Dict;
  readonly parameters?: Dict;
  /** For a closure, the frame that it was made in. */
  readonly outer?: Frame;
  /** Whether a failed command is reported, and the next one still runs. */
  readonly goesOn: boolean;
  readonly functionName?: string;
  /** The line that is running. */
  line: number;
  /** The dictionary before a dot, until its entry has been taken. */
  held?: Value;
  result?: Value;
}

/** Compiled code. It has `run` if it never has to wait, which is much quicker. */
export interface Code<T = Value> {
  readonly run?: (frame: Frame) => T;
  readonly task: (frame: Frame) => Task<T>;
}

export type LineRange = readonly [first: number, last: number];

export interface UserFunction {
  readonly name: string;
  readonly takesSelf: boolean;
  readonly takesRange: boolean;
  call(values: List, self: Dict | undefined, range?: LineRange): Task<Value>;
}

interface Arity {
  readonly least: number;
  readonly most: number;
  /** Which argument the value before `->` is, if not the first. */
  readonly base?: number;
}

export type Builtin = Arity &
  (
    | { readonly run: (values: List, frame: Frame) => Value; readonly task?: undefined }
    | { readonly task: (values: List, frame: Frame) => Task<Value>; readonly run?: undefined }
  );

export type Builtins = Readonly<Record<string, Builtin>>;

export const plain = (
  least: number,
  most: number,
  run: (values: List, frame: Frame) => Value,
  base?: number,
): Builtin => ({ least, most, run, base });
export const waiting = (
  least: number,
  most: number,
  task: (values: List, frame: Frame) => Task<Value>,
  base?: number,
): Builtin => ({ least, most, task, base });

/** Options, registers and environment variables. */
export type Outside = "option" | "register" | "environment";

/** The editor, as far as the language itself needs it. */
export interface ScriptHost extends Dialect {
  readonly ignoresCase: boolean;
  readonly keywords: Keywords;
  readonly deepestCall: number;
  /** The cursor's line, counted from 1. */
  readonly line: number;
  /** Throws if a statement of the outermost level may not run. */
  admit(statement: Statement): void;
  scope(letter: "b" | "w" | "t"): Dict;
  /** A `v:` variable that follows the editor's state. */
  vimVariable(name: string): Value | undefined;
  read(kind: Outside, name: string): Value;
  write(kind: Outside, name: string, value: Value, frame: Frame): Task<void>;
  runCommand(text: string, lines: readonly string[] | undefined, frame: Frame): Task<void>;
  modify<T>(modifier: string, body: () => Task<T>): Task<T>;
  /** The lines of a range as it is written. */
  rangeOf(written: string): LineRange;
  goToLine(line: number): void;
  /** Runs the script that should define a name with `#` in it, if it has not run yet. */
  autoload(name: string): Task<void>;
  /** Called as a function starts; gives what is to be done at its end. */
  enterFunction(): (() => void) | undefined;
  print(text: string, how: "echo" | "echon" | "echomsg"): void;
  /** Tells of an error that does not stop the script. */
  report(message: string, place: string): void;
  /** The message, with Vim's number, of an error that a command of the editor has thrown; nothing for one that must pass. */
  messageOf(error: unknown): string | undefined;
  /** Called now and then; it throws, or gives a promise that may, if the user has interrupted. */
  pause(): Promise<void> | undefined;
  /** Runs a match that might never end. */
  guard<T>(work: () => T): T;
}
