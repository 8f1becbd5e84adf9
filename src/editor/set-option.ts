import { quoted } from "../text/quoting.js";
import { fileEncoding, keySetName } from "./core-options.js";
import type { Editor } from "./editor.js";
import { fail } from "./errors.js";
import type { Option, OptionValue } from "./option.js";

import { refuseIfSecure } from "./secure.js";

/** Whether a setting is for the current buffer or window, for those to come, or both. */
export type SettingReach = "local" | "global" | "both";

export function setOption(
  editor: Editor,
  option: Option,
  value: OptionValue,
  reach: SettingReach = "both",
): void {
  const problem = option.check?.(value);
  if (problem) fail(`${option.name}=${value}: ${problem}`);
  if (option.isSensitive) refuseIfSecure(editor, `Setting ${option.name}`);
  const window = editor.textWindow;
  if (option === keySetName) return editor.useKeySet(String(value));
  if (option.property) {
    if (reach !== "global") option.property.set(window.buffer, value);
    else if (option !== fileEncoding) fail(`${option.name} has no global value`);
    if (reach !== "local" && option === fileEncoding) editor.settings.set(option, value);
    return;
  }
  const local = {
    global: window.buffer.settings.has(option) ? window.buffer.settings : undefined,
    buffer: window.buffer.settings,
    window: window.settings,
  }[option.scope];
  if (reach !== "global") local?.set(option, value);
  if ((reach !== "local" && !option.isAlwaysLocal) || !local) editor.settings.set(option, value);
  editor.hooks.optionSet.run(option);
}

/** Turns what a person typed into a value of the option's type. */
export function parseOptionValue(option: Option, written: string): OptionValue {
  if (typeof option.initial === "string") return written;
  if (typeof option.initial === "number") {
    return /^-?\d{1,15}$/.test(written) ? Number(written) : fail(`${option.name} takes a number`);
  }
  if (["t", "on", "true"].includes(written)) return true;
  return ["nil", "off", "false"].includes(written) ? false : fail(`${option.name} is on or off`);
}

/** A value as Emacs writes it. */
export const writtenValue = (value: OptionValue): string =>
  typeof value === "string"
    ? quoted(value)
    : typeof value === "number"
      ? String(value)
      : value
        ? "t"
        : "nil";
