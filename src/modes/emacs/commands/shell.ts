import type { EditBuffer } from "../../../editor/buffer.js";
import { defineCommand, type Parameter } from "../../../editor/command.js";
import { completeFileName } from "../../../editor/prompt/completion.js";
import * as parameter from "../../../editor/prompt/parameters.js";
import { ask } from "../../../editor/prompt/prompt.js";
import { outputOf, quoteForShell, runCaptured, showCommandOutput } from "../../../editor/shell.js";
import type { Span } from "../../../text/change.js";

const commandParameter =
  (label: string): Parameter<string> =>
  ({ editor, buffer }) =>
    ask(editor, {
      label: `${label}: `,
      history: "shell",
      complete(answer) {
        const word = /\S*$/.exec(answer)?.[0] ?? "";
        const { from, candidates } = completeFileName(
          editor,
          word,
          parameter.folderOf(editor, buffer),
        );
        return {
          from: answer.length - word.length + from,
          candidates: candidates.map(quoteForShell),
        };
      },
    });

/** The output takes the place of `span`, with the cursor before it and the mark after. */
function putOutput(buffer: EditBuffer, { from, to }: Span, output: string): void {
  buffer.replace(from, to, output);
  buffer.point = from;
  buffer.region.push(from + output.length);
}

export const shellCommand = defineCommand({
  name: "shell-command",
  doc: "Run a shell command and show its output; with C-u, insert that.",
  parameters: [commandParameter("Shell command")],
  async run({ editor, buffer, argument }, command) {
    const folder = parameter.folderOf(editor, buffer);
    if (!argument) return showCommandOutput(editor, command, undefined, folder);
    buffer.requireChangeable();
    const { text, status } = await runCaptured(editor, command, undefined, folder);
    putOutput(buffer, { from: buffer.point, to: buffer.point }, text);
    if (status !== 0) editor.echo.complain(`The shell returned ${status}`);
  },
});

export const shellCommandOnRegion = defineCommand({
  name: "shell-command-on-region",
  doc: "Give the region to a shell command and show its output; with C-u, replace the region with that.",
  parameters: [parameter.region, commandParameter("Shell command on region")],
  async run({ editor, buffer, argument }, span, command) {
    const folder = parameter.folderOf(editor, buffer);
    if (!argument) return showCommandOutput(editor, command, buffer.read(span), folder);
    buffer.requireChangeable();
    putOutput(buffer, span, await outputOf(editor, command, buffer.read(span), folder));
  },
});
