/** Ex, a line at a time, for a terminal that cannot show a screen. The tty does the line editing. */
import type { ReadStream, WriteStream } from "node:tty";
import type { Editor } from "../editor/editor.js";
import type { Screen } from "../editor/host.js";
import { control, RETURN, textKey } from "../editor/input/keys.js";
import { runExMode } from "../modes/vi/ex/ex-mode.js";
import type { TerminalEncoding } from "../terminal/encoding.js";
import { visibleWithTabs } from "../text/width.js";

export class LineTerminal implements Screen {
  readonly size = { rows: 24, columns: 80 };
  isLent = false;
  private readonly lines: string[] = [];
  private onEnd: (() => void) | undefined;
  private hasPrompted = false;

  constructor(
    private readonly input: ReadStream,
    private readonly output: WriteStream,
    private readonly encoding: TerminalEncoding,
    private readonly reason: string,
  ) {}

  /** Every frame, bell and mode of a screen is left out. */
  show(): void {}
  bell(): void {}
  repaint(): void {}
  leave(): void {}

  suspend(): void {
    process.kill(0, "SIGTSTP");
  }

  release(): void {
    this.isLent = true;
    this.input.pause();
  }

  pause(notice: string): void {
    this.input.resume();
    this.print([notice]);
  }

  reclaim(): void {
    this.isLent = false;
    this.input.resume();
  }

  serve(editor: Editor, hangUp: () => void): void {
    const decode = this.encoding.decoder();
    let unfinished = "";
    this.input.on("data", (bytes: Buffer) => {
      const lines = (unfinished + decode(bytes)).split("\n");
      unfinished = lines.pop() ?? "";
      this.lines.push(...lines);
      editor.refresh();
    });
    for (const event of ["end", "error"]) {
      this.input.on(event, () => {
        this.onEnd = hangUp;
        editor.refresh();
      });
    }
    process.removeAllListeners("SIGINT").on("SIGINT", () => {
      this.hasPrompted = false;
      if (!this.isLent) editor.keys.type([control("c")]);
    });
    editor.hooks.beforeRedisplay.add(() => this.takeTurn(editor));
    editor.useKeySet("vi");
    this.print([`${this.reason}, so this is ex mode; :wq saves and leaves.`]);
    editor.later(() => runExMode(editor, (lines) => this.print(lines)));
  }

  /** The editor is waiting: says for what, and gives it the next line if one has come. */
  private takeTurn({ echo, prompt, keys }: Editor): void {
    if (!this.hasPrompted) {
      this.print(echo.message?.lines ?? []);
      this.write(echo.standIn?.text() ?? prompt?.request.label ?? "");
    }
    const line = this.lines.shift();
    this.hasPrompted = line === undefined;
    if (line === undefined) this.onEnd?.();
    else if (prompt && !echo.standIn) keys.type(line === "" ? [RETURN] : [textKey(line), RETURN]);
    else keys.type([Array.from(line)[0] ?? RETURN]);
  }

  private print(lines: readonly string[]): void {
    for (const line of lines) this.write(line, "\n");
  }

  private write(text: string, end = ""): void {
    const safe = visibleWithTabs(text);
    this.output.write(
      Array.from(safe, (character) => this.encoding.encode(character)).join("") + end,
      "latin1",
    );
  }
}
