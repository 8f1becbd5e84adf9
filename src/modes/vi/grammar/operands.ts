import type { Editor } from "../../../editor/editor.js";
import { Quit, Withdrawal } from "../../../editor/errors.js";
import { control, ESC, type Key, RETURN, textOfKey } from "../../../editor/input/keys.js";
import { askForConverted } from "../../../editor/prompt/questions.js";
import { splitGraphemes } from "../../../text/graphemes.js";
import { digraphOf } from "../keys/digraphs.js";

const CANCELLING_KEYS = [ESC, control("c")];

function textOrQuit(key: Key): string {
  const text = CANCELLING_KEYS.includes(key) ? undefined : textOfKey(key);
  if (!text) throw key === ESC ? new Withdrawal() : new Quit();
  return text;
}

/** The name of a mark or a register, which no input method converts. */
export const readName = async (editor: Editor): Promise<string> =>
  textOrQuit(await editor.keys.read());

/** The next key by way of the buffer's input method. Of a longer commit, only its start is used. */
async function readConverted(editor: Editor): Promise<Key> {
  if (!editor.buffer.input) return editor.keys.read();
  const [key, ...rest] = await askForConverted(editor, (input) => input?.shortLabel);
  // Esc commits what was pending, but it still cancels.
  return rest.find((it) => CANCELLING_KEYS.includes(it)) ?? key;
}

export async function readCharacter(editor: Editor): Promise<string> {
  const character = splitGraphemes(textOrQuit(await readConverted(editor)))[0] ?? "";
  return character === control("k") ? readDigraph(editor) : character;
}

/** The letter that announces a code after `C-v`, its radix, and its most digits. */
const CODE_FORMS: Readonly<Record<string, readonly [radix: number, digits: number]>> = {
  o: [8, 3],
  O: [8, 3],
  x: [16, 2],
  X: [16, 2],
  u: [16, 4],
  U: [16, 8],
};

/** What follows `C-v`: a key taken literally, or the code of a character. */
export async function readLiteral(editor: Editor): Promise<string> {
  let key = await editor.keys.read();
  const form = CODE_FORMS[key];
  const [radix, most] = form ?? [10, 3];
  if (form) key = await editor.keys.read();
  let digits = "";
  while (key.length === 1 && !Number.isNaN(parseInt(key, radix))) {
    digits += key;
    if (digits.length === most) break;
    key = await editor.keys.read();
  }
  if (digits === "") return key === "\n" ? "\0" : (textOfKey(key) ?? key);
  if (digits.length < most) editor.keys.queue.putBack(key);
  const point = Math.min(parseInt(digits, radix), most > 3 ? Infinity : 255);
  if (point > 0x10ffff || (point >= 0xd800 && point < 0xe000))
    throw new Quit(`${digits} is not a character`);
  return point === 10 ? "\0" : String.fromCodePoint(point);
}

/** What follows `C-k`. */
export const readDigraph = async (editor: Editor): Promise<string> =>
  digraphOf(await readName(editor), await readName(editor));

/** Stand for the character below or above, in what `readReplacement` gives. */
export const FROM_BELOW = "<below>";
export const FROM_ABOVE = "<above>";

/** What `r` puts in; a line break for Enter. */
export async function readReplacement(editor: Editor): Promise<string> {
  const character = await readCharacter(editor);
  if (character === control("v") || character === control("q")) return readLiteral(editor);
  return (
    { [RETURN]: "\n", [control("e")]: FROM_BELOW, [control("y")]: FROM_ABOVE }[character] ??
    character
  );
}
