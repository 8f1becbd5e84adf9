/** Running the user's shell commands. */
import { memorySource } from "../files/byte-source.js";
import { differ } from "../files/differ.js";
import { decodeAll } from "../files/encodings/codec.js";
import { utf8 } from "../files/encodings/unicode.js";
import { pagesOf } from "../files/file-pages.js";
import {
  decodeText,
  DEFAULT_FORMAT,
  encodeText,
  type TextFormat,
  UnmappableError,
} from "../files/text-format.js";
import { matchLines } from "../text/alignment.js";
import { PagedText } from "../text/paged-text.js";
import { byteOfRawUnit } from "../text/raw-bytes.js";
import { charactersOf } from "../text/text-view.js";
import type { Editor } from "./editor.js";
import { fail, LONGEST_TEXT, Quit } from "./errors.js";
import { followFolder } from "./files/working-folder.js";
import type { ProgramRequest, ProgramResult } from "./host.js";
import { RETURN } from "./input/keys.js";
import { displayBuffer, fillListing } from "./listings/display.js";
import { FUNDAMENTAL } from "./modes.js";
import { shellOf } from "./processes/process.js";
import { refuseEffect } from "./secure.js";

/** One word to the shell, whatever it holds. */
export function quoteForShell(word: string): string {
  if (/^[\p{L}\p{N}_./+,:@-]+$/u.test(word)) return word;
  // Node cannot pass on a byte that is not UTF-8, but the shell can make it.
  const byte = (unit: string): string =>
    `'"$(printf '\\${byteOfRawUnit(unit.charCodeAt(0)).toString(8)}')"'`;
  return `'${word.replaceAll("'", "'\\''").replace(/[\udc80-\udcff]/gu, byte)}'`;
}

/** A file's name as a word that no program takes for a flag. */
export const quoteFileName = (name: string): string =>
  quoteForShell(name.startsWith("-") ? `./${name}` : name);

function bytesOf(text: string, format: TextFormat): Buffer {
  if (format === DEFAULT_FORMAT && text.isWellFormed()) return Buffer.from(text);
  try {
    return Buffer.concat([...encodeText(charactersOf(text), { from: 0, to: text.length }, format)]);
  } catch (error) {
    throw error instanceof UnmappableError
      ? fail(`A character has no code in ${format.codec.name}`)
      : error;
  }
}

async function run(
  editor: Editor,
  command: string | undefined,
  options: Partial<Pick<ProgramRequest, "input" | "usesTerminal" | "folder">>,
): Promise<ProgramResult> {
  refuseEffect(editor, "Running a program");
  const { host, keys } = editor;
  const program = shellOf(editor);
  editor.hooks.blocking.run();
  const running = host.runProgram({
    folder: editor.folder,
    ...options,
    program,
    words: command === undefined ? [] : ["-c", command],
    mostOutput: LONGEST_TEXT,
  });
  // A program that runs out of sight has no terminal, so it would not hear of a hang-up.
  const forget = editor.hooks.dying.add(() => options.usesTerminal || running.stop());
  if (!(await keys.outlasts(running.result).finally(forget))) {
    running.stop();
    throw new Quit("Interrupted");
  }
  const result = await running.result;
  followFolder(editor);
  return result.problem === undefined ? result : fail(`${command ?? program}: ${result.problem}`);
}

const textOf = ({ output }: ProgramResult): string =>
  decodeText(memorySource(output)).content.toString();

/** Runs `command` out of sight. It is given `input` in UTF-8, the encoding in which it was typed itself. */
export async function runCaptured(
  editor: Editor,
  command: string,
  input?: string,
  folder = editor.folder,
): Promise<ProgramResult & { text: string }> {
  const result = await run(editor, command, {
    input: bytesOf(input ?? "", DEFAULT_FORMAT),
    folder,
  });
  const text =
    input === undefined
      ? textOf(result)
      : withOwnLines(new PagedText(pagesOf(result.output, utf8, "unix").pages).toString(), input);
  return { ...result, text };
}

