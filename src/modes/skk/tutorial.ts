import { readFileSync } from "node:fs";
import type { EditBuffer } from "../../editor/buffer.js";
import { defineCommand } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import type { Highlighter } from "../../editor/render/decorations.js";
import { installedPath, readInstalledText } from "../../files/installation.js";
import { TextDictionary } from "../../skk/dictionary/text-dictionary.js";
import { WordList } from "../../skk/dictionary/word-list.js";
import { Library } from "../../skk/library.js";
import { lineText } from "../../text/lines.js";
import { dictionariesOf, ownLibraries } from "./dictionaries.js";
import { options } from "./options.js";
import { Session } from "./session.js";

/** In a lesson, a line with the goal comes right before the line for the answer. */
const [GOAL, ANSWER] = ["    =  ", "    >  "];

function isCorrect({ text }: EditBuffer, line: number): boolean {
  const answer = lineText(text, line);
  if (line === text.firstLine || !answer.startsWith(ANSWER.trimEnd())) return false;
  return lineText(text, line - 1) === GOAL + answer.slice(ANSWER.trimEnd().length).trim();
}

/** The tutorial's words are looked up in its own dictionary, and what it learns goes nowhere. */
function tutorialLibrary(editor: Editor): Library {
  const personal = new WordList("");
  return new Library({
    get surroundings() {
      return dictionariesOf(editor).surroundings;
    },
    personal,
    final: undefined,
    initial: undefined,
    shared: [new TextDictionary(readFileSync(installedPath("tut", "skk.jisyo")))],
    refinements: [],
    isPrivate: false,
    update: (update) => personal.apply(update),
    chosen: () => undefined,
  });
}

export const tutorial = defineCommand({
  name: "skk-tutorial",
  doc: "Learn SKK in a scratch buffer that checks your answers.",
  run({ editor }) {
    const isJapanese = editor.get(options.tutorialLanguage) === "Japanese";
    const lessons = readInstalledText(`tut/skk.${isJapanese ? "ja" : "en"}.txt`);
    const buffer = editor.buffers.create("*SKK tutorial*", lessons.replace(/^ {4}>$/gm, ANSWER));
    const { text } = buffer;
    buffer.isScratch = true;
    buffer.input = new Session(editor);
    ownLibraries.set(buffer, tutorialLibrary(editor));
    editor.windows.show(buffer);

    const highlighter: Highlighter = (window, span) =>
      window.buffer === buffer && isCorrect(buffer, text.lineAt(span.from))
        ? [{ ...span, face: "MoreMsg" }]
        : [];
    editor.decorators.highlighters.add(highlighter);
    const stopChecking = editor.hooks.beforeRedisplay.add(() => {
      const isQuiet = editor.buffer === buffer && !editor.echo.message;
      if (!isQuiet || !isCorrect(buffer, text.lineAt(buffer.point))) return;
      const lines = Array.from({ length: text.lastLine + 1 }, (_, line) => line);
      const solved = lines.filter((line) => isCorrect(buffer, line)).length;
      const total = lessons.split(`\n${GOAL}`).length - 1;
      editor.echo.say(`${isJapanese ? "正解です" : "Correct"} (${solved}/${total})`);
    });
    const stopWatching = editor.hooks.bufferKilled.add((killed) => {
      if (killed !== buffer) return;
      editor.decorators.highlighters.delete(highlighter);
      stopChecking();
      stopWatching();
    });
  },
});
