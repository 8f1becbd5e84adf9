import * as repository from "./repository/index.js";

/** The built program loads this part at the first call; see scripts/bundle.js. */
export const repositoryCode = (): typeof repository => repository;
