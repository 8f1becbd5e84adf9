/** Runs the loops of bulk.wat. Where WebAssembly cannot, the callers have slower ones of their own. */
import { readFileSync } from "node:fs";
import { LineIndex } from "../text/line-index.js";
import type { Units } from "../text/text.js";
import type { UnitSink } from "./encodings/codec.js";
import { dataPath, lazy } from "./installation.js";

interface Loops {
  readonly memory: { readonly buffer: ArrayBuffer };
  decode(at: number, end: number, out: number): number;
  findLines(at: number, end: number, out: number, base: number): number;
}

declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object) => { exports: Loops };
};

/** Less than this is done before the loops would be loaded. */
const LEAST_LENGTH = 1 << 14;
const MOST_BYTES = 1 << 18;
const BLOCK_UNITS = 16;
/** The input lies at the start of the memory, and the output here. */
const OUTPUT = 1 << 19;

const loops = lazy((): { loaded?: Loops } => {
  try {
    return {
      loaded: new WebAssembly.Instance(new WebAssembly.Module(readFileSync(dataPath("bulk.wasm"))))
        .exports,
    };
  } catch {
    return {};
  }
});

/** Decodes whole characters of well-formed UTF-8, or else does nothing and says so. */
export function decodeInBulk(bytes: Uint8Array, sink: UnitSink): boolean {
  const loaded = bytes.length >= LEAST_LENGTH && bytes.length <= MOST_BYTES && loops().loaded;
  if (!loaded) return false;
  const { buffer } = loaded.memory;
  new Uint8Array(buffer).set(bytes);
  const length = (loaded.decode(0, bytes.length, OUTPUT) - OUTPUT) / 2;
  sink.reserve(length);
  sink.units.set(new Uint16Array(buffer, OUTPUT, length), sink.length);
  sink.length += length;
  return true;
}

export function indexInBulk({ units, length }: Units): LineIndex | undefined {
  const loaded = length >= LEAST_LENGTH && loops().loaded;
  if (!loaded) return undefined;
  const { buffer } = loaded.memory;
  const input = new Uint16Array(buffer);
  const index = new LineIndex();
  for (let from = 0; from < length; from += LEAST_LENGTH) {
    const piece = units.subarray(from, Math.min(from + LEAST_LENGTH, length));
    input.set(piece);
    input.fill(0, piece.length, piece.length + BLOCK_UNITS);
    const count = (loaded.findLines(0, piece.byteLength, OUTPUT, from) - OUTPUT) / 4;
    index.extend(piece.length, new Uint32Array(buffer, OUTPUT, count));
  }
  return index;
}
