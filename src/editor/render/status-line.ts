/** The mode line in the notation of Vim's `statusline`. */
import { basename } from "node:path";
import { codePointAt } from "../../text/graphemes.js";
import { atLineEnd, isEmptyLine, lineStartAt } from "../../text/lines.js";
import { Scanner } from "../../text/scanner.js";
import { stringWidth, visibleText } from "../../text/width.js";
import type { Editor } from "../editor.js";
import { shortPath } from "../files/visiting.js";
import { languageNameOf } from "../languages/buffer-language.js";
import type { Window } from "../windows/window.js";
import type { Face } from "./faces.js";

export interface StatusPiece {
  text: string;
  readonly face: Face | undefined;
  /** Set for the place that takes the spare room, and for the one where a line that is too long is cut. */
  readonly role?: "gap" | "cut";
  /** Whether it is the value of an item, as against the format's own text. */
  readonly isItem?: boolean;
}

const WIDEST_ITEM = 1000;
const DEEPEST_GROUP = 20;

function itemsOf(
  editor: Editor,
  window: Window,
  place: string,
): Record<string, () => string | number> {
  const { buffer, point } = window;
  const { text, store, file, readOnly, modified } = buffer;
  const line = text.lineAt(point);
  const column = (): number =>
    isEmptyLine(text, line) ? 0 : store.utf8Length(lineStartAt(text, point), point) + 1;
  const code = (): number => (atLineEnd(text, point) ? 0 : codePointAt(text, point));
  const language = (): string => languageNameOf(buffer) ?? "";
  const screenColumn = (): number => buffer.columnAt(point) + 1;
  return {
    f: () => (file ? shortPath(editor, file.path) : buffer.name),
    F: () => file?.path ?? buffer.name,
    t: () => (file ? basename(file.path) : buffer.name),
    m: () => (modified ? "[+]" : ""),
    M: () => (modified ? ",+" : ""),
    r: () => (readOnly ? "[RO]" : ""),
    R: () => (readOnly ? ",RO" : ""),
    y: () => language() && `[${language()}]`,
    Y: () => language() && `,${language().toUpperCase()}`,
    k: () => buffer.input?.label ?? "",
    n: () => editor.buffers.numberOf(buffer),
    b: code,
    B: () => code().toString(16).toUpperCase(),
    l: () => line + 1,
    L: () => text.lastLine + 1,
    c: column,
    v: screenColumn,
    V: () => (screenColumn() === column() ? "" : `-${screenColumn()}`),
    p: () => Math.floor((100 * (line + 1)) / (text.lastLine + 1)),
    P: () => place,
  };
}

const valueOf = (window: Window, source: string): string =>
  window.buffer.evaluateOption(source, {}, window) ?? "";

/** Fills in `%!` and `%{%…%}`, whose values are formats themselves. */
const expanded = (window: Window, format: string): string =>
  (format.startsWith("%!") ? valueOf(window, format.slice(2)) : format).replace(
    /%\{%(.*?)%\}/g,
    (_, source: string) => valueOf(window, source),
  );

/** The pieces of the line, cut or filled to `columns`. */
export function formatStatusLine(
  editor: Editor,
  window: Window,
  format: string,
  place: string,
  columns: number,
  fill: string,
): StatusPiece[] {
  const items = itemsOf(editor, window, place);
  const input = new Scanner(expanded(window, format));
  const widthOf = (pieces: readonly StatusPiece[]): number =>
    stringWidth(pieces.map(({ text }) => text).join(""), window.buffer.metrics.ambiguousAsWide);
  let face: Face | undefined;

  /** Drops characters from the piece at `from` on, until `most` cells are left. */
  const cut = (pieces: StatusPiece[], from: number, most: number): void => {
    let excess = widthOf(pieces) - most + 1;
    if (excess <= 1) return;
    for (const piece of pieces.slice(from)) {
      const characters = Array.from(piece.text);
      let dropped = 0;
      while (excess > 0 && dropped < characters.length)
        excess -= widthOf([{ text: characters[dropped++] ?? "", face }]);
      piece.text = characters.slice(dropped).join("");
    }
    pieces.splice(from, 0, { text: "<", face: pieces[from]?.face });
  };

  const readGroup = (depth: number): StatusPiece[] => {
    const pieces: StatusPiece[] = [];
    while (!input.done && !(depth > 0 && input.match(/%\)/y))) {
      const [, left, zero, least = "", most = "", code] =
        input.match(/%(-?)(0?)(\d*)(?:\.(\d+))?([^]?)/y) ?? [];
      if (code === undefined || code === "%")
        pieces.push({ text: code ?? input.match(/[^%]+/y)?.[0] ?? "", face });
      else if (code === "=" || code === "<")
        pieces.push({ text: "", face, role: code === "=" ? "gap" : "cut" });
      else if (code === "#") face = input.match(/([^#]*)#?/y)?.[1];
      else if (code === "*") face = Number(least) > 0 ? `User${least}` : undefined;
      else {
        const value =
          code === "{" ? valueOf(window, input.match(/([^}]*)\}?/y)?.[1] ?? "") : items[code]?.();
        const own =
          code === "(" && depth < DEEPEST_GROUP
            ? readGroup(depth + 1)
            : [{ text: String(value ?? ""), face, isItem: true }];
        // A group whose items are all empty is left out, with its own text.
        if (code === "(" && own.some((it) => it.isItem) && !own.some((it) => it.isItem && it.text))
          own.length = 0;
        if (most !== "") cut(own, 0, Number(most));
        const missing = Math.max(Math.min(Number(least), WIDEST_ITEM) - widthOf(own), 0);
        const padding = { text: (zero && !left ? "0" : " ").repeat(missing), face };
        pieces.push(...(left ? [...own, padding] : [padding, ...own]));
      }
    }
    return pieces;
  };

  const pieces = readGroup(0);
  for (const piece of pieces) piece.text = visibleText(piece.text);
  cut(
    pieces,
    Math.max(
      pieces.findIndex(({ role }) => role === "cut"),
      0,
    ),
    columns,
  );
  if (!pieces.some(({ role }) => role === "gap")) pieces.push({ text: "", face, role: "gap" });
  const gaps = pieces.filter(({ role }) => role === "gap");
  const spare = Math.max(columns - widthOf(pieces), 0);
  gaps.forEach((gap, index) => (gap.text = fill.repeat(Math.floor((spare + index) / gaps.length))));
  return pieces;
}
