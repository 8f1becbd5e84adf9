import type { Stamp } from "../files/file-system.js";
import type { Edit } from "../files/journal/format.js";
import { DEFAULT_FORMAT, type TextFormat } from "../files/text-format.js";
import { ChangeSet } from "../text/change-set.js";
import { clamp, type Span, spanBetween } from "../text/change.js";
import { blanksBetween, ColumnIndex, type Metrics } from "../text/columns.js";
import { graphemeStart, nextGrapheme } from "../text/graphemes.js";
import { NEWLINE } from "../text/line-index.js";
import type { Mark } from "../text/marks.js";
import type { PagedText } from "../text/paged-text.js";
import { standardSyntaxTable, type SyntaxTable } from "../text/syntax-table.js";
import { Tokens } from "../text/syntax-tokens.js";
import { type ReadonlyText, TextView } from "../text/text-view.js";
import { Text } from "../text/text.js";
import { UndoLog, type UndoStep } from "../text/undo-log.js";
import { ambiguousWidth, expandTab, modifiable, tabStop } from "./core-options.js";
import { fail, requireLength } from "./errors.js";
import type { InputSession, TextField } from "./input/input-method.js";
import type { Conventions } from "./key-set.js";

import { controlArrow } from "./mode-options.js";
import { FUNDAMENTAL, type MajorMode } from "./modes.js";
import { type Option, type OptionValue, Settings } from "./option.js";
import { Region } from "./region.js";
import type { RemoteSide } from "./remote-files.js";
import type { Window } from "./windows/window.js";

export interface VisitedFile {
  /** Absolute, with links left as the user named them. */
  readonly path: string;
  readonly realPath: string;
  /** As last read or written; nothing if the file did not exist then. */
  readonly stamp: Stamp | undefined;
}

/** A text being edited, with all that belongs to it. */
export class EditBuffer implements TextField {
  /** The whole text. Commands read `text`, and change it through `replace`. */
  readonly store: Text;
  readonly text: ReadonlyText;
  readonly undo: UndoLog;
  readonly columns: ColumnIndex;
  readonly region: Region;
  readonly settings: Settings;
  file: VisitedFile | undefined;
  format: TextFormat = DEFAULT_FORMAT;
  mode: MajorMode = FUNDAMENTAL;
  syntax: SyntaxTable = standardSyntaxTable;
  /** The folder that Emacs commands count names from, if not that of the file. */
  folder: string | undefined;
  readOnly = false;
  /** Text that is not meant to be kept: it never counts as modified, and has no journal. */
  isScratch = false;
  input: InputSession | undefined;
  /** Set if the file is on another machine. */
  remote: RemoteSide | undefined;
  /** Evaluates the expression of an option with these `v:` variables; gives nothing if that fails. */
  evaluateOption: (
    source: string,
    variables: Readonly<Record<string, number | string>>,
    window?: Window,
  ) => string | undefined = () => undefined;
  private readonly view: TextView;
  private readonly cursor: Mark;
  private savedRevision: number | undefined = 0;
  private hidesFinalBreak = false;
  private known: { readonly version: number; readonly metrics: Metrics } | undefined;
  private restriction: readonly [from: Mark, to: Mark] | undefined;

  constructor(
    public name: string,
    content: string | PagedText,
    globalSettings: Settings,
    private conventions: Conventions,
  ) {
    this.store = new Text(content);
    this.text = this.view = new TextView(this.store);
    this.undo = new UndoLog(this.store);
    this.columns = new ColumnIndex(this.text);
    this.region = new Region(this.store.marks, this.text);
    this.settings = new Settings(globalSettings);
    this.cursor = this.store.marks.create(0);
    this.store.onChange(({ at }) => {
      this.columns.forgetFrom(at);
      this.updateView();
    });
    this.adopt(conventions);
  }

  /** The cursor. While the buffer is in the selected window, it is that window's. */
  get point(): number {
    return clamp(this.cursor.offset, this.view.start, this.view.end);
  }

  set point(offset: number) {
    this.cursor.offset = clamp(offset, this.view.start, this.view.end);
  }

  get line(): number {
    return this.text.lineAt(this.point);
  }

  get column(): number {
    return this.columnAt(this.point);
  }

