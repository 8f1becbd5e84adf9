import type { Editor } from "./editor.js";
import type { Keymap } from "./input/keymap.js";
import { keysToNotation } from "./input/keys.js";

export interface HelpEntry {
  /** Keys in the notation of `parseKeys`, or the spelling of a command. */
  readonly label: string;
  readonly name: string;
  readonly doc: string;
}

/** One live table of keys or commands. Help and the reference pages are made from these. */
export interface HelpTable {
  readonly title: string;
  /** Set for one whose labels are not keys. */
  readonly isOfCommands?: boolean;
  entries(): HelpEntry[];
}

/** What any keymap's bindings have in common. */
export type Described = string | { readonly name: string; readonly doc: string };

export function describedBy(editor: Editor, binding: Described): { name: string; doc: string } {
  if (typeof binding !== "string") return { name: binding.name, doc: binding.doc };
  return { name: binding, doc: editor.commands.get(binding)?.doc ?? "" };
}

export const keyTableHelp = (
  editor: Editor,
  title: string,
  keymap: Keymap<Described> | (() => Keymap<Described> | undefined),
): HelpTable => ({
  title,
  entries: () =>
    Array.from(
      (typeof keymap === "function" ? keymap() : keymap)?.entries() ?? [],
      ([keys, binding]) => ({
        label: keysToNotation(keys),
        ...describedBy(editor, binding),
      }),
    ),
});
