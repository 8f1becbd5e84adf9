import type { Invocation } from "../../../editor/command-loop.js";
import { defineCommand, type Command } from "../../../editor/command.js";
import { historyLength } from "../../../editor/core-options.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { activePrompt, completeCommonPart, stepHistory } from "../../../editor/prompt/commands.js";
import { withDefault } from "../../../editor/prompt/parameters.js";
import { ask, historyOf } from "../../../editor/prompt/prompt.js";
import { attached } from "../../../editor/registry.js";
import { findForward } from "../../../text/pattern/search.js";
import { quoted, unquoted } from "../../../text/quoting.js";
import { viewOf } from "../../../text/text-view.js";
import { patternOf } from "../searching.js";

export const completeWord = defineCommand({
  name: "minibuffer-complete-word",
  doc: "Complete the answer up to the next hyphen or space.",
  run({ editor }) {
    const prompt = activePrompt(editor);
    const longer = ["-", " "]
      .map((end) => prompt.answer + end)
      .find((answer) =>
        prompt.request.complete?.(answer).candidates.some((name) => name.startsWith(answer)),
      );
    if (longer) prompt.answer = longer;
    else completeCommonPart(editor, /[- ]/);
  },
});

const searchingHistory = (way: string, direction: number): Command =>
  defineCommand({
    name: `${way}-matching-history-element`,
    doc: `Bring back the ${way} answer that matches a pattern.`,
    async run({ editor, buffer }) {
      const prompt = activePrompt(editor);
      const fallback = historyOf(editor, "history-search")[0];
      const source = await ask(editor, {
        label: withDefault("Answer that matches", fallback),
        fallback,
        history: "history-search",
      });
      const pattern = patternOf(buffer, { source, style: "regexp" });
      const history = prompt.request.offers ?? historyOf(editor, prompt.request.history);
      for (
        let steps = direction, answer;
        (answer = history[prompt.historyIndex + steps]) !== undefined;
        steps += direction
      ) {
        const match = findForward(viewOf(answer), pattern, 0);
        if (!match) continue;
        stepHistory(editor, steps);
        return void (buffer.point = match.from);
      }
      fail(`No ${way} answer matches ${source}`);
    },
  });

export const historySearches = [searchingHistory("previous", 1), searchingHistory("next", -1)];

/** A command as it was run, with what it was told at its prompts. */
interface Answered {
  readonly invocation: Invocation;
  readonly answers: string[];
}

const answeredOf = attached<Editor, Answered[]>(() => []);

export function noteAnswer(editor: Editor, answer: string): void {
  const invocation = editor.loop.history.currentInvocation;
  const answered = answeredOf(editor);
  if (!invocation || invocation.command === repeatComplex || editor.standInField) return;
  if (answered[0]?.invocation !== invocation) answered.unshift({ invocation, answers: [] });
  answered[0]?.answers.push(answer);
  answered.splice(editor.get(historyLength));
}

export const repeatComplex: Command = defineCommand({
  name: "repeat-complex-command",
  doc: "Edit and run again a command that asked something, with the same answers.",
  async run({ editor, count }) {
    const answered = answeredOf(editor);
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
    editor.readyAnswers = answers.map(unquoted);
    try {
      await editor.loop.execute(command, key, argument);
    } finally {
      editor.readyAnswers = [];
    }
  },
});
