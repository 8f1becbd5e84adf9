/** Vim's patterns on strings, in which a line break is a character like any other. */
import { compile, type Pattern } from "../text/pattern/compile.js";
import type { PositionTest } from "../text/pattern/positions.js";
import { type Match, matchInString } from "../text/pattern/search.js";
import {
  LINE_END,
  LINE_START,
  type PatternNode,
  TEXT_END,
  TEXT_START,
} from "../text/pattern/tree.js";
import type { PositionItem } from "../text/pattern/vi-dialect.js";
import { parseViPattern } from "../text/pattern/vi-dialect.js";
import { byteOfUnit, unitOfByte } from "./bytes.js";
import type { ScriptHost } from "./frame.js";

const MOST_KEPT = 1000;

function forStrings(node: PatternNode): PatternNode {
  if (node === LINE_START || node === LINE_END) return node === LINE_START ? TEXT_START : TEXT_END;
  if ("body" in node) return { ...node, body: forStrings(node.body) };
  if ("items" in node) return { ...node, items: node.items.map(forStrings) };
  return node.kind === "any" ||
    (node.kind === "set" &&
      node.negated &&
      !node.ranges.some(([first, last]) => first <= 10 && last >= 10))
    ? { ...node, matchesLineBreak: true }
    : node;
}

/** Of the items for positions, only those for columns mean something in a string. */
const positionTest =
  ({ kind, relation, number = 0 }: PositionItem): PositionTest =>
  (text) => {
    if (kind !== "c" && kind !== "v") return undefined;
    const subject = text.slice(0, text.end);
    const at = unitOfByte(subject, Math.max(number - 1, 0));
    const isExact = byteOfUnit(subject, at) === number - 1;
    if (relation === ">") return { from: number === 0 ? 0 : at + 1, to: text.end };
    return relation === "<"
      ? { from: 0, to: at - Number(isExact) }
      : isExact
        ? { from: at, to: at }
        : undefined;
  };

export class StringPatterns {
  private readonly compiled = new Map<string, Pattern>();
  private keywords: ScriptHost["keywords"] | undefined;

  constructor(private readonly host: ScriptHost) {}

  /** The first match from the unit `from` on. */
  find(
    subject: string,
    source: string,
    ignoresCase = this.host.ignoresCase,
    from = 0,
  ): Match | undefined {
    return matchInString(subject, this.patternOf(source, ignoresCase), from, (work) =>
      this.host.guard(work),
    );
  }

  private patternOf(source: string, ignoresCase: boolean): Pattern {
    const { keywords } = this.host;
    if (keywords !== this.keywords || this.compiled.size > MOST_KEPT) this.compiled.clear();
    this.keywords = keywords;
    const key = (ignoresCase ? "i" : "c") + source;
    let pattern = this.compiled.get(key);
    if (!pattern) {
      const { tree, ignoreCase } = parseViPattern(source, {
        magic: true,
        keywords,
        lastReplacement: "",
        positionTest,
      });
      this.compiled.set(key, (pattern = compile(forStrings(tree), ignoreCase ?? ignoresCase)));
    }
    return pattern;
  }
}
