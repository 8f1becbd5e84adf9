/** How a buffer differs from its file in HEAD. The editor compares the two texts itself, so unsaved changes count. */
import { EditBuffer } from "../../../editor/buffer.js";
import type { CommandContext } from "../../../editor/command.js";
import { Comparison, type Difference, lineCountOf } from "../../../editor/diff/comparison.js";
import { copyDifference, startDiff } from "../../../editor/diff/diff-mode.js";
import { diff } from "../../../editor/diff/options.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { chosenLanguage, languageNameOf } from "../../../editor/languages/buffer-language.js";
import { fillListing } from "../../../editor/listings/display.js";
import { type LocationLine, showLocations } from "../../../editor/listings/locations.js";
import { layOutAgain } from "../../../editor/option.js";
import { attached } from "../../../editor/registry.js";
import type { Sign } from "../../../editor/render/decorations.js";
import { memorySource } from "../../../files/byte-source.js";
import { decodeText } from "../../../files/text-format.js";
import { firstWhere } from "../../../text/bisect.js";
import { lineText } from "../../../text/lines.js";
import { gitSigns } from "../options.js";
import { placeOf, runGit, startGit } from "./git.js";

/** The sides of a comparison. */
export const [OLD, NEW] = [0, 1];
/** A larger file gets no signs unasked. */
const LONGEST_FOLLOWED = 1 << 22;
const PAUSE_MS = 100;
const CONTEXT_LINES = 3;

interface Base {
  readonly bytes: Buffer;
  readonly old: EditBuffer;
  readonly comparison: Comparison;
  /** As of the last pause in typing. */
  shown: readonly Difference[];
  readonly release: () => void;
}

const sign = (text: string, face: string): Sign => ({ text, face, isMinor: true });
const [ADDED, CHANGED, REMOVED] = [sign("+", "Added"), sign("~", "Changed"), sign("_", "Removed")];

/** Lines that are gone are marked on the line above them. */
const firstLineOf = ({ from, to }: Difference): number =>
  Math.max((from[NEW] ?? 0) - Number(from[NEW] === to[NEW]), 0);

function hunkAt(differences: readonly Difference[], line: number): Difference | undefined {
  const hunk = differences[firstWhere(differences, ({ to }) => Math.max(to[NEW] ?? 0, 1) > line)];
  return hunk && firstLineOf(hunk) <= line ? hunk : undefined;
}

const basesOf = attached((editor: Editor) => {
  const bases = new WeakMap<EditBuffer, Base>();
  editor.decorators.lines.add((window) => {
    const base = bases.get(window.buffer);
    if (!base?.shown.length || !window.get(gitSigns) || window.get(diff)) return undefined;
    return {
      signOf(line) {
        const { from, to } = hunkAt(base.shown, line) ?? {};
        return (
          from && to && (from[NEW] === to[NEW] ? REMOVED : from[OLD] === to[OLD] ? ADDED : CHANGED)
        );
      },
    };
  });
  return bases;
});

function show(base: Base): void {
  const { differences } = base.comparison;
  if (differences.length === 0 || base.shown.length === 0) layOutAgain();
  base.shown = differences;
}

function adopt(editor: Editor, buffer: EditBuffer, bytes: Buffer): Base {
  const known = basesOf(editor).get(buffer);
  if (known?.bytes.equals(bytes) && known.old.format.codec === buffer.format.codec) return known;
  known?.release();
  // A file whose encoding has been converted since is read in the one that it had.
  const own = decodeText(memorySource(bytes), { preferredCodecs: [buffer.format.codec] });
  const old = new EditBuffer("", own.content, editor.settings, editor.conventions);
  old.format = buffer.format;
  const comparison = new Comparison([old, buffer], []);
  let isDue = false;
  const stopFollowing = buffer.store.onChange(() => {
    if (isDue || !buffer.get(gitSigns) || buffer.store.length > LONGEST_FOLLOWED) return;
    isDue = true;
    editor.host.clock.after(PAUSE_MS, () =>
      editor.inBackground(() => ((isDue = false), show(base))),
    );
  });
  const base: Base = {
    bytes,
    old,
    comparison,
    shown: [],
    release: () => (stopFollowing(), comparison.release()),
  };
  basesOf(editor).set(buffer, base);
  layOutAgain();
  show(base);
  return base;
}

/** No filter or conversion applies to a blob that is asked for by its name. */
const reading = (buffer: EditBuffer): [string, string[]] => [
  placeOf(buffer)[0],
  ["cat-file", "blob", `HEAD:${placeOf(buffer)[1]}`],
];

