import { defineStyle } from "../../display/style.js";

const [RED, YELLOW, BLUE, CYAN] = [1, 3, 4, 6];

/** Each still tells its story on a terminal without colours. */
export const faces = {
  modeLine: defineStyle({ inverse: true }),
  otherModeLine: defineStyle({ inverse: true, dim: true }),
  selection: defineStyle({ inverse: true }),
  match: defineStyle({ inverse: true, foreground: YELLOW }),
  otherMatch: defineStyle({ underline: true, foreground: YELLOW }),
  hint: defineStyle({ dim: true }),
  popup: defineStyle({ inverse: true }),
  preedit: defineStyle({ underline: true }),
  /** Control characters and invalid bytes, which must not pass for the ASCII that shows them. */
  unprintable: defineStyle({ foreground: CYAN, bold: true }),
  filler: defineStyle({ foreground: BLUE, bold: true }),
  lineNumber: defineStyle({ foreground: YELLOW }),
  error: defineStyle({ foreground: RED, bold: true }),
};
