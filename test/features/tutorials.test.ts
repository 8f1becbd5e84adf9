import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { styleIdOf } from "../../src/display/cell.js";
import { EXERCISE } from "../../src/features/tutorials.js";
import { installedPath } from "../../src/files/installation.js";
import { stringWidth } from "../../src/text/width.js";
import { CURSOR, startEditor } from "../support/editor.js";

const NAMED = { Esc: "<Esc>", Enter: "<CR>", Space: "<Space>", Backspace: "<BS>" };
const notationOf = (keys) =>
  keys
    .split("  ")
    .map((key) => NAMED[key] ?? (/^[CM]-./.test(key) ? `<${key}>` : key))
    .join("");

describe.each([
  ["vi", "en"],
  ["vi", "ja"],
  ["emacs", "en"],
  ["emacs", "ja"],
])("the %s tutorial in %s", (keySet, language) => {
  const lessons = readFileSync(installedPath("tut", `${keySet}.${language}.txt`), "utf8");
  const exercises = [...lessons.matchAll(EXERCISE)];

  test("has an exercise in every lesson but the last", () =>
    expect(exercises.length + 1).toBe(lessons.match(/^\d+\. /gm).length));

  test("the keys of each lesson, one after another, give its goal and change nothing else", async () => {
    const session = await startEditor(["--dict", "builtin", "--tutor", keySet], {
      environment: { LANG: `${language}_XX.UTF-8` },
    });
    let [expected, shift] = [lessons, 0];
    for (const { 1: start, 2: goal, index, indices } of exercises) {
      const at = indices[1][0] + shift;
      await session.type(keySet === "vi" ? "j" : "<C-n>");
      session.editor.buffer.point = at;
      await session.type(notationOf(/: {2}(.*)\n$/.exec(lessons.slice(0, index))[1]));
      expected = expected.slice(0, at) + goal + expected.slice(at + start.length);
      shift += goal.length - start.length;
      expect(session.text.replace(CURSOR, "")).toBe(expected);
    }
    const row = session.lines.findIndex((line) => line.startsWith("Japan:日本"));
    expect(styleIdOf(session.screen.frame.row(row)[0])).not.toBe(0);
    await session.type(keySet === "vi" ? ":q<CR>" : "<C-x><C-c>");
    expect(session.status).toBe(0);
  });
});

test.each([
  ["--vi", ":q"],
  ["--emacs", "C-x C-c"],
])(
  "with no file, %s tells how to leave, get help, switch keys and type Japanese",
  async (flag, leaving) => {
    expect((await startEditor([flag])).lines.slice(-3).join(" ")).toMatch(
      new RegExp(`${leaving}.*Help.*C-z.*C-x C-j`),
    );
  },
);

test("C-h t opens the tutorial, in the language that the option gives", async () => {
  const session = await startEditor(["--emacs", "--cmd", "set tutorial-language=Japanese"]);
  await session.type("<C-h>t");
  expect(session.lines[0]).toBe("Emacs チュートリアル");
});

test.each(["vi", "emacs", "skk"].flatMap((name) => [`${name}.en.txt`, `${name}.ja.txt`]))(
  "%s fits 80 columns",
  (name) => {
    const lines = readFileSync(installedPath("tut", name), "utf8").split("\n");
    expect(lines.filter((line) => stringWidth(line) > 79)).toEqual([]);
  },
);
