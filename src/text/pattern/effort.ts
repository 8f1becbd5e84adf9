/** An upper bound on the steps of a backtracking match, which tells when one needs watching. */
import type { PatternNode } from "./tree.js";

/** The steps from one starting place, where no repetition is longer than `length`. */
export type Effort = (length: number) => number;

/** Whether a node that matches one character can match `point`. */
type Test = (node: PatternNode, point: number) => boolean;

const MOST_UNROLLED = 4;
/** Unrolling nested repeats takes exponential time itself. */
const MOST_VISITS = 100_000;

function branches(node: PatternNode): boolean {
  if (node.kind === "repeat") return node.least !== node.most || branches(node.body);
  if (node.kind === "choice" && node.items.length > 1) return true;
  return "items" in node ? node.items.some(branches) : "body" in node && branches(node.body);
}

/** The character with which every match of `node` starts, if there is one. */
function firstPoint(node: PatternNode | undefined): number | undefined {
  if (node?.kind === "character") return node.point;
  if (node?.kind === "sequence") return firstPoint(node.items[0]);
  return node?.kind === "group" || (node?.kind === "repeat" && node.least > 0)
    ? firstPoint(node.body)
    : undefined;
}

/** Whether at most one of `items` can get beyond its first character. */
function areDistinct(items: readonly PatternNode[]): boolean {
  const firsts = items
    .map(firstPoint)
    .map((point) => point && String.fromCodePoint(point).toLowerCase());
  return !firsts.includes(undefined) && new Set(firsts).size === items.length;
}

export function effortOf(tree: PatternNode, accepts: Test): Effort {
  let visits = 0;
  /** `rest` is for all that follows `node`, and `next` is the first thing of that. */
  function steps(node: PatternNode, length: number, rest: number, next?: PatternNode): number {
    if (++visits > MOST_VISITS) return Infinity;
    switch (node.kind) {
      case "sequence":
        return node.items.reduceRight(
          (after, item, at) => steps(item, length, after, node.items[at + 1] ?? next),
          rest,
        );
      case "choice": {
        const each = node.items.map((item) => steps(item, length, rest, next));
        const isDistinct = areDistinct(node.items);
        return each.reduce((all, one) => (isDistinct ? Math.max(all, one) + 1 : all + one), 0);
      }
      case "group":
        return steps(node.body, length, rest, next);
      case "look":
        return steps(node.body, length, 0) + rest;
      case "backreference":
        return length + rest;
      case "repeat": {
        const { body, least, most } = node;
        if (branches(body)) {
          if (most > MOST_UNROLLED) return Infinity;
          return Array.from({ length: most }).reduce<number>(
            (after) => steps(body, length, after) + rest,
            rest,
          );
        }
        const runs = Math.max(Math.min(most, length), least);
        const point = firstPoint(next);
        const isSingle = body.kind === "character" || body.kind === "set";
        const endsInOnePlace =
          least === most || (isSingle && point !== undefined && !accepts(body, point));
        return runs * steps(body, length, 0) + (endsInOnePlace ? 1 : runs - least + 1) * rest;
      }
      default:
        return 1 + rest;
    }
  }
  const known = new Map<number, number>();
  return (length) => {
    visits = 0;
    let count = known.get(length);
    if (count === undefined) known.set(length, (count = steps(tree, length, 0)));
    return Number.isNaN(count) ? Infinity : count;
  };
}
