import { parseKeys } from "../../editor/input/keys.js";
import { listItems } from "../../editor/option.js";
import { type ActionName, isActionName } from "../../skk/engine/actions.js";
import { KEY_TABLES } from "../../skk/engine/key-tables.js";

const KANA_STATES = ["direct", "reading", "choosing"];

/** The bindings of `skk-keys` by state and key; or else what is wrong with the list. */
export function parseOwnKeys(list: string): Map<string, ActionName> | string {
  const bindings = new Map<string, ActionName>();
  for (const item of listItems(list)) {
    const [, state = "", key = "", action = ""] = /^([\w-]+):(.+):([\w-]+)$/.exec(item) ?? [];
    if (key === "" || parseKeys(key).length !== 1) return "each item is state:key:action";
    if (state !== "kana" && !Object.hasOwn(KEY_TABLES, state))
      return `the states are kana, ${Object.keys(KEY_TABLES).join(", ")}`;
    if (!isActionName(action)) return `there is no action ${action}`;
    for (const one of state === "kana" ? KANA_STATES : [state])
      bindings.set(`${one} ${parseKeys(key).join("")}`, action);
  }
  return bindings;
}
