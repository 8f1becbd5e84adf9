/** Named commands that belong to no key set. */
import { commandsIn } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import * as customising from "./customising.js";
import * as hexl from "./hexl.js";
import * as keyBinding from "./key-binding.js";
import * as shell from "./shell.js";
import * as tabs from "./tabs.js";

export function installCommands(editor: Editor): void {
  editor.commands.add(...commandsIn(customising, hexl, keyBinding, shell), ...tabs.commands);
  editor.keymap("global").bindAll(tabs.tabKeys);
}
