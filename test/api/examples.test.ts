import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { installedPath } from "../../src/files/installation.js";
import { editing, startEditor } from "../support/editor.js";

const example = (name, files = {}) => ({
  files: {
    ".config/tedit/init.ts": readFileSync(installedPath("examples", `${name}.ts`)),
    ...files,
  },
});

test("the examples type-check against the shipped declarations", () => {
  const files = readdirSync(installedPath("examples")).map((name) =>
    installedPath("examples", name),
  );
  const flags = [
    "--ignoreConfig",
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--lib",
    "es2023",
    "--listFiles",
  ];
  expect(
    execFileSync(installedPath("node_modules/.bin/tsc"), [...flags, ...files], {
      encoding: "utf8",
    }),
  ).toContain("dist/tedit.d.ts");
}, 60_000);

test("replace-n-times asks, repeats without asking, takes values from code, and fails when matches run out", async () => {
  const session = await editing("a a a a a a a", ["--emacs"], example("replace-n-times"));
  await session.type("<M-x>replace-n-times<CR>a<CR>b<CR><CR>");
  expect(session.text).toBe("b‸ a a a a a a");
  await session.type("<C-x>z");
  expect(session.text).toBe("b b‸ a a a a a");
  await session.type('<M-:>editor.call("replace-n-times", {args: ["a", "c", 2]})<CR>');
  expect(session.text).toBe("b b c c‸ a a a");
  await session.type("<C-z>:replace-n-times<CR>a<CR>d<CR>2<CR>.");
  expect([session.text, session.message]).toEqual(["b b c c d d ‸d", "Only 1 of 2 were found"]);
});

test.each([
  ["--emacs", "<M-x>"],
  ["--vi", ":"],
])("two buffers count their problems apart, with %s", async (flag, byName) => {
  const session = await editing("", [flag], example("problem-counter"));
  await session.type(`${byName}monitor-problems<CR><C-c>p<C-c>p<C-x><C-f>other<CR>`);
  expect(session.editor.commands.get("note-problem").doc).toContain("M-x report-problems");
  await session.type(`${byName}monitor-problems<CR><C-c>p<C-c>r`);
  expect(session.message).toBe("Problems in other: 1");
  await session.type("<C-x>b<CR><C-c>r");
  expect(session.message).toBe("Problems in file: 2");
  expect(session.editor.commands.get("note-problem").doc).toContain("C-c r");
});

test("insert-person-title reads its file once, and disturbs nothing", async () => {
  const session = await editing(
    "x Sato‸\nKato",
    ["--emacs"],
    example("insert-person-title", { titles: "Sato:Editor\nIto:Cook\n" }),
  );
  await session.type("<M-x>insert-person-title<CR>");
  session.fs.unlinkSync("/home/user/titles");
  await session.type("<C-n><C-e><M-x>insert-person-title<CR> Ito<M-x>insert-person-title<CR>");
  const { windows, buffer, killRing } = session.editor;
  expect([session.text, windows.all.length, buffer.region.mark, killRing.entries]).toEqual([
    "x Sato (Editor)\nKato (???) Ito (Cook)‸",
    1,
    undefined,
    [],
  ]);
});

test.each([
  ["--emacs", "<C-n><C-f>", "<C-e> scr."],
  ["--vi", "jl", "A scr.<Esc>"],
])("Scribe mode, with %s", async (flag, toWord, typing) => {
  const session = await startEditor(
    [flag, "a.mss"],
    example("scribe-mode", { "a.mss": '@String(LastEditDate="long ago")\nwell-known word\n' }),
  );
  const { buffer, options } = session.editor;
  expect([buffer.modified, buffer.point, buffer.get(options.get("fill-column"))]).toEqual([
    false,
    0,
    77,
  ]);
  expect(session.lines[0]).toMatch(/^@String\(LastEditDate="\w+ \w+ \d+ \d{4}"\)$/);
  expect(session.lines.at(-2)).toContain("Scribe");
  await session.type(`${toWord}<C-c>fi${typing}`);
  expect(session.lines[1]).toBe("@i[well-known] word Scribe.");
});
