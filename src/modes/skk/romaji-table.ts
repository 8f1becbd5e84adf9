import type { Editor } from "../../editor/editor.js";
import { LAYOUTS, romaji } from "../../skk/layouts/index.js";
import { type Layout, withOwnRows } from "../../skk/layouts/layout.js";
import { parseRuleList, punctuationRows, RomajiTable } from "../../skk/romaji.js";
import { options } from "./options.js";

interface PendingRomaji {
  readonly layout: Layout;
  readonly table: RomajiTable;
}

let latest: (PendingRomaji & { readonly key: string }) | undefined;

/** The layout and romaji table that the options now describe. */
export function typingOf(editor: Editor): PendingRomaji {
  const values = [options.layout, options.keyboard, options.punctuation, options.rules].map(
    (option) => editor.get(option),
  );
  const [name = "", keyboard = "", style = "", rules = ""] = values;
  const key = values.join("\n");
  if (latest?.key !== key) {
    const layout = withOwnRows((LAYOUTS[name] ?? romaji)(keyboard), parseRuleList(rules) ?? []);
    latest = { key, layout, table: new RomajiTable([...punctuationRows(style), ...layout.rows]) };
  }
  return latest;
}
