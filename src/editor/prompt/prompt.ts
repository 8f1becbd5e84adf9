import { EditBuffer } from "../buffer.js";
import { CommandHistory } from "../command-loop.js";
import type { Binding } from "../command.js";
import { historyLength, modifiable } from "../core-options.js";
import type { Message } from "../echo.js";
import type { Editor } from "../editor.js";
import { fail, Quit, Withdrawal } from "../errors.js";
import type { InputSession } from "../input/input-method.js";
import type { Keymap } from "../input/keymap.js";
import { PLAIN_CONVENTIONS } from "../key-set.js";

import { Settings } from "../option.js";
import { attached } from "../registry.js";
import { Window } from "../windows/window.js";
import type { Completer } from "./completion.js";

export interface PromptRequest {
  readonly label: string;
  /** Shown above the prompt until the first key. */
  readonly notice?: Message;
  /** Whether the notice comes back whenever there is no other message. */
  readonly keepsNotice?: boolean;
  readonly initial?: string;
  /** Where in that the cursor starts; by default at its end. */
  readonly cursor?: number;
  /** The answer that an empty one stands for. */
  readonly fallback?: string;
  /** The name of the history that the answer joins. */
  readonly history?: string;
  /** Whether it does so even if it is cancelled. */
  readonly remembersCancelled?: boolean;
  /** The entry of that history which `initial` is. */
  readonly historyIndex?: number;
  /** Stands in for that history. */
  readonly offers?: readonly string[];
  /** What lies ahead of the history, after the fallback. */
  readonly suggestions?: readonly string[];
  readonly complete?: Completer;
  /** Whether the answer must be one of the completions, or the start of just one. */
  readonly mustMatch?: boolean;
  /** Whether the answer is hidden as it is typed, and kept out of the latest keys and answers. */
  readonly isSecret?: boolean;
  /** Keys that come before the key set's. */
  readonly keymap?: Keymap<Binding>;
  readonly input?: InputSession;
  /** Told of the answer so far after each command. */
  readonly onChange?: (answer: string) => void;
}

const DEEPEST_PROMPT = 32;

const histories = attached<Editor, Map<string, string[]>>(() => new Map());

/** Earlier answers of one kind, newest first. */
export const historyOf = (editor: Editor, name: string | undefined): readonly string[] =>
  histories(editor).get(name ?? "") ?? [];

export function remember(editor: Editor, name: string, answer: string): void {
  if (answer === "") return;
  const older = historyOf(editor, name).filter((entry) => entry !== answer);
  histories(editor).set(name, [answer, ...older].slice(0, editor.get(historyLength)));
  editor.hooks.remembered.run(name, answer);
}

export function forgetAnswers(
  editor: Editor,
  name: string,
  test: (answer: string) => boolean,
): void {
  histories(editor).set(
    name,
    historyOf(editor, name).filter((entry) => !test(entry)),
  );
}

/** A question being answered in the minibuffer, which is an ordinary buffer in its own window. */
export class Prompt {
  readonly window: Window;
  outcome: "accepted" | "cancelled" | undefined;
  /** The history entry on show; -1 is what the user had typed, which `draft` keeps, and suggestions lie below that. */
  historyIndex: number;
  draft = "";
  /** Where the cursor goes in each entry that is brought back. */
  historyCursor = Infinity;

  constructor(
    editor: Editor,
    readonly request: PromptRequest,
  ) {
    const buffer = new EditBuffer("", request.initial ?? "", editor.settings, PLAIN_CONVENTIONS);
    buffer.settings.set(modifiable, true);
    buffer.point = request.cursor ?? buffer.text.end;
    buffer.input = request.input;
    this.historyIndex = request.historyIndex ?? -1;
    this.window = new Window(buffer, new Settings());
    this.window.area = { row: 0, column: 0, rows: 1, columns: editor.size.columns };
  }

  get answer(): string {
    const { text } = this.window.buffer;
    return text.slice(text.start, text.end);
  }

  set answer(answer: string) {
    const { buffer } = this.window;
    buffer.replace(buffer.text.start, buffer.text.end, answer);
    buffer.point = buffer.text.end;
  }
}

/** The command that asked must find its window and buffer as it left them. Says whether they are still there. */
function returnTo({ windows, buffers }: Editor, window: Window, buffer: EditBuffer): boolean {
  if (!windows.all.includes(window) || !buffers.all.includes(buffer)) return false;
  windows.select(window);
  if (window.buffer !== buffer) windows.show(buffer);
  return true;
}

/** Reads a line in the minibuffer; nothing if the user cancels. */
export async function askOrCancel(
  editor: Editor,
  request: PromptRequest,
): Promise<string | undefined> {
  if (editor.prompts.length >= DEEPEST_PROMPT)
    fail(`Prompts nest more than ${DEEPEST_PROMPT} deep`);
  const ready = editor.readyAnswers.shift();
  if (ready !== undefined) return ready || (request.fallback ?? "");
  const { loop, echo } = editor;
  const { selected } = editor.windows;
  const { buffer } = selected;
  const prompt = new Prompt(editor, request);
  const keymaps = [...(request.keymap ? [request.keymap] : []), ...editor.keySet.promptKeymaps];
  const outer = { history: loop.history, standIn: echo.standIn, field: editor.standInField };
  loop.history = new CommandHistory();
  echo.standIn = editor.standInField = undefined;
  echo.message = request.notice;
  editor.prompts.push(prompt);
  try {
    const step = async (): Promise<void> => {
      await editor.keySet.beforePromptKey?.();
      try {
        await loop.dispatch(keymaps);
      } finally {
        if (!returnTo(editor, selected, buffer)) prompt.outcome = "cancelled";
      }
      if (prompt.outcome) return;
      if (request.keepsNotice) echo.message ??= request.notice;
      request.onChange?.(prompt.answer);
    };
    await loop.repeat(step, () => prompt.outcome !== undefined);
  } finally {
    editor.prompts.pop();
    loop.history = outer.history;
    echo.standIn = outer.standIn;
    editor.standInField = outer.field;
    if (request.isSecret) editor.keys.forgetRecent();
  }
  const isCancelled = prompt.outcome === "cancelled";
  const answer = prompt.answer || (request.fallback ?? "");
  if (request.history && (!isCancelled || request.remembersCancelled))
    remember(editor, request.history, answer);
  if (isCancelled) return undefined;
  if (!editor.prompt && !request.isSecret) editor.hooks.answered.run(answer, "prompt");
  return answer;
}

/** Reads a line in the minibuffer. Cancelling ends the command that asked. */
export async function ask(editor: Editor, request: PromptRequest): Promise<string> {
  const answer = await askOrCancel(editor, request);
  if (answer === undefined)
    throw editor.conventions.ringsOnFailure ? new Quit("Quit") : new Withdrawal();
  return answer;
}

/** The first prompts of `run` take `answers` without asking. */
export async function answering(
  editor: Editor,
  answers: readonly string[],
  run: () => void | Promise<void>,
): Promise<void> {
  const outer = editor.readyAnswers;
  editor.readyAnswers = [...answers];
  try {
    await run();
  } finally {
    editor.readyAnswers = outer;
  }
}
