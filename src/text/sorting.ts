import type { Watch } from "./watch.js";

const COMPARISONS_BETWEEN_PULSES = 1 << 14;

/** The indices of `keys` in the order of a stable sort, which `watch` can stop. */
export function sortedOrder<T>(
  keys: readonly T[],
  compare: (a: T, b: T) => number,
  watch: Watch,
): number[] {
  const expected = keys.length * Math.log2(keys.length + 1);
  let comparisons = 0;
  return keys
    .map((_, index) => index)
    .sort((a, b) => {
      if (++comparisons % COMPARISONS_BETWEEN_PULSES === 0)
        watch.pulse(Math.min(comparisons / expected, 1));
      return compare(keys[a] as T, keys[b] as T);
    });
}
