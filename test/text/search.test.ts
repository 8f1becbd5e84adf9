import { describe, expect, test } from "vitest";
import { Keywords } from "../../src/text/keywords.js";
import { compile } from "../../src/text/pattern/compile.js";
import { parseEmacsPattern } from "../../src/text/pattern/emacs-dialect.js";
import { findBackward, matchesIn } from "../../src/text/pattern/search.js";
import { parseViPattern } from "../../src/text/pattern/vi-dialect.js";
import { standardSyntaxTable } from "../../src/text/syntax-table.js";
import { TextView, viewOf } from "../../src/text/text-view.js";
import { Text } from "../../src/text/text.js";

const vi = (source, ignoreCase = false) =>
  compile(
    parseViPattern(source, { magic: true, keywords: new Keywords("@,48-57,_") }).tree,
    ignoreCase,
  );
const emacs = (source) =>
  compile(parseEmacsPattern(source, { syntax: standardSyntaxTable, ignoreCase: false }), false);
const spansIn = (content, pattern) =>
  Array.from(matchesIn(viewOf(content), pattern, 0), ({ from, to }) => [from, to]);

const MANY_LINES = "ab 😀 cab\n\nb\n".repeat(9000);
const ONE_LINE = "ab😀".repeat(60_000);

test.each([
  ["b\\n\\nb", /b\n\nb/gu, MANY_LINES],
  ["^$", /^$/gmu, MANY_LINES],
  ["\\%^.", /^./gu, MANY_LINES],
  ["😀", /😀/gu, ONE_LINE],
  ["^a\\|.$", /^a|.$/gu, ONE_LINE],
  ["a.*", /a.*/gu, ONE_LINE],
  ["\\_.\\+", /[^]+/gu, MANY_LINES],
])("slices do not show in the matches of %s", (source, whole, content) => {
  const expected = Array.from(content.matchAll(whole), ({ 0: text, index }) => [
    index,
    index + text.length,
  ]);
  expect(spansIn(content, vi(source)).join()).toBe(expected.join());
  expect(findBackward(viewOf(content), vi(source), content.length, () => true, false).to).toBe(
    expected.at(-1)[1],
  );
});

test("a carriage return is no line end", () =>
  expect(spansIn("a\rb\n", vi("^b\\|a$"))).toEqual([]));
test("ignoring case leaves a class of capitals alone", () =>
  expect(spansIn("aB", vi("\\u", true))).toEqual([[1, 2]]));
test("a character is found whichever of its codes the file used", () =>
  expect(spansIn("≒\udd87\udd90x", vi("≒x"))).toEqual([[0, 4]]));

test.each([
  [vi, "\\(a", "Unmatched \\("],
  [vi, "a\\)", "Unmatched \\)"],
  [vi, "a**", "follows another repeat"],
  [vi, "[z-a]", "runs backward"],
  [vi, "\\1", "no group"],
  [emacs, "[a", "Unmatched ["],
  [emacs, "a\\{2,1\\}", "Bad \\{"],
  [emacs, "[[:constructor:]]", "not a character class"],
])("a bad pattern is named: %#", (dialect, source, message) =>
  expect(() => dialect(source)).toThrow(message),
);

describe("patterns that may run away", () => {
  const effort = (source) => vi(source).effort(100);

  test.each(["foo", "ne*dle\\d\\+$", "\\<\\w\\+\\>", "^\\s*#", "\\(foo\\|bar\\) [a-z]*,"])(
    "%s needs no guard",
    (source) => expect(effort(source)).toBeLessThan(3000),
  );

  test.each([
    "\\(a\\+\\)\\+$",
    "\\(a\\|aa\\)*b",
    ".*.*.*.*.*x",
    "a*a*a*a*a*b",
    `${"a\\=".repeat(30)}b`,
    "\\(\\(a*\\)*b\\)\\@=",
  ])("%s needs one", (source) => expect(effort(source)).toBeGreaterThan(1e8));
});

test("passing over barren lines finds every match, wherever the gap is", () => {
  const filler = "nothing to see here\n".repeat(6000);
  const content = `${filler}a needle\n${filler}needle`;
  const pattern = vi("\\w*eedle");
  for (const gap of [0, 5, filler.length + 4, filler.length + 7, content.length - 2]) {
    const store = new Text(content);
    store.apply(store.changeOf(gap, gap + 1, content[gap]));
    expect(Array.from(matchesIn(new TextView(store), pattern, 0), ({ from }) => from)).toEqual([
      filler.length + 2,
      content.length - 6,
    ]);
  }
});

test.each([
  ["ne*dle[0-9]\\+$", "dle"],
  ["\\(ab\\)c\\|abcd", ""],
  ["x\\(ab\\)c\\=", "xab"],
  ["ab\\zscde", "cde"],
  ["漢字", "漢"],
])("every match of %s holds %j", (source, needle) => expect(vi(source).needle).toBe(needle));

test("lines without the needle are passed over, on both sides of the gap, and no match is", () => {
  const barren = "some other words\n".repeat(9000);
  const content = [barren, "needle1\n", barren, "a neeedle22 ndle3\n", barren, "needle4"].join("");
  const wanted = Array.from(content.matchAll(/ne*dle\d+/g), ({ index }) => index);
  for (const gap of [0, ...wanted.map((at) => at + 4), content.length]) {
    const text = new Text(content);
    text.apply(text.changeOf(gap, gap, ""));
    expect(
      Array.from(matchesIn(new TextView(text), vi("ne*dle\\d\\+"), 0), ({ from }) => from),
    ).toEqual(wanted);
  }
});
