import type { KeyTable } from "../../../editor/input/keymap.js";
import { afterDelete, diffMotionKeys } from "../actions/diff.js";
import { jumpKeys, markingKey } from "../actions/jumps.js";
import { keywordLineKeys } from "../actions/keyword-lines.js";
import { lookupKeys, popTag } from "../actions/lookups.js";
import { macroKeys, repeatKey } from "../actions/repeat.js";
import { scrollingKeys } from "../actions/scrolling.js";
import {
  exPrompt,
  followMouse,
  pasteOver,
  sessionKeys,
  substituteEverywhere,
  wordCount,
} from "../actions/session.js";
import { undoKeys } from "../actions/undo.js";
import { oneVisualCommand, selectingKeys, selectionKeys } from "../actions/visual.js";
import { tabKeys, windowKeys } from "../actions/windows.js";
import { foldKeys, foldMotionKeys } from "../folding/keys.js";
import type { Motion, Operator, Shorthand, ViBinding } from "../grammar/declarations.js";
import { appendAfter, insertBefore } from "../insert/block.js";
import { enteringKeys } from "../insert/entering.js";
import { codeKeys } from "../motions/code.js";
import { declarationKeys } from "../motions/declarations.js";
import { exLineMotion } from "../motions/ex-line.js";
import { horizontalKeys, left, lineEnd, right } from "../motions/horizontal.js";
import { markKeys, regionKeys } from "../motions/marks.js";
import { objectKeys } from "../motions/objects.js";
import { screenKeys } from "../motions/screen.js";
import { matchObjectKeys, searchKeys } from "../motions/search.js";
import { structureKeys } from "../motions/structure.js";
import { syntaxObjectKeys } from "../motions/syntax-objects.js";
import { verticalKeys, wholeLines } from "../motions/vertical.js";
import { wordKeys } from "../motions/words.js";
import { byFunction } from "../operators/by-function.js";
import { lowerCase, rotate, toggleCase, toggleCharacters, upperCase } from "../operators/case.js";
import { toggleComment } from "../operators/comment.js";
import { change, remove, yank, yankRagged } from "../operators/cut.js";
import { filter, reindent } from "../operators/filter.js";
import { fill, fillInPlace } from "../operators/format.js";
import { join, joinRaw, joinRawSelected, joinSelected } from "../operators/join.js";
import { addingToSelection, decrement, increment } from "../operators/numbers.js";
import { putting, puttingOver } from "../operators/put.js";
import { replaceCharacters, replaceSelection } from "../operators/replace.js";
import { shiftLeft, shiftRight } from "../operators/shift.js";
import { surround } from "../operators/surround.js";
import { metaPrefix, oneEmacsCommand } from "./emacs-bridge.js";
import { withSynonyms } from "./synonyms.js";

const shorthand = (
  name: string,
  doc: string,
  operator: Operator,
  target: Shorthand["target"],
): Shorthand => ({
  kind: "shorthand",
  name,
  doc,
  operator,
  target,
});

const deleteCharacter = shorthand(
  "delete-character",
  "Delete the character under the cursor.",
  remove,
  right,
);
const changeSelectedLines = shorthand(
  "change-selected-lines",
  "Change the selected lines.",
  change,
  "lines",
);

const operatorKeys: KeyTable<ViBinding> = [
  ["d", remove],
  ["c", change],
  ["y", yank],
  ["gc", toggleComment],
  ["zy", yankRagged],
  [">", shiftRight],
  ["<lt>", shiftLeft],
  ["g~", toggleCase],
  ["gu", lowerCase],
  ["gU", upperCase],
  ["g?", rotate],
  ["g@", byFunction],
  ["!", filter],
  ["=", reindent],
  ["gq", fill],
  ["gw", fillInPlace],
];

const putIndentedBefore = putting("put-before-indented", "Like P, with this line's indentation.", {
  indents: true,
});
const putOverIndentedBefore = puttingOver(
  "put-over-indented-before",
  "Like ]p, with lines going before a block.",
  { indents: true },
);

