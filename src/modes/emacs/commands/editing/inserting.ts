import type { EditBuffer } from "../../../../editor/buffer.js";
import { defineCommand } from "../../../../editor/command.js";
import { indentTo } from "../../../../editor/editing/indentation.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail, repeatText } from "../../../../editor/errors.js";
import { RETURN, textOfKey } from "../../../../editor/input/keys.js";
import {
  breakBetweenPair,
  closePair,
  indentsAsTyped,
  passesCloser,
  surroundRegion,
  typeIndenting,
} from "../../../../editor/languages/electric.js";
import { electricPair } from "../../../../editor/languages/options.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import { columnAfter } from "../../../../text/fill.js";
import { nextGrapheme } from "../../../../text/graphemes.js";
import { isWide } from "../../../../text/kinsoku.js";
import { atLineEnd, atLineStart, lineEndAt, lineStartAt, TAB } from "../../../../text/lines.js";
import { showOpener } from "../../bracket-matching.js";
import { fillWhileTyping } from "../../filling.js";
import {
  abbreviating,
  autoFill,
  blinkMatching,
  fillPrefix,
  leftMargin,
  overwriting,
} from "../../options.js";
import { breakCodeLine } from "../structure/comments.js";
import { expandWhileTyping } from "./abbrevs.js";

const repeated = (content: string, count: number): string =>
  count < 0 ? fail("A negative count cannot repeat text") : repeatText(content, count);

/** Takes the place of as many columns as `content` fills. A tab stays until it is used up. */
function overwrite(buffer: EditBuffer, content: string): void {
  const { text, point } = buffer;
  const wanted = columnAfter(content, buffer.metrics, buffer.column);
  let end = point;
  while (!atLineEnd(text, end) && buffer.columnAt(end) < wanted) {
    const next = nextGrapheme(text, end);
    if (text.codeAt(end) === TAB && buffer.columnAt(next) > wanted) break;
    end = next;
  }
  buffer.replace(point, end, content + " ".repeat(Math.max(buffer.columnAt(end) - wanted, 0)));
  buffer.point = point + content.length;
}

export const selfInsert = defineCommand({
  name: "self-insert-command",
  doc: "Insert the character typed.",
  reach: "cursor",
  local({ buffer }, key) {
    // Run by name, it has no character.
    if (key.length !== 1 || indentsAsTyped(buffer) || buffer.get(electricPair)) return false;
    const syntax = buffer.syntax.of(key.charCodeAt(0));
    if (syntax !== "word" && buffer.get(abbreviating)) return false;
    if (syntax === "close" && buffer.get(blinkMatching)) return false;
    return key === " " && buffer.get(autoFill) ? "insertWithinFill" : "insert";
  },
  run({ editor, buffer, key, count }) {
    const content = repeated(textOfKey(key) ?? "", count);
    const typing = editor.announceTyping(content);
    if (typing.isWithheld) return typing.diversion;
    if (buffer.get(overwriting) && !content.includes("\n")) overwrite(buffer, content);
    else if (passesCloser(buffer, content)) buffer.point++;
    else if (!surroundRegion(buffer, content)) {
      typeIndenting(buffer, () => buffer.insert(content));
      closePair(buffer, content);
    }
    // Japanese has no spaces to wait for.
    if (content.endsWith(" ") || isWide(content.slice(-1))) fillWhileTyping(buffer);
    return showOpener(editor);
  },
});

export const paste = defineCommand({
  name: "insert-paste",
  doc: "Insert pasted text as it is.",
  reach: "cursor",
  run({ buffer, key }) {
    buffer.region.push(buffer.point);
    buffer.insert(textOfKey(key) ?? "");
  },
});

export const newline = defineCommand({
  name: "newline",
  doc: "Break the line.",
  reach: "lines",
  local: ({ buffer }) =>
    !buffer.get(abbreviating) &&
    buffer.get(leftMargin) === 0 &&
    !indentsAsTyped(buffer) &&
    "newline",
  run({ editor, buffer, count }) {
    expandWhileTyping(editor);
    if (count === 1 && indentsAsTyped(buffer))
      return breakBetweenPair(buffer, () => breakCodeLine(buffer));
    if (count === 0) buffer.point = lineStartAt(buffer.text, buffer.point);
    else fillWhileTyping(buffer);
    buffer.insert(repeated("\n", count));
    indentTo(buffer, buffer.get(leftMargin));
  },
});

export const openLine = defineCommand({
  name: "open-line",
  doc: "Break the line, leaving the cursor before the break.",
  reach: "lines",
  local: ({ buffer }) => !buffer.get(fillPrefix) && buffer.get(leftMargin) === 0 && "openLine",
  run({ buffer, count }) {
    const { text, point } = buffer;
    const prefix = atLineStart(text, point)
      ? buffer.blanks(0, buffer.get(leftMargin)) + buffer.get(fillPrefix)
      : "";
    buffer.replace(point, point, repeated(`${prefix}\n`, count));
    buffer.point = count > 0 ? point + prefix.length : lineEndAt(text, point);
  },
});

function characterOf(point: number): string {
  const valid = point <= 0x10ffff && (point < 0xd800 || point > 0xdfff);
  return valid ? String.fromCodePoint(point) : fail("That is not the code of a character");
}

/** The next key as text, or the character whose octal code is typed next. */
export async function readQuoted(editor: Editor): Promise<string> {
  let key = await editor.keys.read();
  let digits = "";
  for (; /^[0-7]$/.test(key); key = await editor.keys.read()) digits += key;
  if (digits === "") return textOfKey(key) ?? fail();
  if (key !== RETURN) editor.keys.queue.putBack(key);
  return characterOf(parseInt(digits, 8));
}

export const quotedInsert = defineCommand({
  name: "quoted-insert",
  doc: "Insert the next key as it is, or a character by its octal code.",
  reach: "cursor",
  run: async ({ editor, buffer, count }) =>
    buffer.insert(repeated(await readQuoted(editor), count)),
});

/** Hexadecimal, unless it starts with `#o`, `#b` or a radix as in `#10r`. */
function parseCode(code: string): number {
  const [, letter = "", given, digits = ""] =
    /^(?:U\+|0x|#(?:([xob])|(\d+)r))?(\w+)$/i.exec(code) ?? [];
  const radix = Number(given ?? { o: 8, b: 2 }[letter.toLowerCase()] ?? 16);
  const isValid = digits !== "" && Array.from(digits).every((digit) => parseInt(digit, radix) >= 0);
  return isValid ? parseInt(digits, radix) : fail(`${code} is not a hexadecimal number`);
}

export const insertCharacter = defineCommand({
  name: "insert-char",
  doc: "Insert a character by its hexadecimal code.",
  parameters: [parameter.text("Insert character (hex)")],
  run({ buffer, count }, code) {
    buffer.insert(repeated(characterOf(parseCode(code.trim())), count));
  },
});

export const insertFileName = defineCommand({
  name: "insert-file-name",
  doc: "Insert the name of a file, with completion; by default, that of this buffer's.",
  parameters: [
    parameter.file("Insert the name of", ({ buffer, folder }) => buffer.file?.path ?? `${folder}/`),
  ],
  run: ({ buffer }, path) => buffer.insert(path),
});
