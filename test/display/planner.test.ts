import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  BLANK,
  glyphOf,
  hasDoubtfulWidth,
  isRightHalf,
  styleIdOf,
  textOfGlyph,
} from "../../src/display/cell.js";
import { Frame } from "../../src/display/frame.js";
import { Planner } from "../../src/display/planner.js";
import { defineStyle, PLAIN } from "../../src/display/style.js";
import { writeAt } from "../../src/editor/render/flow.js";
import { dataPath } from "../../src/files/installation.js";
import { Capabilities } from "../../src/terminal/capabilities.js";
import { loadDescription } from "../../src/terminal/database.js";
import { TerminfoBackend } from "../../src/terminal/terminfo-backend.js";
import { stringWidth } from "../../src/text/width.js";
import { differenceOn, emulator } from "../support/emulator.js";
import { check } from "../support/property.js";

const SIZE = { rows: 8, columns: 32 };
const STYLES = [
  PLAIN,
  PLAIN,
  PLAIN,
  ...[
    { inverse: true },
    { underline: true, bold: true },
    { foreground: 2 },
    { foreground: 1, background: 4 },
  ].map(defineStyle),
];
const OPTIONAL =
  "csr il il1 dl dl1 ind indn ri rin ich smir dch dch1 ech el ed hpa vpa home cuf cuf1 cub cub1 cud cud1 cuu cuu1 cr ht msgr xenl".split(
    " ",
  );

/** A row is a list of pieces: a text, or a text and its style. */
function frameOf(rows, cursor = { row: 0, column: 0 }) {
  const frame = new Frame(SIZE);
  for (const [row, pieces] of rows.slice(0, SIZE.rows).entries()) {
    let column = 0;
    for (const [text, style = PLAIN] of (typeof pieces === "string" ? [pieces] : pieces).map(
      (piece) => [piece].flat(),
    )) {
      if (column < SIZE.columns)
        writeAt(frame, { row, column }, SIZE.columns - column, text, style);
      column += stringWidth(text);
    }
  }
  frame.cursor = cursor;
  return frame;
}

function screenFor(term, lacking = [], line = {}) {
  const description = loadDescription({ TERM: term }, dataPath(""));
  for (const name of lacking)
    for (const kind of ["flags", "strings"]) description[kind].delete(name);
  const capabilities = new Capabilities(description);
  capabilities.line = { ...capabilities.line, ...line };
  const create = () => new TerminfoBackend(capabilities, () => SIZE);
  const backend = create();
  const planner = new Planner(backend);
  return {
    draw: (frame) => backend.encode(planner.plan(frame)),
    price: (bytes) => capabilities.price(bytes),
    /** Clears the screen, and writes each row from its start. */
    repaint: (frame) => create().encode(plainRepaint(frame)),
  };
}

function plainRepaint(frame) {
  const operations = [{ kind: "clear" }];
  for (let row = 0; row < SIZE.rows; row++) {
    const cells = frame.row(row);
    const end = cells.findLastIndex((cell) => cell !== BLANK) + 1;
    for (let column = 0, width; column < end; column += width) {
      width = isRightHalf(cells, column + 1) ? 2 : 1;
      const isDoubtful = hasDoubtfulWidth(glyphOf(cells[column]), width === 2);
      const write = (text, count) => operations.push({ kind: "write", text, cells: count });
      operations.push({ kind: "style", style: styleIdOf(cells[column]) });
      if (isDoubtful && width === 2) {
        operations.push({ kind: "move", row, column });
        write("  ", column + 2 === SIZE.columns ? undefined : 2);
      }
      operations.push({ kind: "move", row, column });
      write(
        textOfGlyph(glyphOf(cells[column])),
        isDoubtful || column + width === SIZE.columns ? undefined : width,
      );
    }
  }
  return [...operations, { kind: "move", ...frame.cursor }];
}

const piece = fc.tuple(
  fc.constantFrom(
    "a",
    "b",
    "word ",
    "longer-word",
    "   ",
    " ".repeat(9),
    "漢字",
    "あ",
    "e\u0301",
    "▽",
    "😀",
  ),
  fc.constantFrom(...STYLES),
);
const row = fc.array(piece, { maxLength: 12, size: "max" });
const cursor = fc.record({ row: fc.nat(SIZE.rows - 1), column: fc.nat(SIZE.columns - 1) });
const edit = fc.oneof(
  fc.tuple(fc.nat(7), fc.nat(3), fc.array(row, { maxLength: 3 })).map(
    ([at, removed, added]) =>
      (rows) =>
        rows.toSpliced(at, removed, ...added),
  ),
  fc.tuple(fc.nat(7), fc.nat(6), fc.nat(2), fc.array(piece, { maxLength: 2 })).map(
    ([index, at, removed, added]) =>
      (rows) =>
        rows.map((pieces, other) =>
          other === index ? pieces.toSpliced(at, removed, ...added) : pieces,
        ),
  ),
);
const steps = fc.array(fc.tuple(fc.array(edit, { maxLength: 3 }), cursor), {
  minLength: 2,
  maxLength: 8,
});
const line = fc.record({
  passesTabs: fc.boolean(),
  addsReturns: fc.boolean(),
  isKnown: fc.boolean(),
});

