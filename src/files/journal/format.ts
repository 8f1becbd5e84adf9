/** What a recovery journal holds. The layout is described in docs/files.md. */
import type { ChangeSet } from "../../text/change-set.js";
import type { ByteSource } from "../byte-source.js";
import { FileError, type Stamp } from "../file-system.js";
import type { LineEnd } from "../line-ends.js";
import type { Owner } from "../lock.js";
import { frame, readRecords, type RecordFormat, salvageRecords } from "../records.js";

export const JOURNAL: RecordFormat = { name: "journal", version: 1 };

export interface StoredFormat {
  readonly encoding: string;
  readonly byteOrderMark: boolean;
  readonly lineEnd: LineEnd;
}

export interface JournalHeader {
  readonly owner: Owner;
  readonly name: string;
  /** Nothing for a buffer with no file. */
  readonly path?: string;
  /** The file when the changes began; nothing if it did not exist. */
  readonly stamp?: Stamp;
  /** How the file was read. */
  readonly format: StoredFormat;
  /** The length of the text that the changes start from. If 0, the journal needs no file. */
  readonly baseLength: number;
}

/** What is learned later. A newer value replaces an older one. */
export interface JournalFacts {
  /** Of the file's bytes, so that it is known again if only its stamp has changed. */
  readonly checksum?: number;
  /** How the buffer is to be saved, if that has been changed. */
  readonly savedAs?: StoredFormat;
  /** Holds the file's old contents, since a save began to write it in place. */
  readonly backup?: string;
  /** A file with this stamp holds all the edits so far. */
  readonly saved?: Stamp;
  /** Whether the text is only the start of a file on another machine. */
  readonly isCutShort?: boolean;
}

export interface Edit {
  readonly at: number;
  readonly removedLength: number;
  readonly inserted: string;
}

export type JournalRecord =
  | { readonly facts: JournalFacts }
  | { readonly edits: readonly Edit[] }
  /** Comes last if a record is torn or damaged: the edits behind it, which no longer fit the text. */
  | { readonly salvaged: readonly Edit[] };

const [JSON_RECORD, EDITS_RECORD] = ["J".charCodeAt(0), "E".charCodeAt(0)];
const EDIT_HEAD_BYTES = 12;

export const encodeFacts = (facts: JournalHeader | JournalFacts): Buffer[] =>
  frame(Buffer.from(`J${JSON.stringify(facts)}`));

/** Below this length a loop beats a call into Node's native string code. */
const SHORT = 64;

export function encodeEdits(sets: readonly ChangeSet[]): Buffer[] {
  const payload = Buffer.allocUnsafe(
    sets.reduce((bytes, it) => bytes + EDIT_HEAD_BYTES * it.count + 2 * it.insertedText.length, 1),
  );
  const view = new DataView(payload.buffer, payload.byteOffset, payload.length);
  let position = payload.writeUInt8(EDITS_RECORD);
  for (const changes of sets) {
    const { count, insertedText } = changes;
    for (let index = 0, at = 0; index < count; index++) {
      const end = changes.insertedBefore(index + 1);
      const removed = changes.removedBefore(index + 1) - changes.removedBefore(index);
      view.setUint32(position, changes.startOf(index), true);
      view.setUint32(position + 4, removed, true);
      view.setUint32(position + 8, end - at, true);
      position += EDIT_HEAD_BYTES;
      if (end - at >= SHORT)
        position += payload.write(insertedText.slice(at, (at = end)), position, "utf16le");
      for (; at < end; position += 2) view.setUint16(position, insertedText.charCodeAt(at++), true);
    }
  }
  return frame(payload);
}

function decodeEdits(payload: Buffer): Edit[] {
  const edits: Edit[] = [];
  for (let position = 1; position + EDIT_HEAD_BYTES <= payload.length;) {
    const start = position + EDIT_HEAD_BYTES;
    const [at, removedLength] = [
      payload.readUInt32LE(position),
      payload.readUInt32LE(position + 4),
    ];
    position = start + 2 * payload.readUInt32LE(position + 8);
    edits.push({ at, removedLength, inserted: payload.toString("utf16le", start, position) });
  }
  return edits;
}

function decodeJson(payload: Buffer): object | undefined {
  try {
    const value: unknown =
      payload[0] === JSON_RECORD ? JSON.parse(payload.toString("utf8", 1)) : undefined;
    return typeof value === "object" && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}

const isFormat = (format: Partial<StoredFormat> | null | undefined): boolean =>
  typeof format?.encoding === "string" && typeof format.lineEnd === "string";
const isPath = (path: unknown): boolean =>
  path === undefined || (typeof path === "string" && path !== "" && !path.includes("\0"));

function isHeader(value: Partial<JournalHeader> | undefined): value is JournalHeader {
  const { name, owner, format, path, baseLength } = value ?? {};
  const areTexts = [name, owner?.machine].every((field) => typeof field === "string");
  return areTexts && isFormat(format) && isPath(path) && Number.isInteger(baseLength);
}

function decodeFacts(payload: Buffer): JournalFacts {
  const facts: JournalFacts = decodeJson(payload) ?? {};
  return (facts.savedAs === undefined || isFormat(facts.savedAs)) && isPath(facts.backup)
    ? facts
    : {};
}

/** Nothing if the header has not been written yet. Throws if it is damaged. */
export function readJournal(
  source: ByteSource,
): { header: JournalHeader; records: Iterable<JournalRecord> } | undefined {
  const payloads = readRecords(source, JOURNAL);
  const first = payloads.next().value;
  if (first === undefined) return undefined;
  const header = typeof first === "number" ? undefined : decodeJson(first);
  if (!isHeader(header)) throw new FileError("it is damaged");
  function* records(): Generator<JournalRecord> {
    let next;
    while (!(next = payloads.next()).done) {
      const payload = next.value;
      yield payload[0] === EDITS_RECORD
        ? { edits: decodeEdits(payload) }
        : { facts: decodeFacts(payload) };
    }
    if (next.value === undefined) return;
    yield {
      salvaged: [...salvageRecords(source, next.value, (kind) => kind === EDITS_RECORD)].flatMap(
        decodeEdits,
      ),
    };
  }
  return { header, records: records() };
}
