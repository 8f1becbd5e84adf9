/** Histories, registers and the last place in each file, from one run to the next. */
import { dirname } from "node:path";
import { bookmarksOf, offsetOfFilePlace } from "../../editor/bookmarks.js";
import type { EditBuffer } from "../../editor/buffer.js";
import type { Clip } from "../../editor/clips.js";
import { historyLength, isPrivate } from "../../editor/core-options.js";
import type { Editor } from "../../editor/editor.js";
import { recentFilesOf } from "../../editor/files/projects.js";
import { backupFolder } from "../../editor/files/saving.js";
import { shortPath, stateFolder } from "../../editor/files/visiting.js";
import { defineOption } from "../../editor/option.js";
import { remember } from "../../editor/prompt/prompt.js";
import { explaining, FileError, makePrivateFolder } from "../../files/file-system.js";
import { withLock } from "../../files/lock.js";
import { writePrivately } from "../../files/safe-write.js";
import { readSettings } from "../../files/settings-text.js";
import { formatState, NewerState, NO_STATE, parseState, type SavedState } from "./format.js";

export const savesState = defineOption({
  name: "save-state",
  doc: "Keep histories, registers, bookmarks, the marks A to Z and the last place in each file between runs.",
  scope: "global",
  initial: true,
});

const LONGEST_KEPT = 10_000;
const MOST_PLACES = 500;
/** The newest kill is kept as the register of this name. */
const KILL = '"';
/** Other programs write these afresh each time. */
const PASSING_FILES = /\/(?:\w+_(?:EDIT)?MSG|git-rebase-todo|addp-hunk-edit\.diff)$/;

/** The first of each key, and of each group no more than `most`. */
function newest<T extends readonly [string, unknown]>(
  pairs: readonly T[],
  keyOf: (pair: T) => string,
  most: number,
  groupOf: (pair: T) => string = () => "",
): T[] {
  const seen = new Set<string>();
  const counts = new Map<string, number>();
  return pairs.filter((pair) => {
    if (seen.size === seen.add(keyOf(pair)).size) return false;
    const count = (counts.get(groupOf(pair)) ?? 0) + 1;
    counts.set(groupOf(pair), count);
    return count <= most;
  });
}

/** Only what this run has added is written, over what other editors have written meanwhile. */
class StateKeeper {
  private readonly path: string;
  private readonly loaded: SavedState;
  private readonly answers: [string, string][] = [];
  private readonly places: SavedState["places"][number][] = [];

  /** Set once a private buffer has been open, since its text may be in any register or history. */
  private hasSeenSecrets = false;

  constructor(private readonly editor: Editor) {
    this.path = stateFolder(editor, "state");
    this.loaded = this.reporting("read", () => this.read()) ?? NO_STATE;
    for (const [name, answer] of this.loaded.histories.toReversed()) remember(editor, name, answer);
    for (const [name, clip] of this.loaded.registers) {
      if (name === KILL) editor.killRing.push(clip);
      else if (!editor.registers.get(name)) editor.registers.set(name, clip);
    }
    for (const [name, place] of this.loaded.bookmarks) bookmarksOf(editor).load(name, place);
    recentFilesOf(editor).push(...this.loaded.places.map(([path]) => path));
    editor.clipboard.passOverKill();
    editor.hooks.remembered.add(
      (name, answer) => answer.length <= LONGEST_KEPT && this.answers.push([name, answer]),
    );
  }

  restorePlace(buffer: EditBuffer): void {
    const { text, file } = buffer;
    const [, place] =
      [...this.places, ...this.loaded.places].find(([path]) => path === file?.realPath) ?? [];
    if (!place || place[0] > text.lastLine) return;
    buffer.point = offsetOfFilePlace(buffer, ...place);
  }

  notePlace(buffer: EditBuffer): void {
    const { file, store, point } = buffer;
    if (buffer.get(isPrivate)) return void (this.hasSeenSecrets = true);
    const line = store.lineAt(point);
    if (file?.stamp && !PASSING_FILES.test(file.path))
      this.places.unshift([file.realPath, [line, point - store.lineStart(line)]]);
  }

  write(): void {
    const { editor, path, loaded } = this;
    const { fs, processes } = editor.host;
    if (!editor.get(savesState)) return;
    for (const buffer of editor.buffers.byRecency.toReversed()) this.notePlace(buffer);
    const clips: (readonly [string, Clip])[] = [
      ...editor.registers.entries,
      ...editor.killRing.entries.slice(0, 1).map((clip) => [KILL, clip] as const),
    ];
    const answers = this.hasSeenSecrets ? [] : this.answers.toReversed();
    const changed = (this.hasSeenSecrets ? [] : clips).filter(
      ([name, clip]) => !loaded.registers.some(([old, same]) => old === name && same === clip),
    );
    const bookmarks = bookmarksOf(editor);
    const merge = (): void => {
      const theirs = this.readForMerging();
      const content = formatState({
        histories: newest(
          [...answers, ...theirs.histories],
          (pair) => pair.join("\n"),
          editor.get(historyLength),
          ([name]) => name,
        ),
        registers: newest([...changed, ...theirs.registers], ([name]) => name, Infinity).filter(
          ([, { text }]) => text.length <= LONGEST_KEPT,
        ),
        places: newest([...this.places, ...theirs.places], ([file]) => file, MOST_PLACES),
        bookmarks: [
          ...[...bookmarks.changed].flatMap((name) => {
            const place = bookmarks.placeOf(name);
            return place ? [[name, place] as const] : [];
          }),
          ...theirs.bookmarks.filter(([name]) => !bookmarks.changed.has(name)),
        ],
      });
      writePrivately(fs, path, [Buffer.from(content)], backupFolder(editor));
    };
    this.reporting("write", () => {
      makePrivateFolder(fs, dirname(path));
      withLock(fs, processes, `${path}.lock`, merge);
    });
  }

  private read(): SavedState {
    return parseState(readSettings(this.editor.host.fs, this.path) ?? "");
  }

  /** A damaged file is replaced, but one of a later version is not. */
  private readForMerging(): SavedState {
    try {
      return this.read();
    } catch (error) {
      if (error instanceof NewerState || !(error instanceof FileError)) throw error;
      return NO_STATE;
    }
  }

  private reporting<T>(verb: string, action: () => T): T | undefined {
    try {
      return explaining(`${verb} ${shortPath(this.editor, this.path)}`, action);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return void this.editor.warn(error.message);
    }
  }
}

/** Call it once the start-up files have had their say. `restoresPlaces` says whether a file opens where it was left. */
export function keepState(editor: Editor, restoresPlaces: () => boolean): void {
  if (!editor.get(savesState)) return;
  const keeper = new StateKeeper(editor);
  const { hooks } = editor;
  hooks.inStepWithFile.add(
    (buffer, how) => how === "opened" && restoresPlaces() && keeper.restorePlace(buffer),
  );
  hooks.bufferKilled.add((buffer) => keeper.notePlace(buffer));
  for (const hook of [hooks.ended, hooks.dying]) hook.add(() => keeper.write());
}
