import { defineOption, oneOf } from "../../../editor/option.js";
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
