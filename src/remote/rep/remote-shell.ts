/** A buffer that shows a terminal on the remote side, and the loop that types into it. */
import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import { control, isPaste, type Key, textOfKey } from "../../editor/input/keys.js";
import { fillListing } from "../../editor/listings/display.js";
import type { Edit } from "../../files/journal/format.js";
import { sequenceOf } from "../../terminal/key-sequences.js";
import { graphemeStart } from "../../text/graphemes.js";
import { countIn, MOST_READ, optional, type Refusal } from "./fields.js";
import { type Body, COMMANDS } from "./frames.js";
import type { Link, Offline } from "./link.js";
import { RemoteBuffer } from "./remote-buffer.js";

function typedBy(key: Key): string {
  const text = textOfKey(key);
  return text !== undefined && isPaste(key)
    ? sequenceOf({ pasted: text })
    : (text ?? sequenceOf(key));
}

export class RemoteShell extends RemoteBuffer {
  private isTyping = false;
  private hasEnded = false;
  private cursor = 0;

  constructor(
    editor: Editor,
    buffer: EditBuffer,
    link: Link,
    private readonly size: { rows: number; columns: number },
  ) {
    super(editor, buffer, link, { terminal: size, count: MOST_READ });
  }

  static create(editor: Editor, link: Link): RemoteShell {
    const buffer = fillListing(
      editor,
      editor.buffers.uniqueName(`*shell ${link.name}*`),
      "",
      editor.majorModes.get("rep-shell-mode"),
    );
    const { rows, columns } = editor.windows.selected.area;
    // One column is kept for the mark that Emacs state gives a full row.
    return (buffer.remote = new RemoteShell(editor, buffer, link, {
      rows: Math.max(rows, 2),
      columns: Math.max(columns - 1, 2),
    }));
  }

  override get status(): string {
    return `${super.status}${this.hasEnded ? " ended" : this.isTyping ? " typing; C-] to look around" : ""}`;
  }

  override admit(): void {
    fail("The terminal's text cannot be changed; C-] types to the shell");
  }

  override close(): void {
    this.subscription.end(true);
    super.close();
  }

  override start(text: string, facts: Body): void {
    super.start(text, facts);
    this.follow(facts);
  }

  override applyForeign(edits: readonly Edit[], update: Body): void {
    super.applyForeign(edits, update);
    this.follow(update);
  }

  override failed(error: Refusal | Offline): void {
    this.hasEnded ||= "code" in error && error.code === "stale";
    if (this.hasEnded) this.subscription.end();
    else super.failed(error);
  }

  /** Sends every key to the shell, by way of the input method, until `C-]`. */
  async type(): Promise<void> {
    const { editor, buffer, link } = this;
    await this.whenHeld(undefined, () => this.hasEnded && fail("The shell has ended"));
    this.isTyping = true;
    this.showCursor();
    try {
      for (let key; (key = await editor.keys.readText(buffer)) !== control("]");) {
        if (this.hasEnded) return editor.keys.putBackText(key);
        const { isLive, replica } = this.subscription;
        // As in insert state. Sent on, it would run a line that is only half typed.
        if (key === control("j") && editor.keySet.name === "vi")
          await editor.loop.call("skk-kakutei");
        else if (isLive) link.send(COMMANDS.input, { buffer: replica?.id, text: typedBy(key) });
        else editor.echo.complain(`Not sent: the link to ${link.name} is down`);
      }
    } finally {
      this.isTyping = false;
    }
  }

  private follow(facts: Body): void {
    this.cursor = optional(countIn, facts, "cursor") ?? this.cursor;
    this.hasEnded = facts.ended === true;
    if (this.isTyping) this.showCursor();
  }

  private showCursor(): void {
    const { text } = this.buffer;
    this.buffer.point = graphemeStart(text, Math.min(this.cursor, text.end));
    const { selected } = this.editor.windows;
    if (selected.buffer === this.buffer)
      selected.topLine = Math.max(text.lastLine + 1 - this.size.rows, text.firstLine);
  }
}
