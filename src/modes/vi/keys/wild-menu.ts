/** Completion at a prompt, as `wildmode` and `wildmenu` have it. */
import type { Editor } from "../../../editor/editor.js";
import { control, type Key } from "../../../editor/input/keys.js";
import { completionsOf } from "../../../editor/prompt/commands.js";
import { commonStart, tabulate } from "../../../editor/prompt/completion.js";
import type { Prompt } from "../../../editor/prompt/prompt.js";
import type { Popup } from "../../../editor/render/decorations.js";
import { stringWidth, visibleText } from "../../../text/width.js";
import * as options from "../options/index.js";

const STEPS: Readonly<Record<Key, number>> = {
  "\t": 1,
  "<S-Tab>": -1,
  [control("n")]: 1,
  [control("p")]: -1,
};
const BAR_STEPS: Readonly<Record<Key, number>> = { "<Right>": 1, "<Left>": -1 };
const POPUP_STEPS: Readonly<Record<Key, number>> = { "<Down>": 1, "<Up>": -1 };

/** As many names as fit on a row, from the page that holds the chosen one. */
function showBar(editor: Editor, names: readonly string[], chosen: number): void {
  const room = editor.size.columns - "<  >".length;
  let first = 0;
  let end = 0;
  for (let cells = 0; end < names.length; end++) {
    cells += stringWidth(visibleText(names[end] ?? "")) + 2;
    if (cells <= room || end === first) continue;
    if (end > chosen) break;
    first = end--;
    cells = 0;
  }
  const before =
    (first > 0 ? "< " : "") +
    names
      .slice(first, Math.max(chosen, first))
      .map((it) => `${it}  `)
      .join("");
  const line =
    (first > 0 ? "< " : "") + names.slice(first, end).join("  ") + (end < names.length ? " >" : "");
  editor.echo.message = {
    lines: [line],
    bar: { from: before.length, to: before.length + (names[chosen]?.length ?? 0) },
  };
}

/** Goes on for as long as the keys that come are those of completion. */
export async function completeWildly(
  editor: Editor,
  prompt: Prompt,
  firstStep: number,
): Promise<void> {
  const { answer: typed } = prompt;
  const { from, candidates } = completionsOf(prompt);
  const stages = editor
    .get(options.wildMode)
    .split(",")
    .map((stage) => stage.split(":"));
  const hasMenu = editor.get(options.wildMenu) && candidates.length > 1;
  const hasPopup = hasMenu && editor.get(options.wildOptions).includes("pum");
  const put = (text: string): void => void (prompt.answer = typed.slice(0, from) + text);
  let original = typed.slice(from);
  let chosen = -1;
  let showsMenu = false;
  const popup = (): Popup | undefined =>
    showsMenu && hasPopup
      ? {
          lines: candidates.map((it) => ` ${it} `),
          chosen: chosen < 0 ? undefined : chosen,
          shift: stringWidth(prompt.answer.slice(from)) + 1,
        }
      : undefined;
  editor.decorators.popups.add(popup);
  try {
    for (let presses = 0, step: number | undefined = firstStep; ; presses++) {
      const stage = stages[Math.min(presses, stages.length - 1)] ?? [];
      const isLongest = stage.includes("longest") && firstStep > 0;
      if (candidates.length === 1) return put(candidates[0] ?? "");
      if (isLongest && commonStart(candidates).length >= original.length)
        put((original = commonStart(candidates)));
      else if (!isLongest && (stage.includes("full") || stage[0] === "" || firstStep < 0)) {
        chosen = ((chosen + 1 + step + candidates.length + 1) % (candidates.length + 1)) - 1;
        put(candidates[chosen] ?? original);
      }
      showsMenu = hasMenu && stage.includes("full");
      if (stage.includes("list"))
        editor.echo.list(tabulate(candidates, editor.size.columns, editor.size.rows >> 1));
      else if (showsMenu && !hasPopup) showBar(editor, candidates, chosen);
      await editor.keySet.beforePromptKey?.();
      const key = await editor.keys.read();
      step = STEPS[key] ?? (showsMenu ? (hasPopup ? POPUP_STEPS : BAR_STEPS)[key] : undefined);
      if (step !== undefined) continue;
      if (showsMenu && key === control("e")) put(original);
      else if (
        showsMenu &&
        key === (hasPopup ? "<Right>" : "<Down>") &&
        prompt.answer.endsWith("/")
      )
        editor.keys.queue.putBack("\t");
      else if (!showsMenu || key !== control("y")) editor.keys.queue.putBack(key);
      return;
    }
  } finally {
    editor.decorators.popups.delete(popup);
  }
}
