/** The options of Vim script. Those that hold code or lead to it are out of the reach of `secure` files. */
import { between, defineOption, oneOf, type Option } from "../../../editor/option.js";

const code = (name: string, alias: string, scope: Option["scope"], doc: string): Option<string> =>
  defineOption({ name, aliases: [alias], doc, scope, initial: "", isSensitive: true });

export const operatorFunction = code(
  "operatorfunc",
  "opfunc",
  "global",
  "The function that g@ calls.",
);
export const completeFunction = code(
  "completefunc",
  "cfu",
  "buffer",
  "The function that completes after C-x C-u.",
);
export const omniFunction = code(
  "omnifunc",
  "ofu",
  "buffer",
  "The function that completes after C-x C-o, where no language server does.",
);
export const formatExpression = code(
  "formatexpr",
  "fex",
  "buffer",
  "The expression that gq fills lines with.",
);

const folders = (name: string, alias: string, doc: string): Option<string> =>
  defineOption({
    name,
    aliases: [alias],
    doc,
    scope: "global",
    initial: "~/.vim,~/.vim/after",
    isList: true,
    isSensitive: true,
  });

export const runtimePath = folders(
  "runtimepath",
  "rtp",
  "The folders of plug-ins, colour schemes and autoload scripts.",
);
export const packagePath = folders(
  "packpath",
  "pp",
  "The folders whose pack/ holds packages of plug-ins.",
);

export const loadsPlugIns = defineOption({
  name: "loadplugins",
  aliases: ["lpl"],
  doc: "Load the plug-ins of runtimepath and packpath after a vimrc.",
  scope: "global",
  initial: true,
});

export const ignoredEvents = defineOption({
  name: "eventignore",
  aliases: ["ei"],
  doc: "The events whose autocommands do not run, or all.",
  scope: "global",
  initial: "",
  isList: true,
});

export const deepestCall = defineOption({
  name: "maxfuncdepth",
  aliases: ["mfd"],
  doc: "How deep the functions of scripts may call each other.",
  scope: "global",
  initial: 100,
  check: between(1, 10_000),
});

export const trustsVimrc = defineOption({
  name: "vimrc-runs-programs",
  doc: "Let a vimrc and its plug-ins run programs and write files while they load.",
  scope: "global",
  initial: false,
  isSensitive: true,
});

export const bufferType = defineOption({
  name: "buftype",
  aliases: ["bt"],
  doc: "With nofile or nowrite, a buffer that has no file on disk never counts as modified.",
  scope: "buffer",
  initial: "",
  isAlwaysLocal: true,
  check: oneOf("", "nofile", "nowrite", "acwrite", "help", "quickfix"),
});
