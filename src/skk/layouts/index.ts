import { standardRows } from "../romaji.js";
import { act } from "./act.js";
import { azik } from "./azik.js";
import { jisKana } from "./jis-kana.js";
import type { Layout } from "./layout.js";

export const romaji = (): Layout => ({ rows: standardRows(), keys: {} });

/** Each takes the kind of keyboard. */
export const LAYOUTS: Readonly<Record<string, (keyboard: string) => Layout>> = {
  romaji,
  azik,
  act,
  "jis-kana": jisKana,
};
