/** Which keys go to a terminal's program, and which stay with the editor. */
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { control, ESC, type Key, pasteKey } from "../../../editor/input/keys.js";
import type { TerminalSession } from "./session.js";

/** C-x is held back this long, in case C-j follows. */
const PREFIX_WAIT_MS = 700;

/** Has the key set act on `keys`, as it would in any buffer. */
function passToEditor(editor: Editor, ...keys: Key[]): Promise<void> {
  editor.keys.putBackText(...keys);
  return editor.keySet.step();
}

function paste({ killRing, registers }: Editor, session: TerminalSession, name = '"'): void {
  const clip = name === '"' ? killRing.current : registers.get(name);
  session.send(pasteKey(clip?.text ?? fail("There is nothing to paste")));
}

/** As in Vim, C-w leads to the commands of windows. */
async function afterViPrefix(editor: Editor, session: TerminalSession, key: Key): Promise<void> {
  if (key === "N") return session.showAsText();
  if (key === ".") return session.send(control("w"));
  if (key === '"') return paste(editor, session, await editor.keys.read());
  return key === ":" ? passToEditor(editor, key) : passToEditor(editor, control("w"), key);
}

/** As in Emacs, C-c stands for C-x. */
async function afterEmacsPrefix(editor: Editor, session: TerminalSession, key: Key): Promise<void> {
  if (key === control("j")) return session.showAsText();
  if (key === control("c")) return session.send(key);
  if (key === control("y")) return paste(editor, session);
  if (key === control("k")) return;
  return key === ESC ? passToEditor(editor, key) : passToEditor(editor, control("x"), key);
}

export async function takeKey(editor: Editor, session: TerminalSession): Promise<void> {
  const { keys, loop } = editor;
  const { buffer } = session;
  keys.startCommand();
  // The program may end, and its window close, before a key comes.
  await keys.peek(0);
  if (editor.buffer !== buffer || !session.isTyping) return;
  const key = await keys.readText(buffer);
  if (editor.buffer !== buffer || !session.isTyping) return keys.putBackText(key);
  const isVi = editor.keySet.name === "vi";
  if (key.startsWith("<Mouse ")) return passToEditor(editor, key);
  if (key === control("j")) return loop.call("skk-kakutei");
  if (key === control(isVi ? "w" : "c"))
    return (isVi ? afterViPrefix : afterEmacsPrefix)(editor, session, await keys.read());
  if (key === control("\\")) {
    const next = await keys.read();
    return next === control("n") ? session.showAsText() : session.send(next);
  }
  if (key === control("x") && (await keys.peek(0, PREFIX_WAIT_MS))?.key === control("j")) {
    await keys.read();
    return loop.call("skk-mode");
  }
  session.send(key);
}
