import { UnitSink } from "../codec.js";
import { INITIAL_STATE, Reader, type State } from "./reader.js";
import { type Choice, choicesOf } from "./writer.js";

/** A place just behind a character, before any sequences that follow it. */
export interface Boundary {
  readonly offset: number;
  readonly byteOffset: number;
  readonly state: State;
  readonly followsStray: boolean;
}

export const START: Boundary = {
  offset: 0,
  byteOffset: 0,
  state: INITIAL_STATE,
  followsStray: false,
};

const UNITS_BETWEEN_CHECKPOINTS = 256;

/** The bytes that a text was read from, with the way from its offsets back to them. */
export class Original {
  readonly text: string;
  /** The sets that the bytes designate, in the order of their first use. */
  readonly choices: Choice[] = [];
  private readonly checkpoints = [START];

  constructor(readonly bytes: Uint8Array) {
    const sink = new UnitSink(bytes.length);
    let state = INITIAL_STATE;
    for (const reader = new Reader(bytes); !reader.done;) {
      reader.next();
      if (reader.state !== state) this.noteChoices((state = reader.state));
      sink.append(reader.text);
      if (sink.length >= this.checkpoints.length * UNITS_BETWEEN_CHECKPOINTS)
        this.checkpoints.push(boundaryOf(reader, sink.length));
    }
    this.text = sink.toString();
  }

  /** The first boundary that is not before `offset`. */
  boundaryAt(offset: number): Boundary {
    const start = this.checkpoints[Math.floor(offset / UNITS_BETWEEN_CHECKPOINTS)] ?? START;
    if (start.offset >= offset) return start;
    const reader = this.readerAt(start);
    let reached = start.offset;
    for (; reached < offset; reached += reader.text.length) reader.next();
    return boundaryOf(reader, reached);
  }

  readerAt({ byteOffset, state }: Boundary): Reader {
    return new Reader(this.bytes, byteOffset, state);
  }

  private noteChoices(state: State): void {
    const isNew = ([set, register]: Choice): boolean =>
      !this.choices.some((known) => known[0] === set && known[1] === register);
    this.choices.push(...choicesOf(state).filter(isNew));
  }
}

const boundaryOf = ({ at, state, isStray }: Reader, offset: number): Boundary => ({
  offset,
  byteOffset: at,
  state,
  followsStray: isStray,
});
