/** Words as Emacs knows them: runs of the characters that a syntax table calls word characters. */
import { codePointAt, nextGrapheme, previousGrapheme } from "../graphemes.js";
import { joinsJapanese } from "../japanese-words.js";
import { type Script, scriptOf } from "../scripts.js";
import { type Motion, reached, repeatStep, stoppedAt } from "./motion.js";

const PROLONGED_SOUND = 0x30fc;
const ITERATION_MARKS = [0x3005, 0x3006, 0x3007];

function wordScript(point: number): Script | "full-width" {
  if (point < 0x3000) return "letter";
  if (ITERATION_MARKS.includes(point)) return "kanji";
  if (point >= 0xff66 && point <= 0xff9f) return "katakana";
  return point >= 0xff00 && point <= 0xff65 ? "full-width" : scriptOf(point);
}

/** A word ends where the script changes, but kana stay with the kanji before them, and hiragana with katakana. */
function continuesWord(before: number, after: number): boolean {
  const first = wordScript(before);
  const second = wordScript(after);
  if (first === second) return true;
  if (first === "hiragana") return after === PROLONGED_SOUND;
  return first === "kanji"
    ? second === "hiragana" || second === "katakana"
    : first === "katakana" && second === "hiragana";
}

/** With `readsJapanese`, Japanese is divided into real words, not by script. */
export function byWords(isWord: (point: number) => boolean, readsJapanese: boolean): Motion {
  return (text, from, count) => {
    const forward = count > 0;
    const edge = forward ? text.end : text.start;
    const step = (offset: number): number =>
      forward ? nextGrapheme(text, offset) : previousGrapheme(text, offset);
    const ahead = (offset: number): number => codePointAt(text, forward ? offset : step(offset));

    return repeatStep(from, Math.abs(count), (start) => {
      let offset = start;
      while (offset !== edge && !isWord(ahead(offset))) offset = step(offset);
      if (offset === edge) return stoppedAt(edge);
      for (let passed = ahead(offset); ;) {
        offset = step(offset);
        if (offset === edge) break;
        const next = ahead(offset);
        if (!isWord(next)) break;
        const byScript = forward ? continuesWord(passed, next) : continuesWord(next, passed);
        if (!((readsJapanese ? joinsJapanese(text, offset) : undefined) ?? byScript)) break;
        passed = next;
      }
      return reached(offset);
    });
  };
}
