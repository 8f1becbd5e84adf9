/** The lessons for vi and Emacs. An exercise turns green once it reads as its goal does. */
import type { EditBuffer } from "../editor/buffer.js";
import { type Command, defineCommand } from "../editor/command.js";
import type { Editor } from "../editor/editor.js";
import { defineOption, oneOf } from "../editor/option.js";
import type { Highlight } from "../editor/render/decorations.js";
import { marking } from "../editor/render/marking.js";
import { readInstalledText } from "../files/installation.js";

const language = defineOption({
  name: "tutorial-language",
  doc: "The language of the vi and Emacs tutorials; auto follows the locale.",
  scope: "global",
  initial: "auto",
  check: oneOf("auto", "English", "Japanese"),
});

/** The text to edit, then the goal, each below a rule. */
export const EXERCISE =
  /^----- \S+ -----\n((?:(?!-----).*\n)*)----- \S+ -----\n((?:(?!-----).*\n)*)-----+$/dgm;
const LONGEST_CHECKED = 1 << 16;

function solvedIn({ store }: EditBuffer): Highlight[] {
  return [...store.slice(0, Math.min(store.length, LONGEST_CHECKED)).matchAll(EXERCISE)].flatMap(
    ({ 1: answer, 2: goal, indices }) => {
      const [from = 0, to = 0] = indices?.[1] ?? [];
      return answer === goal ? { from, to: to - 1, face: "MoreMsg" } : [];
    },
  );
}

function openTutorial(editor: Editor, keys: string): void {
  const { LC_ALL, LC_MESSAGES, LANG } = editor.host.environment;
  const chosen = editor.get(language);
  const isJapanese =
    chosen === "auto" ? (LC_ALL || LC_MESSAGES || LANG)?.startsWith("ja") : chosen === "Japanese";
  const buffer = editor.buffers.create(
    `*${keys} tutorial*`,
    readInstalledText(`tut/${keys}.${isJapanese ? "ja" : "en"}.txt`),
  );
  buffer.isScratch = true;
  editor.useKeySet(keys);
  editor.windows.show(buffer);
  editor.decorators.colourers.add((window) =>
    window.buffer === buffer ? marking(buffer, solvedIn(buffer)) : undefined,
  );
}

const tutorialFor = (keys: string, name: string): Command =>
  defineCommand({
    name: `${keys}-tutorial`,
    doc: `Learn ${name} keys in a scratch buffer that checks your answers.`,
    run: ({ editor }) => openTutorial(editor, keys),
  });

export function installTutorials(editor: Editor): void {
  editor.options.add(language);
  editor.commands.add(
    tutorialFor("vi", "vi"),
    tutorialFor("emacs", "Emacs"),
    defineCommand({
      name: "help-with-tutorial",
      doc: "Open the tutorial for the keys in use.",
      reach: "cursor",
      run: () => openTutorial(editor, editor.keySet.name),
    }),
  );
}
