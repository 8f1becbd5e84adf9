import { bookmarksOf } from "../../editor/bookmarks.js";
import { type Binding, defineCommand, type Parameter } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import { shortPath } from "../../editor/files/visiting.js";
import type { KeyTable } from "../../editor/input/keymap.js";
import { type Location, showLocations } from "../../editor/listings/locations.js";
import { completeWithin } from "../../editor/prompt/completion.js";
import { withDefault } from "../../editor/prompt/parameters.js";
import { ask } from "../../editor/prompt/prompt.js";

const namesIn = (editor: Editor): string[] => bookmarksOf(editor).names.sort();

const bookmark =
  (label: string, mustMatch: boolean): Parameter<string> =>
  ({ editor, buffer }) => {
    const fallback = mustMatch ? undefined : buffer.name;
    return ask(editor, {
      label: withDefault(label, fallback),
      fallback,
      history: "bookmark",
      complete: completeWithin(() => namesIn(editor)),
      mustMatch,
    });
  };

const locate = (editor: Editor, name: string): Location =>
  bookmarksOf(editor).locate(name) ?? fail(`There is no bookmark ${name}`);

export const commands = [
  defineCommand<[string]>({
    name: "bookmark-set",
    doc: "Give the cursor's place a name that lasts from one run to the next.",
    parameters: [bookmark("Set bookmark", false)],
    run({ editor, buffer }, name) {
      if (!bookmarksOf(editor).set(name, buffer, buffer.point))
        fail("Only a file that is not private can have a bookmark");
    },
  }),
  defineCommand<[string]>({
    name: "bookmark-jump",
    doc: "Go to a bookmark.",
    parameters: [bookmark("Jump to bookmark", true)],
    run({ editor }, name) {
      const { buffer, offset } = locate(editor, name);
      editor.windows.show(buffer);
      buffer.goTo(offset);
    },
  }),
  defineCommand<[string]>({
    name: "bookmark-delete",
    doc: "Delete a bookmark.",
    parameters: [bookmark("Delete bookmark", true)],
    run: ({ editor }, name) => bookmarksOf(editor).delete(name),
  }),
  defineCommand({
    name: "bookmark-bmenu-list",
    aliases: ["list-bookmarks"],
    doc: "List the bookmarks.",
    run({ editor }) {
      const lines = namesIn(editor).map((name) => {
        const [path = "", line = 0] = bookmarksOf(editor).placeOf(name) ?? [];
        return {
          text: `${name.padEnd(24)} ${shortPath(editor, path)}:${line + 1}`,
          path,
          locate: () => locate(editor, name),
        };
      });
      editor.windows.select(
        showLocations(
          editor,
          "*Bookmark List*",
          lines.length > 0 ? lines : fail("There are no bookmarks"),
        ),
      );
    },
  }),
];

export const bookmarkKeys: KeyTable<Binding> = [
  ["<C-x>rm", "bookmark-set"],
  ["<C-x>rb", "bookmark-jump"],
  ["<C-x>rl", "bookmark-bmenu-list"],
];
