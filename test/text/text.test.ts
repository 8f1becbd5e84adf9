import fc from "fast-check";
import { expect, test } from "vitest";
import { ColumnIndex } from "../../src/text/columns.js";
import { graphemeStart, splitGraphemes } from "../../src/text/graphemes.js";
import { charactersOf, TextView } from "../../src/text/text-view.js";
import { ChangeSet } from "../../src/text/change-set.js";
import { PAGE_UNITS } from "../../src/text/page.js";
import { Text } from "../../src/text/text.js";
import { UndoLog } from "../../src/text/undo-log.js";
import { stringWidth, visibleText } from "../../src/text/width.js";
import { awkwardText, check } from "../support/property.js";

const edits = fc.array(
  fc.tuple(
    fc.oneof(
      fc.nat(),
      fc.nat(4).map((pages) => pages * PAGE_UNITS),
    ),
    fc.oneof(fc.nat(20), fc.nat(3 * PAGE_UNITS), fc.constant(PAGE_UNITS)),
    fc.oneof(
      awkwardText,
      fc.constantFrom(
        "line\n".repeat(1200),
        `${"x".repeat(1023)}\n`.repeat(PAGE_UNITS / 512),
        "y".repeat(1.5 * PAGE_UNITS),
        `\n${"z".repeat(4095)}`.repeat(PAGE_UNITS / 400),
      ),
    ),
  ),
  { maxLength: 20 },
);

function changeOf(model, [place, length, inserted]) {
  const at = place % (model.length + 1);
  return { at, removed: model.slice(at, at + length), inserted };
}
const applied = (model, { at, removed, inserted }) =>
  model.slice(0, at) + inserted + model.slice(at + removed.length);
const contentOf = (text) => text.slice(0, text.length);

test("the buffer and its line index agree with a plain string", () =>
  check(
    fc.property(awkwardText, edits, (start, steps) => {
      const text = new Text(start);
      let model = start;
      for (const step of steps) {
        const change = changeOf(model, step);
        text.apply(ChangeSet.of(change));
        model = applied(model, change);
        expect(text.lineAt(change.at)).toBe(model.slice(0, change.at).split("\n").length - 1);
      }
      expect(contentOf(text) === model).toBe(true);
      expect(text.endsWithBreak).toBe(model.endsWith("\n"));
      for (const line of model.split("\n")) if (line.length > text.longestLine) expect.fail();
      for (let at = 0; at < model.length; at += 1023)
        if (text.codeAt(at) !== model.charCodeAt(at)) expect.fail(`at ${at}`);
      const starts = [0, ...Array.from(model.matchAll(/\n/g), ({ index }) => index + 1)];
      expect(Array.from({ length: text.lineCount }, (_, line) => text.lineStart(line))).toEqual(
        starts,
      );
    }),
  ));

test("undo walks back through every text, and redo forward again", () =>
  check(
    fc.property(awkwardText, edits, (start, steps) => {
      const text = new Text(start);
      const log = new UndoLog(text);
      const history = [start];
      for (const step of steps) {
        log.apply(ChangeSet.of(changeOf(history.at(-1), step)), 0);
        log.boundary();
        history.push(contentOf(text));
      }
      for (const earlier of history.slice(0, -1).reverse()) {
        log.undo(log.skipUndos(log.end));
        expect(contentOf(text)).toBe(earlier);
      }
      expect(log.revision).toBe(0);
      for (const later of history.slice(1)) {
        log.redo();
        expect(contentOf(text)).toBe(later);
      }
    }),
  ));

test("a mark follows its text, and undo brings back one that a deletion moved", () => {
  const text = new Text("one two three");
  const log = new UndoLog(text);
  const [inside, after] = [text.marks.create(5), text.marks.create(8)];
  log.apply(text.changeOf(3, 7, ""), 0);
  expect([inside.offset, after.offset]).toEqual([3, 4]);
  log.undo(log.end);
  expect([inside.offset, after.offset]).toEqual([5, 8]);
});

