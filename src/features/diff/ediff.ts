/** Emacs's way through a diff: one key for each step. */
import type { EditBuffer } from "../../editor/buffer.js";
import { defineCommand } from "../../editor/command.js";
import { copyDifference, endDiff, requireSide, startDiff } from "../../editor/diff/diff-mode.js";
import type { Editor } from "../../editor/editor.js";
import { fail, isExpected } from "../../editor/errors.js";
import { visitFile } from "../../editor/files/visiting.js";
import { control } from "../../editor/input/keys.js";
import * as parameter from "../../editor/prompt/parameters.js";
import { askForKey } from "../../editor/prompt/questions.js";
import { clamp } from "../../text/change.js";

const HELP = "n next, p previous, a A to B, b B to A, q quit";

async function stepThrough(editor: Editor, a: EditBuffer, b: EditBuffer): Promise<void> {
  const { comparison } = requireSide(editor);
  const sides = { a: comparison.buffers.indexOf(a), b: comparison.buffers.indexOf(b) };
  let index = -1;
  // A difference that has been copied is gone, so the next one has taken its number.
  let isResolved = false;
  for (let problem = ""; ;) {
    const count = comparison.differences.length;
    const place = index < 0 || isResolved ? `${count} to go` : `${index + 1} of ${count}`;
    const key = await askForKey(editor, `${problem}Differences: ${place} (${HELP}) `, false);
    problem = "";
    if (key === "q" || key === control("g")) return;
    const step = "n ".includes(key) ? 1 : key === "p" || key === "\x7f" ? -1 : 0;
    if (step !== 0 && count > 0) {
      index = clamp(index + (isResolved && step > 0 ? 0 : step), 0, count - 1);
      isResolved = false;
      a.point = a.text.lineStart(
        Math.min(comparison.differences[index]?.from[sides.a] ?? 0, a.text.lastLine),
      );
    } else if (key === "a" || key === "b") {
      try {
        const difference =
          (!isResolved && comparison.differences[index]) || fail("No difference is chosen");
        editor.buffers.closeUndoSteps();
        copyDifference(comparison, difference, sides[key], sides[key === "a" ? "b" : "a"]);
        isResolved = true;
      } catch (error) {
        if (!isExpected(error)) throw error;
        problem = `${error.message}. `;
      }
    }
  }
}

async function ediff(editor: Editor, a: EditBuffer, b: EditBuffer): Promise<void> {
  if (a === b) fail("A buffer does not differ from itself");
  const { windows } = editor;
  windows.openPage();
  const { page } = windows;
  try {
    windows.show(a);
    windows.show(b, windows.split("columns", "after"));
    for (const window of windows.all) startDiff(editor, window);
    await stepThrough(editor, a, b);
  } finally {
    page.all.forEach(endDiff);
    if (windows.previousPage) windows.select(windows.previousPage.selected);
    windows.closePage(page);
  }
}

export const ediffFiles = defineCommand<[string, string]>({
  name: "ediff-files",
  aliases: ["ediff"],
  doc: `Compare two files side by side: ${HELP}.`,
  parameters: [parameter.file("File A"), parameter.file("File B")],
  run: ({ editor }, a, b) => ediff(editor, visitFile(editor, a), visitFile(editor, b)),
});

export const ediffBuffers = defineCommand<[string, string]>({
  name: "ediff-buffers",
  doc: `Compare two buffers side by side: ${HELP}.`,
  parameters: [
    parameter.bufferName("Buffer A", "this", true),
    parameter.bufferName("Buffer B", "other", true),
  ],
  run: ({ editor }, a, b) =>
    ediff(editor, editor.buffers.named(a) ?? fail(), editor.buffers.named(b) ?? fail()),
});
