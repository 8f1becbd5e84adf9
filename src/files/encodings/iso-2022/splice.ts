/** Writes an edited text with the original's own bytes for all that was not edited. */
import type { Piece } from "../../../text/alignment.js";
import type { Span } from "../../../text/change.js";
import type { Encoded } from "../codec.js";
import { ASCII } from "./character-sets.js";
import { type Boundary, type Original, START } from "./original.js";
import { Reader, sameState, setInUse, type State } from "./reader.js";
import { type Choice, choicesOf, KOREAN, Writer } from "./writer.js";

/** An escape sequence or a shift, with the states on each side of it in the original. */
interface Control {
  readonly bytes: Uint8Array;
  readonly before: State;
  readonly after: State;
}

/** The controls between a boundary and the next character. */
function controlsAt(original: Original, boundary: Boundary): Control[] {
  const controls: Control[] = [];
  for (const reader = original.readerAt(boundary); !reader.done;) {
    const { at, state: before } = reader;
    reader.next();
    if (reader.text !== "") break;
    controls.push({ bytes: original.bytes.subarray(at, reader.at), before, after: reader.state });
  }
  return controls;
}

/** Whether `bytes` give the same text from both states. If so, the state that they lead to from `state`. */
function readsAlike(
  bytes: Uint8Array,
  state: State,
  expected: State,
  expectedEnd: State,
): State | undefined {
  const [ours, theirs] = [new Reader(bytes, 0, state), new Reader(bytes, 0, expected)];
  while (!sameState(ours.state, theirs.state)) {
    if (ours.done) return ours.state;
    ours.next();
    theirs.next();
    if (ours.at !== theirs.at || ours.text !== theirs.text) return undefined;
  }
  return expectedEnd;
}

class Splicer {
  readonly writer: Writer;
  /** Where the last piece of the original ended. */
  private last = START;

  constructor(
    private readonly original: Original,
    repertoire: readonly Choice[],
  ) {
    this.writer = new Writer(repertoire);
  }

  /** Writes `added` and then `kept`, which is empty at the end. Gives the offset in `added` of a character that has no code. */
  join(added: string, kept: Span): number | undefined {
    const { original, writer, last } = this;
    const [from, to] = [original.boundaryAt(kept.from), original.boundaryAt(kept.to)];
    const controls = controlsAt(original, from);
    const target = controls.at(-1)?.after ?? from.state;
    const start = controls.reduce((at, { bytes }) => at + bytes.length, from.byteOffset);
    const isAtEnd = kept.from === kept.to;
    const isInsertion = from.offset === last.offset;
    const startsLine = last.offset === 0 || original.text[last.offset - 1] === "\n";
    if (isInsertion && isAtEnd && startsLine && last.offset > 0) this.replay(controls.splice(0));
    else if (added !== "" && !added.endsWith("\n"))
      this.keepHeader(isInsertion ? controls : undefined);
    const replaced = controlsAt(original, last).at(-1)?.after ?? last.state;
    const nearby = [replaced, target].map((state): Choice => [
      setInUse(state),
      Number(state.isShifted),
    ]);
    const unmappableAt = writer.write(added, added.endsWith("\n") && startsLine ? [] : nearby);
    if (unmappableAt !== undefined) return unmappableAt;
    this.replay(controls);
    if (!isAtEnd) this.copy(start, to, target, added.includes("\n") && !startsLine);
    else if (!isInsertion || (added !== "" && (original.text !== "" || controls.length === 0)))
      writer.returnTo(ASCII);
    return undefined;
  }

  /** The designation that opens a Korean text stays in front of what is typed on its first line. */
  private keepHeader(pending: Control[] | undefined): void {
    const [header] = this.writer.written.length === 0 ? controlsAt(this.original, START) : [];
    if (header?.after.sets[1] !== KOREAN) return;
    this.replay([header]);
    pending?.shift();
  }

  /** Leaves out a control that the edit has made needless. One that always was needless is kept. */
  private replay(controls: readonly Control[]): void {
    const { writer } = this;
    for (const { bytes, before, after } of controls) {
      const reader = new Reader(bytes, 0, writer.state);
      reader.next();
      const lastsForLine = choicesOf(after).some(
        ([set, register]) => register > 0 && set !== KOREAN && set !== before.sets[register],
      );
      const isNeedless =
        sameState(reader.state, writer.state) && !sameState(before, after) && !lastsForLine;
      if (reader.text === "" && !isNeedless) writer.copy(bytes, reader.state);
    }
  }

  private copy(start: number, to: Boundary, expected: State, hasBrokenLine: boolean): void {
    const { writer } = this;
    const bytes = this.original.bytes.subarray(start, to.byteOffset);
    const mayGoOn = setInUse(writer.state).isLatin && !writer.state.isShifted;
    const end = mayGoOn ? readsAlike(bytes, writer.state, expected, to.state) : undefined;
    if (!end || hasBrokenLine) writer.restore(expected, hasBrokenLine);
    writer.copy(bytes, end && !hasBrokenLine ? end : to.state);
    writer.followsStray = to.followsStray;
    this.last = to;
  }
}

export function splice(
  original: Original,
  pieces: readonly Piece[],
  repertoire: readonly Choice[],
): Encoded {
  const splicer = new Splicer(original, repertoire);
  const { length } = original.text;
  let [added, offset] = ["", 0];
  for (const piece of [...pieces, { from: length, to: length }]) {
    if (typeof piece === "string") {
      added = piece;
      continue;
    }
    const unmappableAt = splicer.join(added, piece);
    if (unmappableAt !== undefined) return { unmappableAt: offset + unmappableAt };
    [added, offset] = ["", offset + added.length + piece.to - piece.from];
  }
  return splicer.writer.written;
}
