import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../support/property.js";
import { afterKeys, unmarked } from "../support/vi.js";

const EDITS = [
  ..."j k G gg dd 2dd J >> <lt><lt> >j yyp u u <C-r>".split(" "),
  ...["o<Esc>", "o{{{<Esc>", "A}}}<Esc>", "o{{{2<Esc>", ":m0<CR>", ":g/b/d<CR>"],
];
const NESTED = "a {{{\n\tb\n\t\tc {{{\n\n\t\td }}}\n\te\nf }}}\n\tg\n";

test.each(["indent", "marker"])("folds by %s follow edits as if found afresh", (method) => {
  const opening = `:set fdm=${method} fdc=5 fdl=99<CR>`;
  const rows = (session) => session.lines.slice(0, -2);
  const size = { rows: 50, columns: 40 };
  return check(
    fc.asyncProperty(fc.array(fc.constantFrom(...EDITS), { maxLength: 10 }), async (edits) => {
      const edited = await afterKeys(NESTED, `${opening}${edits.join("")}zR`, { size });
      const fresh = await afterKeys(unmarked(edited), opening, { size });
      expect(rows(edited)).toEqual(rows(fresh));
    }),
    60,
  );
});

test("a closed fold takes one row, and says what it holds", async () => {
  const session = await afterKeys("一\n二\n三\n四\n", "jzfj", { size: { rows: 8, columns: 24 } });
  expect(session.lines.slice(0, 3).map((it) => it.trimEnd())).toEqual([
    "一",
    "+--  2 lines: 二--------",
    "四",
  ]);
});

test.each([
  ["w", "a b\nc d\ne f\n‸g h\n"],
  ["e", "a b\nc d\ne f\n‸g h\n"],
  ["jwkb", "a ‸b\nc d\ne f\ng h\n"],
])("%s passes over a closed fold", async (keys, wanted) => {
  expect((await afterKeys("a b\n‸c d\ne f\ng h\n", `zfj${keys}`)).text).toBe(wanted);
});
