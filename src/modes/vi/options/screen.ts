import { defineOption, listOf } from "../../../editor/option.js";
import { amount, flag } from "./declaring.js";

export const showMode = flag(
  "global",
  ["showmode", "smd"],
  true,
  "Name insert, replace and visual state in the mode line.",
);

export const showCommand = flag(
  "global",
  ["showcmd", "sc"],
  true,
  "Show the keys of an unfinished command.",
);

export const report = amount("global", ["report"], 2, "Report changes of more lines than this.");

export const scrollAmount = amount(
  "window",
  ["scroll", "scr"],
  0,
  "The rows that C-d and C-u scroll; 0 for half the window.",
);

export const switchBuffer = defineOption({
  name: "switchbuf",
  aliases: ["swb"],
  doc: "Where :sbuffer and a jump to an error go: useopen and usetab prefer a window that shows the buffer; split, vsplit and newtab open one for an error.",
  scope: "global",
  initial: "",
  isList: true,
  check: listOf("useopen", "usetab", "split", "vsplit", "newtab"),
});

export const splitBelow = flag(
  "global",
  ["splitbelow", "sb"],
  false,
  "Put a new window below the current one.",
);

export const splitRight = flag(
  "global",
  ["splitright", "spr"],
  false,
  "Put a new window to the right of the current one.",
);

export const autoSplit = flag(
  "global",
  ["autosplit"],
  false,
  "Open further files and tags in new windows.",
);

export const showsPrompt = flag("global", ["prompt"], true, "Ex mode prompts with a colon.");

export const autoPrint = flag(
  "global",
  ["autoprint", "ap"],
  true,
  "Ex mode shows the line after each change.",
);

export const pageLength = amount(
  "global",
  ["window", "wi"],
  0,
  "The rows that C-f and C-b go by in a sole window; 0 for all of them.",
);
