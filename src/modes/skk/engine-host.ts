import { characterClip } from "../../editor/clips.js";
import { defineCommand } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import { fail, Quit } from "../../editor/errors.js";
import { Keymap } from "../../editor/input/keymap.js";
import { cancelPrompt } from "../../editor/prompt/commands.js";
import { askOrCancel } from "../../editor/prompt/prompt.js";
import { confirm, confirmInFull } from "../../editor/prompt/questions.js";
import type { Lexicon } from "../../skk/candidate.js";
import { characterOfCode, describeCodes } from "../../skk/character-codes.js";
import type { ActionName } from "../../skk/engine/actions.js";
import { type EngineHost, ESCAPED, type KeyState, type Question } from "../../skk/engine/state.js";
import type { Layout } from "../../skk/layouts/layout.js";
import type { RomajiTable } from "../../skk/romaji.js";
import type { SkkSettings } from "../../skk/settings.js";
import { graphemeAt, previousGrapheme } from "../../text/graphemes.js";
import { atLineEnd } from "../../text/lines.js";
import { withoutCodeTags } from "../../text/raw-bytes.js";
import { browseCharacters } from "./character-table.js";
import { libraryOf } from "./dictionaries.js";
import { message } from "./messages.js";
import { options, settingsOf } from "./options.js";
import { parseOwnKeys } from "./own-keys.js";
import { typingOf } from "./romaji-table.js";
import type { Session } from "./session.js";

/** Serves one engine with the editor's prompts, options and dictionaries. */
export class EditorHost implements EngineHost {
  readonly settings: SkkSettings;

  constructor(
    private readonly editor: Editor,
    private readonly session: Session,
  ) {
    this.settings = settingsOf(editor);
  }

  get romaji(): RomajiTable {
    return typingOf(this.editor).table;
  }

  get layout(): Layout {
    return typingOf(this.editor).layout;
  }

  get lexicon(): Lexicon {
    return libraryOf(this.editor);
  }

  actionFor(state: KeyState, key: string): ActionName | undefined {
    const { editor } = this;
    const own = parseOwnKeys(editor.get(options.ownKeys));
    const bound = typeof own === "string" ? undefined : own.get(`${state} ${key}`);
    return (
      bound ??
      (key === "\\" && state !== "list" && editor.get(options.codeMethod) === "this-key"
        ? "type"
        : undefined)
    );
  }

  precedingCharacter(): string {
    const { text, point } = this.editor.buffer;
    return this.session.isInBuffer
      ? text.slice(previousGrapheme(text, point), point)
      : this.session.lastCommitted;
  }

  async askForWord(reading: string): Promise<string | undefined | typeof ESCAPED> {
    const { editor } = this;
    const input = this.session.nested();
    const outcome = { escaped: false };
    const escape = defineCommand({
      name: "skk-leave-registration",
      doc: "Give up the registration, and leave insert state.",
      run(context) {
        outcome.escaped = true;
        return cancelPrompt.invoke(context);
      },
    });
    const keymap = new Keymap(editor.conventions.escapeIsMeta ? [] : [["<Esc>", escape]]);
    const { depth } = input.engine;
    const label = `${"[".repeat(depth)}辞書登録${"]".repeat(depth)} ${reading}: `;
    const notice = editor.echo.message;
    const word = await askOrCancel(editor, { label, input, keymap, notice });
    return outcome.escaped ? ESCAPED : word;
  }

  async askForCharacter(): Promise<string | undefined> {
    const { editor } = this;
    const asks = editor.get(options.codeMethod) !== "char-list";
    const code = asks
      ? await askOrCancel(editor, { label: message(editor, "code"), history: "skk-code" })
      : "";
    if (code === "") return browseCharacters(editor);
    if (code === undefined) return undefined;
    return characterOfCode(code) ?? fail(message(editor, "bad-code", code));
  }

  async confirm(question: Question): Promise<boolean> {
    const { editor } = this;
    try {
      if (question.kind === "purge")
        return await confirmInFull(
          editor,
          message(editor, "purge", question.reading, question.word),
        );
      return await confirm(editor, message(editor, "is-okurigana", question.word, question.okuri));
    } catch (error) {
      if (error instanceof Quit) return false;
      throw error;
    }
  }

  request(what: Parameters<EngineHost["request"]>[0]): void {
    const { editor, session } = this;
    const { guidance } = session;
    if (what === "toggle-notes") guidance.hidesNotes = !guidance.hidesNotes;
    else if (what === "move-list") guidance.listMoved = !guidance.listMoved;
    else if (what === "copy-note")
      editor.killRing.push(characterClip(session.candidate?.note ?? ""));
    else {
      const { text, point } = editor.windows.selected.buffer;
      if (atLineEnd(text, point)) editor.echo.complain(message(editor, "no-character"));
      else editor.echo.say(describeCodes(withoutCodeTags(graphemeAt(text, point))));
    }
  }

  refuse(why: Parameters<EngineHost["refuse"]>[0]): void {
    this.editor.echo.complain(message(this.editor, why));
    this.editor.ring();
  }
}
