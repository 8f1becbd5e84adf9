import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { HOME, startEditor } from "../support/editor.js";

const lesson = (name) => readFileSync(join(import.meta.dirname, "../../tut", name), "utf8");

test.each([
  ["Japanese", "skk.ja.txt", "正解です", "--vi"],
  ["English", "skk.en.txt", "Correct", "--emacs"],
])("the keys of each %s exercise give its goal", async (language, file, praise, keySet) => {
  const session = await startEditor([keySet, "--tutor", "skk"], {
    files: { ".config/tedit/teditrc": `set skk-tut-lang=${language}\n` },
  });
  const exercises = lesson(file)
    .split("\n")
    .flatMap((line, index) => {
      const keys = /^ {4}(?:Keys|キー): (.*)/.exec(line)?.[1];
      return keys ? [{ keys, answerLine: index + 2 }] : [];
    });
  expect(exercises.length).toBeGreaterThan(15);

  for (const [index, { keys, answerLine }] of exercises.entries()) {
    const { buffer } = session.editor;
    buffer.point = buffer.text.lineStart(answerLine);
    await session.type((keySet === "--vi" ? "A" : "<C-e>") + keys);
    expect(session.message, keys).toBe(`${praise} (${index + 1}/${exercises.length})`);
    if (keySet === "--vi") await session.type("<Esc>");
  }
  await session.type("<C-x><C-c>");
  expect(session.status).toBe(0);
  expect(session.fs.existsSync(join(HOME, ".local/share"))).toBe(false);
});
