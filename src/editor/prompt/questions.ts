import type { Message } from "../echo.js";
import type { Editor } from "../editor.js";
import { Quit } from "../errors.js";
import type { InputPurpose, InputSession } from "../input/input-method.js";
import { BACKSPACE, control, ESC, type Key, RETURN } from "../input/keys.js";
import { ask } from "./prompt.js";

const CANCELLING_KEYS = [control("g"), control("c"), ESC];

/** Shows `question` and reads one key, which no input method converts. */
export const askForKey = (editor: Editor, question: string, hasCursor = true): Promise<Key> =>
  editor.echo.showing(
    () => question,
    hasCursor,
    async () => editor.keys.read(),
  );

/** One key by way of the buffer's input method, and whatever else that commits with it. */
export async function askForConverted(
  editor: Editor,
  label: (input: InputSession | undefined) => string | undefined,
  purpose: InputPurpose = "character",
): Promise<[Key, ...Key[]]> {
  const field = { input: editor.buffer.input?.fork(purpose) };
  const shown = (): string => `${label(field.input)} ${field.input?.preedit ?? ""}`;
  const read = async (): Promise<Key> => editor.keys.readText(field);
  const key = await (label(field.input) === undefined
    ? read()
    : editor.echo.showing(shown, true, read));
  return [key, ...editor.keys.dropTranslated()];
}

const OTHER_ANSWERS: Readonly<Record<Key, Key>> = { " ": "y", [BACKSPACE]: "n" };

/** Asks until the answer is one of the characters of `choices`. Space is `y`, and BS `n`. */
export async function choose(editor: Editor, question: string, choices: string): Promise<Key> {
  for (;;) {
    const key = await askForKey(editor, `${question} (${Array.from(choices).join("/")}) `);
    const answer = OTHER_ANSWERS[key] ?? key.toLowerCase();
    if (answer.length === 1 && choices.includes(answer)) return answer;
    if (CANCELLING_KEYS.includes(key)) throw new Quit("Cancelled");
    editor.ring();
  }
}

export const confirm = async (editor: Editor, question: string): Promise<boolean> =>
  (await choose(editor, question, "yn")) === "y";

/**
 * For a question that the user may not have seen coming. Any key but the two answers declines and
 * then acts as usual, so that a `y` further on in what was typed ahead is not taken for consent.
 */
export async function offer(editor: Editor, question: string): Promise<boolean> {
  if (editor.keys.exhausted || editor.keys.queue.replaying) return false;
  const key = await askForKey(editor, `${question} (y/n) `);
  if (!/^[yn]$/i.test(key)) editor.keys.queue.putBack(key);
  return key.toLowerCase() === "y";
}

/** For what cannot be taken back: the answer has to be typed out. */
export async function confirmInFull(
  editor: Editor,
  question: string,
  notice?: Message,
): Promise<boolean> {
  // A command that is run again may now be about to lose something else.
  editor.readyAnswers = [];
  for (let hint = "yes or no"; ; hint = "please type yes or no") {
    const answer = (
      await ask(editor, { label: `${question} (${hint}) `, notice, keepsNotice: true })
    )
      .trim()
      .toLowerCase();
    if (answer === "yes" || answer === "no") return answer === "yes";
  }
}

/** Shows lines of output a screen at a time. A key that does not turn the page acts as usual. */
export async function showOutput(editor: Editor, lines: readonly string[]): Promise<void> {
  const pageLength = Math.max(editor.size.rows - 3, 1);
  if (lines.length <= 1 || editor.keys.queue.replaying) return editor.echo.list(lines.slice(-1));
  for (let first = 0; first < lines.length; first += pageLength) {
    editor.echo.list(lines.slice(first, first + pageLength));
    const more = first + pageLength < lines.length;
    const key = await askForKey(
      editor,
      more ? "-- More: Space, or q to stop --" : "Press Enter to go on",
    );
    if (key === " " || key === RETURN) continue;
    if (!more || key !== "q") editor.keys.queue.putBack(key);
    return;
  }
}
