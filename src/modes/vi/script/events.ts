/**
 * Running autocommands. The editor's hooks cannot wait for a script, so most events are noted, or
 * found by comparing states, and fire once the command that caused them has ended.
 */
import type { EditBuffer } from "../../../editor/buffer.js";
import type { Clip } from "../../../editor/clips.js";
import type { CompletionItem } from "../../../editor/completion/sources.js";
import { relativePath } from "../../../editor/files/visiting.js";
import { chosenLanguage } from "../../../editor/languages/buffer-language.js";
import { listItems } from "../../../editor/option.js";
import type { Prompt } from "../../../editor/prompt/prompt.js";
import { andThen } from "../../../editor/registry.js";
import { raise } from "../../../vimscript/errors.js";
import { type Task, wait } from "../../../vimscript/tasks.js";
import { dictOf, toText, type Value } from "../../../vimscript/values.js";
import { type ExStatement, fullName } from "../ex/command.js";
import * as options from "../options/index.js";
import type { Autocommand } from "./autocommands.js";
import { type Autocommands, eventNamed } from "./autocommands.js";
import { IdleEvents } from "./idle-events.js";
import { overriding } from "./modifiers.js";
import { filetypeOf } from "./options.js";
import { linesIn, typeOfClip } from "./registers.js";
import type { Runtime } from "./runtime.js";
import type { Session } from "./session.js";
import type { Timers } from "./timers.js";
import { ViewEvents } from "./view-events.js";

const DEEPEST_NESTING = 10;

export interface Occasion {
  readonly buffer?: EditBuffer;
  /** What patterns are matched against, if not the buffer's file. */
  readonly match?: string;
  readonly variables?: Readonly<Record<string, Value>>;
  /** The number that the buffer had, if it has been closed. */
  readonly number?: number;
  readonly keepsCursor?: boolean;
  /** Set by `:doautocmd`, which works within an autocommand too. */
  readonly isAskedFor?: boolean;
  readonly group?: string;
}

/** The events before and after some commands. */
const AROUND: readonly (readonly [names: RegExp, before: string, after: string])[] = [
  [/^(?:quit|wq|xit|exit|qall|quitall|wqall|xall)$/, "QuitPre", ""],
  [
    /^l?(?:make|(?:vim)?grep(?:add)?)$|^[cl](?:get|add)?(?:file|buffer)$/,
    "QuickFixCmdPre",
    "QuickFixCmdPost",
  ],
  [/^read$/, "FileReadPre", "FileReadPost"],
  [/^colorscheme$/, "ColorSchemePre", "ColorScheme"],
  [/^[lt]?cd$/, "", "DirChanged"],
  [/^!$/, "", "ShellCmdPost"],
];

function* called(
  handler: NonNullable<Autocommand["handler"]>,
  buffer: EditBuffer,
  match: string,
): Task<void> {
  yield* wait(handler(buffer, match));
}

export class Events {
  hasEntered = false;
  private readonly queue: (() => Task<void>)[] = [];
  private readonly views: ViewEvents;
  private readonly idle: IdleEvents;
  private isBlocked = false;
  private depth = 0;
  private prompt: Prompt | undefined;

  constructor(
    private readonly session: Session,
    private readonly table: Autocommands,
    private readonly runtime: Runtime,
    private readonly timers: Timers,
  ) {
    const { editor } = session;
    const { hooks } = editor;
    this.hasEntered = editor.keys.arrivals > 0;
    this.views = new ViewEvents(session, this, !this.hasEntered);
    this.idle = new IdleEvents(session, this, table, timers);
    hooks.inStepWithFile.add((buffer, how) => {
      if (how === "saved") return this.note("BufWritePost", { buffer });
      if (!this.isMuted) this.views.unseen.add(buffer);
      this.views.hasChanged = true;
    });
    hooks.bufferCreated.add((buffer) =>
      ["BufNew", "BufAdd"].forEach((event) => this.note(event, { buffer })),
    );
    hooks.bufferKilled.add((buffer) => {
      this.views.unseen.delete(buffer);
      for (const event of ["BufUnload", "BufDelete", "BufWipeout"])
        this.note(event, { buffer, number: editor.buffers.numberOf(buffer) });
    });
    hooks.optionSet.add((option) => {
      const { buffer } = session;
      // A filetype that an autocommand sets has its own autocommands run.
      if (
        option === chosenLanguage &&
        !session.ignoresEvents &&
        !/^o(?:n|ff)$/i.test(buffer.get(chosenLanguage))
      )
        this.queue.push(() => this.enterFiletype(buffer));
    });
    for (const [hook, event] of [
      [hooks.returned, "FocusGained"],
      [hooks.focusLost, "FocusLost"],
    ] as const)
      hook.add(() => {
        this.note(event);
        this.idle.wake?.();
      });
    hooks.remembered.add((name, answer) => this.noteCommandLine(name, answer));
    hooks.beforeSaving.add((buffer) => this.fire("BufWritePre", { buffer }));
    editor.changesTextOnSaving.push(() => table.of("BufWritePre").length > 0);
    hooks.leaving.add(() => this.perform(this.leave()));
  }

