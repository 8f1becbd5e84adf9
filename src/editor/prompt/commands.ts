import { defineCommand } from "../command.js";
import type { Editor } from "../editor.js";
import { fail } from "../errors.js";
import { isPrintable } from "../input/keys.js";
import { commonStart, type Completions, tabulate } from "./completion.js";
import { historyOf, type Prompt } from "./prompt.js";

export const activePrompt = (editor: Editor): Prompt => editor.prompt ?? fail("No prompt is open");

export function completionsOf(prompt: Prompt): Completions {
  const completions = prompt.request.complete?.(prompt.answer) ?? fail();
  return completions.candidates.length > 0 ? completions : fail("No match");
}

export function listCompletions(editor: Editor, { candidates }: Completions): void {
  const { rows, columns } = editor.size;
  editor.echo.list(tabulate(candidates, columns, Math.max(rows >> 1, 1)));
}

/** Extends the answer by what all completions share, up to and including a match of `stop`. */
export function completeCommonPart(editor: Editor, stop?: RegExp): void {
  const prompt = activePrompt(editor);
  const completions = completionsOf(prompt);
  const { from, candidates } = completions;
  const { answer } = prompt;
  const longer = answer.slice(0, from) + commonStart(candidates);
  const extendsAnswer = longer.startsWith(answer);
  const stopAt = stop && extendsAnswer ? longer.slice(answer.length).search(stop) : -1;
  // A completion by words must not drop the later words.
  const keepsChoices =
    extendsAnswer || prompt.request.complete?.(longer).candidates.length === candidates.length;
  if (longer.length > answer.length && keepsChoices) {
    prompt.answer = stopAt < 0 ? longer : longer.slice(0, answer.length + stopAt + 1);
  } else if (candidates.length > 1) {
    listCompletions(editor, completions);
  }
}

/** Shows an older (positive) or newer answer; with `byPrefix`, one that starts as the draft does. */
export function stepHistory(editor: Editor, steps: number, byPrefix = false): void {
  const prompt = activePrompt(editor);
  const history = prompt.request.offers ?? historyOf(editor, prompt.request.history);
  const { fallback, suggestions = [] } = prompt.request;
  const future = fallback ? [fallback, ...suggestions] : suggestions;
  if (prompt.historyIndex === -1) prompt.draft = prompt.answer;
  let index = prompt.historyIndex + steps;
  while (byPrefix && history[index]?.startsWith(prompt.draft) === false) index += Math.sign(steps);
  if (index >= history.length) fail("Beginning of history");
  if (index < -1 - future.length) fail("End of history");
  prompt.historyIndex = index;
  prompt.answer = history[index] ?? future[-2 - index] ?? prompt.draft;
}

export const acceptPrompt = defineCommand({
  name: "exit-minibuffer",
  doc: "Accept the answer in the minibuffer.",
  run({ editor }) {
    const prompt = activePrompt(editor);
    const { answer, request } = prompt;
    if (request.mustMatch && (answer !== "" || request.fallback === undefined)) {
      const { from, candidates } = completionsOf(prompt);
      if (!candidates.includes(answer.slice(from))) {
        completeCommonPart(editor);
        if (!candidates.includes(prompt.answer.slice(from))) return;
      }
    }
    prompt.outcome = "accepted";
  },
});

export const cancelPrompt = defineCommand({
  name: "abort-minibuffer",
  doc: "Leave the minibuffer without an answer.",
  run({ editor }) {
    activePrompt(editor).outcome = "cancelled";
  },
});

export const complete = defineCommand({
  name: "minibuffer-complete",
  doc: "Complete the answer as far as it is certain, or list the choices.",
  run: ({ editor, buffer }) =>
    activePrompt(editor).request.complete ? completeCommonPart(editor) : buffer.insert("\t"),
});

export const showCompletions = defineCommand({
  name: "minibuffer-completion-help",
  doc: "List the completions of the answer.",
  run({ editor, buffer, key }) {
    const prompt = activePrompt(editor);
    if (!prompt.request.complete && isPrintable(key)) buffer.insert(key);
    else listCompletions(editor, completionsOf(prompt));
  },
});

/** The cursor keeps its place through a run of these, unless it was behind what had been typed. */
function browseHistory(editor: Editor, steps: number): void {
  const prompt = activePrompt(editor);
  const { buffer } = prompt.window;
  const { history } = editor.loop;
  if (history.previous !== "browse-history")
    prompt.historyCursor =
      buffer.point > 0 && buffer.point === buffer.text.end ? Infinity : buffer.point;
  history.current = "browse-history";
  stepHistory(editor, steps);
  if (editor.conventions.historyKeepsCursor)
    buffer.goTo(Math.min(prompt.historyCursor, buffer.text.end));
}

export const previousHistory = defineCommand({
  name: "previous-history-element",
  doc: "Bring back an earlier answer.",
  run: ({ editor, count }) => browseHistory(editor, count),
});

export const nextHistory = defineCommand({
  name: "next-history-element",
  doc: "Go on to a later answer.",
  run: ({ editor, count }) => browseHistory(editor, -count),
});
