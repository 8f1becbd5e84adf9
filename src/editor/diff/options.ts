import { defineOption, listItems } from "../option.js";

export const diff = defineOption({
  name: "diff",
  doc: "Compare this window's buffer with those of the other such windows.",
  scope: "window",
  initial: false,
  isAlwaysLocal: true,
});

const ITEM =
  /^(?:filler|context:\d{1,6}|foldcolumn:(?:\d|1[0-2])|icase|iblank|iwhite(?:all|eol)?|horizontal|vertical|closeoff|followwrap|internal|indent-heuristic|algorithm:(?:myers|minimal|patience|histogram))$/;

export const diffOptions = defineOption({
  name: "diffopt",
  aliases: ["dip"],
  doc: "How texts are compared and shown: filler, context:n, foldcolumn:n, icase, iblank, iwhite, iwhiteall, iwhiteeol, horizontal, vertical, closeoff and followwrap. The items algorithm: and indent-heuristic have no effect.",
  scope: "global",
  initial: "internal,filler,closeoff",
  isList: true,
  check(list) {
    const unknown = listItems(list).find((item) => !ITEM.test(item));
    return unknown && `has no item ${unknown}`;
  },
});

export const scrollBind = defineOption({
  name: "scrollbind",
  aliases: ["scb"],
  doc: "Scroll this window along with the other such windows.",
  scope: "window",
  initial: false,
});

export const cursorBind = defineOption({
  name: "cursorbind",
  aliases: ["crb"],
  doc: "Move this window's cursor along with those of the other such windows.",
  scope: "window",
  initial: false,
});
