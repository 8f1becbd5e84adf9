import { NEWLINE } from "../line-index.js";
import { type PointRange, rangesSource } from "../scripts.js";
import type { ReadonlyText } from "../text-view.js";
import { type Effort, effortOf } from "./effort.js";
import { placeholderFor, type PositionTest, withPositions } from "./positions.js";
import {
  type CharacterSet,
  CURSOR_SOURCE,
  END_SOURCE,
  PatternError,
  type PatternNode,
  START_SOURCE,
} from "./tree.js";

export interface Pattern {
  readonly regExp: RegExp;
  /** For a pattern that names the cursor: `regExp` for a subject that has the cursor after `before`. */
  readonly withCursor?: (before: string) => RegExp;
  /** For a pattern that asks for positions: `regExp` for a subject that starts at `base` of `text`. */
  readonly withPositions?: (text: ReadonlyText, subject: string, base: number) => RegExp;
  readonly effort: Effort;
  /** Text that every match holds; it may be empty. */
  readonly needle: string;

  /** Whether a match can depend on more than one line. */
  readonly spansLines: boolean;
  /** Whether `regExp` expects a line break after the text's last line, as vi has it. */
  readonly seesFinalBreak: boolean;
  /** For each group number of the pattern, its number in `regExp`. */
  readonly groups: readonly (number | undefined)[];
  /** The empty groups of `regExp` that mark where the match is taken to start and end. */
  readonly edges: { readonly start: readonly number[]; readonly end: readonly number[] };
}

const CODE_TAGS = "\\u{dd00}-\\u{ddff}";
const ATTACHED = `[\\p{M}${CODE_TAGS}]`;
/** A character from here on may be followed by code tags. */
const FIRST_TAGGED = 0xa0;
const GAP = "\n";
const UNICODE_CLASS = "\\p{";
/** Each takes V8 a while to compile, and nothing can interrupt that. */
const MOST_UNICODE_CLASSES = 1000;
/** A long source is slow to compile too, and one word boundary of vi takes some thousand units. */
const LONGEST_SOURCE = 4_000_000;
export const TOO_LARGE = "The pattern is too large";
/** Wider ranges hold both cases of nearly all their letters already. */
const WIDEST_FOLDED_RANGE = 2048;

function otherCases([first, last]: PointRange): PointRange[] {
  const others: PointRange[] = [];
  for (let point = first; point <= last && last - first < WIDEST_FOLDED_RANGE; point++) {
    const letter = String.fromCodePoint(point);
    for (const other of [letter.toLowerCase(), letter.toUpperCase()]) {
      const otherPoint = other.codePointAt(0) ?? point;
      if (other.length === letter.length && other !== letter) others.push([otherPoint, otherPoint]);
    }
  }
  return others;
}

const ASCII = Array.from({ length: 128 }, (_, point) => point);
/** A class that is written like this holds only ASCII. */
const ASCII_CLASS = /^\[[\w-]+\]$/;

/** The characters with which a match of `node` can start, if they are few and known. */
function firstPoints(node: PatternNode | undefined): number[] | undefined {
  switch (node?.kind) {
    case "character":
      return [node.point];
    case "sequence":
      return firstPoints(node.items[0]);
    case "group":
      return firstPoints(node.body);
    case "repeat":
      return node.least > 0 ? firstPoints(node.body) : undefined;
    case "choice": {
      const each = node.items.map(firstPoints);
      return each.every((points) => points !== undefined) ? each.flat() : undefined;
    }
    case "set": {
      const { negated, matchesLineBreak, ranges, classes } = node;
      const isAscii =
        ranges.every(([, last]) => last < ASCII.length) &&
        classes.every((it) => ASCII_CLASS.test(it));
      if (negated || matchesLineBreak || !isAscii) return undefined;
      const member = new RegExp([`[${rangesSource(ranges)}]`, ...classes].join("|"), "u");
      return ASCII.filter((point) => member.test(String.fromCharCode(point)));
    }
    default:
      return undefined;
  }
}

/** Case is folded here, not by the `i` flag, so that a class such as "capitals" keeps its sense. */
class Compiler {
  spansLines = false;
  hasBackreference = false;
  readonly groups: (number | undefined)[] = [0];
  readonly edges = { start: [] as number[], end: [] as number[] };
  readonly positionTests: PositionTest[] = [];
  private groupCount = 0;

  constructor(private readonly ignoreCase: boolean) {}

  source(node: PatternNode): string {
    switch (node.kind) {
      case "character":
        return this.character(node.point);
      case "set":
        return this.set(node);
      case "any":
        return `${this.anyPoint(node.matchesLineBreak)}${ATTACHED}*(?!${ATTACHED})`;
      case "assertion":
        return node.source;
      case "sequence":
        return node.items
          .map((item, at) => this.runStartBefore(item, node.items[at + 1]) ?? this.source(item))
          .join("");
      case "choice":
        return `(?:${node.items.map((item) => this.source(item)).join("|")})`;
      case "group":
        this.groups[node.number] = ++this.groupCount;
        return `(${this.source(node.body)})`;
      case "look": {
        if (node.how !== ">") return `(?${node.how}${this.source(node.body)})`;
        // A lookahead never gives back what it has taken.
        const group = ++this.groupCount;
        return `(?=(${this.source(node.body)}))(?:\\${group})`;
      }
      case "position":
        return placeholderFor(this.positionTests.push(node.test) - 1);
      case "backreference":
        return this.backreference(node.number);
      case "edge":
        this.edges[node.edge].push(++this.groupCount);
        return "()";
      case "repeat": {
        const { body, least, most } = node;
        // An open-ended run takes in combining marks anyway, and is much faster without the check.
        const plain = body.kind === "any" && most === Infinity && least <= 1 && node.greedy;
        const inner = plain ? this.anyPoint(body.matchesLineBreak) : `(?:${this.source(body)})`;
        return `${inner}{${least},${most === Infinity ? "" : most}}${node.greedy ? "" : "?"}`;
      }
    }
  }

