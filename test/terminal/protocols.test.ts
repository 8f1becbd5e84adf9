import { describe, expect, test } from "vitest";
import { dataPath } from "../../src/files/installation.js";
import { Capabilities } from "../../src/terminal/capabilities.js";
import { loadDescription } from "../../src/terminal/database.js";
import { Decorations } from "../../src/terminal/decorations.js";
import { UTF_8 } from "../../src/terminal/encoding.js";
import { eventually, scratchFolder, startProgram } from "../support/program.js";
import { isInDatabase } from "../support/terminfo.js";
import { afterKeys } from "../support/vi.js";

const decorationsOf = (TERM, isInGnuScreen = false) =>
  new Decorations(new Capabilities(loadDescription({ TERM }, dataPath(""))), UTF_8, isInGnuScreen);

describe.each([
  ...["mlterm", "mintty", "konsole", "iTerm2.app", "kitty", "putty"].map((name) => [name, true]),
  ["vt100", false],
])("%s", (name, hasMouse) => {
  test.skipIf(!isInDatabase(name))("is asked for the mouse if it has one", () =>
    expect(decorationsOf(name).change({ reportsMouse: true }).includes("?1000h")).toBe(hasMouse),
  );

  test.skipIf(!isInDatabase(name))("keeps its numeric keypad", () =>
    expect(decorationsOf(name).enter()).not.toContain("\x1b="),
  );
});

test("under GNU screen, the clipboard's text goes out in short pieces", () => {
  const pieces = decorationsOf("screen", true)
    .clipboard("x".repeat(1000), true)
    .split("\x1b\\")
    .slice(0, -1);
  expect(pieces.every((piece) => piece.startsWith("\x1bP") && piece.length < 80)).toBe(true);
  expect(pieces.map((piece) => piece.slice(2)).join("")).toBe(
    `\x1b]52;p;${btoa("x".repeat(1000))}\x07`,
  );
});

test("tmux under the name of screen gets the plain sequence, once it has said what it is", () => {
  const decorations = decorationsOf("screen", true);
  decorations.learn({ model: 84 });
  expect(decorations.clipboard("x", false)).toBe("\x1b]52;c;eA==\x07");
});

test.each([
  ["truecolor", true],
  ["", false],
])("COLORTERM=%s", async (COLORTERM, isTrue) => {
  const session = startProgram(scratchFolder({ "a.c": "return 1;\n" }), ["a.c"], {
    environment: { COLORTERM },
  });
  await session.shows("return");
  expect(session.output.includes("38;2;")).toBe(isTrue);
});

test("the kitty keyboard protocol is used once the terminal has it, and its C-c stops a search", async () => {
  const session = startProgram(
    scratchFolder({ f: `${"a".repeat(60)}b\n` }),
    ["--cmd", "map <C-;> x|set nois", "f"],
    { columns: 80 },
  );
  await session.shows("aaa");
  expect([session.output.includes("\x1b[?u"), session.output.includes("\x1b[>5u")]).toEqual([
    true,
    false,
  ]);
  session.send("\x1b[?0u\x1b[?62c");
  await eventually(() => expect(session.output).toContain("\x1b[>5u"));
  session.send("/\\(a\\+\\)\\+$\r");
  await session.shows("Matching");
  session.send("\x1b[99;5u");
  await session.shows("Interrupted");
  session.send("Ac\x1b[27uh\x1b[59;5u");
  await session.shows("aac");
  session.type(":q!<CR>");
  await session.ended;
  await eventually(() => expect(session.output).toContain("\x1b[<u"));
});

test.each([
  ["", "ia<S-CR>b<S-Space>c<S-BS><C-;>", "a\nb ‸"],
  [":imap <lt>S-CR> !<CR>", "i<S-CR><CR>", "!\n‸"],
  [":nmap <lt>C-S-a> x<CR>", "i15<Esc><C-S-a><C-a>", "‸2"],
  ["", "i1<Esc><C-S-a>", "‸2"],
])(
  "after %j, a key with a modifier that is not bound is the plain key: %s",
  async (map, keys, text) => expect((await afterKeys("", map + keys)).text).toBe(`${text}\n`),
);
