/**
 * Work that may have to wait, as for a key. A task runs on without a promise for as long as it
 * need not wait, so the same code serves callers that cannot.
 */
import { ScriptError } from "./errors.js";

export type Task<T> = Generator<Promise<unknown>, T, unknown>;

export function* wait<T>(value: T | Promise<T>): Task<T> {
  return value instanceof Promise ? ((yield value) as T) : value;
}

export function runTask<T>(task: Task<T>): T | Promise<T> {
  const first = task.next();
  return first.done ? first.value : resume(task, first.value);
}

async function resume<T>(task: Task<T>, awaited: Promise<unknown>): Promise<T> {
  for (let promise = awaited; ;) {
    const step = await promise.then(
      (value) => task.next(value),
      (error: unknown) => task.throw(error),
    );
    if (step.done) return step.value;
    promise = step.value;
  }
}

/** For a caller that cannot wait. To the task, each attempt to is an error. */
export function runAtOnce<T>(task: Task<T>): T {
  for (let step = task.next(); ; step = task.throw(new ScriptError("E523: Not allowed here"))) {
    if (step.done) return step.value;
    step.value.catch(() => undefined);
  }
}
