/** The built-in functions that need no editor. */
import type { Builtins } from "../frame.js";
import { CONTAINER_FUNCTIONS } from "./containers.js";
import { GENERAL_FUNCTIONS } from "./general.js";
import { ITERATING_FUNCTIONS } from "./iterating.js";
import { MATCHING_FUNCTIONS } from "./matching.js";
import { NUMBER_FUNCTIONS } from "./numbers.js";
import { STRING_FUNCTIONS } from "./strings.js";

export const PURE_FUNCTIONS: Builtins = {
  ...STRING_FUNCTIONS,
  ...MATCHING_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...CONTAINER_FUNCTIONS,
  ...ITERATING_FUNCTIONS,
  ...GENERAL_FUNCTIONS,
};
