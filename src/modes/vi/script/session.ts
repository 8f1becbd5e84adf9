/** The editor as the interpreter sees it, and the ways in which the editor runs a script's code. */
import type { EditBuffer } from "../../../editor/buffer.js";
import type { Editor } from "../../../editor/editor.js";
import { isExpected, Quit, UserError } from "../../../editor/errors.js";
import { keysToText } from "../../../editor/input/keys.js";
import { Settings } from "../../../editor/option.js";
import type { Prompt } from "../../../editor/prompt/prompt.js";
import { attached } from "../../../editor/registry.js";
import { Window } from "../../../editor/windows/window.js";
import type { Keywords } from "../../../text/keywords.js";
import { Scanner } from "../../../text/scanner.js";
import { raise, ScriptError } from "../../../vimscript/errors.js";
import type { Builtins, Frame, LineRange, Outside, ScriptHost } from "../../../vimscript/frame.js";
import { Interpreter } from "../../../vimscript/interpreter.js";
import { runAtOnce, runTask, type Task, wait } from "../../../vimscript/tasks.js";
import { type Dict, toText, type Value } from "../../../vimscript/values.js";
import { resolveRange, takeRange } from "../ex/address.js";
import { type ExRun, type ExStatement, fullName, newRun } from "../ex/command.js";
import { quoteForEx } from "../ex/file-argument.js";
import { takeStatement } from "../ex/parser.js";
import { runStatement } from "../ex/run.js";
import { environmentVariable } from "../ex/vim-runtime.js";
import { mapKeys } from "../maps/notation.js";
import * as options from "../options/index.js";
import { keywordsOf } from "../options/settings.js";
import { viOf, type ViState } from "../state.js";
import { numbered } from "./error-numbers.js";
import { modifyName } from "./functions/file-names.js";
import { Messages } from "./messages.js";
import { modified } from "./modifiers.js";
import { readOption, writeOption } from "./options.js";
import { clipIn, clipOf, storeClip } from "./registers.js";

import { refuseIfSecure } from "../../../editor/secure.js";
import type { Statement } from "../../../vimscript/syntax.js";
import { editorVariable } from "./vim-variables.js";

/** Carries a script's error through the editor's commands. */
class ScriptFailure extends UserError {
  constructor(readonly error: ScriptError) {
    super(error.place ? `${error.place}: ${error.report}` : error.report);
  }
}

const LONGEST_IMMEDIATE_MS = 2000;

/** The only commands that may run where nothing can be waited for, as in redisplay. */
const IMMEDIATE = /^(?:set(?:local|global)?|highlight|match|echohl|mark|k|)$/;

export const variablesOf = attached<object, Dict>(() => new Map());

export class Session implements ScriptHost {
  readonly vm: Interpreter;
  readonly vi: ViState;
  readonly messages: Messages;
  /** Those of the command that is running. */
  frame: Frame;
  run: ExRun = newRun();
  /** The prompt that was open when the running code was called. */
  prompt: Pick<Prompt, "answer" | "request" | "window"> | undefined;
  /** Takes the errors of scripts while a vimrc is read. */
  onError: ((message: string) => void) | undefined;
  /** What `<sfile>`, `<afile>` and their kin stand for. */
  names: Readonly<Record<string, string>> = {};
  ignoresEvents = false;
  isImmediate = false;
  private deadline = 0;
  /** The last pattern, as it is to be once the outermost function has ended. */
  private keptSearch: Partial<ViState["search"]> | undefined;

  constructor(
    readonly editor: Editor,
    builtins: Builtins,
    readonly autoload: (name: string) => Task<void>,
  ) {
    this.vi = viOf(editor);
    this.messages = new Messages(editor);
    this.vm = new Interpreter(this, builtins);
    this.frame = this.vm.frameOf({ id: 0, name: "", variables: new Map() });
  }

  get window(): Window {
    return this.editor.textWindow;
  }

  get buffer(): EditBuffer {
    return this.editor.textWindow.buffer;
  }

  get ignoresCase(): boolean {
    return this.editor.get(options.ignoreCase);
  }

  get keywords(): Keywords {
    return keywordsOf(this.buffer);
  }

  get deepestCall(): number {
    return this.editor.settings.get(options.deepestCall);
  }

  get line(): number {
    return this.buffer.line + 1;
  }

  /** Runs code for the editor, to which its errors are ordinary failures. */
  perform<T>(task: Task<T>): T | Promise<T> {
    return runTask(this.failing(task));
  }

