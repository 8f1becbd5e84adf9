import { isWhiteSpace } from "./lines.js";
import {
  HANGUL,
  HIRAGANA,
  KANJI,
  KATAKANA,
  PUNCTUATION,
  rangesSource,
  type Script,
  scriptOf,
  SPACES,
} from "./scripts.js";
import { NO_CODE } from "./text-view.js";

/** Gives each code point its class; a word is a run of one class other than "space". */
export type Classifier = (point: number) => Script;

const isLetter = (code: number): boolean => {
  const character = String.fromCharCode(code);
  return character.toLowerCase() !== character.toUpperCase();
};

/** Word classes, with the Latin-1 letters named by a list such as `@,48-57,_,^x`. */
export class Keywords {
  private readonly table = new Uint8Array(256);
  private readonly latinClasses: readonly Script[];
  private knownSources: readonly string[] | undefined;

  /** Throws a `SyntaxError` that names the first bad item. */
  constructor(list: string) {
    const item = /(\^(?=[^,]))?(\d+|[^])(?:-(\d+|[^]))?(?:,|$)/y;
    while (item.lastIndex < list.length) {
      const rest = list.slice(item.lastIndex);
      const [, excluded, first, last] = item.exec(list) ?? [];
      if (first === undefined) throw new SyntaxError(`"${rest}" is not a character or a range`);
      const codeOf = (name: string): number => (/\d/.test(name) ? +name : name.charCodeAt(0));
      const allLetters = first === "@" && last === undefined;
      const [from, to] = allLetters ? [0, 255] : [codeOf(first), codeOf(last ?? first)];
      if (from > to || to > 255) throw new SyntaxError(`"${rest}" is not a range within 0-255`);
      for (let code = from; code <= to; code++) {
        if (!allLetters || isLetter(code)) this.table[code] = excluded ? 0 : 1;
      }
    }
    this.latinClasses = Array.from(this.table, (isKeyword, code) =>
      code === 0xa0 || isWhiteSpace(code) ? "space" : isKeyword ? "letter" : "punctuation",
    );
  }

  readonly classOf: Classifier = (point) =>
    point > 255
      ? scriptOf(point)
      : point === NO_CODE
        ? "space"
        : (this.latinClasses[point] ?? "space");

  /** Only blanks part words. */
  readonly bigClassOf: Classifier = (point) =>
    this.classOf(point) === "space" ? "space" : "letter";

  includes(point: number): boolean {
    const script = this.classOf(point);
    return script !== "space" && script !== "punctuation";
  }

  /** One `RegExp` class for each kind of word. */
  get classSources(): readonly string[] {
    return (this.knownSources ??= this.makeClassSources());
  }

  private makeClassSources(): string[] {
    const scripts = [HIRAGANA, KATAKANA, KANJI, HANGUL];
    const latinOthers = [...this.table.keys()]
      .filter((code) => !this.table[code])
      .map((code) => [code, code] as const);
    const emoji = [0x1f000, 0x1faff] as const;
    const others = rangesSource([
      ...latinOthers,
      ...SPACES,
      ...PUNCTUATION,
      ...scripts.flat(),
      emoji,
    ]);
    return [`[^${others}]`, ...[...scripts, [emoji]].map((ranges) => `[${rangesSource(ranges)}]`)];
  }
}
