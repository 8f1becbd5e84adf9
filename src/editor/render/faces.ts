import { defineStyle } from "../../display/style.js";

const [BLACK, RED, YELLOW, BLUE, CYAN] = [0, 1, 3, 4, 6];
/** It can be read on a dark background and on a light one. */
const GREY = 0x8a8a8a;

/** Each still tells its story on a terminal without colours. */
export const faces = {
  modeLine: defineStyle({ inverse: true }),
  otherModeLine: defineStyle({ inverse: true, foreground: { rgb: GREY, basic: CYAN } }),
  selection: defineStyle({ inverse: true }),
  match: defineStyle({ inverse: true, bold: true }),
  otherMatch: defineStyle({ underline: true, foreground: BLACK, background: YELLOW }),
  hint: defineStyle({ dim: true }),
  popup: defineStyle({ inverse: true }),
  preedit: defineStyle({ underline: true }),
  /** Control characters and invalid bytes, which must not pass for the ASCII that shows them. */
  unprintable: defineStyle({ foreground: CYAN, bold: true }),
  filler: defineStyle({ foreground: BLUE, bold: true }),
  lineNumber: defineStyle({ foreground: { rgb: GREY, basic: YELLOW } }),
  error: defineStyle({ foreground: RED, bold: true }),
};
