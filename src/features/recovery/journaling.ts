import type { EditBuffer } from "../../editor/buffer.js";
import { isPrivate } from "../../editor/core-options.js";
import type { Editor } from "../../editor/editor.js";
import { attached } from "../../editor/registry.js";
import { fileSource } from "../../files/byte-source.js";
import {
  attempt,
  causeOf,
  errorCode,
  sameStamp,
  stampOf,
  withOpenFile,
} from "../../files/file-system.js";
import type { JournalFacts } from "../../files/journal/format.js";
import { storedFormat } from "../../files/journal/replay.js";
import { JournalWriter } from "../../files/journal/writer.js";
import { crc32 } from "../../files/records.js";
import type { TextFormat } from "../../files/text-format.js";
import { ChangeSet } from "../../text/change-set.js";
import { withoutStopping } from "../../text/watch.js";
import { newJournalPath } from "./journals.js";
import { autoSave, syncCount, syncInterval } from "./options.js";

/** A text up to this long goes into the journal whole, which then does not depend on the file. */
const LONGEST_COPIED = 1 << 21;
const COPY_UNITS = 1 << 22;
/** A large file's checksum is worked out a piece at a time, in pauses between keys. */
const CHECKSUM_STEP = { bytes: 1 << 19, ms: 10, pauseMs: 40 };
const CHANGES_BETWEEN_CLOCK_READINGS = 64;
/** While nothing is typed, this often it is checked that the journal is still there. */
const CHECK_MS = 5000;
const TRUSTED_MS = 250;

