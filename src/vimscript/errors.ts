/** An error of a script, or an exception that it has thrown. */
export class ScriptError extends Error {
  /** The command in which it arose, and where that stands. Both are set as it leaves the command. */
  command: string | undefined;
  place: string | undefined;

  constructor(
    message: string,
    readonly isThrown = false,
  ) {
    super(message);
  }

  /** As `:catch` sees it. */
  get exception(): string {
    return this.isThrown
      ? this.message
      : `Vim${this.command ? `(${this.command})` : ""}:${this.message}`;
  }

  /** As the user sees it. */
  get report(): string {
    return this.isThrown ? `E605: Exception not caught: ${this.message}` : this.message;
  }
}

/** `number` is Vim's for the same error, since scripts catch errors by their numbers. */
export function raise(number: number, message: string): never {
  throw new ScriptError(`E${number}: ${message}`);
}

const [LONGEST_STRING, LONGEST_LIST] = [1 << 27, 1 << 24];
export const DEEPEST_VALUE = 100;

const LARGE = 1 << 16;

/** Set once a large value has been made, so that the next pause, at which memory is looked at, comes at once. */
export const growth = { isLarge: false };

export function requireStringLength(length: number): void {
  if (length > LARGE) growth.isLarge = true;
  if (length > LONGEST_STRING) raise(342, "A string may have 128 Mi characters at most");
}

export function requireListLength(length: number): void {
  if (length > LARGE) growth.isLarge = true;
  if (length > LONGEST_LIST) raise(342, "A list may have 16 Mi items at most");
}
