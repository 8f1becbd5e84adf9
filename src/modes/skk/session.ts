import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import type { InputHints, InputPurpose, InputSession } from "../../editor/input/input-method.js";
import {
  control,
  ESC,
  isCharacter,
  isPrintable,
  textKey,
  type Key,
} from "../../editor/input/keys.js";
import { attached } from "../../editor/registry.js";
import type { Candidate } from "../../skk/candidate.js";
import type { ActionName } from "../../skk/engine/actions.js";
import { labelsOf, preeditOf } from "../../skk/engine/appearance.js";
import { Engine } from "../../skk/engine/engine.js";
import { ARGUMENT_TAB, KEYS, META_SPACE } from "../../skk/engine/key-tables.js";
import { press, pressText } from "../../skk/engine/press.js";
import type { Choosing, InputMode, Output } from "../../skk/engine/state.js";
import { spanBetween } from "../../text/change.js";
import type { Mark } from "../../text/marks.js";
import { EditorHost } from "./engine-host.js";
import { Guidance } from "./guidance.js";
import { options } from "./options.js";

/** The last conversion that was committed into a buffer. */
export interface Committed {
  readonly buffer: EditBuffer;
  readonly start: Mark;
  readonly text: string;
  readonly choice: Choosing;
}

export const memoryOf = attached<Editor, { committed?: Committed; lastSearch?: Session }>(
  () => ({}),
);

const SEARCH_MODES: Readonly<Record<string, InputMode>> = {
  hiragana: "hiragana",
  latin: "latin",
  "jisx0208-latin": "full-width",
};

/** SKK in one place where text is typed: it turns the editor's keys into the engine's, and back. */
export class Session implements InputSession {
  readonly engine: Engine;
  readonly guidance: Guidance;
  lastCommitted = "";

  constructor(
    private readonly editor: Editor,
    mode: InputMode = "hiragana",
    depth = 0,
  ) {
    this.engine = new Engine(new EditorHost(editor, this), mode, depth);
    this.guidance = new Guidance(editor, this.engine);
  }

  get preedit(): string {
    return preeditOf(this.engine);
  }

  get hints(): InputHints {
    return this.guidance.hints;
  }

  get label(): string {
    return labelsOf(this.engine)[0] + (this.editor.get(options.isPrivate) ? " private" : "");
  }

  get shortLabel(): string {
    return this.engine.depth > 0 &&
      this.engine.keyState !== "abbrev" &&
      this.engine.mode === "hiragana"
      ? ""
      : labelsOf(this.engine)[1];
  }

  get isInBuffer(): boolean {
    return this.editor.buffer.input === this;
  }

  get candidate(): Candidate | undefined {
    const { phase } = this.engine;
    return phase.kind === "choosing" ? phase.candidates[phase.index] : undefined;
  }

  passesOn(key: Key): boolean {
    return this.engine.mode === "latin" && this.preedit === "" && key !== KEYS.commit;
  }

  nested(): Session {
    return new Session(this.editor, "hiragana", this.engine.depth + 1);
  }

  fork(purpose: InputPurpose): Session | undefined {
    const { editor, engine } = this;
    if (purpose === "prompt") return new Session(editor, "latin");
    if (purpose === "character")
      return engine.mode === "latin" ? undefined : new Session(editor, engine.mode);
    const memory = memoryOf(editor);
    const previous = editor.get(options.searchKeepsMode)
      ? memory.lastSearch?.engine.mode
      : undefined;
    return (memory.lastSearch = new Session(
      editor,
      previous ?? SEARCH_MODES[editor.get(options.searchMode)] ?? engine.mode,
    ));
  }

  async translate(key: Key): Promise<Key[]> {
    const { editor, engine } = this;
    if (key === ESC && !editor.conventions.escapeIsMeta) return this.perform("escape", key);
    if (isCharacter(key) && key > "\x7f") return this.keysOf(pressText(engine, key));
    // With nothing to commit, an incremental search takes C-j for a line break.
    if (
      key === KEYS.commit &&
      editor.standInField &&
      engine.keyState === "direct" &&
      !engine.isPending
    )
      return [key];
    if (this.isInCode(key)) engine.mode = "latin";
    if (key === "x" && engine.reopenable && this.reopen(engine.reopenable)) return [];
    const wasDirect = engine.phase.kind === "direct";
    const outputs = await press(engine, await this.wholeKey(key));
    // ▽ ends a run of typing, so that undo takes back a word without the kana before it.
    if (wasDirect && engine.phase.kind === "reading") editor.loop.history.current = "";
    return this.keysOf(outputs);
  }

