/** The reference pages are made from the registries; `-u` rewrites them. */
import { format } from "prettier";
import { expect, test } from "vitest";
import { startEditor } from "./support/editor.js";
import { keysToNotation } from "../src/editor/input/keys.js";
import { setOption } from "../src/editor/set-option.js";
import { exCommands } from "../src/modes/vi/ex/table.js";
import { viOf } from "../src/modes/vi/state.js";
import { ACTIONS } from "../src/skk/engine/actions.js";
import { KEY_TABLES } from "../src/skk/engine/key-tables.js";

const code = (text) =>
  text === "" ? "" : text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``;
const prose = (text) => text.replace(/[\\*_<`[]/g, "\\$&");
const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
const byName = (a, b) => (a.name < b.name ? -1 : 1);

async function expectPage(name, title, ...parts) {
  const page = [`# ${title}`, "This page is generated from the declarations.", ...parts].join(
    "\n\n",
  );
  await expect(await format(page, { parser: "markdown" })).toMatchFileSnapshot(
    `../docs/${name}.md`,
  );
}

/** One row for each meaning, with all the names that have it. */
function meanings(head, pairs) {
  const names = new Map();
  for (const [name, doc] of pairs) names.set(doc, [...(names.get(doc) ?? []), name]);
  return table(
    [head, "Meaning"],
    [...names].map(([doc, all]) => [all.map(code).join(" "), prose(doc)]),
  );
}

function optionRow({ name, aliases = [], inverse, initial, doc, check }) {
  const choices = typeof initial === "string" && /^must be one of (.*)/.exec(check?.("?") ?? "");
  return [
    [name, ...aliases].map(code).join(", "),
    typeof initial === "boolean" ? (initial ? "on" : "off") : code(String(initial)),
    prose(doc) +
      (choices ? ` Values: ${prose(choices[1])}.` : "") +
      (inverse ? ` The opposite of ${code(inverse)}.` : ""),
  ];
}

test("docs/options.md is up to date", async () => {
  const options = (await startEditor()).editor.options.all.sort(byName);
  const optionTable = (isSkk) =>
    table(
      ["Option", "Default", "Meaning"],
      options.filter(({ name }) => name.startsWith("skk-") === isSkk).map(optionRow),
    );
  await expectPage(
    "options",
    "Options",
    "Set one with `:set name=value`, `:set name` or `:set noname`, with `M-x set-variable`, or in a\n[start-up file](starting.md#start-up-files).",
    "## Editing",
    optionTable(false),
    "## SKK",
    optionTable(true),
    "## SKK actions",
    `An item of \`skk-keys\` is \`state:key:action\`. The states are ${Object.keys(KEY_TABLES).map(code).join(", ")};\n\`kana\` stands for \`direct\`, \`reading\` and \`choosing\`.`,
    meanings(
      "Action",
      Object.entries(ACTIONS).map(([name, { doc }]) => [name, doc]),
    ),
  );
});

test("docs/commands.md is up to date", async () => {
  const { commands } = (await startEditor()).editor;
  const spelled = exCommands().map(({ spelling, doc }) => ({
    name: spelling.replace("[", ""),
    spelling,
    doc,
  }));
  await expectPage(
    "commands",
    "Commands",
    "## Ex commands",
    "The part in brackets may be left out.",
    meanings(
      "Command",
      spelled.sort(byName).map(({ spelling, doc }) => [spelling, doc]),
    ),
    "## Named commands",
    "These run from `M-x`, and from `:`.",
    meanings(
      "Command",
      commands.all.sort(byName).map(({ name, doc }) => [name, doc]),
    ),
  );
});

test("docs/keys.md is up to date", async () => {
  const session = await startEditor();
  const { editor } = session;
  const vi = viOf(editor);
  const keyTable = (...keymaps) =>
    meanings(
      "Keys",
      keymaps
        .flatMap((keymap) => [...keymap.entries()])
        .map(([keys, binding]) => [keysToNotation(keys), editor.loop.resolve(binding).doc]),
    );
  const sections = Object.entries({
    "vi motions": vi.keymaps.motion,
    "vi command state": vi.keymaps.command,
    "vi after an operator": vi.keymaps.operator,
    "vi visual state": vi.keymaps.visual,
    "vi insert state": editor.keymap("vi-insert"),
    "vi prompts": editor.keymap("vi-prompt"),
    Emacs: editor.keymap("global"),
    "Emacs prompts": editor.keymap("minibuffer"),
    "Emacs incremental search": editor.keymap("isearch"),
  }).flatMap(([title, keymap]) => [`## ${title}`, keyTable(keymap)]);
  for (const dialect of ["vi", "viper", "vip", "xvi", "elvis"]) {
    setOption(editor, editor.options.get("dialect"), dialect);
    sections.push(`## Command state in the ${dialect} dialect`, keyTable(vi.dialect.command));
  }
  await expectPage(
    "keys",
    "Keys",
    "`<Esc>` before a key is Meta, and `<Text>` is any printing key.",
    ...sections,
  );
});
