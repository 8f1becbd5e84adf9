import type { Binding } from "../../editor/command.js";
import type { KeyTable } from "../../editor/input/keymap.js";
import * as prompt from "../../editor/prompt/commands.js";
import * as argument from "./commands/arguments.js";
import * as buffers from "./commands/buffers.js";
import * as letterCase from "./commands/case.js";
import * as control from "./commands/control.js";
import * as files from "./commands/files.js";
import * as filling from "./commands/filling.js";
import * as indenting from "./commands/indenting.js";
import * as inserting from "./commands/inserting.js";
import * as killing from "./commands/killing.js";
import * as macros from "./commands/macros.js";
import * as marking from "./commands/marking.js";
import * as motion from "./commands/motion.js";
import * as replace from "./commands/replace.js";
import * as scrolling from "./commands/scrolling.js";
import * as search from "./commands/search.js";
import * as undo from "./commands/undo.js";
import * as windows from "./commands/windows.js";
import * as yanking from "./commands/yanking.js";
import * as regionLines from "./commands/region-lines.js";
import * as transposing from "./commands/transposing.js";

export const commandModules = [
  prompt,
  argument,
  buffers,
  letterCase,
  control,
  files,
  filling,
  indenting,
  inserting,
  killing,
  macros,
  marking,
  motion,
  regionLines,
  replace,
  scrolling,
  search,
  transposing,
  undo,
  windows,
  yanking,
];

