import { defineStyle } from "../../display/style.js";
import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import type { Highlight } from "../../editor/key-set.js";
import { addMinorMode } from "../../editor/modes.js";
import { defineOption, oneOf } from "../../editor/option.js";
import { attached } from "../../editor/registry.js";
import type { Span } from "../../text/change.js";
import { bracketsAtCursor } from "./brackets.js";
import { languageOf, LANGUAGES, tokenizerOf } from "./languages.js";
import { themeOf, type Theme } from "./themes.js";
import { TokenCache } from "./token-cache.js";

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

function colours(
  { store: { lines } }: EditBuffer,
  tokens: TokenCache,
  theme: Theme,
  span: Span,
): Highlight[] {
  const line = lines.lineAt(span.from);
  const start = lines.start(line);
  const highlights: Highlight[] = [];
  for (const { from, to, kind } of tokens.tokensOf(line)) {
    const style = theme(kind);
    if (style !== undefined) highlights.push({ from: start + from, to: start + to, style });
  }
  return highlights;
}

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
    const theme = tokens && themeOf(isDark());
    return tokens && theme && ((_, span) => colours(buffer, tokens, theme, span));
  });
  editor.colourers.add((window) => {
    const brackets =
      window === editor.window && editor.get(showsBrackets) ? bracketsAtCursor(editor) : [];
    if (brackets.length === 0) return undefined;
    return (_, { from, to }) =>
      brackets
        .filter((at) => at >= from && at < to)
        .map((at) => ({ from: at, to: at + 1, style: BRACKET }));
  });
}
