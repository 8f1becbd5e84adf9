import type { WriteStream } from "node:tty";
import type { Frame, Size } from "../display/frame.js";
import { Planner } from "../display/planner.js";
import { PLAIN } from "../display/style.js";
import { Capabilities, type LineSettings, UNKNOWN_LINE } from "./capabilities.js";
import { Decorations } from "./decorations.js";
import { UTF_8 } from "./encoding.js";
import type { Keyboard, KeyboardListener } from "./keyboard.js";
import type { Report } from "./reports.js";
import { type BackendOptions, TerminfoBackend } from "./terminfo-backend.js";
import type { Description } from "./terminfo.js";
import { sleep, TtyOutput } from "./tty.js";

const LONGEST_FLASH_MS = 100;
/** A frame shorter than this arrives in one packet, and so cannot tear. */
const LEAST_SYNCHRONISED_BYTES = 1024;
/** Asking for the line's settings takes a process, so it waits for a pause. */
const PAUSE_MS = 1500;

const [ANSWER_WAIT_MS, ANSWER_POLL_MS] = [300, 5];

export interface TerminalOptions extends BackendOptions {
  /** What the environment says of the background, until the terminal does. */
  readonly isDark: boolean | undefined;
  /** What the environment says of being within GNU screen, until the terminal does. */
  readonly isInGnuScreen: boolean;

  readonly readLineSettings: () => LineSettings;
}

/** A real terminal: its modes, its screen and its keyboard. */
export class Terminal {
  /** While another program has the terminal, the signals typed there are meant for that one. */
  isLent = false;
  private readonly capabilities: Capabilities;
  private readonly backend: TerminfoBackend;
  private readonly planner: Planner;
  private readonly decorations: Decorations;
  private readonly output: TtyOutput;
  private listener: KeyboardListener | undefined;
  private pauseTimer: NodeJS.Timeout | undefined;
  private active = false;
  /** When the terminal was last asked something. */
  private askedAt: number | undefined;
  private hasAskedBackground = false;
  private darkness: boolean | undefined;

  constructor(
    private readonly description: Description,
    readonly keyboard: Keyboard,
    private readonly stream: WriteStream & { fd: number },
    private readonly options: TerminalOptions,
  ) {
    this.capabilities = new Capabilities(description);
    if (this.capabilities.needsPadding) this.capabilities.line = options.readLineSettings();
    this.backend = new TerminfoBackend(this.capabilities, () => this.size, options);
    this.planner = new Planner(this.backend);
    this.decorations = new Decorations(
      this.capabilities,
      options.encoding ?? UTF_8,
      options.isInGnuScreen,
    );
    keyboard.onReport = (report) => this.takeReport(report);
    this.output = new TtyOutput(stream.fd, () => this.listener?.refresh());
  }

  get size(): Size {
    const { numbers } = this.description;
    return {
      rows: this.stream.rows || numbers.get("lines") || 24,
      columns: this.stream.columns || numbers.get("cols") || 80,
    };
  }

  listen(listener: KeyboardListener): void {
    this.listener = listener;
    this.keyboard.listen(listener);
    this.stream.on("resize", () => this.repaint());
    process.on("SIGTSTP", this.suspend);
    process.on("SIGCONT", () => this.resume());
    this.enter();
    const { questions } = this.decorations;
    this.keyboard.keys.reports.expectsDevice = questions !== "";
    this.ask(questions);
  }

  private ask(question: string): void {
    this.askedAt = Date.now();
    this.output.send(question);
  }

  private takeReport(report: Report): void {
    const { darkness } = this;
    this.darkness = report.isDark ?? darkness;
    this.decorations.learn(report);
    if (!this.active) return;
    this.output.send(this.decorations.enterKittyKeys());
    if (report.hasFocus) this.listener?.returned?.();
    else if (report.hasFocus === false) this.listener?.lostFocus?.();
    if (darkness !== this.darkness) this.listener?.refresh();
  }

  show(frame: Frame): void {
    if (!this.active) return;
    if (this.output.isCongested) return;
    this.keyboard.keys.reports.expectsMouse ||= frame.reportsMouse;
    if (frame.isTrueColour !== this.backend.attributes.forcesTrueColour) {
      this.backend.attributes.forcesTrueColour = frame.isTrueColour;
      this.output.send(this.forget());
    }
    this.options.encoding?.adapt?.(frame);
    const bytes = this.backend.encode(this.planner.plan(frame)) + this.decorations.change(frame);
    const synchronise = (step: number): string =>
      (bytes.length >= LEAST_SYNCHRONISED_BYTES && this.capabilities.get("Sync", step)) || "";
    this.output.send(synchronise(1) + bytes + synchronise(2));
    this.pauseTimer?.refresh();
  }

