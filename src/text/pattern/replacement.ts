import { downcase, upcase } from "../case.js";
import type { Match } from "./search.js";

type Part = string | { readonly group: number } | { readonly case: string };

const ESCAPES: Readonly<Record<string, string>> = { r: "\n", n: "\0", t: "\t", b: "\b" };

/** Fills in `~`, which stands for the previous replacement. */
export const withPrevious = (written: string, previous: string, magic: boolean): string =>
  !written.includes("~")
    ? written
    : written.replace(/\\[^]|~/g, (token) => (token === (magic ? "~" : "\\~") ? previous : token));

function partOf(token: string, magic: boolean, isForString: boolean): Part {
  const own = isForString && { "\r": "\r", "\\r": "\r", "\\n": "\n" }[token];
  if (own) return own;
  if (token === (magic ? "&" : "\\&")) return { group: 0 };
  if (token === "\r") return "\n";
  if (!token.startsWith("\\") || token.length === 1) return token;
  const sign = token.slice(1);
  if (/\d/.test(sign)) return { group: Number(sign) };
  return /[ulULeE]/.test(sign) ? { case: sign } : (ESCAPES[sign] ?? sign);
}

export type Replacement = string | ((match: Match) => string);

/** The right side of a substitution: its text, or a function if that depends on the match. */
export function compileReplacement(
  written: string,
  magic: boolean,
  isForString = false,
): Replacement {
  const parts = (written.match(/\\[^]|[^\\&\r]+|[^]/gu) ?? []).map((token) =>
    partOf(token, magic, isForString),
  );
  if (parts.every((part) => typeof part === "string")) return parts.join("");
  return (match) => {
    let result = "";
    let once = "";
    let throughout = "";
    for (const part of parts) {
      if (typeof part !== "string" && "case" in part) {
        if (part.case === "u" || part.case === "l") once = part.case;
        else throughout = part.case;
        continue;
      }
      let text = typeof part === "string" ? part : match.group(part.group);
      if (throughout === "U" || throughout === "L")
        text = (throughout === "U" ? upcase : downcase)(text);
      if (once && text) {
        const length = (text.codePointAt(0) ?? 0) > 0xffff ? 2 : 1;
        text = (once === "u" ? upcase : downcase)(text.slice(0, length)) + text.slice(length);
        once = "";
      }
      result += text;
    }
    return result;
  };
}
