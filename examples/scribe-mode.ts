import type { Editor } from "tedit";

export default function (editor: Editor): void {
  editor.defineSyntax("scribe", { parent: "text-mode", word: "-", brackets: "<>" });

  editor.defineMajorMode({
    name: "scribe-mode",
    label: "Scribe",
    doc: "Treat the buffer as a Scribe manuscript.",
    files: /\.mss$/,
    syntax: "scribe",
    options: { "fill-column": 77, "abbrev-mode": true },
    abbrevs: { scr: "Scribe" },
    keys: { "<C-c>f": "scribe-font" },
  });

  editor.on("mode", (buffer) => {
    if (buffer.mode !== "scribe-mode" || buffer.readOnly) return;
    buffer.point = buffer.start;
    const date = buffer.search('LastEditDate="') && buffer.lookingAt(/[^"\n]*/);
    if (date) buffer.withoutModifying(() => buffer.replace(date, new Date().toDateString()));
  });

  editor.defineCommand({
    name: "scribe-font",
    doc: "Read a letter such as i, and wrap the word at the cursor as @i[word].",
    async run({ buffer }) {
      const letter = await editor.readKey("Font letter: ");
      if (!/^[a-z]$/i.test(letter)) editor.fail(`${letter} is not a letter`);
      if (buffer.lookingAt({ emacs: "\\w" })) buffer.move("word");
      buffer.move("word", -1);
      buffer.insert(`@${letter}[`);
      buffer.move("word");
      buffer.insert("]");
    },
  });
}
