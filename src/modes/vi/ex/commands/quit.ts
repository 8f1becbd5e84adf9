import type { EditBuffer } from "../../../../editor/buffer.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { plural } from "../../../../text/plural.js";
import { closeBuffer } from "../../buffer-switching.js";
import { viOf } from "../../state.js";
import { closeWindow } from "../../windows.js";
import type { ExCommand, ExContext } from "../command.js";
import { OVERRIDE, update, write, writeAll, writing } from "./write.js";

/** Leaves, unless that would lose the changes of a buffer other than `givenUp`. */
function leave(editor: Editor, givenUp?: EditBuffer): never {
  const unsaved = [editor.buffer, ...editor.buffers.all].find(
    (buffer) => buffer.modified && buffer !== givenUp,
  );
  if (!unsaved) return editor.exit();
  if (editor.windows.showing(unsaved).length === 0) editor.windows.show(unsaved);
  return fail(
    `${unsaved.name} has not been written since its last change ${givenUp ? "(:qa! gives up all)" : OVERRIDE}`,
  );
}

function quit({ editor, buffer, bang }: ExContext, hasWritten = false): void {
  const { rules, argumentList: list } = viOf(editor);
  if (rules.quit === "closes-buffer" && editor.buffers.all.length > 1)
    return closeBuffer(editor, buffer, bang);
  if (editor.windows.hasOthers && (hasWritten || rules.quit !== "leaves"))
    return closeWindow(editor, bang ? "discard" : "refuse");
  const unseen = list.paths.slice(list.index + 1).length;
  if (
    !bang &&
    !buffer.modified &&
    !list.hasSeenLast &&
    unseen > 0 &&
    editor.host.screen &&
    rules.quit !== "closes-buffer"
  ) {
    list.hasSeenLast = true;
    fail(`${plural(unseen, "more file")} to edit; :q again leaves`);
  }
  leave(editor, bang ? buffer : undefined);
}

const writeAllAndQuit: Omit<ExCommand, "spelling"> = {
  doc: "Write all modified buffers, and leave.",
  takesBang: true,
  execute: (context) => writeAll(context).then(() => leave(context.editor)),
};

const quitAll: Omit<ExCommand, "spelling"> = {
  doc: "Leave; with !, giving up all changes.",
  takesBang: true,
  execute: ({ editor, bang }) => (bang ? editor.exit() : leave(editor)),
};

const suspend: Omit<ExCommand, "spelling"> = {
  doc: "Suspend the editor.",
  takesBang: true,
  execute: ({ editor }) => editor.suspend(),
};

export const quitCommands: readonly ExCommand[] = [
  {
    spelling: "wq",
    doc: "Write the buffer, and close the window.",
    reach: "cursor",
    ...writing,
    execute: (context) => write(context).then(() => quit(context, true)),
  },
  {
    spelling: "x[it]",
    doc: "Write the buffer if it is modified, and close the window.",
    reach: "cursor",
    ...writing,
    execute: (context) => update(context).then(() => quit(context, true)),
  },
  { spelling: "wqa[ll]", reach: "cursor", ...writeAllAndQuit },
  { spelling: "xa[ll]", reach: "cursor", ...writeAllAndQuit },
  {
    spelling: "q[uit]",
    doc: "Close the window, or leave if it is the last; with !, giving up changes.",
    reach: "cursor",
    takesBang: true,
    execute: quit,
  },
  { spelling: "qa[ll]", reach: "cursor", ...quitAll },
  { spelling: "quita[ll]", reach: "cursor", ...quitAll },
  {
    spelling: "cq[uit]",
    doc: "Leave with a failure status, giving up all changes.",
    reach: "cursor",
    takesBang: true,
    execute: ({ editor }) => editor.exit(1),
  },
  { spelling: "st[op]", reach: "cursor", ...suspend },
  { spelling: "sus[pend]", reach: "cursor", ...suspend },
];
