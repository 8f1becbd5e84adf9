import { downcase } from "../../text/case.js";
import { clamp } from "../../text/change.js";
import { lineText } from "../../text/lines.js";
import type { Mark } from "../../text/marks.js";
import type { EditBuffer } from "../buffer.js";
import type { Editor } from "../editor.js";
import { fail } from "../errors.js";
import { fileExists } from "../files/saving.js";
import { reopened, shortPath, visitFile } from "../files/visiting.js";
import type { Location } from "../listings/locations.js";
import { attached } from "../registry.js";
import type { Tag } from "./tag-files.js";

const STACK_DEPTH = 20;

export interface TagJump {
  readonly tags: readonly Tag[];
  /** Which of them was gone to. */
  index: number;
  readonly from: { readonly buffer: EditBuffer; readonly mark: Mark };
}

/** The jumps to tags, oldest first. Those from `depth` on have been returned from. */
class TagStack {
  readonly jumps: TagJump[] = [];
  depth = 0;
  /** The jump whose other matches are next, whether or not it is on the stack. */
  latest: TagJump | undefined;

  push(jump: TagJump): void {
    const dropped = this.jumps.splice(this.depth, Infinity, jump);
    if (this.jumps.length > STACK_DEPTH) dropped.push(...this.jumps.splice(0, 1));
    for (const { from } of dropped) from.buffer.store.marks.release(from.mark);
    this.depth = this.jumps.length;
  }

  returnTo(depth: number): void {
    this.depth = depth;
    this.latest = this.jumps[depth - 1] ?? this.latest;
  }
}

export const tagStackOf = attached<Editor, TagStack>(() => new TagStack());

/** The line of `buffer` that `tag` points to; failing that, the first that defines such a name. */
function lineOfTag({ text }: EditBuffer, tag: Tag): number | undefined {
  if (!tag.text) return Math.min(Math.max(tag.line ?? 0, 0), text.lastLine);
  const { content, atStart, atEnd, isBackward } = tag.text;
  const fits = (line: string, wanted: string): boolean => {
    if (atStart) return atEnd ? line === wanted : line.startsWith(wanted);
    return atEnd ? line.endsWith(wanted) : line.includes(wanted);
  };
  const calls = (line: string): boolean =>
    line
      .split(/(?<=[\w$])[ \t]*\(/)
      .slice(0, -1)
      .some((part) => part.endsWith(tag.name) && !/\w/.test(part.at(-tag.name.length - 1) ?? ""));
  const tests = [
    (line: string): boolean => fits(line, content),
    (line: string): boolean => fits(downcase(line), downcase(content)),
    (line: string): boolean => /^[#a-zA-Z_]/.test(line) && calls(line),
  ];
  // Where the line has moved, the search starts from where it was and goes round.
  const count = text.lastLine - text.firstLine + 1;
  const start = clamp((tag.line ?? (isBackward ? Infinity : 0)) - text.firstLine, 0, count - 1);
  for (const test of tests) {
    for (let step = 0; step < count; step++) {
      const line = text.firstLine + ((start + (isBackward ? count - step : step)) % count);
      if (test(lineText(text, line))) return line;
    }
  }
  return undefined;
}

/** The first match from `index` on, in `direction`, whose file exists; `index` itself if there is none. */
export function existingTag(
  editor: Editor,
  tags: readonly Tag[],
  index: number,
  direction = 1,
): number {
  for (let at = index, tag; (tag = tags[at]); at += direction)
    if (fileExists(editor, tag.path)) return at;
  return index;
}

export function locateTag(editor: Editor, tag: Tag): { buffer: EditBuffer; line: number } {
  const name = shortPath(editor, tag.path);
  if (!fileExists(editor, tag.path)) fail(`${tag.name} is in ${name}, which does not exist`);
  const buffer = visitFile(editor, tag.path);
  return { buffer, line: lineOfTag(buffer, tag) ?? fail(`${tag.name} is no longer in ${name}`) };
}

export const describeTag = (editor: Editor, { name, path, line = 0, text }: Tag): string =>
  `${name}  ${shortPath(editor, path)}  ${text?.content.trim() ?? line + 1}`;

/** Where the cursor was `count` jumps ago, and the depth of the stack then. */
export function tagOrigin(editor: Editor, count: number): Location & { depth: number } {
  const stack = tagStackOf(editor);
  const depth = Math.max(stack.depth - count, 0);
  const { from } =
    (stack.depth > 0 && stack.jumps[depth]) || fail("This is the bottom of the tag stack");
  return { buffer: reopened(editor, from.buffer), offset: from.mark.offset, depth };
}