  /** Whether `key` starts something in a program, outside its strings and comments. */
  private isInCode(key: Key): boolean {
    const { editor, engine } = this;
    const { buffer } = editor;
    if (!buffer.mode.isProgram || !editor.get(options.byContext) || !this.isInBuffer) return false;
    return (
      isPrintable(key) &&
      engine.keyState === "direct" &&
      !engine.isPending &&
      !buffer.tokens.contextAt(buffer.point).within
    );
  }

  async perform(action: ActionName, key: Key = ""): Promise<Key[]> {
    return this.keysOf(await press(this.engine, key, action));
  }

  /** The keys for whatever the engine has committed other than by a key. */
  flush(): Promise<Key[]> {
    return this.keysOf(this.engine.takeOutput());
  }

  /** Removes the last committed conversion from the buffer, if it still stands there unchanged. */
  takeBack(): Choosing | undefined {
    const { buffer } = this.editor;
    const memory = memoryOf(this.editor);
    const { committed } = memory;
    if (committed?.buffer !== buffer) return undefined;
    const span = {
      from: committed.start.offset,
      to: committed.start.offset + committed.text.length,
    };
    if (buffer.read(span) !== committed.text) return undefined;
    buffer.replace(span.from, span.to, "");
    buffer.point = span.from;
    buffer.store.marks.release(committed.start);
    memory.committed = undefined;
    return committed.choice;
  }

  private reopen(choice: Choosing): boolean {
    const { engine } = this;
    if (choice.candidates.length < 2 && !choice.candidates[0]?.isFinal) return false;
    if (!this.takeBack()) return false;
    engine.reopenable = undefined;
    const others = choice.candidates.slice(1);
    if (others.length > 0) engine.choose(choice.reading, choice.query, others, choice.tail);
    else engine.reopenReading(choice);
    return true;
  }

  /** Some of the keys for ▽ are sequences. Any other key after their start is left for later. */
  private async wholeKey(key: Key): Promise<Key> {
    const { editor, engine } = this;
    if (!engine.isPending || !editor.conventions.escapeIsMeta) return key;
    const undo = `${control("x")}u`;
    const sequence = [
      undo,
      ...(engine.phase.kind === "reading" ? [META_SPACE, ARGUMENT_TAB] : []),
    ].find((it) => it.charAt(0) === key);
    if (!sequence) return key;
    const second = await editor.keys.read();
    if (key + second === sequence) return sequence === undo ? KEYS.undo : sequence;
    editor.keys.queue.putBack(second);
    return key;
  }

  private async keysOf(outputs: readonly Output[]): Promise<Key[]> {
    const keys: Key[] = [];
    let committed = "";
    for (const output of outputs) {
      if ("key" in output) {
        keys.push(
          ...(output.key === META_SPACE || output.key === ARGUMENT_TAB
            ? Array.from(output.key)
            : [output.key]),
        );
        this.lastCommitted = output.key;
        continue;
      }
      if (output.choice && this.isInBuffer)
        this.noteConversion(output.commit, output.choice, committed.length);
      committed += this.lastCommitted = output.commit;
      keys.push(
        ...(output.closer && this.isInBuffer
          ? this.bracketKeys(output.commit, output.closer)
          : [textKey(output.commit)]),
      );
    }
    await this.guidance.update(this.isInBuffer && !this.editor.prompt);
    return keys;
  }

  private noteConversion(text: string, choice: Choosing, distance: number): void {
    const { buffer } = this.editor;
    const memory = memoryOf(this.editor);
    memory.committed?.buffer.store.marks.release(memory.committed.start);
    // The text is not in the buffer yet; a mark at the cursor stays in front of it.
    memory.committed =
      distance > 0
        ? undefined
        : { buffer, start: buffer.store.marks.create(buffer.point), text, choice };
  }

  private bracketKeys(opener: string, closer: string): Key[] {
    const { editor } = this;
    const { buffer } = editor;
    const { region, point, text } = buffer;
    if (region.active && region.mark !== undefined && editor.get(options.enclosesRegion)) {
      const span = spanBetween(point, region.mark);
      const enclosed = buffer.read(span);
      buffer.undo.boundary(point);
      buffer.replace(span.from, span.to, "");
      return [textKey(opener + enclosed + closer)];
    }
    return text.slice(point, point + closer.length) === closer
      ? [textKey(opener)]
      : [textKey(opener + closer), "<Left>"];
  }
}
