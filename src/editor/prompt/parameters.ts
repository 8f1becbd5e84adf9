/** The ways in which named commands get their values. */
import { abbreviate } from "../../files/paths.js";
import type { Span } from "../../text/change.js";
import { splitGraphemes } from "../../text/graphemes.js";
import type { EditBuffer } from "../buffer.js";
import type { Binding, Command, Parameter } from "../command.js";
import { activeRegion, symbolAtCursor } from "../editing/at-cursor.js";
import type { Editor } from "../editor.js";
import { fail, Quit } from "../errors.js";
import { fileExists } from "../files/saving.js";
import { folderOf, resolvePath } from "../files/visiting.js";
import type { KeySequence } from "../input/key-reader.js";
import { control, describeKeys, ESC, isCharacter, textOfKey } from "../input/keys.js";
import { activeKeymaps } from "../modes.js";
import type { Option } from "../option.js";
import {
  completeFileName,
  completeFrom,
  type Completer,
  completeWithin,
} from "../prompt/completion.js";
import { ask, historyOf } from "../prompt/prompt.js";
import { isRemotePath } from "../remote-files.js";
import { quoteForShell } from "../shell.js";
import { askForConverted, askForKey } from "./questions.js";

export const withDefault = (label: string, fallback: string | undefined): string =>
  `${label}${fallback ? ` (default ${fallback})` : ""}: `;

export const text =
  (label: string, history = "text"): Parameter<string> =>
  ({ editor }) =>
    ask(editor, { label: `${label}: `, history });

const LONGEST_SUGGESTION = 200;

