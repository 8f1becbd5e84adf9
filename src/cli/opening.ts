/** The files that the command line names. */
import type { EditBuffer } from "../editor/buffer.js";
import type { Editor } from "../editor/editor.js";
import { fileExists } from "../editor/files/saving.js";
import { describeFile, resolvePath, visitFile } from "../editor/files/visiting.js";
import { offsetOfPosition } from "../editor/listings/locations.js";
import { isRemotePath } from "../editor/remote-files.js";
import { recoverNamed } from "../features/recovery/recovering.js";
import { codecNamed } from "../files/encodings/registry.js";
import { attempt } from "../files/file-system.js";

import { decodeText, type TextFormat } from "../files/text-format.js";
import { viOf } from "../modes/vi/state.js";
import { type CommandLine, UsageError } from "./arguments.js";
import { readPipe, readStandardInput } from "./standard-input.js";

const greeting = ({ keySet }: Editor): string[] => [
  keySet.name === "vi"
    ? "Leave: :q and Enter     Help: :help     Tutorial: :vi-tutorial"
    : "Leave: C-x C-c     Help: C-h ?     Tutorial: C-h t",
  `C-z switches to ${keySet.name === "vi" ? "Emacs" : "vi"} keys and back. C-z is z with Control held down.`,
  "C-x C-j switches Japanese input (SKK) on and off.",
];

function forcedFormat({ encoding }: CommandLine): Partial<TextFormat> {
  if (encoding === undefined) return {};
  const codec = codecNamed(encoding);
  if (!codec) throw new UsageError(`unknown encoding "${encoding}"`);
  return { codec };
}

/** `name:line:column`, as compilers and grep write it, unless a file is called just that. */
function openNamed(editor: Editor, given: string, forced: Partial<TextFormat>): EditBuffer {
  const [, name, line, column = "1"] = /^(.+?):(\d+)(?::(\d+))?:?$/s.exec(given) ?? [];
  const exists = (it: string): boolean => fileExists(editor, resolvePath(editor, it));
  if (name === undefined || isRemotePath(given) || exists(given) || !exists(name))
    return visitFile(editor, resolvePath(editor, given), forced);
  const buffer = visitFile(editor, resolvePath(editor, name), forced);
  buffer.point = offsetOfPosition(buffer, { line: Number(line), column: Number(column) });
  return buffer;
}

function open(editor: Editor, invocation: CommandLine, name: string): EditBuffer {
  const forced = forcedFormat(invocation);
  if (name === "") throw new UsageError("a file name is empty");
  const { fs, processes } = editor.host;
  const isPipe = name !== "-" && attempt(() => fs.statSync(name))?.isFIFO();
  const source = name === "-" ? readStandardInput(processes) : isPipe && readPipe(name, processes);
  if (!source) return openNamed(editor, name, forced);
  const { content, format } = decodeText(source, forced);
  const buffer = editor.buffers.create(isPipe ? "*pipe*" : "*stdin*", content);
  buffer.format = format;
  buffer.readOnly = invocation.readOnly;
  // There is no other copy of it, unless the user has said that it is only to be looked at.
  buffer.modified = content.length > 0 && !invocation.readOnly;
  return buffer;
}

export function openFiles(editor: Editor, invocation: CommandLine): void {
  const { files, recovers, readOnly, tutor } = invocation;
  const scratch = editor.buffer;
  if (readOnly)
    editor.hooks.inStepWithFile.add((buffer, how) => void (buffer.readOnly ||= how === "opened"));
  if (files.length === 0)
    return editor.echo.message || tutor || invocation.session !== undefined
      ? undefined
      : editor.echo.list(greeting(editor));
  if (recovers) {
    for (const name of files) recoverNamed(editor, name);
  } else {
    // A shell has expanded any tilde that was meant for it.
    const literal = (name: string): string =>
      name.startsWith("~") && fileExists(editor, resolvePath(editor, `./${name}`))
        ? `./${name}`
        : name;
    const buffers = files.map((name) => open(editor, invocation, literal(name)));
    editor.windows.show(buffers[0] ?? scratch);
    viOf(editor).argumentList.paths = buffers.flatMap(({ file }) => file?.path ?? []);
    if (!editor.echo.message) editor.echo.say(describeFile(editor, editor.buffer));
  }
  if (!scratch.modified && !scratch.file) editor.buffers.kill(scratch);
  editor.buffers.renumber();
}
