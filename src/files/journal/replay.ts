import type { PagedText } from "../../text/paged-text.js";
import { Text } from "../../text/text.js";
import { type ByteSource, eachChunk, fileSource } from "../byte-source.js";
import { codecNamed } from "../encodings/registry.js";
import { utf8 } from "../encodings/unicode.js";
import {
  attempt,
  FileError,
  type FileSystem,
  isOtherThanFile,
  sameStamp,
  type Stamp,
  stampOf,
  withOpenFile,
} from "../file-system.js";
import { isLineEnd } from "../line-ends.js";
import { readTextFile, withFileSource } from "../read-file.js";
import { crc32 } from "../records.js";
import type { TextFormat } from "../text-format.js";
import {
  type Edit,
  type JournalFacts,
  type JournalHeader,
  readJournal,
  type StoredFormat,
} from "./format.js";

export const storedFormat = ({ codec, byteOrderMark, lineEnd }: TextFormat): StoredFormat => ({
  encoding: codec.name,
  byteOrderMark,
  lineEnd,
});

const textFormat = ({ encoding, byteOrderMark, lineEnd }: StoredFormat): TextFormat => ({
  codec: codecNamed(encoding) ?? utf8,
  byteOrderMark,
  lineEnd: isLineEnd(lineEnd) ? lineEnd : "unix",
});

export interface Replayed {
  readonly header: JournalHeader;
  readonly format: TextFormat;
  /** Whether the file is still the one that was edited, or was spoiled only by the editor's own save. */
  readonly fitsFile: boolean;
  /** Nothing if the text that the edits start from is gone. */
  readonly text: PagedText | undefined;
  readonly edits: readonly Edit[];
  readonly backup: string | undefined;
  /** Whether the editor ended between finishing a save and removing the journal. */
  readonly isSaved: boolean;
  /** Set if the journal is damaged: the edits after the damage, which are not in `text`. */
  readonly salvaged: readonly Edit[] | undefined;
  readonly isCutShort: boolean;
}

const withJournal = <T>(fs: FileSystem, path: string, use: (source: ByteSource) => T): T =>
  withOpenFile(fs, fs.openSync(path, "r"), (fd) => use(fileSource(fs, fd, fs.fstatSync(fd).size)));

export const readJournalHeader = (fs: FileSystem, path: string): JournalHeader | undefined =>
  withJournal(fs, path, (source) => readJournal(source)?.header);

function checksumOf(source: ByteSource): number {
  let checksum = 0;
  eachChunk(source, 0, (chunk) => {
    checksum = crc32(chunk, checksum);
    return chunk.length;
  });
  return checksum;
}

function isUnchanged(
  fs: FileSystem,
  { path, stamp }: JournalHeader,
  { checksum }: JournalFacts,
): boolean {
  if (path === undefined) return true;
  if (isOtherThanFile(fs, path)) return false;
  const verdict = withFileSource(fs, path, (source, stats) => {
    if (checksum === undefined) return sameStamp(stampOf(stats), stamp);
    return stats.size === stamp?.size && checksumOf(source) === checksum;
  });
  return verdict ?? stamp === undefined;
}

const presentStamp = (fs: FileSystem, { path }: JournalHeader): Stamp | undefined =>
  path === undefined ? undefined : attempt(() => stampOf(fs.statSync(path)));

/** How many of the edits fit a text of `length`. Only damage makes one that does not. */
function countFitting(length: number, edits: readonly Edit[]): number {
  const misfit = edits.findIndex(({ at, removedLength, inserted }) => {
    if (at + removedLength > length) return true;
    length += inserted.length - removedLength;
    return false;
  });
  return misfit < 0 ? edits.length : misfit;
}

function applyEdits(base: PagedText | "", edits: readonly Edit[]): PagedText {
  const text = new Text(base);
  for (const { at, removedLength, inserted } of edits)
    text.apply(text.changeOf(at, at + removedLength, inserted));
  return text;
}

/** Works out the text that a journal's buffer had. It changes no file. */
export function replayJournal(fs: FileSystem, path: string): Replayed {
  const edits: Edit[] = [];
  let facts: JournalFacts = {};
  let salvaged: readonly Edit[] | undefined;
  const header = withJournal(fs, path, (source) => {
    const journal = readJournal(source);
    for (const record of journal?.records ?? []) {
      if ("facts" in record) {
        facts = { ...facts, ...record.facts };
      } else if ("salvaged" in record) {
        ({ salvaged } = record);
      } else {
        for (const edit of record.edits) edits.push(edit);
        if (facts.saved && record.edits.length > 0) facts = { ...facts, saved: undefined };
      }
    }
    return journal?.header;
  });
  if (!header) throw new FileError("it is damaged");

  const misfits = edits.splice(countFitting(header.baseLength, edits));
  if (misfits.length > 0) salvaged = misfits.concat(salvaged ?? []);
  const { backup: named } = facts;
  const backup = named !== undefined && attempt(() => fs.statSync(named)) ? named : undefined;
  const fitsFile = backup !== undefined || isUnchanged(fs, header, facts);
  const source = backup ?? header.path;
  const base =
    header.baseLength === 0
      ? ""
      : fitsFile && source
        ? readTextFile(fs, source, textFormat(header.format))?.content
        : undefined;
  // A journal that holds its own text has lost it if the first record is damaged.
  const hasBase =
    base?.length === header.baseLength && (base !== "" || edits.length > 0 || !salvaged);
  const text = base !== undefined && hasBase ? applyEdits(base, edits) : undefined;
  return {
    header,
    format: textFormat(facts.savedAs ?? header.format),
    fitsFile,
    text,
    edits,
    backup,
    salvaged,
    isCutShort: facts.isCutShort === true,
    isSaved:
      !salvaged && facts.saved !== undefined && sameStamp(facts.saved, presentStamp(fs, header)),
  };
}
