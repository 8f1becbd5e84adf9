/** UTF-7, and its form for IMAP. Saving takes the bytes of what was not edited from the original. */
import { align, type Piece } from "../../text/alignment.js";
import { byteOfRawUnit, isRawByte, rawByteUnit, withoutCodeTags } from "../../text/raw-bytes.js";
import { differ } from "../differ.js";
import type { Codec } from "./codec.js";
import { iconv } from "./iconv-tables.js";

const latin1Of = (bytes: Uint8Array): string => Buffer.from(bytes).toString("latin1");

export function utf7(name: string): Codec {
  const [opening, digit] = name.includes("imap")
    ? ["&", "[A-Za-z0-9+,]"]
    : ["\\+", "[A-Za-z0-9+/]"];
  const run = `${opening}${digit}*`;
  const continuesRun = new RegExp(`^(?:${digit}|-)`);
  const tokens = new RegExp(`${run}-?|[^]`, "g");
  const openRun = new RegExp(`^${run}$`);

  /** A run that is not well formed stays as its bytes. */
  function textOf(token: string): string {
    if (token.length === 1 && token < "\x80" && !openRun.test(token)) return token;
    const text = iconv().decode(Buffer.from(token, "latin1"), name, { stripBOM: false });
    if (text !== "" && !/[\ufffd\p{Cs}]/u.test(text)) return text;
    return Array.from(token, (byte) => String.fromCharCode(rawByteUnit(byte.charCodeAt(0)))).join(
      "",
    );
  }

  const encodeAfresh = (text: string): string =>
    withoutCodeTags(text).replace(/\p{Cs}|\P{Cs}+/gu, (part) =>
      isRawByte(part.charCodeAt(0))
        ? String.fromCharCode(byteOfRawUnit(part.charCodeAt(0)))
        : latin1Of(iconv().encode(part, name)),
    );

  function encodeEdited(text: string, original: string): string {
    const tokenAt = new Map<number, { token: string; length: number }>();
    let before = "";
    for (const [token] of original.matchAll(tokens)) {
      const own = textOf(token);
      tokenAt.set(before.length, { token, length: own.length });
      before += own;
    }
    let [written, added, isOpen] = ["", "", false];
    const append = (bytes: string): void => {
      if (bytes === "") return;
      written += (isOpen && continuesRun.test(bytes) ? "-" : "") + bytes;
      isOpen = openRun.test(bytes);
    };
    const keep = ({ from, to }: Exclude<Piece, string>): void => {
      for (let at = from; at < to;) {
        const { token, length = Infinity } = tokenAt.get(at) ?? {};
        if (token === undefined || at + length > to) {
          added += before.charAt(at++);
          continue;
        }
        append(encodeAfresh(added));
        append(token);
        [added, at] = ["", at + length];
      }
    };
    for (const piece of align(differ(), before, text))
      if (typeof piece === "string") added += piece;
      else keep(piece);
    append(encodeAfresh(added));
    return written;
  }

  return {
    name,
    stateful: true,
    decoder() {
      let held = "";
      return (bytes, sink, last) => {
        const found: string[] = (held + latin1Of(bytes)).match(tokens) ?? [];
        held = last ? "" : (found.pop() ?? "");
        for (const token of found) sink.append(textOf(token));
        return bytes.length;
      };
    },
    encode: (text, original) =>
      Buffer.from(original ? encodeEdited(text, latin1Of(original)) : encodeAfresh(text), "latin1"),
  };
}
