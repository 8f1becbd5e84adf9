import { join } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import { isPrivate } from "../../editor/core-options.js";
import type { Editor } from "../../editor/editor.js";
import { fileExists } from "../../editor/files/saving.js";
import { resolvePath } from "../../editor/files/visiting.js";
import { listItems, type Option } from "../../editor/option.js";
import { attached } from "../../editor/registry.js";
import { version } from "../../files/installation.js";
import { homeFolder, userFolder } from "../../files/paths.js";
import type { Candidate, Query } from "../../skk/candidate.js";
import type { Dictionary } from "../../skk/dictionary/entry.js";
import { BUILT_IN, openDictionary, SYSTEM_DICTIONARIES } from "../../skk/dictionary/open.js";
import { PersonalDictionary } from "../../skk/dictionary/personal-dictionary.js";
import type { Update, WordList } from "../../skk/dictionary/word-list.js";
import { type DictionarySet, Library, type Refinement, type Source } from "../../skk/library.js";
import * as refinements from "../../skk/refinements.js";
import type { Surroundings } from "../../skk/words/computed.js";
import { askForRadical, ContextLearning, EnglishWords } from "./extras.js";
import { message } from "./messages.js";
import { options, settingsOf } from "./options.js";
import { ServerSource } from "./server.js";
import { reporting, storageOf } from "./storage.js";

/** The dictionaries that the options name, each opened when it is first asked. */
class EditorDictionaries implements DictionarySet {
  readonly refinements: readonly Refinement[];
  private readonly english: EnglishWords;
  private context: ContextLearning;
  /** Nothing for one that could not be read, which is not tried again. */
  private readonly opened = new Map<string, Dictionary | undefined>();
  private own: PersonalDictionary | undefined;
  private connected: { readonly key: string; readonly source: ServerSource } | undefined;

  constructor(private readonly editor: Editor) {
    this.english = new EnglishWords(editor);
    this.context = new ContextLearning(editor);
    this.refinements = [
      refinements.withAutomaticOkurigana,
      refinements.withNounsAsVerbs,
      refinements.withVariants(() => this.named(options.variants)),
      refinements.withListedWords(this.english.startingWith),
      refinements.asSingleKanji(() => askForRadical(editor)),
      refinements.withKatakana,
      refinements.narrowedByHint,
      (...values) => this.context.refine(...values),
    ];
  }

  /** The personal dictionary, if anything has needed it yet. */
  get openedPersonal(): PersonalDictionary | undefined {
    return this.own;
  }

  get surroundings(): Surroundings {
    const { editor } = this;
    const fillColumn = editor.options.get("fill-column");
    return {
      settings: settingsOf(editor),
      now: new Date(editor.host.clock.now()),
      fillColumn: fillColumn ? Number(editor.get(fillColumn)) : 0,
      windowWidth: editor.windows.selected.area.columns,
      version,
    };
  }

  get isPrivate(): boolean {
    return this.editor.get(options.isPrivate) || this.editor.get(isPrivate);
  }

  get personalPath(): string {
    const { editor } = this;
    const { environment } = editor.host;
    const named = editor.get(options.personal);
    if (named) return resolvePath(editor, named, editor.host.folder);
    const traditional = join(homeFolder(environment), ".skk-jisyo");
    return fileExists(editor, traditional)
      ? traditional
      : join(userFolder(environment, "DATA"), "skk-jisyo");
  }

  get personalDictionary(): PersonalDictionary {
    const { editor } = this;
    const path = this.own && !editor.get(options.personal) ? this.own.path : this.personalPath;
    if (this.own?.path === path) return this.own;
    reporting(editor, () => this.save());

    const own = (this.own = new PersonalDictionary(storageOf(editor), path));
    reporting(editor, () => own.load());
    const [badLine] = own.words.badLines;
    if (badLine) editor.warn(message(editor, "bad-lines", String(badLine), path));
    return own;
  }

  get personal(): WordList {
    return this.personalDictionary.words;
  }

  get final(): Dictionary | undefined {
    return this.named(options.final);
  }

  get initial(): Dictionary | undefined {
    return this.named(options.initial);
  }

  get local(): Dictionary[] {
    const { editor } = this;
    const named = listItems(editor.get(options.dictionaries));
    const paths =
      named.length > 0
        ? named
        : [SYSTEM_DICTIONARIES.find((path) => fileExists(editor, path)), BUILT_IN];
    return paths.flatMap((path) => (path && this.open(path)) || []);
  }

  get shared(): readonly Source[] {
    const { server } = this;
    return [...this.local, ...(server ? [server] : []), { complete: this.english.startingWith }];
  }

  get server(): ServerSource | undefined {
    const { editor } = this;
    const host = editor.get(options.serverHost) || editor.host.environment.SKKSERVER;
    const [port, coding] = [editor.get(options.serverPort), editor.get(options.serverCoding)];
    const answerCoding = editor.get(options.serverAnswerCoding);
    const key = `${host} ${port} ${coding} ${answerCoding}`;
    if (this.connected?.key !== key) {
      this.connected?.source.client.close();
      this.connected = host
        ? { key, source: new ServerSource(editor, host, port, coding, answerCoding) }
        : undefined;
    }
    return this.connected?.source;
  }

  named(option: Option<string>): Dictionary | undefined {
    const path = this.editor.get(option);
    return path ? this.open(path) : undefined;
  }

  update(update: Update, isDeliberate: boolean): void {
    const { editor, personalDictionary: own } = this;
    const misfitsBefore = new Set(own.misfits);
    own.update(update);
    const misfit = own.misfits.find((word) => !misfitsBefore.has(word));
    if (misfit) editor.warn(message(editor, "misfit", misfit, own.codec.name));
    const count = editor.get(options.saveCount);
    const isDue = count > 0 && own.unsavedCount > 0 && own.unsavedCount % count === 0;
    if (isDue || (isDeliberate && editor.get(options.saveInstantly)))
      reporting(editor, () => own.save());
  }

  chosen(query: Query, candidate: Candidate): void {
    this.context.chosen(query, candidate);
  }

  save(): void {
    this.own?.save();
    this.context.save();
  }

  /** Drops all that has been read, so that it is read afresh. */
  forget(): void {
    this.opened.clear();
    this.own = undefined;
    this.context = new ContextLearning(this.editor);
    this.connected?.source.client.close();
    this.connected = undefined;
  }

  private open(name: string): Dictionary | undefined {
    const { editor, opened } = this;
    const path = name === BUILT_IN ? name : resolvePath(editor, name, editor.host.folder);
    if (!opened.has(path))
      opened.set(
        path,
        reporting(editor, () => openDictionary(editor.host.fs, path)),
      );
    return opened.get(path);
  }
}

export const dictionariesOf = attached<Editor, EditorDictionaries>(
  (editor) => new EditorDictionaries(editor),
);
const commonLibrary = attached<Editor, Library>((editor) => new Library(dictionariesOf(editor)));

/** For buffers that have dictionaries of their own. */
export const ownLibraries = new WeakMap<EditBuffer, Library>();

export const libraryOf = (editor: Editor): Library =>
  ownLibraries.get(editor.windows.selected.buffer) ?? commonLibrary(editor);
