import * as emulation from "./emulation/index.js";

/** The built program loads this part at the first call; see scripts/bundle.js. */
export const emulationCode = (): typeof emulation => emulation;