export function followHead(editor: Editor, buffer: EditBuffer): void {
  if (buffer.store.length > LONGEST_FOLLOWED || !buffer.file || buffer.remote) return;
  void startGit(editor, ...reading(buffer), LONGEST_FOLLOWED).result.then((bytes) =>
    editor.inBackground(() => {
      if (typeof bytes !== "string") return void adopt(editor, buffer, bytes);
      basesOf(editor).get(buffer)?.release();
      if (basesOf(editor).delete(buffer)) layOutAgain();
    }),
  );
}

export async function baseOf(editor: Editor, buffer: EditBuffer): Promise<Base> {
  const base = adopt(editor, buffer, await runGit(editor, ...reading(buffer)));
  show(base);
  return base;
}

export async function stepHunk(
  { editor, buffer, count }: CommandContext,
  direction: number,
): Promise<void> {
  const { line } = buffer;
  const starts = (await baseOf(editor, buffer)).shown.map(firstLineOf);
  const beyond =
    direction > 0 ? starts.filter((it) => it > line) : starts.filter((it) => it < line).reverse();
  const found =
    beyond.slice(0, Math.max(count, 1)).at(-1) ??
    fail(`No ${direction > 0 ? "later" : "earlier"} line differs from HEAD`);
  buffer.goTo(buffer.store.lineStart(found));
}

export async function revertHunk({ editor, buffer }: CommandContext): Promise<void> {
  const { comparison, shown } = await baseOf(editor, buffer);
  const hunk = hunkAt(shown, buffer.line) ?? fail("This line is as it is in HEAD");
  copyDifference(comparison, hunk, OLD, NEW);
  buffer.point = buffer.text.lineStart(Math.min(hunk.from[NEW] ?? 0, buffer.text.lastLine));
}

/** The differences in groups that lie close enough to share their lines of context. */
function groupsOf(differences: readonly Difference[]): Difference[][] {
  const groups: Difference[][] = [];
  for (const it of differences) {
    const group = groups.at(-1);
    if (group && (it.from[NEW] ?? 0) - (group.at(-1)?.to[NEW] ?? 0) <= 2 * CONTEXT_LINES)
      group.push(it);
    else groups.push([it]);
  }
  return groups;
}

export async function showDiff({ editor, buffer }: CommandContext): Promise<void> {
  const { old, shown } = await baseOf(editor, buffer);
  if (shown.length === 0) return editor.echo.say(`${buffer.name} is as it is in HEAD`);
  const lines: LocationLine[] = [
    { text: `--- a/${buffer.name}` },
    { text: `+++ b/${buffer.name}` },
  ];
  const add = (mark: string, source: EditBuffer, from: number, to: number, target?: number): void =>
    source.widened(() => {
      for (let line = from; line < to; line++)
        lines.push({
          text: mark + lineText(source.text, line),
          locate: () => ({
            buffer,
            offset: buffer.store.lineStart(Math.min(target ?? line, buffer.text.lastLine)),
          }),
        });
    });
  for (const group of groupsOf(shown)) {
    const [[oldFirst = 0, first = 0] = [], [oldEnd = 0, end = 0] = []] = [
      group[0]?.from,
      group.at(-1)?.to,
    ];
    const [above, below] = [
      Math.min(CONTEXT_LINES, first),
      Math.min(CONTEXT_LINES, lineCountOf(buffer) - end),
    ];
    const range = (from: number, to: number): string =>
      `${from - above + Number(to - from + above + below > 0)},${to - from + above + below}`;
    lines.push({ text: `@@ -${range(oldFirst, oldEnd)} +${range(first, end)} @@` });
    let line = first - above;
    for (const {
      from: [oldFrom = 0, from = 0],
      to: [oldTo = 0, to = 0],
    } of group) {
      add(" ", buffer, line, from);
      add("-", old, oldFrom, oldTo, from);
      add("+", buffer, from, (line = to));
    }
    add(" ", buffer, end, end + below);
  }
  const window = showLocations(editor, "*vc-diff*", lines);
  window.buffer.settings.set(chosenLanguage, "diff");
  editor.windows.select(window);
}

export async function compare({ editor, buffer }: CommandContext): Promise<void> {
  const { windows } = editor;
  const { old } = await baseOf(editor, buffer);
  const copy = fillListing(editor, `${buffer.name}@HEAD`, old.store.toString());
  copy.settings.set(chosenLanguage, languageNameOf(buffer) ?? "auto");
  windows.openPage();
  windows.show(copy, windows.split("columns", "before"));
  for (const window of windows.all) startDiff(editor, window);
}
