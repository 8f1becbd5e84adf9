/** Notices files that other programs have changed, and reads them again where that loses nothing. */
import type { EditBuffer } from "../editor/buffer.js";
import { defineCommand } from "../editor/command.js";
import type { Editor } from "../editor/editor.js";
import { isExpected } from "../editor/errors.js";
import { revert } from "../editor/files/visiting.js";
import { addMinorMode } from "../editor/modes.js";
import { between, defineOption } from "../editor/option.js";
import { attached } from "../editor/registry.js";
import { attempt, sameStamp, type Stamp, stampOf } from "../files/file-system.js";

const autoRead = defineOption({
  name: "autoread",
  aliases: ["ar"],
  doc: "When a check finds that a file has changed on disk, read it again unless the buffer is modified.",
  scope: "buffer",
  initial: false,
});

const autoRevert = defineOption({
  name: "auto-revert-mode",
  doc: "Watch the buffer's file, and read it again when it changes unless the buffer is modified.",
  scope: "buffer",
  initial: false,
});

const autoRevertAll = defineOption({
  name: "global-auto-revert-mode",
  doc: "Watch the file of every buffer, as auto-revert-mode does.",
  scope: "global",
  initial: false,
});

const interval = defineOption({
  name: "auto-revert-interval",
  doc: "The seconds between two looks at a watched file.",
  scope: "global",
  initial: 2,
  check: between(1, 86_400),
});

const isWatched = (buffer: EditBuffer): boolean =>
  buffer.get(autoRevert) || buffer.get(autoRevertAll);

/** The state of its file that the user has last been warned of. */
const warnedOf = attached<EditBuffer, { about?: { readonly stamp: Stamp | undefined } }>(
  () => ({}),
);

function readAgain(editor: Editor, buffer: EditBuffer): void {
  const { readOnly, text } = buffer;
  const followsEnd = isWatched(buffer) && buffer.point === text.end && text.end > 0;
  revert(editor, buffer);
  buffer.readOnly ||= readOnly;
  if (followsEnd) buffer.point = text.end;
  editor.echo.say(`${buffer.name} has changed on disk, and has been read again`);
}

/** Unless the user has asked, each change is mentioned once. */
function check(editor: Editor, buffer: EditBuffer, isAsked: boolean): void {
  const { file, name } = buffer;
  if (!file || buffer.remote) return;
  const stamp = attempt(() => stampOf(editor.host.fs.statSync(file.path)));
  const warned = warnedOf(buffer);
  if (sameStamp(stamp, file.stamp)) return void (warned.about = undefined);
  let problem = stamp
    ? `${name} has changed on disk; ${editor.conventions.howToReread} reads it again`
    : `${name} is no longer on disk`;
  try {
    if (stamp && !buffer.modified && (buffer.get(autoRead) || isWatched(buffer)))
      return readAgain(editor, buffer);
  } catch (error) {
    if (!isExpected(error)) throw error;
    problem = error.message;
  }
  if (isAsked || !warned.about || !sameStamp(warned.about.stamp, stamp)) editor.warn(problem);
  warned.about = { stamp };
}

const checkTime = defineCommand({
  name: "checktime",
  aliases: ["checkt"],
  doc: "Check whether other programs have changed the open files.",
  run: ({ editor }) => editor.buffers.all.forEach((buffer) => check(editor, buffer, true)),
});

export function installDiskChanges(editor: Editor): void {
  const { hooks, buffers } = editor;
  editor.commands.add(checkTime);
  editor.options.add(autoRead, interval);
  addMinorMode(editor, { option: autoRevert, label: "ARev" });
  addMinorMode(editor, { option: autoRevertAll });

  // A command that is waiting for an answer may hold offsets, so a check waits until it has ended.
  const due = new Set<EditBuffer>();
  const checkDue = (): void => {
    const waiting = buffers.all.filter((buffer) => due.has(buffer));
    due.clear();
    for (const buffer of waiting) check(editor, buffer, false);
  };
  const isAtRest = (): boolean => editor.keys.waiting && !editor.prompt && !editor.echo.standIn;
  const request = (wanted: readonly EditBuffer[]): void => {
    if (due.size === 0 && !isAtRest()) editor.later(checkDue);
    for (const buffer of wanted) due.add(buffer);
    if (isAtRest()) editor.inBackground(checkDue);
  };
  hooks.returned.add(() => request(buffers.all));

  let isWatching = false;
  const watch = (): void => {
    const watched = buffers.all.filter(isWatched);
    isWatching = watched.length > 0 || editor.settings.get(autoRevert);
    if (isWatching)
      editor.host.clock.after(
        1000 * editor.get(interval),
        () => (request(buffers.all.filter(isWatched)), watch()),
      );
  };
  hooks.optionSet.add(() => isWatching || watch());
}
