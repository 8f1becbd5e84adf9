import type * as Crypto from "node:crypto";
import { dirname, join } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import { isPrivate } from "../../editor/core-options.js";
import type { Editor } from "../../editor/editor.js";
import { undoFolders } from "../../editor/files/options.js";
import { backupFolder } from "../../editor/files/saving.js";
import { firstFolder, stateFolder } from "../../editor/files/visiting.js";
import { explaining, FileError } from "../../files/file-system.js";
import { loadPackage } from "../../files/installation.js";
import { withFileSource } from "../../files/read-file.js";
import {
  firstLine,
  frame,
  keyOfPath,
  readRecords,
  type RecordFormat,
} from "../../files/records.js";
import { writePrivately } from "../../files/safe-write.js";
import type { SavedHistory } from "../../text/undo-log.js";
import { undoFile } from "./options.js";

const UNDO_HISTORY: RecordFormat = { name: "undo history", version: 2, earliestVersion: 1 };
const LONGEST_HISTORY = 1 << 25;
const HASHED_UNITS = 1 << 20;

interface Stored extends SavedHistory {
  /** The SHA-256 of the text, in UTF-16LE, that the history leads to. */
  readonly digest: string;
}

function digestOf({ store }: EditBuffer): string {
  const hash = (loadPackage("node:crypto") as typeof Crypto).createHash("sha256");
  for (let at = 0; at < store.length; at += HASHED_UNITS) {
    hash.update(store.slice(at, Math.min(at + HASHED_UNITS, store.length)), "utf16le");
  }
  return hash.digest("hex");
}

function store(editor: Editor, buffer: EditBuffer, path: string): void {
  const { fs } = editor.host;
  const levels = editor.options.get("undolevels");
  const history = buffer.undo.save(
    levels && editor.settings.given(levels) !== undefined ? Number(editor.get(levels)) : Infinity,
  );
  const units = history.steps
    .flatMap(({ changes }) => changes)
    .reduce((sum, it) => sum + it.removed.length + it.inserted.length + 1, 0);
  if (units > LONGEST_HISTORY) throw new FileError("it is longer than 32 million units");
  const stored: Stored = { ...history, digest: digestOf(buffer) };
  const contents = [firstLine(UNDO_HISTORY), ...frame(Buffer.from(JSON.stringify(stored)))];
  writePrivately(fs, path, contents, backupFolder(editor));
}

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) >= 0;

/** Whether every step can be taken back in turn from a text of `length`, and each undo leads to the length that it claims. */
function fits({ revision, steps, savedPositions = [] }: SavedHistory, length: number): boolean {
  const lengths = [length];
  let left = length;
  for (const step of steps.toReversed()) {
    for (const { at, removed, inserted } of step.changes.toReversed()) {
      const areTexts = typeof removed === "string" && typeof inserted === "string";
      if (!areTexts || !isCount(at) || at + inserted.length > left) return false;
      left += removed.length - inserted.length;
    }
    lengths.push(left);
  }
  lengths.reverse();
  return (
    Number.isSafeInteger(revision) &&
    savedPositions.every((position) => isCount(position) && position <= steps.length) &&
    steps.every(
      ({ cursor, revision: earlier, restores, time = 0 }, index) =>
        Number.isFinite(time) &&
        isCount(cursor) &&
        Number.isSafeInteger(earlier) &&
        (restores === undefined ||
          (isCount(restores) && restores <= index && lengths[restores] === lengths[index + 1])),
    )
  );
}

/** Nothing if the history is that of another text. */
function historyFor(buffer: EditBuffer, payload: Buffer): SavedHistory | undefined {
  try {
    const stored = JSON.parse(payload.toString()) as Stored;
    if (stored.digest !== digestOf(buffer)) return undefined;
    if (fits(stored, buffer.store.length)) return stored;
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof TypeError)) throw error;
  }
  throw new FileError("it is damaged");
}

function load(editor: Editor, buffer: EditBuffer, path: string): void {
  const payload = withFileSource(
    editor.host.fs,
    path,
    (source) => readRecords(source, UNDO_HISTORY).next().value ?? 0,
  );
  if (payload === undefined) return;
  if (typeof payload === "number") throw new FileError("it is damaged");
  const stored = historyFor(buffer, payload);
  if (stored) buffer.undo.load(stored);
}

/** With `undofile`: stores the history of a buffer just saved, or gives an unedited one its own. */
export function exchangeUndoHistory(
  editor: Editor,
  buffer: EditBuffer,
  how: "load" | "store",
): void {
  if (!buffer.get(undoFile) || !buffer.file?.stamp || (how === "load") !== (buffer.undo.end === 0))
    return;
  if (buffer.get(isPrivate)) return;
  const chosen = firstFolder(editor, editor.get(undoFolders), dirname(buffer.file.realPath));
  const path = join(chosen?.folder ?? stateFolder(editor, "undo"), keyOfPath(buffer.file.realPath));
  try {
    explaining(`${how} the undo history of ${buffer.name}`, () =>
      ({ load, store })[how](editor, buffer, path),
    );
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    editor.warn(error.message);
  }
}
