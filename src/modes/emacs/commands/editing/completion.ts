/** Completing the text before the cursor from the sources that vi's insert state has too. */
import type { EditBuffer } from "../../../../editor/buffer.js";
import { type CommandContext, defineCommand } from "../../../../editor/command.js";
import { menuOf } from "../../../../editor/completion/menu.js";
import {
  type CompletionItem,
  type CompletionRequest,
  type CompletionSource,
  fileNames,
  linesIn,
  tagNames,
  withoutRepeats,
  wordsIn,
} from "../../../../editor/completion/sources.js";
import { retype } from "../../../../editor/editing/at-cursor.js";
import { fail } from "../../../../editor/errors.js";
import { control, type Key, RETURN } from "../../../../editor/input/keys.js";
import { servedBuffers } from "../../../../editor/languages/served.js";
import { commonStart } from "../../../../editor/prompt/completion.js";
import type { Popup } from "../../../../editor/render/decorations.js";
import { skipBackward } from "../../../../text/lines.js";
import { emacsBufferOf } from "../../state.js";

const STEPS: Readonly<Record<Key, number>> = {
  [control("n")]: 1,
  "<Down>": 1,
  "\t": 1,
  [control("p")]: -1,
  "<Up>": -1,
  "<S-Tab>": -1,
};

const everyBuffer = ({ editor, buffer }: CompletionRequest): EditBuffer[] => [
  buffer,
  ...editor.buffers.byRecency.filter((it) => it !== buffer),
];

export interface Offer extends CompletionItem {
  /** The text before the cursor that it replaces. */
  readonly prefix: string;
}

async function offersOf(
  { editor, buffer }: CommandContext,
  sources: readonly CompletionSource[],
): Promise<Offer[]> {
  const { text, point, syntax } = buffer;
  const classes = [`(?:${syntax.source("word")}|${syntax.source("symbol")})`];
  const offers: Offer[] = [];
  for (const source of sources) {
    const from = source.start?.(buffer) ?? skipBackward(text, point, syntax.isWordOrSymbol);
    const prefix = text.slice(from, point);
    const items =
      prefix === ""
        ? []
        : await source.items({
            editor,
            buffer,
            prefix,
            from,
            direction: -1,
            ignoreCase: false,
            classes,
          });
    for (const item of withoutRepeats(items))
      if (item.text !== prefix) offers.push({ ...item, prefix });
  }
  return offers;
}

export const completionAtPoint = defineCommand({
  name: "completion-at-point",
  aliases: ["complete-symbol"],
  doc: "Complete the symbol before the cursor as far as it is certain, or else offer a menu: C-n and C-p choose, and Enter takes.",
  async run(context) {
    const { editor, buffer } = context;
    if (servedBuffers.has(buffer)) return editor.loop.call("eglot-complete");
    const offers = await offersOf(context, [tagNames, wordsIn(everyBuffer)]);
    const { prefix } = offers[0] ?? fail("No match");
    const items = withoutRepeats(offers);
    const common = commonStart(items.map(({ text }) => text));
    if (common.length > prefix.length) return retype(editor, prefix, common);
    let chosen = 0;
    const popup = (): Popup => menuOf(items, chosen, prefix);
    editor.decorators.popups.add(popup);
    try {
      let key: Key;
      for (let step; (step = STEPS[(key = await editor.keys.read())]);)
        chosen = (chosen + step + items.length) % items.length;
      if (key === RETURN) retype(editor, prefix, items[chosen]?.text ?? prefix);
      else if (key !== control("g")) editor.keys.queue.putBack(key);
    } finally {
      editor.decorators.popups.delete(popup);
    }
  },
});

export const hippieExpand = defineCommand({
  name: "hippie-expand",
  doc: "Expand the text before the cursor as a file's name, a line or a word; again for the next guess.",
  async run(context) {
    const { editor, buffer } = context;
    const state = emacsBufferOf(buffer);
    const before = editor.loop.history.previous === "hippie-expand" ? state.guesses : undefined;
    const shown = before?.shift();
    if (shown) retype(editor, shown.text, shown.prefix);
    state.guesses = shown
      ? before
      : await offersOf(context, [
          fileNames,
          linesIn(({ buffer: own }) => [own]),
          wordsIn(everyBuffer),
        ]);
    const next =
      state.guesses?.[0] ?? fail(shown ? "No further expansions found" : "No expansion found");
    retype(editor, next.prefix, next.text);
  },
});
