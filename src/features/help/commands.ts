import type { EditBuffer } from "../../editor/buffer.js";
import {
  type Binding,
  type Command,
  type CommandContext,
  defineCommand,
} from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import type { KeySequence } from "../../editor/input/key-reader.js";
import { describeKeys, type Key, keysToNotation } from "../../editor/input/keys.js";
import { showListing } from "../../editor/listings/display.js";
import * as parameter from "../../editor/prompt/parameters.js";
import { askForKey } from "../../editor/prompt/questions.js";
import { SYNTAX_CODES } from "../../text/syntax-table.js";
import {
  apropos,
  bindingLines,
  describeCommand,
  describeEntries,
  describeMode,
  describeOption,
  describeTopic,
  entriesWhere,
  indented,
  whereIs,
} from "./descriptions.js";

const show = (editor: Editor, lines: readonly string[]): void =>
  void showListing(editor, "*Help*", lines);

const showing = (
  name: string,
  doc: string,
  linesOf: (context: CommandContext) => readonly string[] | Promise<readonly string[]>,
): Command =>
  defineCommand({
    name,
    reach: "cursor",
    doc,
    run: async (context) => show(context.editor, await linesOf(context)),
  });

const OVERVIEW = [
  "tedit explains itself. In Emacs state, type C-h and then:",
  "",
  "  k  what a key does, in every state   c  the same, briefly",
  "  f  a command      v  an option       w  where a command is bound",
  "  a  commands by subject               b  all keys",
  "  m  this buffer's modes               s  its syntax table",
  "  l  the latest keys                   e  the latest messages",
  "  i  the manual",
  "",
  "In vi state, :help takes a key (dd is d), :command, 'option' or subject.",
  "C-z switches between vi and Emacs keys, and C-x C-j switches SKK.",
  "C-x 1 closes the other windows; in this one, q does. C-x C-c or :qa leaves tedit.",
];

function briefly(editor: Editor, { keys, binding }: KeySequence<Binding>): string {
  return `${describeKeys(keys)} ${binding ? `runs ${editor.loop.resolve(binding).name}` : "is undefined"}`;
}

const bindingsAfter = (editor: Editor, prefix: string): string[] =>
  editor.helpTables.flatMap((table) =>
    bindingLines(
      table,
      table.entries().filter(({ label }) => label.startsWith(prefix)),
    ),
  );

function syntaxLines({ syntax }: EditBuffer): string[] {
  const ascii = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
  const kinds = [...new Set(Object.values(SYNTAX_CODES))];
  return [
    ...kinds.map(
      (kind) =>
        `${kind.padEnd(12)} ${ascii.filter((it) => syntax.of(it.charCodeAt(0)) === kind).join("")}`,
    ),
    ...syntax.comments.map(
      ([opener, closer]) =>
        `A comment runs from ${opener} to ${closer === "\n" ? "the end of the line" : closer}`,
    ),
  ];
}

export const commands = [
  showing("help-for-help", "Say how to get help.", () => OVERVIEW),
  showing(
    "describe-key",
    "Explain a key: what it does here, and in vi, SKK and the other modes.",
    async (context) => {
      const { editor } = context;
      const sequence = await parameter.keySequence("Describe key")(context);
      const own = sequence.binding ? editor.loop.resolve(sequence.binding) : undefined;
      const others = entriesWhere(
        editor,
        ({ label, doc }) => label === keysToNotation(sequence.keys) && doc !== own?.doc,
      );
      return [
        briefly(editor, sequence),
        ...(own ? indented(editor, own.doc) : []),
        "",
        ...describeEntries(editor, others),
      ];
    },
  ),
  defineCommand({
    name: "describe-key-briefly",
    doc: "Name the command that a key runs.",
    reach: "cursor",
    parameters: [parameter.keySequence("Describe key briefly")],
    run: ({ editor }, sequence) => editor.echo.say(briefly(editor, sequence)),
  }),
  showing("describe-function", "Explain a command.", async ({ editor }) =>
    describeCommand(editor, await parameter.askForCommand(editor, "Describe command: ")),
  ),
  showing("describe-variable", "Explain an option, and give its value.", async ({ editor }) =>
    describeOption(editor, (await parameter.askForOption(editor, "Describe option")).option),
  ),
  defineCommand({
    name: "where-is",
    doc: "Name the keys that run a command.",
    run: async ({ editor }) =>
      editor.echo.say(
        whereIs(editor, (await parameter.askForCommand(editor, "Where is command: ")).name),
      ),
  }),
  showing(
    "apropos-command",
    "List the commands and keys that have to do with some words.",
    async (context) =>
      apropos(context.editor, await parameter.text("Commands about", "apropos")(context), false),
  ),
  showing(
    "apropos",
    "List the commands, keys and options that have to do with some words.",
    async (context) =>
      apropos(context.editor, await parameter.text("Anything about", "apropos")(context), true),
  ),
  showing("describe-bindings", "List all keys, of every state and mode.", ({ editor }) =>
    bindingsAfter(editor, ""),
  ),
  defineCommand<[readonly Key[]]>({
    name: "describe-prefix-bindings",
    doc: "List the keys that can follow a prefix, as C-h after one does.",
    reach: "cursor",
    parameters: [
      async ({ editor }): Promise<readonly Key[]> => [await askForKey(editor, "Prefix key: ")],
    ],
    run: ({ editor }, keys) => show(editor, bindingsAfter(editor, keysToNotation(keys))),
  }),
  showing("describe-mode", "Explain this buffer's modes.", ({ editor, buffer }) => [
    ...describeMode(editor, buffer.mode),
    ...editor.minorModes
      .filter(({ option }) => buffer.get(option))
      .flatMap(({ option }) => [`${option.name} is on`, ...indented(editor, option.doc)]),
  ]),
  showing(
    "describe-syntax",
    "Show the part that each character plays in this buffer.",
    ({ buffer }) => syntaxLines(buffer),
  ),
  showing("view-lossage", "Show the latest keys typed.", ({ editor }) =>
    indented(editor, describeKeys(editor.keys.recent)),
  ),
  defineCommand({
    name: "view-echo-area-messages",
    doc: "Show the latest messages.",
    run({ editor }) {
      const window = showListing(editor, "*Messages*", editor.echo.log);
      window.point = window.buffer.text.end;
    },
  }),
  defineCommand({
    name: "help-topic",
    doc: "Explain a key, command, option or mode by its name, and go to the explanation.",
    reach: "cursor",
    parameters: [parameter.text("Help on", "apropos")],
    run: ({ editor }, topic) =>
      editor.windows.select(
        showListing(editor, "*Help*", topic === "" ? OVERVIEW : describeTopic(editor, topic)),
      ),
  }),
];
