import { join } from "node:path";
import { initFile, installExtensions, loadOrWarn } from "../api/index.js";
import { isPrivate as privateBuffers, secure } from "../editor/core-options.js";
import { startDiff } from "../editor/diff/diff-mode.js";
import { Editor } from "../editor/editor.js";
import { fileExists } from "../editor/files/saving.js";
import { resolvePath } from "../editor/files/visiting.js";
import type { Host } from "../editor/host.js";
import { parseKeys } from "../editor/input/keys.js";
import { assist } from "../editor/languages/options.js";
import { installListings } from "../editor/listings/index.js";
import { offsetOfPosition } from "../editor/listings/locations.js";
import { joinItems, type Option, type OptionValue } from "../editor/option.js";
import { showPreview } from "../editor/render/preview.js";
import { asOwnFiles, asViFile } from "../editor/secure.js";
import { installAppearance } from "../features/appearance.js";
import { installBufferMenu } from "../features/buffer-menu.js";
import { installCommands } from "../features/commands/index.js";
import { installDiff } from "../features/diff/index.js";
import { installDired } from "../features/dired/index.js";
import { installDiskChanges } from "../features/disk-changes.js";
import { installEditorConfig } from "../features/editorconfig.js";
import { installFolding } from "../features/folding/index.js";
import { installGit } from "../features/git/index.js";
import { installHelp } from "../features/help/index.js";
import { installHighlighting } from "../features/highlighting/index.js";
import { installLanguageServers } from "../features/language-servers/index.js";
import { installMouse } from "../features/mouse.js";
import { installPicker } from "../features/picker/index.js";
import { installProcesses } from "../features/processes/index.js";
import { installRecovery } from "../features/recovery/index.js";
import { installRemoteCommands } from "../features/remote-commands.js";
import { keepState, savesState } from "../features/saved-state/index.js";
import { installSessions } from "../features/sessions/index.js";
import { installTerminal } from "../features/terminal/index.js";
import { installTutorials } from "../features/tutorials.js";
import { installUndoTree } from "../features/undo-tree.js";
import { lazy } from "../files/installation.js";
import { userFolder } from "../files/paths.js";
import { installEmacs } from "../modes/emacs/index.js";
import { installLanguages } from "../modes/languages/index.js";
import { installSkk, startWithSkk } from "../modes/skk/index.js";
import { options as skkOptions } from "../modes/skk/options.js";
import { restCursor } from "../modes/vi/editing/cursor.js";
import { runExMode } from "../modes/vi/ex/ex-mode.js";
import { quoteBars } from "../modes/vi/ex/parser.js";
import { runExLine } from "../modes/vi/ex/run.js";
import { runLines, runScript, runStartUpScript } from "../modes/vi/ex/script.js";
import { finishViStartUp, readVimrc, readViStartUp } from "../modes/vi/ex/start-up.js";
import { installVi } from "../modes/vi/index.js";
import { addPlace, jumpListOf } from "../modes/vi/marks/marks.js";
import { placeAt } from "../modes/vi/marks/places.js";
import { autoSplit } from "../modes/vi/options/index.js";
import { resumeSearch } from "../modes/vi/search/patterns.js";
import { viOf } from "../modes/vi/state.js";
import { type CommandLine } from "./arguments.js";
import { openFiles } from "./opening.js";
import { remoteCode } from "./remote-code.js";

/** In the order in which their hooks run: a file's modeline wins over its project's settings. */
const PARTS = [
  installEmacs,
  installCommands,
  installEditorConfig,
  installVi,
  installSkk,
  installLanguages,
  installListings,
  installHelp,
  installDired,
  installBufferMenu,
  installRecovery,
  installDiskChanges,
  installHighlighting,
  installFolding,
  installDiff,
  installUndoTree,
  installSessions,
  installAppearance,
  installMouse,
  installPicker,
  installProcesses,
  installTerminal,
  installLanguageServers,
  installGit,
  installTutorials,
  installRemoteCommands,
  installExtensions,
];

async function readStartUpFiles(editor: Editor, invocation: CommandLine): Promise<void> {
  const { startUpFile, earlyCommands, isSecure } = invocation;
  if (isSecure) editor.settings.set(secure, true);
  await runLines(editor, "--cmd", earlyCommands.join("\n"));
  if (startUpFile !== "NONE") await asOwnFiles(editor, () => readOwnFiles(editor, invocation));
}

async function readOwnFiles(
  editor: Editor,
  { startUpFile, keySet, isSecure }: CommandLine,
): Promise<void> {
  if (startUpFile !== undefined) {
    const path = resolvePath(editor, startUpFile);
    if (/\.[cm]?[jt]s$/.test(path)) return loadOrWarn(editor, path);
    const run = (): Promise<void> => runScript(editor, path);
    return /(?:exrc|vimrc|\.vim)$/.test(path) ? asViFile(editor, run) : run();
  }
  const usual = join(userFolder(editor.host.environment, "CONFIG"), "teditrc");
  const init = initFile(editor);
  const hasOwn = fileExists(editor, usual);
  if (keySet !== "emacs") await readViStartUp(editor);
  if (keySet !== "emacs" && viOf(editor).isAtTerminal && !hasOwn && !init && !isSecure)
    await readVimrc(editor);
  if (hasOwn) await runStartUpScript(editor, usual);
  if (init && !isSecure) await loadOrWarn(editor, init);
  if ((keySet ?? editor.keySet.name) === "vi") await finishViStartUp(editor);
}

