import { basename } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import { fail, Quit } from "../../editor/errors.js";
import {
  realPath,
  replaceContents,
  resolvePath,
  shortPath,
  visitFile,
} from "../../editor/files/visiting.js";
import { askForKey, confirmInFull } from "../../editor/prompt/questions.js";
import { attached } from "../../editor/registry.js";
import { attempt, explaining, isOtherThanFile } from "../../files/file-system.js";
import type { Edit } from "../../files/journal/format.js";
import { type Replayed, replayJournal } from "../../files/journal/replay.js";
import { removeLeftovers } from "../../files/safe-write.js";
import { PagedText } from "../../text/paged-text.js";
import { journalsOf } from "./journaling.js";
import { abandonedJournals, type FoundJournal, timeOf } from "./journals.js";

/** What was typed, in runs, for when there is no text to put it back into. */
function typedRuns(edits: readonly Edit[]): string {
  const runs: { at: number; text: string }[] = [];
  for (const { at, removedLength, inserted } of edits) {
    const run = runs.at(-1);
    if (run && at >= run.at && at + removedLength <= run.at + run.text.length) {
      run.text =
        run.text.slice(0, at - run.at) + inserted + run.text.slice(at - run.at + removedLength);
    } else if (inserted !== "") {
      runs.push({ at, text: inserted });
    }
  }
  return runs.map(({ at, text }) => `--- typed at character ${at + 1}\n${text}\n`).join("");
}

/** Makes `text` the buffer's, and hands the keeping of it to the buffer's own journal. */
function restore(
  editor: Editor,
  buffer: EditBuffer,
  text: PagedText,
  { format, salvaged }: Replayed,
  old: FoundJournal,
): void {
  const { revision } = buffer.undo;
  replaceContents(buffer, text);
  buffer.convert(format);
  const firstChange =
    buffer.undo.revision === revision
      ? undefined
      : buffer.undo.stepBefore(buffer.undo.end)?.changes[0];
  if (firstChange) buffer.point = buffer.text.lineStart(buffer.text.lineAt(firstChange.at));
  const journal = journalsOf(editor).get(buffer);
  if (journal) journal.isPrecious = true;
  if ((!buffer.modified || journal?.write(true, {})) && !salvaged)
    attempt(() => editor.host.fs.unlinkSync(old.path));
}

function showBeside(editor: Editor, buffer: EditBuffer): void {
  const { windows } = editor;
  if (windows.selected.buffer.file && windows.canSplit("rows"))
    windows.select(windows.split("rows", "before"));
  windows.show(buffer);
}

/** Journals that this editor has replayed, and so need not offer. */
const replayedBy = attached<Editor, Set<string>>(() => new Set());

function recover(editor: Editor, journal: FoundJournal): void {
  replayedBy(editor).add(journal.path);
  const { fs } = editor.host;
  const replayed = explaining(`recover from ${journal.path}`, () =>
    replayJournal(fs, journal.path),
  );
  const { header, salvaged, isCutShort } = replayed;
  const typed = typedRuns(salvaged ?? []);
  const later =
    typed === ""
      ? undefined
      : editor.buffers.create(`${basename(header.name)} (after the damage)`, typed);
  showReplayed(editor, journal, replayed);
  if (isCutShort)
    editor.warn(
      `Recovery is partial: only the start of ${header.name} had been fetched. The journal is kept`,
    );
  if (!salvaged) return;
  editor.warn(
    `Recovery is partial: the journal is damaged, and is kept as ${shortPath(editor, journal.path)}`,
  );
  if (later) editor.warn(`What was typed later is in the buffer ${later.name}`);
}

function showReplayed(editor: Editor, journal: FoundJournal, replayed: Replayed): void {
  const { fs } = editor.host;
  const { header, text, fitsFile, edits, backup, isSaved, salvaged } = replayed;
  const { path } = header;
  // Something that is no file may have the file's name by now.
  const own =
    path === undefined || isOtherThanFile(fs, path)
      ? undefined
      : visitFile(editor, path, fitsFile ? replayed.format : undefined);
  if (own) editor.windows.show(own);
  if (path !== undefined) removeLeftovers(fs, path, editor.host.clock.now());

  if (isSaved || (edits.length === 0 && backup === undefined)) {
    if (salvaged) return;
    attempt(() => fs.unlinkSync(journal.path));
    return editor.echo.say("The journal holds no unsaved changes");
  }
  if (text && own && !own.remote && !own.modified && (fitsFile || own.store.equals(text))) {
    restore(editor, own, text, replayed, journal);
    editor.echo.say(
      own.modified
        ? `Recovered the changes of ${timeOf(journal)}; check them, then save`
        : "The file already holds those changes",
    );
    if (backup !== undefined && own.modified)
      editor.warn(`A save was cut short; the old contents are in ${backup}`);
    return;
  }

  const buffer = editor.buffers.create(own ? `${basename(header.name)} (recovered)` : header.name);
  showBeside(editor, buffer);
  if (!own && text) {
    restore(editor, buffer, text, replayed, journal);
    return editor.echo.say(`Recovered the text of ${timeOf(journal)}; it has no file yet`);
  }
  // The journal stays, since only the user can tell when these changes are safe.
  replaceContents(buffer, text ?? new PagedText(typedRuns(edits)));
  buffer.format = replayed.format;
  buffer.point = 0;
  const why = own?.remote
    ? "is on another machine"
    : fitsFile && text
      ? "has other unsaved changes"
      : "has changed since";
  editor.warn(
    `${header.name} ${why}, so ${text ? "the recovered text" : "what was typed"} is in a buffer of its own`,
  );
}

/** Recovers the newest journal of a file, or the journal with this id. */
export function recoverNamed(editor: Editor, name: string): void {
  const path = realPath(editor, resolvePath(editor, name));
  const journal =
    abandonedJournals(editor, path)[0] ??
    abandonedJournals(editor).find((it) => it.id === name || it.path === path);
  recover(editor, journal ?? fail(`There is nothing to recover for ${name}`));
}

export async function offerRecovery(editor: Editor, buffer: EditBuffer): Promise<void> {
  const { file } = buffer;
  const [journal] =
    file && editor.buffers.all.includes(buffer) ? abandonedJournals(editor, file.realPath) : [];
  if (!file || !journal || replayedBy(editor).has(journal.path)) return;
  const name = shortPath(editor, file.path);
  if (typeof journal.header === "string")
    return editor.warn(`The journal ${journal.path} cannot be used: ${journal.header}`);
  const news = `${name} has unsaved changes from ${timeOf(journal)}`;
  if (!editor.host.screen) return editor.warn(`${news}; tedit -r recovers them`);

  editor.echo.complain(`${news}.`);
  const key = await askForKey(editor, "Recover them? (y: yes, n: not now, D: delete them) ");
  if (key === "y") return recover(editor, journal);
  if (key === "D") {
    if (!(await confirmInFull(editor, "Delete the unsaved changes for good?")))
      throw new Quit("The changes are kept");
    return explaining(`delete ${journal.path}`, () => editor.host.fs.unlinkSync(journal.path));
  }
  if (key !== "n") editor.keys.queue.putBack(key);
  editor.echo.say("The changes are kept; :recover or M-x recover-file brings them back");
}
