import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { startEditor } from "../support/editor.js";
import { check } from "../support/property.js";

const size = { rows: 12, columns: 41 };
const lines = fc.array(fc.constantFrom("a\n", "b\n", "c\n", "\n", "漢\n"), {
  minLength: 1,
  maxLength: 14,
});
const edits = fc.array(fc.constantFrom(..."j G gg yyp rz J do dp u ]c [c".split(" ")), {
  maxLength: 8,
});

test("after any edits, taking every difference makes the texts equal", () =>
  check(
    fc.asyncProperty(lines, lines, edits, async (left, right, keys) => {
      const files = { left: left.join(""), right: right.join("") };
      const session = await startEditor(["-d", "left", "right"], { files, size });
      await session.type(`${keys.join("")}:0,$+1diffget<CR>:wa<CR>`);
      expect(session.read("left")).toBe(session.read("right"));
    }),
    80,
  ));

test("filler rows keep the two sides level, and what is the same is folded", async () => {
  const same = "same\n".repeat(9);
  const files = { left: `a\nc\n${same}`, right: `a\nb\nc\n${same}` };
  const session = await startEditor(["-d", "left", "right", "-c", "set dip=filler,context:1"], {
    files,
    size,
  });
  expect(session.lines.slice(0, 4).map((it) => it.trimEnd())).toEqual([
    "  a                 |  a",
    "  ------------------|  b",
    "  c                 |  c",
    "+ +--  9 lines: same|+ +--  9 lines: same",
  ]);
});

test("files in two encodings are compared as text, and each keeps its own", async () => {
  const text = (day) => `これは日本語の文章です。\n会議は${day}曜日に行います。\n`;
  const files = { old: iconv.encode(text("月"), "cp932"), new: iconv.encode(text("火"), "eucjp") };
  const session = await startEditor(["-d", "old", "new"], { files });
  await session.type("]cdo:w<CR>");
  expect(session.bytes("old")).toEqual(iconv.encode(text("火"), "cp932"));
});

test("a vast difference follows edits within it", async () => {
  const side = (word) => `top\n${`${word}\n`.repeat(6000)}same\n${word}\n`;
  const files = { left: side("a"), right: side("b") };
  const session = await startEditor(["-d", "left", "right"], { files, size });
  await session.type("9Goone<CR>two<Esc>3000G5dddo:w<CR>");
  expect(session.read("left")).toBe(files.right.replace(/b\n$/, "a\n"));
});
