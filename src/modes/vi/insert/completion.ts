import type { EditBuffer } from "../../../editor/buffer.js";
import { type Binding, type Command, defineCommand } from "../../../editor/command.js";
import { menuOf } from "../../../editor/completion/menu.js";
import {
  type CompletionItem,
  type CompletionSource,
  fileNames,
  namedSourcesOf,
  tagNames,
  withoutRepeats,
} from "../../../editor/completion/sources.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { BACKSPACE, control, isPrintable, type Key, RETURN } from "../../../editor/input/keys.js";
import { servedBuffers } from "../../../editor/languages/served.js";
import { listItems } from "../../../editor/option.js";
import { commonStart } from "../../../editor/prompt/completion.js";
import type { Popup } from "../../../editor/render/decorations.js";
import { downcase, hasUpperCase, upcase } from "../../../text/case.js";
import { clamp } from "../../../text/change.js";
import {
  codePointAt,
  graphemeAt,
  previousGrapheme,
  withoutLastGrapheme,
} from "../../../text/graphemes.js";
import { lineText } from "../../../text/lines.js";
import { charactersOf } from "../../../text/text-view.js";
import { definedNames } from "../editing/included-files.js";
import { beforeTyping } from "../maps/expansion.js";
import * as options from "../options/index.js";
import { keywordsOf, wordsOf } from "../options/settings.js";
import { scriptsOf } from "../scripting.js";
import { viOf } from "../state.js";
import * as sources from "./completion-sources.js";
import type { Insertion } from "./insertion.js";

const INSERTING_STEPS: Readonly<Record<Key, number>> = { [control("n")]: 1, [control("p")]: -1 };
const CHOOSING_STEPS: Readonly<Record<Key, number>> = {
  "<Down>": 1,
  "<Up>": -1,
  "<PageDown>": 10,
  "<PageUp>": -10,
};

/** Gives `word` the capitals of what has been typed, and the rest of it those that they suggest. */
function inferCase(word: string, typed: string): string {
  const start = word.slice(0, typed.length);
  const letters = Array.from(typed).filter((it) => upcase(it) !== downcase(it));
  let rest = word.slice(typed.length);
  if (Array.from(typed).some((it, at) => it !== upcase(it) && hasUpperCase(start.charAt(at))))
    rest = downcase(rest);
  else if (letters.length > 1 && letters.every(hasUpperCase) && start.slice(1) !== typed.slice(1))
    rest = upcase(rest);
  return typed + rest;
}

/** One run of completing, from its first key to the key that ends it. */
class Completion {
  private all: readonly CompletionItem[] = [];
  /** What the user has typed, which narrows the items. */
  private leader: string;
  /** What stands in the buffer in its place. */
  private shown: string;
  /** An index into `items`; -1 for the leader. */
  private chosen = -1;
  private isInserted = false;
  private takesReturn = false;
  private readonly settings: readonly string[];
  private readonly ignoreCase: boolean;

  constructor(
    private readonly editor: Editor,
    private readonly insertion: Insertion,
    private readonly source: CompletionSource,
    private readonly direction: 1 | -1,
    private readonly from: number,
  ) {
    const { buffer } = insertion;
    this.shown = this.leader = buffer.text.slice(from, buffer.point);
    this.settings = listItems(editor.get(options.completeOptions));
    const isExact =
      editor.get(options.smartCase) && !editor.get(options.inferCase) && hasUpperCase(this.leader);
    this.ignoreCase = editor.get(options.ignoreCase) && !isExact && source !== fileNames;
  }

  /** The item that stands in the buffer. */
  get inserted(): CompletionItem | undefined {
    return this.isInserted ? this.items[this.chosen] : undefined;
  }

  /** In the order of the menu, in which C-n goes down. */
  private get items(): readonly CompletionItem[] {
    const fold = this.ignoreCase ? downcase : String;
    return this.source.offersOtherWords
      ? this.all
      : this.all.filter(({ text }) => fold(text).startsWith(fold(this.leader)));
  }

  private get hasMenu(): boolean {
    const least = this.settings.includes("menuone")
      ? 1
      : this.settings.includes("menu")
        ? 2
        : Infinity;
    return this.all.length >= least && this.items.length > 0;
  }

  readonly popup = (): Popup | undefined =>
    this.hasMenu
      ? menuOf(this.items, this.chosen, this.shown, this.editor.get(options.menuRows) || undefined)
      : undefined;

  /** Says whether anything was found. */
  async begin(): Promise<boolean> {
    const { settings } = this;
    await this.find();
    if (this.all.length === 0) return false;
    if (settings.includes("longest")) {
      const texts = this.items.map(({ text }) => text);
      const common =
        texts[0]?.slice(0, commonStart(this.ignoreCase ? texts.map(downcase) : texts).length) ?? "";
      this.put((this.leader = common.length >= this.leader.length ? common : this.leader));
    } else if (!settings.includes("noselect")) {
      this.step(this.direction, !settings.includes("noinsert"));
    }
    this.takesReturn ||= settings.includes("noinsert");
    return true;
  }

