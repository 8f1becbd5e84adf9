import { defineStyle, PLAIN } from "../../display/style.js";
import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import type { Highlight } from "../../editor/key-set.js";
import { addMinorMode } from "../../editor/modes.js";
import { defineOption, oneOf } from "../../editor/option.js";
import { attached } from "../../editor/registry.js";
import { marking } from "../../editor/render/marking.js";
import { bracketsAtCursor } from "./brackets.js";
import { languageOf, LANGUAGES, tokenizerOf } from "./languages.js";
import { themeOf, type Theme } from "./themes.js";
import { TokenCache, type Token } from "./token-cache.js";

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

const BRACKET = defineStyle({ bold: true, underline: true });

interface Colouring {
  /** The value of `syntax` and the file that `tokens` were chosen for. */
  chosenFor?: readonly [string, EditBuffer["file"]];
  tokens?: TokenCache;
}

const colouringOf = attached<EditBuffer, Colouring>(() => ({}));

function tokensIn(buffer: EditBuffer): TokenCache | undefined {
  const colouring = colouringOf(buffer);
  const wanted = buffer.get(highlighting) ? buffer.get(language) : "off";
  if (colouring.chosenFor?.[0] !== wanted || colouring.chosenFor[1] !== buffer.file) {
    const tokenizer = tokenizerOf((wanted === "auto" && languageOf(buffer)) || wanted);
    colouring.tokens?.stopFollowing();
    colouring.tokens = tokenizer && new TokenCache(buffer.store, tokenizer);
    colouring.chosenFor = [wanted, buffer.file];
  }
  return colouring.tokens;
}

const coloursIn = attached<Theme, (tokens: readonly Token[]) => Highlight[]>((theme) =>
  attached((tokens) =>
    tokens
      .map(({ from, to, kind }) => ({ from, to, style: theme(kind) ?? PLAIN }))
      .filter(({ style }) => style !== PLAIN),
  ),
);

export function installHighlighting(editor: Editor): void {
  editor.options.add(language, background);
  addMinorMode(editor, { option: highlighting });
  addMinorMode(editor, { option: showsBrackets });

  const isDark = (): boolean => {
    const chosen = editor.get(background);
    return chosen === "auto" ? (editor.host.screen?.isDark?.() ?? true) : chosen === "dark";
  };
  editor.colourers.add(({ buffer }) => {
    const tokens = tokensIn(buffer);
    const coloursOf = tokens && coloursIn(themeOf(isDark()));
    return tokens && coloursOf && ((line) => coloursOf(tokens.tokensOf(line)));
  });
  editor.colourers.add((window) => {
    const brackets =
      window === editor.window && editor.get(showsBrackets) ? bracketsAtCursor(editor) : [];
    return marking(
      window.buffer,
      brackets.map((at) => ({ from: at, to: at + 1, style: BRACKET })),
    );
  });
}
