/** `[I` and its siblings find the lines of this buffer that hold, or define, the word at the cursor. */
import { fail } from "../../../editor/errors.js";
import { revealCursor } from "../../../editor/folding/folds.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { lineText } from "../../../text/lines.js";
import { matchesIn } from "../../../text/pattern/search.js";
import { wordAtCursor } from "../editing/at-cursor.js";
import { leaderOf } from "../editing/comments.js";
import { runExLine } from "../ex/run.js";
import { type Action, defineAction, type ViContext } from "../grammar/declarations.js";
import { recordJump } from "../marks/marks.js";
import { definePattern } from "../options/completing.js";
import { compilePattern, patternFor } from "../search/patterns.js";

type Use = "show" | "list" | "go" | "split";

const MOST_LISTED = 1000;

/** The first match in each line. Comments are passed over, unless all are listed or a count is given. */
function* placesOf(
  { editor, buffer, text, command }: ViContext,
  isDefinition: boolean,
  isBelow: boolean,
  use: Use,
): Generator<number> {
  const word = wordAtCursor(editor);
  if (!word.isKeyword) fail("There is no word under the cursor");
  const source = `${isDefinition ? `${buffer.get(definePattern)}\\s*\\zs` : "\\<"}${patternFor(buffer.read(word))}\\>`;
  const pattern = compilePattern(editor, { source, ignoresSmartCase: true });
  const takesComments = use === "list" || command.count !== undefined;
  let last = isBelow ? buffer.line : -1;
  for (const { from } of matchesIn(text, pattern, isBelow ? buffer.point : text.start, text.end)) {
    const line = text.lineAt(from);
    if (line > last && (takesComments || isDefinition || !leaderOf(buffer, line))) yield from;
    last = line;
  }
}

const withKeys = (keys: readonly string[], action: Action): KeyTable<Action> =>
  keys.map((it) => [it, action]);

const DOCS: Readonly<Record<Use, string>> = {
  show: "Show the first line",
  list: "List the lines",
  go: "Go to the first line",
  split: "In a new window, go to the first line",
};

const finding = (use: Use, isDefinition: boolean, isBelow: boolean): Action =>
  defineAction({
    name: `${use}-${isDefinition ? "definition" : "keyword"}${isBelow ? "-below" : ""}`,
    doc: `${DOCS[use]}${isBelow ? " below" : ""} with ${isDefinition ? "a #define of " : ""}the word at the cursor.`,
    async run(context) {
      const { editor, buffer, text, count } = context;
      const places: number[] = [];
      for (const at of placesOf(context, isDefinition, isBelow, use))
        if (places.push(at) === (use === "list" ? MOST_LISTED : count)) break;
      const at = places[use === "list" ? 0 : count - 1] ?? fail("No such line holds the word");
      if (use === "list") {
        const rows = places.map((place, index) => {
          const line = text.lineAt(place);
          return `${String(index + 1).padStart(3)}: ${String(line + 1).padStart(4)} ${lineText(text, line)}`;
        });
        return editor.echo.list(rows);
      }
      if (text.lineAt(at) === buffer.line) fail("The word is first found on this line");
      if (use === "show") return editor.echo.say(lineText(text, text.lineAt(at)));
      if (use === "split") await runExLine(editor, "split");
      recordJump(editor);
      buffer.point = at;
      revealCursor(editor.window);
    },
  });

export const keywordLineKeys: KeyTable<Action> = [
  ...[false, true].flatMap((isBelow): KeyTable<Action> => {
    const bracket = isBelow ? "]" : "[";
    return [
      [`${bracket}i`, finding("show", false, isBelow)],
      [`${bracket}I`, finding("list", false, isBelow)],
      [`${bracket}<Tab>`, finding("go", false, isBelow)],
      [`${bracket}d`, finding("show", true, isBelow)],
      [`${bracket}D`, finding("list", true, isBelow)],
      [`${bracket}<C-d>`, finding("go", true, isBelow)],
    ];
  }),
  ...withKeys(["<C-w>i", "<C-w><Tab>"], finding("split", false, false)),
  ...withKeys(["<C-w>d", "<C-w><C-d>"], finding("split", true, false)),
];
