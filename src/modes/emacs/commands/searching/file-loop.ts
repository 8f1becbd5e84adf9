import type { EditBuffer } from "../../../../editor/buffer.js";
import { defineCommand } from "../../../../editor/command.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { fileExists } from "../../../../editor/files/saving.js";
import { bufferVisiting, readFileText, visitFile } from "../../../../editor/files/visiting.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import { tagsStartingWith } from "../../../../editor/tags/tag-files.js";
import { findForward } from "../../../../text/pattern/search.js";
import { viewOf } from "../../../../text/text-view.js";
import { patternOf, type Query } from "../../searching.js";
import { emacsOf } from "../../state.js";
import { replaceMatches } from "./replace.js";

/** A search or a replacement that goes through the files of the tags table. */
export interface FileLoop {
  readonly query: Query;
  readonly template?: string;
  readonly paths: string[];
  buffer?: EditBuffer;
}

async function goOn(editor: Editor): Promise<void> {
  const loop = emacsOf(editor).fileLoop ?? fail("No search through files is going on");
  const { query, template, paths } = loop;
  for (;;) {
    const { buffer } = loop;
    const match =
      buffer &&
      editor.buffers.all.includes(buffer) &&
      findForward(buffer.text, patternOf(buffer, query), buffer.point);
    if (buffer && match) {
      editor.windows.show(buffer);
      if (template === undefined) return void (buffer.point = match.to);
      if (!(await replaceMatches(editor, query, template, true))) return;
    }
    const path = paths.shift() ?? fail("All files have been gone through");
    const isOpen = bufferVisiting(editor, path) !== undefined;
    const holdsMatch =
      isOpen ||
      (fileExists(editor, path) &&
        findForward(viewOf(readFileText(editor, path)), patternOf(editor.buffer, query), 0));
    loop.buffer = holdsMatch ? visitFile(editor, path) : undefined;
    if (
      loop.buffer &&
      findForward(loop.buffer.text, patternOf(loop.buffer, query), loop.buffer.text.start)
    )
      loop.buffer.point = 0;
    await editor.keys.allowInterrupt();
  }
}

function startLoop(
  editor: Editor,
  source: string,
  template?: string,
  given?: readonly string[],
): Promise<void> {
  const paths = [...new Set(given ?? tagsStartingWith(editor, "").map(({ path }) => path))];
  emacsOf(editor).fileLoop = { query: { source, style: "regexp" }, template, paths };
  return goOn(editor);
}

export const search = defineCommand({
  name: "tags-search",
  doc: "Search for a pattern through the files of the tags table.",
  parameters: [parameter.pattern("Search the files for")],
  run: ({ editor }, source) => startLoop(editor, source),
});

export const queryReplace = defineCommand({
  name: "tags-query-replace",
  doc: "Replace a pattern through the files of the tags table, asking about each match.",
  parameters: [
    parameter.text("Replace in the files", "replace"),
    parameter.text("Replace it with", "replace"),
    // A caller may give other files than those of the tags table.
    (): readonly string[] | undefined => undefined,
  ],
  run: ({ editor }, source, template, paths) => startLoop(editor, source, template, paths),
});

export const continueLoop = defineCommand({
  name: "fileloop-continue",
  doc: "Go on with tags-search or tags-query-replace.",
  run: ({ editor }) => goOn(editor),
});
