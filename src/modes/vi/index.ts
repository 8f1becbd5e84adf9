import type { EditBuffer } from "../../editor/buffer.js";
import { commandsIn } from "../../editor/command.js";
import { tabStop } from "../../editor/core-options.js";
import { searchHighlights } from "../../editor/editing/search-highlights.js";
import type { Editor } from "../../editor/editor.js";
import { isExpected } from "../../editor/errors.js";
import { type HelpEntry, type HelpTable, keyTableHelp } from "../../editor/help-tables.js";
import { control, describeKeys } from "../../editor/input/keys.js";
import type { Conventions, KeySet } from "../../editor/key-set.js";
import type { Highlighter } from "../../editor/render/decorations.js";
import { serverKeys, visualServerKeys } from "./actions/language-server.js";
import { viBufferOf } from "./buffer-state.js";
import { adoptDialect } from "./dialects/index.js";
import { firstNonBlank, restCursor, showsOnTabEnd } from "./editing/cursor.js";
import { endSelection, selectionHighlights, startSelection } from "./editing/selection.js";
import { virtualCells } from "./editing/virtual.js";
import { fullName } from "./ex/command.js";
import { exCommands } from "./ex/commands/index.js";
import { enterOwnFolder } from "./ex/commands/shell.js";
import { applyModelines } from "./ex/start-up.js";
import { runNextCommand } from "./grammar/execute.js";
import { insertControlXKeys, insertKeys } from "./insert/keys.js";
import { commandLineKeymap, exLineKeys } from "./keys/command-line.js";
import { installCommandWindow } from "./keys/command-window.js";
import { oneViCommand } from "./keys/emacs-bridge.js";
import * as histories from "./keys/histories.js";
import {
  commandKeys,
  motionKeys,
  operatorPendingKeys,
  selectKeys,
  vimCommandKeys,
  vimVisualKeys,
  visualKeys,
} from "./keys/keymaps.js";
import { promptKeys } from "./keys/prompt.js";
import { restingKeys } from "./keys/resting.js";
import { mappedCommand } from "./maps/command-key.js";
import { beforeTyping, heldBackText } from "./maps/expansion.js";
import { readMappedCommand } from "./maps/notation.js";
import { noteLineChanges } from "./marks/line-history.js";
import { listChange, markWholeText } from "./marks/marks.js";
import { followLines } from "./marks/places.js";
import { noteMarks } from "./marks/undo-marks.js";
import { exLineMotion } from "./motions/ex-line.js";
import * as options from "./options/index.js";
import { scriptCode } from "./script-code.js";
import { loadScripts } from "./scripting.js";
import { compilePattern } from "./search/patterns.js";
import { searchLineKeys } from "./search/prompt.js";
import { viOf } from "./state.js";

const CONVENTIONS: Conventions = {
  finalBreakEndsLine: true,
  guardsReadOnlyText: false,
  escapeIsMeta: false,
  scrollsByLines: true,
  ringsOnFailure: false,
  interruptKey: control("c"),
  howToReread: ":e!",
  continuationMark: "",
  overflowMark: "@@@",
  cutsNarrowWindows: false,
  historyKeepsCursor: false,
  emptyRowMark: "~",
};

const SELECTION_LABELS = { characters: "", lines: " LINE", block: " BLOCK" };

function stateLabel(editor: Editor): string {
  const { selection, insertion, visiting, recording } = viOf(editor);
  const typing = insertion?.replacing ? (insertion.isVirtual ? "VREPLACE" : "REPLACE") : "INSERT";
  const state = selection
    ? (selection.isReplacedByTyping ? "SELECT" : "VISUAL") + SELECTION_LABELS[selection.shape]
    : insertion && (visiting ? `(${typing})` : typing);
  const label = state && editor.get(options.showMode) ? `vi ${state}` : "vi";
  return recording ? `${label} recording @${recording.register}` : label;
}

