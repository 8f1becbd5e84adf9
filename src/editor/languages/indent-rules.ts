/** How each family of languages is indented, as its usual formatter would. */
import type { BlockWords, IndentRules } from "./language.js";

const TRAILING = /^(?:[-+*/%&|^?:.\\]|&&|\|\||\?\?|<<|->|=>|[^\w\s]*=)$/;
const LEADING = /^(?:[.?:+|^=]|&&|\|\||\?[.?]|<<|->|[=!]==?|extends|implements|throws)$/;
const CASES = /^(?:case\b.*|default\s*):(?!:)/;

export const BRACKETS: IndentRules = {};
export const BRACES: IndentRules = {
  trailing: TRAILING,
  leading: LEADING,
  bareBodies: true,
  labels: CASES,
};
export const C: IndentRules = {
  ...BRACES,
  labels: /^(?:case\b.*|default\s*|public|private|protected):(?!:)/,
  flushLabels: true,
  margin: /^#|^(?!default|public|private|protected)\w+:$/,
  aligns: true,
};
export const SCRIPT: IndentRules = {
  ...BRACES,
  leading: new RegExp(`${LEADING.source}|^&$`),
  generics: true,
};
export const JSX: IndentRules = { ...SCRIPT, tags: "expressions" };
export const GO: IndentRules = { trailing: TRAILING, labels: CASES, flushLabels: true };
export const RUST: IndentRules = {
  trailing: /^(?:=>|[^\w\s]*=|&&|\|\||\+)$/,
  leading: /^(?:[.+]|&&|\|\||->|[=!]=|as)$/,
  generics: true,
  flushChains: true,
};
export const STYLE: IndentRules = { trailing: /^:$/ };
export const MARKUP: IndentRules = { tags: "markup" };

const words = (blocks: BlockWords, more: IndentRules = {}): IndentRules => ({ blocks, ...more });

export const LUA = words(
  { open: "function do if repeat", middle: "else elseif", close: "end until" },
  { trailing: /^(?:=|\.\.|and|or|[-+*/])$/, leading: /^(?:\.\.|and|or|[+:.])$/ },
);
export const RUBY = words(
  {
    open: "def class module do begin case",
    openFirst: "if unless while until for",
    middle: "else elsif when rescue ensure",
    close: "end",
  },
  { trailing: /^(?:[-+.\\]|&&|\|\||[^\w\s]*=|and|or)$/, leading: /^&?\.$/, aligns: true },
);
export const SHELL = words(
  { open: "if do case", middle: "else elif", close: "fi done esac", areCommands: true },
  { trailing: /^(?:\\|&&|\|\|?)$/, labels: /^\(?[^()\s]+(?:\s*\|\s*[^()\s]+)*\)/ },
);
export const ELIXIR = words(
  { open: "do fn", middle: "else rescue catch after", close: "end" },
  { trailing: /^(?:=|and|or)$/, labels: /^(?!.*\bfn\b).*->$/ },
);
export const JULIA = words({
  open: "function macro module struct begin do let try quote",
  openFirst: "if for while",
  middle: "else elseif catch finally",
  close: "end",
});
export const VIM = words({
  open: "if for while try function func fun def",
  middle: "else elseif catch finally",
  close: "endif endfor endwhile endtry endfunction endfunc endfun enddef",
  areCommands: true,
});
export const CMAKE = words({
  open: "if foreach while function macro",
  middle: "else elseif",
  close: "endif endforeach endwhile endfunction endmacro",
  areCommands: true,
});

export const PYTHON: IndentRules = {
  trailing: /^\\$/,
  aligns: true,
  offside: {
    opens: /:$/,
    leaves: /^(?:return|pass|break|continue|raise)\b/,
    branches: [
      [/^elif\s/, /^(?:if|elif)\b/],
      [/^else\s*:/, /^(?:if|elif|(?:async\s+)?for|while|except)\b/],
      [/^except[\s:*]/, /^(?:try|except)\b/],
      [/^finally\s*:/, /^(?:try|except|else)\b/],
    ],
  },
};
export const YAML: IndentRules = {
  offside: { opens: /:$|(?:^|\s)[|>][-+]?$/, bullet: /^(?:- +)+(?=\S+:(?:\s|$))/ },
};
export const MAKE: IndentRules = { offside: { opens: /^[^#=\t]+:(?!=)[^=]*$/ } };
