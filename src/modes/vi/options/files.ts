import { defineOption } from "../../../editor/option.js";
import { amount, flag } from "./declaring.js";

export const hidden = flag(
  "global",
  ["hidden", "hid"],
  false,
  "Allow a modified buffer to go out of view.",
);

export const autoWrite = flag(
  "global",
  ["autowrite", "aw"],
  false,
  "Save a modified buffer before moving to another.",
);

export const writeAny = flag(
  "global",
  ["writeany", "wa"],
  false,
  "Overwrite any file without needing !.",
);

export const warn = flag(
  "global",
  ["warn"],
  true,
  "Mention unsaved changes before a shell command.",
);

export const equalProgram = defineOption({
  name: "equalprg",
  aliases: ["ep"],
  doc: "The command that = passes lines through.",
  scope: "buffer",
  initial: "",
  isSensitive: true,
});

export const formatProgram = defineOption({
  name: "formatprg",
  aliases: ["fp"],
  doc: "The command that gq passes lines through.",
  scope: "buffer",
  initial: "",
  isSensitive: true,
});

export const keywordProgram = defineOption({
  name: "keywordprg",
  aliases: ["kp"],
  doc: "The command that K runs on a word.",
  scope: "buffer",
  initial: "man",
  isSensitive: true,
});

export const localStartUp = {
  ...flag(
    "global",
    ["exrc", "ex"],
    false,
    "At start-up, run the .exrc of the present folder under secure.",
  ),
  isSensitive: true,
};

export const modeline = flag(
  "global",
  ["modeline", "ml"],
  false,
  "Let a file set its indent, filling and display options.",
);

export const modelineCount = amount(
  "global",
  ["modelines", "mls"],
  5,
  "The lines at each end of a file that may be modelines.",
);

export const makeProgram = defineOption({
  name: "makeprg",
  aliases: ["mp"],
  doc: "The command that :make runs; $* stands for its arguments.",
  scope: "buffer",
  initial: "make",
  isSensitive: true,
});

export const grepProgram = defineOption({
  name: "grepprg",
  aliases: ["gp"],
  doc: "The command that :grep runs; $* stands for its arguments.",
  scope: "buffer",
  initial: "grep -an $* /dev/null",
  isSensitive: true,
});
