/** The completions that a server has offered for one word, as the user narrows them and chooses. */
import type { CompletionItem, CompletionList, TextEdit } from "vscode-languageserver-protocol/node";
import type { EditBuffer } from "../../../editor/buffer.js";
import { menuOf } from "../../../editor/completion/menu.js";
import { retype } from "../../../editor/editing/at-cursor.js";
import { indentStep } from "../../../editor/languages/indenting.js";
import { Memo } from "../../../editor/memo.js";
import { commonStart } from "../../../editor/prompt/completion.js";
import type { Popup } from "../../../editor/render/decorations.js";
import { indentEnd, lineStartAt } from "../../../text/lines.js";
import { visibleText } from "../../../text/width.js";
import type { Document } from "./document.js";
import { applyEdits, editsOf } from "./edits.js";
import { protocol } from "./protocol.js";
import { send } from "./requests.js";
import { Fields, parseSnippet, type Snippet } from "./snippets.js";

const [MOST_ITEMS, MOST_SHOWN, MOST_ROWS] = [50_000, 100, 10];
const [LONGEST_LABEL, LONGEST_NOTE, LONGEST_WORD] = [50, 25, 200];
const SNIPPET_FORMAT = 2;

export interface Candidate {
  readonly item: CompletionItem;
  /** Where on the line the text that it replaces starts. */
  readonly start: number;
  readonly key: string;
  readonly source: string;
}

export function wordStart({ text, point }: EditBuffer): number {
  const before = text.slice(Math.max(lineStartAt(text, point), point - LONGEST_WORD), point);
  return point - (/(?<![\p{L}\p{N}_$])[\p{L}\p{N}_$]*$/u.exec(before)?.[0].length ?? 0);
}

/** In the server's order. `start` is that of the word on its line. */
export function candidatesOf(
  answer: CompletionItem[] | CompletionList | null,
  start: number,
): Candidate[] {
  const items = (Array.isArray(answer) ? answer : (answer?.items ?? [])).slice(0, MOST_ITEMS);
  const rankOf = ({ sortText, label }: CompletionItem): string => sortText ?? label;
  return items
    .sort((a, b) => (rankOf(a) < rankOf(b) ? -1 : Number(rankOf(a) > rankOf(b))))
    .map((item) => {
      const { textEdit, filterText, insertText, label } = item;
      const range = textEdit && ("range" in textEdit ? textEdit.range : textEdit.insert);
      return {
        item,
        start: range?.start.character ?? start,
        key: (filterText ?? label.trim()).toLowerCase(),
        source: (textEdit?.newText ?? insertText ?? label).replace(/\r\n?/g, "\n"),
      };
    });
}

/** Whether `key` has the letters of `typed` in order, from its first on. */
function fits(key: string, typed: string): boolean {
  let at = 0;
  for (const letter of typed) if ((at = key.indexOf(letter, at) + 1) === 0) return false;
  return key.startsWith(typed.charAt(0));
}

export function snippetOf(buffer: EditBuffer, { item, source }: Candidate): Snippet {
  const { text, line } = buffer;
  const indent = text.slice(text.lineStart(line), indentEnd(text, line));
  const spell = (unit: string): string =>
    unit === "\n" ? `\n${indent}` : unit === "\t" ? buffer.blanks(0, indentStep(buffer)) : unit;
  return item.insertTextFormat === SNIPPET_FORMAT
    ? parseSnippet(source, spell)
    : { text: source, fields: [] };
}

