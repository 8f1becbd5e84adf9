import { defineOption } from "../../editor/option.js";

export const serverCommand = defineOption({
  name: "language-server",
  doc: "The language server and its arguments, with blanks between; if empty, the usual one of the language.",
  scope: "buffer",
  initial: "",
  isSensitive: true,
});

export const completesAsTyped = defineOption({
  name: "complete-as-you-type",
  doc: "Show a language server's completions and signatures without being asked. It needs assist.",
  scope: "buffer",
  initial: true,
});
