/** Functions, classes and arguments as stretches of text. */
import type { SyntaxNode } from "@lezer/common";
import {
  atLineEnd,
  indentEnd,
  inIndent,
  isOneOf,
  isWhiteSpace,
  skipBackward,
  skipForward,
} from "../../../text/lines.js";
import type { Extent } from "../../../text/objects/text-object.js";
import type { ReadonlyText } from "../../../text/text-view.js";
import type { EditBuffer } from "../../buffer.js";
import { bodyOf, type DefinitionKind, isList, kindOf, withWrappers } from "./node-kinds.js";
import { childrenOf, nodesAt, treeOf } from "./parse-tree.js";

export interface Definition {
  readonly whole: Extent;
  readonly inner: Extent;
}

/** Without the white space at its edges. It is whole lines if nothing else stands on them. */
function extentOf(text: ReadonlyText, start: number, end: number): Extent {
  const last = Math.min(end, text.end);
  const from = Math.min(skipForward(text, Math.max(start, text.start), isWhiteSpace), last);
  const to = Math.max(skipBackward(text, last, isWhiteSpace), from);
  const linewise = to > from && inIndent(text, from) && atLineEnd(text, skipForward(text, to));
  return { from, to, linewise, inclusive: !linewise };
}

function definitionOf({ text }: EditBuffer, node: SyntaxNode): Definition {
  const outer = withWrappers(node);
  // The body of an arrow function or a lambda may be a bare expression.
  const found = bodyOf(node);
  const { from, to } = found ?? node.lastChild ?? node;
  const opens = Number(found !== undefined && isOneOf(text, from, "{(:"));
  const closes = Number(
    found !== undefined && isOneOf(text, from, "{(") && isOneOf(text, to - 1, "})"),
  );
  const end = outer.to + Number(node.name.endsWith("Specifier") && isOneOf(text, outer.to, ";"));
  return {
    whole: extentOf(text, outer.from, end),
    inner: extentOf(text, from + opens, to - closes),
  };
}

/** Those of these kinds that hold `offset`, innermost first. The start of a line counts as the end of its indentation. */
export function definitionsAround(
  buffer: EditBuffer,
  offset: number,
  kinds: readonly DefinitionKind[],
): Definition[] {
  const { text } = buffer;
  const isWanted = (node: SyntaxNode): boolean => kinds.some((kind) => kind === kindOf(node));
  const found = new Map<number, SyntaxNode>();
  for (const node of nodesAt(buffer, Math.max(offset, indentEnd(text, text.lineAt(offset))))) {
    const wrapped = childrenOf(node).find(
      (child) => isWanted(child) && withWrappers(child) !== child,
    );
    for (const it of isWanted(node) ? [node] : wrapped ? [wrapped] : []) found.set(it.from, it);
  }
  return [...found.values()].map((node) => definitionOf(buffer, node));
}

const NAMELESS =
  /^(?:ArrowFunction|FunctionExpression|FunctionLiteral|(?:Closure|Lambda)Expression)$/;

/** The nearest whose start, or end, lies beyond `offset`. A function that is only an argument does not count. */
export function nextDefinition(
  buffer: EditBuffer,
  offset: number,
  direction: number,
  edge: "from" | "to",
  kinds: readonly DefinitionKind[],
): Extent | undefined {
  const { text } = buffer;
  let best: Extent | undefined;
  const distance = (at: number): number => direction * (at - offset);
  treeOf(buffer).iterate({
    from: direction > 0 ? offset : text.start,
    to: direction > 0 ? text.end : offset,
    enter(ref) {
      if (direction > 0 && best && ref.from > best[edge]) return false;
      const kind = kindOf(ref);
      if (!kind || !kinds.includes(kind)) return true;
      if (NAMELESS.test(ref.name) && !/Declaration$/.test(ref.node.parent?.name ?? "")) return true;
      const node = NAMELESS.test(ref.name) ? (ref.node.parent ?? ref.node) : ref.node;
      const { from, to } = withWrappers(node);
      const extent = extentOf(text, from, to);
      if (distance(extent[edge]) > 0 && (!best || distance(extent[edge]) < distance(best[edge])))
        best = extent;
      return true;
    },
  });
  return best;
}

/** The items of a list between its commas. */
function itemsOf({ text }: EditBuffer, list: SyntaxNode): Extent[] {
  const isBracketed = isOneOf(text, list.from, "(<[|");
  const end = list.to - Number(isBracketed && isOneOf(text, list.to - 1, ")>]|"));
  const commas = childrenOf(list).filter(({ name }) => name === ",");
  return [list.from + Number(isBracketed), ...commas.map(({ to }) => to)]
    .map((start, index) => extentOf(text, start, commas[index]?.from ?? end))
    .filter(({ from, to }) => to > from);
}

/** With `around`, it takes the comma that parts it from the next one, or else from the one before. */
export function argumentAround(
  buffer: EditBuffer,
  offset: number,
  around: boolean,
  count: number,
): Extent | undefined {
  const list = nodesAt(buffer, offset).filter(isList)[count - 1];
  const items = list ? itemsOf(buffer, list) : [];
  const index = Math.max(
    items.findLastIndex(({ from }) => from <= offset),
    0,
  );
  const [before, item, after] = [items[index - 1], items[index], items[index + 1]];
  if (!item) return undefined;
  const from = around && !after && before ? before.to : item.from;
  return { from, to: around && after ? after.from : item.to, inclusive: true };
}
