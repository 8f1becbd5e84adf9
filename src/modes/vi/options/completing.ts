import { defineOption, listItems, listOf, type Option } from "../../../editor/option.js";
import { amount, flag } from "./declaring.js";

const list = (
  scope: Option["scope"],
  [name = "", ...aliases]: readonly string[],
  initial: string,
  doc: string,
  check?: Option<string>["check"],
): Option<string> => defineOption({ name, aliases, doc, scope, initial, isList: true, check });

export const completeFrom = {
  ...list(
    "buffer",
    ["complete", "cpt"],
    ".,w,b,u,t,i",
    "Where C-n and C-p look: . this buffer, w windows, b buffers, t tags, k dictionary, s thesaurus, kFILE a file, i included files, d macros. The items u and U find nothing.",
    (value) =>
      listItems(value).every((item) => /^(?:[.wbuUt\]id]|[ks].*)$/.test(item))
        ? undefined
        : "each item is one of . w b u U t ] i d k s",
  ),
  isSensitive: true,
};

export const completeOptions = list(
  "global",
  ["completeopt", "cot"],
  "menu,preview",
  "How completion in insert state behaves: menu, menuone, longest, noinsert and noselect. The items preview and popup have no effect.",
  listOf("menu", "menuone", "longest", "noinsert", "noselect", "preview", "popup"),
);

export const inferCase = flag(
  "buffer",
  ["infercase", "inf"],
  false,
  "With ignorecase, a completed word follows the capitals that were typed.",
);

export const menuRows = amount(
  "global",
  ["pumheight", "ph"],
  0,
  "The most rows of the completion menu; 0 for as many as fit.",
);

export const dictionaryFiles = {
  ...list("buffer", ["dictionary", "dict"], "", "The files whose words C-x C-k completes."),
  isSensitive: true,
};

export const thesaurusFiles = {
  ...list(
    "buffer",
    ["thesaurus", "tsr"],
    "",
    "The files for C-x C-t, with words of one meaning on each line.",
  ),
  isSensitive: true,
};

export const wildMenu = flag(
  "global",
  ["wildmenu", "wmnu"],
  false,
  "Show the completions of a prompt while Tab steps through them.",
);

export const wildMode = list(
  "global",
  ["wildmode", "wim"],
  "full",
  "What each press of Tab does at a prompt: full, longest or list, or several joined by colons.",
  (value) =>
    value.split(/[,:]/).every((it) => /^(?:full|longest|list|lastused|)$/.test(it))
      ? undefined
      : "each part is full, longest or list",
);

export const wildOptions = list(
  "global",
  ["wildoptions", "wop"],
  "",
  "With pum, wildmenu is a menu above the prompt, and not a bar.",
  listOf("pum"),
);

export const wildIgnore = list(
  "global",
  ["wildignore", "wig"],
  "",
  "Patterns for the names that completion and wildcards leave out.",
);

export const lesserSuffixes = list(
  "global",
  ["suffixes", "su"],
  ".bak,~,.o,.h,.info,.swp,.obj",
  "Names that end in one of these come last in completion.",
);

export const searchPath = {
  ...list(
    "buffer",
    ["path", "pa"],
    ".,/usr/include,,",
    "The folders in which gf and :find look: . is the file's, an empty item the working folder, and ** any below.",
  ),
  isSensitive: true,
};

export const suffixesAdded = list(
  "buffer",
  ["suffixesadd", "sua"],
  "",
  "What gf and :find try adding to a name.",
);

export const commandWindowKey = defineOption({
  name: "cedit",
  doc: "The key that opens the command-line window from a prompt.",
  scope: "global",
  initial: "<C-f>",
});

export const commandWindowRows = amount(
  "global",
  ["cmdwinheight", "cwh"],
  7,
  "The height of the command-line window.",
);

export const includePattern = defineOption({
  name: "include",
  aliases: ["inc"],
  doc: "The pattern that comes before the name of an included file, in which completion looks too.",
  scope: "buffer",
  initial: String.raw`^\s*#\s*include`,
});

export const definePattern = defineOption({
  name: "define",
  aliases: ["def"],
  doc: "The pattern that comes before the name of a macro, for [d and C-x C-d.",
  scope: "buffer",
  initial: String.raw`^\s*#\s*define`,
});
