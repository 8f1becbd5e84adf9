import * as trees from "./trees/index.js";

/** The built program loads this part at the first call; see scripts/bundle.js. */
export const treeCode = (): typeof trees => trees;
