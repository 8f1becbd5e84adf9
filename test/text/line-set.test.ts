import fc from "fast-check";
import { expect, test } from "vitest";
import { LineSet } from "../../src/text/line-set.js";
import { check } from "../support/property.js";

const small = fc.nat(12);

test("lines follow insertions and removals as the items of a list do", () =>
  check(
    fc.property(
      fc.uniqueArray(small),
      fc.array(fc.tuple(small, small, fc.boolean())),
      (lines, steps) => {
        const set = new LineSet();
        const list = Array.from({ length: 13 }, (_, line) =>
          lines.includes(line) ? line : undefined,
        );
        for (const line of lines) set.add(line, line);
        for (const [first, count, removes] of steps) {
          const [removed, inserted] = removes ? [count, 0] : [0, count];
          set.follow({ first, removed, inserted, whole: true });
          list.splice(first, removed, ...Array(inserted).fill(undefined));
        }
        expect(set.entries).toEqual([...list.entries()].filter(([, value]) => value !== undefined));
      },
    ),
  ));
