/** One program on its terminal. */
import type { Terminal } from "@xterm/headless";
import { BLANK, isRightHalf } from "../../../display/cell.js";
import type { Frame, Position, Rectangle, Size } from "../../../display/frame.js";
import type { EditBuffer } from "../../../editor/buffer.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { isPaste, type Key, textOfKey } from "../../../editor/input/keys.js";
import { asAskedFor, EMULATED_TYPE, newEmulator } from "../../../editor/processes/emulator.js";
import { type Ending, Process, shellOf } from "../../../editor/processes/process.js";
import type { Colourer } from "../../../editor/render/decorations.js";
import { writeAt } from "../../../editor/render/flow.js";
import type { Window } from "../../../editor/windows/window.js";
import { sequenceOf } from "../../../terminal/key-sequences.js";
import { graphemeStart } from "../../../text/graphemes.js";
import { stringWidth } from "../../../text/width.js";
import { paintCells, snapshotOf } from "./cells.js";

const SCROLLBACK_ROWS = 5000;
const LEAST_SIZE = 2;

export const terminals = new WeakMap<EditBuffer, TerminalSession>();

export function requireRunning(buffer: EditBuffer): TerminalSession {
  const session = terminals.get(buffer) ?? fail("This buffer is no terminal");
  return session.ending ? fail(`The program ${session.ending.description}`) : session;
}

const sizeFor = ({ rows, columns }: Size): Size => ({
  rows: Math.max(rows, LEAST_SIZE),
  columns: Math.max(columns, LEAST_SIZE),
});

export class TerminalSession {
  /** Whether keys go to the program. Otherwise the buffer holds what it had shown. */
  isTyping = true;
  ending: Ending | undefined;
  colourer: Colourer | undefined;
  private readonly emulator: Terminal;
  private readonly process: Process;

  constructor(
    private readonly editor: Editor,
    readonly buffer: EditBuffer,
    private readonly command: string,
    folder: string,
  ) {
    const terminalSize = sizeFor(editor.windows.selected.area);
    const emulator = (this.emulator = newEmulator(terminalSize, SCROLLBACK_ROWS));
    const process = (this.process = new Process(editor, {
      name: command || "The terminal's shell",
      buffer,
      program: shellOf(editor),
      words: command ? ["-c", command] : [],
      folder,
      terminalSize,
      terminalType: EMULATED_TYPE,
      environment: { INSIDE_TEDIT: "1", TMUX: undefined, COLUMNS: undefined, LINES: undefined },
      onOutput: (text) => {
        const release = process.hold();
        emulator.write(text.replace(/\p{Cs}/gu, "\ufffd"), () => editor.inBackground(release));
      },
      onEnd: (ending) => emulator.write("", () => editor.inBackground(() => this.finish(ending))),
    }));
    // These are its answers to the program's questions, such as where the cursor is.
    emulator.onData((answer) => process.ending ?? process.send(answer));
  }

  get status(): string {
    if (this.ending) return this.ending.description;
    const isVi = this.editor.keySet.name === "vi";
    return this.isTyping
      ? `${isVi ? "C-\\ C-n" : "C-c C-j"} to scroll`
      : `${isVi ? "i" : "C-c C-k"} to type`;
  }

  send(key: Key): void {
    const text = textOfKey(key);
    const sequence =
      text !== undefined && isPaste(key)
        ? sequenceOf({ pasted: text.replaceAll("\n", "\r") })
        : (text ?? sequenceOf(key));
    if (!this.process.ending) this.process.send(asAskedFor(sequence, this.emulator.modes));
  }

  showAsText(): void {
    const { buffer, editor } = this;
    const { lines, colours, cursor, topLine } = snapshotOf(this.emulator.buffer.active);
    this.isTyping = false;
    this.colourer = (line) => colours[line];
    buffer.regenerate(`${lines.join("\n")}\n`);
    const { text } = buffer;
    const point = graphemeStart(
      text,
      Math.min(text.lineStart(cursor[0]) + cursor[1], text.lineEnd(cursor[0])),
    );
    buffer.point = point;
    for (const window of editor.windows.showing(buffer))
      Object.assign(window, { point, topLine, topRow: 0 });
  }

  resumeTyping(): void {
    this.isTyping = true;
    this.buffer.region.active = false;
    this.buffer.regenerate("");
  }

  paint(frame: Frame, area: Rectangle, window: Window): Position {
    const { editor, buffer, emulator } = this;
    const { selected } = editor.windows;
    // A long message takes rows from the window for a moment only.
    const isSettled = (editor.echo.message?.lines.length ?? 0) <= 1 && !editor.prompt;
    if (
      isSettled &&
      window === (selected.buffer === buffer ? selected : editor.windows.inView(buffer))
    )
      this.resize(sizeFor(area));
    const screen = emulator.buffer.active;
    const { ambiguousAsWide } = buffer.metrics;
    const hidden = Math.max(screen.cursorY + 1 - area.rows, 0);
    paintCells(frame, area, screen, screen.baseY + hidden, ambiguousAsWide);
    const row = area.row + screen.cursorY - hidden;
    const preedit = window === selected ? (buffer.input?.preedit ?? "") : "";
    const width = stringWidth(preedit, ambiguousAsWide);
    const column = area.column + Math.max(Math.min(screen.cursorX, area.columns - 1 - width), 0);
    const room = Math.min(width, area.columns);
    const cells = frame.row(row);
    for (const edge of room > 0 ? [column, column + room] : [])
      if (isRightHalf(cells, edge)) cells.fill(BLANK, edge - 1, edge + 1);
    writeAt(frame, { row, column }, room, preedit, editor.faces.get("Preedit"), ambiguousAsWide);
    return { row, column: column + room };
  }

  private resize(size: Size): void {
    const { emulator } = this;
    if (size.rows === emulator.rows && size.columns === emulator.cols) return;
    emulator.resize(size.columns, size.rows);
    this.process.resize(size);
  }

  /** A shell that the user has left takes its window with it. What a command has printed stays. */
  private finish(ending: Ending): void {
    const { editor, buffer } = this;
    const { windows, buffers } = editor;
    const isLeft =
      this.command === "" && ending.status !== undefined && this.isTyping && !editor.prompt;
    this.ending = ending;
    if (!buffers.all.includes(buffer)) return;
    this.showAsText();
    if (!isLeft) return;
    for (const window of windows.showing(buffer))
      if (windows.hasOthers && editor.keySet.name === "vi") windows.close(window, "after");
    buffers.kill(buffer);
  }
}
