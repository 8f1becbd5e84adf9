import { writeSync } from "node:fs";
import { attempt, FileError } from "../files/file-system.js";
import { TerminalError } from "../terminal/terminfo.js";
import { parseArguments, UsageError } from "./arguments.js";
import { runBatch } from "./batch.js";
import { complain } from "./complain.js";
import { runInteractively } from "./interactive.js";

async function main(words: readonly string[]): Promise<number> {
  try {
    const invocation = parseArguments(words);
    if (typeof invocation !== "string")
      return await (invocation.batch ? runBatch : runInteractively)(invocation);
    attempt(() => writeSync(1, `${invocation}\n`));
    return 0;
  } catch (error) {
    if (!(
      error instanceof UsageError ||
      error instanceof FileError ||
      error instanceof TerminalError
    ))
      throw error;
    complain(error.message);
    return error instanceof UsageError ? 2 : 1;
  }
}

void main(process.argv.slice(2)).then((status) => process.exit(status));
