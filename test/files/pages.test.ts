import fc from "fast-check";
import { expect, test } from "vitest";
import { memorySource } from "../../src/files/byte-source.js";
import { decodeAll } from "../../src/files/encodings/codec.js";
import { codecNamed } from "../../src/files/encodings/registry.js";
import { decodeText } from "../../src/files/text-format.js";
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
