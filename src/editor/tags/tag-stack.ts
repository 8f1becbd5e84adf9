import { lineText } from "../../text/lines.js";
import type { Mark } from "../../text/marks.js";
import type { EditBuffer } from "../buffer.js";
import type { Editor } from "../editor.js";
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
export class TagStack {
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
}

export const tagStackOf = attached<Editor, TagStack>(() => new TagStack());

/** The line of `buffer` that `tag` points to; failing that, the first that defines such a name. */
export function lineOfTag({ text }: EditBuffer, tag: Tag): number | undefined {
  if (!tag.text) return Math.min(Math.max(tag.line ?? 0, 0), text.lastLine);
  const { content, atStart, atEnd } = tag.text;
  const fits = (line: string): boolean => {
    if (atStart) return atEnd ? line === content : line.startsWith(content);
    return atEnd ? line.endsWith(content) : line.includes(content);
  };
  if (
    tag.line !== undefined &&
    tag.line >= 0 &&
    tag.line <= text.lastLine &&
    fits(lineText(text, tag.line))
  )
    return tag.line;
  let guess: number | undefined;
  for (let line = text.firstLine; line <= text.lastLine; line++) {
    const whole = lineText(text, line);
    if (fits(whole)) return line;
    if (/^\S/.test(whole) && whole.includes(`${tag.name}(`)) guess ??= line;
  }
  return guess;
}
