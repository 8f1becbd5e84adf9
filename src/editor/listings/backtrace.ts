import { inspect } from "node:util";
import type { Editor } from "../editor.js";
import { fillListing } from "./display.js";

const NAME = "*Backtrace*";

/** Puts a fault's stack in a buffer, which is not shown; gives the line to tell of it with. */
export function keepBacktrace(editor: Editor, error: unknown): string {
  const described = error instanceof Error ? error : new Error(inspect(error));
  fillListing(editor, NAME, `${described.stack ?? described.message}\n`);
  editor.buffers.bury(editor.buffers.named(NAME) ?? editor.buffer);
  return `${described.message.split("\n", 1)[0]} (see ${NAME})`;
}
