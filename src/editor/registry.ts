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

/** A list of functions that are called when something happens. The interrupt key does not stop them half-way. */
export class Hook<Arguments extends unknown[] = []> {
  private handlers: readonly ((...values: Arguments) => void)[] = [];

  /** Returns the function that removes the handler. */
  add(handler: (...values: Arguments) => void): () => void {
    this.handlers = [...this.handlers, handler];
    return () => void (this.handlers = this.handlers.filter((other) => other !== handler));
  }

  run(...values: Arguments): void {
    withoutStopping(() => {
      for (const handler of this.handlers) handler(...values);
    });
  }
}
