/** Named commands that belong to no key set. */
import { bookmarksOf } from "../../editor/bookmarks.js";
import { commandsIn } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import * as bookmarks from "./bookmarks.js";
import * as customising from "./customising.js";
import * as hexl from "./hexl.js";
import * as keyBinding from "./key-binding.js";
import * as shell from "./shell.js";
import * as tabs from "./tabs.js";

export function installCommands(editor: Editor): void {
  editor.commands.add(
    ...commandsIn(customising, hexl, keyBinding, shell),
    ...tabs.commands,
    ...bookmarks.commands,
  );
  editor.keymap("global").bindAll([...tabs.tabKeys, ...bookmarks.bookmarkKeys]);
  editor.hooks.inStepWithFile.add(
    (buffer, how) => how === "opened" && bookmarksOf(editor).follow(buffer),
  );
}
