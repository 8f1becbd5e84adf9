// What must hold whatever is typed. Each check gives a complaint, or nothing.
import { isDeepStrictEqual } from "node:util";
import { isPrivate } from "../../src/editor/core-options.js";
import { journalsOf } from "../../src/features/recovery/journaling.js";
import { replayJournal } from "../../src/files/journal/replay.js";
import { encodeText } from "../../src/files/text-format.js";
import { graphemeStart } from "../../src/text/graphemes.js";

const MARKERS = /[▽▼]/;
const LONGEST_LEAK = 40;

const textOf = ({ store }) => store.slice(0, store.length);

export class Watch {
  /** The first text of each buffer whose undo history reaches back to it. */
  #firstTexts = new Map();
  #hasShownMarkers = false;

  /** `bytes` are those of the file that `editor` has just opened. A stored undo history may reach back beyond its first text. */
  constructor(editor, bytes, keepsFirstText = true) {
    this.editor = editor;
    this.keepsFirstText = keepsFirstText;
    this.first = { buffer: editor.buffer, format: editor.buffer.format, bytes };
    this.#follow(editor.buffer);
    editor.hooks.bufferCreated.add((buffer) => this.#follow(buffer));
  }

  #follow(buffer) {
    this.#firstTexts.set(buffer, textOf(buffer));
    // Help and the tutorials have markers, which may then be copied.
    const notePage = (text) =>
      (this.#hasShownMarkers ||= text?.length > LONGEST_LEAK && MARKERS.test(text));
    notePage(textOf(buffer));
    if (buffer !== this.first.buffer)
      buffer.store.onChange(({ insertedText }) => notePage(insertedText));
  }

  afterKey() {
    const { buffers, windows, prompts } = this.editor;
    for (const buffer of buffers.all) {
      const { store, name } = buffer;
      if (
        store.marks.offsets.some((at) => !(Number.isInteger(at) && at >= 0 && at <= store.length))
      )
        return `a mark lies outside the text: ${name}`;
    }
    for (const { buffer, point } of [...windows.all, ...prompts.map(({ window }) => window)]) {
      const isInside = (at) => at !== undefined && graphemeStart(buffer.text, at) !== at;
      if (!buffers.all.includes(buffer) && !prompts.some(({ window }) => window.buffer === buffer))
        return `a window shows a killed buffer: ${buffer.name}`;
      if (isInside(point)) return `a cursor is inside a grapheme: at ${point}`;
      if (isInside(buffer.region.mark))
        return `the mark is inside a grapheme: at ${buffer.region.mark}`;
    }
    const hasLeak =
      !this.#hasShownMarkers &&
      buffers.all.some((buffer) => buffer.file && MARKERS.test(textOf(buffer)));
    return hasLeak ? "an SKK marker is in the text" : undefined;
  }

  atEnd() {
    const { hooks, buffers } = this.editor;
    hooks.dying.run();
    for (const buffer of buffers.all.filter(({ file, isScratch }) => file && !isScratch)) {
      const complaint = this.#checkJournal(buffer) ?? this.#checkUndo(buffer);
      if (complaint) return `${complaint}: ${buffer.name}`;
    }
    return undefined;
  }

  #checkJournal(buffer) {
    const { writer, base, hasWarned } = journalsOf(this.editor).get(buffer);
    if (buffer.get(isPrivate)) return undefined;
    const hasChanges = buffer.modified && buffer.undo.revision !== base.revision;
    if (!writer)
      return hasChanges && !hasWarned && textOf(buffer) !== this.#firstTexts.get(buffer)
        ? "changes have no journal"
        : undefined;
    const { path } = writer;
    // The user may have deleted it.
    if (!this.editor.host.fs.existsSync(path)) return undefined;
    const { text } = replayJournal(this.editor.host.fs, path);
    return text && text.toString() === textOf(buffer)
      ? undefined
      : "the journal gives another text";
  }

  #checkUndo(buffer) {
    const { undo, store } = buffer;
    for (let at = undo.skipUndos(undo.end); at > 0; at = undo.skipUndos(at - 1)) undo.undo(at);
    if (!this.keepsFirstText) return undefined;
    if (textOf(buffer) !== this.#firstTexts.get(buffer))
      return "undoing everything gives another text";
    const { format, bytes } = this.first;
    if (buffer !== this.first.buffer || format.codec.stateful) return undefined;
    const whole = {
      start: 0,
      end: store.length,
      codeAt: (at) => store.codeAt(at),
      slice: (from, to) => store.slice(from, to),
    };
    const saved = Buffer.concat([...encodeText(whole, { from: 0, to: store.length }, format)]);
    return isDeepStrictEqual(saved, bytes) ? undefined : "the first text gives other bytes";
  }
}
