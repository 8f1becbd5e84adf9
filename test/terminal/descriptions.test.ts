import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { defineStyle, PLAIN } from "../../src/display/style.js";
import { dataPath, readData } from "../../src/files/installation.js";
import { Attributes } from "../../src/terminal/attributes.js";
import { Capabilities } from "../../src/terminal/capabilities.js";
import { cursorMotion } from "../../src/terminal/cursor-motion.js";
import { loadDescription } from "../../src/terminal/database.js";
import { findInTermcap, termcapEntries } from "../../src/terminal/termcap.js";
import { scratchFolder } from "../support/program.js";
import { isInDatabase } from "../support/terminfo.js";

const load = (TERM, more = {}) =>
  new Capabilities(loadDescription({ TERM, ...more }, dataPath("")));
const fromEntry = (fields) => load("mine", { TERMCAP: `own|mine|my terminal:${fields}:` });

describe("termcap", () => {
  test.each([
    ["\\E[%i%d;%dH", "\x1b[4;13H"],
    ["\\EY%+ %+ ", "\x1bY#,"],
    ["^P%r%2,%3", "\x1012,  3"],
    ["%>\\002\\010%d %B%d", "11 18"],
    ["\\072%.%%%n%d", ":\x03%108"],
    ["20*\\E=%d", "\x1b=3"],
  ])("cm=%s", (written, bytes) => expect(fromEntry(`cm=${written}`).get("cup", 3, 12)).toBe(bytes));

  test("an entry overrides and cancels what it takes from a file through tc=", () => {
    const folder = scratchFolder({
      caps: "# note\nchild:co#132:am@:ce@:\\\n\t:tc=parent:\nparent|last:am:xn:co#80:li#40:ce=^K:cl=^L:\n",
    });
    const { flags, numbers, strings } = load("child", {
      TERMCAP: join(folder, "caps"),
    }).description;
    expect([
      [...flags],
      Object.fromEntries(numbers),
      strings.get("el"),
      strings.get("clear"),
    ]).toEqual([["xenl"], { cols: 132, lines: 40 }, undefined, "\f"]);
  });

  test.each([
    ["tc=mine", 'needs "mine", which is missing or leads back to it'],
    ["tc=nonesuch", 'needs "nonesuch"'],
    ["co#wide", "has a bad number for co"],
  ])("%s is refused", (fields, message) => expect(() => fromEntry(fields)).toThrow(message));

  test.each(["vt52", "vt100", "vt220", "ansi", "screen", "tmux-256color"])(
    "the fallback for %s addresses the cursor as the database does",
    (name) => {
      const entries = termcapEntries(readData("termcap").toString());
      const own = new Capabilities(
        findInTermcap(name, entries, JSON.parse(readData("termcap-names.json").toString())),
      );
      expect([own.get("cup", 5, 70), own.get("el")]).toEqual([
        load(name).get("cup", 5, 70),
        load(name).get("el"),
      ]);
    },
  );

  test("a new terminal that the machine does not know is taken for its kin", () => {
    expect(
      ["xterm-ghostty-9", "screen.unheard-of"].map((name) => load(name).description.name),
    ).toEqual(["xterm-256color", "screen"]);
  });
});

describe("padding", () => {
  test.each([
    ["al=3*\\EL", "\x1bL" + "\0".repeat(32)],
    ["al=3\\EL:pc=\\177", "\x1bL\x7f\x7f\x7f"],
    ["al=3\\EL:xo", "\x1bL"],
    ["al=3\\EL:pb#19200", "\x1bL"],
    ["al=\\EL$<3/>:xo", "\x1bL\0\0\0"],
  ])("%s at 9600 baud over ten rows", (fields, bytes) => {
    const terminal = fromEntry(fields);
    terminal.line = { ...terminal.line, baud: 9600 };
    expect(terminal.affecting(10, "il1")).toBe(bytes);
  });
});

test("a row that would be sent as a line feed is reached another way", () => {
  expect(cursorMotion(fromEntry("cm=^T%.%.:do=^N:nd=^F"), {}, { row: 10, column: 40 })).toBe(
    "\x14\x08(\x0e\x0e",
  );
});

describe("colours", () => {
  const orange = defineStyle({ foreground: { rgb: 0xff8700, basic: 11 } });
  test.for([
    ["xterm-direct", "\x1b[38:2::255:135:0m", "needs the database"],
    ["xterm-256color", "\x1b[38;5;208m"],
    ["xterm-16color", "\x1b[93m", "needs the database"],
    ["xterm", "\x1b[33m"],
    ["vt100", ""],
  ])("on %s", ([name, bytes, need], { skip }) => {
    skip(need !== undefined && !isInDatabase(name), need);
    expect(new Attributes(load(name), true).change(PLAIN, orange)).toBe(bytes);
  });

  test("none when they are not wanted", () =>
    expect(new Attributes(load("xterm"), false).change(PLAIN, orange)).toBe(""));
});
