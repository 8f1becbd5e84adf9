import { fail, Quit } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { textOfKey } from "../../../editor/input/keys.js";
import { ask } from "../../../editor/prompt/prompt.js";
import { graphemeAt, previousGrapheme } from "../../../text/graphemes.js";
import { atLineEnd } from "../../../text/lines.js";
import { withoutCodeTags } from "../../../text/raw-bytes.js";
import { completeExLine } from "../ex/completion.js";
import { runExLine } from "../ex/run.js";
import {
  type Action,
  defineAction,
  defineOperator,
  type ViBinding,
  type ViContext,
} from "../grammar.js";
import { markStretch } from "../marks.js";
import { deleteRange } from "../operators/cut.js";
import { endSelection } from "../selection.js";
import { asEx } from "./windows.js";

export const exPrompt = defineAction({
  name: "ex-line",
  doc: "Read and run an ex command. A count or a selection offers its lines.",
  async run({ editor, vi, command }) {
    const counted =
      command.count === undefined ? "" : command.count > 1 ? `.,.+${command.count - 1}` : ".";
    const initial = vi.selection ? "'<,'>" : counted;
    const top = Math.min(vi.selection?.anchor ?? Infinity, editor.buffer.point);
    endSelection(editor);
    editor.buffer.point = top;
    const complete = (line: string): ReturnType<typeof completeExLine> =>
      completeExLine(editor, line);
    const line = await ask(editor, { label: ":", initial, history: "ex", complete });
    const typed = editor.keys.queue.lastWasTyped;
    try {
      await runExLine(editor, line);
    } finally {
      if (line !== "" && typed) vi.lastExLine = line;
    }
  },
});

function pasteAtCursor({ buffer, text, command }: ViContext): void {
  const from = buffer.point;
  buffer.insert(textOfKey(command.key) ?? "");
  markStretch(buffer, from, buffer.point);
  if (buffer.point > from) buffer.point = previousGrapheme(text, buffer.point);
}

const paste = defineAction({
  name: "paste",
  doc: "Insert pasted text at the cursor.",
  repeatable: true,
  run: pasteAtCursor,
});

export const pasteOver = defineOperator({
  name: "paste-over",
  doc: "Replace the selection with pasted text.",
  apply(context, range) {
    const { editor, buffer } = context;
    deleteRange(
      editor,
      undefined,
      range.shape === "lines" ? { ...range, shape: "characters" } : range,
    );
    buffer.point = range.start;
    pasteAtCursor(context);
  },
});

const characterCode = defineAction({
  name: "character-code",
  doc: "Show the code of the character under the cursor.",
  run({ editor, buffer, text }) {
    const grapheme = atLineEnd(text, buffer.point)
      ? fail("There is no character here")
      : graphemeAt(text, buffer.point);
    const codes = Array.from(withoutCodeTags(grapheme), (it) => it.codePointAt(0) ?? 0);
    editor.echo.say(
      `<${grapheme}> ${codes.map((code) => `${code}, hex ${code.toString(16)}, octal ${code.toString(8)}`).join("; ")}`,
    );
  },
});

const escape: Action = defineAction({
  name: "cancel",
  doc: "Drop a half-typed command.",
  run({ editor, command }) {
    const wasPending = command.count !== undefined || command.register !== undefined;
    // Typed, it needs no answer; in a macro, a needless Esc must not end the macro.
    if (wasPending && editor.keys.queue.lastWasTyped) throw new Quit();
  },
});

export const miscellanyKeys: KeyTable<ViBinding> = [
  [":", exPrompt],
  ["<Paste>", paste],
  ["<Esc>", escape],
  [
    "<C-c>",
    defineAction({
      name: "interrupt",
      doc: "Say how to leave.",
      run: () => fail("Type :q and Enter to leave, or :qa! to give up all changes"),
    }),
  ],
  [
    "<C-l>",
    defineAction({
      name: "redraw",
      doc: "Draw the screen afresh.",
      run: ({ editor }) => editor.host.screen?.repaint(),
    }),
  ],
  ["ga", characterCode],
  ["<C-g>", asEx("file-status", "Show the file's name and size.", "file")],
  ["&", asEx("substitute-again", "Repeat the last substitution on this line.", "s")],
  [
    "g&",
    asEx("substitute-again-everywhere", "Repeat the last substitution on every line.", "%s//~/&"),
  ],
  ["ZZ", asEx("save-and-quit", "Save if need be, and close the window.", "xit")],
  ["ZQ", asEx("quit-without-saving", "Close the window, giving up changes.", "quit!")],
  [
    "<C-^>",
    asEx(
      "alternate-buffer",
      "Go to the previous buffer, or the one that the count gives.",
      ({ command }) => `buffer ${command.count ?? "#"}`,
    ),
  ],
];
