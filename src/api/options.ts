import type { Editor } from "../editor/editor.js";
import { fail } from "../editor/errors.js";
import type { Option, OptionValue } from "../editor/option.js";
import { setOption, type SettingReach } from "../editor/set-option.js";

export const optionNamed = (editor: Editor, name: string): Option =>
  editor.options.get(name) ?? fail(`Unknown option: ${name}`);

/** The option that `name` stands for, and what it is to be set to. */
export function settingOf(editor: Editor, name: string, value: OptionValue): [Option, OptionValue] {
  const option = optionNamed(editor, name);
  const problem =
    typeof value === typeof option.initial && !Number.isNaN(value)
      ? option.check?.(value)
      : `must be a ${typeof option.initial}`;
  return problem
    ? fail(`${name}=${value}: ${problem}`)
    : [option, name === option.inverse ? !value : value];
}

/** The value that `name` has for `holder`, which is the editor or a buffer. */
export function valueNamed(editor: Editor, holder: Pick<Editor, "get">, name: string): OptionValue {
  const option = optionNamed(editor, name);
  return name === option.inverse ? !holder.get(option) : holder.get(option);
}

export const setOptionNamed = (
  editor: Editor,
  name: string,
  value: OptionValue,
  reach: SettingReach,
): void => setOption(editor, ...settingOf(editor, name, value), reach);
