import { writeSync } from "node:fs";
import { basename } from "node:path";
import { Exit, isExpected } from "../editor/errors.js";
import { resolvePath } from "../editor/files/visiting.js";
import { abandonedJournals, describeJournal } from "../features/recovery/journals.js";
import { attempt } from "../files/file-system.js";
import { loadScripts } from "../modes/vi/scripting.js";
import { TerminalError } from "../terminal/terminfo.js";
import { visibleText } from "../text/width.js";
import { type CommandLine, parseArguments, UsageError } from "./arguments.js";
import { runBatch, runBatchEx } from "./batch.js";
import { complain } from "./complain.js";
import { runInteractively } from "./interactive.js";
import { commandLineWords, nodeHost } from "./node-host.js";
import { remoteCode } from "./remote-code.js";
import { configureEditor, createEditor, createServingEditor } from "./start-up.js";
import { serveSupdup, useSupdup } from "./supdup.js";

function print(text: string): number {
  attempt(() => writeSync(1, `${text}\n`));
  return 0;
}

async function listJournals(invocation: CommandLine): Promise<number> {
  const journals = abandonedJournals(await createEditor(nodeHost(), invocation));
  if (journals.length === 0) return print("There is nothing to recover.");
  const lines = journals.map((journal) => visibleText(describeJournal(journal)));
  return print(["Unsaved changes, which tedit -r NAME recovers:", ...lines].join("\n"));
}

async function checkConfig(invocation: CommandLine, name: string): Promise<number> {
  const editor = await configureEditor(nodeHost(), {
    ...invocation,
    startUpFile: "NONE",
    batch: true,
  });
  editor.keys.close();
  const { vimrc } = loadScripts(editor);
  await editor.keys.withoutKeyboard(() => vimrc.load(resolvePath(editor, name)));
  for (const line of vimrc.skipped) print(visibleText(line));
  return Math.min(vimrc.skipped.length, 1);
}

async function main(): Promise<number> {
  try {
    const invocation = parseArguments(commandLineWords(), basename(process.argv[1] ?? ""));
    if (typeof invocation === "string") return print(invocation);
    if (invocation.serves === "rep-stdio") return await remoteCode().relay(nodeHost());
    if (invocation.serves) return await remoteCode().runServer(createServingEditor(nodeHost()));
    if (invocation.checked !== undefined) return await checkConfig(invocation, invocation.checked);
    const { listenPort, address, isPlain } = invocation.supdup;
    if (listenPort !== undefined) return await serveSupdup(invocation, listenPort, isPlain);
    if (address !== undefined) return await useSupdup(invocation, address);
    if (invocation.recovers && invocation.files.length === 0) return await listJournals(invocation);
    if (invocation.startsIn === "ex-script") return await runBatchEx(invocation);
    return await (invocation.batch ? runBatch : runInteractively)(invocation);
  } catch (error) {
    if (error instanceof Exit) return error.status;
    if (!(error instanceof UsageError || error instanceof TerminalError || isExpected(error)))
      throw error;
    complain(error.message);
    return error instanceof UsageError ? 2 : 1;
  }
}

void main().then(
  (status) => process.exit(status),
  (error: unknown) => {
    // The terminal has to be given back before anything is written to it.
    process.on("exit", () => console.error(error));
    process.exit(1);
  },
);
