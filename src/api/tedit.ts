/**
 * What an extension may use. This file is shipped as the package's declarations, and the reference
 * is made from it. An offset counts UTF-16 units; offsets, lines and columns count from 0.
 */

/** The default export of an init file, or of any file that is loaded. */
export type Extension = (editor: Editor) => void | Promise<void>;

/** The editor. */
export interface Editor {
  /** The buffer that commands act on. */
  readonly buffer: Buffer;
  /** All buffers, the most recently selected first. */
  readonly buffers: readonly Buffer[];
  /** The selected window. */
  readonly window: Window;
  /** All windows, from the top left. */
  readonly windows: readonly Window[];
  /** The keys in use. */
  readonly keySet: "vi" | "emacs";
  /** The command before this one, or the role that it claimed, such as `kill`. */
  readonly lastCommand: string;
  /** What the next command sees as `lastCommand`. Set it to chain commands as kills do. */
  thisCommand: string;
  /** The last search string, which `C-s C-s` and `n` look for. */
  lastSearch: string | undefined;
  /** The terminal's type and size. */
  readonly terminal: { readonly type: string; readonly rows: number; readonly columns: number };

  /** Makes a command, or replaces the one of that name. */
  defineCommand<const Types extends readonly ArgumentType[] = []>(
    command: CommandSpec<Types>,
  ): void;
  /** Makes a command that types `keys`, written as for `bindKey`. */
  defineMacro(name: string, keys: string): void;
  /** Makes a command that loads a file at its first use. The file must define it. */
  autoload(name: string, file: string, doc?: string): void;
  /** Runs any named command. `args`, strings or numbers, answer its first questions, except those for a key sequence. */
  call(name: string, options?: { count?: number; args?: readonly unknown[] }): Promise<void>;
  /** Runs a line of ex commands. */
  ex(line: string): Promise<void>;

  /** Binds keys, written as `<C-c>x<M-f><F5><CR>`, to a command or a named keymap; `null` unbinds. */
  bindKey(keys: string, binding: string | { keymap: string } | null, place?: KeyPlace): void;
  /** The command that keys are bound to; with no place, the one that they would run now in Emacs state. */
  lookUpKey(keys: string, place?: KeyPlace): string | undefined;

  /** Adds a motion to vi's keys. */
  defineMotion(motion: MotionSpec): void;
  /** Adds an operator to vi's keys. */
  defineOperator(operator: OperatorSpec): void;
  /** Adds a text object to vi's keys. */
  defineTextObject(object: TextObjectSpec): void;
  /** Colours lines, or puts signs and notes on them. Gives the function that removes it. */
  decorate(decorator: Decorator): () => void;
  /** Calls `handler` where an autocommand for that event of Vim would run, with what its pattern would match. Gives the function that stops that. */
  onVimEvent(
    event: string,
    handler: (buffer: Buffer, match: string) => void | Promise<void>,
  ): () => void;
  /** Makes an option for `:set` and `set-variable`. Its type is that of its default. */
  defineOption(option: {
    name: string;
    default: OptionValue;
    doc: string;
    scope?: "global" | "buffer" | "window";
  }): void;
  /** An option's value in the present buffer. */
  getOption(name: string): OptionValue;
  /** Sets an option, as `:set` does. */
  setOption(name: string, value: OptionValue): void;
  /** Makes a value of any type that each buffer has its own of. */
  defineVariable<T>(initial: T): Variable<T>;

