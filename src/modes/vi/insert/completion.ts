import { type Command, defineCommand } from "../../../editor/command.js";
import { wordsStartingWith } from "../../../editor/editing/completion-words.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { control, type Key } from "../../../editor/input/keys.js";
import { codePointAt, previousGrapheme } from "../../../text/graphemes.js";
import { ignoreCase } from "../options/index.js";
import { keywordsOf, wordsOf } from "../options/settings.js";
import { viOf } from "../state.js";

const STEPS: Readonly<Record<Key, 1 | -1>> = { [control("n")]: 1, [control("p")]: -1 };

async function complete(editor: Editor, direction: 1 | -1): Promise<void> {
  const insertion = viOf(editor).insertion ?? fail();
  const { buffer } = insertion;
  const { text, point } = buffer;
  const keywords = keywordsOf(buffer);
  const previous = previousGrapheme(text, point);
  const at =
    previous < point && keywords.includes(codePointAt(text, previous))
      ? wordsOf(buffer).runStart(previous)
      : point;
  const prefix = text.slice(at, point);
  const buffers = [buffer, ...editor.buffers.byRecency.filter((other) => other !== buffer)];
  const query = {
    prefix,
    at,
    classes: keywords.classSources,
    ignoreCase: editor.get(ignoreCase),
    direction,
    wraps: true,
  };
  const choices = [prefix, ...wordsStartingWith(buffers, query).map(({ word }) => word)];
  if (choices.length === 1) return editor.echo.complain(`No word starts with ${prefix}`);

  let shown = prefix;
  const show = (word: string): void => {
    const kept = word.startsWith(prefix) && shown.startsWith(prefix) ? prefix.length : 0;
    insertion.retract(shown.slice(kept));
    insertion.apply({ kind: "text", text: word.slice(kept), literal: true });
    shown = word;
  };
  for (let index = 1; ;) {
    show(choices[index] ?? prefix);
    editor.echo.say(
      index === 0 ? "Back at the original" : `Word ${index} of ${choices.length - 1}`,
    );
    const key = await editor.keys.read();
    const step = STEPS[key];
    if (step) index = (index + step * direction + choices.length) % choices.length;
    else if (key === control("e")) return show(prefix);
    else return key === control("y") ? undefined : editor.keys.queue.putBack(key);
  }
}

const completing = (name: string, side: string, direction: 1 | -1): Command =>
  defineCommand({
    name,
    doc: `Complete the word from the nearest one ${side} it. C-n and C-p cycle, C-y accepts, C-e cancels.`,
    run: ({ editor }) => complete(editor, direction),
  });

export const completeNext = completing("vi-complete-next", "after", 1);
export const completePrevious = completing("vi-complete-previous", "before", -1);
