/** The questions of query-replace. */

import type { EditBuffer } from "../../editor/buffer.js";
import { showingMatches } from "../../editor/editing/search-highlights.js";
import type { Editor } from "../../editor/editor.js";
import { fail, Quit } from "../../editor/errors.js";
import { BACKSPACE, control, type Key, RETURN } from "../../editor/input/keys.js";
import { ask } from "../../editor/prompt/prompt.js";
import { askForKey } from "../../editor/prompt/questions.js";
import { recursiveEdit } from "../../editor/recursive-edit.js";
import type { Span } from "../../text/change.js";
import type { Mark } from "../../text/marks.js";
import type { Match } from "../../text/pattern/search.js";
import type { Replacer } from "./replacing.js";

const SYNONYMS: Readonly<Record<Key, string>> = {
  " ": "y",
  Y: "y",
  [BACKSPACE]: "n",
  "<Del>": "n",
  N: "n",
  [RETURN]: "q",
  [control("h")]: "?",
};
const HELP = [
  "y replace   n skip   ! all the rest   . this one and stop   , replace and stay   q stop",
  "^ back   u undo one   U undo all   E change the replacement   C-r edit   C-w delete and edit",
];

/** A match that has been shown. */
interface Visit {
  readonly match: Match;
  readonly start: Mark;
  /** What has taken its place. */
  replacement?: string;
}

export class Querying {
  private readonly buffer: EditBuffer;
  /** The last is the one being asked about. */
  private readonly visits: Visit[] = [];

  constructor(
    private readonly editor: Editor,
    private readonly replacer: Replacer,
  ) {
    this.buffer = editor.buffer;
  }

  /** Asks until the matches run out, or the user has had enough of being asked. */
  async run(): Promise<"done" | "all" | "stopped"> {
    const { editor, replacer, visits } = this;
    try {
      return await showingMatches(
        editor,
        () => editor.echo.standIn && { pattern: replacer.pattern, current: this.span },
        () => this.askAboutEach(),
      );
    } finally {
      while (visits.length > 0) this.dropVisit();
    }
  }

  private async askAboutEach(): Promise<"done" | "all" | "stopped"> {
    for (let match; (match = this.replacer.next());) {
      this.visits.push({ match, start: this.buffer.store.marks.create(match.from) });
      let outcome;
      do outcome = await this.ask();
      while (outcome === "again");
      if (outcome !== "next") return outcome;
    }
    return "done";
  }

  private get visit(): Visit {
    return this.visits.at(-1) ?? fail();
  }

  private get span(): Span {
    const { start, match, replacement } = this.visit;
    return {
      from: start.offset,
      to: Math.min(start.offset + (replacement ?? match.group(0)).length, this.buffer.text.end),
    };
  }

  private async ask(): Promise<"again" | "next" | "all" | "stopped"> {
    const { editor, replacer } = this;
    replacer.pass(this.span);
    const key = await askForKey(
      editor,
      `Replace with ${replacer.textFor(this.visit.match)}? (? for help)`,
      false,
    );
    const answer = SYNONYMS[key] ?? key;
    if (answer === "E")
      replacer.template = await ask(editor, {
        label: "Replace with: ",
        initial: replacer.template,
      });
    if (/^[y.,!E]$/.test(answer)) this.replace();
    if (/^[ynE]$/.test(answer)) return "next";
    if (answer === "!") return "all";
    if (answer === control("g")) throw new Quit("Quit");
    if (answer === "?") editor.echo.list(HELP);
    else if (answer === "^") this.goBack();
    else if (answer === "u" || answer === "U") this.takeBack(answer === "U");
    else if (answer === control("l")) await editor.loop.call("recenter-top-bottom");
    else if (answer === control("r") || answer === control("w"))
      await this.edit(answer === control("w"));
    else if (answer !== ",") {
      if (!/^[.q]$/.test(answer)) editor.keys.queue.putBack(key);
      return "stopped";
    }
    return "again";
  }

  private replace(): void {
    const { visit, replacer, buffer } = this;
    if (visit.replacement !== undefined) return;
    buffer.undo.boundary();
    visit.replacement = buffer.read(replacer.replace(visit.match, this.span));
    replacer.pass(this.span);
  }

  private dropVisit(): void {
    this.buffer.store.marks.release(this.visit.start);
    this.visits.pop();
  }

  private goBack(): void {
    if (this.visits.length > 1) this.dropVisit();
    else this.editor.echo.complain("There is no earlier match");
  }

  private takeBack(all: boolean): void {
    const isReplaced = ({ replacement }: Visit): boolean => replacement !== undefined;
    const earliest = all ? this.visits.find(isReplaced) : this.visits.findLast(isReplaced);
    if (!earliest) return this.editor.echo.complain("There is nothing to undo");
    for (; ; this.dropVisit()) {
      const { visit, span } = this;
      if (isReplaced(visit)) {
        this.buffer.replace(span.from, span.to, visit.match.group(0));
        visit.replacement = undefined;
        this.replacer.count--;
      }
      if (visit === earliest) return;
    }
  }

  private async edit(deletes: boolean): Promise<void> {
    const { editor, buffer, visit, span } = this;
    const window = editor.windows.selected;
    if (deletes) buffer.replace(span.from, span.to, (visit.replacement = ""));
    buffer.point = span.from;
    await recursiveEdit(editor);
    if (!editor.buffers.all.includes(buffer)) fail(`${buffer.name} is no longer open`);
    if (editor.windows.all.includes(window)) editor.windows.select(window);
    editor.windows.show(buffer);
    // What has been edited away cannot be replaced any more.
    if (buffer.read(this.span) !== (visit.replacement ?? visit.match.group(0)))
      visit.replacement = "";
  }
}
