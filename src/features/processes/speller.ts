/** aspell, hunspell or ispell, through the pipe protocol that they share. */
import { basename } from "node:path";
import type { Editor } from "../../editor/editor.js";
import { fail, isExpected, Quit } from "../../editor/errors.js";
import { Process } from "../../editor/processes/process.js";

const ENCODING_WORDS = new Map([
  ["aspell", ["--encoding=utf-8"]],
  ["hunspell", ["-i", "utf-8"]],
]);
const PATIENCE_MS = 10_000;
const LONGEST_ANSWER = 1 << 16;

export class Speller {
  private process: Process;
  /** Whether English is still to be tried, if the program has no dictionary for the locale. */
  private mayFallBack: boolean;
  private output = "";
  private onOutput: (() => void) | undefined;

  constructor(
    private readonly editor: Editor,
    readonly program: string,
    readonly dictionary: string,
    /** Set for one that no command waits for, and so the interrupt key does not stop. */
    private readonly isInBackground = false,
  ) {
    this.mayFallBack = dictionary === "";
    this.process = this.start(dictionary);
  }

  private start(dictionary: string): Process {
    const { editor, program } = this;
    this.output = "";
    const words = [
      "-a",
      ...(ENCODING_WORDS.get(basename(program)) ?? []),
      ...(dictionary ? ["-d", dictionary] : []),
    ];
    return new Process(editor, {
      name: program,
      program,
      words,
      folder: editor.folder,
      isQuiet: true,
      onOutput: (text) => {
        this.output = (this.output + text).slice(-LONGEST_ANSWER);
        this.onOutput?.();
      },
      onEnd: () => this.onOutput?.(),
    });
  }

  get isRunning(): boolean {
    return !this.process.ending;
  }

  /** Nothing if `word` is right; otherwise what it may have been meant to be. */
  async suggestionsFor(word: string): Promise<string[] | undefined> {
    // The caret keeps a word from being taken for a command.
    const ask = (): Promise<string> => (this.process.send(`^${word}\n`), this.answer());
    let answer: string;
    try {
      answer = await ask();
    } catch (error) {
      if (!this.mayFallBack || this.isRunning || !isExpected(error)) throw error;
      this.process = this.start(basename(this.program) === "ispell" ? "english" : "en_US");
      answer = await ask();
    } finally {
      this.mayFallBack = false;
    }
    const [line] = /^[&?#].*/m.exec(answer) ?? [];
    return line === undefined ? undefined : (/: (.*)/.exec(line)?.[1]?.split(", ") ?? []);
  }

  /** Waits for the answer that follows, since by then the word has been saved. */
  async learn(word: string): Promise<void> {
    this.process.send(`*${word}\n#\n`);
    await this.suggestionsFor(word);
  }

  stop(): void {
    this.process.stop();
  }

  private async answer(): Promise<string> {
    const { editor, process } = this;
    const end = (): number => this.output.search(/(?<=^|\n)\n/);
    let cancel = (): void => undefined;
    const answered = new Promise<void>((resolve) => {
      this.onOutput = () => (end() >= 0 || process.ending) && resolve();
      cancel = editor.host.clock.after(PATIENCE_MS, resolve);
    });
    const waited = await (this.isInBackground
      ? answered.then(() => true)
      : editor.keys.outlasts(answered));
    cancel();
    if (end() < 0) {
      this.stop();
      if (!waited) throw new Quit("Interrupted");
      const said = this.output
        .replace(/^@\(#\).*\n/, "")
        .trim()
        .split("\n")[0];
      fail(
        `${this.program} ${process.ending?.description ?? "does not answer"}${said ? `: ${said}` : ""}`,
      );
    }
    const answer = this.output.slice(0, end());
    this.output = this.output.slice(end() + 1);
    return answer;
  }
}