  /** Acts on a key; says whether completing goes on, and whether the key has been used up. */
  async take(key: Key, ownKey: Key | undefined): Promise<"goes on" | "ended" | "passed on"> {
    const { editor, insertion } = this;
    const inserting = key === ownKey ? this.direction : INSERTING_STEPS[key];
    const choosing = this.hasMenu ? CHOOSING_STEPS[key] : undefined;
    const item = this.items[this.chosen];
    if (inserting ?? choosing) {
      this.step(inserting ?? choosing ?? 0, inserting !== undefined);
    } else if (key === control("e")) {
      return (this.put(this.leader), "ended");
    } else if (key === control("y") || (key === RETURN && this.takesReturn && this.hasMenu)) {
      return (this.put(item?.text ?? this.shown), "ended");
    } else if (
      (key === BACKSPACE || key === control("h")) &&
      withoutLastGrapheme(this.shown) !== ""
    ) {
      await this.retype(withoutLastGrapheme(this.shown));
    } else if (key === control("l") && !this.isInserted && this.hasMenu) {
      const { text } = item ?? this.items[0] ?? fail();
      await this.retype(this.shown + graphemeAt(charactersOf(text), this.shown.length));
    } else if (
      !this.isInserted &&
      this.continuesLeader(key) &&
      insertion.buffer.input?.passesOn(key) !== false
    ) {
      await this.retype(this.shown + key);
    } else {
      return "passed on";
    }
    editor.echo.say(
      this.chosen < 0 ? "Back at the original" : `Word ${this.chosen + 1} of ${this.items.length}`,
    );
    return "goes on";
  }

  private continuesLeader(key: Key): boolean {
    return (
      isPrintable(key) &&
      (this.source.start
        ? key !== " "
        : keywordsOf(this.insertion.buffer).includes(key.codePointAt(0) ?? 0))
    );
  }

  private async find(): Promise<void> {
    const { editor, insertion, source, direction, from, leader: prefix, ignoreCase } = this;
    const { buffer } = insertion;
    const found = await source.items({
      editor,
      buffer,
      prefix,
      from,
      direction,
      ignoreCase,
      classes: keywordsOf(buffer).classSources,
    });
    const infers = ignoreCase && editor.get(options.inferCase) && !source.offersOtherWords;
    const items = withoutRepeats(
      infers ? found.map((it) => ({ ...it, text: inferCase(it.text, prefix) })) : found,
    );
    this.all = direction > 0 ? items : items.reverse();
  }

  private async retype(leader: string): Promise<void> {
    const isWider = !leader.startsWith(this.leader);
    this.put((this.leader = leader));
    if (isWider) await this.find();
    this.isInserted = false;
    this.takesReturn = true;
    const selects = this.settings.includes("noinsert") && !this.settings.includes("noselect");
    this.chosen =
      selects && this.items.length > 0 ? (this.direction > 0 ? 0 : this.items.length - 1) : -1;
  }

  private step(steps: number, inserts: boolean): void {
    const { length } = this.items;
    const from = this.chosen < 0 && steps < 0 ? length : this.chosen;
    this.chosen =
      Math.abs(steps) > 1
        ? clamp(from + steps, 0, length - 1)
        : from + steps < length
          ? from + steps
          : -1;
    this.isInserted = inserts && this.chosen >= 0;
    this.takesReturn = !inserts;
    if (inserts) this.put(this.items[this.chosen]?.text ?? this.leader);
  }

  /** What the old text and the new share at their start stays, so that `.` repeats only what was added. */
  private put(text: string): void {
    const { length } = commonStart([text, this.shown]);
    this.insertion.retract(this.shown.slice(length));
    if (text.length > length)
      this.insertion.apply({ kind: "text", text: text.slice(length), literal: true });
    this.shown = text;
  }
}

function wordStart({ buffer }: Insertion): number {
  const { text, point } = buffer;
  const previous = previousGrapheme(text, point);
  return previous < point && keywordsOf(buffer).includes(codePointAt(text, previous))
    ? wordsOf(buffer).runStart(previous)
    : point;
}

/** Right after a completion, the same keys copy what followed it where it was found. Says whether there was anything. */
function copyWhatFollows(editor: Editor, insertion: Insertion, source: CompletionSource): boolean {
  const vi = viOf(editor);
  const { buffer } = insertion;
  const { source: used, rest, version } = vi.lastCompletion ?? {};
  const isOfLines = source === sources.wholeLines;
  if (
    rest === undefined ||
    version !== buffer.store.version ||
    isOfLines !== (used === sources.wholeLines)
  )
    return false;
  const word = keywordsOf(buffer)
    .classSources.map((it) => `${it}+`)
    .join("|");
  const text = isOfLines ? rest : new RegExp(`^[^]*?(?:${word})`, "u").exec(rest)?.[0];
  if (!text) return false;
  if (isOfLines) insertion.apply({ kind: "break" });
  insertion.apply({ kind: "text", text: text.replace(/\s*\n\s*/g, " "), literal: true });
  const after = isOfLines ? lineAfter(buffer, text) : rest.slice(text.length);
  vi.lastCompletion = { source, rest: after, version: buffer.store.version };
  return true;
}

