/** The built-in functions that need the editor. */
import type { Builtins } from "../../../../vimscript/frame.js";
import type { Scripts } from "../index.js";
import { registerFunctions } from "../registers.js";
import { cursorFunctions } from "./cursor.js";
import { displayFunctions } from "./display.js";
import { environmentFunctions } from "./environment.js";
import { fileFunctions } from "./files.js";
import { inputFunctions } from "./input.js";
import { listFunctions } from "./lists.js";
import { mapFunctions } from "./maps.js";
import { searchFunctions } from "./searching.js";
import { textFunctions } from "./text.js";
import { windowFunctions } from "./windows.js";

const TOPICS = [
  textFunctions,
  cursorFunctions,
  searchFunctions,
  registerFunctions,
  fileFunctions,
  windowFunctions,
  mapFunctions,
  inputFunctions,
  displayFunctions,
  listFunctions,
];

export const editorFunctions = (scripts: Scripts): Builtins =>
  Object.assign(
    environmentFunctions(scripts),
    ...TOPICS.map((functionsOf) => functionsOf(scripts.session)),
  ) as Builtins;
