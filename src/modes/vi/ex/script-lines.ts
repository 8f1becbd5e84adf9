/** The lines of a file of ex commands, in which a carriage return is a line end or the Enter key. */

/** The commands whose arguments are keys or text. */
const TAKES_KEYS =
  /^[\s:]*(?:sil\w*!?\s+)?(?:[nvxoic]?(?:nore)?map!?|[nvxoic]m|[nvxoic]no?\w*|no|[ic]?(?:nore)?ab\w*|ia|ca|[^a-z"]*(?:norm\w*!?|[gsv](?=\W)))(?![a-z])/;

/** Keys that leave a command line or a search open, which only Enter would finish. */
const AWAITS_ENTER = /(?:\x16|\s\S+\s.*[:/?](?:(?!<(?:cr|enter|esc)>)[^\r\x1b])*)\r$/i;

export interface ScriptLines {
  readonly lines: string[];
  /** The numbers of the lines whose final carriage return is taken for Enter, but may be a stray line end. */
  readonly doubtful: number[];
}

export function scriptLines(text: string): ScriptLines {
  if (!text.includes("\r")) return { lines: text.split("\n"), doubtful: [] };
  if (!text.includes("\n")) return { lines: text.split("\r"), doubtful: [] };
  if (!/(?<!\r)\n/.test(text)) text = text.replaceAll("\r\n", "\n");
  let isMixed = false;
  const lines = text.split("\n").flatMap((whole) => {
    const parts = whole.split("\r");
    const first = parts.findIndex((part) => TAKES_KEYS.test(part));
    isMixed ||= parts.length > 1 && first !== 0;
    return first < 0
      ? whole.replace(/\r+$/, "").split("\r")
      : [...parts.slice(0, first), parts.slice(first).join("\r")];
  });
  const isUnclear = (line: string): boolean =>
    line.endsWith("\r") && !AWAITS_ENTER.test(line.slice(-1000));
  if (isMixed)
    return {
      lines: lines.map((line) => (isUnclear(line) ? line.slice(0, -1) : line)),
      doubtful: [],
    };
  return { lines, doubtful: lines.flatMap((line, index) => (isUnclear(line) ? index + 1 : [])) };
}
