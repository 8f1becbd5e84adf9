import { listItems } from "../option.js";

/** What stands for white space while `list` is on. A tab has a first cell and the others. */
export type ListMarks = Readonly<
  Partial<Record<"eol" | "tab" | "space" | "trail" | "nbsp", string>>
>;

const ITEM = /^(?:tab:[^\p{C}\p{M}]{2}|(?:eol|space|trail|nbsp):[^\p{C}\p{M}])$/u;

export const checkListMarks = (value: string): string | undefined =>
  listItems(value).every((item) => ITEM.test(item) && !/[\u2e80-\u{10ffff}]/u.test(item))
    ? undefined
    : "each item is eol:c, tab:cc, space:c, trail:c or nbsp:c, with narrow characters";

export const parseListMarks = (value: string): ListMarks =>
  Object.fromEntries(
    listItems(value).map((item) => [item.replace(/:.*/, ""), item.replace(/^\w+:/, "")]),
  );
