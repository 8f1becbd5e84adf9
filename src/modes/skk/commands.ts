import {
  type Argument,
  type Command,
  type CommandContext,
  defineCommand,
} from "../../editor/command.js";
import { rewriteByLines } from "../../editor/editing/edit-list.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import { RETURN } from "../../editor/input/keys.js";
import { switchedBy } from "../../editor/modes.js";
import type { ActionName } from "../../skk/engine/actions.js";
import { reconvert } from "../../skk/engine/conversion.js";
import {
  toAscii,
  toFullWidth,
  toFullWidthKana,
  toHalfWidthKana,
  toHiragana,
  toKatakana,
} from "../../skk/kana.js";
import { PUNCTUATION_STYLES } from "../../skk/romaji.js";
import type { Span } from "../../text/change.js";
import { graphemeAt, previousGrapheme } from "../../text/graphemes.js";
import { byGraphemes } from "../../text/motions/characters.js";
import { browseCharacters } from "./character-table.js";
import { message } from "./messages.js";
import { options } from "./options.js";
import { memoryOf, Session } from "./session.js";

/** The session where text now goes, which is switched on if need be. */
export function sessionOf(editor: Editor): Session {
  const { field } = editor;
  return field.input instanceof Session ? field.input : (field.input = new Session(editor));
}

export const toggle = defineCommand({
  name: "skk-mode",
  aliases: ["toggle-input-method"],
  doc: "Switch SKK on, in hiragana, or off.",
  reach: "cursor",
  run({ editor, argument }) {
    const { field } = editor;
    field.input = switchedBy(argument, field.input !== undefined) ? new Session(editor) : undefined;
  },
});

export const toggleWithFilling = defineCommand({
  name: "skk-auto-fill-mode",
  doc: "Switch SKK on or off, and auto-fill-mode with it.",
  run({ editor, argument }) {
    const both: Argument = {
      value: switchedBy(argument, editor.field.input !== undefined) ? 1 : -1,
      form: "number",
    };
    void editor.loop.call(toggle, both);
    return editor.loop.call("auto-fill-mode", both);
  },
});

export const switchOn = defineCommand({
  name: "skk-kakutei",
  doc: "Switch SKK on, if it is off.",
  reach: "cursor",
  run({ editor, key }) {
    const { queue } = editor.keys;
    if (key === "\n" && queue.lastWasReplayed && queue.latestReplay?.isOfLines)
      queue.putBack(RETURN);
    else sessionOf(editor);
  },
});

/** The command that does what a key of the engine does. */
const performing = (name: string, doc: string, action: ActionName): Command =>
  defineCommand({
    name,
    doc,
    run: async ({ editor }) =>
      editor.keys.putBackText(...(await sessionOf(editor).perform(action))),
  });

export const toggleHalfWidth = performing(
  "skk-toggle-katakana",
  "Switch half-width katakana on or off.",
  "toggle-half-width",
);
export const inputByCode = performing(
  "skk-input-by-code-or-menu",
  "Insert a character by its code.",
  "code-input",
);
export const today = performing("skk-today", "Convert today's date.", "today");

export const togglePunctuation = defineCommand({
  name: "skk-toggle-kutouten",
  doc: "Go on to the next style of full stop and comma in this buffer.",
  run({ editor }) {
    const styles = Object.keys(PUNCTUATION_STYLES);
    const next =
      styles[(styles.indexOf(editor.get(options.punctuation)) + 1) % styles.length] ?? "jp";
    editor.windows.selected.buffer.settings.set(options.punctuation, next);
    editor.echo.say(PUNCTUATION_STYLES[next] ?? "");
  },
});

export const undoCommit = defineCommand({
  name: "skk-undo-kakutei",
  doc: "Turn the last committed conversion back into ▼, at its next candidate.",
  async run({ editor, buffer }) {
    if (memoryOf(editor).committed?.buffer !== buffer) fail(message(editor, "nothing-committed"));
    const session = sessionOf(editor);
    await reconvert(session.engine, session.takeBack() ?? fail(message(editor, "word-edited")));
    editor.keys.putBackText(...(await session.flush()));
  },
});

/** Moves text out of the buffer into ▽. */
function lift({ editor, buffer }: CommandContext, span: Span): void {
  const reading = buffer.read(span);
  buffer.replace(span.from, span.to, "");
  buffer.point = span.from;
  const { engine } = sessionOf(editor);
  if (engine.mode === "latin" || engine.mode === "full-width") engine.mode = "hiragana";
  engine.startReading(reading, /^[ -~]+$/.test(reading));
}

const SCRIPTS = [/[ぁ-ゑんー゛]/, /[ァ-ヶー]/, /[！-～]/, /[!-~]/];

export const liftPreceding = defineCommand({
  name: "skk-backward-and-set-henkan-point",
  doc: "Make the run of one script before the cursor a reading; with N, that many characters.",
  run(context) {
    const { buffer, argument } = context;
    const { text, point } = buffer;
    const before = (offset: number): string =>
      offset > text.start ? graphemeAt(text, previousGrapheme(text, offset)) : "";
    let from = argument ? byGraphemes(text, point, -Math.abs(argument.value)).offset : point;
    if (!argument) {
      while (before(from) === "ー") from--;
      const script = SCRIPTS.find((it) => it.test(before(from)));
      while (script?.test(before(from))) from = previousGrapheme(text, from);
    }
    lift(context, { from, to: point });
  },
});

export const convertRegion = defineCommand({
  name: "skk-convert-region",
  doc: "Make the region a reading.",
  run: (context) => lift(context, context.buffer.regionSpan),
});

const rewriting = (name: string, what: string, convert: (text: string) => string): Command =>
  defineCommand({
    name: `skk-${name}-region`,
    doc: `Change the region's ${what}.`,
    run: ({ buffer }) => void rewriteByLines(buffer, buffer.regionSpan, convert),
  });

export const katakanaRegion = rewriting("katakana", "hiragana to katakana", toKatakana);
export const hiraganaRegion = rewriting("hiragana", "katakana to hiragana", toHiragana);
export const fullWidthRegion = rewriting(
  "jisx0208-latin",
  "ASCII to full-width characters",
  toFullWidth,
);
export const asciiRegion = rewriting(
  "latin",
  "full-width letters, digits and signs to ASCII",
  toAscii,
);
export const halfWidthKanaRegion = rewriting(
  "jisx0201",
  "kana to half-width katakana",
  toHalfWidthKana,
);
export const fullWidthKanaRegion = rewriting(
  "jisx0208-kana",
  "half-width katakana to full width",
  toFullWidthKana,
);

export const listCharacters = defineCommand({
  name: "skk-list-chars",
  doc: "Browse JIS X 0213, and insert a character from it.",
  async run({ editor }) {
    const character = await browseCharacters(editor);
    if (character) editor.buffer.insert(character);
  },
});

export const purge = defineCommand({
  name: "skk-purge-from-jisyo",
  doc: "Take the candidate that was on show, or committed last, out of the dictionary and the text.",
  async run({ editor }) {
    const session = sessionOf(editor);
    session.engine.phase = session.takeBack() ?? fail(message(editor, "nothing-committed"));
    editor.keys.putBackText(...(await session.perform("purge")));
  },
});
