import { between, defineOption, type Option } from "../../../editor/option.js";

export const flag = (
  scope: Option["scope"],
  [name = "", ...aliases]: readonly string[],
  initial: boolean,
  doc: string,
): Option<boolean> => defineOption({ name, aliases, doc, scope, initial });

export const amount = (
  scope: Option["scope"],
  [name = "", ...aliases]: readonly string[],
  initial: number,
  doc: string,
): Option<number> =>
  defineOption({ name, aliases, doc, scope, initial, check: between(0, 1_000_000) });
