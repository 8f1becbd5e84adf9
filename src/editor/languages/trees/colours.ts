/** Colours from a parse tree, for texts that mix languages. */
import type { Tree } from "@lezer/common";
import type * as Highlighting from "@lezer/highlight";
import { lazy, loadPackage } from "../../../files/installation.js";
import type { EditBuffer } from "../../buffer.js";
import type { Editor } from "../../editor.js";
import { attached } from "../../registry.js";
import type { Colourer, Highlight } from "../../render/decorations.js";
import { parseOf } from "./parse-tree.js";

/** Parsing takes at most this long before a frame, and as long again in each pause. */
const SLICE_MS = 4;
/** A text that takes longer than that is parsed again only once typing has paused for this long. */
const PAUSE_MS = 300;
const LONGEST_LINE = 3000;
const MOST_REMEMBERED = 2000;

const library = lazy(() => loadPackage("@lezer/highlight") as typeof Highlighting);

const highlighter = lazy(() => {
  const { tagHighlighter, tags } = library();
  const faces: Record<string, Highlighting.Tag[]> = {
    Comment: [tags.comment],
    Keyword: [tags.keyword],
    String: [tags.string, tags.regexp, tags.attributeValue],
    Number: [tags.number],
    Constant: [tags.atom, tags.bool, tags.null, tags.attributeName, tags.color, tags.character],
    Function: [
      tags.definition(tags.variableName),
      tags.function(tags.definition(tags.variableName)),
      tags.tagName,
    ],
    Type: [tags.typeName, tags.className],
    Special: [tags.macroName, tags.escape, tags.labelName],
    PreProc: [tags.meta],
    Error: [tags.invalid],
  };
  return tagHighlighter(Object.entries(faces).map(([face, tag]) => ({ tag, class: face })));
});

/** The colours that lines were last given. While the tree is out of date, a line with the same text keeps them. */
interface Memory {
  readonly byText: Map<string, readonly Highlight[]>;
  readonly byLine: Map<number, readonly Highlight[]>;
  tree?: Tree;
  /** The version of the text that is being parsed, when that began or may begin, and how long the last one took. */
  version?: number;
  start: number;
  lastMs: number;
  cancel?: () => void;
}

const memoryOf = attached<EditBuffer, Memory>(() => ({
  byText: new Map(),
  byLine: new Map(),
  start: 0,
  lastMs: 0,
}));

function parseBriefly(editor: Editor, buffer: EditBuffer): Tree | undefined {
  const { clock } = editor.host;
  const memory = memoryOf(buffer);
  const parse = parseOf(buffer);
  if (parse.tree) return parse.tree;
  const now = clock.now();
  if (memory.version !== buffer.store.version)
    memory.start = now + (memory.lastMs > SLICE_MS ? PAUSE_MS : 0);
  memory.version = buffer.store.version;
  if (now >= memory.start) {
    parse.work(() => clock.now() < now + SLICE_MS);
    memory.lastMs = clock.now() - memory.start;
  }
  memory.cancel?.();
  // Drawing takes the next slice.
  if (!parse.tree)
    memory.cancel = clock.after(Math.max(memory.start - now, 0), () => editor.refresh());
  return parse.tree;
}

function coloursIn(tree: Tree, start: number, end: number): Highlight[] {
  const colours: Highlight[] = [];
  const put = (from: number, to: number, faces: string): void =>
    void colours.push({
      from: from - start,
      to: to - start,
      face: faces.slice(faces.lastIndexOf(" ") + 1),
    });
  library().highlightTree(tree, highlighter(), put, start, end);
  return colours;
}

/** It gives nothing for a line that has yet to be parsed. */
export function treeColourer(editor: Editor, buffer: EditBuffer): Colourer {
  const { store } = buffer;
  const memory = memoryOf(buffer);
  const { byText, byLine } = memory;
  const tree = parseBriefly(editor, buffer);
  if (!tree || tree !== memory.tree) byLine.clear();
  if (tree && byText.size > MOST_REMEMBERED) byText.clear();
  memory.tree = tree;
  return (line) => {
    const [start, end] = [store.lineStart(line), buffer.text.lineEnd(line)];
    const known = byLine.get(line);
    if (known || end - start > LONGEST_LINE) return known;
    const content = store.slice(start, end);
    const old = byText.get(content);
    if (!tree) return old;
    const found = coloursIn(tree, start, end);
    // The same list again spares laying the line out.
    const colours = old && JSON.stringify(old) === JSON.stringify(found) ? old : found;
    byText.set(content, colours);
    byLine.set(line, colours);
    return colours;
  };
}
