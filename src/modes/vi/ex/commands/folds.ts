import { closedFold } from "../../../../editor/folding/folds.js";
import { createFold, setFoldsOpen } from "../../folding/editing.js";
import type { ExCommand } from "../command.js";
import { runOnEachLine, statementsIn } from "./global.js";

const opening = (spelling: string, verb: string, opens: boolean): ExCommand => ({
  spelling,
  doc: `${verb} a level of the folds among the lines; with !, all levels.`,
  range: "line",
  takesBang: true,
  execute: ({ editor, first, last, bang }) => setFoldsOpen(editor.window, first, last, opens, bang),
});

const onLinesThatAre = (spelling: string, where: string, isClosed: boolean): ExCommand => ({
  spelling,
  doc: `Run a command on each line that is ${where} a closed fold.`,
  range: "all",
  argument: "command",
  execute(context) {
    const { editor, first, last, argument } = context;
    const lines = Uint32Array.from({ length: last - first + 1 }, (_, index) => first + index);
    const chosen = lines.filter(
      (line) => (closedFold(editor.window, line) !== undefined) === isClosed,
    );
    return runOnEachLine(context, chosen, statementsIn(editor, argument));
  },
});

export const foldCommands: readonly ExCommand[] = [
  {
    spelling: "fo[ld]",
    doc: "Make a fold of the lines.",
    range: "line",
    execute: ({ editor, first, last }) => createFold(editor.window, first, last),
  },
  opening("foldo[pen]", "Open", true),
  opening("foldc[lose]", "Close", false),
  onLinesThatAre("foldd[oopen]", "not in", false),
  onLinesThatAre("folddoc[losed]", "in", true),
];
