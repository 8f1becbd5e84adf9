/** Keys as maps and scripts write them, with those that no keyboard has. */
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import {
  control,
  type Key,
  keysFromText,
  parseKeys,
  RETURN,
  textOfKey,
} from "../../../editor/input/keys.js";

export const [PLUG, SCRIPT_NUMBER, COMMAND, IGNORE] = [
  "<Plug>",
  "<SNR>",
  "<Cmd>",
  "<Ignore>",
] as const;

const OWN_KEYS = new Map<string, Key>([
  ...[PLUG, SCRIPT_NUMBER, COMMAND, IGNORE].map((key) => [key.toLowerCase(), key] as const),
  ["<nul>", "\0"],
  ["<backspace>", "\x7f"],
  ["<delete>", "<Del>"],
]);

/** Keys of the mouse, the keypad or a Mac, which never arrive under these names, and so must not be read as letters. */
const FOREIGN_KEY = String.raw`<(?:[CSMAD2-4]-)*(?:(?:Left|Middle|Right|X\d)(?:Mouse|Drag|Release)|ScrollWheel\w+|k(?:Plus|Minus|Enter|Multiply|Divide|\d))>|<D-[^>]+>`;
const SPECIAL = new RegExp(
  String.raw`(\x16[^]|\x80<[^\x80]+\x80|<(?:local)?leader>|<Char-\w+>|${[...OWN_KEYS.keys()].join("|")}|${FOREIGN_KEY})`,
  "iu",
);

function specialKeys(part: string, leaderOf: (name: string) => string | undefined): Key[] {
  const name = part.toLowerCase();
  if (!part.startsWith("<")) return keysFromText(part.replace(control("v"), ""));
  if (name.endsWith("leader>")) return keysFromText(leaderOf(`map${name.slice(1, -1)}`) || "\\");
  if (name.startsWith("<char-"))
    return [String.fromCodePoint(Math.min(Number(name.slice("<char-".length, -1)) || 0, 0x10ffff))];
  return [OWN_KEYS.get(name) ?? part];
}

/** `leaderOf` gives the value of `mapleader` or `maplocalleader`. */
export const mapKeys = (
  written: string,
  leaderOf: (name: string) => string | undefined = () => undefined,
): Key[] =>
  /^<nop>$/i.test(written)
    ? []
    : written
        .split(SPECIAL)
        .flatMap((part, index) =>
          index % 2 === 0 ? parseKeys(part) : specialKeys(part, leaderOf),
        );

/** The ex command that follows `<Cmd>`. */
export async function readMappedCommand({ keys }: Editor): Promise<string> {
  for (let line = ""; ;) {
    if (typeof keys.queue.peek(0) !== "object" || !keys.queue.replaying)
      fail("E1255: <Cmd> in a map must end with <CR>");
    const key = await keys.read();
    if (key === RETURN || key === "\n") return line;
    line += textOfKey(key) ?? key;
  }
}
