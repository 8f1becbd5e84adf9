// How common each character is, for telling which decoding of a file makes sense.

const HALF_WIDTH = Array.from({ length: 58 }, (_, index) => String.fromCharCode(0xff66 + index));
const halfWidthOf = new Map(HALF_WIDTH.map((kana) => [kana.normalize("NFKC"), kana]));
const toHalfWidth = (katakana) =>
  Array.from(katakana.normalize("NFD"), (kana) => halfWidthOf.get(kana) ?? "").join("");

function add(counts, key, weight) {
  counts.set(key, (counts.get(key) ?? 0) + weight);
}

/** Minus the log of each key's share among those of its group. */
function surprises(counts, groupOf) {
  const totals = new Map();
  for (const [key, count] of counts) add(totals, groupOf(key), count);
  const entries = [...counts].map(([key, count]) => [
    key,
    Number(Math.log(totals.get(groupOf(key)) / count).toFixed(1)),
  ]);
  return Object.fromEntries(entries);
}

const scriptOf = (character) =>
  character <= "ん" ? "hiragana" : character <= "ヺ" ? "katakana" : "kanji";

export function characterStatistics(words) {
  const [characters, kanaPairs, kanjiPairs] = [new Map(), new Map(), new Set()];
  for (const { surface, katakana, detail, form, cost } of words) {
    if (form !== "*" && form !== "基本形") continue;
    // A word's cost is about minus the log of its frequency; names are many, but each is rare.
    const weight = Math.exp(-Math.max(cost, 3000) / 1500) * (detail === "固有名詞" ? 0.3 : 1);
    for (const character of surface.match(/[ぁ-んァ-ヺ一-鿿]/g) ?? [])
      add(characters, character, weight);
    if (/^[一-鿿]{2}$/.test(surface)) kanjiPairs.add(surface);
    // Half-width kana spell loanwords, and the readings of names.
    const spelled = ` ${toHalfWidth(katakana)} `;
    for (let at = 0; at + 1 < spelled.length && spelled.length > 2; at++) {
      add(kanaPairs, spelled.slice(at, at + 2), surface === katakana ? 6 : 1);
    }
  }
  return {
    characters: surprises(characters, scriptOf),
    kanaPairs: surprises(kanaPairs, (pair) => pair[0]),
    kanjiPairs: [...kanjiPairs].sort().join(""),
  };
}
