/** Candidates by reading, each with a cost: the lowest comes first. */
export class Entries {
  #costs = new Map();

  /** Of several costs for one word, the lowest counts. */
  add(reading, word, cost) {
    let words = this.#costs.get(reading);
    if (!words) this.#costs.set(reading, (words = new Map()));
    words.set(word, Math.min(cost, words.get(word) ?? Infinity));
  }

  /** Dictionary lines, ascending by their bytes. */
  lines() {
    const lines = [...this.#costs].map(([reading, words]) => {
      const ranked = [...words].sort((a, b) => a[1] - b[1]).map(([word]) => word);
      return `${reading} /${ranked.join("/")}/`;
    });
    // No reading lies beyond the first plane, so this is the order of UTF-8 too.
    return lines.sort();
  }
}
