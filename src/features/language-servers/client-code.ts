import * as client from "./client/index.js";

/** The built program loads this part at the first call; see scripts/bundle.js. */
export const clientCode = (): typeof client => client;
