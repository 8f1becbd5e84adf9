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

const UTF_8_PARTS =
  /((?:[\0-\x7f]|[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+)|[^]/g;

/** For a terminal whose keys send 8-bit bytes: one that is no part of a character becomes a lone surrogate. */
export const decodeKeepingBytes = (bytes: string): string =>
  bytes.replace(UTF_8_PARTS, (byte, run?: string) =>
    run ? Buffer.from(run, "latin1").toString() : String.fromCharCode(0xdc00 + byte.charCodeAt(0)),
  );

export const UTF_8: TerminalEncoding = {
  decoder() {
    const characters = new StringDecoder("utf8");
    return (bytes) => characters.write(bytes);
  },
  encode: (text) => (/[^\0-\x7f]/.test(text) ? Buffer.from(text).toString("latin1") : text),
};
