import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { Quit } from "../editor/errors.js";
import { utf8 } from "../files/encodings/unicode.js";
import { errorCode } from "../files/file-system.js";
import type { Processes } from "../files/lock.js";
import { decodeText } from "../files/text-format.js";
import { runExScript } from "../modes/vi/ex/ex-mode.js";
import { visibleWithTabs } from "../text/width.js";
import type { CommandLine } from "./arguments.js";
import { complain } from "./complain.js";
import { nodeHost } from "./node-host.js";
import { readStandardInput } from "./standard-input.js";
import { createEditor } from "./start-up.js";

/** Runs the editor with no screen, until its keys are used up. */
export async function runBatch(invocation: CommandLine): Promise<number> {
  let failures = 0;
  const onFailure = (message: string, error: unknown): void => {
    if (error instanceof Quit) return;
    failures++;
    complain(message || "a key could not do its work");
  };
  const editor = await createEditor({ ...nodeHost(), onFailure, onWarning: complain }, invocation);
  editor.keys.close();
  const status = await editor.run();
  return status || Math.min(failures, 1);
}

function writeOut(bytes: Buffer, processes: Processes): void {
  for (let sent = 0; sent < bytes.length;) {
    try {
      sent += writeSync(1, bytes, sent);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") return;
      processes.sleep(1);
    }
  }
}

/** Ex with its commands on standard input. */
export async function runBatchEx(invocation: CommandLine): Promise<number> {
  let failures = 0;
  const onWarning = (message: string): void => {
    failures++;
    complain(message);
  };
  const host = { ...nodeHost(), onWarning, onFailure: onWarning };
  const print = (lines: readonly string[]): void => {
    // On a terminal, a file's control characters must stay text.
    const shown = isatty(1) ? lines.map(visibleWithTabs) : lines;
    const bytes = utf8.encode(shown.map((line) => `${line}\n`).join(""));
    if (!("unmappableAt" in bytes)) writeOut(Buffer.from(bytes), host.processes);
  };
  const run = (name: string, lines: readonly string[]): Promise<void> =>
    runExScript(editor, {
      lines,
      print,
      complain: (line, message) => onWarning(`${name} ${line}: ${message}`),
    });

  const editor = await createEditor(host, { ...invocation, commands: [] });
  editor.keys.close();
  editor.later(() => run("command", invocation.commands));
  editor.later(() => {
    const script = decodeText(readStandardInput(host.processes)).content.toString();
    return run("line", script === "" ? [] : script.replace(/\n$/, "").split("\n"));
  });
  const status = await editor.run();
  return status || Math.min(failures, 1);
}
