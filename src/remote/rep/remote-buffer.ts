/** An editor's buffer that follows one of a server's. */
import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import { fail, Quit, UserError } from "../../editor/errors.js";
import { describeFile, replaceContents } from "../../editor/files/visiting.js";
import { displayBuffer } from "../../editor/listings/display.js";
import type { Reading, RemoteSide } from "../../editor/remote-files.js";
import { codecNamed } from "../../files/encodings/registry.js";
import type { Edit } from "../../files/journal/format.js";
import { isLineEnd } from "../../files/line-ends.js";
import { describeFormat, type TextFormat } from "../../files/text-format.js";
import type { ChangeSet } from "../../text/change-set.js";
import { graphemeStart } from "../../text/graphemes.js";
import { PagedText } from "../../text/paged-text.js";
import { TextUnread } from "../../text/watch.js";
import type { Replacement } from "./changes.js";
import { Refusal } from "./fields.js";
import type { Body } from "./frames.js";
import type { Link, Offline } from "./link.js";
import { isEnough, mayRunAgain } from "./reach.js";
import { LARGEST_WRITE } from "./replica.js";
import { type Holder, Subscription } from "./subscription.js";

/** Idle time fetches this much. The rest comes when it is wanted. */
const PREFETCHED_UNITS = 8 << 20;

function replacementsOf(changes: ChangeSet): Replacement[] {
  return changes.toChanges().map(({ at, removed, inserted }, index) => {
    const from = at - changes.insertedBefore(index) + changes.removedBefore(index);
    return { from, to: from + removed.length, insert: inserted };
  });
}

function formatIn(
  { encoding, lineEnd, byteOrderMark, mixed }: Body,
  { codec }: TextFormat,
): TextFormat {
  return {
    codec: (typeof encoding === "string" && codecNamed(encoding)) || codec,
    lineEnd: typeof lineEnd === "string" && isLineEnd(lineEnd) ? lineEnd : "unix",
    byteOrderMark: byteOrderMark === true,
    hasMixedLineEnds: mixed === true,
  };
}

export class RemoteBuffer implements RemoteSide, Holder {
  subscription: Subscription;
  /** Why the text could not be opened. */
  failure: Error | undefined;
  /** The text that was here when the server's turned out to be another. */
  localCopy: { readonly buffer: EditBuffer; readonly isWhole: boolean } | undefined;
  /** Makes the connection, the first time that the text is wanted. */
  opening: (() => Promise<void>) | undefined;
  private readonly waiters = new Set<() => void>();
  private readonly stopFollowing: (() => void)[];
  private isApplying = false;
  private hasStarted = false;
  /** Whether the server holds changes that were not made here. */
  private isShared = false;

  /** `request` is the body of `open`. */
  constructor(
    protected readonly editor: Editor,
    readonly buffer: EditBuffer,
    readonly link: Link,
    private request: Body,
  ) {
    this.subscription = this.subscribe();
    this.stopFollowing = [
      buffer.store.onChange(
        (change) => this.isApplying || this.subscription.edit(replacementsOf(change)),
      ),
      editor.hooks.beforeRedisplay.add(() => this.subscription.catchUp()),
      editor.hooks.idle.add(() => this.useIdleTime()),
    ];
  }

  get isPartial(): boolean {
    return this.subscription.replica?.unread !== 0;
  }

  /** A command that is waiting for an answer or a program may hold offsets, which a foreign change would spoil. */
  get isAtRest(): boolean {
    const { keys, prompt, echo } = this.editor;
    return !this.hasStarted || this.waiters.size > 0 || (keys.waiting && !prompt && !echo.standIn);
  }

  /** For the mode line. */
  get status(): string {
    const { replica, isLive } = this.subscription;
    const share = replica?.unread
      ? ` ${Math.floor((100 * replica.held) / (replica.held + replica.unread))}% read`
      : "";
    return `@${this.link.name}${isLive || !replica ? "" : ` offline${replica.hasUnsent ? ", edits unsent" : ""}`}${share}`;
  }

  async opened(): Promise<void> {
    await this.opening?.();
    await this.until(() => this.subscription.replica !== undefined);
  }

  async whenHeld<T>(reading: Reading | undefined, action: () => T | Promise<T>): Promise<T> {
    const { editor, buffer } = this;

    await this.opened();
    await this.fetchUntil(
      () => reading !== undefined && isEnough(buffer, reading, editor.size.rows),
    );
    for (;;) {
      try {
        return await action();
      } catch (error) {
        if (!(error instanceof TextUnread) || !reading || !mayRunAgain(reading)) throw error;
      }
      // A search starts again from the cursor, so each round adds a share of what is there.
      const wanted = 1.25 * buffer.store.length;
      await this.fetchUntil(() => buffer.store.length > wanted);
    }
  }

  admit(inserted: string): void {
    if (!this.subscription.replica) fail(`${this.buffer.name} has not been opened yet`);
    if (
      inserted.length * 6 > LARGEST_WRITE &&
      (inserted.length > LARGEST_WRITE ||
        Buffer.byteLength(JSON.stringify(inserted)) > LARGEST_WRITE)
    )
      fail("The edit is too large to send (the limit is 31 MiB)");
  }

