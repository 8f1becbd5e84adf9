import { basename, join } from "node:path";
import type { Editor } from "../../editor/editor.js";
import { resolvePath, stateFolder } from "../../editor/files/visiting.js";
import { attempt, FileError } from "../../files/file-system.js";
import type { JournalHeader } from "../../files/journal/format.js";
import { readJournalHeader } from "../../files/journal/replay.js";
import { localTime } from "../../files/local-time.js";
import { keyOfPath } from "../../files/records.js";
import { journalFolder } from "./options.js";

const SUFFIX = ".journal";

export interface FoundJournal {
  readonly path: string;
  /** What `tedit -r` takes for it. */
  readonly id: string;
  readonly modified: Date;
  /** The header, or why it cannot be read. */
  readonly header: JournalHeader | string;
}

function folderOf(editor: Editor): string {
  const chosen = editor.get(journalFolder);
  return chosen ? resolvePath(editor, chosen, editor.host.folder) : stateFolder(editor, "journals");
}

const keyOf = (realPath: string | undefined): string =>
  realPath === undefined ? "unnamed" : keyOfPath(realPath);

export const newJournalPath = (editor: Editor, realPath: string | undefined): string =>
  join(folderOf(editor), `${keyOf(realPath)}-${Math.random().toString(36).slice(2, 10)}${SUFFIX}`);

function headerOf(editor: Editor, path: string): JournalHeader | string | undefined {
  try {
    return attempt(() => readJournalHeader(editor.host.fs, path));
  } catch (error) {
    if (error instanceof FileError) return error.message;
    throw error;
  }
}

/** The journals that no running editor owns, newest first; with `realPath`, those of that file. */
export function abandonedJournals(editor: Editor, realPath?: string): FoundJournal[] {
  const { fs, processes } = editor.host;
  const folder = folderOf(editor);
  const prefix = realPath === undefined ? "" : keyOf(realPath);
  const names = (attempt(() => fs.readdirSync(folder)) ?? []).filter(
    (name) => name.startsWith(prefix) && name.endsWith(SUFFIX),
  );
  const found = names.flatMap((name): FoundJournal[] => {
    const path = join(folder, name);
    const [header, stats] = [headerOf(editor, path), attempt(() => fs.statSync(path))];
    if (header === undefined || !stats) return [];
    // An editor on another machine cannot be seen to have ended, so its journal is on offer too.
    const isOwned =
      typeof header === "object" &&
      header.owner.machine === processes.self.machine &&
      processes.isRunning(header.owner);
    return isOwned ? [] : [{ path, id: basename(name, SUFFIX), modified: stats.mtime, header }];
  });
  return found.sort((a, b) => b.modified.getTime() - a.modified.getTime());
}

export const timeOf = ({ modified }: FoundJournal): string => localTime(modified);

export function describeJournal(journal: FoundJournal): string {
  const { header, id, path } = journal;
  if (typeof header === "string") return `${timeOf(journal)}  ${path} (${header})`;
  return `${timeOf(journal)}  ${header.path ?? `${id} (${header.name}, which had no file)`}`;
}
