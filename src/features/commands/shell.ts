import type { EditBuffer } from "../../editor/buffer.js";
import { defineCommand } from "../../editor/command.js";
import { folderOf } from "../../editor/files/visiting.js";
import * as parameter from "../../editor/prompt/parameters.js";
import { outputOf, runCaptured, showCommandOutput } from "../../editor/shell.js";
import type { Span } from "../../text/change.js";

/** The output takes the place of `span`, with the cursor before it and the mark after. */
function putOutput(buffer: EditBuffer, { from, to }: Span, output: string): void {
  buffer.replace(from, to, output);
  buffer.point = from;
  buffer.region.push(from + output.length);
}

export const shellCommand = defineCommand({
  name: "shell-command",
  doc: "Run a shell command and show its output; with C-u, insert that.",
  parameters: [parameter.shellCommand("Shell command")],
  async run({ editor, buffer, argument }, command) {
    const folder = folderOf(editor, buffer);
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
  parameters: [parameter.region, parameter.shellCommand("Shell command on region")],
  async run({ editor, buffer, argument }, span, command) {
    const folder = folderOf(editor, buffer);
    if (!argument) return showCommandOutput(editor, command, buffer.read(span), folder);
    buffer.requireChangeable();
    putOutput(buffer, span, await outputOf(editor, command, buffer.read(span), folder));
  },
});
