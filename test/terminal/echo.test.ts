/** Showing a typed letter before its command has run. */
import { expect, test } from "vitest";
import { expectsText } from "../../src/editor/render/expectation.js";
import { startEditor } from "../support/editor.js";
import { eventually, scratchFolder, startProgram } from "../support/program.js";

test.each([
  ["--vi", "ia", true],
  ["--emacs", "a", true],
  ["--vi", "i", false],
  ["--vi", "ia<Esc>", false],
  ["--vi", "ia<C-r>", false],
  ["--vi", "ia<C-o>", false],
  ["--vi", "ia<Esc>.", false],
  ["--vi", "Ra", false],
  ["--vi", "/a", false],
  ["--vi", "jia", false],
  ["--vi", "<C-w>via", false],
  ["--emacs", "a<C-x>", false],
  ["--emacs", "a<C-u>", false],
  ["--emacs", "<C-x><C-j>a", false],
])("with %s, after %s a letter is expected: %s", async (flag, keys, isExpected) => {
  const session = await startEditor([flag, "file"], { files: { file: "plain\nwith\ttab\n" } });
  await session.type(keys);
  expect(expectsText(session.editor)).toBe(isExpected);
});

test.each([
  [{}, true],
  [{ SSH_CONNECTION: "192.0.2.1 1 192.0.2.2 22" }, false],
])("in %j a wrong guess is shown: %s; the frame mends it", async (environment, isShown) => {
  const session = startProgram(
    scratchFolder({ file: "text\n" }),
    ["--cmd", "inoremap Q <Right>-", "file"],
    { environment },
  );
  await session.shows("text");
  session.type("ia");
  await session.shows("atext");
  session.type("Q");
  await eventually(() => expect(session.lines[0]).toBe("at-ext"));
  expect(session.output.includes("Q")).toBe(isShown);
});