/** UTF-8 cannot carry a character's own legacy code, so a line that comes back unchanged is taken from `input`. */
function withOwnLines(output: string, input: string): string {
  if (input.isWellFormed()) return output;
  const linesOf = (text: string): string[] => text.split("\n");
  const own = linesOf(input);
  const lines = linesOf(output);
  const sent = linesOf(decodeAll(utf8, bytesOf(input, DEFAULT_FORMAT)));
  const matches = matchLines(differ(), sent, lines);
  // A line that the filter has repeated has no partner of its own.
  const anywhere = new Map(sent.map((line, index) => [line, own[index]]));
  return lines
    .map((line, index) => own[matches[index] ?? -1] ?? anywhere.get(line) ?? line)
    .join("\n");
}

/** What `command` prints, to be put into a buffer. */
export async function outputOf(
  editor: Editor,
  command: string,
  input?: string,
  folder?: string,
): Promise<string> {
  const { text, ...result } = await runCaptured(editor, command, input, folder);
  // A mistyped command must not put its complaint in the place of the text.
  if (result.status !== 0 && result.onlyComplained) fail(text.trimEnd().split("\n")[0]);
  if (result.status !== 0) editor.echo.complain(`The shell returned ${result.status}`);
  return text;
}

export interface TerminalUse {
  readonly input?: { readonly text: string; readonly format: TextFormat };
  /** Whether the editor comes straight back, without waiting for the output to be read. */
  readonly isQuiet?: boolean;
  readonly notice?: string;
}

/** Lends the terminal to `command`, or to a shell. With no terminal, gives the lines that it printed. */
export async function runOnTerminal(
  editor: Editor,
  command: string | undefined,
  use: TerminalUse = {},
): Promise<string[]> {
  const { host, keys } = editor;
  const screen = host.screen?.release ? host.screen : undefined;
  if (host.screen && !screen && command === undefined)
    fail("There is no terminal to give to a shell; try M-x shell");
  const input = use.input && bytesOf(use.input.text, use.input.format);
  refuseEffect(editor, "Running a program");
  screen?.release?.(use.notice);
  try {
    const result = await run(editor, command, { input, usesTerminal: screen !== undefined });
    const outcome = result.status === 0 ? "" : `The shell returned ${result.status}`;
    if (screen && command !== undefined && !use.isQuiet && !keys.queue.replaying) {
      screen.pause?.(`${outcome && `${outcome}. `}Press Enter to go on`);
      const key = await keys.read();
      if (key !== RETURN && key !== " ") keys.queue.putBack(key);
    } else if (outcome && command !== undefined) {
      editor.warn(outcome);
    }
    return (
      textOf(result)
        .match(/.*\n|.+/g)
        ?.map((line) => line.replace("\n", "")) ?? []
    );
  } finally {
    screen?.reclaim?.();
    editor.hooks.returned.run();
  }
}

/** Short output goes to the echo area, and any to a buffer of its own. */
export async function showCommandOutput(
  editor: Editor,
  command: string,
  input: string | undefined,
  folder: string,
): Promise<void> {
  const { text, status } = await runCaptured(editor, command, input, folder);
  editor.hooks.returned.run();
  const buffer = fillListing(editor, "*Shell Command Output*", text, FUNDAMENTAL);
  const outcome = status === 0 ? "" : `The shell returned ${status}`;
  const fits =
    text.length < editor.size.columns * editor.size.rows &&
    buffer.text.lastLine <= editor.size.rows >> 2;
  if (text === "") return editor.echo.say(outcome || "The command printed nothing");
  if (fits && !editor.windows.inView(buffer))
    return editor.echo.list([...text.trimEnd().split("\n"), outcome].filter(Boolean));
  displayBuffer(editor, buffer);
  if (outcome) editor.echo.say(outcome);
}