/** What the user may well want to look for: the region, the symbol at the cursor, the last search. */
export function searchSuggestions(editor: Editor, isPattern: boolean): string[] {
  const { buffer } = editor;
  const atHand = [activeRegion(buffer), symbolAtCursor(buffer)].flatMap((span) =>
    span && span.to - span.from <= LONGEST_SUGGESTION ? buffer.read(span) : [],
  );
  const plain = [...atHand, ...historyOf(editor, "isearch").slice(0, 1)].filter(Boolean);
  return [...new Set(isPattern ? plain.map((it) => it.replace(/[$*+.?[\\^]/g, "\\$&")) : plain)];
}

/** A pattern in the Emacs dialect. */
export const pattern =
  (label: string): Parameter<string> =>
  ({ editor }) =>
    ask(editor, {
      label: `${label}: `,
      history: "pattern",
      suggestions: searchSuggestions(editor, true),
    });

/** The numeric argument if there is one; otherwise it is asked for. */
export const number =
  (label: string, usual?: (buffer: EditBuffer) => number): Parameter<number> =>
  ({ editor, buffer, argument }) =>
    argument?.value ?? askForNumber(editor, label, usual?.(buffer).toString());

export async function askForNumber(
  editor: Editor,
  label: string,
  fallback?: string,
): Promise<number> {
  const answer = await ask(editor, {
    label: withDefault(label, fallback),
    fallback,
    history: "number",
  });
  return /^\s*-?\d+\s*$/.test(answer) ? Number(answer) : fail(`${answer} is not a number`);
}

/** For an answer that is a single key. It is kept, and may be ready, as one from a prompt is. */
const singleKey =
  (read: (editor: Editor) => Promise<string>): Parameter<string> =>
  async ({ editor }) => {
    const ready = editor.readyAnswers.shift();
    if (ready !== undefined)
      return splitGraphemes(ready).length === 1 ? ready : fail(`"${ready}" is not one character`);
    const answer = await read(editor);
    if (!editor.prompt) editor.hooks.answered.run(answer, "key");
    return answer;
  };

export const character = (label: string): Parameter<string> =>
  singleKey(async (editor) => {
    const [key] = await askForConverted(editor, () => `${label}:`, "prompt");
    const typed = key === control("g") ? undefined : splitGraphemes(textOfKey(key) ?? "")[0];
    if (typed === undefined) throw new Quit("Quit");
    return typed === "\r" ? "\n" : typed;
  });

export const region: Parameter<Span> = ({ buffer }) => buffer.regionSpan;

/** Typing `/`, `~` or a URL after a slash starts the name afresh. */
const restartOf = (name: string): number =>
  /(?<=^|\/)ssh:\/\//.exec(name)?.index ?? /^.*\/(?=\/|~(?:\/|$))/s.exec(name)?.[0].length ?? 0;

/** A variable that is not set stays as it is written, so that a name may hold a `$`. */
const withVariables = ({ host }: Editor, name: string): string =>
  name.replace(
    /\$(?:(\w+)|\{(\w+)\})/g,
    (whole, bare?: string, braced?: string) => host.environment[bare ?? braced ?? ""] ?? whole,
  );

/** The path that an answer stands for. A file that is called just so comes first. */
function pathOf(editor: Editor, answer: string, folder: string): string {
  const resolve = (name: string): string =>
    resolvePath(editor, name.slice(restartOf(name)), folder);
  const literal = resolve(answer);
  return isRemotePath(literal) || fileExists(editor, literal)
    ? literal
    : resolve(withVariables(editor, answer));
}

/** What is offered can be typed over: the cursor stands before the last part of its name. */
export const file =
  (label: string, offer?: (editor: Editor) => string): Parameter<string> =>
  async ({ editor, buffer }) => {
    const folder = folderOf(editor, buffer);
    const complete: Completer = (answer) => {
      const from = answer.lastIndexOf("/") + 1;
      const parent = withVariables(editor, answer.slice(0, from));
      const name = parent + answer.slice(from);
      return { ...completeFileName(editor, name.slice(restartOf(name)), folder), from };
    };
    const initial = abbreviate(
      offer?.(editor) ?? `${folder}/`.replace("//", "/"),
      "\0",
      editor.host.environment,
    );
    const answer = await ask(editor, {
      label: `${label}: `,
      initial,
      cursor: initial.lastIndexOf("/") + 1,
      history: "file",
      complete,
    });
    return pathOf(editor, answer, folder);
  };

export const bufferName =
  (label: string, offered: "this" | "other", mustMatch: boolean): Parameter<string> =>
  ({ editor, buffer }) => {
    const fallback = (offered === "other" ? (editor.buffers.other(buffer) ?? buffer) : buffer).name;
    const complete = completeWithin(() => editor.buffers.byRecency.map(({ name }) => name));
    return ask(editor, {
      label: withDefault(label, fallback),
      fallback,
      history: "buffer",
      complete,
      mustMatch,
      keymap: editor.keymap("minibuffer-word-completion"),
    });
  };

export async function askForCommand(editor: Editor, label: string): Promise<Command> {
  const complete = completeFrom(() => editor.commands.names);
  const keymap = editor.keymap("minibuffer-word-completion");
  return editor.loop.resolve(
    await ask(editor, { label, history: "command", complete, mustMatch: true, keymap }),
  );
}

/** The name of a register, which no input method converts. */
export const register = (label: string): Parameter<string> =>
  singleKey(async (editor) => {
    const key = await askForKey(editor, `${label}: `);
    if (key === control("g") || key === ESC) throw new Quit("Quit");
    return isCharacter(key) ? key : fail("A register is named by a character");
  });

export async function askForOption(
  editor: Editor,
  label: string,
): Promise<{ option: Option; name: string }> {
  const complete = completeFrom(() => editor.options.names);
  const keymap = editor.keymap("minibuffer-word-completion");
  const name = await ask(editor, {
    label: `${label}: `,
    history: "variable",
    complete,
    mustMatch: true,
    keymap,
  });
  return { option: editor.options.get(name) ?? fail(`Unknown option: ${name}`), name };
}

/** Reads keys for as long as they are a prefix of something in Emacs state. */
export const keySequence =
  (label: string): Parameter<KeySequence<Binding>> =>
  ({ editor }) => {
    let typed = "";
    return editor.echo.showing(
      () => `${label}: ${typed}`,
      true,
      async () =>
        editor.keys.readSequence(
          activeKeymaps(editor),
          await editor.keys.read(),
          (keys) => (typed = `${describeKeys(keys)}-`),
        ),
    );
  };

/** A line for the shell, with the completion of file names. */
export const shellCommand =
  (label: string, history = "shell", offer?: (editor: Editor) => string): Parameter<string> =>
  ({ editor, buffer }) =>
    ask(editor, {
      label: `${label}: `,
      history,
      initial: offer?.(editor),
      complete(answer) {
        const word = /\S*$/.exec(answer)?.[0] ?? "";
        const { from, candidates } = completeFileName(editor, word, folderOf(editor, buffer));
        return {
          from: answer.length - word.length + from,
          candidates: candidates.map(quoteForShell),
        };
      },
    });
