/** All that tedit knows of one language. */
import type { Tokenizer } from "./line-stream.js";

/** Words that open a block, part its branches, and close it. Each is a list with blanks between. */
export interface BlockWords {
  readonly open: string;
  /** These open one only at the start of a statement, since they may also trail it. */
  readonly openFirst?: string;
  readonly middle?: string;
  readonly close: string;
  /** Set where any of them is an ordinary word unless it starts a command. */
  readonly areCommands?: boolean;
}

/** What decides a line's indentation, besides the brackets that are open. */
export interface IndentRules {
  readonly blocks?: BlockWords;
  /** Whether the tags of XML nest: everywhere, or only where an expression may start. */
  readonly tags?: "markup" | "expressions";
  /** The operators by which a line's end, or its start, continues a statement. */
  readonly trailing?: RegExp;
  readonly leading?: RegExp;
  /** Set where the body of an `if` or a loop may lack braces. */
  readonly bareBodies?: boolean;
  /** A line that heads some of a block's statements, as `case` does. */
  readonly labels?: RegExp;
  /** Set where such a line stays level with the start of its block. */
  readonly flushLabels?: boolean;
  /** A line that stands at the margin, whatever is around it. */
  readonly margin?: RegExp;
  /** Set where arguments line up under the first, if that follows its bracket. */
  readonly aligns?: boolean;
  /** Set where a list of type arguments may be broken after its `<`. */
  readonly generics?: boolean;
  /** Set where a chain of calls stays level with a closing bracket before it. */
  readonly flushChains?: boolean;
  /** For a language whose indentation is its meaning, so that only a line being typed is indented. */
  readonly offside?: {
    /** The end of a line after which a block begins. */
    readonly opens: RegExp;
    /** A statement after which a block is over. */
    readonly leaves?: RegExp;
    /** Each line that starts another branch, with the lines that it can belong to. */
    readonly branches?: readonly (readonly [branch: RegExp, head: RegExp])[];
    /** What may start a line without being a part of its indentation, as a list's dash does. */
    readonly bullet?: RegExp;
  };
}

/** One of Lezer's. */
export type Grammar =
  | "cpp"
  | "css"
  | "go"
  | "html"
  | "java"
  | "javascript"
  | "json"
  | "markdown"
  | "php"
  | "python"
  | "rust"
  | "tsx"
  | "typescript"
  | "xml"
  | "yaml";

export interface Language {
  /** For the mode line. */
  readonly label: string;
  /** As `module.export` of the library, if it is there. */
  readonly tokenizer: string | Tokenizer;
  /** A word that starts with a dot is how a name ends, and `*` is anything. */
  readonly files: string;
  /** The programs after `#!`. */
  readonly interpreters?: string;
  /** How a text with no telling name starts. */
  readonly start?: RegExp;
  readonly lineComment?: string;
  readonly blockComment?: readonly [start: string, end: string];
  /** The columns of one level, by the language's custom. Lisp has none, since it lines its forms up. */
  readonly indentUnit?: number | "tab";
  readonly indent?: IndentRules;
  readonly grammar?: Grammar;
  /** Set where it holds other languages, which its tokenizer cannot colour. */
  readonly coloursByTree?: boolean;
  /** With no grammar, a line that starts a definition or a section, if not the usual. A group is its name. */
  readonly definition?: RegExp;
  /** Its usual language server, and how to get that. */
  readonly server?: { readonly command: string; readonly source: string };
  /** Its major mode, if that is not one of its own name. */
  readonly mode?: string;
  readonly isProse?: boolean;
  /** The column at which typed lines are broken. */
  readonly textWidth?: number;
}