  spareFrame(): Frame | undefined {
    return this.planner.takeSpare();
  }

  isDark(): boolean | undefined {
    const {
      keyboard,
      decorations: { backgroundQuery },
    } = this;
    if (
      !this.hasAskedBackground &&
      this.active &&
      this.options.usesColour !== false &&
      backgroundQuery
    ) {
      this.hasAskedBackground = keyboard.keys.reports.expectsBackground = true;
      this.ask(backgroundQuery);
    }
    return this.darkness ?? this.options.isDark;
  }

  send(text: string): void {
    this.output.send(Buffer.from(text).toString("latin1"));
  }

  copy(text: string, isPrimary: boolean): boolean {
    const bytes = this.decorations.clipboard(text, isPrimary);
    this.output.send(bytes ?? "");
    return bytes !== undefined;
  }

  bell(isVisual: boolean): void {
    if (!isVisual) return this.output.send(this.capabilities.get("bel") ?? "");
    // The pause in the middle of a flash is what makes it visible.
    const [start = "", ms, ...rest] =
      this.description.strings.get("flash")?.split(/\$<(\d+)[^>]*>/) ?? [];
    this.output.send(start);
    sleep(Math.min(Number(ms ?? 0), LONGEST_FLASH_MS));
    this.output.send(rest.filter((_, index) => index % 2 === 0).join(""));
  }

  release(notice?: string): void {
    this.isLent = true;
    this.leave();
    this.keyboard.stream.pause();
    if (notice) this.sendNow(`${notice}\n`);
  }

  pause(notice: string): void {
    this.keyboard.stream.setRawMode(true).resume();
    this.sendNow(`\r\n${notice}`);
  }

  reclaim(): void {
    const { stream } = this.keyboard;
    // Before the editor has started, there is nothing to go back to.
    if (!this.listener) return void (this.isLent = false);
    if (stream.isRaw) this.sendNow("\r\n");
    stream.resume();
    this.isLent = false;
    this.resume();
  }

  repaint(): void {
    this.output.send(this.forget());
    this.listener?.refresh();
  }

  /** Stops the whole job, as the tty would for C-z, and carries on when it is continued. */
  readonly suspend = (): void => {
    this.leave();
    process.off("SIGTSTP", this.suspend);
    process.kill(0, "SIGTSTP");
    process.on("SIGTSTP", this.suspend);
    // Signals come first, as `kill %1` continues a job only to end it, and the tty would stop it again.
    // SIGCONT then resumes, unless no shell was in control and the job never stopped.
    setImmediate(() => setImmediate(() => this.active || this.resume()));
  };

  /** Gives the terminal back as it was found. Safe to call at any time, and more than once. */
  leave(): void {
    const { stream } = this.keyboard;
    if (this.active) {
      const lastRow = { kind: "move", row: this.size.rows - 1, column: 0 } as const;
      const tidy = [{ kind: "style", style: PLAIN }, lastRow, { kind: "eraseToLineEnd" }] as const;
      this.sendNow(this.forget() + this.backend.encode(tidy) + this.decorations.leave());
      this.active = false;
      this.awaitAnswer();
    }
    this.active = false;
    clearTimeout(this.pauseTimer);
    this.pauseTimer = undefined;
    if (stream.isRaw) stream.setRawMode(false);
  }

  private enter(): void {
    const { stream } = this.keyboard;
    const { capabilities } = this;
    // The shell may have changed the tty's modes while the editor was stopped.
    if (stream.isRaw) stream.setRawMode(false);
    stream.setRawMode(true);
    if (this.active) return;
    this.active = true;
    this.output.send(this.decorations.enter());
    capabilities.line = { ...UNKNOWN_LINE, baud: capabilities.line.baud };
    this.pauseTimer = setTimeout(() => {
      this.pauseTimer = undefined;
      capabilities.line = this.options.readLineSettings();
    }, PAUSE_MS).unref();
  }

  private resume(): void {
    if (this.isLent) return;
    this.enter();
    // A stopped process is not told of a new size.
    process.kill(process.pid, "SIGWINCH");
    this.repaint();
    this.listener?.returned?.();
  }

  /** An answer that came after the editor had gone would be typed into the shell. */
  private awaitAnswer(): void {
    const deadline = (this.askedAt ?? 0) + ANSWER_WAIT_MS;
    const { reports } = this.keyboard.keys;
    while ((reports.expectsBackground || reports.expectsDevice) && Date.now() < deadline) {
      sleep(ANSWER_POLL_MS);
      this.keyboard.poll();
    }
  }

  private forget(): string {
    const bytes = this.backend.encode(this.planner.forget());
    this.backend.forget();
    return bytes;
  }

  private sendNow(bytes: string): void {
    this.output.send(bytes);
    this.output.drain();
  }
}
