import type { Editor } from "../../editor/editor.js";
import { BACKSPACE, control, ESC, type Key, RETURN } from "../../editor/input/keys.js";
import { askForKey } from "../../editor/prompt/questions.js";
import { jisTextAt } from "../../files/encodings/japanese-tables.js";
import { describeCodes } from "../../skk/character-codes.js";
import { clamp } from "../../text/change.js";
import { message } from "./messages.js";

const CELLS = 94;
const PER_LINE = 16;

const bind = (keys: readonly Key[], step: number): [Key, number][] =>
  keys.map((key) => [key, step]);
const STEPS = new Map([
  ...bind(["l", "f", control("f"), "<Right>"], 1),
  ...bind(["h", "b", control("b"), "<Left>"], -1),
  ...bind(["j", "n", control("n"), "<Down>"], PER_LINE),
  ...bind(["k", "p", control("p"), "<Up>"], -PER_LINE),
  ...bind([" ", control("v"), "<PageDown>"], CELLS),
  ...bind(["x", BACKSPACE, "<PageUp>"], -CELLS),
]);

/** The rows of JIS X 0213 that hold any character, plane 1 first. */
function definedRows(): {
  readonly name: string;
  readonly cells: readonly (string | undefined)[];
}[] {
  const rows = Array.from({ length: 2 * CELLS }, (_, index) => {
    const [plane, row] = [1 + Math.floor(index / CELLS), 1 + (index % CELLS)];
    return {
      name: `${plane}-${row}`,
      cells: Array.from({ length: CELLS }, (_, cell) => jisTextAt({ plane, row, cell: cell + 1 })),
    };
  });
  return rows.filter(({ cells }) => cells.some(Boolean));
}

/** Lets the user walk through JIS X 0213, a row of the standard at a time. */
export async function browseCharacters(editor: Editor): Promise<string | undefined> {
  const rows = definedRows();
  for (let position = 0; ;) {
    const { name = "", cells = [] } = rows[Math.floor(position / CELLS)] ?? {};
    const chosen = cells[position % CELLS];
    const shown = cells.map((text = "\u3000", cell) =>
      cell === position % CELLS ? `[${text}]` : ` ${text} `,
    );
    const lines = Array.from({ length: Math.ceil(CELLS / PER_LINE) }, (_, line) =>
      shown.slice(line * PER_LINE, (line + 1) * PER_LINE).join(""),
    );
    editor.echo.list([...lines, chosen ? describeCodes(chosen) : name]);
    const key = await askForKey(editor, message(editor, "character-table"));
    editor.echo.message = undefined;
    if (key === RETURN && chosen) return chosen;
    if (["q", control("g"), control("c"), ESC].includes(key)) return undefined;
    position = clamp(position + (STEPS.get(key) ?? 0), 0, rows.length * CELLS - 1);
  }
}
