/** The ways in which Emacs commands get their values. */
import { dirname } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import type { Command, Parameter } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import { fail, Quit } from "../../editor/errors.js";
import { resolvePath } from "../../editor/files/visiting.js";
import { control, textOfKey } from "../../editor/input/keys.js";
import { completeFileName, completeFrom, type Completer } from "../../editor/prompt/completion.js";
import { ask } from "../../editor/prompt/prompt.js";
import { abbreviate } from "../../files/paths.js";
import type { Span } from "../../text/change.js";
import { splitGraphemes } from "../../text/graphemes.js";

export const withDefault = (label: string, fallback: string | undefined): string =>
  `${label}${fallback ? ` (default ${fallback})` : ""}: `;

export const text =
  (label: string, history = "text"): Parameter<string> =>
  ({ editor }) =>
    ask(editor, { label: `${label}: `, history });

/** The numeric argument if there is one; otherwise it is asked for. */
export const number =
  (label: string): Parameter<number> =>
  async ({ editor, argument }) => {
    if (argument) return argument.value;
    const answer = await ask(editor, { label: `${label}: `, history: "number" });
    return /^\s*-?\d+\s*$/.test(answer) ? Number(answer) : fail(`${answer} is not a number`);
  };

export const character =
  (label: string): Parameter<string> =>
  async ({ editor }) => {
    const field = { input: editor.buffer.input?.fork("character") };
    const shown = (): string => `${label}: ${field.input?.preedit ?? ""}`;
    const key = await editor.echo.showing(shown, true, async () => editor.keys.readText(field));
    editor.keys.dropTranslated();
    const typed = key === control("g") ? undefined : splitGraphemes(textOfKey(key) ?? "")[0];
    if (typed === undefined) throw new Quit("Quit");
    return typed === "\r" ? "\n" : typed;
  };

export const region: Parameter<Span> = ({ buffer }) => buffer.regionSpan;

/** The region, if it is active and not empty. */
export function activeRegion(buffer: EditBuffer): Span | undefined {
  const span = buffer.region.active ? buffer.regionSpan : undefined;
  return span && span.to > span.from ? span : undefined;
}

export const folderOf = (editor: Editor, { file }: EditBuffer): string =>
  file ? dirname(file.path) : editor.folder;

/** Typing `/` or `~` after a slash starts the name afresh. */
const restartOf = (name: string): number => /^.*\/(?=\/|~(?:\/|$))/s.exec(name)?.[0].length ?? 0;

export const file =
  (label: string): Parameter<string> =>
  async ({ editor, buffer }) => {
    const folder = folderOf(editor, buffer);
    const complete: Completer = (answer) => {
      const restart = restartOf(answer);
      const { from, candidates } = completeFileName(editor, answer.slice(restart), folder);
      return { from: restart + from, candidates };
    };
    const initial = abbreviate(`${folder}/`.replace("//", "/"), "\0", editor.host.environment);
    const answer = await ask(editor, { label: `${label}: `, initial, history: "file", complete });
    return resolvePath(editor, answer.slice(restartOf(answer)), folder);
  };

export const bufferName =
  (label: string, offered: "this" | "other", mustMatch: boolean): Parameter<string> =>
  ({ editor, buffer }) => {
    const fallback = (offered === "other" ? (editor.buffers.other(buffer) ?? buffer) : buffer).name;
    const complete = completeFrom(() => editor.buffers.byRecency.map(({ name }) => name));
    return ask(editor, {
      label: withDefault(label, fallback),
      fallback,
      history: "buffer",
      complete,
      mustMatch,
    });
  };

export async function askForCommand(editor: Editor, label: string): Promise<Command> {
  const complete = completeFrom(() => editor.commands.names);
  const keymap = editor.keymap("minibuffer-word-completion");
  return editor.loop.resolve(
    await ask(editor, { label, history: "command", complete, mustMatch: true, keymap }),
  );
}
