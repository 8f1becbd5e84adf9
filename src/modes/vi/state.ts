import type { Clip } from "../../editor/clips.js";
import type { Binding } from "../../editor/command.js";
import type { CompletionSource } from "../../editor/completion/sources.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import type { Replay } from "../../editor/input/key-queue.js";
import { Keymap } from "../../editor/input/keymap.js";
import type { Key } from "../../editor/input/keys.js";
import { Memo } from "../../editor/memo.js";
import { attached } from "../../editor/registry.js";
import type { PlacedSign } from "../../editor/render/signs.js";
import type { Pattern } from "../../text/pattern/compile.js";
import type { Rules } from "./dialects/rules.js";
import type { Selection } from "./editing/selection.js";
import type { ExCommand } from "./ex/command.js";
import type { SelectionSize, ViBinding, ViCommand } from "./grammar/declarations.js";
import type { InsertEdit } from "./insert/edits.js";
import type { Insertion } from "./insert/insertion.js";
import type { MapTables } from "./maps/tables.js";
import type { Place } from "./marks/places.js";
import type { Find } from "./motions/horizontal.js";
import type { Scripts } from "./script/index.js";
import type { Direction, PatternSource, SearchOffset } from "./search/patterns.js";
import type { Preview } from "./search/prompt.js";

const MOST_RECENT = 20;

/** The latest few of something, newest first, with one of them chosen. */
export class Recent<T> {
  private readonly items: T[] = [];
  private index = 0;

  get current(): T | undefined {
    return this.items[this.index];
  }

  set current(item: T | undefined) {
    if (item === undefined || item === this.current) return;
    this.items.unshift(item);
    this.items.splice(MOST_RECENT);
    this.index = 0;
  }

  get previous(): T | undefined {
    return this.items[this.index + 1];
  }

  /** Takes back the newest. */
  drop(item: T): void {
    if (this.items[0] === item) this.items.shift();
  }

  step(steps: number): T | undefined {
    if (this.items[this.index + steps] === undefined) return undefined;
    this.index += steps;
    return this.current;
  }
}

/** The keymaps that a dialect lays over the default, and the options that it has set. */
interface DialectLayer {
  readonly options?: object;
  readonly command?: Keymap<ViBinding>;
  readonly insert?: readonly Keymap<Binding>[];
  readonly prompt?: Keymap<Binding>;
}

/** The patterns last used, and how. */
class SearchState {
  searched: PatternSource | undefined;
  substituted: PatternSource | undefined;
  /** Whichever of those two came last. */
  latest: PatternSource | undefined;
  direction: Direction = 1;
  offset: SearchOffset = { from: "start", by: 0 };
  /** Where the search that has just been typed starts, if `C-g` or `C-t` has chosen its match. */
  movedStart: number | undefined;
  lastReplacement: string | undefined;
  substituteFlags = "";
  /** `:nohlsearch` holds until the next search. */
  highlightsHidden = false;
  readonly compiled = new Memo<Pattern>();
}

/** What vi state keeps from one command to the next. */
export class ViState {
  hasSuspendedAssist = false;
  /** "motion" serves the other three, beneath each. */
  readonly keymaps = {
    motion: new Keymap<ViBinding>(),
    command: new Keymap<ViBinding>(),
    visual: new Keymap<ViBinding>(),
    operator: new Keymap<ViBinding>(),
    /** These lie over the visual keys in select state, and over the two states with `ctrl-x=vim`. */
    select: new Keymap<ViBinding>(),
    vimCommand: new Keymap<ViBinding>(),
    vimVisual: new Keymap<ViBinding>(),
    /** These lie over the two states in a buffer that has a language server. */
    served: new Keymap<ViBinding>(),
    servedVisual: new Keymap<ViBinding>(),
  };
  /** Commands that run others find them here, and so need not import them all. */
  exCommands: readonly ExCommand[] = [];
  /** Those that `:command` has defined, by name. */
  readonly userCommands = new Map<string, ExCommand>();
  /** What `<Cmd>` means alone, and after an operator. */
  commandKey: readonly ViBinding[] = [];
  startScripts: () => Scripts = () => fail("Vim script cannot be run here");
  /** Set once Vim script has been loaded. */
  scripts: Scripts | undefined;
  /** The count and register of the latest command and the keys of the latest operator, for scripts to read. */
  readonly given: { count?: number; register?: string; operator: string; awaitsMotion: boolean } = {
    count: undefined,
    register: undefined,
    operator: "",
    awaitsMotion: false,
  };
  /** The register `=`. */
  expression: { readonly source: string; readonly clip: Clip } | undefined;
  /** What options with no effect have been set to, since scripts read them back. */
  readonly inertValues = new Map<string, string | number>();
  /** What a script's `complete()` has offered, for the insertion to take up. */
  offeredCompletion: (() => Promise<void>) | undefined;
  /** Set within `:keepjumps`. */
  keepsJumps = false;
  selection: Selection | undefined;
  insertion: Insertion | undefined;
  /** Set while `C-o` runs one command from insert state. */
  visiting = false;
  /** Whether that command broke into typing, so that `.` means the change before it. */
  brokeIntoTyping = false;
  /** The keys of the command being typed. */
  pendingKeys: Key[] = [];
  readonly changes = new Recent<ViCommand>();
  lastSelectionSize: SelectionSize | undefined;
  /** The columns that the selections operated on were last found to lie between. */
  readonly corners = { left: 0, right: 1 };
  readonly insertions = new Recent<string>();
  /** How the newest of them was typed, which `C-a` does again. */
  lastTyping: { readonly typed: string; readonly edits: readonly InsertEdit[] } | undefined;
  readonly search = new SearchState();
  /** Set while a pattern is being typed. */
  searchPreview: Preview | undefined;
  lastFind: Find | undefined;
  /** What followed the last completion where it was found, for as long as the text has that version. */
  lastCompletion:
    | {
        readonly source: CompletionSource;
        readonly rest: string | undefined;
        readonly version: number;
      }
    | undefined;
  /** Set while the command-line window is open. */
  commandWindow: { outcome?: "accepted" | "edited" } | undefined;
  /** The working folder of the windows and tab pages that have none of their own, while one that has is selected. */
  commonFolder: string | undefined;
  /** What `:sign define` has named. */
  readonly signKinds = new Map<string, Pick<PlacedSign, "sign" | "lineFace">>();
  /** The marks that name a buffer as well as a place. */
  readonly fileMarks = new Map<string, Place>();
  readonly mapTables: MapTables = { maps: [], abbreviations: [] };
  /** The expansion of an abbreviation, in which no further one is looked for. */
  abbreviationReplay: Replay | undefined;
  /** The folder that `:cd -` goes back to. */
  formerFolder: string | undefined;
  lastShellCommand: string | undefined;
  lastBackwardSearch: string | undefined;
  /** The last put, for `M-y` to replace. */
  lastPut: { readonly command: ViCommand; readonly version: number } | undefined;
  inExMode = false;
  /** Whether a person is at a terminal, as against a script. */
  isAtTerminal = false;
  /** The keys of a `<silent>` map. */
  silentReplay: Replay | undefined;
  argumentList = { paths: [] as readonly string[], index: 0, hasSeenLast: false };
  dialect: DialectLayer = {};
  rules: Rules = {};
  lastExLine: string | undefined;
  lastMacro: string | undefined;
  recording: { readonly register: string; readonly keys: Key[] } | undefined;
}

export const viOf = attached<Editor, ViState>(() => new ViState());
