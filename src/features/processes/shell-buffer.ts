/** A shell, or any command, that runs in a buffer. */
import { basename } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import { characterClip } from "../../editor/clips.js";
import { type Binding, type Command, defineCommand } from "../../editor/command.js";
import { retype } from "../../editor/editing/at-cursor.js";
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
import { commonStart, tabulate } from "../../editor/prompt/completion.js";
import * as parameter from "../../editor/prompt/parameters.js";
import { askOrCancel, historyOf, remember } from "../../editor/prompt/prompt.js";
import { attached } from "../../editor/registry.js";
import { clamp } from "../../text/change.js";
import { lineStartAt, lineText } from "../../text/lines.js";
import { completeInput, folderAfter, folderOfProcess } from "./shell-folder.js";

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
  /** What has been pasted in answer to a question for a password, and taken out of the text. */
  secret: string;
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
  const session = { transcript, hasTerminal, outputLength: 0, historyIndex: -1, secret: "" };
  buffer.folder = request.folder;
  sessionOf(buffer).session = session;
  const process: Process = new Process(editor, {
    ...request,
    name,
    buffer,
    onOutput(text) {
      const before = transcript.end.offset;
      transcript.add(text);
      session.outputLength += transcript.end.offset - before;
      transcript.trim();
      // A prompt ends in no line break.
      if (process.id && !text.endsWith("\n"))
        buffer.folder = folderOfProcess(editor, process.id, hasTerminal) ?? buffer.folder;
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
  const { secret } = session;
  Object.assign(session, { outputLength: 0, historyIndex: -1, secret: "" });
  if (!isSecret) remember(editor, HISTORY, input);
  if (!isSecret) buffer.folder = folderAfter(editor, folderOf(editor, buffer), input);
  process.signal("SIGCONT");
  process.send(`${isSecret ? secret : ""}${input}\n`);
}

/** However text has come after a question for a password, it is taken out before it can be drawn. */
export function hideSecret(editor: Editor): void {
  const { buffer } = editor.windows.selected;
  const session =
    buffer.mode === SHELL_MODE && processIn(editor, buffer) ? sessionOf(buffer).session : undefined;
  if (!session || secretQuestion(buffer, session) === undefined) return;
  const input = buffer.store.slice(session.transcript.end.offset, buffer.store.length);
  if (input === "") return;
  replaceInput(buffer, session, "");
  buffer.undo.clear();
  editor.keys.forgetRecent();
  session.secret += input.replace(/\n+$/, "");
  if (input.endsWith("\n")) sendInput(editor, buffer, "", true);
  else editor.echo.list(["The password is hidden; Enter sends it"]);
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
      const { process, hasTerminal } = Object.assign(running(editor, buffer), { secret: "" });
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
  defineCommand({
    name: "comint-dynamic-complete",
    doc: "Complete the name of a program or a file before the cursor, as far as it is certain.",
    run({ editor, buffer }) {
      const start = running(editor, buffer).transcript.end.offset;
      if (buffer.point < start) fail("The cursor is not in the input");
      const input = buffer.store.slice(start, buffer.point);
      const { from, candidates } = completeInput(editor, folderOf(editor, buffer), input);
      const common = commonStart(candidates.length > 0 ? candidates : fail("No match")).replace(
        /(?<!\\)\\$/,
        "",
      );
      const ending = candidates.length === 1 && !common.endsWith("/") ? " " : "";
      retype(editor, input.slice(from), common + ending);
      if (candidates.length > 1)
        editor.echo.list(
          tabulate(candidates, editor.size.columns, Math.ceil(editor.size.rows / 3)),
        );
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
  ["<Tab>", "comint-dynamic-complete"],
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
