/** Runs the loops of bulk.wat. Where WebAssembly cannot, the callers have slower ones of their own. */
import { readFileSync } from "node:fs";
import type { Measures } from "../text/page.js";
import { dataPath, lazy } from "./installation.js";

interface Loops {
  readonly memory: { readonly buffer: ArrayBuffer };
  decode(at: number, end: number, out: number): number;
  measure(end: number, out: number): void;
}

declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object) => { exports: Loops };
};

/** Less than this is done before the loops would be loaded. */
const LEAST_BYTES = 1 << 14;
const MOST_BYTES = 1 << 16;
const BLOCK_BYTES = 16;
/** Where the results lie in the memory; the input is at its start. */
const OUTPUT = MOST_BYTES + 64;
/** A byte that continues a character counts for nothing. */
const TRAIL_BYTE = 0x80;

const loops = lazy((): { run?: Loops; memory?: Buffer } => {
  try {
    const module = new WebAssembly.Module(readFileSync(dataPath("bulk.wasm")));
    const run = new WebAssembly.Instance(module).exports;
    return { run, memory: Buffer.from(run.memory.buffer) };
  } catch {
    return {};
  }
});

const loopsFor = ({ length }: Uint8Array): ReturnType<typeof loops> =>
  length >= LEAST_BYTES && length <= MOST_BYTES ? loops() : {};

/** Decodes whole characters of well-formed UTF-8. */
export function decodeInBulk(bytes: Buffer): string {
  const { run, memory } = loopsFor(bytes);
  if (!run || !memory) return bytes.toString();
  memory.set(bytes);
  return memory.toString("utf16le", OUTPUT, run.decode(0, bytes.length, OUTPUT));
}

/** Counts the units and lines of the same without decoding it, if that can be done quickly. */
export function measureInBulk(bytes: Buffer): Measures | undefined {
  const { run, memory } = loopsFor(bytes);
  if (!run || !memory) return undefined;
  memory.set(bytes);
  memory.fill(TRAIL_BYTE, bytes.length, bytes.length + BLOCK_BYTES);
  run.measure(bytes.length, OUTPUT);
  return {
    length: memory.readUInt32LE(OUTPUT),
    breaks: memory.readUInt32LE(OUTPUT + 4),
    longest: memory.readUInt32LE(OUTPUT + 8),
  };
}
