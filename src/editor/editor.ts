import type { Frame, Size } from "../display/frame.js";
import type { Stamp } from "../files/file-system.js";
import type { TextFormat } from "../files/text-format.js";
import type { WordVariants } from "../text/pattern/rewrite.js";
import { withoutStopping } from "../text/watch.js";
import { BufferList, SCRATCH_NAME } from "./buffer-list.js";
import type { EditBuffer } from "./buffer.js";
import { Clipboard } from "./clipboard.js";
import { KillRing, Registers } from "./clips.js";
import { CommandLoop } from "./command-loop.js";
import type { Binding, Command } from "./command.js";
import * as coreOptions from "./core-options.js";
import { EchoArea } from "./echo.js";
import { Exit, fail, isExpected, Quit } from "./errors.js";
import * as fileOptions from "./files/options.js";
import { followFolder } from "./files/working-folder.js";
import type { Described, HelpTable } from "./help-tables.js";
import type { Host } from "./host.js";
import type { TextField } from "./input/input-method.js";
import { KeyReader } from "./input/key-reader.js";
import { Keymap } from "./input/keymap.js";
import type { Key } from "./input/keys.js";
import { type Conventions, type KeySet, PLAIN_CONVENTIONS } from "./key-set.js";
import { keepBacktrace } from "./listings/backtrace.js";
import { LongWork } from "./long-work.js";
import * as modeOptions from "./mode-options.js";
import { localKeymapOf, type MajorMode, type MinorMode } from "./modes.js";
import { type Option, type OptionValue, Settings } from "./option.js";
import type { Process } from "./processes/process.js";
import type { Prompt } from "./prompt/prompt.js";
import { Hook, Registry } from "./registry.js";
import type { RemoteFiles } from "./remote-files.js";
import { Decorators } from "./render/decorations.js";
import { Faces } from "./render/faces.js";
import * as renderOptions from "./render/options.js";
import { messageScreen, renderScreen } from "./render/screen.js";
import { type TabPage, WindowTree } from "./windows/window-tree.js";
import type { Window } from "./windows/window.js";

const META_WAIT_MS = 100;
const BATCH_SIZE: Size = { rows: 24, columns: 80 };

export interface TypedText {
  readonly buffer: EditBuffer;
  readonly text: string;
  /** The abbrev that it has expanded. */
  abbrev?: string;
  isWithheld?: boolean;
  /** What is being done with withheld text; the command waits for it. */
  diversion?: Promise<void>;
}

/** The state that every command works on. */
export class Editor {
  readonly commands = new Registry<Command>();
  readonly options = new Registry<Option>();
  readonly keySets = new Registry<KeySet>();
  readonly majorModes = new Registry<MajorMode>();
  readonly minorModes: MinorMode[] = [];
  readonly helpTables: HelpTable[] = [];
  readonly settings = new Settings();
  readonly hooks = {
    bufferCreated: new Hook<[EditBuffer]>(),
    bufferKilled: new Hook<[EditBuffer]>(),
    /** The buffer's text is now that of its file: it was read or written. */
    inStepWithFile: new Hook<[EditBuffer, how: "opened" | "reverted" | "saved"]>(),
    /** A large file is about to be read; `head` is its start. */
    readingSlowly: new Hook<[name: string, head: Buffer, forced?: Partial<TextFormat>]>(),
    fileRenamed: new Hook<[EditBuffer]>(),
    /** The working folder has been renamed; `moved` gives the new form of any path. */
    pathsMoved: new Hook<[moved: (path: string) => string]>(),
    /** The user is back from another program or window, which may have changed files. */
    returned: new Hook(),
    focusLost: new Hook(),
    /** The last chance to change the text that is saved. The save waits for its handlers. */
    beforeSaving: new Hook<[EditBuffer]>(),
    saving: new Hook<[EditBuffer]>(),
    /** The buffer's file is about to be written in place; `backup` holds its old contents. */
    overwriting: new Hook<[EditBuffer, backup: string]>(),
    /** The buffer's text is on disk with this stamp, though perhaps not under its file's name yet. */
    written: new Hook<[EditBuffer, Stamp]>(),
    windowSelected: new Hook<[Window]>(),
    /** A window has been made as a copy of another. */
    windowCopied: new Hook<[old: Window, copy: Window]>(),
    windowClosed: new Hook<[Window]>(),
    pageClosed: new Hook<[TabPage]>(),
    /** A window has turned to another buffer, perhaps one that it has never shown. */
    bufferShown: new Hook<[Window, isFirstTime: boolean]>(),
    modeEntered: new Hook<[EditBuffer]>(),
    /** The outermost question has been answered. */
    answered: new Hook<[answer: string, by: "prompt" | "key"]>(),
    /** An answer has joined the history of this name. */
    remembered: new Hook<[name: string, answer: string]>(),
    /** The keys so far lead on to these keymaps, and no further key is waiting. */
    pausedOnPrefix: new Hook<[readonly Key[], readonly Keymap<Described>[]]>(),
    optionSet: new Hook<[Option]>(),
    /** What comes next may take long or never end, such as a program, a slow file or an extension's code. */
    blocking: new Hook(),
    beforeRedisplay: new Hook(),
    /** The screen is up to date, and no key is waiting. */
    idle: new Hook(),
    beforeCommand: new Hook<[Command]>(),
    /** Any command has begun, be it one of vi's grammar. */
    commandBegun: new Hook<[name: string]>(),
    /** Text is about to be typed into a buffer. */
    typing: new Hook<[TypedText]>(),
    failed: new Hook(),
    /** The user is leaving. A handler that fails stops that, once. */
    exiting: new Hook(),
    /** The last commands may run before the editor ends, which waits for them. */
    leaving: new Hook(),
    /** The editor is ending in good order. */
    ended: new Hook(),
    /** The editor is ending unasked, so whatever is worth keeping must be written now. */
    dying: new Hook(),
  };
  readonly killRing = new KillRing(() => this.get(coreOptions.killRingLength));
  readonly registers = new Registers();
  readonly clipboard = new Clipboard(this);
  /** The last keyboard macro, and the one being recorded. */
  readonly keyboardMacro: { last?: readonly Key[]; recording?: Key[] } = {};
  readonly echo = new EchoArea();
  readonly longWork = new LongWork(this);
  readonly loop = new CommandLoop(this);
  readonly buffers = new BufferList(this);
  readonly windows: WindowTree;
  readonly keys: KeyReader;
  /** The open prompts, outermost first. */
  readonly prompts: Prompt[] = [];
  /** The recursive edits, outermost first. */
  readonly editingLevels: { outcome?: "exited" | "aborted" }[] = [];
  /** The next prompts take these without asking. */
  readyAnswers: string[] = [];
  readonly faces = new Faces();
  readonly decorators = new Decorators();
  /** Gives the buffer that stands for a folder. */
  folderOpener: ((path: string) => EditBuffer) | undefined;

