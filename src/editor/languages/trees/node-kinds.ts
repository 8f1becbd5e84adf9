/** What the nodes of the grammars are to an editor. The grammars name like things alike. */
import type { SyntaxNode, SyntaxNodeRef } from "@lezer/common";
import { childrenOf } from "./parse-tree.js";

export type DefinitionKind = "function" | "class";

const FUNCTION =
  /^(?:Function(?:Declaration|Definition|Expression|Item|Decl|Literal)|Method(?:Declaration|Decl)|(?:Compact)?ConstructorDeclaration|ArrowFunction|(?:Closure|Lambda)Expression)$/;
const CLASS =
  /^(?:(?:Class|Interface|Enum|Trait|Record)Declaration|Class(?:Expression|Definition)|(?:Struct|Enum|Union|Impl|Trait)Item|TypeDecl)$/;
/** In C these also name a type that is defined elsewhere. */
const SPECIFIER = /^(?:Struct|Class|Union|Enum)Specifier$/;
const BODY =
  /(?:Block|Body|CompoundStatement|DeclarationList|EnumVariantList|EnumeratorList|ObjectType)$/;
const LIST =
  /^(?:(?:Type|Template|Annotation|Pattern)?(?:Arg|Argument|Param|Parameter)List|(?:Type|Formal|Inferred)?(?:Arguments|Parameters)|Type(?:Args|Params))$/;
/** These stand before a definition and belong to it. */
const WRAPPER = /^(?:ExportDeclaration|DecoratedStatement|TemplateDeclaration|AttributeItem)$/;

export const isList = ({ name }: SyntaxNodeRef): boolean => LIST.test(name);
export const isBody = ({ name }: SyntaxNodeRef): boolean => BODY.test(name);

export const headingLevel = ({ name }: SyntaxNodeRef): number =>
  Number(/Heading(\d)$/.exec(name)?.[1] ?? 0);

export function bodyOf(node: SyntaxNode): SyntaxNode | undefined {
  // Go's lie within the type that is declared.
  const holder = node.name === "TypeDecl" ? node.getChild("TypeSpec")?.lastChild : node;
  return holder ? childrenOf(holder).findLast(isBody) : undefined;
}

export function kindOf(ref: SyntaxNodeRef): DefinitionKind | undefined {
  const { name } = ref;
  if (FUNCTION.test(name) || (name === "Property" && ref.node.getChild("ParamList")))
    return "function";
  return CLASS.test(name) || (SPECIFIER.test(name) && bodyOf(ref.node)) ? "class" : undefined;
}

/** The node with its decorators, its attributes and its `export`. */
export const withWrappers = (node: SyntaxNode): SyntaxNode =>
  node.parent && WRAPPER.test(node.parent.name) ? withWrappers(node.parent) : node;