  /** Makes a major mode, and the command that enters it. */
  defineMajorMode(mode: MajorModeSpec): void;
  /** Makes a minor mode: a switch of that name, and the command that flips it. */
  defineMinorMode(mode: { name: string; doc: string; label?: string; keys?: Keys }): void;
  /** Makes a syntax table for modes to name. */
  defineSyntax(name: string, table: SyntaxSpec): void;
  /** Defines abbrevs in a mode's table, or in `global`. They expand while `abbrev-mode` is on. */
  defineAbbrevs(table: string, abbrevs: Readonly<Record<string, string>>): void;
  /** Describes a terminal type by terminfo's names, such as `cup` and `clear`. Only an init file is early enough. */
  defineTerminal(
    type: string,
    capabilities: Readonly<Record<string, string | number | true>>,
  ): void;
  /** Adds to the mode line; `%M` in `mode-line-format`. Gives the function that removes it. */
  addToModeLine(segment: (buffer: Buffer) => string): () => void;
  /** Calls `handler` at each such event. Gives the function that stops that. */
  on<Name extends keyof Events>(event: Name, handler: Events[Name]): () => void;

  /** Asks in the minibuffer. Cancelling rejects with an error that `isQuit` knows. */
  ask<Type extends ArgumentType>(argument: Argument<Type>): Promise<ValueOf<Type>>;
  /** Asks for y or n. */
  confirm(question: string): Promise<boolean>;
  /** Reads one key, written as for `bindKey` unless it is a printing character. */
  readKey(prompt?: string): Promise<string>;
  /** Makes `keys` the next to be read. */
  pushKeys(keys: string): void;
  /** Draws the screen, and waits for a key or for `ms`; says whether a key came. It stays unread. */
  pause(ms?: number): Promise<boolean>;
  /** Draws the screen now. */
  redraw(): void;
  /** Shows a line in the echo area. */
  message(text: string): void;
  /** Shows lines in a read-only window, without leaving the buffer. */
  showLines(title: string, lines: readonly string[]): void;
  /** Lets the user edit until `C-M-c`; `C-]` rejects. */
  recursiveEdit(): Promise<void>;
  /** Ends the command, and any macro, with one line. */
  fail(message: string): never;
  /** Whether `error` is the user's cancelling. */
  isQuit(error: unknown): boolean;

  /** Makes a buffer, which is not shown. It has no file, and nobody is asked to save it. */
  createBuffer(name: string, text?: string): Buffer;
  /** The buffer of a file, which is read if need be, and not shown. */
  visitFile(path: string): Buffer;
  /** Makes `buffer` the present one for `body`, without showing it. */
  withBuffer<T>(buffer: Buffer, body: () => T): T;
  /** Runs `body` in a new buffer, which is killed afterwards. */
  withTemporaryBuffer<T>(body: (buffer: Buffer) => T): T;
  /** Brings back the present buffer and its cursor after `body`, or after its promise. */
  saveExcursion<T>(body: () => T): T;
  /** Runs `body`, and then restores the present buffer's narrowing. */
  saveRestriction<T>(body: () => T): T;
  /** Runs `body`, and then restores the windows. */
  saveWindows<T>(body: () => T): T;
  /** Shows a buffer, and gives its window. "elsewhere" reuses one that has it, and does not select. */
  show(buffer: Buffer, where?: "here" | "elsewhere"): Window;

  /** The kill ring, newest first. */
  readonly kills: readonly string[];
  /** Adds to the kill ring, joining the last kill if the last command was one. */
  addKill(text: string): void;
  /** The text of a register. */
  getRegister(name: string): string | undefined;
  /** Puts text in a register. */
  setRegister(name: string, text: string): void;

  /** Runs a shell command to its end. Its errors are part of the output. */
  run(command: string, input?: string): Promise<{ output: string; status: number }>;
  /** Starts a program, with no shell. Its output goes to the end of `buffer`, and to `onOutput`. */
  startProcess(
    words: readonly string[],
    options?: { buffer?: Buffer; onOutput?: (text: string) => void },
  ): Process;
  /** Calls `callback` once after `ms`. Gives the function that cancels it. */
  after(ms: number, callback: () => void | Promise<void>): () => void;
  /** Sends a string to the terminal as it is. */
  sendToTerminal(text: string): void;
  /** Loads a file by its path, or by its name from `load-path`, afresh each time. */
  load(file: string): Promise<void>;
}