  /** Takes typed text in place of the buffer, as an incremental search does. */
  standInField: TextField | undefined;
  /** Set while searches are to match the other spellings of a word too. */
  wordVariants: WordVariants | undefined;
  /** Stands in for the selected window while code works in a buffer that is not shown. */
  unseenWindow: Window | undefined;
  /** Loads the code for files on other machines. */
  remoteFiles: () => RemoteFiles = () => fail("Files on other machines cannot be opened here");
  /** Each says whether a handler of `beforeSaving` may change this buffer, and so needs all of it. */
  readonly changesTextOnSaving: ((buffer: EditBuffer) => boolean)[] = [];
  readonly processes = new Set<Process>();
  /** Each may read and act on the next key in place of the key set, as a terminal does. */
  readonly keyTakers = new Set<() => Promise<void> | undefined>();
  /** What redisplay last gave the screen. */
  lastFrame: Frame | undefined;
  /** The folder that relative file names count from. */
  folder: string;
  hasEnded = false;
  private isDrawing = false;
  private activeKeySet: KeySet | undefined;
  private readonly chores: (() => void | Promise<void>)[] = [];
  private readonly keymaps = new Map<string, Keymap<Binding>>();

  constructor(readonly host: Host) {
    this.folder = host.folder;
    this.hooks.returned.add(() => followFolder(this));
    this.options.add(
      ...Object.values(coreOptions),
      ...Object.values(modeOptions),
      ...Object.values(renderOptions),
      ...Object.values(fileOptions),
    );
    this.windows = new WindowTree(this, this.buffers.create(SCRATCH_NAME));
    this.keys = new KeyReader(host.clock, {
      beforeKey: () => this.buffer.leaveGrapheme(),
      idle: () => {
        this.textWindow.buffer.leaveGrapheme();
        this.prompt?.window.buffer.leaveGrapheme();
        this.clipboard.shareKill();
        this.redisplay();
        this.hooks.idle.run();
      },
      busy: (share) => {
        this.hooks.blocking.run();
        this.longWork.showProgress(share);
        if (this.keys.isWorking) this.longWork.requireMemory();
      },
      interruptKey: () => this.conventions.interruptKey,
      typed: () => {
        this.echo.message = undefined;
        this.longWork.noteTypedKey();
        followFolder(this);
      },
      isBound: (key) =>
        [...this.keymaps.values(), localKeymapOf(this.buffer)].some((keymap) => keymap.holds(key)),
      pausedOnPrefix: (keys, keymaps) => this.hooks.pausedOnPrefix.run(keys, keymaps),
    });
  }

  get keySet(): KeySet {
    return this.activeKeySet ?? fail("No key set is in use");
  }

  get conventions(): Conventions {
    return this.activeKeySet?.conventions ?? PLAIN_CONVENTIONS;
  }

  get prompt(): Prompt | undefined {
    const { prompts } = this;
    return prompts.length > 0 ? prompts[prompts.length - 1] : undefined;
  }

  /** Where typing goes: the prompt if there is one, else the selected window. */
  get window(): Window {
    return this.prompt?.window ?? this.textWindow;
  }

