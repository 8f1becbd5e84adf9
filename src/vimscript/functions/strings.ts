import type * as Crypto from "node:crypto";
import { loadPackage } from "../../files/installation.js";
import { splitGraphemes } from "../../text/graphemes.js";
import { byteOfRawUnit, isRawByte } from "../../text/raw-bytes.js";
import { stringWidth, visibleText } from "../../text/width.js";
import { byteLength, byteOfUnit, byteSlice, bytesOf, unitOfByte } from "../bytes.js";
import { raise, requireStringLength } from "../errors.js";
import { type Builtins, plain } from "../frame.js";
import { isTrue, toList, toNumber, toText, type Value } from "../values.js";
import { printf } from "./printf.js";

const ofText = (convert: (text: string) => Value): Builtins[string] =>
  plain(1, 1, ([text]) => convert(toText(text)));

/** With `joins`, a mark that combines belongs to the character before it. */
const charactersIn = (text: Value | undefined, joins: boolean): string[] =>
  joins ? splitGraphemes(toText(text)) : Array.from(toText(text));

function codeOf(character = ""): number {
  const code = character.codePointAt(0) ?? 0;
  return isRawByte(code) ? byteOfRawUnit(code) : code;
}

const characterOf = (code: number): string =>
  code <= 0
    ? ""
    : code > 0x10ffff || (code >= 0xd800 && code < 0xe000)
      ? "\ufffd"
      : String.fromCodePoint(code);

/** A start before the text shortens the part. */
function part(
  length: number,
  start: number,
  count: number | undefined,
): [from: number, to: number] {
  const from = Math.min(Math.max(start, 0), length);
  return [from, Math.max(count === undefined ? length : start + count, from)];
}

const byteIndex = (joins: boolean): Builtins[string] =>
  plain(2, 2, ([text, index]) => {
    const characters = charactersIn(text, joins);
    return toNumber(index) < 0 || toNumber(index) > characters.length
      ? -1
      : byteLength(characters.slice(0, toNumber(index)).join(""));
  });

/** A character whose other case is several stays as it is. */
const inCase = (convert: (text: string) => string): Builtins[string] =>
  ofText((text) =>
    text.replace(/[\0-\x7f]+|[^]/gu, (it) => (convert(it).length === it.length ? convert(it) : it)),
  );

export const STRING_FUNCTIONS: Builtins = {
  strlen: ofText(byteLength),
  strchars: plain(1, 2, ([text, joins]) => charactersIn(text, isTrue(joins)).length),
  strcharlen: ofText((text) => splitGraphemes(text).length),
  strwidth: ofText((text) => stringWidth(text.replace(/[\0-\x1f\x7f]/g, " "))),
  toupper: inCase((text) => text.toUpperCase()),
  tolower: inCase((text) => text.toLowerCase()),
  strtrans: ofText((text) =>
    visibleText(text.replace(/\x80(<[^\x80]+)\x80/g, "$1").replaceAll("\n", "\0")),
  ),
  char2nr: plain(1, 2, ([text]) => codeOf(toText(text))),
  nr2char: plain(1, 2, ([code]) => characterOf(toNumber(code))),
  str2list: plain(1, 2, ([text]) => Array.from(toText(text), codeOf)),
  list2str: plain(1, 2, ([list]) =>
    toList(list)
      .map((code) => characterOf(toNumber(code)))
      .join(""),
  ),
  strgetchar: plain(2, 2, ([text, index]) => {
    const character = charactersIn(text, false)[toNumber(index)];
    return character === undefined ? -1 : codeOf(character);
  }),
  strpart: plain(2, 4, ([value, start, count, countsCharacters]) => {
    const text = toText(value);
    const [from, to] = part(
      byteLength(text),
      toNumber(start),
      count === undefined ? undefined : toNumber(count),
    );
    return isTrue(countsCharacters)
      ? splitGraphemes(byteSlice(text, from))
          .slice(0, to - from)
          .join("")
      : byteSlice(text, from, to);
  }),
  strcharpart: plain(2, 4, ([text, start, count, joins]) => {
    const characters = charactersIn(text, isTrue(joins));
    return characters
      .slice(
        ...part(
          characters.length,
          toNumber(start),
          count === undefined ? undefined : toNumber(count),
        ),
      )
      .join("");
  }),
  byteidx: byteIndex(true),
  byteidxcomp: byteIndex(false),
  charidx: plain(2, 3, ([value, index, parts]) => {
    const text = toText(value);
    if (toNumber(index) < 0 || toNumber(index) >= byteLength(text)) return -1;
    const unit = unitOfByte(text, toNumber(index));
    return charactersIn(text.slice(0, unit + 1), !isTrue(parts)).length - 1;
  }),
  stridx: plain(2, 3, ([text, wanted, start]) => {
    const bytes = Buffer.from(bytesOf(toText(text)));
    return start !== undefined && toNumber(start) >= bytes.length
      ? -1
      : bytes.indexOf(bytesOf(toText(wanted)), Math.max(toNumber(start), 0));
  }),
  strridx: plain(2, 3, ([value, wanted, start]) => {
    const text = toText(value);
    if (toNumber(start) < 0) return -1;
    if (wanted === "") return toNumber(start, byteLength(text));
    const at = text.lastIndexOf(
      toText(wanted),
      start === undefined ? Infinity : unitOfByte(text, toNumber(start)),
    );
    return at < 0 ? at : byteOfUnit(text, at);
  }),
  escape: plain(2, 2, ([text, special]) =>
    Array.from(toText(text), (it) =>
      it < "\x80" && toText(special).includes(it) ? `\\${it}` : it,
    ).join(""),
  ),
  shellescape: plain(
    1,
    2,
    ([text, isForEx]) =>
      `'${toText(text)
        .replaceAll("'", "'\\''")
        .replace(/[!%#\n]|<c(?:word|WORD|file)>/g, isTrue(isForEx) ? "\\$&" : "$&")}'`,
  ),
  fnameescape: ofText((text) => text.replace(/[ \t\n*?[{`$\\%#'"|!<]|^[+>]|^-$/g, "\\$&")),
  tr: plain(3, 3, ([text, from, to]) => {
    const [old, fresh] = [charactersIn(from, true), charactersIn(to, true)];
    if (old.length !== fresh.length && text !== "") raise(475, `Invalid argument: ${toText(from)}`);
    return charactersIn(text, true)
      .map((it) => fresh[old.indexOf(it)] ?? it)
      .join("");
  }),
  trim: plain(1, 3, ([text, mask, side]) => {
    const characters = charactersIn(text, false);
    const stays = (it: string): boolean =>
      mask === undefined ? it > " " && it !== "\xa0" : !toText(mask).includes(it);
    const first = characters.findIndex(stays);
    return first < 0
      ? ""
      : characters
          .slice(
            toNumber(side) === 2 ? 0 : first,
            toNumber(side) === 1 ? Infinity : characters.findLastIndex(stays) + 1,
          )
          .join("");
  }),
  printf: plain(1, 19, ([format, ...values]) => printf(toText(format), values), 1),
  // All text is Unicode within the editor.
  iconv: plain(3, 3, ([text]) => toText(text)),
  gettext: ofText(String),
  sha256: ofText((text) =>
    (loadPackage("node:crypto") as typeof Crypto)
      .createHash("sha256")
      .update(bytesOf(text))
      .digest("hex"),
  ),
};

export function repeatedText(text: string, count: number): string {
  requireStringLength(text.length * count);
  return text === "" ? "" : text.repeat(Math.max(count, 0));
}
