import type { EditBuffer } from "../../editor/buffer.js";
import { defineCommand } from "../../editor/command.js";
import { isPrivate } from "../../editor/core-options.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import { addMinorMode } from "../../editor/modes.js";
import * as parameter from "../../editor/prompt/parameters.js";
import { BufferJournal, journalsOf } from "./journaling.js";
import * as options from "./options.js";
import { Presence } from "./presence.js";
import { offerRecovery, recoverNamed } from "./recovering.js";
import { exchangeUndoHistory } from "./undo-file.js";

const recoverFile = defineCommand<[string]>({
  name: "recover-file",
  doc: "Bring back the unsaved changes that a crash or a lost terminal left of a file.",
  parameters: [
    parameter.file("Recover file", ({ buffer, folder }) => buffer.file?.path ?? `${folder}/`),
  ],
  run: ({ editor }, name) => recoverNamed(editor, name),
});

const preserve = defineCommand({
  name: "do-auto-save",
  doc: "Force every recovery journal out to the disk now.",
  run({ editor }) {
    const written = [...journalsOf(editor).values()].map((journal) => journal.write(true));
    if (written.includes(false)) fail("Not every journal could be written");
    const secret = editor.buffers.all.find((buffer) => buffer.modified && buffer.get(isPrivate));
    if (secret) fail(`${secret.name} is private, and so has no journal`);
    editor.echo.say("All changes can be recovered");
  },
});

/** What keeps unsaved work safe: journals, the warning about a second editor, and undo files. */
export function installRecovery(editor: Editor): void {
  const { hooks } = editor;
  const journals = journalsOf(editor);
  const presence = new Presence(editor);
  /** The buffers that other editors have not been told of yet. */
  const opened = new Set<EditBuffer>();
  editor.commands.add(recoverFile, preserve);
  editor.options.add(...Object.values(options));
  addMinorMode(editor, { option: options.autoSave, label: "NoAutoSave" });

  const follow = (buffer: EditBuffer): void =>
    void journals.set(buffer, new BufferJournal(editor, buffer));
  const giveUp = (buffer: EditBuffer): void => {
    journals.get(buffer)?.end();
    journals.delete(buffer);
    opened.delete(buffer);
    presence.leave(buffer);
  };
  editor.buffers.all.forEach(follow);
  hooks.bufferCreated.add(follow);
  hooks.bufferKilled.add(giveUp);
  hooks.fileRenamed.add((buffer) => (journals.get(buffer)?.rename(), presence.enter(buffer)));
  hooks.ended.add(() => editor.buffers.all.forEach(giveUp));
  hooks.idle.add(() =>
    journals.forEach((journal) => {
      const { isFailing } = journal;
      journal.settle();
      if (isFailing && !journal.isFailing) editor.refresh();
    }),
  );
  hooks.blocking.add(() => journals.forEach((journal) => journal.flush()));
  editor.decorators.modeLineNotes.add(({ buffer }) =>
    buffer.get(isPrivate) ? "[private]" : journals.get(buffer)?.isFailing ? "[no journal]" : "",
  );
  hooks.dying.add(() =>
    journals.forEach((journal, buffer) => (journal.write(true), presence.leave(buffer))),
  );

  hooks.saving.add((buffer) => void journals.get(buffer)?.write());
  hooks.overwriting.add((buffer, backup) => void journals.get(buffer)?.write(true, { backup }));
  hooks.written.add(
    (buffer, saved) => buffer.modified && journals.get(buffer)?.write(false, { saved }),
  );
  hooks.inStepWithFile.add((buffer, how) => {
    journals.get(buffer)?.reset();
    exchangeUndoHistory(editor, buffer, how === "saved" ? "store" : "load");
    if (how === "saved" && !buffer.remote) presence.enter(buffer);
    if (how !== "opened") return;
    if (!buffer.remote && opened.add(buffer).size === 1)
      editor.later(() => {
        presence.enter(...opened);
        opened.clear();
      });
    editor.later(() => offerRecovery(editor, buffer));
  });
  hooks.optionSet.add((option) => {
    if (option === options.undoFile)
      for (const buffer of editor.buffers.all) exchangeUndoHistory(editor, buffer, "load");
  });
}
