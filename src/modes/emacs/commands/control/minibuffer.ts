import { type Command, defineCommand } from "../../../../editor/command.js";
import { fail } from "../../../../editor/errors.js";
import {
  activePrompt,
  completeCommonPart,
  stepHistory,
} from "../../../../editor/prompt/commands.js";
import { withDefault } from "../../../../editor/prompt/parameters.js";
import { ask, historyOf } from "../../../../editor/prompt/prompt.js";
import { findForward } from "../../../../text/pattern/search.js";
import { viewOf } from "../../../../text/text-view.js";
import { patternOf } from "../../searching.js";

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
