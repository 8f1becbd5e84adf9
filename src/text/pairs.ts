/** The brackets that come in pairs. */
export type Brackets = readonly [open: string, close: string];

export const pairsIn = (list: string): Brackets[] =>
  list.split(" ").map((pair) => [pair.charAt(0), pair.charAt(1)]);

/** Those of programs, and those of Japanese prose. */
export const BRACKETS = pairsIn("() [] {} 「」 『』 （） 【】 〔〕 〈〉 《》");
