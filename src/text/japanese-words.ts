import type { Characters } from "./text-view.js";

/** A longer run of Japanese is cut here and there, so that no step has to read all of it. */
const REACH = 64;

let segmenter: Intl.Segmenter | undefined;

/** A Node with ICU's English data alone has a segmenter too, but using it ends the process. */
export function hasWordData(): boolean {
  try {
    new TextDecoder("euc-jp");
    return Intl.Segmenter.supportedLocalesOf("ja").length > 0;
  } catch {
    return false;
  }
}

const isJapaneseLetter = (code: number): boolean =>
  (code >= 0x3041 && code <= 0x9fff && code !== 0x30fb) || code === 0x3005;

/** Whether a word starts at `offset`, which lies between two Japanese letters, by ICU's dictionary. */
function startsJapaneseWord(text: Characters, offset: number): boolean {
  let from = offset;
  let to = offset;
  while (offset - from < REACH && isJapaneseLetter(text.codeAt(from - 1))) from--;
  while (to - offset < REACH && isJapaneseLetter(text.codeAt(to))) to++;
  segmenter ??= new Intl.Segmenter("ja", { granularity: "word" });
  return segmenter.segment(text.slice(from, to)).containing(offset - from)?.index === offset - from;
}

/** Nothing unless there is a Japanese letter on each side of `offset`; else whether they are one word. */
export const joinsJapanese = (text: Characters, offset: number): boolean | undefined =>
  isJapaneseLetter(text.codeAt(offset - 1)) && isJapaneseLetter(text.codeAt(offset))
    ? !startsJapaneseWord(text, offset)
    : undefined;
