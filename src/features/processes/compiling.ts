/** Emacs's commands for the list of errors. */
import { type CommandContext, defineCommand } from "../../editor/command.js";
import { fail } from "../../editor/errors.js";
import { folderOf } from "../../editor/files/visiting.js";
import { displayBuffer } from "../../editor/listings/display.js";
import { defineOption } from "../../editor/option.js";
import { Compilation, latestCompilation } from "../../editor/processes/compilation.js";
import * as parameter from "../../editor/prompt/parameters.js";

export const compileCommand = defineOption({
  name: "compile-command",
  doc: "The command that compile offers.",
  scope: "buffer",
  initial: "make -k ",
  isSensitive: true,
});

async function run(
  { editor, buffer }: CommandContext,
  kind: string,
  command: string,
  folder = folderOf(editor, buffer),
): Promise<void> {
  await editor.loop.call("save-some-buffers");
  displayBuffer(editor, new Compilation(editor, kind, command, folder).buffer);
}

export const commands = [
  defineCommand({
    name: "compile",
    doc: "Run a command in the background, and list the errors that it reports.",
    parameters: [
      parameter.shellCommand("Compile command", "compile", (editor) => editor.get(compileCommand)),
    ],
    run(context, command) {
      const { editor, buffer } = context;
      (buffer.settings.has(compileCommand) ? buffer : editor).settings.set(compileCommand, command);
      return run(context, "compilation", command);
    },
  }),
  defineCommand({
    name: "grep",
    doc: "Run grep in the background, and list the lines that it finds.",
    parameters: [parameter.shellCommand("Run grep", "grep", () => "grep -anH -e ")],
    run: (context, command) => run(context, "grep", command),
  }),
  defineCommand({
    name: "recompile",
    doc: "Run the last compile or grep again.",
    run(context) {
      const last = latestCompilation(context.editor);
      return last
        ? run(context, last.kind, last.command, last.folder)
        : run(context, "compilation", context.editor.get(compileCommand));
    },
  }),
  defineCommand({
    name: "kill-compilation",
    doc: "End the running compile or grep.",
    run({ editor }) {
      const { process } = latestCompilation(editor) ?? {};
      if (!process || process.ending) return fail("Nothing is being compiled");
      process.stop();
    },
  }),
];
