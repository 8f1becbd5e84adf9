import { format } from "prettier";
import { expect, test } from "vitest";
import { ACTIONS } from "../src/skk/engine/actions.js";
import { KEY_TABLES } from "../src/skk/engine/key-tables.js";
import { startEditor } from "./support/editor.js";

const code = (text) => (text === "" ? "" : `\`${text}\``);
const prose = (text) => text.replace(/[\\*_<]/g, "\\$&");
const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");

function optionRow({ name, aliases = [], inverse, initial, doc, check }) {
  const choices = typeof initial === "string" && /^must be one of (.*)/.exec(check?.("?") ?? "");
  return [
    [name, ...aliases].map(code).join(", "),
    typeof initial === "boolean" ? (initial ? "on" : "off") : code(String(initial)),
    prose(doc) +
      (choices ? ` Values: ${choices[1]}.` : "") +
      (inverse ? ` The opposite of ${code(inverse)}.` : ""),
  ];
}

test("docs/options.md says what the declarations do", async () => {
  const { editor } = await startEditor();
  const options = editor.options.all.sort((a, b) => (a.name < b.name ? -1 : 1));
  const optionTable = (isSkk) =>
    table(
      ["Option", "Default", "Meaning"],
      options.filter(({ name }) => name.startsWith("skk-") === isSkk).map(optionRow),
    );
  const page = [
    "# Options",
    "Set one with `:set name=value`, `:set name` or `:set noname`, with `M-x set-variable`, or in the",
    "[start-up file](keys.md#the-start-up-file). This page is generated from the declarations.",
    "## Editing",
    optionTable(false),
    "## SKK",
    optionTable(true),
    "## SKK actions",
    `An item of \`skk-keys\` is \`state:key:action\`. The states are ${Object.keys(KEY_TABLES).map(code).join(", ")};`,
    "`kana` stands for `direct`, `reading` and `choosing`.\n",
    table(
      ["Action", "Meaning"],
      Object.entries(ACTIONS).map(([name, { doc }]) => [code(name), prose(doc)]),
    ),
  ].join("\n");
  await expect(await format(page, { parser: "markdown" })).toMatchFileSnapshot(
    "../docs/options.md",
  );
});
