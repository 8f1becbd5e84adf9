import type { Editor } from "../../editor/editor.js";
import { Keymap } from "../../editor/input/keymap.js";
import type { Key } from "../../editor/input/keys.js";
import { attached } from "../../editor/registry.js";
import type { SelectionSize, ViBinding, ViCommand } from "./grammar.js";
import type { Insertion } from "./insert/insertion.js";
import type { Selection } from "./selection.js";

/** What vi state keeps from one command to the next. */
export class ViState {
  /** "motion" serves the other three, beneath each. */
  readonly keymaps = {
    motion: new Keymap<ViBinding>(),
    command: new Keymap<ViBinding>(),
    visual: new Keymap<ViBinding>(),
    operator: new Keymap<ViBinding>(),
  };
  selection: Selection | undefined;
  insertion: Insertion | undefined;
  /** Set while `C-o` runs one command from insert state. */
  visiting = false;
  /** The keys of the command being typed. */
  pendingKeys: Key[] = [];
  lastChange: ViCommand | undefined;
  lastSelectionSize: SelectionSize | undefined;
  lastInsertedText: string | undefined;
  lastExLine: string | undefined;
  lastMacro: string | undefined;
  recording: { readonly register: string; readonly keys: Key[] } | undefined;
}

export const viOf = attached<Editor, ViState>(() => new ViState());
