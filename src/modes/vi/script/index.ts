/** Vim script in the editor: its parts, and what the rest of vi calls. */
import type { EditBuffer } from "../../../editor/buffer.js";
import type { Clip } from "../../../editor/clips.js";
import type { CompletionSource } from "../../../editor/completion/sources.js";
import type { EditList } from "../../../editor/editing/edit-list.js";
import type { Editor } from "../../../editor/editor.js";
import { isExpected } from "../../../editor/errors.js";
import { type Key, keysFromText, keysToText } from "../../../editor/input/keys.js";
import type { Window } from "../../../editor/windows/window.js";
import type { Match } from "../../../text/pattern/search.js";
import { raise } from "../../../vimscript/errors.js";
import type { Builtin } from "../../../vimscript/frame.js";
import { PURE_FUNCTIONS } from "../../../vimscript/functions/index.js";
import { evaluateReplacement } from "../../../vimscript/functions/matching.js";
import { linesOf, StatementParser } from "../../../vimscript/statement-parser.js";
import type { Task } from "../../../vimscript/tasks.js";
import {
  echoed,
  isList,
  isTrue,
  type List,
  toText,
  type Value,
} from "../../../vimscript/values.js";
import type { ExContext, ExRun } from "../ex/command.js";
import { askForExLine } from "../ex/prompt.js";
import type { Range } from "../grammar/declarations.js";
import { Autocommands } from "./autocommands.js";
import { COMMANDS } from "./commands.js";
import { Events } from "./events.js";
import { editorFunctions } from "./functions/index.js";
import { completionBy } from "./functions/input.js";
import { overriding, restoring } from "./modifiers.js";
import { PlugIns } from "./plug-ins.js";
import { clipOf } from "./registers.js";
import { Runtime } from "./runtime.js";
import { Session } from "./session.js";
import { Timers } from "./timers.js";
import { Vimrc } from "./vimrc.js";

export class Scripts {
  readonly session: Session;
  readonly runtime: Runtime;
  readonly autocommands: Autocommands;
  readonly events: Events;
  readonly vimrc = new Vimrc(this);
  readonly plugIns = new PlugIns(this);
  /** An option's expression that has failed is not tried again until it is set anew. */
  private readonly failed = new Set<string>();

  constructor(editor: Editor) {
    const timers = new Timers(editor.host.clock);
    const builtins: Record<string, Builtin> = {};
    this.session = new Session(editor, builtins, (name) => this.runtime.autoload(name));
    this.runtime = new Runtime(this.session);
    this.autocommands = new Autocommands(this.session);
    this.events = new Events(this.session, this.autocommands, this.runtime, timers);
    Object.assign(
      builtins,
      PURE_FUNCTIONS,
      editorFunctions(this),
      timers.functions,
      this.plugIns.functions,
    );
    editor.hooks.optionSet.add((option) => this.failed.delete(String(editor.get(option))));
  }

  /** A block that the line leaves open goes on in the lines that follow, which are asked for if need be. */
  async runLine(line: string, run: ExRun): Promise<void> {
    const { session } = this;
    const { editor, frame } = session;
    const lines = [line];
    const isOpen = (): boolean => {
      const parser = new StatementParser(linesOf(lines), session);
      return (parser.all(), parser.isUnfinished);
    };
    while (/\b(?:if|wh|for|try|fu)|=<</.test(line) && !run.inGlobal && isOpen()) {
      const next = run.nextLine
        ? await run.nextLine()
        : await askForExLine(editor, "", { label: ":  " });
      if (next === undefined) break;
      lines.push(next);
    }
    await session.perform(
      overriding(session, { run }, session.vm.run(linesOf(lines), { ...frame, goesOn: false })),
    );
  }

  runOwnCommand(name: string, context: ExContext): void | Promise<void> {
    const handle = (): Task<void> | void => COMMANDS[name]?.(this, context);
    function* run(): Task<void> {
      const task = handle();
      if (task) yield* task;
    }
    return this.session.perform(overriding(this.session, { run: context.run }, run()));
  }

  /** For `<Cmd>` while text is typed. */
  async runAside(line: string): Promise<void> {
    await this.call(this.session.vm.execute(line, this.session.frame));
  }

  globalText(name: string): string | undefined {
    const value = this.session.vm.globals.get(name);
    return value === undefined ? undefined : toText(value);
  }

  async clipOf(source: string): Promise<Clip> {
    const value = await this.call(this.session.vm.evaluate(source, this.session.frame));
    return clipOf(value, isList(value) || echoed(value).endsWith("\n") ? "V" : "v");
  }

  /** For a map with `<expr>`, which leaves the cursor where it is. */
  keysBy(expression: readonly Key[]): () => Promise<Key[]> {
    const { session } = this;
    const frame = session.vm.frameOf(session.frame.script);
    const source = keysToText(expression).replaceAll("\x80<SNR>\x80", "<SNR>");
    return async () =>
      keysFromText(
        toText(
          await this.call(restoring(session.buffer, ["point"], session.vm.evaluate(source, frame))),
        ),
      );
  }

  async callOperator(name: string, shape: string): Promise<void> {
    await this.call(this.callNamed(name, [shape]));
  }

  /** Says whether `formatexpr` has done the work. */
  async format(source: string, { firstLine, lastLine }: Range): Promise<boolean> {
    const { vm, frame } = this.session;
    return !isTrue(
      await this.call(
        vm.withVariables(
          { lnum: firstLine + 1, count: lastLine - firstLine + 1, char: "" },
          vm.evaluate(source, frame),
        ),
      ),
    );
  }

  completionBy(name: string): Promise<CompletionSource> {
    return completionBy(this.session, async (values) =>
      this.call(restoring(this.session.buffer, ["point"], this.callNamed(name, values))),
    );
  }

  evaluateOption(
    source: string,
    variables: Readonly<Record<string, Value>>,
    buffer: EditBuffer,
    window?: Window,
  ): string | undefined {
    const { session, failed } = this;
    const { vm } = session;
    if (failed.has(source)) return undefined;
    try {
      return echoed(
        session.atOnce(
          session.within(
            window ?? buffer,
            restoring(
              buffer,
              ["point"],
              vm.withVariables(variables, vm.evaluate(source, vm.frameOf(session.frame.script))),
            ),
          ),
        ),
      );
    } catch (error) {
      if (!isExpected(error)) throw error;
      failed.add(source);
      return void session.editor.warn(`${source}: ${error.message}`);
    }
  }

  /** For `:s` with `\=`. */
  evaluateReplacements(
    source: string,
    matches: readonly Match[],
    edits: Pick<EditList, "add">,
  ): void | Promise<void> {
    const { buffer, frame } = this.session;
    const { version } = buffer.store;
    function* evaluate(): Task<void> {
      for (const match of matches) {
        buffer.point = match.from;
        const content = yield* evaluateReplacement(source, match, frame);
        if (buffer.store.version !== version)
          raise(565, "The expression of :s may not change the text");
        edits.add(match.from, match.to, content.replaceAll("\r", "\n"));
      }
    }
    return this.session.perform(restoring(buffer, ["point"], evaluate()));
  }

  private call<T>(task: Task<T>): T | Promise<T> {
    return this.session.perform(this.session.aside(task));
  }

  /** An option may hold a function's name, a lambda or a call of `function()`. */
  private *callNamed(name: string, values: List): Task<Value> {
    const { vm, frame } = this.session;
    return yield* vm.call(
      /[{(]/.test(name) ? yield* vm.evaluate(name, frame) : name,
      values,
      frame,
    );
  }
}
