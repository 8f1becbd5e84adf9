import { commandsIn } from "../command.js";
import type { Editor } from "../editor.js";
import { keyTableHelp } from "../help-tables.js";
import { addMajorMode } from "../modes.js";
import * as display from "./display.js";
import * as editing from "./editing.js";
import * as locations from "./locations.js";

export function installListings(editor: Editor): void {
  editor.commands.add(...commandsIn(display, editing, locations));
  editor.hooks.bufferKilled.add(locations.dropLocations);
  editor.hooks.windowCopied.add((old, copy) =>
    Object.assign(locations.stackOf(copy), locations.stackOf(old)),
  );
  addMajorMode(editor, display.SPECIAL, display.SPECIAL_KEYS);
  addMajorMode(editor, locations.LOCATIONS, [...display.SPECIAL_KEYS, ...locations.LOCATION_KEYS]);
  editor.keymap(editing.EDITING.name).bindAll([["<C-c><C-c>", "finish-editing"]]);
  editor.helpTables.push(keyTableHelp(editor, "Edit mode", editor.keymap(editing.EDITING.name)));
}
