import { runExLine } from "../ex/run.js";
import { type Action, defineAction, type ViContext } from "../grammar.js";

/** A key that is another way to type an ex command. */
export function asEx(
  name: string,
  doc: string,
  line: string | ((context: ViContext) => string),
): Action {
  return defineAction({
    name,
    doc,
    run: (context) => runExLine(context.editor, typeof line === "string" ? line : line(context)),
  });
}
