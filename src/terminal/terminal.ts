import { writeSync } from "node:fs";
import { StringDecoder } from "node:string_decoder";
import type { ReadStream, WriteStream } from "node:tty";
import type { Frame, Size } from "../display/frame.js";
import { Planner } from "../display/planner.js";
import { KeyDecoder, type TerminalInput } from "./key-decoder.js";
import { TerminfoBackend } from "./terminfo-backend.js";
import type { Description } from "./terminfo.js";

/** How long the rest of an escape sequence or a paste may take to arrive. */
const SEQUENCE_WAIT_MS = 2000;
const LONGEST_FLASH_MS = 100;
/** Families that have bracketed paste even where an old description does not say so. */
const PASTING_TERMINALS = /^(xterm|screen|tmux|rxvt|putty|alacritty|foot|st-|vte)/;

export interface TerminalListener {
  input(keys: TerminalInput[]): void;
  /** The screen must be drawn again: it has a new size, or the editor is back in the foreground. */
  refresh(): void;
  /** The terminal has gone. */
  hangUp(): void;
  /** How long to wait after a lone Esc for the rest of a sequence. */
  escapeWaitMs(): number;
}

/** A real terminal: its modes, its screen and its keyboard. */
export class Terminal {
  /** While another program has the terminal, the signals typed there are meant for that one. */
  isLent = false;
  private readonly backend: TerminfoBackend;
  private readonly planner: Planner;
  private readonly keyDecoder: KeyDecoder;
  private timer: NodeJS.Timeout | undefined;
  private listener: TerminalListener | undefined;
  private active = false;
  private cursorColour: string | undefined;

  constructor(
    private readonly description: Description,
    private readonly input: ReadStream,
    private readonly output: WriteStream & { fd: number },
  ) {
    this.backend = new TerminfoBackend(description, () => this.size);
    this.planner = new Planner(this.backend);
    this.keyDecoder = new KeyDecoder(description);
  }

  get size(): Size {
    const { numbers } = this.description;
    return {
      rows: this.output.rows || (numbers.get("lines") ?? 24),
      columns: this.output.columns || (numbers.get("cols") ?? 80),
    };
  }

  listen(listener: TerminalListener): void {
    this.listener = listener;
    const characters = new StringDecoder("utf8");
    this.input.on("data", (bytes: Buffer) => this.receive(characters.write(bytes), false));
    for (const event of ["end", "error"]) this.input.on(event, () => listener.hangUp());
    this.output.on("resize", () => this.repaint());
    process.on("SIGTSTP", this.suspend);
    process.on("SIGCONT", () => this.resume());
    this.enter();
  }

  show(frame: Frame): void {
    if (this.active)
      this.send(
        this.backend.encode(this.planner.plan(frame)) + this.colourCursor(frame.cursorColour),
      );
  }

  bell(isVisual: boolean): void {
    if (!isVisual) return this.send(this.backend.capability("bel") ?? "");
    // The pause in the middle of a flash is what makes it visible.
    const [start = "", ms, ...rest] =
      this.description.strings.get("flash")?.split(/\$<(\d+)[^>]*>/) ?? [];
    this.send(start);
    Atomics.wait(
      new Int32Array(new SharedArrayBuffer(4)),
      0,
      0,
      Math.min(Number(ms ?? 0), LONGEST_FLASH_MS),
    );
    this.send(rest.filter((_, index) => index % 2 === 0).join(""));
  }

  release(notice?: string): void {
    this.isLent = true;
    this.leave();
    this.input.pause();
    if (notice) this.send(`${notice}\n`);
  }

  pause(notice: string): void {
    this.input.setRawMode(true).resume();
    this.send(`\r\n${notice}`);
  }

  reclaim(): void {
    if (this.input.isRaw) this.send("\r\n");
    this.input.resume();
    this.isLent = false;
    this.resume();
  }

  repaint(): void {
    this.planner.forget();
    this.listener?.refresh();
  }

  /** Stops the whole job, as the tty would for C-z, and carries on when it is continued. */
  readonly suspend = (): void => {
    this.leave();
    process.off("SIGTSTP", this.suspend);
    process.kill(0, "SIGTSTP");
    process.on("SIGTSTP", this.suspend);
    this.resume();
  };

  /** Gives the terminal back as it was found. Safe to call at any time, and more than once. */
  leave(): void {
    if (!this.active) return void (this.input.isRaw && this.input.setRawMode(false));
    this.active = false;
    const lastRow = { kind: "move", row: this.size.rows - 1, column: 0 } as const;
    const tidy = [{ kind: "style", style: 0 }, lastRow, { kind: "eraseToLineEnd" }] as const;
    this.send(
      this.backend.encode(tidy) +
        this.colourCursor(undefined) +
        this.modes("BD", "\x1b[?2004l", "rmkx", "rmcup"),
    );
    this.input.setRawMode(false);
  }

  private enter(): void {
    // The shell may have changed the tty's modes while the editor was stopped.
    if (this.input.isRaw) this.input.setRawMode(false);
    this.input.setRawMode(true);
    if (!this.active) this.send(this.modes("BE", "\x1b[?2004h", "smcup", "smkx"));
    this.active = true;
  }

  private resume(): void {
    if (this.isLent) return;
    this.enter();
    // A stopped process is not told of a new size.
    process.kill(process.pid, "SIGWINCH");
    this.repaint();
  }

  private colourCursor(colour: string | undefined): string {
    const { strings } = this.description;
    if (colour === this.cursorColour || !strings.has("Cr")) return "";
    this.cursorColour = colour;
    return (colour ? strings.get("Cs")?.replace("%p1%s", colour) : strings.get("Cr")) ?? "";
  }

  private modes(paste: string, usualPaste: string, ...others: string[]): string {
    const fallback = PASTING_TERMINALS.test(this.description.name) ? usualPaste : "";
    const rest = others.map((name) => this.backend.capability(name) ?? "");
    return (this.backend.capability(paste) ?? fallback) + rest.join("");
  }

  private receive(text: string, timedOut: boolean): void {
    clearTimeout(this.timer);
    const keys = this.keyDecoder.decode(text, timedOut);
    const { waitingFor } = this.keyDecoder;
    if (waitingFor) {
      const wait = waitingFor === "escape" ? this.listener?.escapeWaitMs() : SEQUENCE_WAIT_MS;
      // After a busy spell the timer fires before the waiting bytes are read; let those come first.
      const timer = setTimeout(
        () => setImmediate(() => this.timer === timer && this.receive("", true)),
        wait,
      );
      this.timer = timer;
    } else {
      this.timer = undefined;
    }
    if (keys.length > 0) this.listener?.input(keys);
  }

  private send(bytes: string): void {
    const data = Buffer.from(bytes, "latin1");
    for (let sent = 0; sent < data.length;) {
      try {
        sent += writeSync(this.output.fd, data, sent);
      } catch (error) {
        // Anything but a full queue means that the terminal has gone, which the input reports.
        if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return;
      }
    }
  }
}