/** A text with its cursor. Changes touch neither the kill ring nor a register. */
export interface Buffer {
  /** Setting it renames the buffer. */
  name: string;
  /** Its file. */
  readonly path: string | undefined;
  /** The name of its major mode. Setting it enters a mode. */
  mode: string;
  /** Whether it has changes that are not saved. */
  modified: boolean;
  /** Whether it refuses changes. */
  readOnly: boolean;
  /** The cursor's offset. */
  point: number;
  /** The cursor's line. Setting it goes to the start of one. */
  line: number;
  /** The cursor's column, in cells. */
  column: number;
  /** The column at which the cursor's line has its first non-blank. Setting it indents the line. */
  indentation: number;
  /** The user's mark. Setting it keeps the old one on the ring. */
  mark: number | undefined;
  /** The active region, or vi's selection. Setting it selects. */
  region: Range | undefined;
  /** The bounds of the text that narrowing leaves. In vi state, a final line break lies beyond `end`. */
  readonly start: number;
  /** See `start`. */
  readonly end: number;
  /** The number of the last line. */
  readonly lastLine: number;

  /** The text between two offsets; by default, all of it. */
  slice(from?: number, to?: number): string;
  /** A line without its break; by default, the cursor's. */
  lineRange(line?: number): Range;
  /** The line that holds an offset. */
  lineAt(offset: number): number;
  /** The whole character after an offset, by default the cursor; empty at the end. */
  charAfter(offset?: number): string;
  /** The character before an offset, or before the cursor. */
  charBefore(offset?: number): string;
  /** Whether the cursor is at an edge. */
  isAt(edge: "line-start" | "line-end" | "start" | "end"): boolean;

  /** Moves by units, backward for a negative count; says whether it got all the way. */
  move(
    unit: "character" | "word" | "line" | "sentence" | "paragraph" | "page" | "expression",
    count?: number,
  ): boolean;
  /** Moves over the characters in a set, or with `until` up to one of them. Gives the distance. */
  skip(characters: string, options?: { backward?: boolean; until?: boolean }): number;
  /** Moves to the far end of the next match. With none, the cursor stays. */
  search(pattern: Pattern, options?: { backward?: boolean; limit?: number }): Match | null;
  /** The match that starts at the cursor, which stays. */
  lookingAt(pattern: Pattern): Match | null;

  /** Inserts at the cursor, which ends up after the text. */
  insert(text: string): void;
  /** Replaces a range, such as a match; with no text, deletes it. */
  replace(range: Range, text?: string): void;
  /** Inserts blanks up to a column. */
  padTo(column: number): void;
  /** Passes a range through a shell command. */
  filter(range: Range, command: string): Promise<void>;
  /** Starts a new undo step within the command. */
  undoBoundary(): void;
  /** Lets `body` change the text without making the buffer count as modified. */
  withoutModifying<T>(body: () => T): T;
  /** Hides all but a range; with none, shows all again. */
  narrow(range?: Range): void;
  /** A position that follows the text around it; by default, the cursor's. */
  marker(offset?: number): Marker;

  /** An option's value here. A minor mode is the option of its name. */
  getOption(name: string): OptionValue;
  /** Sets an option for this buffer alone. */
  setOption(name: string, value: OptionValue): void;
  /** Inserts a file at the cursor. */
  insertFile(path: string): void;
  /** Saves the buffer, or writes a copy to `path`. */
  save(path?: string): Promise<void>;
  /** Closes the buffer, saved or not. */
  kill(): void;
}

/** A view of a buffer. */
export interface Window {
  /** What it shows. */
  readonly buffer: Buffer;
  /** Its height without the mode line. Setting it resizes. */
  rows: number;
  /** Its width. Setting it resizes. */
  columns: number;
  /** The first line in view. */
  topLine: number;
  /** Makes it the selected one. */
  select(): void;
  /** Gives half of it to a new one. */
  split(side?: "below" | "right"): Window;
  /** Closes it; its buffer stays. */
  close(): void;
}

