/** What the rest of the editor may use of parse trees. */
export { treeColourer } from "./colours.js";
export { foldsOfTree } from "./folds.js";
export { argumentAround, definitionsAround, nextDefinition } from "./objects.js";
export { outlineOf } from "./outline.js";
export { partnerInTree } from "./partners.js";
