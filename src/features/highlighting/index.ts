import { extname } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import type { LanguageFacts } from "../../editor/editing/reindenting.js";
import type { Editor } from "../../editor/editor.js";
import { addMinorMode, interpreterOf } from "../../editor/modes.js";
import { defineOption, oneOf } from "../../editor/option.js";
import { attached } from "../../editor/registry.js";
import type { Highlight } from "../../editor/render/decorations.js";
import { marking } from "../../editor/render/marking.js";
import { bracketsAtCursor } from "./brackets.js";
import { BRACKETED, languageOf, LANGUAGES, tokenizerOf } from "./languages.js";
import { type Token, TokenCache } from "./token-cache.js";
import { faceOfToken } from "./token-faces.js";

const highlighting = defineOption({
  name: "font-lock-mode",
  doc: "Colour the text by its language.",
  scope: "buffer",
  initial: true,
});

const language = defineOption({
  name: "syntax",
  aliases: ["syn", "filetype", "ft"],
  doc: "The language to colour the text as; auto goes by the file's name and #! line.",
  scope: "buffer",
  initial: "auto",
  isAlwaysLocal: true,
  check: oneOf("auto", "off", "text", ...Object.keys(LANGUAGES)),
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

interface Colouring {
  /** The value of `syntax` and the file that `tokens` were chosen for. */
  chosenFor?: readonly [string, EditBuffer["file"]];
  tokens?: TokenCache;
}

const colouringOf = attached<EditBuffer, Colouring>(() => ({}));

function tokensIn(buffer: EditBuffer, wanted = buffer.get(language)): TokenCache | undefined {
  const colouring = colouringOf(buffer);
  if (colouring.chosenFor?.[0] !== wanted || colouring.chosenFor[1] !== buffer.file) {
    const tokenizer = tokenizerOf((wanted === "auto" && languageOf(buffer)) || wanted);
    colouring.tokens?.stopFollowing();
    colouring.tokens = tokenizer && new TokenCache(buffer.store, tokenizer);
    colouring.chosenFor = [wanted, buffer.file];
  }
  return colouring.tokens;
}

function languageFactsOf(buffer: EditBuffer): LanguageFacts {
  const chosen = buffer.get(language);
  const name = chosen in LANGUAGES ? chosen : languageOf(buffer);
  const tokens = name ? tokensIn(buffer, chosen in LANGUAGES ? chosen : "auto") : undefined;
  return {
    language: name,
    // As in Vim, a text whose name tells nothing of it is taken for C.
    followsBrackets: name
      ? BRACKETED.has(name)
      : extname(buffer.file?.path ?? "") === "" && interpreterOf(buffer) === "",
    within(line) {
      const kind = tokens?.kindAtStart(line) ?? "";
      return /string|quote/.test(kind)
        ? "string"
        : kind.includes("comment")
          ? "comment"
          : undefined;
    },
  };
}

const coloursOf = attached((tokens: readonly Token[]): Highlight[] =>
  tokens.flatMap(({ from, to, kind }) => {
    const face = faceOfToken(kind);
    return face ? { from, to, face } : [];
  }),
);

export function installHighlighting(editor: Editor): void {
  editor.options.add(language, background);
  editor.languageFactsOf = languageFactsOf;
  addMinorMode(editor, { option: highlighting });
  addMinorMode(editor, { option: showsBrackets });

  editor.hooks.optionSet.add((option) => option === background && editor.faces.forget());
  editor.faces.isDark = () => {
    const chosen = editor.get(background);
    return chosen === "auto" ? (editor.host.screen?.isDark?.() ?? true) : chosen === "dark";
  };
  editor.decorators.colourers.add(({ buffer }) => {
    const tokens = buffer.get(highlighting) ? tokensIn(buffer) : undefined;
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