/** The text from one offset up to another. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** A string is literal. An Emacs pattern obeys the buffer's syntax table. */
export type Pattern = string | RegExp | { readonly emacs: string };

/** What a search found. */
export interface Match extends Range {
  /** The text of a group; 0 is the whole match. */
  group(number: number): string;
}

/** Every change costs time for each marker, so release those that are no longer needed. */
export interface Marker {
  readonly buffer: Buffer;
  offset: number;
  release(): void;
}

export type OptionValue = boolean | number | string;

/** Without a buffer, both mean the present one. */
export interface Variable<T> {
  get(buffer?: Buffer): T;
  set(value: T, buffer?: Buffer): void;
}

/** A command. All that it changes is one undo step. */
export interface CommandSpec<Types extends readonly ArgumentType[]> {
  readonly name: string;
  /** In it, `\\[name]` shows as the key that runs that command. */
  readonly doc: string;
  /** These are asked for, unless code gives them or the command is being repeated. */
  readonly args?: { readonly [Index in keyof Types]: Argument<Types[Index]> };
  /** What a count does: it is passed on (the default), runs the command so many times, or is ignored or refused. */
  readonly count?: "pass" | "repeat" | "ignore" | "reject";
  /** The least and the most that a count may be. */
  readonly countBounds?: readonly [number, number];
  /** The command that a negative count runs instead. */
  readonly opposite?: string;
  /** Runs before anything is asked, and may fail. */
  check?(invocation: Invocation): void;
  /** Gets the values of `args` in order. */
  run(
    invocation: Invocation,
    ...args: { -readonly [Index in keyof Types]: ValueOf<Types[Index]> }
  ): void | Promise<void>;
}

/** How a command came to be run. */
export interface Invocation {
  /** The present buffer. */
  readonly buffer: Buffer;
  /** The count, or 1. */
  readonly count: number;
  /** The count as it was typed, if one was: digits, `C-u` alone, or a lone minus. */
  readonly argument:
    { readonly value: number; readonly form: "number" | "universal" | "minus" } | undefined;
  /** The last of the keys that ran it. */
  readonly key: string;
}

/** Something to ask for. A file is given as a full path, a buffer or a command by its name. */
export interface Argument<Type extends ArgumentType = ArgumentType> {
  readonly type: Type;
  readonly prompt: string;
  /** What an empty answer stands for. */
  readonly default?: string | number;
  /** What a choice must be one of, and what a string is completed from. */
  readonly choices?: readonly string[];
  /** The name of the history that the answer joins. */
  readonly history?: string;
  /** Says what is wrong with an answer, if anything. */
  check?(answer: string): string | undefined;
}

export type ArgumentType = "string" | "integer" | "choice" | "file" | "buffer" | "command";

export type ValueOf<Type> = Type extends "integer" ? number : string;

/**
 * Where a binding holds; by default, everywhere. A minor mode comes before the buffer, that before
 * the major mode. vi state takes from those only the keys that start with `C-c`, `C-x` or a function key.
 */
export type KeyPlace =
  | { readonly mode: string }
  | { readonly buffer: Buffer }
  | { readonly keymap: string }
  | { readonly vi: "command" | "visual" | "insert" };

/** Command names by their keys. */
export type Keys = Readonly<Record<string, string>>;

/** A kind of text. */
export interface MajorModeSpec {
  /** Also that of its command, keymap and abbrev table, such as `scribe-mode`. */
  readonly name: string;
  /** For the mode line. */
  readonly label: string;
  readonly doc: string;
  /** The names of the files that open in it. */
  readonly files?: RegExp;
  /** The programs after `#!` that call for it. */
  readonly interpreters?: RegExp;
  /** The name of its syntax table. */
  readonly syntax?: string;
  /** Set in each of its buffers. */
  readonly options?: Readonly<Record<string, OptionValue>>;
  readonly keys?: Keys;
  readonly abbrevs?: Readonly<Record<string, string>>;
  /** Set for a listing such as Dired's, whose letters are commands in vi state too. */
  readonly isListing?: boolean;
  /** The column for a line; nothing to leave it as it is. */
  indent?(buffer: Buffer, line: number): number | undefined;
}