test.each([
  ["a combining voicing mark", ["か\u3099", "き"]],
  ["a variation selector", ["葛\u{e0100}", "城"]],
  ["joined emoji", ["👨‍👩‍👧", "👍🏽", "a"]],
  ["flags", ["🇯🇵", "🇫🇷"]],
  ["half-width voicing marks, which have cells of their own", ["ｶ", "ﾞ"]],
  ["a mark after a line break", ["\n", "\u0301", "a"]],
  ["code tags and raw bytes", ["≒\udd87\udd90", "\udcff", "\udcfe"]],
])("graphemes: %s", (_, graphemes) => {
  const content = graphemes.join("");
  expect(splitGraphemes(content)).toEqual(graphemes);
  const starts = graphemes.flatMap((it, index) =>
    Array(it.length).fill(graphemes.slice(0, index).join("").length),
  );
  expect(starts.map((_, offset) => graphemeStart(charactersOf(content), offset))).toEqual(starts);
});

test.each([
  ["abc", 3, 3],
  ["漢ｱか\u3099", 5, 5],
  ["▽○", 2, 4],
  ["\x01\udcff\u202e", 12, 12],
])("the width of %j", (content, narrow, wide) => {
  expect([stringWidth(content), stringWidth(content, true)]).toEqual([narrow, wide]);
});

test("what a terminal would obey is made visible", () => {
  expect(visibleText("\x1b[2J\x9b\u202e\udcff\n")).toBe("^[[2J<9b><202e><ff>^J");
});

test("checkpoints in a long line stay right through changes", () =>
  check(
    fc.property(
      fc.array(fc.tuple(fc.nat(), fc.nat(), fc.constantFrom("\t", "漢", "a")), { maxLength: 8 }),
      fc.constantFrom(0, 7, 80),
      (steps, rowWidth) => {
        const text = new Text("aあ\tb".repeat(1500));
        const view = new TextView(text);
        const index = new ColumnIndex(view);
        const metrics = { tabWidth: 8, ambiguousAsWide: false, rowWidth };
        for (const [place, probe, inserted] of steps) {
          const at = place % text.length;
          text.apply(text.changeOf(at, at, inserted));
          view.end = text.length;
          index.forgetFrom(at);
          const offset = probe % text.length;
          const column = new ColumnIndex(view).columnAt(offset, metrics);
          expect(index.columnAt(offset, metrics)).toBe(column);
          expect(index.locate(0, column, metrics)).toEqual({ offset, column });
        }
      },
    ),
    40,
  ));

test("a set of many ranges leaves text, lines and marks as single changes do, and is undone and redone", () => {
  const piece = fc.constantFrom("", "a", "\n", "漢\n\n", "x".repeat(40));
  const stateOf = (text) => [
    text.toString(),
    Array.from({ length: text.lineCount }, (_, line) => text.lineStart(line)),
    text.marks.offsets,
  ];
  return check(
    fc.property(
      fc.array(fc.tuple(piece, piece, piece), { minLength: 1, maxLength: 12 }),
      (parts) => {
        const [bounds, singles] = [[], []];
        let [before, after, all] = ["", "<", ""];
        for (const [index, [between, removed, inserted]] of parts.entries()) {
          const kept = index > 0 ? between : "";
          bounds.push(
            before.length + kept.length,
            (before += kept + removed).length,
            (all += inserted).length,
          );
          singles.push({ at: after.length + kept.length, removed, inserted });
          after += kept + inserted;
        }
        const [together, singly] = [0, 1].map(() => new Text(`<${before}\n>`));
        for (const { marks, length } of [together, singly])
          for (let at = 0; at <= length; at++) marks.create(at, at % 3 ? "before" : "after");
        const log = new UndoLog(together);
        log.apply(ChangeSet.ofRanges(together, 1, 1, bounds, all), 0);
        for (const change of singles) singly.apply(ChangeSet.of(change));
        expect(stateOf(together)).toEqual(stateOf(singly));
        expect(log.stepBefore(1).changes).toEqual(singles);
        log.undo(1);
        expect(together.toString()).toBe(`<${before}\n>`);
        log.redo();
        expect(together.toString()).toBe(`${after}\n>`);
      },
    ),
  );
});

test("graphemes are divided as Intl.Segmenter divides them", () => {
  const words = [
    "e\u0301\u0323",
    "❤️",
    "👨‍👩‍👧",
    "👍🏽",
    "🇯🇵🇺🇸🇫",
    "\u1112\u1161\u11ab",
    "한\u11ab",
    "क्षि",
    "กำ",
    "葛\u{e0100}",
    "1️⃣",
    "a",
    "\u200b\u0301",
  ];
  for (const text of words.flatMap((first) => words.map((second) => first + second)))
    expect(splitGraphemes(text)).toEqual(
      Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment),
    );
});