  /** The text between the cursor and the mark. */
  get regionSpan(): Span {
    const mark = this.region.mark ?? fail("The mark is not set, so there is no region");
    return spanBetween(this.point, clamp(mark, this.view.start, this.view.end));
  }

  get modified(): boolean {
    return this.undo.revision !== this.savedRevision && !(this.isScratch && !this.file);
  }

  set modified(modified: boolean) {
    this.undo.boundary();
    this.savedRevision = modified ? undefined : this.undo.revision;
  }

  /** The undo step stays open, since a vi macro or ex line that saves is still one step. */
  noteSaved(): void {
    this.savedRevision = this.undo.revision;
    this.undo.noteSaved();
  }

  get endsItsLastLine(): boolean {
    return this.store.length === 0 || this.store.endsWithBreak;
  }

  set endsItsLastLine(ends: boolean) {
    const { length, isCutShort } = this.store;
    if (isCutShort) fail("The end of the text has not been read yet");
    if (ends === this.endsItsLastLine || length === 0) return;
    const { point } = this;
    this.replace(ends ? length : length - 1, length, ends ? "\n" : "");
    this.adopt();
    this.point = point;
  }

  /** For columns as they would be on an endless row. */
  get metrics(): Metrics {
    if (this.known?.version === Settings.version) return this.known.metrics;
    const metrics = {
      tabWidth: this.get(tabStop),
      ambiguousAsWide: this.get(ambiguousWidth) === "double",
      octalControls: !this.get(controlArrow),
      rowWidth: 0,
      wrapping: undefined,
    };
    this.known = { version: Settings.version, metrics };
    return metrics;
  }

  get tokens(): Tokens {
    return new Tokens(this.text, this.syntax);
  }

  get isNarrowed(): boolean {
    return this.restriction !== undefined;
  }

  /** The part that may be changed. It takes in a final line break that is kept out of view. */
  get accessible(): Span {
    return { from: this.view.start, to: this.restriction?.[1].offset ?? this.store.length };
  }

  /** Shows commands only `span`, or with none the whole text again. */
  narrow(span?: Span): void {
    const { marks } = this.store;
    for (const mark of this.restriction ?? []) marks.release(mark);
    const isPart = span && (span.from > 0 || span.to < this.store.length);
    this.restrict(isPart ? [marks.create(span.from), marks.create(span.to, "after")] : undefined);
  }

  /** Moves the cursor to a place that was noted earlier, widening if that is out of view. */
  goTo(offset: number): void {
    if (offset < this.view.start || offset > this.accessible.to) this.narrow();
    this.point = graphemeStart(this.text, offset);
  }

  /** A change can join the characters on either side of the cursor, which then goes behind both. */
  leaveGrapheme(): void {
    const { text, point } = this;
    const start = graphemeStart(text, point);
    if (start < point) this.point = nextGrapheme(text, start);
  }

  /** Runs `action`, and brings the cursor back to the text that it was at. */
  excursion<T>(action: () => T): T {
    const mark = this.store.marks.create(this.point);
    try {
      return action();
    } finally {
      this.point = mark.offset;
      this.store.marks.release(mark);
    }
  }

  /** Lets `action` see only `span`. */
  narrowed<T>(span: Span, action: () => T): T {
    return this.widened(() => {
      this.narrow(span);
      try {
        return action();
      } finally {
        this.narrow();
      }
    });
  }

  /** Lets `action` see the whole text. */
  widened<T>(action: () => T): T {
    const { restriction } = this;
    if (!restriction) return action();
    this.restrict(undefined);
    try {
      return action();
    } finally {
      this.restrict(restriction);
    }
  }

  /** For text that the editor makes: it may be read-only, and there is nothing to undo. */
  regenerate(content: string): void {
    const { store } = this;
    this.narrow();
    store.apply(store.changeOf(0, store.length, content));
    this.undo.clear();
    this.adopt();
    this.point = 0;
  }

  /** Undo must not change what narrowing hides. */
  requireInView(step: UndoStep | undefined): void {
    const { from } = this.accessible;
    let { to } = this.accessible;
    for (const { at, oldEnd, growth } of this.isNarrowed && step ? step.parts.toReversed() : []) {
      if (at < from || oldEnd + growth > to) fail("The change lies outside the narrowed part");
      to -= growth;
    }
  }

