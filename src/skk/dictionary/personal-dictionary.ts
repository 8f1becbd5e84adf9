import { isAscii } from "node:buffer";
import { dirname } from "node:path";
import { memorySource, readHead } from "../../files/byte-source.js";
import type { Codec } from "../../files/encodings/codec.js";
import { cookieCodec } from "../../files/encodings/registry.js";
import { utf8 } from "../../files/encodings/unicode.js";
import {
  explaining,
  FileError,
  type FileSystem,
  makePrivateFolder,
  statIfExists,
} from "../../files/file-system.js";
import { type Processes, withLock } from "../../files/lock.js";
import { followLinks } from "../../files/paths.js";
import { withFileSource } from "../../files/read-file.js";
import { writePrivately } from "../../files/safe-write.js";
import {
  decodeText,
  DEFAULT_FORMAT,
  encodeText,
  type TextFormat,
} from "../../files/text-format.js";
import { charactersOf } from "../../text/text-view.js";
import { dictionaryCodec } from "./encoding.js";
import { SECTION_HEADERS } from "./entry.js";
import { isJsonDictionary } from "./json-dictionary.js";
import { type Update, WordList } from "./word-list.js";

export interface Storage {
  readonly fs: FileSystem;
  readonly processes: Processes;
  readonly backupFolder: string;
  readonly warn: (message: string) => void;
}

interface Contents {
  readonly bytes: Buffer | undefined;
  readonly words: WordList;
  readonly format: TextFormat;
}

const fits = (codec: Codec, { reading, word }: Update): boolean =>
  !("unmappableAt" in codec.encode(reading + word.word + (word.annotation ?? "")));

const NO_BYTES = Buffer.alloc(0);

/** Whether something has emptied, cut or deleted the file, as against taking a few words out of it. */
function isCutShort(found: Contents, known: Contents): boolean {
  const [bytes, before] = [found.bytes ?? NO_BYTES, known.bytes ?? NO_BYTES];
  if (bytes.length >= before.length && found.words.size > 0) return false;
  const missing = found.words.countMissing(known.words);
  if (missing > 0 && found.words.size === 0 && !bytes.includes(SECTION_HEADERS.okuriNasi))
    return true;
  if (!isStartOf(bytes, before)) return missing > Math.max(1, known.words.size / 2);
  return (
    missing > 1 ||
    (bytes.length < before.length - 2 &&
      !/[\n\r]$/.test(bytes.toString("latin1", bytes.length - 1)))
  );
}

const isStartOf = (start: Buffer, whole: Buffer): boolean =>
  whole.subarray(0, start.length).equals(start);

function parse(bytes: Buffer | undefined): Contents {
  // A crash can leave a file of the right length that holds only NULs.
  if (!bytes?.some((byte) => byte !== 0))
    return { bytes, words: new WordList(""), format: DEFAULT_FORMAT };
  const { content, format } = decodeText(memorySource(bytes), { codec: dictionaryCodec(bytes) });
  if (isJsonDictionary(bytes))
    throw new FileError("it is in JSON, which serves only as a shared dictionary");
  if (format.codec === utf8 && bytes.includes(0))
    throw new FileError("it is not an SKK dictionary");
  return { bytes, words: new WordList(content.toString()), format };
}

/** What the user has taught, in a file that several editors can share. */
export class PersonalDictionary {
  words = new WordList("");
  codec: Codec = utf8;
  /** This run's updates that are not in the file yet. */
  private pending: Update[] = [];
  /** The file as it was last read or written. */
  private known: Buffer | undefined;

  constructor(
    private readonly storage: Storage,
    readonly path: string,
  ) {}

  get unsavedCount(): number {
    return this.pending.filter((update) => fits(this.codec, update)).length;
  }

  /** Words that the file's encoding cannot hold. They last for this run only. */
  get misfits(): string[] {
    return this.pending.filter((update) => !fits(this.codec, update)).map(({ word }) => word.word);
  }

  /** Reads the file. What has been learned since the last save is kept. */
  load(): void {
    this.take(
      explaining(`read the personal dictionary ${this.path}`, () => parse(this.read(this.path))),
    );
  }

  discardUnsaved(): void {
    this.pending = [];
  }

  update(update: Update): void {
    if (!/^(?:[^;\s]\S*|;)$/.test(update.reading)) return;
    this.words.apply(update);
    this.pending.push(update);
  }

  /** Adds this run's updates to the file as it now is; with `toUtf8`, also converts it. */
  save(toUtf8 = false): void {
    const { fs, processes } = this.storage;
    explaining(`save the personal dictionary ${this.path}`, () => {
      if (this.unsavedCount === 0 && !toUtf8 && !this.hasLostWords()) return;
      const path = followLinks(fs, this.path);
      makePrivateFolder(fs, dirname(path));
      withLock(fs, processes, `${path}.lock`, () => this.merge(path, toUtf8));
    });
  }

  private hasLostWords(): boolean {
    const bytes = this.known && this.read(this.path);
    return (
      !!this.known && !bytes?.equals(this.known) && isCutShort(parse(bytes), parse(this.known))
    );
  }

  /** The file as it is, or if it has been cut short, as it was read and with any words that it has gained. */
  private readWhole(path: string): Contents {
    const found = parse(this.read(path));
    if (!this.known || found.bytes?.equals(this.known)) return found;
    const known = parse(this.known);
    if (!isCutShort(found, known)) {
      this.backUp(path, this.known);
      return found;
    }
    if (!isStartOf(found.bytes ?? NO_BYTES, this.known)) known.words.adopt(found.words);
    this.storage.warn(
      `The personal dictionary ${this.path} had lost words; they have been written back`,
    );
    return known;
  }

  /** A smaller file never replaces the backup, since it may be the damaged one. */
  private backUp(path: string, bytes: Buffer): void {
    const { fs, backupFolder } = this.storage;
    const backup = `${path}.BAK`;
    if (bytes.length >= (statIfExists(fs, backup)?.size ?? 1) && bytes.some(Boolean))
      writePrivately(fs, backup, [bytes], backupFolder);
  }

  private merge(path: string, toUtf8: boolean): void {
    const { fs, backupFolder } = this.storage;
    const { bytes, words, format: found } = this.readWhole(path);
    const format = toUtf8 ? DEFAULT_FORMAT : found;
    const undeclared = !bytes || (isAscii(bytes) && !cookieCodec(bytes, 1));
    if (toUtf8 || (undeclared && format.codec === utf8)) words.declareEncoding("utf-8");
    for (const update of this.pending) if (fits(format.codec, update)) words.apply(update);

    const text = charactersOf(words.toString());
    const encoded = Buffer.concat([...encodeText(text, { from: 0, to: text.end }, format)]);
    if (bytes) this.backUp(path, bytes);
    writePrivately(fs, path, [encoded], backupFolder);
    this.pending = this.pending.filter((update) => !fits(format.codec, update));
    this.take({ bytes: encoded, words, format });
  }

  private read(path: string): Buffer | undefined {
    return withFileSource(this.storage.fs, path, (source) => readHead(source, source.size));
  }

  private take({ bytes, words, format }: Contents): void {
    this.known = bytes;
    for (const update of this.pending) words.apply(update);
    this.words = words;
    this.codec = format.codec;
  }
}
