import type { EditBuffer } from "../../../../editor/buffer.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { ask } from "../../../../editor/prompt/prompt.js";
import { type Tag, tagsNamed, tagsStartingWith } from "../../../../editor/tags/tag-files.js";
import {
  describeTag,
  existingTag,
  locateTag,
  type TagJump,
  tagOrigin,
  tagStackOf,
} from "../../../../editor/tags/tag-stack.js";
import { isFoundIn } from "../../../../text/pattern/search.js";
import { firstNonBlank } from "../../editing/cursor.js";
import { revealFor } from "../../folding/rules.js";
import { recordJump } from "../../marks/marks.js";
import { ignoreCase, usesTagStack } from "../../options/index.js";
import { compilePattern } from "../../search/patterns.js";
import { openWindowFor } from "../../windows.js";
import { type ExCommand, type ExContext, numberGiven } from "../command.js";
import { moveOn } from "./buffers.js";

type Chooser = (editor: Editor, tags: readonly Tag[]) => number | Promise<number>;

async function show(context: ExContext, buffer: EditBuffer, splits = false): Promise<void> {
  const { editor, run } = context;
  if (splits) openWindowFor(editor, run);
  if (buffer === editor.buffer) recordJump(editor);
  else await moveOn(context, () => buffer);
}

async function goTo(
  context: ExContext,
  jump: TagJump,
  index: number,
  splits = false,
): Promise<void> {
  const { editor } = context;
  const tag =
    jump.tags[index] ??
    fail(index < 0 ? "This is the first matching tag" : "There is no further matching tag");
  const { buffer, line } = locateTag(editor, tag);
  await show(context, buffer, splits);
  buffer.point = tag.text?.atStart ? buffer.text.lineStart(line) : firstNonBlank(buffer, line);
  editor.window.goalColumn = undefined;
  revealFor(editor, "tag");
  jump.index = index;
  tagStackOf(editor).latest = jump;
  if (jump.tags.length > 1) editor.echo.say(`Tag ${index + 1} of ${jump.tags.length}`);
}

/** A tag whose whole name is the pattern comes first. */
function tagsMatching(editor: Editor, source: string): Tag[] {
  const pattern = compilePattern(editor, { source }, true);
  const tags = tagsStartingWith(editor, "").filter(({ name }) => isFoundIn(name, pattern));
  return tags.length > 0
    ? tags.sort((a, b) => Number(b.name === source) - Number(a.name === source))
    : fail(`No tag matches ${source}`);
}

async function jumpTo(context: ExContext, choose: Chooser, splits = false): Promise<void> {
  const { editor, buffer, argument } = context;
  const tags = argument.startsWith("/")
    ? tagsMatching(editor, argument.slice(1))
    : tagsNamed(editor, argument, editor.get(ignoreCase));
  const index = await choose(editor, tags);
  const { point, store } = buffer;
  const jump = { tags, index, from: { buffer, mark: store.marks.create(point) } };
  await goTo(context, jump, index, splits);
  if (editor.get(usesTagStack)) tagStackOf(editor).push(jump);
}

const fromList: Chooser = async (editor, tags) => {
  const lines = tags.map((tag, index) => `${index + 1} ${describeTag(editor, tag)}`);
  const answer = await ask(editor, {
    label: "Which (empty for none)? ",
    notice: { lines },
    keepsNotice: true,
  });
  return tags[Number(answer) - 1]
    ? Number(answer) - 1
    : fail(answer && `There is no tag ${answer} in the list`);
};

const countOf = (context: ExContext): number => numberGiven(context) ?? 1;
const latestOf = ({ editor }: ExContext): TagJump =>
  tagStackOf(editor).latest ?? fail("No tag has been jumped to");

async function tag(context: ExContext, splits = false): Promise<void> {
  if (context.argument !== "")
    return jumpTo(
      context,
      (editor, tags) => existingTag(editor, tags, Math.min(countOf(context), tags.length) - 1),
      splits,
    );
  const stack = tagStackOf(context.editor);
  const depth = stack.depth + countOf(context);
  const jump = stack.jumps[depth - 1] ?? fail("This is the top of the tag stack");
  await goTo(context, jump, jump.index, splits);
  stack.depth = depth;
}

async function pop(context: ExContext): Promise<void> {
  const { buffer, offset, depth } = tagOrigin(context.editor, countOf(context));
  await show(context, buffer);
  buffer.goTo(offset);
  tagStackOf(context.editor).returnTo(depth);
}

const choosing =
  (choose: Chooser): ExCommand["execute"] =>
  async (context) =>
    context.argument === ""
      ? goTo(context, latestOf(context), await choose(context.editor, latestOf(context).tags))
      : jumpTo(context, choose);

const onTags = (
  spelling: string,
  doc: string,
  execute: ExCommand["execute"],
  argument?: "tag",
): ExCommand => ({
  spelling,
  doc,
  range: "number",
  takesBang: true,
  argument,
  execute,
});

const stepping = (
  spelling: string,
  which: string,
  indexOf: (jump: TagJump, count: number) => number,
): ExCommand =>
  onTags(spelling, `Go to the ${which} match of the last tag.`, (it) => {
    const jump = latestOf(it);
    const direction = which === "previous" || which === "last" ? -1 : 1;
    return goTo(it, jump, existingTag(it.editor, jump.tags, indexOf(jump, countOf(it)), direction));
  });

export const tagCommands: readonly ExCommand[] = [
  onTags("ta[g]", "Go to a tag; with none, back up the tag stack.", (it) => tag(it), "tag"),
  onTags("sta[g]", "Go to a tag in a new window.", (it) => tag(it, true), "tag"),
  onTags("ts[elect]", "Choose among the matches of a tag.", choosing(fromList), "tag"),
  onTags(
    "tj[ump]",
    "Go to a tag, choosing if it has several matches.",
    choosing((editor, tags) => (tags.length > 1 ? fromList(editor, tags) : 0)),
    "tag",
  ),
  onTags("po[p]", "Go back to where the last tag was jumped to from.", pop),
  stepping("tn[ext]", "next", ({ index }, count) => index + count),
  stepping("tp[revious]", "previous", ({ index }, count) => index - count),
  stepping("tN[ext]", "previous", ({ index }, count) => index - count),
  stepping("tf[irst]", "first", (_, count) => count - 1),
  stepping("tr[ewind]", "first", (_, count) => count - 1),
  stepping("tl[ast]", "last", ({ tags }) => tags.length - 1),
  {
    spelling: "tags",
    doc: "List the tag stack.",
    execute({ editor, run }) {
      const { jumps, depth } = tagStackOf(editor);
      jumps.forEach(({ tags, index, from: { buffer, mark } }, at) => {
        const line = buffer.text.lineAt(mark.offset) + 1;
        run.output.push(
          `${at === depth ? ">" : " "}${at + 1} ${tags[index]?.name}  from ${buffer.name}:${line}`,
        );
      });
      if (depth === jumps.length) run.output.push(">");
    },
  },
];