/** What stands for it while it is only being looked at: its text as far as the first bracket or field. */
export function wordOf(buffer: EditBuffer, candidate: Candidate): string {
  const { text, fields } = snippetOf(buffer, candidate);
  return fields.length > 0 ? (/^[^\s(<{]+/.exec(text)?.[0] ?? "") : (text.split("\n", 1)[0] ?? "");
}

export class Menu {
  /** An index into `matches`; -1 while nothing is chosen. */
  chosen = -1;
  /** The line up to the cursor as the user has typed it, and as it stands with the chosen word. */
  private typed = "";
  private shown = "";
  private readonly matching = new Memo<Candidate[]>();
  private readonly drawing = new Memo<Popup>();

  constructor(
    readonly document: Document,
    /** Where the word starts. */
    readonly from: number,
    private readonly candidates: readonly Candidate[],
    readonly isIncomplete: boolean,
  ) {
    this.follow();
  }

  /** Those that start with what has been typed come first. */
  get matches(): readonly Candidate[] {
    const { typed } = this;
    return this.matching.get([typed], () => {
      const lower = typed.toLowerCase();
      const all = this.candidates.filter(
        ({ key, start }) => start <= typed.length && fits(key, lower.slice(start)),
      );
      const isExact = ({ key, start }: Candidate): boolean => key.startsWith(lower.slice(start));
      return [...all.filter(isExact), ...all.filter((it) => !isExact(it))].slice(0, MOST_SHOWN);
    });
  }

  get popup(): Popup {
    const { matches, chosen, shown, from, document } = this;
    return this.drawing.get([matches, chosen], () => {
      const items = matches.map(({ item: { label, detail } }) => ({
        text: label.trim().slice(0, LONGEST_LABEL),
        note: typeof detail === "string" ? visibleText(detail.slice(0, LONGEST_NOTE)) : undefined,
      }));
      return menuOf(
        items,
        chosen,
        shown.slice(from - lineStartAt(document.buffer.text, from)),
        MOST_ROWS,
      );
    });
  }

  /** Takes in what has been typed; says whether the cursor is still at the end of the same word. */
  follow(): boolean {
    const { buffer } = this.document;
    const head = buffer.store.slice(buffer.store.lineStart(buffer.line), buffer.point);
    if (head === this.shown && buffer.point >= this.from && buffer.point - head.length <= this.from)
      return true;
    this.settle();
    this.typed = this.shown = head;
    return wordStart(buffer) === this.from;
  }

  step(count: number): void {
    const places = this.matches.length + 1;
    this.chosen = ((this.chosen + 1 + count + places) % places) - 1;
    const candidate = this.matches[this.chosen];
    this.put(
      candidate
        ? this.typed.slice(0, candidate.start) + wordOf(this.document.buffer, candidate)
        : this.typed,
    );
  }

  cancel(): void {
    this.chosen = -1;
    this.put(this.typed);
  }

  /** Inserts all of the chosen one; gives its fields, if it has any. */
  accept(): Fields | undefined {
    const { buffer } = this.document;
    const candidate = this.matches[this.chosen];
    if (!candidate) return undefined;
    const { text, fields } = snippetOf(buffer, candidate);
    this.put(this.typed.slice(0, candidate.start) + text);
    const made =
      fields.length > 0 ? new Fields(buffer, buffer.point - text.length, fields) : undefined;
    this.settle();
    return made;
  }

  /** Makes the other edits that the chosen one needs, such as an import. */
  settle(): void {
    const { document, from } = this;
    const { server, buffer } = document;
    const item = this.matches[this.chosen]?.item;
    this.chosen = -1;
    if (!item || server.state !== "running") return;
    // They hold as long as the text before the word stays as it is.
    let unchanged = from;
    const stopFollowing = buffer.store.onChange(({ at }) => (unchanged = Math.min(unchanged, at)));
    const apply = (given: readonly TextEdit[] = []): void => {
      const edits = editsOf(buffer, given);
      if (edits.length > 0 && edits.every(({ to }) => to <= unchanged))
        server.editor.inBackground(() => applyEdits(buffer, edits));
    };
    const resolved =
      !item.additionalTextEdits && server.capabilities.completionProvider?.resolveProvider
        ? send(server, protocol().CompletionResolveRequest.type, item).answer
        : Promise.resolve(item);
    resolved
      .then((it) => apply(it.additionalTextEdits))
      .catch(() => undefined)
      .finally(stopFollowing);
  }

  private put(head: string): void {
    const { editor } = this.document.server;
    const { length } = commonStart([head, this.shown]);
    retype(editor, this.shown.slice(length), head.slice(length));
    this.shown = head;
  }
}
