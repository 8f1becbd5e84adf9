import type { CommandCall } from "../../../../editor/command-loop.js";
import { type Command, defineCommand } from "../../../../editor/command.js";
import { historyLength } from "../../../../editor/core-options.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { Keymap } from "../../../../editor/input/keymap.js";
import { answering, ask } from "../../../../editor/prompt/prompt.js";
import { quoted, unquoted } from "../../../../text/quoting.js";
import { emacsOf } from "../../state.js";

/** A command as it was run, with what it was told at its prompts. */
export interface Answered {
  readonly invocation: CommandCall;
  readonly answers: string[];
}

export function noteAnswer(editor: Editor, answer: string): void {
  const invocation = editor.loop.history.currentInvocation;
  const answered = emacsOf(editor).answered;
  if (!invocation || invocation.command === repeatComplex || editor.standInField) return;
  if (answered[0]?.invocation !== invocation) answered.unshift({ invocation, answers: [] });
  answered[0]?.answers.push(answer);
  answered.splice(editor.get(historyLength));
}

export const repeat = defineCommand({
  name: "repeat",
  doc: "Run the last command again, with the same answers; its last key then does so once more.",
  reach: "cursor",
  async run({ editor, key, argument }) {
    const { loop } = editor;
    const last = loop.history.previousInvocation ?? fail("There is nothing to repeat");
    const [latest] = emacsOf(editor).answered;
    const answers = latest?.invocation.command === last.command ? latest.answers : [];
    loop.history.passOver();
    await answering(editor, answers, () =>
      loop.execute(last.command, last.key, argument ?? last.argument, true),
    );
    loop.history.transientKeymap = new Keymap();
    loop.history.transientKeymap.bind([key], "repeat");
  },
});

export const repeatComplex: Command = defineCommand({
  name: "repeat-complex-command",
  doc: "Edit and run again a command that asked something, with the same answers.",
  async run({ editor, count }) {
    const answered = emacsOf(editor).answered;
    const offers = answered.map(
      ({ invocation, answers }) =>
        `(${[invocation.command.name, ...answers.map(quoted)].join(" ")})`,
    );
    const initial = offers[count - 1] ?? fail("No command has asked anything yet");
    const written = await ask(editor, {
      label: "Redo: ",
      initial,
      offers,
      historyIndex: count - 1,
    });
    const [name = "", ...answers] = written.match(/"(?:\\.|[^"\\])*"|[^\s()]+/gs) ?? [];
    const { key, argument } =
      answered.find(({ invocation }) => invocation.command.name === name)?.invocation ?? {};
    const command = editor.loop.resolve(name);
    await answering(editor, answers.map(unquoted), () =>
      editor.loop.execute(command, key, argument),
    );
  },
});
