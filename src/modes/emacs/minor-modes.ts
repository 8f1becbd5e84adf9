import { type Argument, type Command, defineCommand } from "../../editor/command.js";
import type { Option } from "../../editor/option.js";

/** No argument toggles; a positive one turns on, any other off. */
export const switchedBy = (argument: Argument | undefined, was: boolean): boolean =>
  argument ? argument.value > 0 : !was;

/** The command that switches `option` for the current buffer. */
export const minorMode = (option: Option<boolean>): Command =>
  defineCommand({
    name: option.name,
    doc: `Switch on or off: ${option.doc}`,
    run({ editor, buffer, argument }) {
      const on = switchedBy(argument, buffer.get(option));
      buffer.settings.set(option, on);
      editor.echo.say(`${option.name} is ${on ? "on" : "off"}`);
    },
  });
