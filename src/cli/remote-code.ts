import * as remote from "../remote/index.js";

/** In the built program this module is replaced by one that loads the code at the first call; see scripts/bundle.js. */
export const remoteCode = (): typeof remote => remote;
