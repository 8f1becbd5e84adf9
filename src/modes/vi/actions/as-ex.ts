import { resumeOnLine } from "../buffer-switching.js";
import { runExLine } from "../ex/run.js";
import { type Action, defineAction, type ViContext } from "../grammar/declarations.js";

/** A key that is another way to type an ex command. */
export function asEx(
  name: string,
  doc: string,
  line: string | ((context: ViContext) => string),
): Action {
  return defineAction({
    name,
    reach: "cursor",
    doc,
    run: (context) => runExLine(context.editor, typeof line === "string" ? line : line(context)),
  });
}

/** Goes to the previous buffer, or the one that the count gives, and lands as `:edit` does. */
export const toAlternate = (name: string, doc: string, by: "buffer" | "sbuffer"): Action =>
  defineAction({
    name,
    reach: "cursor",
    doc,
    async run({ editor, buffer, command }) {
      await runExLine(editor, `${by} ${command.count ?? "#"}`);
      resumeOnLine(editor, buffer, "first-non-blank");
    },
  });
