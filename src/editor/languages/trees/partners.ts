/** The tags of an element, and the keywords of a Python statement, which `%` goes round. */
import type { EditBuffer } from "../../buffer.js";
import { childrenOf, nodesAt } from "./parse-tree.js";

const TAG = /^(?:JSX)?(?:Open|Close)Tag$/;
const BRANCH = /^(?:if|elif|else|for|while|try|except|finally)$/;

export function partnerInTree(buffer: EditBuffer, offset: number): number | undefined {
  const nodes = nodesAt(buffer, offset);
  const [word] = nodes;
  // Within an attribute's value, brackets are meant.
  const tag = nodes
    .slice(0, 3)
    .find(({ name }, depth) => TAG.test(name) && !/Attribute/.test(nodes[depth - 1]?.name ?? ""));
  const own =
    tag ?? (word && BRANCH.test(word.name) && word.parent?.getChild("Body") ? word : undefined);
  if (!own?.parent) return undefined;
  const parts = childrenOf(own.parent).filter(({ name }) => (tag ? TAG : BRANCH).test(name));
  const next = parts.find(({ from }) => from > own.from) ?? parts[0];
  return next && next.from !== own.from ? next.from + Number(tag !== undefined) : undefined;
}
