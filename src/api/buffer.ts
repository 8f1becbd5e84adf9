import type { EditBuffer } from "../editor/buffer.js";
import { activeRegion } from "../editor/editing/at-cursor.js";
import { indentLineTo, indentOf, indentTo } from "../editor/editing/indentation.js";
import type { Editor } from "../editor/editor.js";
import { fail } from "../editor/errors.js";
import { save } from "../editor/files/saving.js";
import { folderOf, readFileText, resolvePath } from "../editor/files/visiting.js";
import { setMajorMode } from "../editor/modes.js";
import { outputOf } from "../editor/shell.js";
import * as units from "../modes/emacs/units.js";
import { selectedRange } from "../modes/vi/editing/selection.js";
import { viOf } from "../modes/vi/state.js";
import { clamp, type Span, spanBetween } from "../text/change.js";
import { graphemeAt, graphemeStart, nextGrapheme, previousGrapheme } from "../text/graphemes.js";
import { atLineEnd, atLineStart } from "../text/lines.js";
import { requireInteger, requireText, unwinding } from "./guarding.js";
import { setOptionNamed, valueNamed } from "./options.js";
import { withBuffer } from "./scopes.js";
import { matchAt, searchFrom } from "./searching.js";
import type * as Api from "./tedit.js";

const UNITS = {
  character: units.characters,
  word: units.words,
  sentence: units.sentences,
  paragraph: units.paragraphs,
  page: units.pages,
  expression: units.expressions,
};

const faces = new WeakMap<EditBuffer, BufferFace>();
const insides = new WeakMap<Api.Buffer, EditBuffer>();
/** The buffers whose change handlers are running. */
export const changing = new Set<EditBuffer>();

export const bufferBehind = (face: Api.Buffer): EditBuffer =>
  insides.get(face) ?? fail("That is not a buffer");

export function faceOf(editor: Editor, buffer: EditBuffer): Api.Buffer {
  const face = faces.get(buffer) ?? new BufferFace(editor, buffer);
  faces.set(buffer, face);
  insides.set(face, buffer);
  return face;
}

class BufferFace implements Api.Buffer {
  readonly #editor: Editor;
  readonly #buffer: EditBuffer;

  constructor(editor: Editor, buffer: EditBuffer) {
    this.#editor = editor;
    this.#buffer = buffer;
  }

  get name(): string {
    return this.#buffer.name;
  }

  set name(name: string) {
    this.#buffer.name = this.#editor.buffers.uniqueName(requireText(name, "name"), this.#buffer);
  }

  get path(): string | undefined {
    return this.#buffer.file?.path;
  }

  get mode(): string {
    return this.#buffer.mode.name;
  }

  set mode(name: string) {
    setMajorMode(
      this.#editor,
      this.#buffer,
      this.#editor.majorModes.get(name) ?? fail(`No mode is named ${name}`),
    );
  }

  get modified(): boolean {
    return this.#buffer.modified;
  }

  set modified(modified: boolean) {
    this.#buffer.modified = modified;
  }

  get readOnly(): boolean {
    return this.#buffer.readOnly;
  }

  set readOnly(readOnly: boolean) {
    this.#buffer.readOnly = readOnly;
  }

  get point(): number {
    return this.#buffer.point;
  }

  set point(offset: number) {
    this.#buffer.point = this.#offset(offset);
  }

  get line(): number {
    return this.#buffer.line;
  }

  set line(line: number) {
    this.point = this.lineRange(line).from;
  }

  get column(): number {
    return this.#buffer.column;
  }

