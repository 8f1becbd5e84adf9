import type { Editor } from "../../editor/editor.js";
import { chosenLanguage, tokensIn } from "../../editor/languages/buffer-language.js";
import { type Token } from "../../editor/languages/token-cache.js";
import { addMinorMode } from "../../editor/modes.js";
import { defineOption, oneOf } from "../../editor/option.js";
import { attached } from "../../editor/registry.js";
import type { Highlight } from "../../editor/render/decorations.js";
import { marking } from "../../editor/render/marking.js";
import { bracketsAtCursor } from "./brackets.js";
import { faceOfToken } from "./token-faces.js";

const highlighting = defineOption({
  name: "font-lock-mode",
  doc: "Colour the text by its language.",
  scope: "buffer",
  initial: true,
});

const background = defineOption({
  name: "background",
  aliases: ["bg"],
  doc: "The terminal's background, which chooses the colours; auto asks the terminal.",
  scope: "global",
  initial: "auto",
  check: oneOf("auto", "dark", "light"),
});

const showsBrackets = defineOption({
  name: "show-paren-mode",
  doc: "Mark the bracket at the cursor, and its partner.",
  scope: "global",
  initial: true,
});

const coloursOf = attached((tokens: readonly Token[]): Highlight[] =>
  tokens.flatMap(({ from, to, kind }) => {
    const face = faceOfToken(kind);
    return face ? { from, to, face } : [];
  }),
);

export function installHighlighting(editor: Editor): void {
  editor.options.add(background);
  addMinorMode(editor, { option: highlighting });
  addMinorMode(editor, { option: showsBrackets });

  editor.hooks.optionSet.add((option) => option === background && editor.faces.forget());
  editor.faces.isDark = () => {
    const chosen = editor.get(background);
    return chosen === "auto" ? (editor.host.screen?.isDark?.() ?? true) : chosen === "dark";
  };
  editor.decorators.colourers.add(({ buffer }) => {
    const isOn = buffer.get(highlighting) && buffer.get(chosenLanguage) !== "off";
    const tokens = isOn ? tokensIn(buffer) : undefined;
    return tokens && ((line) => coloursOf(tokens.tokensOf(line)));
  });
  editor.decorators.colourers.add((window) => {
    const brackets =
      window === editor.window && editor.get(showsBrackets) ? bracketsAtCursor(editor) : [];
    return marking(
      window.buffer,
      brackets.map((at) => ({ from: at, to: at + 1, face: "MatchParen" })),
    );
  });
}
