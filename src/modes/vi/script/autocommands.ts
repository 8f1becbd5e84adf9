/** The table of autocommands, and `:autocmd`. */
import { basename } from "node:path";
import type { EditBuffer } from "../../../editor/buffer.js";
import { fail } from "../../../editor/errors.js";
import { relativePath } from "../../../editor/files/visiting.js";
import { expandHome } from "../../../files/paths.js";
import { raise } from "../../../vimscript/errors.js";
import type { Script } from "../../../vimscript/frame.js";
import { expandVariables } from "./runtime.js";
import type { Session } from "./session.js";

const FIRED =
  "BufAdd BufDelete BufEnter BufHidden BufLeave BufNew BufNewFile BufReadPost BufReadPre BufUnload BufWinEnter BufWinLeave BufWipeout BufWritePost BufWritePre CmdlineEnter CmdlineLeave CmdwinEnter CmdwinLeave ColorScheme ColorSchemePre CompleteDone CursorHold CursorHoldI CursorMoved CursorMovedI DirChanged ExitPre FileReadPost FileReadPre FileType FocusGained FocusLost InsertChange InsertCharPre InsertEnter InsertLeave ModeChanged QuickFixCmdPost QuickFixCmdPre QuitPre ShellCmdPost StdinReadPost StdinReadPre Syntax TabClosed TabEnter TabLeave TabNew TextChanged TextChangedI TextYankPost User VimEnter VimLeave VimLeavePre VimResized WinEnter WinLeave WinNew";

/** These run only by `:doautocmd`. */
const NEVER_FIRED =
  " BufFilePost BufFilePre BufReadCmd BufWriteCmd CmdlineChanged CmdUndefined CompleteChanged CompleteDonePre DiffUpdated DirChangedPre EncodingChanged FileAppendCmd FileAppendPost FileAppendPre FileChangedRO FileChangedShell FileChangedShellPost FileEncoding FileReadCmd FileWriteCmd FileWritePost FileWritePre FilterReadPost FilterReadPre FilterWritePost FilterWritePre FuncUndefined GUIEnter GUIFailed InsertLeavePre MenuPopup OptionSet RemoteReply SafeState SafeStateAgain SessionLoadPost ShellFilterPost SigUSR1 SourceCmd SourcePost SourcePre SpellFileMissing  SwapExists TermChanged TerminalOpen TerminalWinOpen TermResponse TextChangedP TextChangedT VimResume VimSuspend WinClosed WinResized WinScrolled ";

const EVENTS = new Map([
  ...(FIRED + NEVER_FIRED)
    .trim()
    .split(" ")
    .map((name) => [name.toLowerCase(), name] as const),
  ["bufread", "BufReadPost"],
  ["bufwrite", "BufWritePre"],
  ["bufcreate", "BufAdd"],
]);

export const eventNamed = (name: string): string | undefined => EVENTS.get(name.toLowerCase());

export interface Autocommand {
  readonly group: string;
  readonly event: string;
  readonly pattern: string;
  readonly buffer: EditBuffer | undefined;
  readonly command: string;
  readonly script: Script;
  readonly line: number;
  readonly isNested: boolean;
  readonly isOnce: boolean;
  /** An extension's code, which runs in place of a command. */
  readonly handler?: (buffer: EditBuffer, match: string) => void | Promise<void>;
}

const GLOB_SIGNS: Readonly<Record<string, string>> = {
  "*": ".*",
  "?": ".",
  ".": "\\.",
  "~": "\\~",
  "{": "\\(",
  "}": "\\)",
  ",": "\\|",
  "\\,": ",",
  "\\?": "?",
  "\\ ": " ",
  "\\\\\\{": "\\{",
};

/** A file pattern as a pattern to search with. */
export const patternOfGlob = (glob: string): string =>
  `^${glob.replace(/\\\\\\\{|\\.|[*?.~{},]/g, (sign) => GLOB_SIGNS[sign] ?? sign)}$`;

export class Autocommands {
  readonly groups = new Set([""]);
  group = "";
  private readonly byEvent = new Map<string, readonly Autocommand[]>();

  constructor(private readonly session: Session) {}

  get isEmpty(): boolean {
    return this.byEvent.size === 0;
  }

  of(event: string): readonly Autocommand[] {
    return this.byEvent.get(event) ?? [];
  }