  /** For code that no ex line has called: what it prints is shown at its end, and an open prompt is out of its sight. */
  *aside<T>(task: Task<T>): Task<T> {
    const { editor, run, prompt } = this;
    const prompts = editor.prompts.splice(0);
    this.prompt = prompts.findLast(({ request }) => request.label !== "=") ?? prompt;
    this.run = { ...newRun(), depth: run.depth, isSilent: run.isSilent };
    try {
      return yield* task;
    } finally {
      this.messages.flush(this.run);
      editor.prompts.unshift(...prompts);
      Object.assign(this, { run, prompt });
    }
  }

  /** For a caller that cannot wait. Code that runs too long is ended. */
  atOnce<T>(task: Task<T>): T {
    const { isImmediate } = this;
    this.isImmediate = true;
    this.deadline = isImmediate
      ? this.deadline
      : this.editor.host.clock.now() + LONGEST_IMMEDIATE_MS;
    try {
      return runAtOnce(this.failing(this.vm.treatingErrors("thrown", this.aside(task))));
    } finally {
      this.isImmediate = isImmediate;
    }
  }

  /** Runs `task` as if a window, or a window on a buffer, were selected. */
  *within<T>(place: Window | EditBuffer, task: Task<T>): Task<T> {
    const { editor } = this;
    if (place === this.window || place === this.buffer) return yield* task;
    const shown = place instanceof Window ? place : editor.windows.inView(place);
    const window = shown ?? new Window(place as EditBuffer, new Settings(editor.settings));
    const { unseenWindow } = editor;
    const { buffer } = window;
    const cursor = buffer.store.marks.create(buffer.point);
    buffer.point = window.point;
    editor.unseenWindow = window === editor.windows.selected ? undefined : window;
    try {
      return yield* task;
    } finally {
      editor.unseenWindow = unseenWindow;
      if (shown && shown.buffer === buffer && shown !== editor.windows.selected)
        [shown.point, buffer.point] = [buffer.point, cursor.offset];
      if (!shown) window.release();
      buffer.store.marks.release(cursor);
    }
  }

  setPattern(source: string): void {
    const pattern = source === "" ? undefined : { source };
    for (const state of [this.vi.search, this.keptSearch ?? {}])
      Object.assign(state, {
        latest: pattern,
        searched: pattern,
        direction: 1,
        highlightsHidden: false,
      });
  }

  readonly readKey = (notation: string): string | undefined => {
    const keys = mapKeys(notation);
    return keys.length > 2 ? undefined : keysToText(keys);
  };

  skipCommand(input: Scanner): void {
    const { at } = input;
    try {
      takeStatement(this.editor, input);
    } catch (error) {
      if (!isExpected(error)) throw error;
      // The command may be defined by the time that it runs.
      input.at = at;
      input.match(/.*?(?:(?<!\\)\|(?=\s*(?:en|el|cat|fina)[a-z]*(?:\s|\||$))|\n|$)/sy);
    }
  }

  /** Under `secure`, a file's ordinary commands still run, each guarded as if it were typed. */
  admit(statement: Statement): void {
    if (statement.kind === "modified") this.admit(statement.inner);
    else if (statement.kind !== "ex" && statement.kind !== "finish")
      refuseIfSecure(this.editor, "Vim script");
  }

  scope(letter: "b" | "w" | "t"): Dict {
    if (letter === "b")
      return variablesOf(this.buffer).set("changedtick", this.buffer.store.version + 1);
    return variablesOf(letter === "w" ? this.window : this.editor.windows.page);
  }

  vimVariable(name: string): Value | undefined {
    return editorVariable(this, name);
  }

  read(kind: Outside, name: string): Value {
    const { editor } = this;
    if (kind === "option") return readOption(editor, name) ?? raise(113, `Unknown option: ${name}`);
    if (kind === "register") return clipIn(editor, name)?.text ?? "";
    return environmentVariable(editor, name) ?? "";
  }

  *write(kind: Outside, name: string, value: Value): Task<void> {
    if (kind === "register") storeClip(this, name, clipOf(toText(value)));
    else if (kind === "environment") this.editor.host.setVariable(name, toText(value));
    else {
      writeOption(
        this.editor,
        name,
        typeof value === "string" && /func$|expr$/.test(name)
          ? this.withScriptNumber(`=${value}`).slice(1)
          : value,
      );
      if (!this.isImmediate) yield* wait(this.vi.scripts?.events.settle());
    }
  }

