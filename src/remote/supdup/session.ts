/** The server's dealings with the client that has logged in. */
import type { Frame, Size } from "../../display/frame.js";
import type { Editor } from "../../editor/editor.js";
import { control } from "../../editor/input/keys.js";
import { drawEchoArea } from "../../editor/render/echo-area.js";
import { type Viewport, viewportOf } from "../../editor/windows/viewport.js";
import { anticipate } from "./anticipation.js";
import { TD } from "./codes.js";
import { type Character, type Input, keysOf, META } from "./input.js";
import { KeyFeed } from "./key-feed.js";
import { keyOf } from "./line-saving.js";
import { liveTable } from "./live-table.js";
import { adapt, markText } from "./marking.js";
import { type Abilities, SMALLEST, withinLargest } from "./negotiation.js";
import { type Link, Outbox } from "./outbox.js";
import { Painter, type Picture } from "./painter.js";
import { Synchroniser } from "./synchroniser.js";

/** How long the mode line and colours wait for local editing to pause, and output for a cursor report. */
const [STATUS_WAIT_MS, REPORT_WAIT_MS] = [2000, 2000];
const ABORTING_KEYS = [control("g"), control("c")];

export class Session {
  private painter: Painter;
  private readonly outbox: Outbox;
  private readonly feed: KeyFeed;
  private readonly synchroniser: Synchroniser;
  /** After a batch: the frame that it led to, once there is one. Only that frame's text has to be shown. */
  private deferral: { frame?: string; readonly cancel: () => void } | undefined;
  /** Set from ORS until the client answers. */
  private cancelAbort: (() => void) | undefined;
  private cancelAnticipation: (() => void) | undefined;

  constructor(
    private readonly editor: Editor,
    link: Link,
    private abilities: Abilities,
    private readonly isPlain: boolean,
  ) {
    this.outbox = new Outbox(link);
    this.feed = new KeyFeed(editor);
    this.synchroniser = new Synchroniser(abilities.labels);
    this.painter = this.newPainter();
  }

  get size(): Size {
    return this.painter.size;
  }

  take(input: Input): void {
    const { synchroniser, painter } = this;
    this.cancelAnticipation?.();
    switch (input.kind) {
      case "character":
        return this.takeCharacter(input.character);
      case "unicode":
        synchroniser.takeRemoteKey();
        return this.feed.addText(String.fromCodePoint(input.point));
      case "batch":
        return this.takeBatch(input.characters);
      case "resynchronise":
        return synchroniser.takeId(input.id);
      case "labelFailure":
        return painter.takeLabelFailure(input.label, input.count);
      case "size":
        return this.resize(input.size);
      case "cursor":
        return this.endAbort();
      case "detach":
    }
  }

  /** For when input has been taken, or the link has room again. */
  proceed(): void {
    this.outbox.flush();
    if (!this.feed.next()) this.editor.refresh();
  }

  show(frame: Frame): void {
    this.cancelAnticipation?.();
    if (this.feed.next() || this.cancelAbort || !this.outbox.isClear) return;
    const { editor, painter, synchroniser, abilities } = this;
    const viewport = this.plainViewport();
    const picture = this.pictureOf(frame, viewport);
    const table =
      abilities.editsLocally && viewport && this.feed.isEmpty
        ? liveTable(editor, viewport)
        : undefined;
    const isUndisturbed =
      synchroniser.mayBeEditing &&
      table &&
      painter.mirror.table.holdsFor(table) &&
      painter.shows(picture, this.isDeferred(frame));
    if (!isUndisturbed) {
      this.endDeferral();
      synchroniser.interrupt(painter);
      painter.paint(picture);
    }
    if (abilities.editsLocally) synchroniser.offer(painter, table);
    this.outbox.flush();
    if (viewport?.window.area.column === 0) this.startAnticipating(viewport);
  }

  bell(): void {
    if (this.outbox.isClear && !this.cancelAbort) this.outbox.add([TD.BEL]);
    this.outbox.flush();
  }

