/** The options that major modes set, and those of windows that are named as in Emacs. */

import { between, defineOption } from "./option.js";

export const textWidth = defineOption({
  name: "textwidth",
  aliases: ["tw"],
  doc: "The column at which lines are filled, and at which vi breaks typed ones; 0 for none.",
  scope: "buffer",
  initial: 0,
  check: between(0, 1_000_000),
});

export const fillColumn = defineOption({
  name: "fill-column",
  doc: "The column at which lines are filled. While it is not set, it follows textwidth.",
  scope: "buffer",
  initial: 70,
  derive: (settings) => settings.get(textWidth) || undefined,
  check: between(1),
});

export const commentStart = defineOption({
  name: "comment-start",
  doc: "What a new comment starts with; if empty, it is asked for.",
  scope: "buffer",
  initial: "",
});
export const commentEnd = defineOption({
  name: "comment-end",
  doc: "What a new comment ends with; empty if the end of the line ends it.",
  scope: "buffer",
  initial: "",
});
export const commentString = defineOption({
  name: "commentstring",
  aliases: ["cms"],
  doc: "A comment, with %s for its text. Unless it is set, it follows comment-start and comment-end.",
  scope: "buffer",
  initial: "/*%s*/",
  derive: (settings) =>
    settings.get(commentStart)
      ? `${settings.get(commentStart)}%s${settings.get(commentEnd)}`
      : undefined,
  check: (value) => (value === "" || value.includes("%s") ? undefined : "must hold %s"),
});

export const commentColumn = defineOption({
  name: "comment-column",
  doc: "The column for a comment that follows code.",
  scope: "buffer",
  initial: 32,
  check: between(0, 10_000),
});
export const popUpWindows = defineOption({
  name: "pop-up-windows",
  doc: "Divide a sole window to show help or a listing.",
  scope: "global",
  initial: true,
});
export const scrollStep = defineOption({
  name: "scroll-step",
  doc: "The rows that an Emacs window tries scrolling by before it recentres.",
  scope: "global",
  initial: 0,
  check: between(0, 10_000),
});
export const narrowWindowWidth = defineOption({
  name: "truncate-partial-width-windows",
  doc: "An Emacs window beside another cuts its long lines if it has fewer columns than this.",
  scope: "global",
  initial: 50,
  check: between(0, 10_000),
});
export const controlArrow = defineOption({
  name: "ctl-arrow",
  doc: "Show a control character as ^A, and not as \\001.",
  scope: "buffer",
  initial: true,
});
export const modeLineFormat = defineOption({
  name: "mode-line-format",
  doc: "The mode line, unless empty: %b buffer, %f file, %m modes, %l line, %c column, %p place, %z encoding, %* and %+ flags, %n narrowing, %[ %] recursion, %M time.",
  scope: "buffer",
  initial: "",
});

export const shiftWidth = defineOption({
  name: "shiftwidth",
  aliases: ["sw"],
  doc: "The columns of one shift; 0 for tabstop.",
  scope: "buffer",
  initial: 8,
  check: between(0, 1_000_000),
});

export const softTabStop = defineOption({
  name: "softtabstop",
  aliases: ["sts"],
  doc: "The columns that Tab and BS move by; 0 for off, and -1 for shiftwidth.",
  scope: "buffer",
  initial: 0,
  check: between(-1, 1_000_000),
});
