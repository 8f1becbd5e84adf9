/** The optional sources of candidates, joined to the editor's options, files and prompts. */
import { join } from "node:path";
import { PLAIN } from "../../display/style.js";
import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import { resolvePath } from "../../editor/files/visiting.js";
import { tabulate } from "../../editor/prompt/completion.js";
import { askOrCancel } from "../../editor/prompt/prompt.js";
import { explaining, FileError } from "../../files/file-system.js";
import { userFolder } from "../../files/paths.js";
import { decodeSettings, withPlainLineEnds } from "../../files/settings-text.js";
import type { Candidate, Query } from "../../skk/candidate.js";
import { readDictionaryFile } from "../../skk/dictionary/open.js";
import { kanjiTable, RADICAL_COUNT, radicalOf } from "../../skk/kanji-table.js";
import type { Refinement } from "../../skk/library.js";
import { Study } from "../../skk/study.js";
import { message } from "./messages.js";
import { options } from "./options.js";
import { reporting, storageOf } from "./storage.js";

/** By its number, or by any kanji that has it. */
export async function askForRadical(editor: Editor): Promise<number | undefined> {
  const radicals = Array.from(
    { length: RADICAL_COUNT },
    (_, index) => `${index + 1}${radicalOf(index + 1)}`,
  );
  const notice = {
    lines: tabulate(radicals, editor.size.columns, Math.max(editor.size.rows - 3, 1)),
    style: PLAIN,
  };
  const answer = await askOrCancel(editor, { label: message(editor, "radical"), notice });
  return answer ? (kanjiTable().get(answer.trim())?.radical ?? Number(answer)) : undefined;
}

const MOST_LISTED_WORDS = 500;

/** The word list of `skk-use-look`. */
export class EnglishWords {
  private read: { readonly path: string; readonly words: readonly string[] } | undefined;

  constructor(private readonly editor: Editor) {}

  readonly startingWith = (prefix: string): string[] => {
    const { editor } = this;
    if (!editor.get(options.look) || !/^[!-~]+$/.test(prefix)) return [];
    const path = resolvePath(editor, editor.get(options.lookDictionary));
    if (this.read?.path !== path)
      this.read = { path, words: reporting(editor, () => this.load(path)) ?? [] };
    return this.read.words.filter((word) => word.startsWith(prefix)).slice(0, MOST_LISTED_WORDS);
  };

  private load(path: string): string[] {
    return explaining(`read the word list ${path}`, () => {
      const bytes = readDictionaryFile(this.editor.host.fs, path);
      if (!bytes) throw new FileError("there is no such file");
      return withPlainLineEnds(decodeSettings(bytes))
        .split("\n")
        .map((word) => word.trim());
    });
  }
}

/** Prefers the candidate that was chosen before after one of the words just written. */
export class ContextLearning {
  private study: Study | undefined;
  /** Newest first. */
  private recent: string[] = [];
  private lastPlace: { readonly buffer: EditBuffer; readonly point: number } | undefined;

  constructor(private readonly editor: Editor) {}

  readonly refine: Refinement = (query, candidates) => {
    for (const earlier of this.nearbyWords()) {
      const word = this.opened().chosenAfter(earlier, query.reading);
      const preferred = candidates.find(({ text }) => text === word);
      if (preferred) return [preferred, ...candidates];
    }
    return candidates;
  };

  chosen({ reading }: Query, { text }: Candidate): void {
    const { editor } = this;
    if (!editor.get(options.study)) return;
    const nearby = this.nearbyWords();
    if (nearby[0] !== undefined && nearby[0] !== text) this.opened().note(nearby[0], reading, text);
    this.recent = [text, ...nearby];
    this.lastPlace = { buffer: editor.buffer, point: editor.buffer.point + text.length };
  }

  save(): void {
    this.study?.save();
  }

  private nearbyWords(): string[] {
    const { editor, lastPlace } = this;
    const isNear =
      lastPlace?.buffer === editor.buffer &&
      Math.abs(editor.buffer.point - lastPlace.point) <= editor.get(options.studyDistance);
    return editor.get(options.study) && isNear
      ? this.recent.slice(0, editor.get(options.studyWords))
      : [];
  }

  private opened(): Study {
    const { editor } = this;
    if (this.study) return this.study;
    const study = new Study(
      storageOf(editor),
      join(userFolder(editor.host.environment, "DATA"), "skk-study"),
    );
    reporting(editor, () => study.load());
    return (this.study = study);
  }
}
