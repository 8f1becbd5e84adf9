/** With `assist`, a buffer takes on the habits of its text and of its language. */
import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import { languageOf } from "../../editor/languages/buffer-language.js";
import { leadersOf } from "../../editor/languages/comment-marks.js";
import { unitOfText } from "../../editor/languages/indenting.js";
import type { Language } from "../../editor/languages/language.js";
import { fillsAsMarkdown } from "../../editor/languages/markdown-blocks.js";
import type { OptionValue } from "../../editor/option.js";
import { attached } from "../../editor/registry.js";

type Values = Record<string, OptionValue>;

function indentValues(editor: Editor, buffer: EditBuffer, language: Language): Values {
  const options = ["expandtab", "shiftwidth"].flatMap((name) => editor.options.get(name) ?? []);
  // A modeline or an .editorconfig has spoken.
  if (!language.indentUnit || options.some((option) => buffer.settings.has(option))) return {};
  const isChosen = options.some((option) => editor.settings.has(option));
  const unit = unitOfText(buffer) ?? (isChosen ? undefined : language.indentUnit);
  if (unit === undefined) return {};
  return unit === "tab"
    ? { expandtab: false, shiftwidth: 0, softtabstop: 0 }
    : { expandtab: true, shiftwidth: unit, softtabstop: unit };
}

function valuesFor(editor: Editor, buffer: EditBuffer, language: Language): Values {
  // Its stars and number signs start items and headings, and not comments.
  if (fillsAsMarkdown(buffer)) return { comments: "n:>", autoindent: true };
  if (language.isProse)
    return language.textWidth ? { textwidth: language.textWidth, "auto-fill-mode": true } : {};
  const formatOptions = editor.options.get("formatoptions");
  const letters = formatOptions ? String(buffer.get(formatOptions)) : "";
  const leaders = leadersOf(language);
  return {
    ...indentValues(editor, buffer, language),
    autoindent: true,
    ...(leaders && { comments: leaders, formatoptions: `${letters.replace(/[tro]/g, "")}ro` }),
  };
}

const valuesGiven = attached<EditBuffer, Values>(() => ({}));

/** Takes back what was given, as far as the user has not changed it since. */
export function dropCustoms(editor: Editor, buffer: EditBuffer): void {
  const given = valuesGiven(buffer);
  for (const [name, value] of Object.entries(given)) {
    const option = editor.options.get(name);
    if (option && buffer.get(option) === value) buffer.settings.unset(option);
    Reflect.deleteProperty(given, name);
  }
}

/** What has been set for the buffer itself stays. */
export function adoptCustoms(editor: Editor, buffer: EditBuffer): void {
  const language = languageOf(buffer);
  for (const [name, value] of Object.entries(language ? valuesFor(editor, buffer, language) : {})) {
    const option = editor.options.get(name);
    if (!option || buffer.settings.has(option)) continue;
    buffer.settings.set(option, value);
    valuesGiven(buffer)[name] = value;
  }
}