/** What part each character plays in words, expressions and patterns. Each string lists characters. */
export interface SyntaxSpec {
  /** A table, or a major mode, to inherit from. */
  readonly parent?: string;
  readonly word?: string;
  readonly symbol?: string;
  readonly punctuation?: string;
  /** Openers and closers in turn, as in `()<>`. */
  readonly brackets?: string;
  readonly quotes?: string;
  readonly escapes?: string;
  /** What starts and ends each kind of comment, as in `["#", "\n"]`. */
  readonly comments?: readonly (readonly [string, string])[];
}

/** The events for `on`. The cursor is put back after a handler, unless the event comes of typing. */
export interface Events {
  /** A buffer has entered a major mode. */
  mode(buffer: Buffer): void;
  /** A file has been read into a new buffer. */
  visit(buffer: Buffer): void;
  /** The handler may change the text, or fail to stop the save. If it gives a promise, the save waits for that. */
  beforeSave(buffer: Buffer): void;
  afterSave(buffer: Buffer): void;
  /** The handler may not change the text. */
  change(
    buffer: Buffer,
    change: { readonly at: number; readonly removed: string; readonly inserted: string },
  ): void;
  /** A command is about to run. */
  command(name: string): void;
  /** A character is being typed beyond the fill column. Giving `false` withholds it. */
  autoFill(buffer: Buffer, typed: string): boolean | void;
  /** A typed character has expanded an abbrev. Giving `false` withholds it. */
  abbrev(buffer: Buffer, name: string): boolean | void;
  /** The editor is ending. */
  exit(): void;
}

/** A running program. */
export interface Process {
  /** Its exit status; `undefined` while it runs, and `null` if it was killed or could not start. */
  readonly status: number | null | undefined;
  /** Gives `status` once there is one. */
  readonly exited: Promise<number | null>;
  /** Writes to its input. */
  send(text: string): void;
  /** Closes its input. */
  endInput(): void;
  /** Sends it a signal, such as `SIGINT`. */
  signal(name: string): void;
}

/** What a motion, an operator and a text object of vi all have. */
export interface ViSpec {
  readonly name: string;
  readonly doc: string;
  /** Written as for `bindKey`. */
  readonly keys: string;
}

/** A motion, which works alone, after an operator and in visual state. */
export interface MotionSpec extends ViSpec {
  /** How much an operator takes; by default, "exclusive". */
  readonly kind?: "exclusive" | "inclusive" | "linewise";
  /** Gives the offset to go to; nothing to fail. */
  move(buffer: Buffer, count: number): number | undefined;
}

/** An operator, which `.` repeats. */
export interface OperatorSpec extends ViSpec {
  /** For lines, the range runs from the start of the first to the end of the last. */
  apply(
    buffer: Buffer,
    range: Range & { readonly shape: "characters" | "lines" | "block" },
  ): void | Promise<void>;
}

/** A text object, whose keys usually start with `i` or `a`. */
export interface TextObjectSpec extends ViSpec {
  /** Whether it takes the whole of each line that its range touches. */
  readonly isLinewise?: boolean;
  /** Gives the object at the cursor; nothing to fail. */
  select(buffer: Buffer, count: number): Range | undefined;
}

/** Text to draw, with the name of a highlight group. */
export interface Label {
  readonly text: string;
  readonly face: string;
}

/** Each is asked for every line that is drawn, so it must be quick. One that fails is removed. */
export interface Decorator {
  /** The offsets count from the start of the line. */
  readonly highlights?: (
    buffer: Buffer,
    line: number,
  ) => readonly (Range & { readonly face: string })[];
  /** Up to two cells beside the line. */
  readonly sign?: (buffer: Buffer, line: number) => Label | undefined;
  /** Drawn after the end of the line. */
  readonly note?: (buffer: Buffer, line: number) => Label | undefined;
}
