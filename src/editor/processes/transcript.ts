/** A buffer that takes a program's output as text, ahead of whatever is being typed for it. */
import { graphemeStart } from "../../text/graphemes.js";
import { NEWLINE } from "../../text/line-index.js";
import type { Mark } from "../../text/marks.js";
import type { EditBuffer } from "../buffer.js";
import type { Editor } from "../editor.js";
import { between, defineOption } from "../option.js";

export const mostLines = defineOption({
  name: "comint-buffer-maximum-size",
  doc: "The lines of output that a shell buffer or an asynchronous command keeps.",
  scope: "global",
  initial: 10_000,
  check: between(1, 1_000_000),
});

/** Output without line breaks is bounded too. */
const UNITS_PER_LINE = 200;
/** Colours and the like, which a program may send though it has been told that the terminal is dumb. */
const SEQUENCE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)|[()][0-B]|[=>])|\x07/g;
const UNFINISHED = /(?:\x1b(?:\[[0-?]{0,64}|\][^\x07\x1b\n]{0,512}\x1b?|[()])?|\r+)$/;

export class Transcript {
  /** Where the next output goes; input follows it. */
  readonly end: Mark;
  private held = "";

  constructor(
    private readonly editor: Editor,
    readonly buffer: EditBuffer,
  ) {
    this.end = buffer.store.marks.create(buffer.store.length);
  }

  add(output: string): void {
    const { store } = this.buffer;
    const all = this.held + output;
    this.held = UNFINISHED.exec(all.slice(-1024))?.[0] ?? "";
    const text = all
      .slice(0, all.length - this.held.length)
      .replace(SEQUENCE, "")
      .replace(/\r+\n/g, "\n");
    // A carriage return starts its line again, as a progress bar wants.
    const restarts = /^[^\n]*\r/.test(text);
    const from = restarts ? store.lineStart(store.lineAt(this.end.offset)) : this.end.offset;
    const kept = text.includes("\r")
      ? text
          .split("\n")
          .map((line) => line.slice(line.lastIndexOf("\r") + 1))
          .join("\n")
      : text;
    this.replace(from, this.end.offset, kept.replace(/[^\n\x08]\x08/gu, ""));
  }

  /** Says, on a line of its own, what has become of the program. */
  note(text: string): void {
    const { store } = this.buffer;
    const { offset } = this.end;
    this.replace(
      offset,
      offset,
      `${offset > 0 && store.codeAt(offset - 1) !== NEWLINE ? "\n" : ""}${text}\n`,
    );
  }

  /** Drops the oldest lines beyond the limit. */
  trim(): void {
    const { store } = this.buffer;
    const { length } = store;
    const most = this.editor.get(mostLines);
    const first = store.lineStart(Math.max(store.lineCount - 1 - most, 0));
    const start = Math.min(
      Math.max(first, graphemeStart(this.buffer.text, length - most * UNITS_PER_LINE)),
      this.end.offset,
    );
    if (start > 0) this.change(0, start, "");
  }

  /** A cursor that is at the end of the output stays there. */
  replace(from: number, to: number, text: string): void {
    const { buffer, editor, end } = this;
    const { offset } = end;
    const isFollowing = ({ point }: { point: number }): boolean =>
      point === offset || point === buffer.text.end;
    const followers = [buffer, ...editor.windows.showing(buffer)]
      .filter(isFollowing)
      .map((it) => [it, Math.max(it.point - offset, 0)] as const);
    this.change(from, to, text);
    end.offset = offset - (to - from) + text.length;
    for (const [follower, beyond] of followers) follower.point = end.offset + beyond;
  }

  /** Undo is for what the user types, and cannot reach back past output. */
  private change(at: number, to: number, inserted: string): void {
    const { store, undo } = this.buffer;
    store.apply(store.changeOf(at, to, inserted));
    undo.clear();
  }
}
