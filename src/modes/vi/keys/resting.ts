import type { Editor } from "../../../editor/editor.js";
import { bindingIn } from "../../../editor/input/keymap.js";
import type { Key } from "../../../editor/input/keys.js";
import type { RestingKeys } from "../../../editor/input/local-keys.js";
import { typingWidth } from "../editing/filling.js";
import { keymapsOver } from "../grammar/parser.js";
import { insertKeymaps } from "../insert/loop.js";
import { mappingsIn } from "../maps/tables.js";
import { keywordsOf } from "../options/settings.js";
import { viOf } from "../state.js";

export function restingKeys(editor: Editor): RestingKeys | undefined {
  const { selection, visiting, insertion, keymaps } = viOf(editor);
  if (selection || visiting || insertion?.ghost) return undefined;
  const keywords = keywordsOf(editor.buffer);
  const maps = mappingsIn(editor, "maps", insertion ? "i" : "n");
  const abbreviates = insertion && mappingsIn(editor, "abbreviations", "i").length > 0;
  const isTaken = (key: Key): boolean =>
    maps.some(({ from }) => from[0] === key) ||
    Boolean(abbreviates && key !== "\x7f" && !keywords.includes(key.charCodeAt(0)));
  return {
    bindingOf(keys) {
      const [first = ""] = keys;
      if (isTaken(first)) return undefined;
      return bindingIn(
        insertion ? insertKeymaps(editor, first) : keymapsOver(editor, keymaps.command, first),
        keys,
      );
    },
    isWord: (point) => keywords.includes(point),
    overwrites: insertion?.replacing ?? false,
    fillColumn: typingWidth(editor.window),
  };
}
