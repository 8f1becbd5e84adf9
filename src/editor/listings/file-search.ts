/** Searching many files for a pattern, with the editor's own patterns and encodings. */
import type { Mark } from "../../text/marks.js";
import type { Pattern } from "../../text/pattern/compile.js";
import { matchesIn } from "../../text/pattern/search.js";
import { type ReadonlyText, TextView } from "../../text/text-view.js";
import { Text } from "../../text/text.js";
import type { EditBuffer } from "../buffer.js";
import type { Editor } from "../editor.js";
import { isExpected, Quit } from "../errors.js";
import { bufferVisiting, readFileText, visitFile } from "../files/visiting.js";
import type { Location, LocationLine } from "./locations.js";

const MOST_HITS = 200_000;
/** Every mark costs each change some time, so later places go by their lines and columns alone. */
const MOST_MARKS = 2000;
const LONGEST_SHOWN = 500;
const BINARY_SIGN_WITHIN = 8000;

export interface Hit {
  readonly path: string;
  /** Lines and units count from 0. */
  readonly line: number;
  readonly unit: number;
  /** The line's text before the match, the match, and the line for a listing. */
  readonly before: string;
  readonly match: string;
  readonly content: string;
}

function textOf(editor: Editor, path: string): ReadonlyText | undefined {
  const open = bufferVisiting(editor, path);
  if (open) return open.text;
  try {
    const content = readFileText(editor, path);
    if (content.slice(0, BINARY_SIGN_WITHIN).includes("\0")) return undefined;
    return new TextView(
      Object.assign(new Text(content.replace(/\n$/, "")), { watch: editor.longWork }),
    );
  } catch (error) {
    if (error instanceof Quit || !isExpected(error)) throw error;
    return undefined;
  }
}

/** An open file is searched as its buffer has it. Binary files, and those that cannot be read, are passed over. */
export async function searchFiles(
  editor: Editor,
  paths: readonly string[],
  pattern: Pattern,
  { oncePerLine = true, most = MOST_HITS } = {},
): Promise<Hit[]> {
  const hits: Hit[] = [];
  for (const [index, path] of paths.entries()) {
    await editor.keys.allowInterrupt(index / paths.length);
    const text = textOf(editor, path);
    if (!text) continue;
    for (const { from, to } of matchesIn(text, pattern, text.start, text.end, { oncePerLine })) {
      const line = text.lineAt(from);
      const start = text.lineStart(line);
      const part = (first: number, end: number): string =>
        text.slice(first, Math.min(end, text.lineEnd(line), first + LONGEST_SHOWN));
      const hit = {
        path,
        line,
        unit: from - start,
        before: part(start, from),
        match: part(from, to),
        content: part(start, Infinity),
      };
      if (hits.push(hit) >= Math.min(most, MOST_HITS)) return hits;
    }
  }
  return hits;
}

/** The lines of a list of places. Those of a file follow its edits from when it is first open. */
export function linesOfHits(
  editor: Editor,
  hits: readonly Hit[],
  describe: (hit: Hit) => string,
): { lines: LocationLine[]; release: () => void } {
  const anchors = new Map<Hit, { readonly buffer: EditBuffer; readonly mark: Mark }>();
  const anchored = new Set<string>();
  const offsetIn = ({ store }: EditBuffer, { line, unit }: Hit): number =>
    Math.min(store.lineStart(line) + unit, store.length);
  const anchor = (path: string, buffer: EditBuffer | undefined): void => {
    if (!buffer || anchored.has(path) || anchors.size >= MOST_MARKS) return;
    anchored.add(path);
    for (const hit of hits)
      if (hit.path === path && anchors.size < MOST_MARKS)
        anchors.set(hit, { buffer, mark: buffer.store.marks.create(offsetIn(buffer, hit)) });
  };
  const locate = (hit: Hit): Location => {
    const buffer = visitFile(editor, hit.path);
    anchor(hit.path, buffer);
    const found = anchors.get(hit);
    return { buffer, offset: found?.buffer === buffer ? found.mark.offset : offsetIn(buffer, hit) };
  };
  for (const path of new Set(hits.map((hit) => hit.path)))
    anchor(path, bufferVisiting(editor, path));
  return {
    lines: hits.map((hit) => ({ text: describe(hit), path: hit.path, locate: () => locate(hit) })),
    release: () => anchors.forEach(({ buffer, mark }) => buffer.store.marks.release(mark)),
  };
}
