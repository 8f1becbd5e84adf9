import * as script from "./script/index.js";

/** The built program loads this part at the first call; see scripts/bundle.js. */
export const scriptCode = (): typeof script => script;
