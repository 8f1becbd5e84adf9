import { expect, test } from "vitest";
import { editing } from "../support/editor.js";

const INIT = `export default (editor) => {
  editor.defineMotion({ name: "to-digit", doc: "To a digit.", keys: "gl", move: (buffer) => buffer.search(/\\d/)?.from });
  editor.defineOperator({ name: "quote", doc: "Quote.", keys: "gy", apply: (buffer, range) => buffer.replace(range, "「" + buffer.slice(range.from, range.to) + "」") });
  editor.defineTextObject({ name: "line", doc: "The line.", keys: "il", select: (buffer) => buffer.lineRange() });
  editor.onVimEvent("InsertLeave", (buffer) => editor.message("left " + buffer.name));
  editor.decorate({ sign: (_, line) => line === 1 ? { text: ">>>", face: "Error" } : undefined, note: () => ({ text: "\\x1b[31m", face: "Comment" }) });
};`;
const start = () => editing("‸one 2\nthree\n", [], { files: { ".config/tedit/init.js": INIT } });

test.each([
  ["dgl", "‸2\nthree\n"],
  ["jgl", "one 2\n‸three\n"],
  ["gyilj0.", "「one 2」\n‸「three」\n"],
  ["vild", "‸\nthree\n"],
])("%s uses what an extension has added to vi", async (keys, text) => {
  const session = await start();
  await session.type(keys);
  expect(session.text).toBe(text);
});

test("an extension hears of Vim's events, and its decorations stay text", async () => {
  const session = await start();
  await session.type("i<Esc>");
  expect(session.message).toBe("left file");
  expect(session.lines[1]).toMatch(/^>>three +\^\[\[31m/);
});
