import type { Binding } from "../../../editor/command.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import type { OptionValue } from "../../../editor/option.js";
import type { ViBinding } from "../grammar/declarations.js";
import type { Rules } from "./rules.js";

/** What another vi lays over the default. */
export interface Dialect {
  readonly commandKeys?: KeyTable<ViBinding>;
  readonly insertKeys?: KeyTable<Binding>;
  /** If given, only these control keys are vi's in insert state, and the others are Emacs's. */
  readonly onlyInsertKeys?: string;
  readonly promptKeys?: KeyTable<Binding>;
  readonly options?: Readonly<Record<string, OptionValue>>;
  readonly rules?: Rules;
}
