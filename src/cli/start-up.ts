import type { EditBuffer } from "../editor/buffer.js";
import { Editor } from "../editor/editor.js";
import { describeFile, resolvePath, visitFile } from "../editor/files/visiting.js";
import type { Host } from "../editor/host.js";
import { parseKeys } from "../editor/input/keys.js";
import { joinItems } from "../editor/option.js";
import { codecNamed } from "../files/encodings/registry.js";
import type { TextFormat } from "../files/text-format.js";
import { installEmacs } from "../modes/emacs/index.js";
import { installSkk, startWithSkk } from "../modes/skk/index.js";
import { options as skkOptions } from "../modes/skk/options.js";
import { restCursor } from "../modes/vi/cursor.js";
import { runExLine } from "../modes/vi/ex/run.js";
import { installVi } from "../modes/vi/index.js";
import { type Invocation, UsageError } from "./arguments.js";

const GREETING = "C-x C-c leaves, C-z switches between vi and Emacs keys, C-x C-j starts SKK";

function forcedFormat({ encoding }: Invocation): Partial<TextFormat> {
  if (encoding === undefined) return {};
  const codec = codecNamed(encoding);
  if (!codec) throw new UsageError(`unknown encoding "${encoding}"`);
  return { codec };
}

function openFiles(editor: Editor, invocation: Invocation): void {
  const format = forcedFormat(invocation);
  const scratch = editor.buffer;
  const buffers = invocation.files.map((name): EditBuffer => {
    if (name === "") throw new UsageError("a file name is empty");
    return visitFile(editor, resolvePath(editor, name), format);
  });
  for (const buffer of buffers) buffer.readOnly ||= invocation.readOnly;
  const [first] = buffers;
  if (!first) return editor.echo.say(GREETING);
  editor.windows.show(first);
  editor.buffers.kill(scratch);
  editor.echo.say(describeFile(editor, first));
}

/** The editor that a command line asks for, with its files open. Throws if one cannot be read. */
export function createEditor(host: Host, invocation: Invocation): Editor {
  const editor = new Editor(host);
  installEmacs(editor);
  installVi(editor);
  installSkk(editor);
  editor.useKeySet(invocation.keySet);
  editor.settings.set(skkOptions.dictionaries, joinItems(invocation.dictionaries));
  editor.settings.set(skkOptions.personal, invocation.userDictionary ?? "");
  if (invocation.skk) startWithSkk(editor);
  openFiles(editor, invocation);
  editor.keys.type(parseKeys(invocation.keys));
  return editor;
}

/** Runs the editor to its end; gives the exit status. */
export const runEditor = (editor: Editor, invocation: Invocation): Promise<number> =>
  editor.run(async () => {
    for (const command of invocation.commands) await runExLine(editor, command);
    if (editor.keySet.name === "vi") restCursor(editor);
    else if (invocation.commands.length > 0)
      editor.buffer.point = editor.buffer.text.lineStart(editor.buffer.line);
  });