/** Follows one buffer's changes into its journal. */
export class BufferJournal {
  /** Set for recovered text, whose journal only a save ends. */
  isPrecious = false;
  /** Set while there are changes that the journal could not take. */
  isFailing = false;
  private writer: JournalWriter | undefined;
  /** Set once a journal has gone, since the next one cannot count on the edits that it held. */
  private isLost = false;
  private isCutShort = false;
  private cancelCheck: (() => void) | undefined;
  private pending: ChangeSet[] = [];
  private pendingSince = 0;
  private lastSeen = -Infinity;
  private unsynced = 0;
  private base: { revision: number; length: number; format: TextFormat };
  private savedAs: TextFormat | undefined;
  private cancelSync: (() => void) | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly buffer: EditBuffer,
  ) {
    this.base = this.presentState();
    buffer.store.onChange((change) => this.note(change));
  }

  /** The buffer's text is that of its file again. */
  reset(): void {
    this.drop();
    this.isPrecious = false;
    this.base = this.presentState();
  }

  /** The buffer's file has another name, by which its journal has to be found. */
  rename(): void {
    const { writer } = this;
    if (!writer) return;
    [this.writer, this.isLost] = [undefined, true];
    if (this.write(true)) writer.remove();
    else writer.close();
  }

  /** The buffer is being given up. */
  end(): void {
    if (!this.isPrecious || !this.buffer.modified) return this.drop();
    this.write(true);
    this.cancelCheck?.();
    this.writer?.close();
    this.writer = undefined;
  }

  /** Writes what is pending, and `facts`; says whether all is now in the journal. */
  write(syncs = false, facts?: JournalFacts): boolean {
    const { editor, buffer } = this;
    if (buffer.get(isPrivate)) {
      this.isLost ||= this.writer !== undefined || this.pending.length > 0;
      this.close();
      return true;
    }
    if (!syncs && !buffer.get(autoSave)) return true;
    if (this.hasGone(syncs)) {
      this.close();
      this.isLost = true;
    }
    const isUnrecorded = this.writer
      ? syncs || this.savedAs !== buffer.format
      : this.isLost || (syncs && buffer.modified && !buffer.remote);
    if (this.pending.length === 0 && !facts && !isUnrecorded) return true;
    try {
      const writer = (this.writer ??= withoutStopping(() => this.start()));
      writer.addEdits(this.pending);
      this.unsynced += this.pending.length;
      this.pending = [];
      if (this.savedAs !== buffer.format) writer.addFacts({ savedAs: storedFormat(buffer.format) });
      this.savedAs = buffer.format;
      const { isCutShort } = buffer.store;
      if (isCutShort !== this.isCutShort) writer.addFacts({ isCutShort });
      this.isCutShort = isCutShort;
      if (facts) writer.addFacts(facts);
      if (syncs) writer.sync();
      else if (this.unsynced >= (editor.get(syncCount) || Infinity)) this.syncLater();
      this.cancelSync ??= editor.host.clock.after(editor.get(syncInterval), () => this.syncLater());
      this.isFailing = false;
      return true;
    } catch (error) {
      if (errorCode(error) === undefined) throw error;
      if (!this.isFailing)
        editor.warn(
          `Changes to ${buffer.name} could not be recovered after a crash: its journal cannot be written (${causeOf(error)})`,
        );
      this.isFailing = true;
      editor.refresh();
      return false;
    } finally {
      this.cancelCheck ??= editor.host.clock.after(CHECK_MS, () => this.check());
    }
  }

  /** Writes the changes that have not been, if there are any. */
  flush(): void {
    if (this.pending.length > 0 && !this.isFailing) this.write();
  }

  /** Asking the file system takes longer than the rest of a key, so quick typing asks only now and then. */
  private hasGone(isUrgent: boolean): boolean {
    const now = this.editor.host.clock.now();
    if (!isUrgent && this.pending.length > 0 && now - this.lastSeen < TRUSTED_MS) return false;
    this.lastSeen = now;
    return this.writer?.isInPlace === false;
  }

  private check(): void {
    const { isFailing } = this;
    this.cancelCheck = undefined;
    this.write();
    if (this.writer)
      this.cancelCheck ??= this.editor.host.clock.after(CHECK_MS, () => this.check());
    if (isFailing !== this.isFailing) this.editor.refresh();
  }

  /** Between commands. If undo has led back to the file's text, there is nothing to recover. */
  settle(): void {
    if (
      this.buffer.undo.revision === this.base.revision &&
      !this.buffer.modified &&
      this.buffer.file
    )
      this.drop();
    else this.write();
  }

  private presentState(): BufferJournal["base"] {
    const { undo, store, format } = this.buffer;
    return { revision: undo.revision, length: store.length, format };
  }

  private note(change: ChangeSet): void {
    if (this.buffer.isScratch && !this.buffer.file) return;
    // What others write is theirs to keep, until there is something of our own to fit it to.
    const isOwn = change.author === "self" || change.author === "undo";
    if (!isOwn && !this.writer && this.pending.length === 0) return;
    const { clock } = this.editor.host;
    const count = this.pending.push(change);
    if (count === 1) this.pendingSince = clock.now();
    // A long command, or keys that keep coming, must not hold back what was typed before.
    const isDue =
      count % CHANGES_BETWEEN_CLOCK_READINGS === 0 &&
      clock.now() - this.pendingSince > this.editor.get(syncInterval);
    if (isDue && !this.write()) this.pendingSince = clock.now();
  }

  private syncLater(): void {
    this.cancelSync?.();
    this.cancelSync = undefined;
    this.unsynced = 0;
    this.writer?.syncInBackground();
  }

  private drop(): void {
    this.close();
    this.isLost = false;
  }

  private close(): void {
    this.cancelSync?.();
    this.cancelCheck?.();
    this.writer?.remove();
    this.writer = this.cancelSync = this.cancelCheck = undefined;
    this.isFailing = false;
    this.pending = [];
  }

  private start(): JournalWriter {
    const { editor, buffer, base } = this;
    const { file, store, name } = buffer;
    const copies = this.isLost || store.length <= LONGEST_COPIED || !file?.stamp;
    const header = {
      owner: editor.host.processes.self,
      name,
      path: file?.realPath,
      stamp: file?.stamp,
      format: storedFormat(base.format),
      baseLength: copies ? 0 : base.length,
    };
    const writer = new JournalWriter(
      editor.host.fs,
      newJournalPath(editor, file?.realPath),
      header,
      copies ? this.wholeText() : [],
    );
    if (copies) this.pending = [];
    this.savedAs = base.format;
    this.isLost = this.isCutShort = false;
    this.writer = writer;
    this.addChecksum(writer, 0, 0);
    return writer;
  }

  private *wholeText(): Generator<ChangeSet> {
    const { store } = this.buffer;
    const { length } = store;
    // An empty text is a text too, and must be told from a journal that was cut short.
    for (let at = 0; at === 0 || at < length; at += COPY_UNITS) {
      yield new ChangeSet(at, "", store.slice(at, at + COPY_UNITS));
    }
  }

  private addChecksum(writer: JournalWriter, position: number, soFar: number): void {
    const { fs, clock } = this.editor.host;
    const { file } = this.buffer;
    if (this.writer !== writer || !file?.stamp) return;
    if (position > 0 && clock.now() - this.editor.keys.busySince < CHECKSUM_STEP.pauseMs)
      return void clock.after(CHECKSUM_STEP.pauseMs, () =>
        this.addChecksum(writer, position, soFar),
      );
    const piece = Buffer.allocUnsafe(Math.min(CHECKSUM_STEP.bytes, file.stamp.size - position));
    const readPiece = (fd: number): boolean =>
      fileSource(fs, fd, 0).read(piece, position) === piece.length &&
      sameStamp(stampOf(fs.fstatSync(fd)), file.stamp);
    // Without a checksum, the stamp alone has to tell the file.
    const isRegular = attempt(() => fs.statSync(file.realPath))?.isFile();
    if (!isRegular || !attempt(() => withOpenFile(fs, fs.openSync(file.realPath, "r"), readPiece)))
      return;
    const checksum = crc32(piece, soFar);
    if (position + piece.length === file.stamp.size) attempt(() => writer.addFacts({ checksum }));
    else
      clock.after(CHECKSUM_STEP.ms, () =>
        this.addChecksum(writer, position + piece.length, checksum),
      );
  }
}

export const journalsOf = attached<Editor, Map<EditBuffer, BufferJournal>>(() => new Map());
