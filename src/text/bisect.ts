/** The first index at which `isReached` holds, or the length. It must hold from there on. */
export function firstWhere<T>(items: readonly T[], isReached: (item: T) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (isReached(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}
