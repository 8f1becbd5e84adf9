import type { Editor } from "../../editor/editor.js";
import { type Described, describedBy } from "../../editor/help-tables.js";
import type { Keymap } from "../../editor/input/keymap.js";
import { describeKeys, type Key } from "../../editor/input/keys.js";
import { between, defineOption } from "../../editor/option.js";
import { tabulate } from "../../editor/prompt/completion.js";

export const hintDelay = defineOption({
  name: "key-hint-delay",
  doc: "The milliseconds after a prefix key before the keys that can follow are shown; 0 for never.",
  scope: "global",
  initial: 1000,
  check: between(0, 3_600_000),
});

const LONGEST_HINT = 24;

function hintsIn(editor: Editor, keymaps: readonly Keymap<Described>[]): string[] {
  const hints = new Map<Key, string>();
  for (const keymap of keymaps)
    for (const [[key = "", ...rest], binding] of keymap.entries())
      if (!hints.has(key))
        hints.set(key, rest.length > 0 ? "..." : describedBy(editor, binding).name);
  return Array.from(hints, ([key, name]) =>
    `${describeKeys([key])} ${name}`.slice(0, LONGEST_HINT),
  ).sort();
}

/** After a pause on a prefix key, lists the keys that can follow. */
export function offerKeyHints(editor: Editor): void {
  let cancel: (() => void) | undefined;
  editor.hooks.pausedOnPrefix.add((keys, keymaps) => {
    const { arrivals } = editor.keys;
    const showHints = (): void => {
      if (editor.keys.arrivals !== arrivals) return;
      const { rows, columns } = editor.size;
      editor.echo.list([
        ...tabulate(hintsIn(editor, keymaps), columns, Math.max(rows - 4, 1)),
        `${describeKeys(keys)}-`,
      ]);
      editor.refresh();
    };
    cancel?.();
    if (editor.get(hintDelay) > 0)
      cancel = editor.host.clock.after(editor.get(hintDelay), showHints);
  });
}
