/** Ex as a line editor: at a prompt, or reading a script with no terminal. */
import type { Message } from "../../../editor/echo.js";
import type { Editor } from "../../../editor/editor.js";
import { fail, isExpected, Quit } from "../../../editor/errors.js";
import { askOrCancel } from "../../../editor/prompt/prompt.js";
import { lineText } from "../../../text/lines.js";
import { autoPrint, showsPrompt } from "../options/index.js";
import { viOf } from "../state.js";
import { type ExRun, newRun } from "./command.js";
import { askForExLine } from "./prompt.js";
import { runCommands } from "./run.js";

/** An empty line goes on to the next; one that only moves shows where to. */
async function runLine(
  editor: Editor,
  line: string,
  run: ExRun,
  printsChanges: boolean,
): Promise<void> {
  const { buffer } = editor;
  const before = { version: buffer.store.version, printed: run.output.length };
  if (line.trim() === "" && buffer.line === buffer.text.lastLine) fail("This is the last line");
  editor.buffers.closeUndoSteps();
  await runCommands(editor, line.trim() === "" ? "+" : line, { ...run, printsBareAddress: true });
  const hasChanged = editor.buffer === buffer && buffer.store.version !== before.version;
  if (
    printsChanges &&
    hasChanged &&
    run.output.length === before.printed &&
    buffer.store.length > 0
  )
    run.output.push(lineText(buffer.text, buffer.line));
}

/** With `print`, the terminal has no screen: it keeps the transcript itself, and ex mode cannot be left. */
export async function runExMode(
  editor: Editor,
  print?: (lines: readonly string[]) => void,
): Promise<void> {
  const vi = viOf(editor);
  const transcript = ['Ex mode: type "visual" and Enter to leave it.'];
  const notice = (): Message | undefined => {
    transcript.splice(0, transcript.length - Math.max(editor.size.rows - 3, 1));
    return print ? editor.echo.message : { lines: [...transcript] };
  };

  const nextLine = async (): Promise<string | undefined> => {
    const line = await askOrCancel(editor, { label: "", notice: notice(), keepsNotice: true });
    transcript.push(line ?? "");
    return line;
  };

  for (vi.inExMode = true; vi.inExMode;) {
    const run = { ...newRun(), nextLine };
    const label = editor.get(showsPrompt) ? ":" : "";
    try {
      const line = await askForExLine(editor, "", { label, notice: notice(), keepsNotice: true });
      transcript.push(label + line);
      editor.echo.message = undefined;
      await runLine(editor, line, run, editor.get(autoPrint));
      if (print && !vi.inExMode) {
        vi.inExMode = true;
        fail("This terminal cannot show a screen");
      }
    } catch (error) {
      // Inside `:normal`, every further prompt would be cancelled too.
      if (error instanceof Quit && editor.keys.queue.replaying) vi.inExMode = false;
      editor.loop.report(error);
    }
    print?.(run.output);
    for (const line of [...run.output, ...(editor.echo.message?.lines ?? [])])
      transcript.push(line);
  }
}

export interface ExScript {
  readonly lines: readonly string[];
  print(lines: readonly string[]): void;
  complain(lineNumber: number, message: string): void;
}

/** Runs a script that has no terminal. A line that fails does not stop the rest. */
export async function runExScript(editor: Editor, script: ExScript): Promise<void> {
  let index = 0;
  const nextLine = (): Promise<string | undefined> => Promise.resolve(script.lines[index++]);
  for (let line; (line = script.lines[index++]) !== undefined;) {
    const run = { ...newRun(), nextLine };
    try {
      await runLine(editor, line, run, false);
    } catch (error) {
      if (!isExpected(error)) throw error;
      script.complain(index, error.message || "the command failed");
    } finally {
      script.print(run.output);
    }
  }
}
