import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import {
  chosenLanguage,
  grammarOf,
  languageNameOf,
  languageOf,
  tokensIn,
} from "../../editor/languages/buffer-language.js";
import { isFencedCode } from "../../editor/languages/markdown-blocks.js";
import { type Token } from "../../editor/languages/token-cache.js";
import { treeCode } from "../../editor/languages/tree-code.js";
import { addMinorMode } from "../../editor/modes.js";
import { defineOption, oneOf } from "../../editor/option.js";
import { attached } from "../../editor/registry.js";
import type { Colourer, Highlight } from "../../editor/render/decorations.js";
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

/** The grammars are loaded in a pause after the first frame that wants them, so that it does not wait. */
const parsingOf = attached<EditBuffer, { state?: "wanted" | "begun" }>(() => ({}));

function withTree(editor: Editor, buffer: EditBuffer, byTokens: Colourer): Colourer {
  const parsing = parsingOf(buffer);
  let byTree: Colourer | undefined;
  return (line) => {
    if (languageNameOf(buffer) === "markdown" && !isFencedCode(buffer, line)) return byTokens(line);
    if (!parsing.state)
      editor.host.clock.after(0, () => editor.inBackground(() => (parsing.state = "begun")));
    if ((parsing.state ??= "wanted") === "wanted") return byTokens(line);
    return (byTree ??= treeCode().treeColourer(editor, buffer))(line) ?? byTokens(line);
  };
}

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
    if (!tokens) return undefined;
    const byTokens: Colourer = (line) => coloursOf(tokens.tokensOf(line));
    return languageOf(buffer)?.coloursByTree && grammarOf(buffer)
      ? withTree(editor, buffer, byTokens)
      : byTokens;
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
