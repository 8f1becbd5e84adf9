import type { Binding } from "../editor/command.js";
import type { Editor } from "../editor/editor.js";
import { fail } from "../editor/errors.js";
import { lookUpIn, type Keymap } from "../editor/input/keymap.js";
import { parseKeys } from "../editor/input/keys.js";
import { activeKeymaps, localKeymapOf } from "../editor/modes.js";
import { viOf } from "../modes/vi/state.js";
import { bufferBehind } from "./buffer.js";
import { requireText } from "./guarding.js";
import type * as Api from "./tedit.js";

function keymapAt(editor: Editor, place: Api.KeyPlace): Keymap<Binding> {
  if ("buffer" in place) return localKeymapOf(bufferBehind(place.buffer));
  if (!("vi" in place))
    return editor.keymap(
      "mode" in place ? place.mode : `prefix ${requireText(place.keymap, "keymap")}`,
    );
  // vi's own keymaps take the names of commands too.
  return place.vi === "insert"
    ? editor.keymap("vi-insert")
    : (viOf(editor).keymaps[place.vi] as Keymap<Binding>);
}

export function bindKey(
  editor: Editor,
  ...[keys, binding, place]: Parameters<Api.Editor["bindKey"]>
): void {
  const sequence = parseKeys(requireText(keys, "keys") || fail("There are no keys to bind"));
  const target =
    binding === null
      ? undefined
      : typeof binding === "string"
        ? binding
        : keymapAt(editor, { keymap: binding.keymap });
  for (const keymap of place
    ? [keymapAt(editor, place)]
    : ["global", "extensions"].map((name) => editor.keymap(name)))
    keymap.bind(sequence, target);
}

export function lookUpKey(editor: Editor, keys: string, place?: Api.KeyPlace): string | undefined {
  let found: ReturnType<typeof lookUpIn<Binding>> = {
    prefixes: place ? [keymapAt(editor, place)] : activeKeymaps(editor),
  };
  for (const key of parseKeys(keys)) found = lookUpIn(found.prefixes, key);
  return typeof found.binding === "string" ? found.binding : found.binding?.name;
}