  repaint(): void {
    this.painter.forget();
  }

  end(): void {
    for (const cancel of [this.deferral?.cancel, this.cancelAbort, this.cancelAnticipation])
      cancel?.();
    this.feed.end();
  }

  private newPainter(): Painter {
    return new Painter(this.abilities, this.isPlain, (codes) => this.outbox.add(codes));
  }

  private takeCharacter(character: Character): void {
    const keys = keysOf(character);
    this.synchroniser.takeRemoteKey();
    if (character & META) this.feed.addKeys(keys);
    else this.feed.addText(keys.join(""));
    if (ABORTING_KEYS.includes(keys.join(""))) this.abort();
  }

  private takeBatch(characters: readonly Character[]): void {
    const { editor, painter, synchroniser } = this;
    // A batch that has crossed other output was done on a screen that the server never saw.
    if (synchroniser.mayBeEditing) painter.follow(characters);
    else painter.forget();
    synchroniser.takeLocalKeys(characters.length);
    this.feed.addKeys(characters.flatMap(keysOf));
    this.endDeferral();
    const cancel = editor.host.clock.after(STATUS_WAIT_MS, () => {
      this.endDeferral();
      editor.refresh();
    });
    this.deferral = { cancel };
  }

  private isDeferred({ cells }: Frame): boolean {
    return this.deferral !== undefined && (this.deferral.frame ??= keyOf(cells)) === keyOf(cells);
  }

  private endDeferral(): void {
    this.deferral?.cancel();
    this.deferral = undefined;
  }

  private resize({ rows, columns }: Size): void {
    const size = {
      rows: Math.max(rows, SMALLEST.rows),
      columns: Math.max(columns, SMALLEST.columns),
    };
    this.synchroniser.interrupt(this.painter);
    this.abilities = { ...this.abilities, size: withinLargest(size) };
    this.painter = this.newPainter();
  }

  private abort(): void {
    if (!this.abilities.allowsAbort || this.cancelAbort || this.outbox.isClear) return;
    this.outbox.drop();
    this.outbox.add([TD.ORS]);
    this.synchroniser.restart();
    this.painter.forget();
    this.cancelAbort = this.editor.host.clock.after(REPORT_WAIT_MS, () => {
      this.endAbort();
      this.proceed();
    });
  }

  private endAbort(): void {
    this.cancelAbort?.();
    this.cancelAbort = undefined;
  }

  /** The selected window, if the frame has it where it belongs, with nothing to its right. */
  private plainViewport(): Viewport | undefined {
    const { editor } = this;
    const window = editor.windows.selected;
    const { column, columns, rows } = window.area;
    const isPlain =
      this.painter.backend.isFollowed &&
      editor.keys.waiting &&
      rows > 0 &&
      column + columns === this.size.columns;
    return isPlain && (drawEchoArea(editor)?.rows ?? 1) <= 1
      ? viewportOf(editor, window)
      : undefined;
  }

  private pictureOf(drawn: Frame, viewport: Viewport | undefined): Picture {
    const frame = Object.assign(drawn.copy(), { cursor: drawn.cursor });
    const flags =
      viewport && this.abilities.editsLocally
        ? markText(frame, viewport, viewport.top, this.editor.faces)
        : new Map<number, number>();
    adapt(frame, this.isPlain, this.painter.backend.isFollowed);
    const areas = this.editor.windows.all.map(({ area }) => area);
    return {
      frame,
      flags,
      isText: (at) => areas.some(({ row, rows }) => at >= row && at < row + rows),
    };
  }

  private startAnticipating(viewport: Viewport): void {
    const { editor, painter, isPlain, outbox, abilities } = this;
    if (abilities.anticipatedLines === 0) return;
    this.cancelAnticipation = anticipate(
      {
        editor,
        painter,
        isPlain,
        mostLines: abilities.anticipatedLines,
        marksText: abilities.editsLocally,
      },
      viewport,
      () => outbox.isClear && editor.keys.waiting,
      () => outbox.flush(),
    );
  }
}
