import { writeSync } from "node:fs";
import { attempt } from "../files/file-system.js";
import { visibleText } from "../text/width.js";

/** One line on standard error, whatever the message holds. */
export const complain = (message: string): void =>
  void attempt(() => writeSync(2, `tedit: ${visibleText(message)}\n`));
