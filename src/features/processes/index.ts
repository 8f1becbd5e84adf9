import { commandsIn, defineCommand } from "../../editor/command.js";
import { namedSourcesOf } from "../../editor/completion/sources.js";
import type { Editor } from "../../editor/editor.js";
import { showListing } from "../../editor/listings/display.js";
import { addMajorMode, switchedBy } from "../../editor/modes.js";
import { processIn } from "../../editor/processes/process.js";
import { mostLines } from "../../editor/processes/transcript.js";
import { setOption } from "../../editor/set-option.js";
import * as compiling from "./compiling.js";
import * as liveSpelling from "./live-spelling.js";
import * as shellBuffer from "./shell-buffer.js";
import * as spelling from "./spelling.js";

const listProcesses = defineCommand({
  name: "list-processes",
  doc: "Show the programs that the editor is running. Killing a program's buffer ends it.",
  run({ editor }) {
    const rows = [...editor.processes].map(({ id, request }) => [
      String(id ?? ""),
      request.buffer?.name ?? "",
      request.name,
    ]);
    const lines = [["Process", "Buffer", "Command"], ...rows].map(
      ([id = "", buffer = "", name]) => `${id.padEnd(9)}${buffer.padEnd(24)} ${name}`,
    );
    if (rows.length === 0) editor.echo.say("No program is running");
    else showListing(editor, "*Process List*", lines);
  },
});

/** Enough for make to remove a half-made file. */
const LAST_GRACE_MS = 100;

function endAll({ processes, host }: Editor): void {
  for (const process of processes) process.stop();
  if (processes.size > 0) host.processes.sleep(LAST_GRACE_MS);
  for (const process of processes) process.kill();
}

export function installProcesses(editor: Editor): void {
  const { hooks } = editor;
  editor.commands.add(listProcesses, ...commandsIn(shellBuffer, compiling, spelling, liveSpelling));
  editor.commands.add(
    defineCommand({
      name: "flyspell-mode",
      doc: `Switch on or off: ${liveSpelling.spell.doc}`,
      run: ({ argument }) =>
        setOption(
          editor,
          liveSpelling.spell,
          switchedBy(argument, editor.get(liveSpelling.spell)),
          "local",
        ),
    }),
  );
  editor.decorators.colourers.add((window) => liveSpelling.misspellings(editor, window));
  namedSourcesOf(editor).set("spelling", liveSpelling.corrections);
  hooks.idle.add(() => void liveSpelling.backgroundCheckOf(editor).ask());
  hooks.optionSet.add(
    (option) => /spell/.test(option.name) && liveSpelling.backgroundCheckOf(editor).restart(),
  );
  editor.options.add(
    mostLines,
    compiling.compileCommand,
    spelling.spellerName,
    spelling.dictionaryName,
    spelling.spellLanguages,
    liveSpelling.spell,
  );
  addMajorMode(editor, shellBuffer.SHELL_MODE, shellBuffer.SHELL_KEYS);
  editor.keymap("global").bindAll([
    ["<M-&>", "async-shell-command"],
    ["<M-$>", "ispell-word"],
  ]);
  hooks.typing.add((typing) => shellBuffer.divertSecret(editor, typing));
  hooks.beforeRedisplay.add(() => shellBuffer.hideSecret(editor));
  hooks.bufferKilled.add((buffer) => processIn(editor, buffer)?.stop());
  for (const hook of [hooks.ended, hooks.dying]) hook.add(() => endAll(editor));
}