const keysOfBothStates: KeyTable<ViBinding> = [
  ...operatorKeys,
  ...selectingKeys,
  ...withSynonyms(scrollingKeys),
  ...macroKeys,
  ...markingKey,
  ...withSynonyms(lookupKeys),
  ...windowKeys,
  ...tabKeys,
  ...foldKeys,
  ["g<C-g>", wordCount],
  ["\\", oneEmacsCommand],
  ["<C-\\>", metaPrefix],
  ["<C-z>", "switch-keys"],
];

/** Gives motions the name under which `foldopen` lists them. */
const opening = (kind: string, table: KeyTable<Motion>): KeyTable<Motion> =>
  table.map(([keys, motion]) => [
    keys,
    Object.assign(motion, { foldOpenKind: { "%": "percent", go: "jump" }[keys] ?? kind }),
  ]);

export const motionKeys: KeyTable<ViBinding> = [
  ...opening("hor", horizontalKeys),
  ...withSynonyms(verticalKeys),
  ...opening("hor", wordKeys),
  ...opening("block", structureKeys),
  ...opening("block", codeKeys),
  ...withSynonyms(screenKeys),
  ...opening("mark", markKeys),
  ...opening("search", searchKeys),
  ...opening("search", declarationKeys),
  ...foldMotionKeys,
  ...diffMotionKeys,
];

export const operatorPendingKeys: KeyTable<ViBinding> = [
  ...objectKeys,
  ...syntaxObjectKeys,
  ...matchObjectKeys,
  ...regionKeys,
  ...afterDelete,
  [":", exLineMotion],
];

export const commandKeys: KeyTable<ViBinding> = [
  ...keysOfBothStates,
  ...enteringKeys,
  ...undoKeys,
  ...repeatKey,
  ...jumpKeys,
  ...sessionKeys,
  ...keywordLineKeys,
  ["<C-t>", popTag],
  ["gO", "list-outline"],
  ["]s", "flyspell-goto-next-error"],
  ["]S", "flyspell-goto-next-error"],
  ["[s", "flyspell-goto-previous-error"],
  ["[S", "flyspell-goto-previous-error"],
  ["z=", "flyspell-correct-word"],
  ["zg", "flyspell-learn-word"],
  ["zG", "flyspell-accept-word"],
  ["zW", "flyspell-reject-word"],
  ["x", deleteCharacter],
  ["<Del>", deleteCharacter],
  [
    "X",
    shorthand("delete-previous-character", "Delete the character before the cursor.", remove, left),
  ],
  ["D", shorthand("delete-to-line-end", "Delete to the end of the line.", remove, lineEnd)],
  ["C", shorthand("change-to-line-end", "Change to the end of the line.", change, lineEnd)],
  ["s", shorthand("change-character", "Change the character under the cursor.", change, right)],
  ["S", shorthand("change-line", "Change the line.", change, wholeLines)],
  ["Y", shorthand("yank-line", "Copy the line.", yank, wholeLines)],
  ["r", replaceCharacters],
  ["~", toggleCharacters],
  ["J", join],
  ["gJ", joinRaw],
  ["<C-a>", increment],
  ["g<C-x>", decrement],
  ["p", putting("put-after", "Put a register after the cursor.", { after: true })],
  ["P", putting("put-before", "Put a register before the cursor.", {})],
  [
    "gp",
    putting("put-after-and-pass", "Like p, leaving the cursor after the text.", {
      after: true,
      passes: true,
    }),
  ],
  [
    "gP",
    putting("put-before-and-pass", "Like P, leaving the cursor after the text.", { passes: true }),
  ],
  [
    "]p",
    putting("put-after-indented", "Like p, with this line's indentation.", {
      after: true,
      indents: true,
    }),
  ],
  ...["[p", "[P", "]P"].map((keys) => [keys, putIndentedBefore] as const),
  [
    "zp",
    putting("put-after-ragged", "Like p, adding no blanks to the short rows of a block.", {
      after: true,
      isRagged: true,
    }),
  ],
  [
    "zP",
    putting("put-before-ragged", "Like P, adding no blanks to the short rows of a block.", {
      isRagged: true,
    }),
  ],
];