/** `+line:column` is Emacs's way. There a line's place is its start, and not its first non-blank. */
async function runStartCommand(editor: Editor, command: string): Promise<void> {
  const [, line = command, column] = /^(\d+):(\d+)$/.exec(command) ?? [];
  await runExLine(editor, line);
  const { buffer } = editor;
  if (column !== undefined || editor.keySet.name !== "vi")
    buffer.point = offsetOfPosition(buffer, { line: buffer.line + 1, column: Number(column ?? 1) });
}

/** What is left to do once there is a screen. Each step runs even if the one before it fails. */
function scheduleCommands(
  editor: Editor,
  { commands, tag, split, startsIn, compares, session, files }: CommandLine,
): void {
  editor.later(() => {
    const { scripts } = viOf(editor);
    return scripts?.vimrc.whileStarting(() => scripts.events.settle());
  });
  if (session !== undefined)
    editor.later(() => editor.loop.call("desktop-read", undefined, [resolvePath(editor, session)]));
  const { buffer } = editor;
  addPlace(jumpListOf(editor.window), placeAt(buffer, 0));
  if (startsIn.startsWith("ex")) buffer.point = buffer.text.lineStart(buffer.text.lastLine);
  const axis = split ?? (editor.get(autoSplit) ? "rows" : undefined);
  if (axis && viOf(editor).argumentList.paths.length > 1) {
    viOf(editor).argumentList.hasSeenLast = true;
    editor.later(() =>
      runExLine(editor, { rows: "all", columns: "vertical all", tabs: "tab all" }[axis]),
    );
  }
  if (compares)
    editor.later(() => editor.windows.all.forEach((window) => startDiff(editor, window)));
  if (tag !== undefined) editor.later(() => runExLine(editor, `tag ${quoteBars(tag)}`));
  for (const command of commands) editor.later(() => runStartCommand(editor, command));
  editor.later(() => {
    if (editor.keySet.name === "vi") restCursor(editor);
    if (startsIn === "insert") editor.keys.queue.replay(["i"]).unmappable = 1;
  });
  editor.later(async () => {
    const { scripts } = viOf(editor);
    await scripts?.vimrc.whileStarting(() => scripts.events.enter(files.includes("-")));
    scripts?.vimrc.giveNotice();
  });
  if (startsIn === "ex") editor.later(() => runExMode(editor));
}

/** Flags come after the start-up file, so that they win. */
function applyFlags(editor: Editor, invocation: CommandLine): void {
  const { keySet, dictionaries, userDictionary, skk, isPrivate } = invocation;
  if (keySet) editor.useKeySet(keySet);
  if (dictionaries.length > 0)
    editor.settings.set(skkOptions.dictionaries, joinItems(dictionaries));
  if (userDictionary !== undefined) editor.settings.set(skkOptions.personal, userDictionary);
  for (const option of isPrivate ? [skkOptions.isPrivate, privateBuffers] : [])
    editor.settings.set(option, true);
  if (skk) startWithSkk(editor);
}

/** An editor with all that is built in, as its start-up files and the flags leave it. */
export async function configureEditor(
  host: Host,
  invocation: CommandLine,
  defaults: readonly (readonly [Option, OptionValue])[] = [],
): Promise<Editor> {
  const editor = new Editor(host);
  for (const [option, value] of defaults) editor.settings.set(option, value);
  // Scripts must give what they gave before there was such help.
  if (!invocation.batch && invocation.startsIn !== "ex-script" && invocation.startUpFile !== "NONE")
    editor.settings.set(assist, true);
  for (const install of PARTS) install(editor);
  viOf(editor).isAtTerminal = !invocation.batch && invocation.startsIn !== "ex-script";
  editor.options.add(savesState);
  editor.remoteFiles = lazy(() => remoteCode().remoteFilesFor(editor));
  editor.useKeySet("vi");
  await editor.keys.withoutKeyboard(async () => {
    await readStartUpFiles(editor, invocation);
    for (const name of invocation.extensions) await loadOrWarn(editor, resolvePath(editor, name));
  });
  applyFlags(editor, invocation);
  return editor;
}

/** Opens what the command line names. Throws if a file cannot be read. */
export async function startWork(editor: Editor, invocation: CommandLine): Promise<Editor> {
  const { commands, keys, tutor, isPrivate, startUpFile } = invocation;
  // Commands and keys that come with a file count from its start.
  let restoresPlaces = commands.length === 0 && keys === "";
  if (editor.host.screen && !isPrivate && startUpFile !== "NONE")
    keepState(editor, () => restoresPlaces);
  resumeSearch(editor);
  editor.keys.type(parseKeys(keys));
  const stopPreviews = editor.hooks.readingSlowly.add((name, head, forced) => {
    if (editor.host.screen?.open && !editor.lastFrame) showPreview(editor, name, head, forced);
  });
  openFiles(editor, invocation);
  stopPreviews();
  for (const { remote } of [...editor.buffers.all]) await remote?.opened();
  restoresPlaces = true;
  if (tutor) await editor.loop.call(`${tutor}-tutorial`);
  scheduleCommands(editor, invocation);
  return editor;
}

export const createEditor = async (host: Host, invocation: CommandLine): Promise<Editor> =>
  startWork(await configureEditor(host, invocation), invocation);

/** The editor that holds a server's files: it keeps journals, and has no keys to answer questions with. */
export function createServingEditor(host: Host): Editor {
  const editor = new Editor(host);
  installRecovery(editor);
  editor.keys.close();
  return editor;
}
