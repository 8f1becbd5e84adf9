import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { editing, HOME, startEditor } from "../../support/editor.js";
import { outcomeOf, readCases } from "../../support/recorded.js";
import { FILES, ROWS } from "./rows.js";
import { VIEW_ROWS } from "./view-rows.js";
import { LANGUAGES } from "../../../src/editor/languages/table.js";

async function afterRow(text, keys, watch) {
  const session = await editing(text, ["--emacs", "--cmd", "set noassist"], {
    files: FILES,
    environment: { XDG_STATE_HOME: "/state" },
  });
  watch?.(session.editor);
  await session.type(keys);
  return session;
}

const ALL_ROWS = [...ROWS, ...VIEW_ROWS];

test.each(ALL_ROWS)("%j %s", async (text, keys, wanted) => {
  const session = await afterRow(text, keys);
  if (typeof wanted === "string") expect(session.text).toBe(wanted);
  else if (wanted instanceof RegExp) expect(session.lines.join("\n")).toMatch(wanted);
  else {
    const contents = (name) =>
      session.fs.existsSync(join(HOME, name)) ? session.read(name) : null;
    expect(Object.fromEntries(Object.keys(wanted).map((name) => [name, contents(name)]))).toEqual(
      wanted,
    );
  }
});

/** Those that need a terminal, a real folder or a crash. */
const TESTED_ELSEWHERE = [
  "suspend-frame",
  "recover-file",
  "do-auto-save",
  "man",
  "dired-do-shell-command",
  "insert-paste",
];
/** Those of features that have tests of their own. */
const OF_FEATURES =
  /^(?:eglot|eldoc|flymake|term|vc|imenu|list-outline|mark-class|mark-argument|goto-partner|xref-find-references)\b|^(?:rep|comint|ispell|flyspell|pick|picker|eval|load|clipboard)-|^electric-|highlight-|hl-line|compil|tutorial|mouse|^(?:async-shell-command|shell|grep|list-processes|insert-kbd-macro|font-lock-mode|show-paren-mode)$/;

test("every named command outside vi and SKK is run by a case or a row", async () => {
  const run = new Set([...TESTED_ELSEWHERE, ...Object.keys(LANGUAGES).map((it) => `${it}-mode`)]);
  const watch = (editor) => {
    editor.hooks.beforeCommand.add(({ name }) => run.add(name));
  };
  for (const row of readCases(join(import.meta.dirname, "../../cases/emacs.jsonl")))
    await outcomeOf(row, watch);
  for (const [text, keys] of ALL_ROWS) await afterRow(text, keys, watch);
  const { commands } = (await startEditor()).editor;
  const isOwn = (name) => !/^(vi|skk)-|context-skk|-(change-command|insertion)$/.test(name);
  expect(
    commands.all
      .map(({ name }) => name)
      .filter((name) => isOwn(name) && !run.has(name) && !OF_FEATURES.test(name)),
  ).toEqual([]);
}, 120_000);

test("every bound key leads to a documented command", async () => {
  const { editor } = await startEditor();
  const entries = [
    ...editor.helpTables.flatMap((guide) => guide.entries()),
    ...editor.commands.all,
  ];
  expect(entries.length).toBeGreaterThan(1000);
  expect(entries.filter(({ doc }) => !/^\S.{5,}/.test(doc))).toEqual([]);
});

test.each([
  ["a.lisp", "", "Lisp"],
  ["a.tsx", "", "JavaScript"],
  ["run", "#!/usr/bin/env python3\n", "Python"],
  ["run", "#!/bin/sh\n# -*- mode: c; eval: (evil) -*-\n", "C"],
  ["a.c", "-*- text -*-\n", "Text"],
  ["a", "-*- dired -*-\n", ""],
])("%s with %j opens in its mode", async (name, text, label) => {
  const { editor } = await startEditor([name], { files: { [name]: text } });
  expect(editor.buffer.mode.label).toBe(label);
});

test("a pause on a prefix shows the keys that can follow, in either state", async () => {
  const session = await editing("", ["--emacs"]);
  await session.type("<C-x>n");
  expect(session.message).not.toContain("widen");
  session.clock.advance(1000);
  expect(session.lines.join("\n")).toContain("w widen");
  await session.type("w<C-z>z");
  session.clock.advance(1000);
  expect(session.lines.join("\n")).toContain("t line-to-top");
  await session.type("tzt");
  session.clock.advance(1000);
  expect(session.message).toBeUndefined();
});

test("abbrevs are offered for saving, and read again at their first use", async () => {
  const first = await editing("", ["--emacs"]);
  await first.type("<M-x>define-global-abbrev<CR>te<CR>tedit<CR><C-x><C-c>y");
  expect(first.status).toBe(0);
  const second = await startEditor(["--emacs", "new"], { fs: first.fs });
  await second.type("te<C-x>ae");
  expect(second.text).toBe("tedit‸");
});

test("abbrevs of version 1 are read", async () => {
  const path = join(import.meta.dirname, "../../samples/version-1.abbrevs");
  const session = await editing("", ["--emacs"], {
    files: { ".local/share/tedit/abbrevs": readFileSync(path) },
  });
  await session.type("<M-x>text-mode<CR>sig<C-x>ae te<C-x>ae");
  expect(session.text).toBe('佐藤\n"S" tedit‸');
});

test.each([
  "<C-o>",
  "<M-Space>",
  "<C-x><C-t>",
  "<C-M-f>",
  "<C-x>]",
  "<M-t>",
  "<M-}>",
  "<C-M-e>",
  "<C-M-d>",
  "<M-/>",
  "<M-x>center-line<CR>",
])("a huge argument to %s ends at once", async (keys) => {
  const session = await editing("a ‸b\n(c)\n", ["--emacs"]);
  await session.type(`<C-u>999999999${keys}`);
  expect(session.text.length).toBeLessThan(200);
});

test("C-x z never says yes for the user", async () => {
  const session = await startEditor(["--emacs", "a", "b"], { files: { a: "", b: "" } });
  await session.type("x<M-x>revert-buffer<CR>yes<CR><C-x>z");
  expect(session.lines.at(-1)).toMatch(/\(yes or no\)$/);
});
