import { stringWidth, visibleText } from "../../text/width.js";
import type { Popup } from "../render/decorations.js";
import type { CompletionItem } from "./sources.js";

const WIDEST_ITEM = 200;

/** A menu whose items stand below the start of `typed`, the text before the cursor that they would replace. */
export function menuOf(
  items: readonly CompletionItem[],
  chosen: number,
  typed: string,
  mostRows?: number,
): Popup {
  const texts = items.map(({ text }) => visibleText(text.slice(0, WIDEST_ITEM)));
  const width = Math.max(...texts.map((text) => stringWidth(text)));
  const lines = texts.map((text, index) => {
    const note = items[index]?.note;
    return ` ${text}${" ".repeat(width - stringWidth(text))} ${note ? `${note} ` : ""}`;
  });
  return {
    lines,
    chosen: chosen < 0 ? undefined : chosen,
    shift: stringWidth(typed) + 1,
    mostRows,
  };
}
