import { characterClip } from "../../../editor/clips.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { keysFromText, keysToText } from "../../../editor/input/keys.js";
import { readRegisterName } from "../editing/expression-register.js";
import { readRegister, writeRegister } from "../editing/registers.js";
import { runExLine } from "../ex/run.js";
import { type Action, defineAction } from "../grammar/declarations.js";
import { execute } from "../grammar/execute.js";
import { readName } from "../grammar/operands.js";
import { OPEN_COMMAND_WINDOW } from "../keys/command-window.js";
import { viOf } from "../state.js";

const repeatChange = defineAction({
  name: "repeat-change",
  doc: "Repeat the last change. A count replaces its own.",
  reach: "cursor",
  run({ editor, vi, command }) {
    const { changes } = vi;
    const last = (vi.brokeIntoTyping ? changes.previous : changes.current) ?? fail();
    changes.current = last;
    vi.brokeIntoTyping = false;
    // Repeating a put from a numbered register walks back through the deletions.
    const own = /^[1-8]$/.test(last.register ?? "")
      ? String(Number(last.register) + 1)
      : last.register;
    const count = last.selectionSize ? last.count : (command.count ?? last.count);
    return execute(editor, { ...last, register: own ?? command.register, count, isRepeat: true });
  },
});

export const recordMacro = defineAction({
  name: "record-macro",
  doc: "Start recording keys into a register, or stop; q:, q/ and q? open the command-line window.",
  reach: "cursor",
  operand: async (editor) => (viOf(editor).recording ? "" : readName(editor)),
  run({ editor, vi, operand }) {
    const { queue } = editor.keys;
    if (!vi.recording && /^[:/?]$/.test(operand)) {
      queue.replay([operand, OPEN_COMMAND_WINDOW]).unmappable = Infinity;
      return;
    }
    if (!vi.recording) {
      if (!/^[a-zA-Z0-9"]$/.test(operand)) fail(`Keys cannot be recorded into ${operand}`);
      vi.recording = { register: operand, keys: queue.startRecording() };
      return;
    }
    const { register, keys } = vi.recording;
    queue.stopRecording(keys);
    vi.recording = undefined;
    const clip = characterClip(keysToText(keys.slice(0, keys.length - queue.typedInCommand)));
    writeRegister(editor, register, clip);
    if (register === '"') editor.killRing.push(clip);
  },
});

/** The register that `@` and `:@` mean by `name`, which it also remembers. */
export function macroRegister(editor: Editor, name: string): string {
  const vi = viOf(editor);
  return (vi.lastMacro =
    name === "@" ? (vi.lastMacro ?? fail("No register has been run yet")) : name);
}

export const playMacro = defineAction({
  name: "play-macro",
  doc: "Type the keys in a register; @ is the last one run, and : the last ex line.",
  reach: "cursor",
  operand: readRegisterName,
  async run({ editor, operand, count }) {
    const register = macroRegister(editor, operand);
    const { text, shape } = readRegister(editor, register);
    if (register !== ":") {
      editor.keys.queue.replay(keysFromText(text), count).isOfLines = shape === "lines";
      return;
    }
    for (let left = count; left > 0; left--) {
      await editor.keys.allowInterrupt();
      await runExLine(editor, text);
    }
  },
});

export const repeatKey: KeyTable<Action> = [[".", repeatChange]];
export const macroKeys: KeyTable<Action> = [
  ["q", recordMacro],
  ["@", playMacro],
];
