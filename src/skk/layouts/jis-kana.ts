/** The kana printed on the keys of a Japanese keyboard (JIS X 6002). */
import type { RuleRow } from "../romaji.js";
import type { Layout } from "./layout.js";

const KEY_ROWS = [
  ["1234567890-^|", "ぬふあうえおやゆよわほへー"],
  ["qwertyuiop@[", "たていすかんなにらせ゛゜"],
  ["asdfghjkl;:]", "ちとしはきくまのりれけむ"],
  ["zxcvbnm,./\\", "つさそひこみもねるめろ"],
  ["#$%&'()~EZ{}<>?", "ぁぅぇぉゃゅょをぃっ「」、。・"],
];
const VOICING_KEYS = { "@": "\u3099", "[": "\u309a" };

export function jisKana(): Layout {
  const plain = KEY_ROWS.flatMap(([keys = "", kana = ""]) =>
    Array.from(keys, (key, index): RuleRow => [key, kana.charAt(index)]),
  );
  const voiced = plain.flatMap(([key, kana]) =>
    Object.entries(VOICING_KEYS)
      .map(([mark, combining]): RuleRow => [
        key + mark,
        (kana + combining).normalize().replace("ゔ", "う゛"),
      ])
      .filter(([, result]) => result.length === 1 || result === "う゛"),
  );
  const unused = Array.from("BGHIMNOPRTUVWY", (key) => [key, "type"] as const);
  return {
    rows: [...plain, ...voiced],
    keys: {
      ...Object.fromEntries([...plain.map(([key]) => [key, "type"] as const), ...unused]),
      S: "start-okurigana",
      A: "latin",
      K: "toggle-kana",
      J: "abbrev",
      D: "today",
      F: "describe-character",
      C: "code-input",
    },
    showsKana: true,
  };
}
