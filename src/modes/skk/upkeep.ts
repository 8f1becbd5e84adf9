/** Commands that look after the dictionaries. */
import type { EditBuffer } from "../../editor/buffer.js";
import { type Command, defineCommand } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import {
  changedOnDisk,
  isVisiting,
  resolvePath,
  revert,
  shortPath,
  visitFile,
} from "../../editor/files/visiting.js";
import { switchedBy } from "../../editor/modes.js";
import { completeFileName } from "../../editor/prompt/completion.js";
import { ask } from "../../editor/prompt/prompt.js";
import { confirmInFull } from "../../editor/prompt/questions.js";
import { version } from "../../files/installation.js";
import type { Candidate } from "../../skk/candidate.js";
import { BUILT_IN, openDictionary } from "../../skk/dictionary/open.js";
import { ServerError } from "../../skk/dictionary/server-client.js";
import { WordList } from "../../skk/dictionary/word-list.js";
import { dictionariesOf, libraryOf } from "./dictionaries.js";
import { message } from "./messages.js";
import { options } from "./options.js";
import { memoryOf, Session } from "./session.js";
import { reporting } from "./storage.js";

const saving = (name: string, doc: string, toUtf8: boolean): Command =>
  defineCommand({
    name,
    doc,
    run({ editor }) {
      const dictionarySet = dictionariesOf(editor);
      dictionarySet.personalDictionary.save(toUtf8);
      dictionarySet.save();
      if (editor.echo.isComplaining) return;
      editor.echo.say(
        message(editor, "saved", shortPath(editor, dictionarySet.personalDictionary.path)),
      );
    },
  });

export const save = saving("skk-save-jisyo", "Save the personal dictionary now.", false);
export const convertToUtf8 = saving(
  "skk-convert-jisyo-to-utf-8",
  "Save the personal dictionary in UTF-8 from now on.",
  true,
);

export const edit = defineCommand({
  name: "skk-edit-private-jisyo",
  doc: "Edit the personal dictionary. Saving checks its format and reads it again.",
  run({ editor }) {
    const own = dictionariesOf(editor).personalDictionary;
    own.save();
    const buffer = visitFile(editor, own.path, { codec: own.codec });
    if (changedOnDisk(editor, buffer) && !buffer.modified)
      revert(editor, buffer, { codec: own.codec });
    editor.windows.show(buffer);
  },
});

/** Takes in the personal dictionary if `buffer`, which has just been saved, is on it. */
export function noticeSaved(editor: Editor, buffer: EditBuffer): void {
  const own = dictionariesOf(editor).openedPersonal;
  if (!own || !isVisiting(editor, buffer, own.path)) return;
  reporting(editor, () => own.load());
  const [bad] = new WordList(buffer.read({ from: 0, to: buffer.text.end })).badLines;
  if (bad === undefined) return;
  buffer.point = buffer.text.lineStart(bad - 1);
  editor.warn(message(editor, "bad-lines", String(bad), buffer.name));
}

export const reread = defineCommand({
  name: "skk-reread-private-jisyo",
  doc: "Read the personal dictionary again, giving up what has been learned since it was saved.",
  async run({ editor }) {
    const own = dictionariesOf(editor).personalDictionary;
    if (own.unsavedCount > 0 && !(await confirmInFull(editor, message(editor, "discard")))) return;
    own.discardUnsaved();
    own.load();
  },
});

export const countCandidates = defineCommand({
  name: "skk-count-jisyo-candidates",
  doc: "Count the candidates of a dictionary; by default, of the personal one.",
  async run({ editor }) {
    const name = await ask(editor, {
      label: message(editor, "which-dictionary"),
      complete: (it) => completeFileName(editor, it),
    });
    const dictionary =
      name === ""
        ? dictionariesOf(editor).personal
        : openDictionary(editor.host.fs, name === BUILT_IN ? name : resolvePath(editor, name));
    let count = 0;
    for (const [, { words }] of dictionary.startingWith?.("") ?? []) count += words.length;
    editor.echo.say(message(editor, "count", String(count)));
  },
});

export const exitWithoutSaving = defineCommand({
  name: "skk-kill-emacs-without-saving-jisyo",
  doc: "Leave without saving what has been learned.",
  async run({ editor }) {
    if (!(await confirmInFull(editor, message(editor, "discard")))) return;
    dictionariesOf(editor).forget();
    await editor.loop.call("save-buffers-kill-terminal");
  },
});

export const restart = defineCommand({
  name: "skk-restart",
  doc: "Save the personal dictionary, read all dictionaries afresh, and start in hiragana.",
  run({ editor }) {
    dictionariesOf(editor).save();
    dictionariesOf(editor).forget();
    editor.field.input = new Session(editor);
  },
});

export const showVersion = defineCommand({
  name: "skk-version",
  doc: "Show the version.",
  run: ({ editor }) => editor.echo.say(`tedit ${version()}`),
});

export const showServerVersion = defineCommand({
  name: "skk-server-version",
  doc: "Show the version of the dictionary server.",
  async run({ editor }) {
    const { client } = dictionariesOf(editor).server ?? fail(message(editor, "no-server"));
    try {
      editor.echo.say(await client.version());
    } catch (error) {
      throw error instanceof ServerError
        ? fail(message(editor, "server-silent", error.message))
        : error;
    }
  },
});

export const privateMode = defineCommand({
  name: "skk-private-mode",
  doc: "Switch on or off the mode in which SKK learns and stores nothing.",
  run({ editor, argument }) {
    const on = switchedBy(argument, editor.get(options.isPrivate));
    editor.settings.set(options.isPrivate, on);
    editor.echo.say(message(editor, on ? "private-on" : "private-off"));
  },
});

function lastCandidate(editor: Editor): Candidate {
  const choice = memoryOf(editor).committed?.choice;
  return choice?.candidates[choice.index] ?? fail(message(editor, "nothing-committed"));
}

export const addNote = defineCommand({
  name: "skk-annotation-add",
  doc: "Write the note of the word committed last.",
  async run({ editor }) {
    const candidate = lastCandidate(editor);
    const note = await ask(editor, {
      label: message(editor, "note", candidate.text),
      initial: candidate.note,
      input: new Session(editor),
    });
    libraryOf(editor).annotate(candidate, note || undefined);
  },
});

export const removeNote = defineCommand({
  name: "skk-annotation-remove",
  doc: "Remove the note of the word committed last.",
  run: ({ editor }) => libraryOf(editor).annotate(lastCandidate(editor), undefined),
});
