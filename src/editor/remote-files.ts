/** How the editor meets files that live on another machine. The code behind it is loaded at the first one. */
import type { TextFormat } from "../files/text-format.js";
import type { EditBuffer } from "./buffer.js";
import type { Editor } from "./editor.js";
import type { SaveRequest } from "./files/saving.js";

export const isRemotePath = (path: string): boolean => path.startsWith("ssh://");

/**
 * How much of a text a command may look at: nothing after the cursor (or only what the commands that
 * it runs declare), its count in lines that are not blank or in screens, or as far as a match. One
 * that reaches to a match changes nothing until it has that, so it can be run again with more text.
 * A function gives the lines for a count. A command that declares no reach waits for the whole text.
 */
export type Reach =
  "cursor" | "lines" | "screens" | "match" | ((count: number | undefined) => number);

/** What a command may have to wait for. */
export interface Reading {
  /** That of the command, and of its motion or object if it has one. */
  readonly reaches: readonly (Reach | undefined)[];
  /** How many lines or units it goes by, if that was given. */
  readonly count: number | undefined;
}

/** The link between a buffer and its file. The buffer may hold only the start of the text. */
export interface RemoteSide {
  /** Settles once the first text has come. */
  opened(): Promise<void>;
  /** Whether some of the text is still to come. */
  readonly isPartial: boolean;
  /** Runs a command once the text that it may need is here; with no `reading`, all of it. */
  whenHeld<T>(reading: Reading | undefined, action: () => T | Promise<T>): Promise<T>;
  /** Fails for an insertion that is too large to send. */
  admit(inserted: string): void;
  reload(forced?: Partial<TextFormat>): void;
  /** Lets go of the remote file. The text stays as it is. */
  close(): void;
}

export interface RemoteFiles {
  /** Gives one form for every way of writing a URL, and fails if the URL is not valid. */
  normalize(url: string): string;
  /** Fails if the URL cannot be tried at all. */
  check(url: string): void;
  attach(buffer: EditBuffer, forced?: Partial<TextFormat>): void;
  /** For a save to a URL. */
  save(buffer: EditBuffer, url: string, request: SaveRequest): Promise<void>;
  openShell(): Promise<void>;
  reconnect(): Promise<void>;
  keepLocalText(): Promise<void>;
}

export function whenHeld(
  editor: Editor,
  reading: Reading,
  action: () => void | Promise<void>,
): void | Promise<void> {
  const { remote } = editor.buffer;
  return remote?.isPartial ? remote.whenHeld(reading, action) : action();
}

/** For a command that is about to read a buffer other than the present one. */
export const allHeld = async ({ remote }: EditBuffer): Promise<void> =>
  remote?.whenHeld(undefined, () => undefined);