  /** Where what follows decides the class of a word, one look back does, and V8 can skip ahead to the word. */
  private runStartBefore(node: PatternNode, next: PatternNode | undefined): string | undefined {
    if (node.kind !== "assertion" || !node.startsRun) return undefined;
    const firsts = firstPoints(next)?.flatMap((point) => this.fold([[point, point]]));
    const letters = firsts?.map(([point]) => String.fromCodePoint(point)) ?? [];
    const own = node.startsRun.find((source) => {
      const member = new RegExp(source, "u");
      return letters.length > 0 && letters.every((letter) => member.test(letter));
    });
    return own && `(?<!${own})`;
  }

  private anyPoint(matchesLineBreak: boolean): string {
    this.spansLines ||= matchesLineBreak;
    return matchesLineBreak ? "[^]" : "[^\\n]";
  }

  private character(point: number): string {
    this.spansLines ||= point === NEWLINE;
    const cases = this.fold([[point, point]]);
    const source = cases.length > 1 ? `[${rangesSource(cases)}]` : `\\u{${point.toString(16)}}`;
    return point < FIRST_TAGGED ? source : `${source}[${CODE_TAGS}]*`;
  }

  private set({ negated, ranges, classes, matchesLineBreak }: CharacterSet): string {
    this.spansLines ||= matchesLineBreak;
    const listed = rangesSource(this.fold(ranges));
    if (negated) {
      const others = `[^${listed}${matchesLineBreak ? "" : "\\n"}]`;
      return classes.length > 0 ? `(?!${classes.join("|")})${others}` : others;
    }
    const own = listed + (matchesLineBreak ? "\\n" : "");
    const members = own === "" && classes.length > 0 ? classes : [`[${own}]`, ...classes];
    const hasLineBreak = ranges.some(([first, last]) => first <= NEWLINE && last >= NEWLINE);
    const any = members.join("|");
    // V8 takes seconds to compile eight Unicode classes in a row, unless each is a lookahead.
    const one = any.includes(UNICODE_CLASS) ? `(?=${any})[^]` : any;
    return `${hasLineBreak && !matchesLineBreak ? "(?!\\n)" : ""}(?:${one})`;
  }

  private backreference(number: number): string {
    const group = this.groups[number];
    if (group === undefined) throw new PatternError(`\\${number} refers to no group before it`);
    this.hasBackreference = true;
    return `(?:\\${group})`;
  }

  private fold(ranges: readonly PointRange[]): readonly PointRange[] {
    return this.ignoreCase ? [...ranges, ...ranges.flatMap(otherCases)] : ranges;
  }
}

/** The characters that every match has in a row, with a gap wherever anything else may come. */
function certainties(node: PatternNode, ignoreCase: boolean): string {
  if (node.kind === "sequence" || (node.kind === "choice" && node.items.length === 1))
    return node.items.map((item) => certainties(item, ignoreCase)).join("");
  if (node.kind === "group") return certainties(node.body, ignoreCase);
  if (node.kind !== "character" || (ignoreCase && otherCases([node.point, node.point]).length > 0))
    return GAP;
  return String.fromCodePoint(node.point) + (node.point < FIRST_TAGGED ? "" : GAP);
}

function needleAmong(runs: readonly string[]): string {
  const weight = (run: string): number => Buffer.byteLength(run);
  return runs.reduce((best, run) => (weight(run) > weight(best) ? run : best));
}

/** With `everyLineEnds`, the last line has a break like any other. */
export function compile(tree: PatternNode, ignoreCase: boolean, everyLineEnds = false): Pattern {
  const compiler = new Compiler(ignoreCase);
  const plain = compiler.source(tree);
  if (plain.length > LONGEST_SOURCE) throw new PatternError(TOO_LARGE);
  const { spansLines, groups, edges } = compiler;
  const seesFinalBreak = everyLineEnds && spansLines;
  const source = seesFinalBreak ? plain.replaceAll(END_SOURCE, `(?=\\n${END_SOURCE})`) : plain;
  const accepts = (node: PatternNode, point: number): boolean => {
    const one = new RegExp(new Compiler(ignoreCase).source(node), "u");
    const letter = String.fromCodePoint(point);
    return (ignoreCase ? [letter.toLowerCase(), letter.toUpperCase()] : [letter]).some((it) =>
      one.test(it),
    );
  };
  if (source.split(UNICODE_CLASS).length > MOST_UNICODE_CLASSES) throw new PatternError(TOO_LARGE);
  const hasEdges = edges.start.length + edges.end.length > 0;
  const flags = `gu${hasEdges ? "d" : ""}${ignoreCase && compiler.hasBackreference ? "i" : ""}`;
  const withCursor = (before: string): RegExp =>
    new RegExp(
      source.replaceAll(CURSOR_SOURCE, `(?<=${START_SOURCE}[^]{${[...before].length}})`),
      flags,
    );
  const runs = certainties(tree, ignoreCase).split(GAP);
  try {
    return {
      regExp: new RegExp(source, flags),
      withCursor: source.includes(CURSOR_SOURCE) ? withCursor : undefined,
      withPositions:
        compiler.positionTests.length > 0
          ? (text, subject, base) =>
              new RegExp(withPositions(source, compiler.positionTests, text, subject, base), flags)
          : undefined,
      effort: effortOf(tree, accepts),
      needle: needleAmong(runs),

      spansLines,
      seesFinalBreak,
      groups,
      edges,
    };
  } catch {
    throw new PatternError(TOO_LARGE);
  }
}