/** The line that follows the nearest other one that reads `content`. */
function lineAfter({ text, line: own }: EditBuffer, content: string): string | undefined {
  for (let step = 1, count = text.lastLine + 1; step < count; step++) {
    const line = (own - step + count) % count;
    if (line < text.lastLine && lineText(text, line).trimStart() === content)
      return lineText(text, line + 1).trimStart();
  }
  return undefined;
}

/** `ownKey` is the one after C-x, which steps on as well. */
export async function complete(
  editor: Editor,
  source: CompletionSource,
  direction: 1 | -1,
  ownKey?: Key,
): Promise<void> {
  const vi = viOf(editor);
  const insertion = vi.insertion ?? fail();
  const { buffer } = insertion;
  const continues =
    ownKey !== undefined && (source === sources.wholeLines || source === sources.ownWords);
  if (continues && copyWhatFollows(editor, insertion, source)) return;
  const from = source.start?.(buffer) ?? wordStart(insertion);
  const completion = new Completion(editor, insertion, source, direction, from);
  if (!(await completion.begin())) {
    editor.echo.complain(`Nothing starts with ${buffer.text.slice(from, buffer.point)}`);
    // The key that cancels completing must not copy from the next line instead.
    const key = await editor.keys.read();
    return key === control("e") ? undefined : editor.keys.queue.putBack(key);
  }
  editor.decorators.popups.add(completion.popup);
  try {
    for (;;) {
      await beforeTyping(editor, "i", { before: () => "", retract: () => undefined });
      const key = await editor.keys.read();
      const outcome = await completion.take(key, ownKey);
      if (outcome === "passed on") editor.keys.queue.putBack(key);
      if (outcome !== "goes on") break;
    }
    vi.lastCompletion = { source, rest: completion.inserted?.rest, version: buffer.store.version };
  } finally {
    editor.decorators.popups.delete(completion.popup);
  }
  if (vi.scripts) await vi.scripts.events.afterCompleting(completion.inserted);
}

const completing = (name: string, side: string, direction: 1 | -1): Command =>
  defineCommand({
    name,
    doc: `Complete the word from the nearest one ${side} it. C-n and C-p cycle, C-y accepts, C-e cancels.`,
    run: ({ editor }) => complete(editor, sources.listedSources, direction),
  });

export const completeNext = completing("vi-complete-next", "after", 1);
export const completePrevious = completing("vi-complete-previous", "before", -1);

type SourceName = "spelling" | "code" | "user";

function sourceCalled(
  editor: Editor,
  name: SourceName,
): CompletionSource | Promise<CompletionSource> {
  if (name === "user")
    return scriptsOf(editor).completionBy(
      editor.get(options.completeFunction) || fail("E764: completefunc is not set"),
    );
  const own =
    name === "code" && !servedBuffers.has(editor.buffer) && editor.get(options.omniFunction);
  return own ? scriptsOf(editor).completionBy(own) : (namedSourcesOf(editor).get(name) ?? fail());
}

const afterControlX = (
  letter: string,
  name: string,
  what: string,
  source: CompletionSource | SourceName,
  direction: 1 | -1 = 1,
): readonly [string, Binding] => [
  `<C-x><C-${letter}>`,
  defineCommand({
    name: `vi-complete-${name}`,
    doc: `Complete ${what}.`,
    run: async ({ editor }) =>
      complete(
        editor,
        typeof source === "string" ? await sourceCalled(editor, source) : source,
        direction,
        control(letter),
      ),
  }),
];

const [, completeSpelling] = afterControlX(
  "s",
  "spelling",
  "a misspelt word by correcting it",
  "spelling",
);

export const controlXCompletionKeys: KeyTable<Binding> = [
  afterControlX("o", "code", "the word from the language server", "code"),
  afterControlX("u", "user", "by the function of completefunc", "user"),
  ["<C-x>s", completeSpelling],
  ["<C-x><C-s>", completeSpelling],
  afterControlX(
    "i",
    "included",
    "the word from this file and those that it includes",
    sources.ownAndIncludedWords,
  ),
  afterControlX(
    "d",
    "macro",
    "the name of a macro of this file or one that it includes",
    definedNames,
  ),
  afterControlX("n", "own-next", "the word from those after it in this buffer", sources.ownWords),
  afterControlX(
    "p",
    "own-previous",
    "the word from those before it in this buffer",
    sources.ownWords,
    -1,
  ),
  afterControlX("l", "line", "the whole line", sources.wholeLines, -1),
  afterControlX("f", "file", "the name of a file", fileNames),
  afterControlX(
    "k",
    "dictionary",
    "the word from the files of the option dictionary",
    sources.dictionaryWords,
  ),
  afterControlX(
    "t",
    "thesaurus",
    "the word from the files of the option thesaurus",
    sources.synonyms,
  ),
  afterControlX("]", "tag", "the name of a tag", tagNames),
  afterControlX("v", "ex-line", "as at the : prompt", sources.exLineWords),
];
