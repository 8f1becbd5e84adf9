import type { Editor } from "../../editor/editor.js";
import type { InputHints } from "../../editor/input/input-method.js";
import { labelsOf, type Page, pageOf } from "../../skk/engine/appearance.js";
import { completionsOf } from "../../skk/engine/completion.js";
import type { Engine } from "../../skk/engine/engine.js";
import type { InputMode } from "../../skk/engine/state.js";
import { stringWidth } from "../../text/width.js";
import { message } from "./messages.js";
import { options } from "./options.js";

const MODE_FLASH_MS = 1000;

const CURSOR_COLOURS: Readonly<Record<InputMode | "abbrev", string>> = {
  hiragana: "#ff7f50",
  katakana: "#228b22",
  "half-width": "#8a2be2",
  latin: "#a9a9a9",
  "full-width": "#ffd700",
  abbrev: "#4169e1",
};

/** Sets `items` side by side, starting a new line where one would not fit. */
function packed(items: readonly string[], columns: number): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const joined = lines.length > 0 ? `${lines.at(-1)}  ${item}` : undefined;
    if (joined !== undefined && stringWidth(joined, true) < columns)
      lines[lines.length - 1] = joined;
    else lines.push(item);
  }
  return lines;
}

/** Shows what helps with the next key: candidates, notes, completions, the mode. */
export class Guidance {
  hidesNotes = false;
  listMoved = false;
  private shown: InputHints = {};
  private lastLabel = "";
  private cancelTimer: (() => void) | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly engine: Engine,
  ) {}

  get hints(): InputHints {
    const { keyState, mode } = this.engine;
    if (!this.editor.get(options.colourCursor)) return this.shown;
    return { ...this.shown, cursorColour: CURSOR_COLOURS[keyState === "abbrev" ? keyState : mode] };
  }

  private get showsNotes(): boolean {
    return this.engine.host.settings.showAnnotation && !this.hidesNotes;
  }

  /** After each key. `inText` says whether typing goes to a window, where there is room at the cursor. */
  async update(inText: boolean): Promise<void> {
    const { editor, engine } = this;
    const { phase } = engine;
    this.cancelTimer?.();
    this.shown = {};
    const page = pageOf(engine);
    if (page) return this.showPage(page, inText);

    if (editor.get(options.verbose) && phase.kind !== "direct" && !editor.echo.message)
      editor.echo.say(message(editor, `keys-${phase.kind}`));
    const note =
      phase.kind === "choosing" && this.showsNotes
        ? phase.candidates[phase.index]?.note
        : undefined;
    if (note) this.after(editor.get(options.noteDelay), () => editor.echo.say(note));
    if (phase.kind === "reading" && inText) await this.showCompletions();
    else if (inText) this.flashMode();
  }

  flashMode(): void {
    const [label] = labelsOf(this.engine);
    if (label !== this.lastLabel && this.editor.get(options.flashMode)) {
      this.shown = { after: `[${label}]` };
      this.after(MODE_FLASH_MS, () => (this.shown = {}));
    }
    this.lastLabel = label;
  }

  private after(ms: number, action: () => void): void {
    if (ms === 0) return action();
    this.cancelTimer = this.editor.host.clock.after(ms, () => {
      action();
      this.editor.refresh();
    });
  }

  private showPage({ items, remaining }: Page, inText: boolean): void {
    const { editor } = this;
    const entries = items.map(
      ({ key, candidate: { text, note } }) =>
        `${key}:${text}${this.showsNotes && note ? `;${note}` : ""}`,
    );
    entries.push(`[残り ${remaining}]`);
    const style = editor.get(options.inlineList);
    if (inText && (style !== "off") !== this.listMoved) {
      this.shown = style === "vertical" ? { below: entries } : { after: ` ${entries.join(" ")}` };
    } else {
      editor.echo.list([
        ...(editor.echo.message?.lines ?? []),
        ...packed(entries, editor.size.columns),
      ]);
    }
  }

  private async showCompletions(): Promise<void> {
    const { editor, engine } = this;
    const { phase } = engine;
    const [single, several] = [
      engine.host.settings.dynamicCompletion,
      editor.get(options.multipleCompletion),
    ];
    if (
      phase.kind !== "reading" ||
      (!single && !several) ||
      phase.text === "" ||
      phase.okuri !== undefined
    )
      return;
    const found = phase.completion?.choices ?? (await completionsOf(engine, phase));
    const choices = found.map((choice) => (phase.abbrev ? choice : engine.inScript(choice)));
    const isOpen = !phase.completion && engine.romaji === "";
    this.shown = {
      after: single && isOpen ? choices[0]?.slice(phase.text.length) : undefined,
      below: several
        ? choices.slice(phase.completion?.index).slice(0, editor.get(options.completionRows))
        : undefined,
    };
  }
}
