import {
  type Binding,
  type Command,
  type CommandContext,
  defineCommand,
} from "../../editor/command.js";
import type { Keymap } from "../../editor/input/keymap.js";
import { describeKeys } from "../../editor/input/keys.js";
import * as parameter from "../../editor/prompt/parameters.js";

function bindingIn(
  reach: string,
  where: string,
  keymapOf: (context: CommandContext) => Keymap<Binding>,
): Command[] {
  return [
    defineCommand({
      name: `${reach}-set-key`,
      doc: `Bind a key to a command, ${where}.`,
      parameters: [parameter.keySequence("Set key")],
      async run(context, { keys }) {
        const { name } = await parameter.askForCommand(
          context.editor,
          `Set ${describeKeys(keys)} to: `,
        );
        keymapOf(context).bind(keys, name);
      },
    }),
    defineCommand({
      name: `${reach}-unset-key`,
      doc: `Take away a key's binding, ${where}.`,
      parameters: [parameter.keySequence("Unset key")],
      run: (context, { keys }) => keymapOf(context).bind(keys, undefined),
    }),
  ];
}

export const bindings = [
  ...bindingIn("global", "in every buffer", ({ editor }) => editor.keymap("global")),
  ...bindingIn("local", "in the buffers of this mode", ({ editor, buffer }) =>
    editor.keymap(buffer.mode.name),
  ),
];
