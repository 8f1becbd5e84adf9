/** The reference pages are made from the registries; `-u` rewrites them. */
import { readFileSync } from "node:fs";
import { format } from "prettier";
import ts from "typescript";
import { expect, test } from "vitest";
import { startEditor } from "./support/editor.js";
import { setOption } from "../src/editor/set-option.js";
import { installedPath } from "../src/files/installation.js";
import { exCommands } from "../src/modes/vi/ex/commands/index.js";
import { INERT_OPTIONS } from "../src/modes/vi/ex/inert-options.js";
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
    "Set one with `:set name=value`, `:set name` or `:set noname`, with `M-x set-variable`, or in a\n[start-up file](configuration.md#start-up-files).",
    "## Editing",
    optionTable(false),
    "## Options that have no effect",
    "`:set` accepts these options of Vim and vi, so that a start-up file loads. Typed by hand, each says that it has no effect, as do the terminal options `t_xx`.",
    table(
      ["They concern", "Options"],
      Object.entries(INERT_OPTIONS).map(([topic, list]) => [
        topic,
        list
          .trim()
          .split(/\s+/)
          .map((entry) => code(entry.split("/")[0]))
          .join(" "),
      ]),
    ),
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
  const spelled = exCommands.map(({ spelling, doc }) => ({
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
  const { editor } = await startEditor();
  const sectionOf = ({ title, entries }, heading = title) =>
    entries().length > 0
      ? [
          `## ${heading}`,
          meanings(
            "Keys",
            entries().map(({ label, doc }) => [label, doc]),
          ),
        ]
      : [];
  const sections = editor.helpTables
    .filter(({ title, isOfCommands }) => !isOfCommands && !title.startsWith("SKK"))
    .flatMap((guide) => sectionOf(guide));
  const ofDialect = editor.helpTables.find(({ title }) => title.endsWith("dialect"));
  for (const dialect of ["vi", "viper", "vip", "xvi", "elvis"]) {
    setOption(editor, editor.options.get("dialect"), dialect);
    sections.push(...sectionOf(ofDialect, `Command state in the ${dialect} dialect`));
  }
  await expectPage(
    "keys",
    "Keys",
    "`<Esc>` before a key is Meta, and `<Text>` is any printing key.",
    ...sections,
  );
});

test("docs/api.md is up to date", async () => {
  const path = installedPath("src", "api", "tedit.ts");
  const file = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
  const docOf = (node) => (node.jsDoc?.at(-1)?.comment ?? "").replaceAll("\n", " ");
  const signature = (node) =>
    code(
      node
        .getText()
        .replace(/^export |;$/g, "")
        .replace(/\s+/g, " ")
        .replace(/\( | ?,? \)/g, (edge) => edge.replace(/[ ,]/g, "")),
    );
  const sections = file.statements.flatMap((node) => [
    `## ${node.name.text}`,
    docOf(node),
    node.members
      ?.map((member) => `- ${signature(member)}${docOf(member) && `\\\n  ${docOf(member)}`}`)
      .join("\n") ?? signature(node),
  ]);
  await expectPage(
    "api",
    "The extension API",
    "[Extending](extending.md) shows how it is used. An offset counts UTF-16 units; offsets, lines and columns\ncount from 0.",
    ...sections.filter(Boolean),
  );
});
