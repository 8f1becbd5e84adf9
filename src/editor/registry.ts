import { withoutStopping } from "../text/watch.js";

interface Named {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly inverse?: string;
}

/** Declarations by name. Declaring a name again replaces the earlier one. */
export class Registry<T extends Named> {
  private readonly byName = new Map<string, T>();

  add(...items: readonly T[]): void {
    for (const item of items) {
      this.byName.set(item.name, item);
      for (const alias of item.aliases ?? []) this.byName.set(alias, item);
      if (item.inverse) this.byName.set(item.inverse, item);
    }
  }

  get(name: string): T | undefined {
    return this.byName.get(name);
  }

  get names(): string[] {
    return [...this.byName.keys()].sort();
  }

  get all(): T[] {
    return [...new Set(this.byName.values())];
  }
}

/** State that a mode keeps for each editor, window or buffer, made when it is first wanted. */
export function attached<Owner extends object, T>(
  create: (owner: Owner) => T,
): (owner: Owner) => T {
  const states = new WeakMap<Owner, T>();
  return (owner) => {
    let state = states.get(owner);
    if (state === undefined) states.set(owner, (state = create(owner)));
    return state;
  };
}

/** Goes on at once if `value` is here, so that only what has to wait costs a promise. */
export function andThen<T, U>(
  value: T | Promise<T>,
  next: (value: T) => U | Promise<U>,
): U | Promise<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** A list of functions that are called when something happens. The interrupt key does not stop them half-way. */
export class Hook<Arguments extends unknown[] = []> {
  private handlers: readonly ((...values: Arguments) => unknown)[] = [];

  /** Returns the function that removes the handler. */
  add(handler: (...values: Arguments) => unknown): () => void {
    this.handlers = [...this.handlers, handler];
    return () => void (this.handlers = this.handlers.filter((other) => other !== handler));
  }

  /** Each handler that gives a promise is waited for, through `wait`, before the next is called. */
  async runInTurn(
    wait: (work: Promise<unknown>) => Promise<void>,
    ...values: Arguments
  ): Promise<void> {
    for (const handler of this.handlers) {
      const result = withoutStopping(() => handler(...values));
      if (result instanceof Promise) await wait(result);
    }
  }

  run(...values: Arguments): void {
    withoutStopping(() => {
      for (const handler of this.handlers) handler(...values);
    });
  }
}
