import { dirname } from "node:path";
import type { ChangeSet } from "../../text/change-set.js";
import { attempt, type FileSystem, makePrivateFolder, writeChunks } from "../file-system.js";
import { firstLine } from "../records.js";
import {
  encodeEdits,
  encodeFacts,
  JOURNAL,
  type JournalFacts,
  type JournalHeader,
} from "./format.js";

/** A record stays small enough to be read back in one piece. */
const RECORD_UNITS = 1 << 24;
const UNITS_PER_EDIT = 6;

function* recordsOf(sets: Iterable<ChangeSet>): Generator<Buffer> {
  let [batch, units]: [ChangeSet[], number] = [[], 0];
  for (const changes of sets) {
    batch.push(changes);
    units += UNITS_PER_EDIT * changes.count + changes.insertedText.length;
    if (units < RECORD_UNITS) continue;
    yield* encodeEdits(batch);
    [batch, units] = [[], 0];
  }
  if (batch.length > 0) yield* encodeEdits(batch);
}

/** Appends to one journal. A write that fails may be tried again: it goes to the same place. */
export class JournalWriter {
  private readonly descriptor: number;
  private length = 0;

  /** Makes the file with its header and first edits, or else throws and leaves none. */
  constructor(
    private readonly fs: FileSystem,
    readonly path: string,
    header: JournalHeader,
    edits: Iterable<ChangeSet>,
  ) {
    makePrivateFolder(fs, dirname(path));
    this.descriptor = fs.openSync(path, "wx", 0o600);
    try {
      this.append([Buffer.concat([firstLine(JOURNAL), ...encodeFacts(header)])]);
      this.addEdits(edits);
    } catch (error) {
      this.remove();
      throw error;
    }
  }

  /** False once something has removed or moved the file, or its folder. */
  get isInPlace(): boolean {
    return (
      attempt(() => this.fs.statSync(this.path).ino === this.fs.fstatSync(this.descriptor).ino) ??
      false
    );
  }

  addEdits(edits: Iterable<ChangeSet>): void {
    this.append(recordsOf(edits));
  }

  addFacts(facts: JournalFacts): void {
    this.append(encodeFacts(facts));
  }

  /** What is written outlives the editor already; this makes it outlive the machine. */
  sync(): void {
    this.fs.fsyncSync(this.descriptor);
  }

  syncInBackground(): void {
    // A disk that fails here fails the next write too, and that is reported.
    this.fs.fsync(this.descriptor, () => undefined);
  }

  close(): void {
    attempt(() => this.fs.closeSync(this.descriptor));
  }

  remove(): void {
    this.close();
    attempt(() => this.fs.unlinkSync(this.path));
  }

  private append(chunks: Iterable<Uint8Array>): void {
    this.length = writeChunks(this.fs, this.descriptor, chunks, this.length);
  }
}
