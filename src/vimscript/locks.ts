/** What `:lockvar` and `:const` have made unchangeable. */
import { raise } from "./errors.js";
import { type Dict, isDict, isList, type List, type Value } from "./values.js";

/** Containers that can gain and lose no item; and for each container, the items that cannot be replaced. */
const lockedShapes = new WeakSet<List | Dict>();
const lockedItems = new WeakMap<List | Dict, Set<string | number>>();

export function requireUnlocked(container: List | Dict, key?: string | number): void {
  if (key === undefined ? lockedShapes.has(container) : isLocked(container, key))
    raise(741, `Value is locked${typeof key === "string" ? `: ${key}` : ""}`);
}

export const isLocked = (container: List | Dict, key: string | number): boolean =>
  lockedItems.get(container)?.has(key) === true;

/** A depth of 1 takes in the shape of the item's value, and 2 that value's items. */
export function setLock(
  container: List | Dict,
  key: string | number,
  depth: number,
  locks: boolean,
): void {
  const keys = lockedItems.get(container) ?? new Set();
  lockedItems.set(container, keys);
  if (locks) keys.add(key);
  else keys.delete(key);
  const value: Value | undefined = isList(container)
    ? container[Number(key)]
    : container.get(String(key));
  if (depth < 1 || (!isList(value) && !isDict(value))) return;
  const wasSo = lockedShapes.has(value) === locks;
  if (locks) lockedShapes.add(value);
  else lockedShapes.delete(value);
  // A container may hold itself.
  if (depth > 1 && !(wasSo && depth > 2))
    for (const inner of value.keys()) setLock(value, inner, depth - 1, locks);
}
