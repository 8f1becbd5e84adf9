// Ways to make bad input. `choose` is a seeded set of choosers.

const upTo = ({ random }, most) => Math.floor(random() * most);

/** Tokens in any order. Now and then a stretch comes many times, or many times around another. */
export function soup(choose, tokens, most = 12) {
  const { pick, several, random } = choose;
  const some = (count) => several(count, () => pick(tokens));
  if (random() > 0.08) return some(most);
  const times = pick([8, 30, 300, 6000]);
  return some(3) + some(2).repeat(times) + some(3) + pick(["", some(2).repeat(times)]);
}

export function mutatedBytes(choose, sample) {
  const { pick, oneOf } = choose;
  let bytes = Buffer.from(sample);
  for (let left = 1 + upTo(choose, 4); left > 0; left--) {
    const at = upTo(choose, pick([16, bytes.length, bytes.length]));
    const put = (removed, ...added) =>
      Buffer.concat([bytes.subarray(0, at), ...added, bytes.subarray(at + removed)]);
    bytes = oneOf(
      () => put(1, Buffer.of(upTo(choose, 256))),
      () => put(1, Buffer.of(upTo(choose, 256))),
      () => put(4, Buffer.from(pick(["ffffffff", "ffffff7f", "00000000", "00800080"]), "hex")),
      () => put(pick([1, 7, Infinity])),
      () => put(0, ...Array(pick([1, 200])).fill(bytes.subarray(at, at + 1 + upTo(choose, 20)))),
    );
  }
  return bytes;
}

const ODD_VALUES = [
  null,
  true,
  0,
  1,
  3,
  -1,
  0.5,
  2 ** 31,
  1e300,
  "",
  "x",
  "\x1b[2J\0",
  "\ud800",
  "/",
  "__proto__",
  [],
  [null],
  [[]],
  {},
];

/** `value` with some part of it changed, dropped or doubled. */
export function mutatedJson(choose, value) {
  const { pick, random } = choose;
  const keys = value && typeof value === "object" ? Object.keys(value) : [];
  if (keys.length === 0 || random() < 0.1) return pick(ODD_VALUES);
  const [copy, key] = [structuredClone(value), pick(keys)];
  if (random() < 0.15) delete copy[key];
  else if (random() < 0.1 && Array.isArray(copy)) copy.push(copy[key]);
  else copy[key] = mutatedJson(choose, copy[key]);
  return copy;
}
