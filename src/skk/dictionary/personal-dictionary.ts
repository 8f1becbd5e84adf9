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
} from "../../files/file-system.js";
import { type Processes, withLock } from "../../files/lock.js";
import { followLinks } from "../../files/paths.js";
import { withFileSource } from "../../files/read-file.js";
import { writePrivately } from "../../files/safe-write.js";
import {
  decodeText,
  DEFAULT_FORMAT,
  encodeText,
  stringOf,
  type TextFormat,
} from "../../files/text-format.js";
import { charactersOf } from "../../text/text-view.js";
import { dictionaryCodec } from "./encoding.js";
import { type Update, WordList } from "./word-list.js";

export interface Storage {
  readonly fs: FileSystem;
  readonly processes: Processes;
  readonly backupFolder: string;
}

interface Contents {
  readonly bytes: Buffer | undefined;
  readonly words: WordList;
  readonly format: TextFormat;
}

const fits = (codec: Codec, { reading, word }: Update): boolean =>
  !("unmappableAt" in codec.encode(reading + word.word + (word.annotation ?? "")));

/** What the user has taught, in a file that several editors can share. */
export class PersonalDictionary {
  words = new WordList("");
  codec: Codec = utf8;
  /** This run's updates that are not in the file yet. */
  private pending: Update[] = [];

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
    this.take(explaining(`read the personal dictionary ${this.path}`, () => this.read(this.path)));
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
    if (this.unsavedCount === 0 && !toUtf8) return;
    const { fs, processes } = this.storage;
    explaining(`save the personal dictionary ${this.path}`, () => {
      const path = followLinks(fs, this.path);
      makePrivateFolder(fs, dirname(path));
      withLock(fs, processes, `${path}.lock`, () => this.merge(path, toUtf8));
    });
  }

  private merge(path: string, toUtf8: boolean): void {
    const { fs, backupFolder } = this.storage;
    const { bytes, words, format: found } = this.read(path);
    // Saving now would put the emptiness in the backup too, and so lose the only other copy.
    if (words.size === 0 && this.words.size > this.pending.length) {
      throw new FileError(`it has become empty; its last contents are in ${path}.BAK`);
    }
    const format = toUtf8 ? DEFAULT_FORMAT : found;
    const undeclared = !bytes || (isAscii(bytes) && !cookieCodec(bytes, 1));
    if (toUtf8 || (undeclared && format.codec === utf8)) words.declareEncoding("utf-8");
    for (const update of this.pending) if (fits(format.codec, update)) words.apply(update);

    const text = charactersOf(words.toString());
    const encoded = [...encodeText(text, { from: 0, to: text.end }, format)];
    if (bytes?.length) writePrivately(fs, `${path}.BAK`, [bytes], backupFolder);
    writePrivately(fs, path, encoded, backupFolder);
    this.pending = this.pending.filter((update) => !fits(format.codec, update));
    this.take({ bytes, words, format });
  }

  private read(path: string): Contents {
    const bytes = withFileSource(this.storage.fs, path, (source) => readHead(source, source.size));
    if (!bytes) return { bytes, words: new WordList(""), format: DEFAULT_FORMAT };
    const { content, format } = decodeText(memorySource(bytes), { codec: dictionaryCodec(bytes) });
    if (format.codec !== utf8 || !bytes.includes(0))
      return { bytes, words: new WordList(stringOf(content)), format };
    throw new FileError("it is not an SKK dictionary");
  }

  private take({ words, format }: Contents): void {
    for (const update of this.pending) words.apply(update);
    this.words = words;
    this.codec = format.codec;
  }
}