  *runCommand(written: string, lines: readonly string[] | undefined, frame: Frame): Task<void> {
    const outer = this.frame;
    this.frame = frame;
    try {
      for (const input = new Scanner(this.withScriptNumber(written)); !input.done;)
        yield* this.runParsed(takeStatement(this.editor, input), lines?.slice());
    } catch (error) {
      throw error instanceof ScriptFailure ? error.error : error;
    } finally {
      this.frame = outer;
    }
  }

  modify<T>(modifier: string, body: () => Task<T>): Task<T> {
    return modified(this, modifier, body());
  }

  rangeOf(written: string): LineRange {
    const [first = 0, last = first] = resolveRange(
      this.editor,
      takeRange(new Scanner(written)),
    ).slice(-2);
    if (first > last || last > this.buffer.text.lastLine)
      raise(16, "The range lies outside the buffer");
    return [Math.max(first, 0) + 1, Math.max(last, 0) + 1];
  }

  goToLine(line: number): void {
    const { buffer } = this;
    if (line > buffer.text.lastLine + 1) raise(16, "The range lies outside the buffer");
    buffer.point = buffer.text.lineStart(line - 1);
  }

  /** A function leaves the last pattern, and what `.` repeats, as it found them. */
  enterFunction(): (() => void) | undefined {
    if (this.keptSearch) return undefined;
    const { changes, search } = this.vi;
    const { current } = changes;
    const { searched, substituted, latest, direction, offset, highlightsHidden } = search;
    this.keptSearch = { searched, substituted, latest, direction, offset, highlightsHidden };
    return () => {
      Object.assign(search, this.keptSearch);
      this.keptSearch = undefined;
      changes.current = current;
    };
  }

  print(text: string, how: "echo" | "echon" | "echomsg"): void {
    this.messages.print(this.run, text, how);
  }

  report(message: string, place: string): void {
    const whole = place ? `${place}: ${message}` : message;
    if (this.onError) this.onError(whole);
    else this.editor.warn(whole);
  }

  messageOf(error: unknown): string | undefined {
    if (error instanceof ScriptFailure) return error.error.report;
    return isExpected(error) && !(error instanceof Quit) ? numbered(error.message) : undefined;
  }

  pause(): Promise<void> | undefined {
    const { keys, longWork, host } = this.editor;
    longWork.requireMemory();
    if (this.isImmediate && host.clock.now() > this.deadline)
      throw new Quit(`An expression took more than ${LONGEST_IMMEDIATE_MS / 1000} seconds`);
    return this.isImmediate ? undefined : keys.allowInterruptNow();
  }

  guard<T>(work: () => T): T {
    return this.editor.longWork.guard(work);
  }

  /** Keys and options outlive the script that sets them, so they get its number. */
  private withScriptNumber(text: string): string {
    const prefix = `<SNR>${this.frame.script.id}_`;
    if (this.frame.script.id === 0) return text;
    const named = text
      .replace(/<sid>/gi, prefix)
      .replace(/<sfile>((?::[phtre])*)/g, (whole, modifiers: string) =>
        /^\s*(?:so|e\b|ru|com)/.test(text)
          ? quoteForEx(modifyName(this.editor, this.frame.script.path ?? "", modifiers))
          : whole,
      );
    return /^(?:\s*se|=)/.test(text)
      ? named.replace(/(?<=^|func|expr|\b(?:inde|fde|fdt|fex|cfu|ofu))=s:/g, `=${prefix}`)
      : named;
  }

  private *runParsed(statement: ExStatement, lines: string[] | undefined): Task<void> {
    const { editor, messages, run: outer } = this;
    const name = statement.command ? fullName(statement.command) : "";
    if (this.isImmediate && !IMMEDIATE.test(name)) raise(523, `:${name} is not allowed here`);
    const { message } = editor.echo;
    const { interrupts } = editor.keys;
    const run = {
      ...outer,
      output: [],
      keepsSetting: true,
      nextLine: lines && (() => Promise.resolve(lines.shift())),
    };
    try {
      yield* wait(runStatement(editor, statement, run));
    } finally {
      for (const line of run.output) messages.print(outer, line, "echo");
    }
    if (editor.echo.message !== message)
      for (const line of editor.echo.message?.lines ?? []) messages.capture(`\n${line}`);
    // `:normal` takes an interruption for its own failure.
    if (editor.keys.interrupts !== interrupts) throw new Quit("Interrupted");
  }

  private *failing<T>(task: Task<T>): Task<T> {
    try {
      return yield* task;
    } catch (error) {
      const isOwn =
        error instanceof ScriptError ||
        (error instanceof RangeError && /call stack/.test(error.message));
      throw isOwn ? new ScriptFailure(this.vm.asScriptError(error)) : error;
    }
  }
}
