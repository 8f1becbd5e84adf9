import fc from "fast-check";
import { expect, test } from "vitest";
import { styleIdOf } from "../../src/display/cell.js";
import { Frame } from "../../src/display/frame.js";
import { Planner } from "../../src/display/planner.js";
import { PLAIN } from "../../src/display/style.js";
import { faces } from "../../src/editor/render/faces.js";
import { writeAt } from "../../src/editor/render/flow.js";
import { dataPath } from "../../src/files/installation.js";
import { loadDescription } from "../../src/terminal/database.js";
import { TerminfoBackend } from "../../src/terminal/terminfo-backend.js";
import { emulator, linesOn } from "../support/program.js";
import { check } from "../support/property.js";

const SIZE = { rows: 7, columns: 24 };

function frameOf(rows, cursor = { row: 0, column: 0 }) {
  const frame = new Frame(SIZE);
  rows
    .slice(0, SIZE.rows)
    .forEach(([text, inverse], row) =>
      writeAt(frame, { row, column: 0 }, SIZE.columns, text, inverse ? faces.selection : PLAIN),
    );
  frame.cursor = cursor;
  return frame;
}

function screenFor(term) {
  const backend = new TerminfoBackend(loadDescription({ TERM: term }, dataPath("")), () => SIZE);
  const planner = new Planner(backend);
  return (frame) => backend.encode(planner.plan(frame));
}

const row = fc.tuple(
  fc
    .array(fc.constantFrom("a", "word ", "   ", "漢字", "あ", "e\u0301", "▽", "😀"), {
      maxLength: 14,
      size: "max",
    })
    .map((parts) => parts.join("")),
  fc.boolean(),
);
const cursor = fc.record({ row: fc.nat(SIZE.rows - 1), column: fc.nat(SIZE.columns - 1) });
const step = fc.tuple(fc.nat(6), fc.nat(3), fc.array(row, { maxLength: 3 }), cursor);

test.each(["xterm-256color", "linux", "vt100", "ansi"])(
  "the screen always equals the wanted frame on %s",
  (term) =>
    check(
      fc.asyncProperty(
        fc.array(row, { minLength: 7, maxLength: 9 }),
        fc.array(step, { maxLength: 6 }),
        async (rows, steps) => {
          const [terminal, draw] = [emulator(SIZE.rows, SIZE.columns), screenFor(term)];
          for (const [at, removed, added, position] of steps) {
            rows = rows.toSpliced(at, removed, ...added);
            const frame = frameOf(rows, position);
            await new Promise((resolve) =>
              terminal.write(Buffer.from(draw(frame), "latin1"), resolve),
            );
            const { active } = terminal.buffer;
            expect(linesOn(terminal)).toEqual(frame.toLines());
            expect({ row: active.cursorY, column: active.cursorX }).toEqual(position);
            const inverse = frame.toLines().map((_, index) =>
              Boolean(
                active
                  .getLine(active.baseY + index)
                  .getCell(0)
                  .isInverse(),
              ),
            );
            expect(inverse).toEqual(
              frame.toLines().map((_, index) => styleIdOf(frame.row(index)[0]) !== PLAIN),
            );
          }
        },
      ),
      60,
    ),
);

test("only the difference is sent", () => {
  const draw = screenFor("xterm-256color");
  draw(frameOf([["one"], ["two"]], { row: 1, column: 3 }));
  expect(draw(frameOf([["one"], ["two"]], { row: 1, column: 3 }))).toBe("");
  expect(draw(frameOf([["one"], ["two!"]], { row: 1, column: 4 }))).toBe("!");
});

test("rows that have only moved are scrolled, not sent again", () => {
  const draw = screenFor("xterm-256color");
  const rows = Array.from("ABCDEFGH", (letter) => [letter.repeat(20)]);
  draw(frameOf(rows));
  expect(draw(frameOf(rows.slice(1))).match(/([A-H])\1{19}/g)).toEqual(["H".repeat(20)]);
});
