import { StringDecoder } from "node:string_decoder";
import type { Frame } from "../display/frame.js";

/** How the terminal writes characters, for keys and screen alike. */
export interface TerminalEncoding {
  /** Gives the function that decodes one read after another. */
  decoder(): (bytes: Buffer) => string;
  /** One byte in each unit. */
  encode(text: string): string;
  /** Puts something else in the place of what the terminal cannot show. */
  adapt?(frame: Frame): void;
}

export const UTF_8: TerminalEncoding = {
  decoder() {
    const characters = new StringDecoder("utf8");
    return (bytes) => characters.write(bytes);
  },
  encode: (text) => (/[^\0-\x7f]/.test(text) ? Buffer.from(text).toString("latin1") : text),
};
