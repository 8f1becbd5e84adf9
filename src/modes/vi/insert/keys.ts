import {
  type Binding,
  type Command,
  type CommandContext,
  defineCommand,
} from "../../../editor/command.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { textOfKey } from "../../../editor/input/keys.js";
import type { Local } from "../../../editor/input/local-keys.js";
import { indentsAsTyped } from "../../../editor/languages/electric.js";
import { electricPair } from "../../../editor/languages/options.js";
import { atLineEnd, atLineStart } from "../../../text/lines.js";
import { byGraphemes, offLineEnd } from "../../../text/motions/characters.js";
import { scrollLines, scrollPages } from "../actions/scrolling.js";
import { goalColumn, offsetAtColumn } from "../editing/cursor.js";
import { readRegisterName, replayKeysIn } from "../editing/expression-register.js";
import { typingWidth } from "../editing/filling.js";
import { readRegister } from "../editing/registers.js";
import {
  isVirtual,
  makeCursorReal,
  stepVirtually,
  virtualCells,
  virtualColumn,
} from "../editing/virtual.js";
import { runNextCommand } from "../grammar/execute.js";
import { readDigraph, readLiteral } from "../grammar/operands.js";
import { digraphOf } from "../keys/digraphs.js";
import { metaPrefix } from "../keys/emacs-bridge.js";
import { withSynonyms } from "../keys/synonyms.js";
import { indentation, lineStart } from "../motions/horizontal.js";
import { lineBelow } from "../motions/vertical.js";
import { graphemeBeside } from "../operators/replace.js";
import * as options from "../options/index.js";
import { hasFormatOption, mayErase, wordsOf, wrapsWith } from "../options/settings.js";
import { viOf } from "../state.js";
import { completeNext, completePrevious, controlXCompletionKeys } from "./completion.js";
import { editsOfText, type InsertEdit } from "./edits.js";
import type { Insertion } from "./insertion.js";
import { showPartner } from "./show-match.js";

const inserting = (
  name: string,
  doc: string,
  run: (insertion: Insertion, context: CommandContext) => void | Promise<void>,
  local?: Local,
): Command =>
  defineCommand({
    name: `vi-${name}`,
    doc,
    local,
    reach: "cursor",
    run: (context) => run(viOf(context.editor).insertion ?? fail(), context),
  });

const reaching = (reach: Command["reach"], command: Command): Command => ({ ...command, reach });

const editing = (name: string, doc: string, edit: InsertEdit): Command =>
  inserting(name, doc, (insertion) => insertion.apply(edit));

const typeAll = (insertion: Insertion, text: string): void =>
  editsOfText(text).forEach((edit) => insertion.apply(edit));

function typeText(editor: Editor, insertion: Insertion, text: string): void | Promise<void> {
  const typing = editor.announceTyping(text);
  if (typing.isWithheld) return typing.diversion;
  if (virtualCells(editor) > 0) {
    makeCursorReal(editor);
    insertion.start = editor.buffer.point;
  }
  const { erased } = insertion;
  insertion.apply({ kind: "text", text: erased ? digraphOf(erased, text) : text });
  return showPartner(editor, text);
}

const selfInsert = inserting(
  "self-insert",
  "Insert the text typed.",
  (insertion, { editor, key }) => {
    const text = textOfKey(key) ?? "";
    const changing = viOf(editor).scripts?.events.beforeInserting(text);
    return changing
      ? changing.then((it) => typeText(editor, insertion, it))
      : typeText(editor, insertion, text);
  },
  (editor, key) => {
    if (viOf(editor).scripts) return false;
    if (editor.get(options.digraph) || (editor.get(options.showMatch) && !/[\w ]/.test(key)))
      return false;
    if (indentsAsTyped(editor.buffer) || editor.get(electricPair)) return false;
    return typingWidth(editor.window) > 0 ? "insertWithinFill" : "insert";
  },
);

const digraph = inserting(
  "insert-digraph",
  "Insert the character that the next two stand for.",
  async (insertion, { editor }) =>
    insertion.apply({ kind: "text", text: await readDigraph(editor), literal: true }),
);

const paste = inserting(
  "insert-paste",
  "Insert pasted text as it is, as an undo step of its own.",
  (insertion, { key }) => {
    const { buffer, replacing } = insertion;
    if (insertion.edits.length > 0) buffer.undo.boundary();
    insertion.replacing = false;
    insertion.apply({ kind: "text", text: textOfKey(key) ?? "", literal: true });
    insertion.replacing = replacing;
    buffer.undo.boundary();
  },
);

const literal = inserting(
  "insert-literal",
  "Insert the next key as it is, or a character by its code.",
  async (insertion, { editor }) =>
    insertion.apply({ kind: "text", text: await readLiteral(editor), literal: true }),
);

export const insertRegister = inserting(
  "insert-register",
  "Insert a register as if it were typed.",
  async (insertion, { editor }) => {
    const name = await readRegisterName(editor);
    const isLiteral = name < " ";
    const { text } = readRegister(editor, isLiteral ? await readRegisterName(editor) : name);
    if (name === "=" && replayKeysIn(editor, text)) return;
    if (isLiteral) insertion.apply({ kind: "text", text, literal: true });
    else typeAll(insertion, text);
  },
);

