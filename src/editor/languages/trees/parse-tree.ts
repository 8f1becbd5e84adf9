/** A buffer's parse tree. After a change, only the nodes that it has touched are parsed again. */
import type { Input, PartialParse, SyntaxNode, Tree, TreeFragment } from "@lezer/common";
import type { ChangeSet } from "../../../text/change-set.js";
import type { Text } from "../../../text/text.js";
import type { EditBuffer } from "../../buffer.js";
import { fail } from "../../errors.js";
import { attached } from "../../registry.js";
import { grammarOf } from "../buffer-language.js";
import type { Grammar } from "../language.js";
import { common, parserOf } from "./grammars.js";

const CHUNK = 4096;
/** Beyond this many changes, starting afresh costs less than following them. */
const MOST_CHANGES = 200;

const inputOf = (store: Text): Input => ({
  length: store.length,
  lineChunks: false,
  chunk: (from) => store.slice(from, Math.min(from + CHUNK, store.length)),
  read: (from, to) => store.slice(from, to),
});

export class ParseTree {
  readonly stopFollowing: () => void;
  /** Set while it is that of the text as it now is. */
  tree: Tree | undefined;
  private fragments: readonly TreeFragment[] = [];
  private parse: PartialParse | undefined;
  private changeCount = 0;

  constructor(
    private readonly store: Text,
    readonly grammar: Grammar,
  ) {
    this.stopFollowing = store.onChange((changes) => this.follow(changes));
  }

  /** Parses on while `mayGoOn` says so. */
  work(mayGoOn: (offset: number) => boolean): Tree | undefined {
    if (this.tree) return this.tree;
    const parse =
      this.parse ?? parserOf(this.grammar).startParse(inputOf(this.store), this.fragments);
    // A parse that the interrupt key stops in the middle of a step cannot be resumed.
    this.parse = undefined;
    do this.tree = parse.advance() ?? undefined;
    while (!this.tree && mayGoOn(parse.parsedPos));
    if (this.tree) this.fragments = common().TreeFragment.addTree(this.tree);
    else this.parse = parse;
    this.changeCount = 0;
    return this.tree;
  }

  private follow({ at, oldEnd, growth }: ChangeSet): void {
    this.tree = this.parse = undefined;
    const range = { fromA: at, toA: oldEnd, fromB: at, toB: oldEnd + growth };
    this.fragments =
      ++this.changeCount > MOST_CHANGES
        ? []
        : common().TreeFragment.applyChanges(this.fragments, [range]);
  }
}

const kept = attached<EditBuffer, { parse?: ParseTree }>(() => ({}));

export function parseOf(buffer: EditBuffer): ParseTree {
  const grammar = grammarOf(buffer) ?? fail();
  const state = kept(buffer);
  if (state.parse?.grammar === grammar) return state.parse;
  state.parse?.stopFollowing();
  return (state.parse = new ParseTree(buffer.store, grammar));
}

/** The whole tree, for a command. The buffer must have a grammar. */
export const treeOf = (buffer: EditBuffer): Tree =>
  parseOf(buffer).work((offset) => (buffer.store.step(offset), true)) ?? fail();

/** The nodes that hold the unit at `offset`, innermost first. Those of embedded code are among them. */
export function nodesAt(buffer: EditBuffer, offset: number): SyntaxNode[] {
  const nodes: SyntaxNode[] = [];
  for (
    let node: SyntaxNode | null = treeOf(buffer).resolveInner(offset, 1);
    node;
    node = node.parent
  )
    nodes.push(node);
  return nodes;
}

export function childrenOf({ firstChild }: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}
