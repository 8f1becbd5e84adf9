import { between, defineOption } from "../../editor/option.js";

export const syncInterval = defineOption({
  name: "updatetime",
  aliases: ["ut"],
  doc: "The most milliseconds before the recovery journal is forced out to the disk.",
  scope: "global",
  initial: 500,
  check: between(1, 3_600_000),
});

export const journalFolder = defineOption({
  name: "directory",
  aliases: ["dir"],
  doc: "The folder for recovery journals; by default, one in tedit's state folder.",
  scope: "global",
  initial: "",
  isSensitive: true,
});

export const undoFile = defineOption({
  name: "undofile",
  aliases: ["udf"],
  doc: "Keep a file's undo history when it is saved, for the next time it is opened.",
  scope: "buffer",
  initial: false,
});

export const autoSave = defineOption({
  name: "auto-save-mode",
  doc: "Keep a journal of the buffer's changes, from which they can be recovered.",
  scope: "buffer",
  initial: true,
});

export const syncCount = defineOption({
  name: "auto-save-interval",
  doc: "The most changes before the recovery journal is forced out to the disk; 0 for no limit.",
  scope: "global",
  initial: 300,
  check: between(0),
});
