import { assist } from "../../editor/languages/options.js";
import type { MajorMode } from "../../editor/modes.js";
import { defineOption } from "../../editor/option.js";

export const gitSigns = defineOption({
  name: "git-signs",
  aliases: ["diff-hl-mode"],
  doc: "Mark the lines that differ from git's HEAD in the sign column. While it is not set, it follows assist.",
  scope: "buffer",
  initial: false,
  derive: (settings) => settings.get(assist),
  isSensitive: true,
});

export const COMMITS: MajorMode = {
  name: "vc-commits-mode",
  label: "Commits",
  doc: "Lines that each stand for a commit.",
  isSpecial: true,
};
