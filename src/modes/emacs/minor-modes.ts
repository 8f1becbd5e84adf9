import type { EditBuffer } from "../../editor/buffer.js";
import type { Binding } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import type { KeyTable } from "../../editor/input/keymap.js";
import { SPECIAL_KEYS } from "../../editor/listings/display.js";
import type { MinorMode } from "../../editor/modes.js";
import * as options from "./options.js";
import { emacsBufferOf, emacsOf } from "./state.js";

const VIEW_KEYS: KeyTable<Binding> = [
  ...SPECIAL_KEYS,
  ["e", "view-mode"],
  ["<CR>", "scroll-up-line"],
  ["y", "scroll-down-line"],
  ["s", "isearch-forward"],
  ["/", "isearch-forward-regexp"],
  ["r", "isearch-backward"],
  ["g", "goto-line"],
  ["=", "what-line"],
];

function guardWhileViewing(_: Editor, buffer: EditBuffer, isOn: boolean): void {
  const before = emacsBufferOf(buffer);
  before.readOnlyBeforeViewing ??= buffer.readOnly;
  buffer.readOnly = isOn || before.readOnlyBeforeViewing;
  if (!isOn) before.readOnlyBeforeViewing = undefined;
}

const MINUTE_MS = 60_000;

export const clockNote = (editor: Editor): string =>
  editor.get(options.showsTime)
    ? new Date(editor.host.clock.now()).toTimeString().slice(0, "00:00".length)
    : "";

function runClock(editor: Editor): void {
  const { clock } = editor.host;
  const state = emacsOf(editor);
  state.cancelClock?.();
  editor.refresh();
  if (editor.get(options.showsTime))
    state.cancelClock = clock.after(MINUTE_MS - (clock.now() % MINUTE_MS), () => runClock(editor));
}

export const MINOR_MODES: readonly MinorMode[] = [
  { option: options.overwriting, label: "Ovwrt" },
  { option: options.autoFill, label: "Fill" },
  { option: options.abbreviating, label: "Abbrev" },
  { option: options.superword, label: "Superword" },
  { option: options.viewing, label: "View", keys: VIEW_KEYS, switched: guardWhileViewing },
  { option: options.showsLine },
  { option: options.showsColumn },
  { option: options.showsTime, switched: runClock },
];
