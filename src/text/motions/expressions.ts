import type { Tokens } from "../syntax-tokens.js";
import { type Reach, reached, stoppedAt } from "./motion.js";

/** Where a walk over balanced text ended; or that a bracket or quote has no partner, or encloses it. */
export type Scan = Reach | "unbalanced" | "enclosed";

/**
 * Moves `count` times to where the depth of brackets, which starts at `depth`, comes to zero. With
 * `takesAtoms`, a symbol or a string at that depth is a step too.
 */
export function scanBalanced(
  tokens: Tokens,
  from: number,
  count: number,
  depth: number,
  takesAtoms: boolean,
): Scan {
  const forward = count > 0;
  const [deeper, shallower] = forward ? ["open", "close"] : ["close", "open"];
  const least = Math.min(depth, 0);
  let offset = from;
  let level = depth;
  for (let left = Math.abs(count); left > 0;) {
    const token = forward ? tokens.after(offset) : tokens.before(offset);
    if (!token)
      return level === 0 ? stoppedAt(forward ? tokens.text.end : tokens.text.start) : "unbalanced";
    offset = forward ? token.to : token.from;
    if (token.kind === "comment") continue;
    if (token.isUnclosed) return "unbalanced";
    if (token.kind === deeper) level++;
    else if (token.kind === shallower) level--;
    else if (!takesAtoms) continue;
    if (level < least) return "enclosed";
    if (level === 0) left--;
  }
  return reached(offset);
}
