import { join } from "node:path";
import type { EditBuffer } from "../editor/buffer.js";
import { secure } from "../editor/core-options.js";
import { Editor } from "../editor/editor.js";
import { fileExists } from "../editor/files/saving.js";
import { describeFile, resolvePath, visitFile } from "../editor/files/visiting.js";
import type { Host } from "../editor/host.js";
import { parseKeys } from "../editor/input/keys.js";
import { installListings } from "../editor/listings/index.js";
import { joinItems, type Option, type OptionValue } from "../editor/option.js";
import { installBufferMenu } from "../features/buffer-menu.js";
import { installDired } from "../features/dired/index.js";
import { installHelp } from "../features/help/index.js";
import { installRecovery } from "../features/recovery/index.js";
import { recoverNamed } from "../features/recovery/recovering.js";
import { codecNamed } from "../files/encodings/registry.js";
import { userFolder } from "../files/paths.js";
import { loadText } from "../files/read-file.js";
import type { TextFormat } from "../files/text-format.js";
import { installEmacs } from "../modes/emacs/index.js";
import { installLanguages } from "../modes/languages/index.js";
import { installSkk, startWithSkk } from "../modes/skk/index.js";
import { options as skkOptions } from "../modes/skk/options.js";
import { restCursor } from "../modes/vi/cursor.js";
import { runExMode } from "../modes/vi/ex/ex-mode.js";
import { quoteBars } from "../modes/vi/ex/parser.js";
import { runExLine } from "../modes/vi/ex/run.js";
import { runLines, runScript } from "../modes/vi/ex/script.js";
import { finishViStartUp, readViStartUp } from "../modes/vi/ex/start-up.js";
import { installVi } from "../modes/vi/index.js";
import { jumpListOf } from "../modes/vi/marks.js";
import { autoSplit } from "../modes/vi/options.js";
import { placeAt } from "../modes/vi/places.js";
import { viOf } from "../modes/vi/state.js";
import { UsageError, type Invocation } from "./arguments.js";
import { readStandardInput } from "./standard-input.js";

const GREETING = "C-x C-c leaves, C-z switches between vi and Emacs keys, C-x C-j starts SKK";

function forcedFormat({ encoding }: Invocation): Partial<TextFormat> {
  if (encoding === undefined) return {};
  const codec = codecNamed(encoding);
  if (!codec) throw new UsageError(`unknown encoding "${encoding}"`);
  return { codec };
}

function open(editor: Editor, invocation: Invocation, name: string): EditBuffer {
  const forced = forcedFormat(invocation);
  if (name === "") throw new UsageError("a file name is empty");
  if (name !== "-") return visitFile(editor, resolvePath(editor, name), forced);
  const { content, format } = loadText(readStandardInput(editor.host.processes), forced);
  const buffer = editor.buffers.create("*stdin*", content);
  buffer.format = format;
  // There is no other copy of it, unless the user has said that it is only to be looked at.
  buffer.modified = content.length > 0 && !invocation.readOnly;
  return buffer;
}

function openFiles(editor: Editor, invocation: Invocation): void {
  const { files, recovers, readOnly } = invocation;
  const scratch = editor.buffer;
  if (files.length === 0) return editor.echo.message ? undefined : editor.echo.say(GREETING);
  if (recovers) {
    for (const name of files) recoverNamed(editor, name);
  } else {
    const buffers = files.map((name) => open(editor, invocation, name));
    for (const buffer of buffers) buffer.readOnly ||= readOnly;
    editor.windows.show(buffers[0] ?? scratch);
    viOf(editor).argumentList.paths = buffers.flatMap(({ file }) => file?.path ?? []);
    if (!editor.echo.message) editor.echo.say(describeFile(editor, editor.buffer));
  }
  if (!scratch.modified) editor.buffers.kill(scratch);
  editor.buffers.renumber();
}

async function readStartUpFiles(editor: Editor, invocation: Invocation): Promise<void> {
  const { startUpFile, earlyCommands, keySet, isSecure } = invocation;
  if (isSecure) editor.settings.set(secure, true);
  await runLines(editor, "--cmd", earlyCommands.join("\n"));
  if (startUpFile === "NONE") return;
  if (startUpFile !== undefined) return runScript(editor, resolvePath(editor, startUpFile));
  if (keySet !== "emacs") await readViStartUp(editor);
  const usual = join(userFolder(editor.host.environment, "CONFIG"), "teditrc");
  if (fileExists(editor, usual)) await runScript(editor, usual);
  if ((keySet ?? editor.keySet.name) === "vi") await finishViStartUp(editor);
}

/** What is left to do once there is a screen. Each step runs even if the one before it fails. */
function scheduleCommands(editor: Editor, { commands, tag, split, startsIn }: Invocation): void {
  const { buffer } = editor;
  jumpListOf(editor.window).add(placeAt(buffer, 0));
  if (startsIn.startsWith("ex")) buffer.point = buffer.text.lineStart(buffer.text.lastLine);
  const axis = split ?? (editor.get(autoSplit) ? "rows" : undefined);
  if (axis && viOf(editor).argumentList.paths.length > 1) {
    viOf(editor).argumentList.hasSeenLast = true;
    editor.later(() => runExLine(editor, axis === "rows" ? "all" : "vertical all"));
  }
  if (tag !== undefined) editor.later(() => runExLine(editor, `tag ${quoteBars(tag)}`));
  for (const command of commands) editor.later(() => runExLine(editor, command));
  editor.later(() => {
    if (editor.keySet.name === "vi") restCursor(editor);
    else if (commands.length > 0)
      editor.buffer.point = editor.buffer.text.lineStart(editor.buffer.line);
    if (startsIn === "insert") editor.keys.queue.replay(["i"]).unmappable = 1;
  });
  if (startsIn === "ex") editor.later(() => runExMode(editor));
}

/** Flags come after the start-up file, so that they win. */
function applyFlags(editor: Editor, invocation: Invocation): void {
  const { keySet, dictionaries, userDictionary, skk, isPrivate } = invocation;
  if (keySet) editor.useKeySet(keySet);
  if (dictionaries.length > 0)
    editor.settings.set(skkOptions.dictionaries, joinItems(dictionaries));
  if (userDictionary !== undefined) editor.settings.set(skkOptions.personal, userDictionary);
  if (isPrivate) editor.settings.set(skkOptions.isPrivate, true);
  if (skk) startWithSkk(editor);
}

/** The editor that a command line asks for, with its files open. Throws if one cannot be read. */
export async function createEditor(
  host: Host,
  invocation: Invocation,
  defaults: readonly (readonly [Option, OptionValue])[] = [],
): Promise<Editor> {
  const editor = new Editor(host);
  for (const [option, value] of defaults) editor.settings.set(option, value);
  installEmacs(editor);
  installVi(editor);
  installSkk(editor);
  installLanguages(editor);
  installListings(editor);
  installHelp(editor);
  installDired(editor);
  installBufferMenu(editor);
  installRecovery(editor);
  editor.useKeySet("vi");
  await editor.keys.withoutKeyboard(() => readStartUpFiles(editor, invocation));
  applyFlags(editor, invocation);
  openFiles(editor, invocation);
  if (invocation.tutor) await editor.loop.call(`${invocation.tutor}-tutorial`);
  editor.keys.type(parseKeys(invocation.keys));
  scheduleCommands(editor, invocation);
  return editor;
}
