/** The argument list, and the commands that run another in each file, buffer or window. */
import { fail } from "../../../../editor/errors.js";
import { isVisiting, shortPath, visitFile } from "../../../../editor/files/visiting.js";
import { refuseToHideChanges, saveBeforeLeaving, switchTo } from "../../buffer-switching.js";
import { viOf } from "../../state.js";
import { openWindowFor } from "../../windows.js";
import { type ExCommand, type ExContext, numberGiven } from "../command.js";
import { leadingSettings, parseFileArgument, parseFileList } from "../file-argument.js";
import { runCommands } from "../run.js";
import { moveOn } from "./buffers.js";
import { write } from "./write.js";

const listOf = ({ editor }: ExContext): ReturnType<typeof viOf>["argumentList"] =>
  viOf(editor).argumentList;

async function goTo(
  context: ExContext,
  index: number,
  paths = listOf(context).paths,
): Promise<void> {
  const { editor, run, argument } = context;
  if (paths.length === 0) fail("The argument list is empty");
  const path =
    paths[index] ?? fail(index < 0 ? "This is the first file" : "There is no further file");
  const { format, command } = parseFileArgument(editor, leadingSettings(argument));
  if (!isVisiting(editor, editor.buffer, path))
    await moveOn({ ...context, buffer: editor.buffer }, () => visitFile(editor, path, format));
  const list = listOf(context);
  Object.assign(list, {
    hasSeenLast: (paths === list.paths && list.hasSeenLast) || index === paths.length - 1,
    paths,
    index,
  });
  if (command !== undefined) await runCommands(editor, command, run);
}

const step = (context: ExContext, direction: number): Promise<void> =>
  goTo(context, listOf(context).index + direction * (numberGiven(context) ?? 1));

const going = (
  spelling: string,
  doc: string,
  execute: ExCommand["execute"],
  takesCount = true,
): ExCommand => ({
  spelling,
  reach: "cursor",
  doc,
  range: "number",
  takesBang: true,
  takesCount,
  argument: "file",
  execute,
});

/** With file names, they become the list; otherwise it does what `otherwise` says. */
const replacingList =
  (otherwise: ExCommand["execute"]): ExCommand["execute"] =>
  (context) => {
    const paths = parseFileList(context.editor, context.argument);
    return paths.length > 0 ? goTo(context, 0, paths) : otherwise(context);
  };

const writingAndGoing = (spelling: string, way: string, direction: number): ExCommand =>
  going(
    spelling,
    `Write the buffer, and edit the ${way} file.`,
    async (context) => {
      await write({ ...context, first: 0, last: Infinity });
      await step({ ...context, argument: "" }, direction);
    },
    false,
  );

function showList(context: ExContext): void {
  const { paths, index } = listOf(context);
  const names = paths.map((path) => shortPath(context.editor, path));
  context.run.output.push(names.map((name, at) => (at === index ? `[${name}]` : name)).join(" "));
}

const inEach = (
  spelling: string,
  what: string,
  visits: (context: ExContext) => (() => void | Promise<void>)[],
): ExCommand => ({
  spelling,
  doc: `Run commands in each ${what}.`,
  range: what === "tab page" ? "tabs" : what === "buffer" ? "buffers" : "number",
  takesBang: true,
  argument: "command",
  async execute(context) {
    const { editor, run, argument, addressCount, first, last } = context;
    if (argument === "") fail("The command needs another to run");
    const numbers =
      what === "buffer" ? editor.buffers.all.map((it) => editor.buffers.numberOf(it) - 1) : [];
    for (const [index, visit] of visits(context).entries()) {
      const number = numbers[index] ?? index;
      if (addressCount > 0 && (number < first || number > last)) continue;
      await visit();
      await runCommands(editor, argument, run);
    }
  },
});

function showAll({ editor, run }: ExContext): void {
  const [first, ...others] = viOf(editor).argumentList.paths.map((path) => visitFile(editor, path));
  if (!first) fail("The argument list is empty");
  const { windows } = editor;
  if (![first, ...others].includes(editor.buffer)) refuseToHideChanges(editor);
  windows.closeOthers();
  const top = windows.selected;
  windows.show(first);
  try {
    for (const buffer of others)
      openWindowFor(
        editor,
        { ...run, side: "after", tab: run.tab === undefined ? undefined : windows.pages.length },
        buffer,
      );
  } finally {
    windows.select(top);
  }
}

const previous = "Edit the previous file of the argument list.";
const first = "Edit the first file of the argument list.";

export const argumentCommands: readonly ExCommand[] = [
  going(
    "ar[gs]",
    "Show the argument list, or make it these files.",
    replacingList(showList),
    false,
  ),
  going(
    "n[ext]",
    "Edit the next file of the argument list, or make the list these files.",
    replacingList((it) => step(it, 1)),
    false,
  ),
  going("N[ext]", previous, (it) => step(it, -1)),
  going("prev[ious]", previous, (it) => step(it, -1)),
  going("rew[ind]", first, (it) => goTo(it, 0)),
  going("fir[st]", first, (it) => goTo(it, 0)),
  going("la[st]", "Edit the last file of the argument list.", (it) =>
    goTo(it, listOf(it).paths.length - 1),
  ),
  going("argu[ment]", "Edit a file of the argument list by its number.", (it) =>
    goTo(it, (numberGiven(it) ?? listOf(it).index + 1) - 1),
  ),
  writingAndGoing("wn[ext]", "next", 1),
  writingAndGoing("wN[ext]", "previous", -1),
  writingAndGoing("wp[revious]", "previous", -1),
  { spelling: "al[l]", doc: "Give each file of the argument list a window.", execute: showAll },
  inEach("argdo", "file of the argument list", (context) =>
    listOf(context).paths.map((_, index) => () => goTo({ ...context, argument: "" }, index)),
  ),
  inEach("bufd[o]", "buffer", ({ editor, bang }) =>
    editor.buffers.all.map((buffer) => async () => {
      if (buffer !== editor.buffer) await saveBeforeLeaving(editor);
      switchTo(editor, buffer, bang);
    }),
  ),
  inEach("tabd[o]", "tab page", ({ editor: { windows } }) =>
    windows.pages.map(
      (page) => () => (windows.pages.includes(page) ? windows.select(page.selected) : fail()),
    ),
  ),
  inEach("windo", "window", ({ editor: { windows } }) =>
    windows.all.map(
      (window) => () => (windows.all.includes(window) ? windows.select(window) : fail()),
    ),
  ),
];
