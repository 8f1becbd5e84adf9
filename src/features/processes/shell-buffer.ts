/** A shell, or any command, that runs in a buffer. */
import { basename } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import { characterClip } from "../../editor/clips.js";
import { type Binding, type Command, defineCommand } from "../../editor/command.js";
import type { Editor, TypedText } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import { folderOf } from "../../editor/files/visiting.js";
import type { ChildRequest } from "../../editor/host.js";
import type { KeyTable } from "../../editor/input/keymap.js";
import { control } from "../../editor/input/keys.js";
import { displayBuffer, fillListing } from "../../editor/listings/display.js";
import type { MajorMode } from "../../editor/modes.js";
import {
  Process,
  processIn,
  shellOf,
  shellRequest,
  withOneOutput,
} from "../../editor/processes/process.js";
import { onPseudoTerminal } from "../../editor/processes/pseudo-terminal.js";
import { Transcript } from "../../editor/processes/transcript.js";
import * as parameter from "../../editor/prompt/parameters.js";
import { askOrCancel, historyOf, remember } from "../../editor/prompt/prompt.js";
import { attached } from "../../editor/registry.js";
import { clamp } from "../../text/change.js";
import { lineStartAt, lineText } from "../../text/lines.js";

export const SHELL_MODE: MajorMode = {
  name: "shell-mode",
  label: "Shell I/O",
  doc: "A program's output, after which you type its input.",
  takesReturn: true,
  keepsFinalBreak: true,
};

