/** `<Cmd>`, with which a map runs an ex command without leaving its state. */
import { runExLine } from "../ex/run.js";
import { defineAction } from "../grammar/declarations.js";
import { readMappedCommand } from "./notation.js";

export const mappedCommand = defineAction({
  name: "mapped-command",
  doc: "In a map, run the ex command up to <CR> without leaving the state.",
  reach: "cursor",
  operand: readMappedCommand,
  run: ({ editor, operand }) => runExLine(editor, operand),
});