  private get isMuted(): boolean {
    return this.isBlocked || this.session.ignoresEvents;
  }

  fire(event: string, occasion?: Occasion): void | Promise<void> {
    return this.table.of(event).length > 0 ? this.perform(this.run(event, occasion)) : undefined;
  }

  /** Start-up has ended. */
  async enter(hasReadInput: boolean): Promise<void> {
    if (hasReadInput) for (const event of ["StdinReadPre", "StdinReadPost"]) await this.fire(event);
    await this.settle();
    this.hasEntered = true;
    await this.fire("VimEnter");
  }

  /** Fires the events of all that has happened since the last call. */
  settle(): void | Promise<void> {
    const isStarting = !this.hasEntered && this.session.editor.keys.arrivals === 0;
    if (this.queue.length === 0 && (!this.views.hasChanged || isStarting)) return undefined;
    return this.perform(this.catchUp(!isStarting));
  }

  around(statement: ExStatement, work: () => void | Promise<void>): void | Promise<void> {
    if (this.session.isImmediate) return work();
    const name = statement.command && !this.table.isEmpty ? fullName(statement.command) : "";
    const [, before = "", after = ""] = AROUND.find(([names]) => names.test(name)) ?? [];
    if (before === "" && after === "") return andThen(work(), () => this.settle());
    const match = /^Quick/.test(before)
      ? name
      : after === "DirChanged"
        ? "global"
        : /^(?:File|Color)/.test(before)
          ? statement.argument
          : undefined;
    return (async () => {
      await this.fire(before, { match });
      await work();
      await this.settle();
      await this.fire(after, { match });
    })();
  }

  /** Before the first key of a command, and before each key of an insertion. */
  atRest(): void | Promise<void> {
    const { queue } = this.session.editor.keys;
    if (queue.replaying || (this.table.isEmpty && this.timers.isEmpty)) return this.settle();
    return this.idle.rest();
  }

  /** Gives the text to insert in place of what has been typed. */
  beforeInserting(char: string): Promise<string> | undefined {
    if (this.table.of("InsertCharPre").length === 0) return undefined;
    const { vim } = this.session.vm;
    vim.set("char", char);
    return Promise.resolve(this.fire("InsertCharPre")).then(() => toText(vim.get("char")));
  }

  afterCompleting({
    text: word = "",
    note: menu = "",
  }: Partial<CompletionItem> = {}): void | Promise<void> {
    this.session.vm.vim.set(
      "completed_item",
      dictOf(word ? { word, menu, abbr: "", kind: "", info: "", user_data: "" } : {}),
    );
    return this.fire("CompleteDone");
  }

  noticePrompt(): Promise<void> | undefined {
    const { prompt } = this.session.editor;
    if (prompt === this.prompt) return undefined;
    this.prompt = prompt;
    const match = prompt?.request.label ?? "";
    return /^[:/?]$/.test(match) ? (this.fire("CmdlineEnter", { match }) ?? undefined) : undefined;
  }

  noteYank(register: string | undefined, clip: Clip): void {
    if (this.table.of("TextYankPost").length === 0) return;
    const event = dictOf({
      operator: this.session.vi.given.operator,
      regname: register ?? "",
      regcontents: linesIn(clip),
      regtype: typeOfClip(clip),
    });
    this.note("TextYankPost", { variables: { event } });
  }

