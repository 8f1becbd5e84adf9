import fc from "fast-check";
import { expect, test } from "vitest";
import { ColumnIndex } from "../../src/text/columns.js";
import { graphemeStart, splitGraphemes } from "../../src/text/graphemes.js";
import { charactersOf, TextView } from "../../src/text/text-view.js";
import { EditColumns, EditRun } from "../../src/text/edit-run.js";
import { Text } from "../../src/text/text.js";
import { UndoLog } from "../../src/text/undo-log.js";
import { stringWidth, visibleText } from "../../src/text/width.js";
import { awkwardText, check } from "../support/property.js";

const edits = fc.array(
  fc.tuple(fc.nat(), fc.nat(20), fc.oneof(awkwardText, fc.constant("line\n".repeat(1200)))),
  { maxLength: 20 },
);

function changeOf(model, [place, length, inserted]) {
  const at = place % (model.length + 1);
  return { at, removed: model.slice(at, at + length), inserted };
}
const applied = (model, { at, removed, inserted }) =>
  model.slice(0, at) + inserted + model.slice(at + removed.length);
const contentOf = (text) => text.units.slice(0, text.length);

test("the buffer and its line index agree with a plain string", () =>
  check(
    fc.property(awkwardText, edits, (start, steps) => {
      const text = new Text(start);
      let model = start;
      for (const step of steps) {
        const change = changeOf(model, step);
        text.apply(change);
        model = applied(model, change);
        expect(text.lines.lineAt(change.at)).toBe(model.slice(0, change.at).split("\n").length - 1);
      }
      expect(contentOf(text)).toBe(model);
      const starts = [0, ...Array.from(model.matchAll(/\n/g), ({ index }) => index + 1)];
      expect(Array.from({ length: text.lines.count }, (_, line) => text.lines.start(line))).toEqual(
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
        log.apply(changeOf(history.at(-1), step), 0);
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
  log.apply({ at: 3, removed: " two", inserted: "" }, 0);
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
          text.apply({ at, removed: "", inserted });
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

test("a run of edits leaves text, lines and marks as single edits do, and is undone and redone", () => {
  const piece = fc.constantFrom("", "a", "\n", "漢\n\n", "x".repeat(40), "y".repeat(3000));
  return check(
    fc.property(
      fc.array(fc.tuple(piece, piece, piece), { minLength: 1, maxLength: 12 }),
      fc.boolean(),
      (parts, expands) => {
        const columns = new EditColumns();
        let [before, after] = ["<", "<"];
        for (const [kept, removed, content] of parts) {
          columns.add(before.length + kept.length, (before += kept + removed).length, content);
          after += kept + content;
        }
        const store = new Text(`${before}\n>`);
        const log = new UndoLog(store);
        const mark = store.marks.create(store.length - 1);
        const state = (text, at) => [
          text.units.slice(0, text.length),
          Array.from({ length: text.lines.count }, (_, line) => text.lines.start(line)),
          at,
        ];
        const expectText = (content) =>
          expect(state(store, mark.offset)).toEqual(
            state(new Text(`${content}\n>`), content.length + 1),
          );
        log.apply(new EditRun(columns, 0, parts.length, 0), 0);
        expectText(after);
        if (expands) expect(log.stepBefore(1).changes).toHaveLength(parts.length);
        log.undo(1);
        expectText(before);
        log.redo();
        expectText(after);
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
