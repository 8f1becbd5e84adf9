import { FileError } from "../files/file-system.js";
import { PatternError } from "../text/pattern/tree.js";

/** A command cannot do what was asked. With no message, the bell says it all. */
export class UserError extends Error {}

/** The user cancelled a prompt or a command. */
export class Quit extends UserError {}

/** A half-typed command was taken back, which unlike a failure ends no macro. */
export class Withdrawal extends Quit {}

/** Unwinds every command loop, to leave the editor. */
export class Exit extends Error {
  constructor(readonly status = 0) {
    super("The editor has ended");
  }
}

export function fail(message = ""): never {
  throw new UserError(message);
}

/** Whether `error` is an ordinary failure, as against a fault in the editor. */
export const isExpected = (error: unknown): error is Error =>
  error instanceof UserError || error instanceof FileError || error instanceof PatternError;

/** No single command makes or moves more text than this, so a huge count is refused at once. */
export const LONGEST_TEXT = 2 ** 28;

export function requireLength(length: number): void {
  if (length > LONGEST_TEXT) fail("Too much text for one command (the limit is 268 million units)");
}

export function repeatText(text: string, count: number): string {
  requireLength(text.length * count);
  return text.repeat(Math.max(count, 0));
}
