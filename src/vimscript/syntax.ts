/** The trees that scripts are parsed to. */
import type { Value } from "./values.js";

/** A name in which expressions may stand between braces. */
export interface Name {
  readonly kind: "name";
  readonly parts: readonly (string | Expression)[];
}

export type Expression =
  | Name
  | { readonly kind: "constant"; readonly value: Value }
  | { readonly kind: "list" | "interpolation"; readonly items: readonly Expression[] }
  /** Keys and values in turn. */
  | { readonly kind: "dict"; readonly items: readonly Expression[] }
  | { readonly kind: "lambda"; readonly parameters: readonly string[]; readonly body: Expression }
  | { readonly kind: "option" | "environment" | "register"; readonly name: string }
  | { readonly kind: "unary"; readonly sign: string; readonly operand: Expression }
  | {
      readonly kind: "binary" | "logical" | "comparison";
      readonly operator: string;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: "choice";
      readonly test: Expression;
      readonly yes: Expression;
      readonly no: Expression;
    }
  | { readonly kind: "index"; readonly object: Expression; readonly index: Expression }
  | {
      readonly kind: "slice";
      readonly object: Expression;
      readonly first?: Expression;
      readonly last?: Expression;
    }
  | { readonly kind: "call"; readonly object: Expression; readonly items: readonly Expression[] }
  | {
      readonly kind: "method";
      readonly object: Expression;
      readonly callee: Expression;
      readonly items: readonly Expression[];
    }
  /** `a.b` is an entry if `a` turns out to be a dictionary, and else joins two strings. `right` starts with `key`. */
  | {
      readonly kind: "dot";
      readonly object: Expression;
      readonly key: string;
      readonly right: Expression;
    }
  /** The dictionary before such a dot. */
  | { readonly kind: "held" }
  | { readonly kind: "unsupported"; readonly what: string };

/** One place to assign to, or several with perhaps one for the rest. */
export type Targets =
  | Expression
  | { readonly kind: "targets"; readonly items: readonly Expression[]; readonly rest?: Expression };

export interface SourceLine {
  readonly text: string;
  readonly number: number;
}

export interface FunctionHead {
  readonly name: Expression;
  readonly parameters: readonly (readonly [name: string, usual?: Expression])[];
  readonly takesMore: boolean;
  readonly attributes: readonly string[];
  readonly replaces: boolean;
}

export type Action =
  | {
      readonly kind: "let";
      readonly targets: Targets;
      readonly operator: string;
      readonly value: Expression;
      readonly locks: boolean;
    }
  | { readonly kind: "unlet"; readonly items: readonly Expression[]; readonly isLenient: boolean }
  | {
      readonly kind: "lock";
      readonly items: readonly Expression[];
      readonly depth: number;
      readonly locks: boolean;
    }
  | {
      readonly kind: "if";
      readonly branches: readonly (readonly [test: Expression | undefined, body: Block])[];
    }
  | { readonly kind: "while"; readonly test: Expression; readonly body: Block }
  | {
      readonly kind: "for";
      readonly targets: Targets;
      readonly value: Expression;
      readonly body: Block;
    }
  | {
      readonly kind: "try";
      readonly body: Block;
      readonly catches: readonly (readonly [pattern: string, body: Block])[];
      readonly final?: Block;
    }
  | {
      readonly kind: "function";
      readonly head: FunctionHead;
      readonly lines: readonly SourceLine[];
    }
  | { readonly kind: "delfunction"; readonly name: Expression; readonly isLenient: boolean }
  | { readonly kind: "return" | "throw" | "eval"; readonly value: Expression }
  | { readonly kind: "call"; readonly value: Expression; readonly range: string }
  | { readonly kind: "break" | "continue" | "finish" }
  | {
      readonly kind: "echo" | "echon" | "echomsg" | "echoerr" | "execute" | "show";
      readonly items: readonly Expression[];
    }
  /** Such as `silent!` or `vertical`. */
  | { readonly kind: "modified"; readonly modifier: string; readonly inner: Statement }
  /** A command of the editor, with the lines of text that follow `:append`. */
  | { readonly kind: "ex"; readonly text: string; readonly lines?: readonly string[] }
  /** What could not be parsed fails only once it is reached. */
  | { readonly kind: "fault"; readonly message: string };

export type Statement = Action & { readonly line: number };
export type Block = readonly Statement[];
