import { type Command, type CommandContext, defineCommand } from "../../editor/command.js";
import { keySetName } from "../../editor/core-options.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import { showListing } from "../../editor/listings/display.js";
import { editAsText } from "../../editor/listings/editing.js";
import type { Option } from "../../editor/option.js";
import * as parameter from "../../editor/prompt/parameters.js";
import { ask } from "../../editor/prompt/prompt.js";
import { parseOptionValue, setOption, writtenValue } from "../../editor/set-option.js";
import { unquoted } from "../../text/quoting.js";
import { SYNTAX_CODES, SyntaxTable } from "../../text/syntax-table.js";

const NIL_AS: Readonly<Record<string, string>> = { string: "", number: "0" };

function setByName(editor: Editor, option: Option, name: string, written: string): void {
  const meant =
    (written === "nil" ? NIL_AS[typeof option.initial] : undefined) ?? unquoted(written);
  const value = parseOptionValue(option, meant);
  setOption(editor, option, name === option.inverse ? !value : value, "local");
}

const onOption = (
  name: string,
  label: string,
  doc: string,
  run: (context: CommandContext, option: Option, name: string) => void | Promise<void>,
): Command =>
  defineCommand({
    name,
    doc,
    async run(context) {
      const chosen = await parameter.askForOption(context.editor, label);
      await run(context, chosen.option, chosen.name);
    },
  });

const optionLines = (editor: Editor, withDocs: boolean): string[] =>
  editor.options.all
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((option) => [
      `${option.name} ${writtenValue(editor.get(option))}`,
      ...(withDocs ? [`    ${option.doc}`] : []),
    ]);

export const options = [
  onOption(
    "set-variable",
    "Set variable",
    "Set an option to a number, a quoted string, t or nil.",
    async ({ editor }, option, name) =>
      setByName(
        editor,
        option,
        name,
        await ask(editor, { label: `Set ${name} to: `, history: "value" }),
      ),
  ),
  onOption(
    "make-local-variable",
    "Make local",
    "Give this buffer a value of its own for an option.",
    ({ buffer }, option) => {
      if (option.isSensitive || option.property || option === keySetName)
        fail(`${option.name} cannot be made local`);
      buffer.settings.set(option, buffer.get(option));
    },
  ),
  onOption(
    "kill-local-variable",
    "Make shared again",
    "Let this buffer and window share an option's value again.",
    ({ buffer, window }, option) => {
      buffer.settings.unset(option);
      window.settings.unset(option);
    },
  ),
  defineCommand({
    name: "list-options",
    doc: "Show every option, with its value and meaning.",
    run: ({ editor }) => void showListing(editor, "*Options*", optionLines(editor, true)),
  }),
  defineCommand({
    name: "edit-options",
    doc: "Edit the values of all options as text.",
    run({ editor }) {
      const before = new Set(optionLines(editor, false));
      editAsText(editor, "*Options*", optionLines(editor, true), (content) => {
        for (const [line, name = "", written = ""] of content.matchAll(/^(\S+) *(.*)/gm))
          if (!before.has(line))
            setByName(
              editor,
              editor.options.get(name) ?? fail(`Unknown option: ${name}`),
              name,
              written.trim(),
            );
      });
    },
  }),
];

export const modifySyntax = defineCommand({
  name: "modify-syntax-entry",
  doc: "Say what part a character plays in this buffer, by a code such as w for a word character.",
  parameters: [parameter.character("Set the syntax of"), parameter.text("Syntax code")],
  run({ buffer }, character, code) {
    const syntax =
      SYNTAX_CODES[code.charAt(0)] ??
      fail(`The syntax codes are ${Object.keys(SYNTAX_CODES).join(" ").trim()}`);
    const comments =
      syntax === "comment" ? [...buffer.syntax.comments, [character, "\n"] as const] : undefined;
    buffer.syntax = new SyntaxTable([[character, syntax]], buffer.syntax, comments);
  },
});
