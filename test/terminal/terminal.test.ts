import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { decodeKeepingBytes } from "../../src/terminal/encoding.js";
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
    ["\x1bOM\x1bOj\x1bOk\x1bOm\x1bOn\x1bOo\x1bOp\x1bOy\x1bOX", [..."\r*+-./09="]],
    ["\x1b[91;5u\x1b[27u\x1b[99;5u\x1b[97;133u\x1b[32;5u", ["\x1b", "\x1b", "\x03", "\x01", "\0"]],
    ["\x1b[27;2;13~\x1b[13;2u\x1b[27;5;59~\x1b[59;5u", ["<S-CR>", "<S-CR>", "<C-;>", "<C-;>"]],
    ["\x1b[120;6u\x1b[27;6;88~\x1b[9;2u\x1b[45:95;6u", ["<C-S-x>", "<C-S-x>", "<S-Tab>", "\x1f"]],
    ["\x1b[44:60;4u\x1b[44;4u\x1b[27;4;60~\x1b[102;7u", [..."\x1b<\x1b<\x1b<\x1b\x06"]],
    ["\x1b[1092::97;5u\x1b[57414u\x1b[57400u\x1b[57417u", ["\x01", "\r", "1", "<Left>"]],
    ["a\x1b[97;1:3u\x1b[57441u\x1b[97;9u\x1b[99999999ub", ["a", "b"]],
    ["\x1b[a\x1bOd\x1b[3$\x1b[7^\x1b[[A", ["<S-Up>", "<C-Left>", "<S-Del>", "<C-Home>", "<F1>"]],
    ["a\x1b[Ob", ["a", { hasFocus: false }, "b"]],
    ["a\x1b[p\x1bOz\x1b[E\x1b[12;40R\x1b[?2026;2$y\x1b[99~b", ["a", "b"]],
    ["\x1b[[x", ["\x1b", "[", "[", "x"]],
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

  const FOLDERS = ["/usr/share/terminfo", "/lib/terminfo"].filter((folder) => existsSync(folder));

  test.skipIf(FOLDERS.length === 0)("no key string of any description is taken for text", () => {
    const names = FOLDERS.flatMap((folder) => readdirSync(folder, { recursive: true })).filter(
      (path) => path.includes("/"),
    );
    const wrong = [];
    for (const name of names.map((path) => basename(path))) {
      const description = describeTerminal(name);
      const own = new KeyDecoder(description, decodeKeepingBytes);
      for (const [capability, bytes] of description.strings) {
        // A key that sends one ASCII character is that character.
        if (!capability.startsWith("k") || capability === "kmous" || /^[\0-\x7f]?$/.test(bytes))
          continue;
        const sent = decodeKeepingBytes(
          bytes.replace(/\$<[\d.*/]+>/g, "").replace(/^\x80(?=[^])/, "\0"),
        );
        const keys = [...own.decode(sent), ...own.decode("", true)];
        const last = keys.at(-1) ?? "<none>";
        const isOneKey =
          keys.length <= 1 || (keys.length === 2 && keys[0] === "\x1b" && last.length > 2);
        if (!isOneKey || !/^(?:<.+>|[\t\r\x7f\d*+,./=-]|[\0-\x1f])$/.test(last))
          wrong.push(`${name} ${capability}`);
      }
    }
    expect([names.length > 30, wrong]).toEqual([true, []]);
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