  reload({ codec, lineEnd }: Partial<TextFormat> = {}): void {
    if (lineEnd && lineEnd !== this.buffer.format.lineEnd)
      fail("The remote side finds a file's line ends by itself; fileformat converts them");
    if (!this.subscription.isLive)
      fail(`${this.buffer.name} cannot be read again while the link to ${this.link.name} is down`);
    this.subscription.end(true);
    this.request = { ...this.request, encoding: codec?.name ?? this.request.encoding };
    this.subscription = this.subscribe();
    this.editor.later(() => this.opened());
  }

  /** The changes of others stay on the server, even if nobody else has them open now. */
  close(): void {
    this.subscription.end(!this.isShared);
    for (const stop of this.stopFollowing) stop();
    this.buffer.remote = undefined;
    this.buffer.store.isCutShort = false;
  }

  /** Waits, in a way that the user can stop. `check` may fail. */
  async until(check: () => boolean, share?: () => number): Promise<void> {
    const isDone = (): boolean => (this.failure ? fail(this.failure.message) : check());
    while (!isDone()) {
      let wake = (): void => undefined;
      const stateChanged = new Promise<void>((resolve) => this.waiters.add((wake = resolve)));
      try {
        this.subscription.catchUp();
        if (!(await this.editor.keys.outlasts(stateChanged, share))) throw new Quit("Interrupted");
      } finally {
        this.waiters.delete(wake);
      }
    }
  }

  start(text: string, facts: Body): void {
    const { editor, buffer } = this;
    const { point } = buffer;
    this.applying(() => buffer.regenerate(text));
    buffer.store.isCutShort = this.isPartial;
    buffer.point = graphemeStart(buffer.text, Math.min(point, buffer.text.end));
    buffer.format = formatIn(facts, buffer.format);
    buffer.readOnly ||= facts.readOnly === true;
    buffer.modified = false;
    editor.hooks.inStepWithFile.run(buffer, this.hasStarted ? "reverted" : "opened");
    buffer.modified = facts.modified === true;
    const state =
      facts.exists === false ? " [New]" : buffer.modified ? " [has unsaved changes]" : "";
    if (buffer.file && !editor.echo.isComplaining)
      editor.echo.say(`${describeFile(editor, buffer)}${state} ${describeFormat(buffer.format)}`);
    this.hasStarted = true;
  }

  append(text: string): void {
    this.applying(() => this.buffer.appendRemote(text));
    this.buffer.store.isCutShort = this.isPartial;
  }

  applyForeign(edits: readonly Edit[], update: Body): void {
    const { buffer } = this;
    this.applying(() => buffer.applyForeign(edits));
    buffer.store.isCutShort = this.isPartial;
    this.isShared ||= update.client !== this.link.client;
  }

  saved(facts: Body): void {
    const { buffer } = this;
    buffer.format = formatIn(facts, buffer.format);
    buffer.modified = this.isShared = false;
    this.editor.hooks.inStepWithFile.run(buffer, "saved");
  }

  failed(error: Refusal | Offline): void {
    const { editor, buffer, subscription } = this;
    const message =
      error instanceof Refusal ? `${this.link.name}: ${error.message}` : error.message;
    if (error instanceof Refusal && error.code === "stale" && buffer.file)
      return this.startAfresh();
    if (!subscription.replica && !this.hasStarted) this.failure = new UserError(message);
    else if (error instanceof Refusal) editor.warn(message);
  }

  stateChanged(): void {
    for (const wake of this.waiters) wake();
    this.editor.refresh();
    if (this.editor.keys.waiting) this.editor.hooks.idle.run();
  }

  /** Nothing is overwritten: text with changes goes to a buffer of its own, beside the server's. */
  private startAfresh(): void {
    const { editor, buffer } = this;
    if (buffer.modified) {
      const copy = editor.buffers.create(`${buffer.name} (local)`);
      replaceContents(copy, new PagedText(buffer.store.toString()));
      Object.assign(copy, { point: buffer.point, format: buffer.format });

      this.localCopy = { buffer: copy, isWhole: !this.isPartial };
      displayBuffer(editor, copy);
      editor.warn(
        `The server has lost track of ${buffer.name}. Your text is in ${copy.name}; rep-keep-local takes it, and killing it keeps the server's.`,
      );
    }
    this.subscription.end(this.subscription.isLive ? false : undefined);
    this.subscription = this.subscribe();
  }

  private subscribe(): Subscription {
    const { rows, columns } = this.editor.size;
    return new Subscription(this.link, { count: rows * columns, ...this.request }, this);
  }

  private fetchUntil(isEnoughHere: () => boolean): Promise<void> {
    const { link, buffer } = this;
    const check = (): boolean => {
      if (!this.isPartial || isEnoughHere()) return true;
      if (!link.isDialled)
        fail(
          `That needs more of ${buffer.name} than is here, and the link to ${link.name} is down`,
        );
      this.subscription.readMore();
      return false;
    };
    return this.until(
      check,
      () => buffer.store.length / (buffer.store.length + (this.subscription.replica?.unread ?? 0)),
    );
  }

  private useIdleTime(): void {
    const { buffer, subscription, editor } = this;
    const isNearEdge = editor.windows
      .showing(buffer)
      .some(
        ({ topLine, area }) =>
          topLine + 2 * area.rows >= buffer.store.lineCount &&
          buffer.store.length - buffer.text.lineStart(topLine) < 4 * area.rows * area.columns,
      );
    subscription.flush();
    if (buffer.store.length < PREFETCHED_UNITS || isNearEdge) subscription.readMore();
  }

  private applying(action: () => void): void {
    this.isApplying = true;
    try {
      action();
    } finally {
      this.isApplying = false;
    }
  }
}