  *run(event: string, occasion: Occasion = {}): Task<void> {
    const { session, table } = this;
    const { editor, vm } = session;
    const {
      buffer = session.buffer,
      match = buffer.file?.path ?? "",
      variables = {},
      group,
    } = occasion;
    if (
      table.of(event).length === 0 ||
      session.ignoresEvents ||
      (this.isBlocked && !occasion.isAskedFor)
    )
      return;
    if (
      listItems(editor.get(options.ignoredEvents)).some(
        (name) => name === "all" || eventNamed(name) === event,
      )
    )
      return;
    const afile = /^(?:FileType|Syntax)$/.test(event) ? (buffer.file?.path ?? "") : match;
    const names = {
      amatch: match,
      afile: afile.startsWith("/") && afile !== "/" ? relativePath(editor, afile) : afile,
      abuf: String(occasion.number ?? editor.buffers.numberOf(buffer)),
    };
    const {
      point,
      store: { version },
    } = buffer;
    for (const it of table.of(event)) {
      if (
        (group ?? it.group) !== it.group ||
        !table.of(event).includes(it) ||
        !table.matches(it, match, buffer)
      )
        continue;
      if (it.isOnce) table.remove((other) => other === it, [event]);
      const frame = { ...vm.frameOf(it.script), line: it.line };
      const task = overriding(
        session,
        { names, frame },
        vm.withVariables(
          variables,
          it.handler ? called(it.handler, buffer, match) : vm.execute(it.command, frame),
        ),
      );
      yield* this.guarded(
        !it.isNested,
        editor.buffers.all.includes(buffer) ? session.within(buffer, task) : task,
      );
    }
    if (occasion.keepsCursor && buffer.store.version === version) buffer.point = point;
  }

  perform(task: Task<void>): void | Promise<void> {
    return this.session.perform(this.session.aside(task));
  }

  private note(event: string, occasion?: Occasion): void {
    if (!this.isMuted && this.table.of(event).length > 0)
      this.queue.push(() => this.run(event, occasion));
  }

  private noteCommandLine(history: string, answer: string): void {
    const { session, prompt } = this;
    if (
      !prompt ||
      history !== prompt.request.history ||
      this.isMuted ||
      !/^[:/?]$/.test(prompt.request.label)
    )
      return;
    const { request, window } = prompt;
    if (this.table.of("CmdlineLeave").length > 0)
      this.queue.push(() =>
        overriding(
          session,
          { prompt: { answer, request, window } },
          this.run("CmdlineLeave", { match: request.label }),
        ),
      );
  }

  /** An error is reported and ends only its own autocommand, unless a `:try` is waiting for it. */
  *guarded(blocks: boolean, task: Task<unknown>): Task<void> {
    const { session, isBlocked } = this;
    const leave = session.enterFunction();
    this.isBlocked = blocks;
    try {
      if (++this.depth > DEEPEST_NESTING) raise(218, "Autocommands nest too deep");
      yield* task;
    } catch (thrown) {
      session.vm.handle(thrown, session.vm.frameOf(session.frame.script, true), {
        kind: "fault",
        message: "",
        line: 0,
      });
    } finally {
      this.depth--;
      this.isBlocked = isBlocked;
      leave?.();
    }
  }

  *enterFiletype(buffer: EditBuffer): Task<void> {
    const match = filetypeOf(buffer);
    yield* this.guarded(true, this.session.within(buffer, this.runtime.enterFiletype(match)));
    for (const event of ["FileType", "Syntax"])
      yield* this.run(event, { buffer, match, isAskedFor: true });
  }

  private *catchUp(looksAtView: boolean): Task<void> {
    for (const event of this.queue.splice(0)) yield* event();
    if (this.views.hasChanged && looksAtView) yield* this.views.catchUp(!this.isMuted);
  }

  private *leave(): Task<void> {
    yield* this.catchUp(false);
    for (const event of ["ExitPre", "BufWinLeave", "VimLeavePre", "VimLeave"])
      yield* this.run(event);
  }
}