test("with any mix of capabilities, the screen equals the wanted frame for no more than a repaint", () =>
  check(
    fc.asyncProperty(
      fc.oneof(fc.subarray(OPTIONAL), fc.subarray(OPTIONAL, { maxLength: 3 })),
      line,
      fc.array(row, { minLength: 8, maxLength: 12 }),
      steps,
      async (lacking, tty, rows, changes) => {
        const terminal = emulator(SIZE.rows, SIZE.columns);
        const { draw, price, repaint } = screenFor(
          "xterm-256color",
          lacking,
          tty.isKnown ? tty : {},
        );
        for (const [edits, position] of changes) {
          rows = edits.reduce((before, change) => change(before), rows);
          const frame = frameOf(rows, position);
          const bytes = draw(frame);
          const received = tty.addsReturns ? bytes.replaceAll("\n", "\r\n") : bytes;
          await new Promise((resolve) => terminal.write(Buffer.from(received, "latin1"), resolve));
          expect(differenceOn(terminal, frame)).toBeUndefined();
          // Filling the last cell by pushing takes more than a repaint that would scroll the screen.
          if (!lacking.includes("xenl"))
            expect(price(bytes), JSON.stringify([bytes, repaint(frame)])).toBeLessThanOrEqual(
              price(repaint(frame)),
            );
        }
      },
    ),
    150,
  ));

describe("the bytes sent", () => {
  const ROWS = Array.from("ABCDEFG", (letter) => letter.repeat(20));
  const TEXT = "the quick brown fox jumps";
  const at = (row, column) => ({ row, column });
  const between = (term, ...frames) => {
    const { draw } = screenFor(term);
    return frames.map(([rows, position]) => draw(frameOf(rows, position))).at(-1);
  };
  const withStatus = (rows) => [...rows, "status line"];

  test.each([
    ["nothing changes", [[TEXT], at(0, 3)], [[TEXT], at(0, 3)], ""],
    ["typing at the end", [["two"], at(0, 3)], [["two!"], at(0, 4)], "!"],
    ["typing within", [[TEXT], at(0, 4)], [["the Xquick brown fox jumps"], at(0, 5)], "\x1b[1@X"],
    ["deleting within", [[TEXT], at(0, 4)], [["the uick brown fox jumps"], at(0, 4)], "\x1b[P"],
    ["killing the rest", [[TEXT], at(0, 4)], [["the"], at(0, 4)], "\x1b[K"],
    [
      "blanking a stretch",
      [[TEXT], at(0, 4)],
      [["the                 jumps"], at(0, 4)],
      "\x1b[15X",
    ],
    ["a step right", [[TEXT], at(0, 4)], [[TEXT], at(0, 6)], "qu"],
    ["a step left", [[TEXT], at(0, 4)], [[TEXT], at(0, 3)], "\b"],
    ["to the margin", [[TEXT], at(0, 14)], [[TEXT], at(0, 1)], "\rt"],
    ["home", [ROWS, at(5, 14)], [ROWS, at(0, 0)], "\x1b[H"],
    [
      "opening a line",
      [ROWS.slice(0, 5), at(1, 0)],
      [ROWS.slice(0, 5).toSpliced(1, 0, ""), at(1, 0)],
      "\x1b[L",
    ],
  ])("%s", (_, before, after, bytes) =>
    expect(between("xterm-256color", before, after)).toBe(bytes),
  );

  test("a tab is used once the tty is known to pass it", () => {
    const { draw } = screenFor("xterm-256color", [], { passesTabs: true });
    draw(frameOf([TEXT], at(0, 1)));
    expect(draw(frameOf([TEXT], at(0, 16)))).toBe("\t\t");
  });

  test("scrolling on costs a line feed and the new row", () => {
    const from = (first) => [
      withStatus([...ROWS, "h".repeat(20), "i".repeat(20), "j".repeat(20)].slice(first, first + 7)),
      at(6, 0),
    ];
    expect(between("xterm-256color", from(0), from(1), from(2), from(3))).toBe(
      `\n${"j".repeat(20)}\r`,
    );
  });

  test.each(["vt52", "vt100", "ansi", "linux"])(
    "%s scrolls rather than sending rows again",
    (term) => {
      const bytes = between(term, [withStatus(ROWS)], [withStatus([...ROWS.slice(1), "new"])]);
      expect(bytes).not.toMatch(/[B-G]{4}/);
    },
  );

  test("rows move even though their numbers change", () => {
    const numbered = (rows) => [rows.map((text, index) => `${index}       ${text}`)];
    expect(between("xterm-256color", numbered(ROWS), numbered(ROWS.toSpliced(1, 1)))).not.toMatch(
      /[A-G]{4}/,
    );
  });

  test("a style that adds to the last needs no reset, and spaces need no colour", () => {
    const [green, boldGreen] = [{ foreground: 2 }, { foreground: 2, bold: true }].map(defineStyle);
    expect(
      between("xterm-256color", [[""]], [[[["a", green], " ", ["b", boldGreen], "c"]], at(0, 4)]),
    ).toBe("\x1b[32ma \x1b[1mb\x1b[mc");
  });

  test("the last cell is pushed into place where writing it would scroll", () => {
    const rows = (last) => [[...ROWS, last], at(0, 0)];
    // The database's ansi steps left in one way, and the built-in one in the other.
    expect(between("ansi", rows("x".repeat(30)), rows(`${"x".repeat(30)}yz`))).toMatch(
      /z(?:\x1b\[D|\x08)\x1b\[1@y/,
    );
  });
});
