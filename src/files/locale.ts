/** The encoding that the locale names, and the file names that are written in it. */
import { withoutCodeTags } from "../text/raw-bytes.js";
import { type Codec, decodeAll } from "./encodings/codec.js";
import { codecNamed } from "./encodings/registry.js";
import { utf8 } from "./encodings/unicode.js";
import { attempt, type FileSystem } from "./file-system.js";
import type { Environment } from "./paths.js";

/** Nothing but for a Japanese encoding: any other locale is taken to mean UTF-8. */
export function localeCodec({ LC_ALL, LC_CTYPE, LANG }: Environment): Codec | undefined {
  const name = /\.([^@]+)/.exec(LC_ALL || LC_CTYPE || LANG || "")?.[1] ?? "";
  if (/^(?:euc-?jp|ujis)$/i.test(name)) return codecNamed("euc-jp");
  return /^(?:sjis|shift[-_]?jis|pck|cp932|windows-31j)$/i.test(name)
    ? codecNamed("shift_jis")
    : undefined;
}

function recode(text: string, from: Codec, to: Codec): string | undefined {
  const bytes = from.encode(text);
  return "unmappableAt" in bytes ? undefined : withoutCodeTags(decodeAll(to, bytes));
}

/** A path holds the bytes of its names, read as UTF-8. This is how a person in the locale reads it. */
export function readableName(path: string, environment: Environment): string {
  const codec = /\p{Cs}/u.test(path) ? localeCodec(environment) : undefined;
  if (!codec) return path;
  const readable = (name: string): string => {
    const text = /\p{Cs}/u.test(name) ? recode(name, utf8, codec) : name;
    return text === undefined || /\p{Cs}/u.test(text) ? name : text;
  };
  return path.split("/").map(readable).join("/");
}

/**
 * The name in `folder` that a typed one means: one that is there in the locale's encoding, as it
 * was typed, or composed otherwise. A new name is in the locale's encoding.
 */
export function storedName(
  fs: FileSystem,
  folder: string,
  typed: string,
  environment: Environment,
): string {
  if (!/[^\0-\x7f]/.test(typed) || /\p{Cs}/u.test(typed)) return typed;
  const codec = localeCodec(environment);
  const native = (codec && recode(typed, codec, utf8)) ?? typed;
  const spellings = new Set([typed, native, typed.normalize("NFD"), typed.normalize("NFC")]);
  if (spellings.size === 1) return typed;
  return [...spellings].find((name) => attempt(() => fs.lstatSync(`${folder}/${name}`))) ?? native;
}
