/** What the key sets need to know of language servers, which they cannot import. */
import type { EditBuffer } from "../buffer.js";
import type { OutlineEntry } from "./outline.js";

export interface Service {
  /** Nothing if the server has no outline to give. */
  outline(): Promise<OutlineEntry[] | undefined>;
}

/** The buffers that have a language server just now. */
export const servedBuffers = new WeakMap<EditBuffer, Service>();
