/** The named parts of a text. */
import type { SyntaxNode } from "@lezer/common";
import type { EditBuffer } from "../../buffer.js";
import type { OutlineEntry } from "../outline.js";
import { bodyOf, headingLevel, kindOf } from "./node-kinds.js";
import { childrenOf, treeOf } from "./parse-tree.js";

const NAME =
  /^(?:(?:Private)?(?:Variable|Property|Type)?Definition|VariableName|Name|(?:Bound|Type|Field|Scoped)?Identifier|(?:Def|Field|Destructor|Operator)Name)$/;
/** In C and Go the name lies within these. */
const HOLDER = /Declarator$|^TypeSpec$/;
const LONGEST_NAME = 200;

function nameNode(node: SyntaxNode): SyntaxNode | undefined {
  const children = childrenOf(node);
  const holder = children.find(({ name }) => HOLDER.test(name));
  return holder ? nameNode(holder) : children.find(({ name }) => NAME.test(name));
}

/** Where its name, or what serves as one, stands. */
function titleOf(node: SyntaxNode): { from: number; to: number } | undefined {
  const { name, parent, from } = node;
  if (headingLevel(node) > 0) return node;
  if (name === "ImplItem" || name === "RuleSet") return { from, to: bodyOf(node)?.from ?? node.to };
  if (name === "Pair" || (name === "Property" && parent?.name === "Object"))
    return node.firstChild ?? undefined;
  if (!kindOf(node)) return undefined;
  if (!/Expression$|Literal$|^Arrow/.test(name)) return nameNode(node);
  // A function with no name has that of the variable or the property that it is given to.
  return parent && /Declaration$|^Property$/.test(parent.name) ? nameNode(parent) : undefined;
}

export function outlineOf(buffer: EditBuffer): OutlineEntry[] {
  const entries: OutlineEntry[] = [];
  const ends: number[] = [];
  treeOf(buffer).iterate({
    enter(ref) {
      const title = titleOf(ref.node);
      if (!title) return;
      while ((ends.at(-1) ?? Infinity) <= ref.from) ends.pop();
      const written = buffer.store.slice(title.from, Math.min(title.to, title.from + LONGEST_NAME));
      const level = headingLevel(ref);
      entries.push({
        name: (level > 0 ? written.replace(/^#+|\n[^]*/g, "") : written)
          .replace(/\s+/g, " ")
          .trim(),
        depth: level > 0 ? level - 1 : ends.length,
        offset: title.from,
      });
      ends.push(ref.to);
    },
  });
  return entries;
}