const previousInsertion = (name: string, doc: string, leaves: boolean): Command =>
  inserting(name, doc, (insertion, { editor }) => {
    if (leaves) insertion.ended = "normally";
    const { insertions, lastTyping } = viOf(editor);
    const text = insertions.current ?? fail("Nothing has been inserted yet");
    for (const edit of lastTyping?.typed === text ? [...lastTyping.edits] : editsOfText(text))
      insertion.apply(edit);
  });

const copying = (side: string, lines: number): Command =>
  reaching(
    "lines",
    inserting(
      `copy-from-${side}`,
      `Insert the character ${side} the cursor.`,
      (insertion, { buffer }) => {
        const text = graphemeBeside(buffer, buffer.point, lines);
        if (text === undefined) insertion.refuse();
        else insertion.apply({ kind: "text", text, literal: true });
      },
    ),
  );

/** On a line of one character, these mean its start although the cursor has not moved. */
const TO_LINE_START = [lineStart.name, indentation.name];

export const oneCommand = inserting(
  "one-command",
  "Run one command of command state.",
  async (insertion, { editor, buffer, window }) => {
    const vi = viOf(editor);
    const { text } = buffer;
    vi.brokeIntoTyping = !insertion.interrupted;
    insertion.dropUnusedIndent();
    insertion.interrupt();
    const { line } = buffer;
    const { version } = buffer.store;
    const wasAtEnd = atLineEnd(text, buffer.point);
    const goal = goalColumn(editor);
    const rested = (buffer.point = offLineEnd(text, buffer.point));
    window.goalColumn = goal;
    vi.visiting = true;
    try {
      do await runNextCommand(editor);
      while (vi.selection);
    } finally {
      vi.visiting = vi.brokeIntoTyping = false;
      const end = text.lineEnd(buffer.line);
      const aimsBeyond = (window.goalColumn ?? -1) > buffer.column;
      const stayed =
        wasAtEnd &&
        !TO_LINE_START.includes(editor.loop.history.current) &&
        buffer.line === line &&
        (buffer.point >= rested || buffer.store.version !== version);
      if (!insertion.ended && buffer.point === offLineEnd(text, end) && (stayed || aimsBeyond))
        buffer.point = end;
    }
  },
);

const moving = (
  name: string,
  doc: string,
  move: (editor: Editor, insertion: Insertion) => number,
): Command =>
  reaching(
    "lines",
    inserting(name, doc, (insertion, { editor, buffer }) => {
      buffer.point = move(editor, insertion);
    }),
  );

const sideways = (side: string, step: number): Command =>
  moving(side, `Move ${side}.`, (editor) => {
    const { buffer, window } = editor;
    if (isVirtual(editor) && (step > 0 || virtualColumn(editor) > 0)) {
      const { offset, goal } = stepVirtually(editor, step);
      buffer.point = offset;
      window.goalColumn = goal;
      return offset;
    }
    const { text, point } = buffer;
    const atEdge = (step > 0 ? atLineEnd : atLineStart)(text, point);
    return atEdge && !wrapsWith(buffer, step > 0 ? "]" : "[")
      ? fail()
      : byGraphemes(text, point, step).offset;
  });

const vertically = (name: string, doc: string, step: number, toStartColumn: boolean): Command =>
  reaching(
    "lines",
    inserting(name, doc, (insertion, { editor, buffer, window }) => {
      const goal = toStartColumn ? buffer.columnAt(insertion.start) : goalColumn(editor);
      buffer.point = offsetAtColumn(editor, lineBelow(editor, step), goal);
      window.goalColumn = goal;
    }),
  );

const ending = (name: string, doc: string, how: Insertion["ended"]): Command =>
  inserting(name, doc, (insertion) => {
    insertion.ended = how;
  });

const newLine = inserting(
  "new-line",
  "Break the line.",
  (insertion, { editor }) =>
    insertion.apply({
      kind: insertion.replacing && viOf(editor).rules.enterMovesDownInReplace ? "down" : "break",
    }),
  (editor) =>
    !viOf(editor).insertion?.replacing &&
    !editor.get(options.autoIndent) &&
    !hasFormatOption(editor.buffer, "r") &&
    "newline",
);
const eraseCharacter = inserting(
  "erase-character",
  "Erase the character before the cursor.",
  (insertion, { editor }) => {
    const last = insertion.edits.at(-1);
    insertion.apply({ kind: "erase", unit: "character" });
    if (editor.get(options.digraph) && last?.kind === "text") insertion.erased = last.text;
  },
  (editor) => {
    const { replacing, softStop } = viOf(editor).insertion ?? {};
    return !replacing && softStop === 0 && mayErase(editor.buffer, "start") && "deleteBackward";
  },
);
const downAtStart = vertically(
  "down-at-start",
  "Move down to the column where the insertion began.",
  1,
  true,
);
const upAtStart = vertically(
  "up-at-start",
  "Move up to the column where the insertion began.",
  -1,
  true,
);
const wordLeft = moving(
  "word-left",
  "Move back a word.",
  ({ buffer }) => wordsOf(buffer).previousStart(buffer.point, 1).offset,
);
const wordRight = moving(
  "word-right",
  "Move on a word.",
  ({ buffer }) => wordsOf(buffer).nextStart(buffer.point, 1).offset,
);

