/** How the editor meets files that live on another machine. The code behind it is loaded at the first one. */
import type { TextFormat } from "../files/text-format.js";
import type { EditBuffer } from "./buffer.js";
import type { Editor } from "./editor.js";
import type { SaveRequest } from "./files/saving.js";

export const isFarPath = (path: string): boolean => path.startsWith("ssh://");

/** What a command may have to wait for. */
export interface Reading {
  /** The command, with its motion or object if it has one. */
  readonly names: readonly string[];
  /** How many lines or units it goes by, if that was given. */
  readonly count: number | undefined;
}

/** The link between a buffer and its file. The buffer may hold only the start of the text. */
export interface FarSide {
  /** Settles once the first text has come. */
  opened(): Promise<void>;
  /** Whether some of the text is still to come. */
  readonly isPartial: boolean;
  /** Runs a command once the text that it may need is here; with no `reading`, all of it. */
  whenHeld<T>(reading: Reading | undefined, action: () => T | Promise<T>): Promise<T>;
  /** Fails for an insertion that is too large to send. */
  admit(inserted: string): void;
  reload(forced?: Partial<TextFormat>): void;
  /** Lets go of the far file. The text stays as it is. */
  close(): void;
}

export interface FarFiles {
  /** The same for every way of writing one URL. Fails for one that is not valid. */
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
  const { far } = editor.buffer;
  return far?.isPartial ? far.whenHeld(reading, action) : action();
}

/** For a command that is about to read a buffer other than the present one. */
export const allHeld = async ({ far }: EditBuffer): Promise<void> =>
  far?.whenHeld(undefined, () => undefined);