function matchHighlighters(editor: Editor): Highlighter[] {
  const { latest, highlightsHidden } = viOf(editor).search;
  if (!latest || highlightsHidden || !editor.get(options.highlightSearch)) return [];
  try {
    const pattern = compilePattern(editor, latest);
    return [(window, span) => searchHighlights(window, span, pattern)];
  } catch (error) {
    // A change of options can make the last pattern invalid; the next search says so.
    if (isExpected(error)) return [];
    throw error;
  }
}

function keySetOf(editor: Editor): KeySet {
  return {
    name: "vi",
    conventions: CONVENTIONS,
    get promptKeymaps() {
      return [
        viOf(editor).dialect.prompt ?? [],
        editor.keymap("vi-prompt"),
        editor.keymap("global"),
      ].flat();
    },
    get ghost() {
      const { insertion } = viOf(editor);
      return insertion && (insertion.ghost || heldBackText(editor));
    },
    beforePromptKey() {
      const entering = viOf(editor).scripts?.events.noticePrompt();
      if (entering) return entering.then(() => this.beforePromptKey?.());
      const { buffer } = editor;
      return beforeTyping(editor, "c", {
        // A range is no part of the word after it.
        before: () => buffer.text.slice(0, buffer.point).replace(/^'<,'>/, ""),
        retract: ({ length }) => buffer.replace(buffer.point - length, buffer.point, ""),
      });
    },
    get label() {
      return stateLabel(editor);
    },
    get status() {
      const { pendingKeys } = viOf(editor);
      return pendingKeys.length > 0 && editor.get(options.showCommand)
        ? describeKeys(pendingKeys).replaceAll(" ", "")
        : "";
    },
    get cursorShape() {
      const { insertion, visiting } = viOf(editor);
      if (!insertion || visiting) return "block";
      return insertion.replacing ? "underline" : "bar";
    },
    select(anchor) {
      const { insertion, selection } = viOf(editor);
      if (anchor === undefined) endSelection(editor);
      else if (insertion) insertion.ended = "abruptly";
      else if (!selection)
        startSelection(editor, "characters", anchor).isReplacedByTyping = editor
          .get(options.selectMode)
          .includes("mouse");
    },
    get cursorShift() {
      return virtualCells(editor);
    },
    get cursorAtTabEnd() {
      return showsOnTabEnd(editor);
    },
    highlighters() {
      const highlighters = matchHighlighters(editor);
      if (viOf(editor).selection) highlighters.push((_, span) => selectionHighlights(editor, span));
      return highlighters;
    },
    retype(old, text) {
      const { insertion } = viOf(editor);
      insertion?.retract(old);
      if (text !== "") insertion?.apply({ kind: "text", text, literal: true });
      return insertion !== undefined;
    },
    restingKeys: () => restingKeys(editor),
    step: () => runNextCommand(editor),
    enter: () => restCursor(editor),
    leave: () => endSelection(editor),
  };
}

function helpTablesOf(editor: Editor): HelpTable[] {
  const vi = viOf(editor);
  const keymaps = {
    "vi motions": vi.keymaps.motion,
    "vi command state": vi.keymaps.command,
    "vi command state in this dialect": () => vi.dialect.command,
    "vi after an operator": vi.keymaps.operator,
    "vi visual state": vi.keymaps.visual,
    "vi select state": vi.keymaps.select,
    "vi with a language server": vi.keymaps.served,
    "vi visual state with a language server": vi.keymaps.servedVisual,
    "vi insert state": editor.keymap("vi-insert"),
    "vi command state with ctrl-x=vim": vi.keymaps.vimCommand,
    "vi visual state with ctrl-x=vim": vi.keymaps.vimVisual,
    "vi insert state with ctrl-x=vim": editor.keymap("vi-insert-control-x"),
    "vi prompts": editor.keymap("vi-prompt"),
    "vi's : prompt": () => commandLineKeymap(editor, exLineKeys),
    "vi's search prompts": () => commandLineKeymap(editor, searchLineKeys),
  };
  const entries = (): HelpEntry[] =>
    exCommands.map((command) => ({
      label: `:${command.spelling}`,
      name: `:${fullName(command)}`,
      doc: command.doc,
    }));
  return [
    ...Object.entries(keymaps).map(([title, keymap]) => keyTableHelp(editor, title, keymap)),
    { title: "Ex commands", isOfCommands: true, entries },
  ];
}

