import type { Editor } from "../../../editor/editor.js";
import { fail, Quit } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { textOfKey } from "../../../editor/input/keys.js";
import type { Span } from "../../../text/change.js";
import { graphemeAt, nextGrapheme, previousGrapheme } from "../../../text/graphemes.js";
import { atLineEnd, isWhiteSpace } from "../../../text/lines.js";
import { plural } from "../../../text/plural.js";
import { byteOfRawUnit, isRawByte, withoutCodeTags } from "../../../text/raw-bytes.js";
import type { ReadonlyText } from "../../../text/text-view.js";
import { endSelection, selectedRange } from "../editing/selection.js";
import { runExMode } from "../ex/ex-mode.js";
import { askForExLine } from "../ex/prompt.js";
import { runExLine } from "../ex/run.js";
import {
  type Action,
  defineAction,
  defineOperator,
  type ViBinding,
  type ViContext,
} from "../grammar/declarations.js";
import { markStretch } from "../marks/marks.js";
import { deleteRange } from "../operators/cut.js";
import { viOf } from "../state.js";
import { asEx, toAlternate } from "./as-ex.js";

function offeredRange(editor: Editor, count: number | undefined): string {
  if (count === undefined) return "";
  if (!viOf(editor).rules.viperPrompt) return count > 1 ? `.,.+${count - 1}` : ".";
  const { text, regionSpan } = editor.buffer;
  return `${text.lineAt(regionSpan.from) + 1},${text.lineAt(regionSpan.to) + 1}`;
}

export const exPrompt = defineAction({
  name: "ex-line",
  doc: "Read and run an ex command. A count or a selection offers its lines.",
  reach: "cursor",
  async run({ editor, vi, command }) {
    const initial = vi.selection ? "'<,'>" : offeredRange(editor, command.count);
    const top = Math.min(vi.selection?.anchor ?? Infinity, editor.buffer.point);
    endSelection(editor);
    editor.buffer.point = top;
    const line = await askForExLine(editor, initial, {
      fallback: vi.rules.viperPrompt ? vi.lastExLine : undefined,
    });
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

export const followMouse = defineAction({
  name: "follow-mouse",
  doc: "Follow the mouse.",
  reach: "screens",
  run: ({ editor, command }) => editor.loop.call("mouse-event", undefined, [command.key]),
});

const paste = defineAction({
  name: "paste",
  doc: "Insert pasted text at the cursor.",
  reach: "lines",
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

const characterBytes = defineAction({
  name: "character-bytes",
  doc: "Show the bytes that the character under the cursor has in UTF-8.",
  run({ editor, buffer, text }) {
    if (atLineEnd(text, buffer.point)) fail("There is no character here");
    const codes = Array.from(withoutCodeTags(graphemeAt(text, buffer.point)), (it) =>
      // A byte that does not decode is shown as itself.
      (isRawByte(it.charCodeAt(0)) ? Buffer.of(byteOfRawUnit(it.charCodeAt(0))) : Buffer.from(it))
        .toString("hex")
        .replace(/..(?!$)/g, "$& "),
    );
    editor.echo.say(codes.join(" + "));
  },
});

const escape: Action = defineAction({
  name: "cancel",
  doc: "Drop a half-typed command.",
  reach: "cursor",
  run({ editor, command }) {
    const wasPending = command.count !== undefined || command.register !== undefined;
    // Typed, it needs no answer; in a macro, a needless Esc must not end the macro.
    if (wasPending && editor.keys.queue.lastWasTyped) throw new Quit();
  },
});

const exMode = defineAction({
  name: "ex-mode",
  doc: "Read one ex command after another, until :visual.",
  run: ({ editor }) => runExMode(editor),
});

export const redraw = defineAction({
  name: "redraw",
  doc: "Draw the screen afresh.",
  reach: "cursor",
  run: ({ editor }) => editor.host.screen?.repaint(),
});

export const fileStatus = asEx("file-status", "Show the file's name and size.", "file");

function tally(text: ReadonlyText, { from, to }: Span): string {
  let words = 0;
  let characters = 0;
  for (let at = from; at < to; at = nextGrapheme(text, at), characters++)
    if (!isWhiteSpace(text.codeAt(at)) && (at === from || isWhiteSpace(text.codeAt(at - 1))))
      words++;
  return [
    plural(text.lineAt(to) - text.lineAt(from) + 1, "line"),
    plural(words, "word"),
    plural(characters, "character"),
  ].join(", ");
}

export const wordCount = defineAction({
  name: "count-words",
  doc: "Count the lines, words and characters of the buffer or the selection.",
  run({ editor, vi, text }) {
    const span = vi.selection
      ? selectedRange(editor, vi.selection)
      : { from: text.start, to: text.end };
    editor.echo.say(tally(text, span));
  },
});

export const substituteEverywhere = asEx(
  "substitute-again-everywhere",
  "Repeat the last substitution on every line.",
  "%s//~/&",
);

export const sessionKeys: KeyTable<ViBinding> = [
  [":", exPrompt],
  ["<Paste>", paste],
  ["<Mouse>", followMouse],
  ["<Esc>", escape],
  [
    "<C-c>",
    defineAction({
      name: "interrupt",
      doc: "Say how to leave.",
      reach: "cursor",
      run: () => fail("Type :q and Enter to leave, or :qa! to give up all changes"),
    }),
  ],
  ["<C-l>", redraw],
  ["Q", exMode],
  ["gQ", exMode],
  ["ga", characterCode],
  ["g8", characterBytes],
  ["<F1>", asEx("open-help", "Open the help.", "help")],
  ["<C-g>", fileStatus],
  [
    "&",
    asEx(
      "substitute-again",
      "Repeat the last substitution on this line.",
      ({ count }) => `.,.+${count - 1}s`,
    ),
  ],
  ["g&", substituteEverywhere],
  ["ZZ", asEx("save-and-quit", "Save if need be, and close the window.", "xit")],
  ["ZQ", asEx("quit-without-saving", "Close the window, giving up changes.", "quit!")],
  [
    "<C-^>",
    toAlternate(
      "alternate-buffer",
      "Go to the previous buffer, or the one that the count gives.",
      "buffer",
    ),
  ],
];
