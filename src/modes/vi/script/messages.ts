/** Where what scripts print goes. */
import type { Editor } from "../../../editor/editor.js";
import { requireStringLength } from "../../../vimscript/errors.js";
import type { ExRun } from "../ex/command.js";

const MOST_LINES = 100_000;

export interface Capture {
  text: string;
}

export class Messages {
  /** Those of `:redir` and `execute()`. */
  readonly captures = new Set<Capture>();

  constructor(private readonly editor: Editor) {}

  capture(text: string): void {
    for (const capture of this.captures) requireStringLength((capture.text += text).length);
  }

  print({ output, isSilent }: ExRun, text: string, how: "echo" | "echon" | "echomsg"): void {
    this.capture(how === "echon" ? text : `\n${text}`);
    if (how === "echomsg") this.editor.echo.note(text);
    if (isSilent) return;
    for (const line of ((how === "echon" ? (output.pop() ?? "") : "") + text).split(/\r?\n/))
      output.push(line);
    if (output.length > 2 * MOST_LINES) output.splice(0, output.length - MOST_LINES);
  }

  /** Shows what has been printed so far without waiting for a key. */
  flush({ output }: ExRun): void {
    if (output.length > 0) this.editor.echo.list(output.splice(0).slice(1 - this.editor.size.rows));
  }
}
