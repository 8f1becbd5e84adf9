import { lazy, readData } from "../../files/installation.js";

/** Vim has these besides the standard's. */
const ADDED = { "=e": "€", "=R": "₽", "=P": "₽", ",.": "…" };
const CONTROLS =
  "NU SH SX EX ET EQ AK BL BS HT LF VT FF CR SO SI DL D1 D2 D3 D4 NK SY EB CN EM SB EC FS GS RS US SP";

export const digraphs = lazy(() => {
  const table = new Map(Object.entries(ADDED));
  CONTROLS.split(" ").forEach((name, code) =>
    table.set(name, name === "LF" ? "\0" : String.fromCharCode(code)),
  );
  for (const [, name = "", code = ""] of readData("digraphs.txt")
    .toString()
    .matchAll(/^(\S\S) (\w+)$/gm))
    table.set(name, String.fromCodePoint(parseInt(code, 16)));
  return table;
});

/** The two may come in either order. With no such digraph, it is the second. */
export const digraphOf = (first: string, second: string): string =>
  digraphs().get(first + second) ?? digraphs().get(second + first) ?? second;