  set column(column: number) {
    this.point = this.#buffer.columns.locate(
      this.line,
      requireInteger(column, "column"),
      this.#buffer.metrics,
    ).offset;
  }

  get indentation(): number {
    return indentOf(this.#buffer, this.line);
  }

  set indentation(columns: number) {
    indentLineTo(this.#changeable, this.line, requireInteger(columns, "column"));
  }

  get mark(): number | undefined {
    return this.#buffer.region.mark;
  }

  set mark(offset: number | undefined) {
    if (offset !== undefined) this.#buffer.region.push(this.#offset(offset));
  }

  get region(): Api.Range | undefined {
    const { selection } = viOf(this.#editor);
    const span =
      selection?.buffer === this.#buffer
        ? selectedRange(this.#editor, selection)
        : activeRegion(this.#buffer);
    return span && this.#span(span);
  }

  set region(range: Api.Range | undefined) {
    const { keySet, buffer } = this.#editor;
    if (buffer !== this.#buffer) fail("Only the present buffer can have a selection");
    keySet.select(undefined);
    if (!range) return;
    const { from, to } = this.#span(range);
    buffer.point =
      keySet.cursorShape === "block" && to > from ? previousGrapheme(buffer.text, to) : to;
    keySet.select(from);
  }

  get start(): number {
    return this.#buffer.text.start;
  }

  get end(): number {
    return this.#buffer.text.end;
  }

  get lastLine(): number {
    return this.#buffer.text.lastLine;
  }

  slice(from = this.start, to = this.end): string {
    return this.#buffer.read(this.#span({ from, to }));
  }

  lineRange(line = this.line): Api.Range {
    const { text } = this.#buffer;
    const existing = clamp(requireInteger(line, "line"), text.firstLine, text.lastLine);
    return { from: text.lineStart(existing), to: text.lineEnd(existing) };
  }

  lineAt(offset: number): number {
    return this.#buffer.text.lineAt(this.#offset(offset));
  }

  charAfter(offset = this.point): string {
    return graphemeAt(this.#buffer.text, this.#offset(offset));
  }

  charBefore(offset = this.point): string {
    return this.slice(previousGrapheme(this.#buffer.text, this.#offset(offset)), offset);
  }

  isAt(edge: Parameters<Api.Buffer["isAt"]>[0]): boolean {
    const { text, point } = this.#buffer;
    return {
      "line-start": atLineStart(text, point),
      "line-end": atLineEnd(text, point),
      start: point === text.start,
      end: point === text.end,
    }[edge];
  }

  move(unit: Parameters<Api.Buffer["move"]>[0], count = 1): boolean {
    requireInteger(count, "count");
    if (unit === "line") {
      const wanted = this.line + count;
      this.line = wanted;
      return this.line === wanted;
    }
    const { offset, complete } = UNITS[unit](this.#buffer, this.point, count);
    this.point = offset;
    return complete;
  }

  skip(characters: string, { backward = false, until = false } = {}): number {
    const { text, point } = this.#buffer;
    const step = backward ? previousGrapheme : nextGrapheme;
    let at = point;
    for (
      let next;
      (next = step(text, at)) !== at &&
      characters.includes(graphemeAt(text, Math.min(at, next))) !== until;
    )
      at = next;
    this.point = at;
    return Math.abs(at - point);
  }

  search(
    pattern: Api.Pattern,
    { backward = false, limit }: { backward?: boolean; limit?: number } = {},
  ): Api.Match | null {
    const match = searchFrom(
      this.#buffer,
      pattern,
      backward,
      this.#offset(limit ?? (backward ? this.start : this.end)),
    );
    if (match) this.point = backward ? match.from : match.to;
    return match;
  }

  lookingAt(pattern: Api.Pattern): Api.Match | null {
    return matchAt(this.#buffer, pattern);
  }

  insert(text: string): void {
    this.#changeable.insert(requireText(text));
  }

  replace(range: Api.Range, text = ""): void {
    const { from, to } = this.#span(range);
    this.#changeable.replace(from, to, requireText(text));
  }

  padTo(column: number): void {
    indentTo(this.#changeable, requireInteger(column, "column"));
  }

  async filter(range: Api.Range, command: string): Promise<void> {
    const folder = folderOf(this.#editor, this.#changeable);
    this.replace(
      range,
      await outputOf(
        this.#editor,
        requireText(command, "command"),
        this.slice(range.from, range.to),
        folder,
      ),
    );
  }

  undoBoundary(): void {
    this.#buffer.undo.boundary();
  }

  withoutModifying<T>(body: () => T): T {
    const { modified } = this;
    return unwinding(body, () => modified || (this.modified = false));
  }

  narrow(range?: Api.Range): void {
    this.#buffer.narrow(range && this.#buffer.widened(() => this.#span(range)));
  }

  marker(offset = this.point): Api.Marker {
    const { marks } = this.#buffer.store;
    const mark = marks.create(this.#offset(offset));
    const within = (wanted: number): number => this.#offset(wanted);
    return {
      buffer: this,
      get offset() {
        return mark.offset;
      },
      set offset(wanted) {
        mark.offset = within(wanted);
      },
      release: () => marks.release(mark),
    };
  }

  getOption(name: string): Api.OptionValue {
    return valueNamed(this.#editor, this.#buffer, name);
  }

  setOption(name: string, value: Api.OptionValue): void {
    withBuffer(this.#editor, this.#buffer, () =>
      setOptionNamed(this.#editor, name, value, "local"),
    );
  }

  insertFile(path: string): void {
    this.insert(readFileText(this.#editor, resolvePath(this.#editor, path)));
  }

  save(path?: string): Promise<void> {
    return save(
      this.#editor,
      this.#buffer,
      path === undefined ? {} : { path: resolvePath(this.#editor, path) },
    );
  }

  kill(): void {
    if (this.#editor.buffers.all.includes(this.#buffer)) this.#editor.buffers.kill(this.#buffer);
  }

  get #changeable(): EditBuffer {
    if (changing.has(this.#buffer)) fail("A handler of changes may not change the text");
    return this.readOnly ? fail(`${this.name} is read-only`) : this.#buffer;
  }

  /** Within the text, and not within a character. */
  #offset(offset: number): number {
    return graphemeStart(this.#buffer.text, clamp(requireInteger(offset), this.start, this.end));
  }

  #span({ from, to }: Api.Range): Span {
    return spanBetween(this.#offset(from), this.#offset(to));
  }
}
