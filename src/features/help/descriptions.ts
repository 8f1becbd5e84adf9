/** The words of help, made from the live tables. */

import type { Command } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import { type HelpEntry, type HelpTable, keyTableHelp } from "../../editor/help-tables.js";
import { describeKeys, keysToNotation, parseKeys } from "../../editor/input/keys.js";
import type { MajorMode } from "../../editor/modes.js";
import type { Option } from "../../editor/option.js";
import { writtenValue } from "../../editor/set-option.js";
import { downcase } from "../../text/case.js";
import { breakLines } from "../../text/fill.js";

export const spelled = (notation: string): string => describeKeys(parseKeys(notation));

/** Fills text to the screen, with every line indented. */
export function indented(editor: Editor, text: string): string[] {
  const rules = {
    width: Math.max(editor.size.columns - 2, 20),
    metrics: editor.buffer.metrics,
    breaksAtWide: true,
  };
  return breakLines(text, "    ", "    ", rules);
}

export function entriesWhere(
  editor: Editor,
  fits: (entry: HelpEntry, table: HelpTable) => boolean,
): (HelpEntry & { table: HelpTable })[] {
  return editor.helpTables.flatMap((table) =>
    table
      .entries()
      .filter((entry) => fits(entry, table))
      .map((entry) => ({ ...entry, table })),
  );
}

export const describeEntries = (
  editor: Editor,
  entries: ReturnType<typeof entriesWhere>,
): string[] =>
  entries.flatMap(({ table, label, name, doc }) => [
    `${table.isOfCommands ? label : `${spelled(label)} runs ${name}`}  (${table.title})`,
    ...indented(editor, doc),
  ]);

/** `entries` spares a caller with many names from reading the tables for each. */
export function whereIs(
  editor: Editor,
  name: string,
  entries = entriesWhere(editor, () => true),
): string {
  const places = entries
    .filter((entry) => entry.name === name)
    .map(
      ({ label, table }) => spelled(label) + (table.title === "Emacs" ? "" : ` (${table.title})`),
    );
  return places.length > 0 ? `${name} is on ${places.join(", ")}` : `${name} is on no key`;
}

export const describeCommand = (
  editor: Editor,
  { name, aliases = [], doc }: Command,
  entries?: ReturnType<typeof entriesWhere>,
): string[] => [
  whereIs(editor, name, entries) +
    (aliases.length > 0 ? `; it is also called ${aliases.join(", ")}` : ""),
  ...indented(editor, doc),
];

export function describeOption(editor: Editor, option: Option): string[] {
  const { name, aliases = [], inverse, doc, initial, scope } = option;
  const others = [...aliases, ...(inverse ? [`the opposite of ${inverse}`] : [])];
  const value = `${writtenValue(editor.get(option))}; by default ${writtenValue(initial)}`;
  return [
    `The option ${name}${others.length > 0 ? ` (${others.join(", ")})` : ""} is ${value}`,
    ...indented(editor, doc + (scope === "global" ? "" : ` Each ${scope} has its own value.`)),
  ];
}

export function bindingLines(
  { title, isOfCommands }: HelpTable,
  entries: readonly HelpEntry[],
): string[] {
  const rows = entries.map(({ label, name, doc }) =>
    isOfCommands ? `  ${label.padEnd(16)} ${doc}` : `  ${spelled(label).padEnd(16)} ${name}`,
  );
  return rows.length > 0 ? [title, ...rows, ""] : [];
}

export function describeMode(editor: Editor, { name, doc, label }: MajorMode): string[] {
  const table = keyTableHelp(editor, `Keys of ${label} mode`, editor.keymap(name));
  const keys = table
    .entries()
    .flatMap((entry) =>
      /argument/.test(entry.name) ? [] : `  ${spelled(entry.label).padEnd(8)} ${entry.doc}`,
    );
  return [name, ...indented(editor, doc), ...keys];
}

/** Two of several words are enough, as in GNU Emacs. */
export function apropos(editor: Editor, query: string, withOptions: boolean): string[] {
  const words = downcase(query).split(/\s+/).filter(Boolean);
  const fits = ({
    name,
    doc,
    aliases = [],
  }: {
    name: string;
    doc: string;
    aliases?: readonly string[];
  }): boolean => {
    const described = downcase([name, ...aliases, doc].join(" "));
    return words.filter((word) => described.includes(word)).length >= Math.min(words.length, 2);
  };
  const byName = (a: { name: string }, b: { name: string }): number => (a.name < b.name ? -1 : 1);
  const entries = entriesWhere(editor, () => true);
  const lines = [
    ...editor.commands.all
      .filter(fits)
      .sort(byName)
      .flatMap((command) => describeCommand(editor, command, entries)),
    ...(withOptions
      ? editor.options.all
          .filter(fits)
          .sort(byName)
          .flatMap((option) => describeOption(editor, option))
      : []),
    ...describeEntries(
      editor,
      entriesWhere(
        editor,
        (entry) => editor.commands.get(entry.name)?.doc !== entry.doc && fits(entry),
      ),
    ),
  ];
  return lines.length > 0 ? lines : fail(`Nothing is known about ${query}`);
}

/** Vim's ways of writing a key in a help topic, such as `i_CTRL-W`. */
const topicAsKeys = (topic: string): string =>
  keysToNotation(
    parseKeys(topic.replace(/^[icvo]_(?=.)/, "").replace(/CTRL-(.)_?|\^([A-Z\]])/g, "<C-$1$2>")),
  );

/** All that goes by a name: keys, ex commands, options, commands and modes. */
export function describeTopic(editor: Editor, topic: string): string[] {
  const bare = topic.replace(/^'(.+)'$/, "$1");
  const option = editor.options.get(bare);
  const [command, mode] = [
    editor.commands.get(topic.replace(/^:/, "")),
    editor.majorModes.get(topic),
  ];
  const exName = topic.startsWith(":") ? topic : `:${topic}`;
  const isCommand = ({ label, name }: HelpEntry): boolean =>
    name.startsWith(exName) && exName.startsWith(label.split("[")[0] ?? "");
  const keys = topicAsKeys(topic);
  const entries = entriesWhere(editor, (entry, table) =>
    table.isOfCommands ? isCommand(entry) : entry.label === keys,
  );
  const lines = [
    ...describeEntries(
      editor,
      entries.sort((a, b) => Number(/^vi/.test(b.table.title)) - Number(/^vi/.test(a.table.title))),
    ),
    ...(option ? describeOption(editor, option) : []),
    ...(mode ? describeMode(editor, mode) : command ? describeCommand(editor, command) : []),
  ];
  if (lines.length > 0) return lines;
  // A doubled operator has no binding of its own.
  const operator = /^(g?(.))\2$/.exec(topic)?.[1];
  return operator ? describeTopic(editor, operator) : apropos(editor, bare, true);
}
