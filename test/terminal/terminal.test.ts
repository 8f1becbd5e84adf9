import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { dataPath } from "../../src/files/installation.js";
import { loadDescription } from "../../src/terminal/database.js";
import { KeyDecoder } from "../../src/terminal/key-decoder.js";
import { Capabilities } from "../../src/terminal/capabilities.js";
import { parseTerminfo } from "../../src/terminal/terminfo.js";

const describeTerminal = (TERM) => loadDescription({ TERM }, dataPath(""));
const tput = (term, ...words) =>
  spawnSync("tput", ["-T", term, ...words.map(String)], { encoding: "latin1" });

describe("terminfo", () => {
  for (const term of [
    "xterm-256color",
    "tmux-256color",
    "xterm-direct",
    "vt52",
    "vt100",
    "linux",
    "adm3a",
  ]) {
    test.skipIf(tput(term, "cup", 0, 0).status !== 0)(`${term} gives what ncurses gives`, () => {
      const terminal = new Capabilities(describeTerminal(term));
      for (const [name, ...parameters] of [
        ["cup", 5, 70],
        ["csr", 1, 20],
        ["setaf", 3],
        ["setaf", 200],
        ["dl", 12],
        ["el"],
        ["Ss", 4],
      ]) {
        expect(terminal.get(name, ...parameters) ?? "").toBe(
          tput(term, name, ...parameters).stdout,
        );
      }
    });
  }

  test.each(["nonesuch", "../../etc/passwd", "vt5"])("%s is unknown", (term) => {
    expect(() => describeTerminal(term)).toThrow(`unknown terminal type "${term}"`);
  });

  test("a description that is cut short is refused", () => {
    const bytes = readFileSync(dataPath("terminfo/xterm")).subarray(0, 300);
    expect(() => parseTerminfo("xterm", bytes, { flags: [], numbers: [], strings: [] })).toThrow(
      "damaged",
    );
  });
});

describe("the key decoder", () => {
  const decoder = () => new KeyDecoder(describeTerminal("xterm-256color"));

  test.each([
    ["\x1bOA\x1b[B\x1b[3~", ["<Up>", "<Down>", "<Del>"]],
    ["\x1b[1;5C\x1b[1;3D", ["<C-Right>", "\x1b", "<Left>"]],
    ["\x1bf\x1b\x1b:", ["\x1b", "f", "\x1b", "\x1b", ":"]],
    ["\x1bOk\x1b[p", ["\x1b", "O", "k", "\x1b", "[", "p"]],
    ["\r\nあ😀", ["\r", "\n", "あ", "😀"]],
    ["a\x1b[?62;4cb", ["a", "b"]],
    ["\x1b[200~a\r\nb\r\x1b[A\x1b[201~c", [{ pasted: "a\nb\n\x1b[A" }, "c"]],
  ])("%j, wherever a read ends", (input, keys) => {
    const characters = Array.from(input);
    for (let cut = 0; cut <= characters.length; cut++) {
      const own = decoder();
      expect(
        [characters.slice(0, cut), characters.slice(cut)].flatMap((part) =>
          own.decode(part.join("")),
        ),
      ).toEqual(keys);
    }
  });

  test("a lone Esc is held until the wait is over", () => {
    const own = decoder();
    expect([own.decode("\x1b"), own.waitingFor]).toEqual([[], "escape"]);
    expect([own.decode("", true), own.waitingFor]).toEqual([["\x1b"], undefined]);
  });

  test("a paste whose end never comes is not lost", () => {
    const own = decoder();
    own.decode("\x1b[200~some text");
    expect(own.decode("", true)).toEqual([{ pasted: "some text" }]);
  });
});
