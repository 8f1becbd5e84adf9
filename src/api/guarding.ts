/** An extension's faults are reported, and go no further. */
import type { Editor } from "../editor/editor.js";
import { Exit, fail, isExpected, UserError } from "../editor/errors.js";
import { keepBacktrace } from "../editor/listings/backtrace.js";

const isPromise = (value: unknown): value is Promise<unknown> => value instanceof Promise;

/** Runs `body`, and then `after` however it ends. If it gives a promise, `after` waits for that. */
export function unwinding<T>(body: () => T, after: () => void): T {
  let result: T | undefined;
  try {
    result = body();
    return isPromise(result) ? (result.finally(after) as T) : result;
  } finally {
    if (!isPromise(result)) after();
  }
}

/** Runs an extension's code. A fault in it becomes an ordinary failure that names `what`. */
export function blaming<T>(editor: Editor, what: string, body: () => T): T {
  const blame = (error: unknown): never => {
    if (isExpected(error) || error instanceof Exit) throw error;
    throw new UserError(`${what}: ${keepBacktrace(editor, error)}`);
  };
  editor.hooks.blocking.run();
  try {
    const result = editor.longWork.runForeign(body);
    return isPromise(result) ? (result.catch(blame) as T) : result;
  } catch (error) {
    return blame(error);
  }
}

/** Runs an extension's code that nothing is waiting for, so its failure is only a warning. */
export function shielding<T>(editor: Editor, what: string, body: () => T): T | undefined {
  const warn = (error: unknown): undefined => {
    editor.warn(error instanceof Error ? error.message : String(error));
    return void editor.refresh();
  };
  try {
    const result = blaming(editor, what, body);
    return isPromise(result) ? void result.then(() => editor.refresh(), warn) : result;
  } catch (error) {
    return warn(error);
  }
}

/** Calls back from a timer or a process, leaving the user's cursor where it was. */
export function callBack(editor: Editor, what: string, callback: () => unknown): void {
  editor.inBackground(() => editor.buffer.excursion(() => shielding(editor, what, callback)));
}

/** An extension need not be in TypeScript, and a wrong value must not get as far as the text. */
export const requireText = (value: unknown, what = "text"): string =>
  typeof value === "string" ? value : wrongType(what, "a string", value);
export const requireInteger = (value: unknown, what = "offset"): number =>
  Number.isInteger(value) ? (value as number) : wrongType(what, "an integer", value);

function wrongType(what: string, wanted: string, value: unknown): never {
  throw new TypeError(
    `The ${what} must be ${wanted}, not ${typeof value === "number" ? value : typeof value}`,
  );
}

export const requireName = (name: unknown): string =>
  /^[\p{L}\p{N}][\p{L}\p{N}_-]*$/u.test(requireText(name, "name"))
    ? String(name)
    : fail(`"${String(name)}" is not a name: use letters, digits and hyphens`);
