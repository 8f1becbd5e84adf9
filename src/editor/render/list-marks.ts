/** The characters of `listchars` and `fillchars`. */
import { listItems } from "../option.js";

const SINGLE_MARKS = [
  "eol",
  "space",
  "lead",
  "trail",
  "nbsp",
  "extends",
  "precedes",
  "conceal",
] as const;

/** What stands for white space while `list` is on. A tab has a first cell, the others, and perhaps a last. */
export type ListMarks = Readonly<
  Partial<Record<(typeof SINGLE_MARKS)[number] | "tab" | "multispace" | "leadmultispace", string>>
>;

const USUAL_FILL = {
  stl: " ",
  stlnc: " ",
  vert: "|",
  fold: "-",
  foldopen: "-",
  foldclose: "+",
  foldsep: "|",
  diff: "-",
  eob: "~",
  lastline: "@",
};

export type FillCharacters = Readonly<typeof USUAL_FILL>;

const NARROW = /^[^\p{C}\p{M}\u2e80-\u{10ffff}]+$/u;

function pairsIn(value: string): [name: string, marks: string][] {
  const unescaped = (marks: string): string =>
    marks.replace(/\\(x[\da-f]{2}|u[\da-f]{4})/gi, (_, code: string) =>
      String.fromCharCode(parseInt(code.slice(1), 16)),
    );
  return listItems(value).map((item) => [
    item.replace(/:.*/, ""),
    unescaped(item.replace(/^[^:]*:?/, "")),
  ]);
}

function isListItem([name, marks]: [string, string]): boolean {
  const { length } = marks;
  const fits =
    name === "tab"
      ? length === 2 || length === 3
      : /^(?:lead)?multispace$/.test(name) ||
        (length === 1 && SINGLE_MARKS.some((it) => it === name));
  return fits && NARROW.test(marks);
}

export const checkListMarks = (value: string): string | undefined =>
  pairsIn(value).every(isListItem)
    ? undefined
    : `each item is tab:cc, multispace:cc, leadmultispace:cc, or one of ${SINGLE_MARKS.join(", ")} with one narrow character`;

export const parseListMarks = (value: string): ListMarks => Object.fromEntries(pairsIn(value));

export const checkFillCharacters = (value: string): string | undefined =>
  pairsIn(value).every(
    ([name, mark]) => Object.hasOwn(USUAL_FILL, name) && mark.length === 1 && NARROW.test(mark),
  )
    ? undefined
    : `each item is one of ${Object.keys(USUAL_FILL).join(", ")} with one narrow character`;

export const parseFillCharacters = (value: string): FillCharacters => ({
  ...USUAL_FILL,
  ...Object.fromEntries(pairsIn(value)),
});