  /** The selected window, ignoring an open prompt. */
  get textWindow(): Window {
    return this.unseenWindow ?? this.windows.selected;
  }

  get buffer(): EditBuffer {
    return this.window.buffer;
  }

  /** Where typed text goes. */
  get field(): TextField {
    return this.standInField ?? this.buffer;
  }

  get size(): Size {
    return this.host.screen?.size ?? this.host.initialSize ?? BATCH_SIZE;
  }

  /** How long to wait after Esc for the rest of a key. Where Esc does nothing alone, waiting longer costs nothing. */
  get escapeWaitMs(): number {
    const wait = this.get(coreOptions.escapeWait);
    return Math.max(
      wait < 0 ? coreOptions.escapeWait.initial : wait,
      this.conventions.escapeIsMeta ? META_WAIT_MS : 0,
    );
  }

  /** An option's value in the selected window. */
  get<T extends OptionValue>(option: Option<T>): T {
    return this.textWindow.get(option);
  }

  /** The keymap of this name, through which modes share and extend each other's keys. */
  keymap(name: string): Keymap<Binding> {
    let keymap = this.keymaps.get(name);
    if (!keymap) this.keymaps.set(name, (keymap = new Keymap()));
    return keymap;
  }

  useKeySet(name: string): void {
    const keySet =
      this.keySets.get(name) ??
      fail(`keys=${name}: must be one of ${this.keySets.names.join(", ")}`);
    if (keySet === this.activeKeySet) return;
    this.activeKeySet?.leave?.();
    this.activeKeySet = keySet;
    this.settings.set(coreOptions.keySetName, name);
    this.buffers.closeUndoSteps();
    for (const buffer of this.buffers.all) buffer.adopt(keySet.conventions);
    keySet.enter?.();
  }

  /** Has `chore` run before the next command that no other is waiting for. */
  later(chore: () => void | Promise<void>): void {
    this.chores.push(chore);
  }

  /** Runs the next chore, or else reads and runs a command. */
  step(): void | Promise<void> {
    if (this.chores.length > 0) return this.chores.shift()?.();
    for (const take of this.keyTakers) {
      const taking = take();
      if (taking) return taking;
    }
    return this.keySet.step();
  }

  /** Runs commands until one of them leaves; gives the exit status. */
  async run(): Promise<number> {
    try {
      await this.loop.repeat(
        () => this.step(),
        () => false,
      );
      return 0;
    } catch (error) {
      if (!(error instanceof Exit)) throw error;
      await this.hooks.leaving.runInTurn(async (work) => void (await Promise.allSettled([work])));
      this.hasEnded = true;
      this.hooks.ended.run();
      return error.status;
    }
  }

  /** Leaves at the user's wish. Whatever is not saved by now is given up. */
  exit(status = 0): never {
    this.hooks.exiting.run();
    throw new Exit(status);
  }

  /** Runs a hook, and waits for its handlers unless the user interrupts. */
  awaitHook<Arguments extends unknown[]>(
    hook: Hook<Arguments>,
    ...values: Arguments
  ): Promise<void> {
    return hook.runInTurn(
      async (work) => {
        if (!(await this.keys.outlasts(work))) throw new Quit("Interrupted");
        await work;
      },
      ...values,
    );
  }

  /** Tells of trouble that does not end the running command. */
  warn(message: string): void {
    this.echo.add(message);
    this.host.onWarning?.(message);
  }

  /** Stops the job, until the shell continues it. */
  suspend(): void {
    this.hooks.blocking.run();
    this.host.screen?.suspend();
  }

  ring(): void {
    this.host.screen?.bell(this.get(coreOptions.visualBell));
  }

  /** For when something other than a key has changed what the screen should show. */
  refresh(): void {
    if (this.keys.waiting && !this.isDrawing) this.redisplay();
  }

  /** Runs what no key has asked for, such as taking in a program's output. Whatever goes wrong is a warning. */
  inBackground(action: () => unknown): void {
    try {
      withoutStopping(action);
    } catch (error) {
      this.warn(
        isExpected(error) ? error.message : `Internal error: ${keepBacktrace(this, error)}`,
      );
    }
    this.refresh();
  }

  /** Tells of `text` before it is typed into the buffer, which a listener may forbid. */
  announceTyping(text: string): TypedText {
    const typing: TypedText = { buffer: this.buffer, text };
    if (!this.prompt) this.hooks.typing.run(typing);
    return typing;
  }

  redisplay(): void {
    this.isDrawing = true;
    try {
      this.hooks.beforeRedisplay.run();
      const { screen } = this.host;
      screen?.show((this.lastFrame = renderScreen(this, screen.spareFrame?.())));
    } catch (error) {
      // Keys must go on working, so that the text can still be saved.
      this.host.onFailure?.(`Internal error: ${String(error)}`, error);
      this.host.screen?.show(
        messageScreen(this.size, `Internal error in redisplay: ${String(error)}`),
      );
    } finally {
      this.isDrawing = false;
    }
  }
}