function followChanges(buffer: EditBuffer): void {
  const state = viBufferOf(buffer);
  buffer.undo.onStep = (step) => noteMarks(buffer, step);
  buffer.store.onChange((changes) => {
    if (changes.author === "reading") return;
    if (changes.touchesBreaks) followLines(buffer, state.places, changes);
    // What someone else has changed stays through an undo, so the noted lines no longer hold.
    if (changes.author === "other") state.marksBefore = new WeakMap();
    else listChange(buffer, state, changes);
    noteLineChanges(buffer, state.lineHistory, changes);
  });
}

/** A buffer whose file exists stays that file's, so that no change to it is lost unasked. */
function adoptBufferType(buffer: EditBuffer): void {
  if (buffer.file?.stamp) return;
  buffer.isScratch = buffer.get(options.bufferType).startsWith("no");
  if (buffer.isScratch) buffer.file = undefined;
}

export function installVi(editor: Editor): void {
  viOf(editor).exCommands = exCommands;
  viOf(editor).startScripts = () => new (scriptCode().Scripts)(editor);
  viOf(editor).commandKey = [mappedCommand, { ...exLineMotion, operand: readMappedCommand }];
  const { keymaps } = viOf(editor);
  keymaps.motion.bindAll(motionKeys);
  keymaps.command.bindAll(commandKeys);
  keymaps.visual.bindAll(visualKeys);
  keymaps.operator.bindAll(operatorPendingKeys);
  keymaps.select.bindAll(selectKeys);
  keymaps.served.bindAll(serverKeys);
  keymaps.servedVisual.bindAll(visualServerKeys);
  keymaps.vimCommand.bindAll(vimCommandKeys);
  keymaps.vimVisual.bindAll(vimVisualKeys);
  editor.keymap("vi-insert").bindAll(insertKeys);
  editor.keymap("vi-insert-control-x").bindAll(insertControlXKeys);
  installCommandWindow(editor);
  editor.hooks.windowSelected.add(() => enterOwnFolder(editor));
  editor.keymap("vi-prompt").bindAll(promptKeys);
  editor.options.add(...Object.values(options));
  editor.keySets.add(keySetOf(editor));
  editor.helpTables.push(...helpTablesOf(editor));
  editor.commands.add(oneViCommand, ...commandsIn(histories));
  editor.keymap("global").bindAll([["<C-c>\\", oneViCommand]]);
  editor.hooks.optionSet.add((option) => option === options.dialect && adoptDialect(editor));
  editor.hooks.optionSet.add(
    (option) => option === tabStop && (editor.window.goalColumn = undefined),
  );
  editor.hooks.inStepWithFile.add(
    (buffer, how) => how !== "saved" && applyModelines(editor, buffer),
  );

  editor.hooks.optionSet.add(
    (option) => option === options.bufferType && adoptBufferType(editor.textWindow.buffer),
  );
  editor.hooks.pathsMoved.add((moved) => {
    const { argumentList } = viOf(editor);
    argumentList.paths = argumentList.paths.map(moved);
  });
  const prepare = (buffer: EditBuffer): void => {
    buffer.evaluateOption = (source, variables, window) =>
      loadScripts(editor).evaluateOption(source, variables, buffer, window);
    followChanges(buffer);
    markWholeText(buffer);
    if (editor.conventions === CONVENTIONS) buffer.point = firstNonBlank(buffer, 0);
  };
  editor.buffers.all.forEach(prepare);
  editor.hooks.bufferCreated.add(prepare);
}
