import { codecNamed } from "../files/encodings/registry.js";
import { isLineEnd } from "../files/line-ends.js";
import { readableName } from "../files/locale.js";
import type { PagedText } from "../text/paged-text.js";
import { EditBuffer } from "./buffer.js";
import { fileEncoding } from "./core-options.js";
import type { Editor } from "./editor.js";
import { fileFormats, newFileEncoding } from "./files/options.js";
import { listItems } from "./option.js";

export const SCRATCH_NAME = "*scratch*";

export class BufferList {
  /** In the order of their numbers. */
  readonly all: EditBuffer[] = [];
  private recent: EditBuffer[] = [];
  private readonly numbers = new Map<EditBuffer, number>();
  /** The files whose buffers have been closed keep their numbers. */
  private readonly closed = new Map<number, string>();
  private lastNumber = 0;

  constructor(private readonly editor: Editor) {}

  /** The most recently selected first. */
  get byRecency(): readonly EditBuffer[] {
    return this.recent;
  }

  numberOf(buffer: EditBuffer): number {
    return this.numbers.get(buffer) ?? 0;
  }

  numbered(number: number): EditBuffer | undefined {
    return this.all.find((buffer) => this.numberOf(buffer) === number);
  }

  /** The file that has `number`, open or not. */
  pathNumbered(number: number): string | undefined {
    return this.numbered(number)?.file?.path ?? this.closed.get(number);
  }

  /** Gives a buffer that has just been made the number that its file once had. */
  restoreNumber(buffer: EditBuffer, path: string): void {
    const [number] = [...this.closed].find(([, closedPath]) => closedPath === path) ?? [];
    if (number === undefined) return;
    this.closed.delete(number);
    if (this.numberOf(buffer) === this.lastNumber) this.lastNumber--;
    this.numbers.set(buffer, number);
    this.all.sort((a, b) => this.numberOf(a) - this.numberOf(b));
  }

  /** Closes the gaps in the numbers. */
  renumber(): void {
    this.lastNumber = 0;
    this.closed.clear();
    for (const buffer of this.all) this.numbers.set(buffer, ++this.lastNumber);
  }

  named(name: string): EditBuffer | undefined {
    return this.all.find((buffer) => buffer.name === name);
  }

  uniqueName(given: string, owner?: EditBuffer): string {
    const wanted = readableName(given, this.editor.host.environment);
    let name = wanted;
    for (let suffix = 2; (this.named(name) ?? owner) !== owner; suffix++)
      name = `${wanted}<${suffix}>`;
    return name;
  }

  create(name: string, content: string | PagedText = ""): EditBuffer {
    const { settings, conventions, hooks } = this.editor;
    const buffer = new EditBuffer(this.uniqueName(name), content, settings, conventions);
    buffer.store.watch = this.editor.longWork;
    buffer.undo.now = () => this.editor.host.clock.now();
    const encoding = settings.given(fileEncoding) ?? settings.given(newFileEncoding);
    if (encoding)
      buffer.format = { ...buffer.format, codec: codecNamed(encoding) ?? buffer.format.codec };
    const [lineEnd = ""] = listItems(settings.given(fileFormats) ?? "");
    if (isLineEnd(lineEnd)) buffer.format = { ...buffer.format, lineEnd };
    this.all.push(buffer);
    this.recent.push(buffer);
    this.numbers.set(buffer, ++this.lastNumber);
    hooks.bufferCreated.run(buffer);
    return buffer;
  }

  /** The buffer `steps` further on in `all`, going round. */
  cycle(from: EditBuffer, steps: number): EditBuffer {
    return this.all.at((this.all.indexOf(from) + steps) % this.all.length) ?? from;
  }

  touch(buffer: EditBuffer): void {
    if (this.recent[0] !== buffer)
      this.recent = [buffer, ...this.recent.filter((it) => it !== buffer)];
  }

  /** Makes `buffer` the last one to be offered. */
  bury(buffer: EditBuffer): void {
    this.recent = [...this.recent.filter((it) => it !== buffer), buffer];
  }

  /** The best buffer to show in place of `buffer`: a recent one, preferably not in view. */
  other(buffer: EditBuffer): EditBuffer | undefined {
    const others = this.recent.filter((it) => it !== buffer);
    return others.find((it) => !this.editor.windows.inView(it)) ?? others[0];
  }

  /** Drops `buffer`, saved or not. Its windows show another. */
  kill(buffer: EditBuffer): void {
    const { windows, hooks } = this.editor;
    // It may have gone while the command that kills it was asking something.
    if (!this.all.includes(buffer)) return;
    this.all.splice(this.all.indexOf(buffer), 1);
    for (const window of windows.showing(buffer)) {
      windows.show(this.other(buffer) ?? this.create(SCRATCH_NAME), window);
    }
    for (const window of windows.everywhere.filter(({ alternate }) => alternate === buffer)) {
      window.alternate = undefined;
      window.alternateFile ??= buffer.file?.path;
    }
    this.recent = this.recent.filter((it) => it !== buffer);
    if (buffer.file) this.closed.set(this.numberOf(buffer), buffer.file.path);
    hooks.bufferKilled.run(buffer);
    this.numbers.delete(buffer);
  }

  /** Ends the open undo step of every buffer. */
  closeUndoSteps(): void {
    for (const buffer of this.all) buffer.undo.boundary();
  }
}
