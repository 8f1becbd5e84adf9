import { join } from "node:path";
import { type Command, type CommandContext, defineCommand } from "../../../../editor/command.js";
import { tagFiles } from "../../../../editor/core-options.js";
import { symbolAtCursor } from "../../../../editor/editing/at-cursor.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { fileExists } from "../../../../editor/files/saving.js";
import { shortPath } from "../../../../editor/files/visiting.js";
import { servedBuffers } from "../../../../editor/languages/served.js";
import { otherWindow } from "../../../../editor/listings/display.js";
import { type Location, showLocations } from "../../../../editor/listings/locations.js";
import { joinItems } from "../../../../editor/option.js";
import type { Completer } from "../../../../editor/prompt/completion.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import { withDefault } from "../../../../editor/prompt/parameters.js";
import { ask } from "../../../../editor/prompt/prompt.js";
import { setOption } from "../../../../editor/set-option.js";
import {
  type Tag,
  tagNamesStartingWith,
  tagsNamed,
  tagsStartingWith,
} from "../../../../editor/tags/tag-files.js";
import {
  describeTag,
  locateTag,
  tagOrigin,
  tagStackOf,
} from "../../../../editor/tags/tag-stack.js";
import { isFolder } from "../../../../files/operations.js";
import { isFoundIn } from "../../../../text/pattern/search.js";
import { patternOf } from "../../searching.js";

async function askForTags({ editor, buffer, argument }: CommandContext): Promise<Tag[]> {
  const own = buffer.read(symbolAtCursor(buffer));
  if (own && !argument) return tagsNamed(editor, own);
  const complete: Completer = (answer) => ({
    from: 0,
    candidates: tagNamesStartingWith(editor, answer),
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
    async run(context) {
      const { editor, buffer, argument } = context;
      if (servedBuffers.has(buffer) && !argument) {
        if (inOtherWindow) editor.windows.select(otherWindow(editor));
        editor.windows.show(buffer);
        return editor.loop.call("eglot-find-definition");
      }
      const tags = await askForTags(context);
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
  parameters: [parameter.pattern("Tags that match")],
  run({ editor, buffer }, source) {
    const pattern = patternOf(buffer, { source, style: "regexp" });
    const tags = tagsStartingWith(editor, "").filter(({ name }) => isFoundIn(name, pattern));
    listTags(editor, tags.length > 0 ? tags : fail(`No tag matches ${source}`));
  },
});
