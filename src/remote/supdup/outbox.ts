import type { Codes } from "./codes.js";

/** A connection to a client. */
export interface Link {
  write(bytes: Uint8Array): void;
  /** Whether bytes that were written are still waiting to go. */
  readonly isCongested: boolean;
  close(): void;
}

const CHUNK_BYTES = 2048;

/** Output that the link has not been given yet, and that can therefore still be dropped. */
export class Outbox {
  private readonly waiting: Codes[] = [];

  constructor(private readonly link: Link) {}

  get isClear(): boolean {
    return this.waiting.length === 0 && !this.link.isCongested;
  }

  add(codes: Codes): void {
    if (codes.length > 0) this.waiting.push(codes);
  }

  flush(): void {
    while (this.waiting.length > 0 && !this.link.isCongested) {
      let bytes = 0;
      const end = this.waiting.findIndex(({ length }) => (bytes += length) >= CHUNK_BYTES);
      this.link.write(Uint8Array.from(this.waiting.splice(0, end + 1 || Infinity).flat()));
    }
  }

  drop(): void {
    this.waiting.length = 0;
  }
}