  /** A pattern with a slash is for the whole path, and any other for its last part. */
  matches({ pattern, buffer }: Autocommand, name: string, own: EditBuffer): boolean {
    if (buffer || pattern === "*") return !buffer || buffer === own;
    const { editor, vm } = this.session;
    const glob = expandHome(expandVariables(this.session, pattern), editor.host.environment);
    const subjects = glob.includes("/") ? [name, relativePath(editor, name)] : [basename(name)];
    return subjects.some((it) => vm.patterns.find(it, patternOfGlob(glob), false));
  }

  remove(
    test: (autocommand: Autocommand) => boolean,
    events: Iterable<string> = this.byEvent.keys(),
  ): void {
    for (const event of [...events])
      this.byEvent.set(
        event,
        this.of(event).filter((it) => !test(it)),
      );
  }

  /** Gives the function that removes the handler. Its group is one that no script can name. */
  listen(name: string, handler: Autocommand["handler"]): () => void {
    const event = eventNamed(name) ?? fail(`There is no event ${name}`);
    const added = {
      group: " ",
      event,
      pattern: "*",
      buffer: undefined,
      command: "(an extension)",
      script: this.session.frame.script,
      line: 0,
      isNested: false,
      isOnce: false,
      handler,
    };
    this.byEvent.set(event, [...this.of(event), added]);
    return () => this.remove((it) => it === added);
  }

  /** The group, if one is named, the events, and the rest. */
  parse(argument: string): { group: string | undefined; events: string[]; rest: string } {
    const [first = ""] = /^\S*/.exec(argument) ?? [];
    const group = first !== "" && this.groups.has(first) ? first : undefined;
    const [, names = "", rest = ""] =
      /^\s*(\S*)\s*(.*)$/s.exec(argument.slice(group?.length)) ?? [];
    const events =
      names === "" || names === "*"
        ? [...this.byEvent.keys()]
        : names
            .split(",")
            .filter(Boolean)
            .map((name) => eventNamed(name) ?? raise(216, `No such group or event: ${name}`));
    return { group, events, rest };
  }

  /** Whether there is a group, or an autocommand, as `exists("#…")` asks. */
  exists(written: string): boolean {
    const parts = written.split("#");
    const group = this.groups.has(parts[0] ?? "") ? parts.shift() : undefined;
    const [event, pattern] = parts;
    return (
      event === undefined ||
      this.of(eventNamed(event) ?? "").some(
        (it) => (group ?? it.group) === it.group && (pattern ?? it.pattern) === it.pattern,
      )
    );
  }

  /** Gives the lines of a listing, if that is what is asked for. */
  define(argument: string, removes: boolean): string[] {
    const { session } = this;
    const { group: named, events, rest } = this.parse(argument.replace(/^".*/, ""));
    const group = named ?? this.group;
    const [, written = "", flags = "", command = ""] =
      /^((?:\\.|\S)*)\s*((?:(?:\+\+once|\+\+nested|nested)\s+)*)(.*)$/s.exec(rest) ?? [];
    const patterns = written.match(/(?:\{[^}]*\}|\\.|[^,])+/g) ?? [];
    const bufferOf = (pattern: string): EditBuffer | undefined => {
      const [isLocal, number] = /^<buffer(?:=(\d+|abuf))?>$/.exec(pattern) ?? [];
      return isLocal
        ? (session.editor.buffers.numbered(
            Number(number === "abuf" ? session.names.abuf : number),
          ) ?? session.buffer)
        : undefined;
    };
    const isNamed = (it: Autocommand): boolean =>
      written === "" ||
      patterns.some((pattern) =>
        it.buffer ? it.buffer === bufferOf(pattern) : it.pattern === pattern,
      );
    if (removes) this.remove((it) => it.group === group && isNamed(it), events);
    else if (command === "")
      return events
        .flatMap((event) => this.of(event))
        .filter((it) => (named ?? it.group) === it.group && isNamed(it))
        .map((it) => `${it.group}  ${it.event}  ${it.pattern}  ${it.command}`.trim());
    const { script, line } = session.frame;
    for (const event of command === "" ? [] : events) {
      const added = patterns.map((pattern) => ({
        group,
        event,
        pattern,
        buffer: bufferOf(pattern),
        command,
        script,
        line,
        isNested: flags.includes("nested"),
        isOnce: flags.includes("once"),
      }));
      this.byEvent.set(event, [...this.of(event), ...added]);
      if (NEVER_FIRED.includes(` ${event} `) && !event.startsWith("GUI"))
        session.vi.scripts?.vimrc.ignore(`tedit never fires ${event}`);
    }
    return [];
  }
}
