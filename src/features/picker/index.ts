/** Choosing a file, a buffer or a command by a few letters of its name. */
import type Fuzzysort from "fuzzysort";
import { type Binding, type Command, defineCommand } from "../../editor/command.js";
import type { Message } from "../../editor/echo.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import { describeFile, folderOf, resolvePath, visitFile } from "../../editor/files/visiting.js";
import { keyTableHelp } from "../../editor/help-tables.js";
import type { KeyTable } from "../../editor/input/keymap.js";
import { ask } from "../../editor/prompt/prompt.js";
import { attached } from "../../editor/registry.js";
import { loadPackage } from "../../files/installation.js";
import { MOST_FILES, projectFiles, projectRoot } from "./project-files.js";
import * as searching from "./searching.js";

const MOST_MATCHES = 200;
const MOST_ROWS = 10;

/** Kana match whether or not their voicing marks are separate, as macOS stores them, and in either width. */
function searchAmong(names: readonly string[]): (query: string) => string[] {
  const fuzzysort = (loadPackage("fuzzysort") as { default: typeof Fuzzysort }).default;
  // Names that are not prepared would stay in the library's cache for good.
  const targets = names.map((name) => ({ name, key: fuzzysort.prepare(name.normalize("NFKC")) }));
  return (query) =>
    fuzzysort
      .go(query.normalize("NFKC"), targets, { key: "key", limit: MOST_MATCHES, threshold: 0 })
      .map(({ obj }) => obj.name);
}

class Choices {
  chosen = 0;
  private query = "";
  private matches: readonly string[];
  private search: ((query: string) => string[]) | undefined;

  constructor(
    private readonly names: readonly string[],
    private readonly describe: (name: string) => string,
  ) {
    this.matches = names;
  }

  get name(): string | undefined {
    return this.matches[this.chosen];
  }

  filter(query: string): void {
    if (query === this.query) return;
    this.matches =
      query.trim() === "" ? this.names : (this.search ??= searchAmong(this.names))(query);
    [this.query, this.chosen] = [query, 0];
  }

  step(count: number): void {
    const { length } = this.matches;
    if (length > 0) this.chosen = (((this.chosen + count) % length) + length) % length;
  }

  page({ size }: Editor): Message {
    const rows = Math.max(Math.min(MOST_ROWS, size.rows - 3), 1);
    const first = this.chosen - (this.chosen % rows);
    const lines = this.matches
      .slice(first, first + rows)
      .map((name, at) => `${first + at === this.chosen ? ">" : " "} ${name}${this.describe(name)}`);
    return lines.length > 0 ? { lines, chosen: this.chosen - first } : { lines: ["  (no match)"] };
  }
}

const pickerOf = attached<Editor, { choices?: Choices }>(() => ({}));

async function pick(
  editor: Editor,
  label: string,
  names: readonly string[],
  describe: (name: string) => string = () => "",
): Promise<string> {
  const state = pickerOf(editor);
  const outer = state.choices;
  const choices = (state.choices = new Choices(names, describe));
  try {
    const answer = await ask(editor, {
      label: `${label}: `,
      keymap: editor.keymap("picker"),
      notice: choices.page(editor),
      onChange(query) {
        // Nobody sees the list while more keys are waiting.
        if (!editor.keys.queue.peek(0)) choices.filter(query);
        editor.echo.message = choices.page(editor);
      },
    });
    choices.filter(answer);
    return choices.name ?? fail(`Nothing matches ${answer}`);
  } finally {
    state.choices = outer;
  }
}

const stepping = (way: string, sign: number): Command =>
  defineCommand({
    name: `picker-${way}`,
    doc: `Choose the ${way} match of the picker.`,
    run({ editor, count }) {
      const choices = pickerOf(editor).choices ?? fail("Nothing is being picked");
      choices.filter(editor.prompt?.answer ?? "");
      choices.step(sign * count);
    },
  });

const commands = [
  stepping("next", 1),
  stepping("previous", -1),
  defineCommand({
    name: "pick-file",
    aliases: ["project-find-file"],
    doc: "Edit a file of this project, chosen by some letters of its name. What git ignores is left out.",
    reach: "cursor",
    async run({ editor, buffer }) {
      const root = projectRoot(editor, folderOf(editor, buffer)) ?? editor.folder;
      const files = await projectFiles(editor, root);
      const name = await pick(
        editor,
        files.length < MOST_FILES ? "File" : `File (of the first ${MOST_FILES})`,
        files,
      );
      editor.windows.show(visitFile(editor, resolvePath(editor, `./${name}`, root)));
      editor.echo.say(describeFile(editor, editor.buffer));
    },
  }),
  defineCommand({
    name: "pick-buffer",
    doc: "Show a buffer, chosen by some letters of its name.",
    reach: "cursor",
    async run({ editor, buffer }) {
      const { buffers } = editor;
      const names = [...buffers.byRecency.filter((other) => other !== buffer), buffer].map(
        ({ name }) => name,
      );
      const name = await pick(editor, "Buffer", names, (it) =>
        buffers.named(it)?.modified ? " [+]" : "",
      );
      editor.windows.show(buffers.named(name) ?? fail(`There is no buffer ${name}`));
    },
  }),
  defineCommand({
    name: "pick-command",
    doc: "Run a command, chosen by some letters of its name.",
    reach: "cursor",
    async run({ editor, argument, key }) {
      const { commands: all, loop, size } = editor;
      const describe = (name: string): string =>
        `${" ".repeat(Math.max(30 - name.length, 0))}  ${all.get(name)?.doc}`.slice(
          0,
          Math.max(size.columns - name.length - 3, 0),
        );
      const name = await pick(editor, "Command", all.names, describe);
      loop.history.passOver();
      await loop.execute(loop.resolve(name), key, argument);
    },
  }),
];

const PICKER_KEYS: KeyTable<Binding> = [
  ...["<C-n>", "<Down>", "<Tab>"].map((key) => [key, "picker-next"] as const),
  ...["<C-p>", "<Up>", "<S-Tab>"].map((key) => [key, "picker-previous"] as const),
];

export function installPicker(editor: Editor): void {
  editor.commands.add(...commands);
  editor.keymap("picker").bindAll(PICKER_KEYS);
  editor.helpTables.push(keyTableHelp(editor, "The picker", editor.keymap("picker")));
  editor.keymap("global").bindAll([
    ["<C-x>pf", "pick-file"],
    ["<C-x>pb", "pick-buffer"],
    ["<C-x>px", "pick-command"],
    ["<C-x>pg", "project-find-regexp"],
    ["<C-x>pr", "project-query-replace-regexp"],
  ]);
  editor.commands.add(...searching.commands);
}
