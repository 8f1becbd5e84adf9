import {
  ANY_MOUSE,
  ANY_PASTE,
  ANY_TEXT,
  isCharacter,
  isPaste,
  isPrintable,
  type Key,
  parseKeys,
  textOfKey,
} from "./keys.js";

/** Rows of keys, in the notation of `parseKeys`, and what they lead to. */
export type KeyTable<T> = readonly (readonly [keys: string, binding: T])[];

/** A tree of key sequences. */
export class Keymap<T> {
  private readonly known = new Map<Key, T | Keymap<T>>();
  /** Tables are read at the first use, since most keymaps have none before the first screen. */
  private unread: KeyTable<T>[] | undefined;

  constructor(table?: KeyTable<T>) {
    if (table) this.bindAll(table);
  }

  private get bindings(): Map<Key, T | Keymap<T>> {
    const { unread } = this;
    if (!unread) return this.known;
    this.unread = undefined;
    for (const [keys, binding] of unread.flat()) {
      // A table that is made while its imports are still loading has holes.
      if (binding === undefined) throw new Error(`Nothing is bound to ${keys}`);
      this.bind(parseKeys(keys), binding);
    }
    return this.known;
  }

  bindAll(table: KeyTable<T>): void {
    (this.unread ??= []).push(table);
  }

  /** With no binding, the sequence is unbound. */
  bind([key, ...rest]: readonly Key[], binding: T | Keymap<T> | undefined): void {
    if (key === undefined) return;
    if (rest.length > 0) {
      const existing = this.bindings.get(key);
      const prefix = existing instanceof Keymap ? existing : new Keymap<T>();
      this.bindings.set(key, prefix);
      prefix.bind(rest, binding);
    } else if (binding === undefined) {
      this.bindings.delete(key);
    } else {
      this.bindings.set(key, binding);
    }
  }

  lookUp(key: Key): T | Keymap<T> | undefined {
    if (isPaste(key)) return this.bindings.get(ANY_PASTE);
    const own = this.bindings.get(key.length > 2 && key.startsWith("<Mouse ") ? ANY_MOUSE : key);
    if (own !== undefined) return own;
    const isText = isCharacter(key) ? isPrintable(key) : textOfKey(key) !== undefined;
    return isText ? this.bindings.get(ANY_TEXT) : undefined;
  }

  /** Whether any sequence has `key` in it. */
  holds(key: Key): boolean {
    return (
      this.bindings.has(key) ||
      [...this.bindings.values()].some((it) => it instanceof Keymap && it.holds(key))
    );
  }

  *entries(prefix: readonly Key[] = []): Generator<readonly [Key[], T]> {
    for (const [key, binding] of this.bindings) {
      if (binding instanceof Keymap) yield* binding.entries([...prefix, key]);
      else yield [[...prefix, key], binding];
    }
  }
}

/**
 * What `key` means in a stack of keymaps, of which the first is on top: a binding, or else the
 * keymaps in which it is a prefix, of which there may be none.
 */
export function lookUpIn<T>(
  keymaps: readonly Keymap<T>[],
  key: Key,
): { readonly binding?: T; readonly prefixes: readonly Keymap<T>[] } {
  const prefixes: Keymap<T>[] = [];
  for (const keymap of keymaps) {
    const found = keymap.lookUp(key);
    if (found instanceof Keymap) prefixes.push(found);
    else if (found !== undefined && prefixes.length === 0) return { binding: found, prefixes };
  }
  return { prefixes };
}

/** What exactly these keys are bound to. */
export function bindingIn<T>(
  keymaps: readonly Keymap<T>[],
  [key = "", ...rest]: readonly Key[],
): T | undefined {
  const { binding, prefixes } = lookUpIn(keymaps, key);
  return rest.length === 0 ? binding : bindingIn(prefixes, rest);
}
