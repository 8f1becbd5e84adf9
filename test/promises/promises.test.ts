// What users may rely on. `-u` adds new lines to the list; nothing ever takes one out.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { flagSummaries } from "../../src/cli/arguments.js";
import { setOption } from "../../src/editor/set-option.js";
import { installedPath, readInstalledText } from "../../src/files/installation.js";
import { exCommands } from "../../src/modes/vi/ex/commands/index.js";
import { ACTIONS } from "../../src/skk/engine/actions.js";
import { startEditor } from "../support/editor.js";

const LIST = join(import.meta.dirname, "promised.txt");

function declarations() {
  const file = ts.createSourceFile(
    "tedit.ts",
    readInstalledText("src/api/tedit.ts"),
    ts.ScriptTarget.Latest,
    true,
  );
  const printer = ts.createPrinter({ removeComments: true });
  const textOf = (node) =>
    printer.printNode(ts.EmitHint.Unspecified, node, file).replace(/\s+/g, " ");
  return file.statements.flatMap(
    (node) => node.members?.map((member) => `${node.name.text}: ${textOf(member)}`) ?? textOf(node),
  );
}

function keysOf(editor) {
  const linesOf = ({ title, entries }, heading = title) =>
    entries().map(({ label, name }) => `${heading}: ${label} ${name}`);
  const keys = editor.helpTables
    .filter(({ isOfCommands }) => !isOfCommands)
    .flatMap((guide) => linesOf(guide));
  const ofDialect = editor.helpTables.find(({ title }) => title.endsWith("dialect"));
  for (const dialect of ["vi", "viper", "vip", "xvi", "elvis"]) {
    setOption(editor, editor.options.get("dialect"), dialect);
    keys.push(...linesOf(ofDialect, `${dialect} dialect`));
  }
  return keys;
}

async function offered() {
  const { editor } = await startEditor();
  const kinds = {
    flag: flagSummaries().map(({ name }) => name),
    command: editor.commands.names,
    ex: exCommands.map(({ spelling }) => spelling),
    option: editor.options.names,
    "skk-action": Object.keys(ACTIONS),
    key: keysOf(editor),
    api: declarations(),
  };
  return new Set(
    Object.entries(kinds).flatMap(([kind, names]) => names.map((name) => `${kind} ${name}`)),
  );
}

const promised = readFileSync(LIST, "utf8").split("\n").filter(Boolean);

test("no flag, key, command, option or declaration that was promised has gone", async () => {
  const present = await offered();
  expect(promised.filter((line) => !present.has(line))).toEqual([]);
});

test("all that is offered is promised", async () => {
  const all = new Set([...promised, ...(await offered())]);
  await expect(`${[...all].sort().join("\n")}\n`).toMatchFileSnapshot(LIST);
});

test.each(readdirSync(installedPath("test", "samples")))("a test loads the sample %s", (name) => {
  const tests = readdirSync(installedPath("test"), { recursive: true }).filter((path) =>
    path.endsWith(".test.ts"),
  );
  expect(tests.some((path) => readInstalledText(`test/${path}`).includes(name))).toBe(true);
});