export const selectKeys: KeyTable<ViBinding> = [
  ["<BS>", remove],
  ["<C-h>", remove],
  ["<C-o>", oneVisualCommand],
];

export const vimCommandKeys: KeyTable<ViBinding> = [["<C-x>", decrement]];

const decrementSelected = addingToSelection(
  "decrement-selected",
  "Subtract the count from each line's number.",
  -1,
  false,
);

export const vimVisualKeys: KeyTable<ViBinding> = [
  ["<C-x>", decrementSelected],
  [
    "g<C-x>",
    addingToSelection(
      "decrement-falling",
      "Subtract once the count from the first number, twice from the next.",
      -1,
      true,
    ),
  ],
];

export const visualKeys: KeyTable<ViBinding> = [
  ...keysOfBothStates,
  ...objectKeys,
  ...syntaxObjectKeys,
  ...selectionKeys,
  [":", exPrompt],
  ["<Paste>", pasteOver],
  ["<Mouse>", followMouse],
  ["x", remove],
  ["<Del>", remove],
  ["s", change],
  ["X", shorthand("delete-selected-lines", "Delete the selected lines.", remove, "lines-or-block")],
  ["Y", shorthand("yank-selected-lines", "Copy the selected lines.", yank, "lines-or-block")],
  [
    "D",
    shorthand(
      "delete-selected-to-ends",
      "Delete the lines, or a block to its lines' ends.",
      remove,
      "lines-or-line-ends",
    ),
  ],
  [
    "C",
    shorthand(
      "change-selected-to-ends",
      "Change the lines, or a block to its lines' ends.",
      change,
      "lines-or-line-ends",
    ),
  ],
  ["S", changeSelectedLines],
  ["R", changeSelectedLines],
  ["I", shorthand(insertBefore.name, insertBefore.doc, insertBefore, "lines-or-block")],
  ["A", shorthand(appendAfter.name, appendAfter.doc, appendAfter, "lines-or-block")],
  ["r", replaceSelection],
  ["~", toggleCase],
  ["u", lowerCase],
  ["U", upperCase],
  ["J", joinSelected],
  ["gJ", joinRawSelected],
  [
    "<C-a>",
    addingToSelection("increment-selected", "Add the count to each line's number.", 1, false),
  ],
  [
    "g<C-a>",
    addingToSelection(
      "increment-rising",
      "Add once the count to the first number, twice to the next.",
      1,
      true,
    ),
  ],
  ["g<C-x>", decrementSelected],
  ["p", puttingOver("put-over", "Replace the selection with a register.", { after: true })],
  [
    "P",
    puttingOver("put-over-keeping", "Like p, but the replaced text goes to no register.", {
      keepsRegister: true,
    }),
  ],
  [
    "gp",
    puttingOver("put-over-and-pass", "Like p, leaving the cursor after the text.", {
      after: true,
      passes: true,
    }),
  ],
  [
    "gP",
    puttingOver("put-over-before-and-pass", "Like gp, with lines going before a block.", {
      passes: true,
    }),
  ],
  [
    "]p",
    puttingOver("put-over-indented", "Like p, with the indentation of the line there.", {
      after: true,
      indents: true,
    }),
  ],
  ...["[p", "[P", "]P"].map((keys) => [keys, putOverIndentedBefore] as const),
  [
    "zp",
    puttingOver("put-over-ragged", "Like p, adding no blanks to the short rows of a block.", {
      after: true,
      isRagged: true,
    }),
  ],
  [
    "zP",
    puttingOver("put-over-ragged-before", "Like zp, with lines going before a block.", {
      isRagged: true,
    }),
  ],
  ["g&", substituteEverywhere],
  ["gs", surround],
];
