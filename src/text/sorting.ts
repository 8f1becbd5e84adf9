import type { Watch } from "./watch.js";

const COMPARISONS_BETWEEN_PULSES = 1 << 14;

/** The indices of `records` in the order of a stable sort by their keys, which `watch` can stop. */
export function sortedOrder<T>(
  records: readonly string[],
  keyOf: (record: string) => T,
  compare: (a: T, b: T) => number,
  watch: Watch,
): number[] {
  const keys = records.map((record, index) => {
    if (index % COMPARISONS_BETWEEN_PULSES === 0) watch.pulse(0);
    return keyOf(record);
  });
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
