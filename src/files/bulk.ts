/** Runs the loops of bulk.wat. Where WebAssembly cannot, the callers have slower ones of their own. */
import { readFileSync } from "node:fs";
import { type Finder, findPlainly } from "../text/gap-buffer.js";
import type { LineIndex } from "../text/line-index.js";
import type { UnitSink } from "./encodings/codec.js";
import { dataPath, lazy } from "./installation.js";

interface Loops {
  readonly memory: { readonly buffer: ArrayBuffer };
  decode(at: number, end: number, out: number): number;
  findLines(at: number, end: number, out: number, base: number): number;
  find(end: number, needle: number, length: number, out: number, base: number): number;
}

declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object) => { exports: Loops };
};

/** Less than this is done before the loops would be loaded. */
const LEAST_LENGTH = 1 << 14;
const MOST_BYTES = 1 << 18;
const BLOCK_UNITS = 16;
/** Where the results lie in the memory; the input is at its start. */
const OUTPUT = MOST_BYTES + 64;
const OFFSETS = 1 << 20;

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
  if (sink.lines.textLength === sink.length) indexLines(loaded, OUTPUT, length, sink.lines);
  sink.length += length;
  return true;
}

/** Adds to `index` the `length` units at `address`. */
function indexLines(loaded: Loops, address: number, length: number, index: LineIndex): void {
  const { buffer } = loaded.memory;
  const end = address + 2 * length;
  new Uint16Array(buffer, end, BLOCK_UNITS).fill(0);
  const count = (loaded.findLines(address, end, OFFSETS, index.textLength) - OFFSETS) / 4;
  index.extend(length, new Uint32Array(buffer, OFFSETS, count));
}

/** Finds the lines that decoding has not. */
export function indexInBulk({ units, length, lines }: UnitSink): LineIndex | undefined {
  const loaded = length >= LEAST_LENGTH && loops().loaded;
  if (!loaded) return undefined;
  while (lines.textLength < length) {
    const piece = units.subarray(
      lines.textLength,
      Math.min(lines.textLength + LEAST_LENGTH, length),
    );
    new Uint16Array(loaded.memory.buffer).set(piece);
    indexLines(loaded, 0, piece.length, lines);
  }
  return lines;
}

const LONGEST_NEEDLE = 64;

export const findInBulk: Finder = (units, needle, base) => {
  const isWorthIt = units.length >= LEAST_LENGTH && units.byteLength <= MOST_BYTES;
  const loaded = isWorthIt && needle.length <= LONGEST_NEEDLE && loops().loaded;
  if (!loaded) return findPlainly(units, needle, base);
  const { buffer } = loaded.memory;
  const memory = new Uint16Array(buffer);
  memory.set(units);
  for (let at = 0; at < needle.length; at++) memory[OUTPUT / 2 + at] = needle.charCodeAt(at);
  const starts = units.length - needle.length + 1;
  const count = (loaded.find(2 * starts, OUTPUT, needle.length, OFFSETS, base) - OFFSETS) / 4;
  return new Uint32Array(buffer, OFFSETS, count).slice();
};
