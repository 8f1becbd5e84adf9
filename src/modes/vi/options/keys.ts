import { defineOption, listOf, oneOf } from "../../../editor/option.js";
import { amount, flag } from "./declaring.js";

export const remap = flag("global", ["remap"], true, "Map the keys that a map gives.");

export const timeout = flag(
  "global",
  ["timeout", "to"],
  true,
  "Stop waiting for the rest of a map after timeoutlen.",
);

export const timeoutLength = amount(
  "global",
  ["timeoutlen", "tm"],
  1000,
  "The milliseconds to wait for the next key of a map.",
);

export const dialect = defineOption({
  name: "dialect",
  doc: "The vi whose keys and settings are laid over the default.",
  scope: "global",
  initial: "vim",
  check: oneOf("vim", "vi", "viper", "vip", "xvi", "elvis"),
  isSensitive: true,
});

export const controlX = defineOption({
  name: "ctrl-x",
  doc: "With vim, C-x subtracts and starts completion, and C-\\ C-n leaves any state; with emacs, both are Emacs's prefixes.",
  scope: "global",
  initial: "emacs",
  check: oneOf("emacs", "vim"),
});

export const selectMode = defineOption({
  name: "selectmode",
  aliases: ["slm"],
  doc: "With cmd, v, V and C-v start select state; with mouse, dragging does.",
  scope: "global",
  initial: "",
  isList: true,
  check: listOf("cmd", "mouse"),
});
