import type { Editor } from "../../editor/editor.js";
import { parseRuleList, punctuationRows, RomajiTable, standardRows } from "../../skk/romaji.js";
import { options } from "./options.js";

let latest: { readonly key: string; readonly table: RomajiTable } | undefined;

/** The table that the options now describe. */
export function romajiTableOf(editor: Editor): RomajiTable {
  const [style, rules] = [editor.get(options.punctuation), editor.get(options.rules)];
  const key = [style, rules].join("\n");
  if (latest?.key !== key) {
    latest = {
      key,
      table: new RomajiTable([
        ...standardRows(),
        ...punctuationRows(style),
        ...(parseRuleList(rules) ?? []),
      ]),
    };
  }
  return latest.table;
}
