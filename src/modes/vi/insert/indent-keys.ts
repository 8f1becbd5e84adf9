/** `indentkeys`: which typed keys have `indentexpr` indent the line again. */
import type { EditBuffer } from "../../../editor/buffer.js";
import { indentKeys } from "../../../editor/languages/options.js";
import { lineStartAt } from "../../../text/lines.js";

const LONGEST_LOOKED_AT = 200;

export function endsInIndentKey(buffer: EditBuffer): boolean {
  const { text, point } = buffer;
  const before = text
    .slice(Math.max(lineStartAt(text, point), point - LONGEST_LOOKED_AT), point)
    .trimStart();
  return buffer
    .get(indentKeys)
    .split(",")
    .some((item) => {
      const [, atStart, isWord, anyCase, written = ""] =
        /^\*?(0(?=.))?(?:(=)(?=.)(~)?)?(.*)$/.exec(item) ?? [];
      if (/^(?:[oO]|[!^].+|)$/.test(written) && !isWord) return false;
      if (written === "e" && !isWord) return before === "else";
      if (written === ":" && !isWord) return /^(?:case\b.*|\w+\s*):$/.test(before);
      const [typed = "", key = ""] = [before, written.replace(/^<(.)>$/, "$1")].map((it) =>
        anyCase ? it.toLowerCase() : it,
      );
      return atStart
        ? typed === key
        : typed.endsWith(key) &&
            !(isWord && /\w/.test(typed.charAt(typed.length - key.length - 1)));
    });
}