const HISTORY = "shell-input";
const PROMPT = /^[^#$%>\n]*[#$%>] */;
const ASKS_FOR_SECRET = /(?:pass(?:word|phrase)|パスワード)[^\n]*[:：] *$/i;
const LONGEST_QUESTION = 200;
/** The shell's own line editor would take tabs and echo everything. */
const WITHOUT_EDITING = new Map([
  ["bash", ["--noediting"]],
  ["zsh", ["+Z"]],
]);

interface Session {
  readonly transcript: Transcript;
  /** Whether the program has a terminal, which turns control characters into signals. */
  readonly hasTerminal: boolean;
  /** The length of the output since the last input. */
  outputLength: number;
  historyIndex: number;
}

const sessionOf = attached<EditBuffer, { session?: Session }>(() => ({}));

function running(editor: Editor, buffer: EditBuffer): Session & { process: Process } {
  const { session } = sessionOf(buffer);
  const process = processIn(editor, buffer);
  return session && process
    ? Object.assign(session, { process })
    : fail("No program is running in this buffer");
}

function start(
  editor: Editor,
  buffer: EditBuffer,
  name: string,
  request: ChildRequest,
  hasTerminal: boolean,
): void {
  const transcript = new Transcript(editor, buffer);
  const session = { transcript, hasTerminal, outputLength: 0, historyIndex: -1 };
  buffer.folder = request.folder;
  sessionOf(buffer).session = session;
  new Process(editor, {
    ...request,
    name,
    buffer,
    onOutput(text) {
      const before = transcript.end.offset;
      transcript.add(text);
      session.outputLength += transcript.end.offset - before;
      transcript.trim();
    },
    onEnd({ description }) {
      transcript.note(`${name} ${description}`);
      buffer.store.marks.release(transcript.end);
      editor.echo.say(`${name} ${description}`);
    },
  });
}

function interactiveShell(editor: Editor, folder: string): [ChildRequest, hasTerminal: boolean] {
  const shell = shellOf(editor);
  const words = [shell, ...(WITHOUT_EDITING.get(basename(shell)) ?? []), "-i"];
  const request = onPseudoTerminal(editor.host.fs, words, folder, editor.size, "-echo");
  return [request ?? withOneOutput(words, folder), request !== undefined];
}

function replaceInput(buffer: EditBuffer, { transcript }: Session, input: string): void {
  buffer.replace(transcript.end.offset, buffer.store.length, input);
  buffer.point = buffer.store.length;
}

/** The question, if the output ends in one for a password. */
function secretQuestion({ text }: EditBuffer, { transcript }: Session): string | undefined {
  const { offset } = transcript.end;
  const line = text.slice(Math.max(lineStartAt(text, offset), offset - LONGEST_QUESTION), offset);
  return ASKS_FOR_SECRET.test(line) ? line : undefined;
}

function sendInput(editor: Editor, buffer: EditBuffer, input: string, isSecret: boolean): void {
  const session = running(editor, buffer);
  const { transcript, process } = session;
  replaceInput(buffer, session, isSecret ? "\n" : `${input}\n`);
  transcript.end.offset = buffer.store.length;
  buffer.undo.clear();
  Object.assign(session, { outputLength: 0, historyIndex: -1 });
  if (!isSecret) remember(editor, HISTORY, input);
  process.signal("SIGCONT");
  process.send(`${input}\n`);
}

/** The first letter of a password opens a prompt that hides it. */
export function divertSecret(editor: Editor, typing: TypedText): void {
  const { buffer, text: initial } = typing;
  const { session } = sessionOf(buffer);
  if (!session || !processIn(editor, buffer) || buffer.point < session.transcript.end.offset)
    return;
  const label = secretQuestion(buffer, session);
  if (label === undefined) return;
  typing.isWithheld = true;
  typing.diversion = askOrCancel(editor, { label, initial, isSecret: true }).then((secret) => {
    if (secret !== undefined) sendInput(editor, buffer, secret, true);
  });
}

const recalling = (way: string, sign: number): Command =>
  defineCommand({
    name: `comint-${way}-input`,
    doc: `Bring back the ${way} input.`,
    run({ editor, buffer, count }) {
      const session = running(editor, buffer);
      const index = session.historyIndex + sign * count;
      replaceInput(
        buffer,
        session,
        index === -1
          ? ""
          : (historyOf(editor, HISTORY)[index] ?? fail("There is no further input")),
      );
      session.historyIndex = index;
    },
  });

const signalling = (
  name: string,
  doc: string,
  letter: string,
  signal: NodeJS.Signals | undefined,
): Command =>
  defineCommand({
    name: `comint-${name}`,
    doc,
    run({ editor, buffer }) {
      const { process, hasTerminal } = running(editor, buffer);
      if (hasTerminal) process.send(control(letter));
      else if (signal) process.signal(signal);
      else process.endInput();
    },
  });

export const commands = [
  defineCommand({
    name: "shell",
    doc: "Go to the shell buffer, starting a shell if none is running; with C-u, start another.",
    run({ editor, buffer, argument }) {
      const old = argument ? undefined : editor.buffers.named("*shell*");
      const shell =
        old?.mode === SHELL_MODE
          ? old
          : fillListing(editor, editor.buffers.uniqueName("*shell*"), "", SHELL_MODE);
      if (!processIn(editor, shell))
        start(editor, shell, "The shell", ...interactiveShell(editor, folderOf(editor, buffer)));
      editor.windows.show(shell);
      shell.point = shell.store.length;
    },
  }),
  defineCommand({
    name: "async-shell-command",
    doc: "Run a shell command while editing goes on, with its output in a buffer.",
    parameters: [parameter.shellCommand("Async shell command")],
    run({ editor, buffer }, command) {
      const usual = "*Async Shell Command*";
      const name = processIn(editor, editor.buffers.named(usual))
        ? editor.buffers.uniqueName(usual)
        : usual;
      const request = shellRequest(editor, command, folderOf(editor, buffer));
      const output = fillListing(editor, name, "", SHELL_MODE);
      start(editor, output, command, request, false);
      displayBuffer(editor, output);
    },
  }),
  defineCommand({
    name: "comint-send-input",
    doc: "Send the input; on an earlier line, send that again.",
    run({ editor, buffer }) {
      const session = running(editor, buffer);
      const { store, text } = buffer;
      const from = session.transcript.end.offset;
      if (buffer.line < text.lineAt(from))
        replaceInput(buffer, session, lineText(text, buffer.line).replace(PROMPT, ""));
      const isSecret = secretQuestion(buffer, session) !== undefined;
      sendInput(editor, buffer, store.slice(from, store.length), isSecret);
    },
  }),
  recalling("previous", 1),
  recalling("next", -1),
  signalling("interrupt-subjob", "Interrupt the running command.", "c", "SIGINT"),
  signalling("stop-subjob", "Stop the running command.", "z", "SIGSTOP"),
  signalling("quit-subjob", "Send the running command the quit signal.", "\\", "SIGQUIT"),
  signalling("send-eof", "End the running command's input.", "d", undefined),
  defineCommand({
    name: "comint-kill-input",
    doc: "Kill the input that has not been sent.",
    run({ editor, buffer }) {
      const session = running(editor, buffer);
      editor.killRing.push(
        characterClip(buffer.store.slice(session.transcript.end.offset, buffer.store.length)),
      );
      replaceInput(buffer, session, "");
    },
  }),
  defineCommand({
    name: "comint-delete-output",
    doc: "Delete the output since the last input.",
    run({ editor, buffer }) {
      const session = running(editor, buffer);
      const { transcript } = session;
      const { store } = buffer;
      const prompt = store.lineStart(store.lineAt(transcript.end.offset));
      transcript.replace(
        clamp(transcript.end.offset - session.outputLength, 0, prompt),
        prompt,
        "",
      );
      session.outputLength = 0;
    },
  }),
  defineCommand({
    name: "comint-bol",
    doc: "Move to the start of the line, or of the input on it.",
    run({ buffer }) {
      const start = buffer.text.lineStart(buffer.line);
      const input = sessionOf(buffer).session?.transcript.end.offset ?? 0;
      buffer.point = input > start && input < buffer.point ? input : start;
    },
  }),
];

export const SHELL_KEYS: KeyTable<Binding> = [
  ["<CR>", "comint-send-input"],
  ["<M-p>", "comint-previous-input"],
  ["<C-c><C-p>", "comint-previous-input"],
  ["<M-n>", "comint-next-input"],
  ["<C-c><C-n>", "comint-next-input"],
  ["<C-a>", "comint-bol"],
  ["<C-c><C-c>", "comint-interrupt-subjob"],
  ["<C-c><C-z>", "comint-stop-subjob"],
  ["<C-c><C-\\>", "comint-quit-subjob"],
  ["<C-c><C-d>", "comint-send-eof"],
  ["<C-c><C-u>", "comint-kill-input"],
  ["<C-c><C-o>", "comint-delete-output"],
];
