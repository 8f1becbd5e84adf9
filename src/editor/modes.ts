import { basename } from "node:path";
import { standardSyntaxTable, type SyntaxTable } from "../text/syntax-table.js";
import type { EditBuffer } from "./buffer.js";
import { type Argument, type Binding, type CommandContext, defineCommand } from "./command.js";
import type { Editor } from "./editor.js";
import { keyTableHelp } from "./help-tables.js";
import { Keymap, type KeyTable } from "./input/keymap.js";
import { type Key, RETURN } from "./input/keys.js";
import type { Option, OptionValue } from "./option.js";
import { attached } from "./registry.js";
import { setOption } from "./set-option.js";

/** What a buffer holds: a language, plain text, or a listing. */
export interface MajorMode {
  /** Also that of its command, its keymap and its abbrev table. */
  readonly name: string;
  readonly label: string;
  readonly doc: string;
  /** The names of files, and of interpreters after `#!`, that call for it. */
  readonly files?: RegExp;
  readonly interpreters?: RegExp;
  readonly syntax?: SyntaxTable;
  readonly settings?: readonly (readonly [Option, OptionValue])[];
  readonly isProgram?: boolean;
  /** Set for a listing, whose letters are commands. */
  readonly isSpecial?: boolean;
  /** Set for one whose Enter key holds in vi state too, and its Tab while typing. */
  readonly takesReturn?: boolean;
  /** Set for one that is typed into after its last line break, in vi state too. */
  readonly keepsFinalBreak?: boolean;
  /** The column for a line; nothing to leave it as it is. */
  readonly indent?: (buffer: EditBuffer, line: number) => number | undefined;
  /** For a language in which only the writer knows where a block ends: Tab again goes out by this. */
  outdentStep?(buffer: EditBuffer): number;
  /** For such a language too: the only lines that may be indented afresh, with their new blanks. */
  repairBlocks?(buffer: EditBuffer, first: number, last: number): ReadonlyMap<number, string>;
  /** Set where a tab is syntax, so that Tab always inserts one. */
  readonly insertsTabs?: boolean;
  /** For a language whose code may be filled: the lines that start paragraphs, part them, or set no prefix. */
  readonly codeParagraphs?: Readonly<Record<"starts" | "separates" | "unprefixed", RegExp>>;
  /** The first line of a definition, if that does not just open with a bracket. */
  readonly definitionStart?: RegExp;
}

/** This much of a text is looked at to tell its kind. */
export const LONGEST_FIRST_LINES = 500;

export const FUNDAMENTAL: MajorMode = {
  name: "fundamental-mode",
  label: "",
  doc: "Treat the buffer as no particular kind of text.",
};

export function setMajorMode(editor: Editor, buffer: EditBuffer, mode: MajorMode): void {
  for (const [option] of buffer.mode.settings ?? []) buffer.settings.unset(option);
  buffer.mode = mode;
  buffer.adopt();
  buffer.syntax = mode.syntax ?? standardSyntaxTable;
  for (const [option, value] of mode.settings ?? []) buffer.settings.set(option, value);
  editor.hooks.modeEntered.run(buffer);
}

/** Declares a mode, with its keys and, unless it is a listing, the command that enters it. */
export function addMajorMode(editor: Editor, mode: MajorMode, keys: KeyTable<Binding> = []): void {
  const { name, doc, label, isSpecial } = mode;
  editor.majorModes.add(mode);
  editor.keymap(name).bindAll(keys);
  if (keys.length > 0 && !editor.helpTables.some(({ title }) => title === `${label} mode`))
    editor.helpTables.push(keyTableHelp(editor, `${label} mode`, editor.keymap(name)));
  if (!isSpecial && !mode.takesReturn)
    editor.commands.add(
      defineCommand({ name, doc, run: ({ buffer }) => setMajorMode(editor, buffer, mode) }),
    );
}

/** A switch that has a command, and while it is on perhaps keys, of its own name. */
export interface MinorMode {
  readonly option: Option<boolean>;
  /** For the mode line, while the switch is not as it is by default. */
  readonly label?: string;
  readonly keys?: KeyTable<Binding>;
  readonly switched?: (editor: Editor, buffer: EditBuffer, isOn: boolean) => void;
}

/** No argument toggles; a positive one turns on, any other off. */
export const switchedBy = (argument: Argument | undefined, was: boolean): boolean =>
  argument ? argument.value > 0 : !was;

export function addMinorMode(editor: Editor, mode: MinorMode): void {
  const { option, keys, switched } = mode;
  const { name } = option;
  editor.minorModes.push(mode);
  editor.options.add(option);
  if (keys) {
    editor.keymap(name).bindAll(keys);
    editor.helpTables.push(keyTableHelp(editor, name, editor.keymap(name)));
  }
  if (switched)
    editor.hooks.optionSet.add(
      (set) =>
        set === option && switched(editor, editor.windows.selected.buffer, editor.get(option)),
    );
  const run = ({ argument }: CommandContext): void => {
    const isOn = switchedBy(argument, editor.get(option));
    setOption(editor, option, isOn, "local");
    editor.echo.say(`${name} is ${isOn ? "on" : "off"}`);
  };
  editor.commands.add(defineCommand({ name, doc: `Switch on or off: ${option.doc}`, run }));
}

/** The keys of one buffer alone. */
export const localKeymapOf = attached<EditBuffer, Keymap<Binding>>(() => new Keymap());

/** The keymaps of a buffer's modes, the one that wins first. */
export function modeKeymaps(editor: Editor, buffer: EditBuffer): Keymap<Binding>[] {
  const minor = editor.minorModes.filter(({ option, keys }) => keys && buffer.get(option));
  return [
    ...minor.map(({ option }) => editor.keymap(option.name)),
    localKeymapOf(buffer),
    editor.keymap(buffer.mode.name),
  ];
}

/** The buffer's keymaps, followed by the global one. */
export const activeKeymaps = (editor: Editor): Keymap<Binding>[] => [
  ...modeKeymaps(editor, editor.buffer),
  editor.keymap("global"),
];

export function modeLabels(
  editor: Editor,
  buffer: EditBuffer,
  major = buffer.mode.label,
): string[] {
  const minor = editor.minorModes.filter(({ option }) => buffer.get(option) !== option.initial);
  return [
    major,
    ...minor.map(({ label }) => label ?? ""),
    buffer.isNarrowed ? "Narrow" : "",
  ].filter(Boolean);
}

/** The name of the program after `#!`; empty if there is none. */
export const interpreterOf = ({ text }: EditBuffer): string =>
  basename(
    /^#!\s*(?:\S*\/env\s+(?:-\S+\s+)*)?(\S+)/.exec(text.slice(0, LONGEST_FIRST_LINES))?.[1] ?? "",
  );

/** Keys that vi has little use for, and so leaves to modes and extensions. */
const SHARED_KEY = /^(?:[\x03\x18]|<(?:[CS]-)*F\d+>)$/;

/** The keymaps that come before vi's own for a sequence that starts with `first`. */
export function sharedKeymaps(editor: Editor, first: Key): Keymap<Binding>[] {
  const isShared =
    SHARED_KEY.test(first) ||
    (editor.buffer.mode.takesReturn &&
      (first === RETURN || (first === "\t" && editor.keySet.cursorShape !== "block")));
  return isShared ? [...modeKeymaps(editor, editor.buffer), editor.keymap("extensions")] : [];
}
