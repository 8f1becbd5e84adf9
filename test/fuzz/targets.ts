// A target makes one input from a seed, and throws unless that gives a result or a clear error.
import { choosers } from "../../scripts/compare/random.js";
import { FILE_TARGETS } from "./file-targets.js";
import { PROTOCOL_TARGETS } from "./protocol-targets.js";
import { TEXT_TARGETS } from "./text-targets.js";
import { languageClient } from "./language-client.js";

const TARGETS = {
  ...TEXT_TARGETS,
  ...FILE_TARGETS,
  ...PROTOCOL_TARGETS,
  "language client": languageClient,
};

export const targetNames = Object.keys(TARGETS);
export const fuzz = async (name, seed) => TARGETS[name](choosers(seed));
