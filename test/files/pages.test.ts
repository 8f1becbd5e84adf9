import fc from "fast-check";
import { expect, test } from "vitest";
import { memorySource } from "../../src/files/byte-source.js";
import { decodeAll } from "../../src/files/encodings/codec.js";
import { codecNamed } from "../../src/files/encodings/registry.js";
import { decodeText } from "../../src/files/text-format.js";
import { Text } from "../../src/text/text.js";
import { check } from "../support/property.js";

const PAGE_BYTES = 1 << 15;
const CONVERSIONS = {
  unix: (text) => text,
  dos: (text) => text.replaceAll("\r\n", "\n"),
  mac: (text) => text.replaceAll("\r", "\n"),
};
const pieces = fc.constantFrom(
  "\r",
  "\n",
  "\r\n",
  "a",
  "\xe6\xbc\xa2",
  "\xf0\x9f\x98\x80",
  "\x8a\xbf",
  "\xd8\x3d",
  "\x8f",
);

test("a file read in pages is the text that it is read whole, whatever lies where pages meet", () =>
  check(
    fc.property(
      fc.constantFrom("utf-8", "shift_jis", "euc-jp", "utf-16be", "iso-2022-jp"),
      fc.constantFrom("unix", "dos", "mac"),
      fc.nat(8),
      fc.array(pieces, { maxLength: 10 }),
      (name, lineEnd, back, middle) => {
        const filler = `${"x".repeat(1023)}\n`.repeat(PAGE_BYTES / 1024).slice(back);
        const bytes = Buffer.from(filler + middle.join("") + filler, "latin1");
        const codec = codecNamed(name);
        const { content } = decodeText(memorySource(bytes), { codec, lineEnd });
        const wanted = CONVERSIONS[lineEnd](decodeAll(codec, bytes));
        const lines = wanted.split("\n");
        expect([content.length, content.lineCount]).toEqual([wanted.length, lines.length]);
        expect(content.toString() === wanted).toBe(true);
        expect(content.lineStart(lines.length - 1)).toBe(wanted.lastIndexOf("\n") + 1);
        expect(content.longestLine).toBeGreaterThanOrEqual(
          Math.max(...lines.map((it) => it.length)),
        );
      },
    ),
    600,
  ));

test("a CRLF that two pages share still makes a DOS file", () => {
  const { format, content } = decodeText(
    memorySource(Buffer.from(`${"x".repeat(PAGE_BYTES - 1)}\r\ny\r\n`)),
  );
  expect([
    format.lineEnd,
    format.hasMixedLineEnds,
    content.slice(PAGE_BYTES - 2, Infinity),
  ]).toEqual(["dos", false, "x\ny\n"]);
});

test("a file that stays as its bytes is searched and edited like any other", () => {
  // The second needle lies where a long line runs from one page into the next.
  const start = `${"x".repeat(PAGE_BYTES - 3)}needle${"x".repeat(PAGE_BYTES)}\n`;
  const whole = `needle\n${start.slice(7)}${"漢字 filler\n".repeat(1_300_000)}a needle\n`;
  const text = new Text(decodeText(memorySource(Buffer.from(whole))).content);
  const found = [];
  for (let at = -1; (at = text.find("needle", at + 1, text.length)) < text.length;) found.push(at);
  expect(found).toEqual(Array.from(whole.matchAll(/needle/g), ({ index }) => index));
  const middle = text.lineStart(650_000);
  text.apply(text.changeOf(middle, middle + 100_000, "needle\n"));
  expect(text.find("needle", PAGE_BYTES + 10, text.length)).toBe(middle);
  expect(
    text.toString() === `${whole.slice(0, middle)}needle\n${whole.slice(middle + 100_000)}`,
  ).toBe(true);
});
