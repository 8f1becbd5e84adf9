import type { Argument, Binding, Command, CommandContext } from "./command.js";
import { errorBells } from "./core-options.js";
import type { Message } from "./echo.js";
import type { Editor } from "./editor.js";
import { Exit, fail, isExpected, Quit, Withdrawal } from "./errors.js";
import { type Keymap, lookUpIn } from "./input/keymap.js";
import { control, describeKeys, type Key } from "./input/keys.js";
import { whenHeld } from "./remote-files.js";
import { watchShift } from "./shift-selection.js";

export interface CommandCall {
  readonly command: Command;
  readonly key: Key;
  readonly argument: Argument | undefined;
}

/** What commands know of those before them. Each prompt has its own. */
export class CommandHistory {
  /** The name of the command before this one, or the role that it claimed, such as "kill". */
  previous = "";
  /** The name or role of the running command. */
  current = "";
  previousInvocation: CommandCall | undefined;
  currentInvocation: CommandCall | undefined;
  /** For the next command. */
  argument: Argument | undefined;
  /** Looked at first for the next key only. */
  transientKeymap: Keymap<Binding> | undefined;
  /** Set by a command that changes the text, but wants the region to stay active. */
  keepsRegion = false;

  begin(name: string, invocation?: CommandCall): void {
    this.previous = this.current;
    this.previousInvocation = this.currentInvocation;
    this.current = name;
    this.keepsRegion = false;
    this.currentInvocation = invocation;
  }

  /** Makes the running command invisible to the next, as one that only gives an argument is. */
  passOver(): void {
    this.current = this.previous;
    this.currentInvocation = this.previousInvocation;
  }
}

/** Reads keys, finds their commands and runs them. Prompts and macros are nested runs of it. */
export class CommandLoop {
  history = new CommandHistory();
  /** Each gives the keymaps that come before all others just now, as those of an open menu do. */
  readonly overridingKeymaps = new Set<() => readonly Keymap<Binding>[]>();

  constructor(private readonly editor: Editor) {}

  /** Takes one step after another until `done`; a failed step is reported and the loop goes on. */
  async repeat(step: () => void | Promise<void>, done: () => boolean): Promise<void> {
    while (!done()) {
      try {
        await step();
      } catch (error) {
        this.report(error);
      }
    }
  }

  /** Reads and runs one command, with `first` as its first key if that has been read already. */
  async dispatch(
    keymaps: readonly Keymap<Binding>[] | ((first: Key) => readonly Keymap<Binding>[]),
    first?: Key,
  ): Promise<void> {
    const { editor, history } = this;
    const { transientKeymap, argument } = history;
    history.argument = undefined;
    if (first !== undefined) history.transientKeymap = undefined;
    if (!argument && !editor.prompt && first === undefined) editor.keys.startCommand();
    if (transientKeymap && first === undefined) {
      const key = await editor.keys.read();
      history.transientKeymap = undefined;
      if (transientKeymap.lookUp(key)) return this.dispatch([transientKeymap], key);
      editor.keys.queue.putBack(key);
      if (history.keepsRegion) editor.buffer.region.active = false;
    }
    const start = first ?? (await editor.keys.readText(editor.buffer));
    let stack = typeof keymaps === "function" ? keymaps(start) : keymaps;
    for (const overriding of this.overridingKeymaps) stack = [...overriding(), ...stack];
    const single = lookUpIn(stack, start).binding;
    if (single && !editor.buffer.region.active)
      return this.execute(this.resolve(single), start, argument);
    let prefixMessage: Message | undefined;
    const showPrefix = (prefix: readonly Key[]): void => {
      editor.echo.list([`${describeKeys(prefix)}-`]);
      prefixMessage = editor.echo.message;
    };
    const { keys, binding, isShifted } = await editor.keys.readSequence(
      stack,
      start,
      showPrefix,
      true,
    );
    if (editor.echo.message === prefixMessage) editor.echo.message = undefined;
    if (binding) {
      const settle = editor.conventions.escapeIsMeta
        ? watchShift(editor.buffer, isShifted)
        : undefined;
      await this.execute(this.resolve(binding), keys.at(-1), argument);
      return settle?.();
    }
    if (keys.length > 1 && keys.at(-1) === control("h"))
      return this.call("describe-prefix-bindings", undefined, [keys.slice(0, -1)]);
    history.begin("");
    if (keys.at(-1) === control("g")) throw new Quit("Quit");
    fail(`${describeKeys(keys)} is undefined`);
  }

  resolve(binding: Binding): Command {
    if (typeof binding !== "string") return binding;
    return this.editor.commands.get(binding) ?? fail(`No command is named ${binding}`);
  }

  /** Runs `command` as the user's next command. */
  async execute(
    command: Command,
    key: Key = "",
    argument?: Argument,
    isRepeat = false,
  ): Promise<void> {
    const { editor } = this;
    this.history.begin(command.name, { command, key, argument });
    editor.hooks.beforeCommand.run(command);
    editor.hooks.commandBegun.run(command.name);
    const { buffer } = editor;
    const { version } = buffer.store;
    await whenHeld(editor, { reaches: [command.reach], count: argument?.value }, () =>
      command.invoke(this.context(key, argument, isRepeat)),
    );
    if (buffer.store.version !== version && !this.history.keepsRegion) buffer.region.active = false;
  }

  /** Runs `binding` as a part of the running command. */
  call(binding: Binding, argument?: Argument, values?: readonly unknown[]): void | Promise<void> {
    const key = this.history.currentInvocation?.key ?? "";
    return this.resolve(binding).invoke(this.context(key, argument), values);
  }

  /**
   * Types `keys` and runs what they mean before returning; says whether all went well. With a
   * `filler`, a command that the keys leave unfinished gets that key instead of the user's.
   */
  async runKeys(
    keys: readonly Key[],
    step: () => Promise<void>,
    filler?: Key,
    isMapped = true,
  ): Promise<boolean> {
    const reader = this.editor.keys;
    const replay = reader.queue.replay(keys, 1, filler);
    if (!isMapped) replay.unmappable = Infinity;
    try {
      await this.repeat(step, () => !reader.queue.isPlaying(replay) && !reader.hasUnread);
    } finally {
      reader.queue.end(replay);
    }
    return !replay.abandoned;
  }

  /** Ends a failed command. Whatever went wrong, the editor and its text live on. */
  report(error: unknown): void {
    if (error instanceof Exit) throw error;
    const { editor } = this;
    const cause = error instanceof Error ? error.message : String(error);
    const message = isExpected(error) ? cause : `Internal error: ${cause}`;
    if (!(error instanceof Withdrawal)) editor.keys.queue.abandonReplays();
    if (error instanceof Quit) editor.buffer.region.active = false;
    editor.echo.complain(message);
    const rings = message === "" || editor.conventions.ringsOnFailure || editor.get(errorBells);
    if (rings && !(error instanceof Quit && message === "")) editor.ring();
    editor.hooks.failed.run();
    editor.host.onFailure?.(message, error);
  }

  private context(key: Key, argument: Argument | undefined, isRepeat = false): CommandContext {
    const { editor } = this;
    const { window } = editor;
    return {
      editor,
      window,
      buffer: window.buffer,
      key,
      argument,
      count: argument?.value ?? 1,
      isRepeat,
    };
  }
}