const scrolling = (way: string, lines: number): Command =>
  inserting(`scroll-${way}`, `Scroll ${way} a line.`, (_, { editor }) =>
    scrollLines(editor, lines),
  );

/** These hold with `ctrl-x=vim`. */
export const insertControlXKeys: KeyTable<Binding> = [
  ...controlXCompletionKeys,
  ["<C-x><C-e>", scrolling("on", 1)],
  ["<C-x><C-y>", scrolling("back", -1)],
];

export const insertKeys: KeyTable<Binding> = withSynonyms<Binding>([
  ["<Text>", selfInsert],
  ["<Paste>", paste],
  ["<Esc>", ending("end-insertion", "Go back to command state.", "normally")],
  [
    "<C-c>",
    ending("break-off-insertion", "Go back to command state, ignoring the count.", "abruptly"),
  ],
  ["<CR>", newLine],
  ["<C-j>", newLine],
  ["<Tab>", editing("insert-tab", "Insert a tab, or blanks up to the next stop.", { kind: "tab" })],
  ["<BS>", eraseCharacter],
  ["<C-h>", eraseCharacter],
  [
    "<C-w>",
    editing("erase-word", "Erase the word before the cursor.", { kind: "erase", unit: "word" }),
  ],
  [
    "<C-u>",
    editing("erase-line", "Erase the line up to the cursor.", { kind: "erase", unit: "line" }),
  ],
  ["<Del>", editing("erase-forward", "Erase the character under the cursor.", { kind: "delete" })],
  ["<C-t>", editing("indent", "Shift the line right.", { kind: "shift", steps: 1 })],
  [
    "<C-d>",
    editing("unindent", "Shift the line left; after 0 or ^, all the way.", {
      kind: "shift",
      steps: -1,
    }),
  ],
  ["<C-v>", literal],
  ["<C-q>", literal],
  ["<C-r>", insertRegister],
  ["<C-k>", digraph],
  [
    "<C-]>",
    inserting("expand-abbreviation", "Expand an abbreviation, inserting nothing.", () => undefined),
  ],
  ["<C-a>", previousInsertion("insert-previous", "Insert the previous insertion.", false)],
  [
    "<C-@>",
    previousInsertion("insert-previous-and-end", "Insert the previous insertion, and leave.", true),
  ],
  ["<C-e>", copying("below", 1)],
  ["<C-y>", copying("above", -1)],
  ["<C-n>", completeNext],
  ["<C-p>", completePrevious],
  ["<C-o>", oneCommand],
  [
    "<C-g>u",
    inserting("break-undo", "Start a new undo step.", ({ buffer }) => buffer.undo.boundary()),
  ],
  [
    "<C-g>U",
    inserting(
      "join-move",
      "Let the next move within the line be a part of the insertion.",
      (insertion) => {
        insertion.joinsNextMove = true;
      },
    ),
  ],
  ["<C-g><Down>", downAtStart],
  ["<C-g><Up>", upAtStart],
  ["<C-g>j", downAtStart],
  ["<C-g><C-j>", downAtStart],
  ["<C-g>k", upAtStart],
  ["<C-g><C-k>", upAtStart],
  [
    "<Insert>",
    inserting("toggle-replace", "Switch between inserting and replacing.", (insertion) => {
      insertion.replacing = !insertion.replacing;
    }),
  ],
  ["<Left>", sideways("left", -1)],
  ["<Right>", sideways("right", 1)],
  ["<Down>", vertically("down", "Move down.", 1, false)],
  ["<Up>", vertically("up", "Move up.", -1, false)],
  ["<S-Left>", wordLeft],
  ["<C-Left>", wordLeft],
  ["<S-Right>", wordRight],
  ["<C-Right>", wordRight],
  [
    "<Home>",
    moving("home", "Move to the start of the line.", ({ buffer }) =>
      buffer.text.lineStart(buffer.line),
    ),
  ],
  [
    "<End>",
    moving("end", "Move to the end of the line.", ({ buffer }) => buffer.text.lineEnd(buffer.line)),
  ],
  [
    "<PageDown>",
    reaching(
      "screens",
      inserting("page-down", "Scroll on a page.", (_, { editor }) => scrollPages(editor, 1)),
    ),
  ],
  [
    "<PageUp>",
    reaching(
      "screens",
      inserting("page-up", "Scroll back a page.", (_, { editor }) => scrollPages(editor, -1)),
    ),
  ],
  [
    "<C-Home>",
    moving("text-start", "Move to the start of the text.", ({ buffer }) => buffer.text.start),
  ],
  ["<C-End>", moving("text-end", "Move to the end of the text.", ({ buffer }) => buffer.text.end)],
  ["<C-\\>", metaPrefix],
]);