  get<T extends OptionValue>(option: Option<T>): T {
    return option.property ? option.property.get(this) : this.settings.get(option);
  }

  columnAt(offset: number): number {
    return this.columns.columnAt(offset, this.metrics);
  }

  /** Tabs and spaces, as the options prefer, that lead from one column to another. */
  blanks(from: number, to: number): string {
    requireLength(to - from);
    return blanksBetween(from, to, this.get(expandTab) ? 0 : this.get(tabStop));
  }

  read({ from, to }: Span): string {
    requireLength(to - from);
    return this.text.slice(from, to);
  }

  requireChangeable(): void {
    if (!this.get(modifiable)) fail("The buffer cannot be changed: modifiable is off");
    if (this.readOnly && this.conventions.guardsReadOnlyText) fail(`${this.name} is read-only`);
  }

  /** Changes one range; `EditList` changes many. A cursor at `from` stays there. */
  replace(from: number, to: number, inserted: string): void {
    if (from === to && inserted === "") return;
    requireLength(to - from);
    this.change(this.store.changeOf(from, to, inserted));
  }

  /** The one way in which commands change text. */
  change(changes: ChangeSet): void {
    this.requireChangeable();
    this.remote?.admit(changes.insertedText);
    this.store.step(changes.at);
    const { watch } = this.store;
    if (watch.mayCutOff) watch.unbroken(() => this.record(changes));
    else this.record(changes);
  }

  /** Adds more of a remote file, which is no change to it. */
  appendRemote(inserted: string): void {
    this.store.apply(new ChangeSet(this.store.length, "", inserted, "reading"));
    this.adopt();
  }

  /** Makes someone else's edits, which undo leaves alone. */
  applyForeign(edits: readonly Edit[]): void {
    for (const { at, removedLength, inserted } of edits) {
      const changes = this.store.changeOf(at, at + removedLength, inserted, "other");
      this.store.apply(changes);
      this.undo.makeRoomFor(changes.changeAt(0));
    }
    this.savedRevision = undefined;
    this.adopt();
    this.point = graphemeStart(this.text, this.point);
  }

  /** Inserts at the cursor, which ends up after the text. */
  insert(text: string): void {
    const { point } = this;
    this.replace(point, point, text);
    this.point = point + text.length;
  }

  /** Puts what `convert` makes of `span` in its place; returns where that ends. */
  rewrite(span: Span, convert: (content: string) => string): number {
    const old = this.read(span);
    const converted = convert(old);
    if (converted !== old) this.replace(span.from, span.to, converted);
    return span.from + converted.length;
  }

  /** Changes the way in which the file will be saved. */
  convert(format: Partial<TextFormat>): void {
    const converted = { ...this.format, ...format };
    const keys = ["codec", "byteOrderMark", "lineEnd"] as const;
    if (keys.every((key) => converted[key] === this.format[key])) return;
    this.format = converted;
    if (this.file || this.store.length > 0) this.modified = true;
  }

  /**
   * Starts to follow `conventions`. A final line break that ends the last line is kept out of
   * view, so commands need not tell a text that has one from a text that lacks it.
   */
  adopt(conventions: Conventions = this.conventions): void {
    this.conventions = conventions;
    this.hidesFinalBreak =
      conventions.finalBreakEndsLine && this.endsItsLastLine && !this.mode.keepsFinalBreak;
    this.updateView();
  }

  private record(changes: ChangeSet): void {
    if (this.hidesFinalBreak && this.store.length === 0)
      this.undo.apply(new ChangeSet(0, "", "\n"), 0);
    this.undo.apply(changes, this.point);
  }

  private restrict(restriction: EditBuffer["restriction"]): void {
    const { point } = this;
    this.restriction = restriction;
    this.columns.forgetFrom(0);
    this.updateView();
    this.point = point;
  }

  private updateView(): void {
    const { view, restriction, store } = this;
    view.start = restriction?.[0].offset ?? 0;
    const end = restriction?.[1].offset ?? store.length;
    const endsLine =
      end > view.start && (restriction ? store.codeAt(end - 1) === NEWLINE : store.endsWithBreak);
    view.end = this.hidesFinalBreak && endsLine ? end - 1 : end;
  }
}