export const globalKeys: KeyTable<Binding> = [
  ["<C-u>", argument.universalArgument],
  ...Array.from("0123456789", (digit) => [`<M-${digit}>`, argument.digitArgument] as const),
  ["<M-->", argument.negativeArgument],
  ["<C-x>z", argument.repeat],

  ["<Text>", inserting.selfInsert],
  ["<Paste>", inserting.paste],
  ["<CR>", inserting.newline],
  ["<C-o>", inserting.openLine],
  ["<C-q>", inserting.quotedInsert],
  ["<C-x>8<CR>", inserting.insertCharacter],
  ["<Insert>", inserting.overwriteMode],
  ["<Tab>", indenting.indentForTab],
  ["<C-j>", indenting.newlineAndIndent],
  ["<M-i>", indenting.toTabStop],
  ["<M-m>", indenting.backToIndentation],

  ["<C-f>", motion.forwardChar],
  ["<Right>", motion.forwardChar],
  ["<C-b>", motion.backwardChar],
  ["<Left>", motion.backwardChar],
  ["<C-n>", motion.nextLine],
  ["<Down>", motion.nextLine],
  ["<C-p>", motion.previousLine],
  ["<Up>", motion.previousLine],
  ["<C-a>", motion.beginningOfLine],
  ["<Home>", motion.beginningOfLine],
  ["<C-e>", motion.endOfLine],
  ["<End>", motion.endOfLine],
  ["<M-f>", motion.forwardWord],
  ["<C-Right>", motion.forwardWord],
  ["<M-Right>", motion.forwardWord],
  ["<M-b>", motion.backwardWord],
  ["<C-Left>", motion.backwardWord],
  ["<M-Left>", motion.backwardWord],
  ["<M-e>", motion.forwardSentence],
  ["<M-a>", motion.backwardSentence],
  ["<M-}>", motion.forwardParagraph],
  ["<C-Down>", motion.forwardParagraph],
  ["<M-{>", motion.backwardParagraph],
  ["<C-Up>", motion.backwardParagraph],
  ["<M-<>", motion.beginningOfBuffer],
  ["<C-Home>", motion.beginningOfBuffer],
  ["<M->>", motion.endOfBuffer],
  ["<C-End>", motion.endOfBuffer],
  ["<M-g>g", motion.gotoLine],
  ["<M-g><M-g>", motion.gotoLine],
  ["<M-g>c", motion.gotoChar],
  ["<M-g><Tab>", motion.moveToColumn],

  ["<C-v>", scrolling.scrollUp],
  ["<PageDown>", scrolling.scrollUp],
  ["<M-v>", scrolling.scrollDown],
  ["<PageUp>", scrolling.scrollDown],
  ["<C-M-v>", scrolling.scrollOtherWindow],
  ["<C-l>", scrolling.recenter],
  ["<M-r>", scrolling.moveToWindowLine],
  ["<C-x>xt", scrolling.toggleTruncateLines],

  ["<C-d>", killing.deleteChar],
  ["<Del>", killing.deleteForwardChar],
  ["<BS>", killing.deleteBackwardChar],
  ["<C-k>", killing.killLine],
  ["<M-d>", killing.killWord],
  ["<M-BS>", killing.backwardKillWord],
  ["<M-k>", killing.killSentence],
  ["<C-x><BS>", killing.backwardKillSentence],
  ["<M-z>", killing.zapToChar],
  ["<C-w>", killing.killRegion],
  ["<M-w>", killing.killRingSave],
  ["<C-M-w>", killing.appendNextKill],
  ["<C-y>", yanking.yank],
  ["<M-y>", yanking.yankPop],

  ["<C-Space>", marking.setMark],
  ["<C-x><C-x>", marking.exchangePointAndMark],
  ["<C-x><C-Space>", marking.popGlobalMark],
  ["<M-@>", marking.markWord],
  ["<M-h>", marking.markParagraph],
  ["<C-x>h", marking.markWholeBuffer],

  ["<C-t>", transposing.transposeChars],
  ["<M-u>", letterCase.upcaseWord],
  ["<M-l>", letterCase.downcaseWord],
  ["<M-c>", letterCase.capitalizeWord],
  ["<C-x><C-u>", letterCase.upcaseRegion],
  ["<C-x><C-l>", letterCase.downcaseRegion],

  ["<M-q>", filling.fillParagraph],
  ["<C-x>f", filling.setFillColumn],
  ["<C-x>.", filling.setFillPrefix],

  ["<C-_>", undo.undo],
  ["<C-x>u", undo.undo],
  ["<C-M-_>", undo.undoRedo],
  ["<C-x>(", macros.startMacro],
  ["<C-x>)", macros.endMacro],
  ["<C-x>e", macros.callMacro],

  ["<C-s>", search.isearchForward],
  ["<C-r>", search.isearchBackward],
  ["<C-M-s>", search.isearchForwardRegexp],
  ["<C-M-r>", search.isearchBackwardRegexp],
  ["<M-s>w", search.isearchWord],
  ["<M-s>_", search.isearchSymbol],
  ["<M-s>.", search.isearchSymbolAtPoint],
  ["<M-%>", replace.queryReplace],

  ["<C-x><C-f>", files.findFile],
  ["<C-x><C-r>", files.findFileReadOnly],
  ["<C-x>4f", files.findFileOtherWindow],
  ["<C-x>4<C-f>", files.findFileOtherWindow],
  ["<C-x>i", files.insertFile],
  ["<C-x><C-s>", files.saveBuffer],
  ["<C-x>s", files.saveSomeBuffers],
  ["<C-x><C-w>", files.writeFile],
  ["<C-x><CR>r", files.revertWithCodingSystem],
  ["<C-x><CR>f", files.setCodingSystem],
  ["<M-~>", files.notModified],

  ["<C-x>b", buffers.switchToBuffer],
  ["<C-x>4b", buffers.switchToBufferOtherWindow],
  ["<C-x>k", buffers.killBuffer],
  ["<C-x><Right>", buffers.nextBuffer],
  ["<C-x><Left>", buffers.previousBuffer],
  ["<C-x><C-b>", buffers.listBuffers],
  ["<C-x><C-q>", buffers.readOnlyMode],

  ["<C-x>2", windows.splitBelow],
  ["<C-x>3", windows.splitRight],
  ["<C-x>o", windows.otherWindow],
  ["<C-x>0", windows.deleteWindow],
  ["<C-x>1", windows.deleteOtherWindows],
  ["<C-x>^", windows.enlarge],
  ["<C-x>}", windows.widen],
  ["<C-x>{", windows.narrow],
  ["<C-x>+", windows.balance],

  ["<M-x>", control.extendedCommand],
  ["<C-g>", control.keyboardQuit],
  ["<Esc><Esc><Esc>", control.escapeQuit],
  ["<C-x><C-c>", control.exit],
  ["<C-x><C-z>", control.suspend],
  ["<C-z>", control.switchKeys],
];

export const minibufferKeys: KeyTable<Binding> = [
  ["<CR>", prompt.acceptPrompt],
  ["<C-j>", prompt.acceptPrompt],
  ["<C-g>", prompt.cancelPrompt],
  ["<Tab>", prompt.complete],
  ["<M-p>", prompt.previousHistory],
  ["<Up>", prompt.previousHistory],
  ["<M-n>", prompt.nextHistory],
  ["<Down>", prompt.nextHistory],
];

export const wordCompletionKeys: KeyTable<Binding> = [
  ["<Space>", control.completeWord],
  ["?", prompt.showCompletions],
];
