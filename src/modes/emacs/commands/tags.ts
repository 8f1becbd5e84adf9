import { join } from "node:path";
import type { EditBuffer } from "../../../editor/buffer.js";
import { defineCommand, type Command, type CommandContext } from "../../../editor/command.js";
import { tagFiles } from "../../../editor/core-options.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { fileExists } from "../../../editor/files/saving.js";
import {
  bufferVisiting,
  readFileText,
  shortPath,
  visitFile,
} from "../../../editor/files/visiting.js";
import { otherWindow } from "../../../editor/listings/display.js";
import { showLocations, type Location } from "../../../editor/listings/locations.js";
import { joinItems } from "../../../editor/option.js";
import type { Completer } from "../../../editor/prompt/completion.js";
import * as parameter from "../../../editor/prompt/parameters.js";
import { withDefault } from "../../../editor/prompt/parameters.js";
import { ask } from "../../../editor/prompt/prompt.js";
import { attached } from "../../../editor/registry.js";
import { setOption } from "../../../editor/set-option.js";
import { tagsNamed, tagsStartingWith, type Tag } from "../../../editor/tags/tag-files.js";
import { describeTag, locateTag, tagOrigin, tagStackOf } from "../../../editor/tags/tag-stack.js";
import { isFolder } from "../../../files/operations.js";
import { execute, findForward } from "../../../text/pattern/search.js";
import { viewOf } from "../../../text/text-view.js";
import { patternOf, type Query } from "../searching.js";
import { replaceMatches } from "./replace.js";

async function askForTags({ editor, buffer, argument }: CommandContext): Promise<Tag[]> {
  const own = buffer.read(parameter.symbolAtCursor(buffer));
  if (own && !argument) return tagsNamed(editor, own);
  const complete: Completer = (answer) => ({
    from: 0,
    candidates: [...new Set(tagsStartingWith(editor, answer).map(({ name }) => name))],
  });
  return tagsNamed(
    editor,
    await ask(editor, {
      label: withDefault("Find definitions of", own),
      fallback: own,
      history: "tag",
      complete,
    }),
  );
}

function locationOf(editor: Editor, tag: Tag): Location {
  const { buffer, line } = locateTag(editor, tag);
  return { buffer, offset: buffer.text.lineStart(line) };
}

const listTags = (editor: Editor, tags: readonly Tag[]): void =>
  editor.windows.select(
    showLocations(
      editor,
      "*xref*",
      tags.map((tag) => ({
        text: describeTag(editor, tag),
        locate: () => locationOf(editor, tag),
      })),
    ),
  );

const finding = (name: string, doc: string, inOtherWindow: boolean): Command =>
  defineCommand({
    name,
    doc,
    parameters: [askForTags],
    run({ editor, buffer }, tags) {
      const only = tags.length === 1 && tags[0] ? locationOf(editor, tags[0]) : undefined;
      const stack = tagStackOf(editor);
      stack.push(
        (stack.latest = {
          tags,
          index: 0,
          from: { buffer, mark: buffer.store.marks.create(buffer.point) },
        }),
      );
      if (!only) return listTags(editor, tags);
      if (inOtherWindow) editor.windows.select(otherWindow(editor));
      editor.windows.show(only.buffer);
      only.buffer.goTo(only.offset);
    },
  });

export const findDefinitions = finding(
  "xref-find-definitions",
  "Go to the definition of the name at the cursor; with C-u, ask for the name.",
  false,
);
export const findInOtherWindow = finding(
  "xref-find-definitions-other-window",
  "Go to the definition of the name at the cursor, in another window.",
  true,
);

export const popStack = defineCommand({
  name: "xref-pop-marker-stack",
  doc: "Go back to where the last definition was looked up from.",
  run({ editor }) {
    const { buffer, offset, depth } = tagOrigin(editor, 1);
    editor.windows.show(buffer);
    buffer.goTo(offset);
    tagStackOf(editor).returnTo(depth);
  },
});

export const visitTable = defineCommand({
  name: "visit-tags-table",
  doc: "Look up definitions in this tags file, or in that of this folder.",
  parameters: [parameter.file("Visit tags table")],
  run({ editor }, chosen) {
    const paths = isFolder(editor.host.fs, chosen)
      ? ["TAGS", "tags"].map((name) => join(chosen, name))
      : [chosen];
    const path =
      paths.find((it) => fileExists(editor, it)) ??
      fail(`There is no tags file at ${shortPath(editor, chosen)}`);
    setOption(editor, tagFiles, joinItems([path]));
  },
});

export const apropos = defineCommand({
  name: "tags-apropos",
  doc: "List the definitions whose names match a pattern.",
  parameters: [parameter.text("Tags that match", "pattern")],
  run({ editor, buffer }, source) {
    const { regExp } = patternOf(buffer, { source, style: "regexp" });
    const tags = tagsStartingWith(editor, "").filter(({ name }) =>
      execute(Object.assign(regExp, { lastIndex: 0 }), name),
    );
    listTags(editor, tags.length > 0 ? tags : fail(`No tag matches ${source}`));
  },
});

/** A search or a replacement that goes through the files of the tags table. */
interface FileLoop {
  readonly query: Query;
  readonly template?: string;
  readonly paths: string[];
  buffer?: EditBuffer;
}

const fileLoopOf = attached<Editor, { loop?: FileLoop }>(() => ({}));

async function goOn(editor: Editor): Promise<void> {
  const loop = fileLoopOf(editor).loop ?? fail("No search through files is going on");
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

function startLoop(editor: Editor, source: string, template?: string): Promise<void> {
  const paths = [...new Set(tagsStartingWith(editor, "").map(({ path }) => path))];
  fileLoopOf(editor).loop = { query: { source, style: "regexp" }, template, paths };
  return goOn(editor);
}

export const search = defineCommand({
  name: "tags-search",
  doc: "Search for a pattern through the files of the tags table.",
  parameters: [parameter.text("Search the files for", "pattern")],
  run: ({ editor }, source) => startLoop(editor, source),
});

export const queryReplace = defineCommand({
  name: "tags-query-replace",
  doc: "Replace a pattern through the files of the tags table, asking about each match.",
  parameters: [
    parameter.text("Replace in the files", "replace"),
    parameter.text("Replace it with", "replace"),
  ],
  run: ({ editor }, source, template) => startLoop(editor, source, template),
});

export const continueLoop = defineCommand({
  name: "fileloop-continue",
  doc: "Go on with tags-search or tags-query-replace.",
  run: ({ editor }) => goOn(editor),
});
