/** Mulberry32. */
function randomSource(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export function choosers(seed) {
  const random = randomSource(seed);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  return {
    random,
    pick,
    oneOf: (...makers) => pick(makers)(),
    maybe: (chance, text) => (random() < chance ? text : ""),
    several: (most, make) => Array.from({ length: 1 + Math.floor(random() * most) }, make).join(""),
  };
}

/** A list of things to choose from, written with blanks between them. */
export const words = (text) => text.trim().split(/\s+/);
