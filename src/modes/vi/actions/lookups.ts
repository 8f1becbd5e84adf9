/** Keys that act on the word or name at the cursor. */
import { dirname } from "node:path";
import { fail } from "../../../editor/errors.js";
import { fileExists } from "../../../editor/files/saving.js";
import { resolvePath } from "../../../editor/files/visiting.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { quoteFileName } from "../../../editor/shell.js";
import { lineEndAt, lineStartAt } from "../../../text/lines.js";
import { saveBeforeLeaving } from "../buffer-switching.js";
import { nameAtCursor, wordAtCursor } from "../editing/at-cursor.js";
import { findOnPath } from "../editing/search-path.js";
import { endSelection, selectedRange } from "../editing/selection.js";
import { newRun } from "../ex/command.js";
import { runInView } from "../ex/commands/shell.js";
import { quoteForEx } from "../ex/file-argument.js";
import { quoteBars } from "../ex/parser.js";
import { runExLine } from "../ex/run.js";
import { type Action, defineAction, type ViContext } from "../grammar/declarations.js";
import { keywordProgram } from "../options/index.js";
import { asEx } from "./as-ex.js";

/** Ends visual state, if it is on, and gives what was selected. */
function takeSelected({ editor, vi, buffer }: ViContext): string | undefined {
  if (!vi.selection) return undefined;
  const range = selectedRange(editor, vi.selection);
  endSelection(editor);
  buffer.point = range.start;
  return buffer.read(range).trim();
}

const wordOf = (context: ViContext): string =>
  takeSelected(context) ?? context.buffer.read(wordAtCursor(context.editor));

const LONGEST_PATH = 4096;

/** It is looked for along `path`. With `takesLine`, a number after the name becomes a `+line`. */
function fileOf(context: ViContext, takesLine = false): string {
  const { editor, buffer, text, count } = context;
  const name = takeSelected(context) ?? nameAtCursor(editor);
  if (name.length > LONGEST_PATH) fail("That is too long to be the name of a file");
  const start = Math.max(lineStartAt(text, buffer.point), buffer.point - name.length);
  const near = text.slice(start, Math.min(lineEndAt(text, start), start + 2 * LONGEST_PATH));
  const line =
    takesLine &&
    /^(?: line |\s*[^\w\s/.-]?\s*)(\d+)/.exec(near.slice(near.indexOf(name) + name.length))?.[1];
  const beside =
    buffer.file && /^\.\.?\//.test(name)
      ? resolvePath(editor, name, dirname(buffer.file.path))
      : undefined;
  return (
    (line ? `+${line} ` : "") +
    quoteForEx(beside && fileExists(editor, beside) ? beside : findOnPath(editor, name, count))
  );
}

const onTag = (name: string, doc: string, command: string): Action =>
  asEx(
    name,
    doc,
    (context) =>
      `${context.command.count ?? ""}${command} ${quoteBars(wordOf(context)).replace(
        /\n[^]*/,
        "",
      )}`,
  );

export const tagInWindow = onTag(
  "tag-in-window",
  "Go to the tag at the cursor, in a new window.",
  "stag",
);
export const tagChoiceInWindow = onTag(
  "select-tag-in-window",
  "Like g], in a new window.",
  "split | tselect",
);
export const tagJumpInWindow = onTag(
  "jump-to-tag-in-window",
  "Like g C-], in a new window.",
  "split | tjump",
);

export const fileInWindow = asEx(
  "file-in-window",
  "Edit the file named at the cursor, in a new window.",
  (it) => `split ${fileOf(it)}`,
);

export const fileLineInWindow = asEx(
  "file-line-in-window",
  "Like gF, in a new window.",
  (it) => `split ${fileOf(it, true)}`,
);
export const fileInPage = asEx(
  "file-in-tab-page",
  "Like gf, in a new tab page.",
  (it) => `tabedit ${fileOf(it)}`,
);
export const fileLineInPage = asEx(
  "file-line-in-tab-page",
  "Like gF, in a new tab page.",
  (it) => `tabedit ${fileOf(it, true)}`,
);

const goingToFile = (name: string, doc: string, takesLine: boolean): Action =>
  defineAction({
    name,
    doc,
    async run(context) {
      const file = fileOf(context, takesLine);
      await saveBeforeLeaving(context.editor);
      await runExLine(context.editor, `edit ${file}`);
    },
  });

export const lookUpWord = defineAction({
  name: "look-up-word",
  doc: "Run keywordprg on the word at the cursor; a count is the manual's section.",
  run(context) {
    const { editor, command } = context;
    const words = [editor.get(keywordProgram), command.count, quoteFileName(wordOf(context))];
    return runInView({ editor, run: newRun() }, words.filter(Boolean).join(" "));
  },
});

export const lookupKeys: KeyTable<Action> = [
  ["<C-]>", onTag("go-to-tag", "Go to the tag at the cursor.", "tag")],
  ["g]", onTag("select-tag", "Choose among the matches of the tag at the cursor.", "tselect")],
  [
    "g<C-]>",
    onTag("jump-to-tag", "Go to the tag at the cursor, choosing if there are several.", "tjump"),
  ],
  ["gf", goingToFile("go-to-file", "Edit the file named at the cursor.", false)],
  [
    "gF",
    goingToFile(
      "go-to-file-line",
      "Edit the file named at the cursor, at the line whose number follows.",
      true,
    ),
  ],
  ["K", lookUpWord],
];

export const popTag = asEx(
  "pop-tag",
  "Go back to where the last tag was jumped to from.",
  ({ count }) => `${count}pop`,
);
