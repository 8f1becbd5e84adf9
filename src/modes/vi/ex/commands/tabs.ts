import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { visitFile } from "../../../../editor/files/visiting.js";
import type { TabPage } from "../../../../editor/windows/window-tree.js";
import { UNNAMED } from "../../buffer-switching.js";
import { endSelection } from "../../editing/selection.js";
import { hidden } from "../../options/index.js";
import { openWindowFor } from "../../windows.js";
import { type ExCommand, type ExContext, numberGiven } from "../command.js";
import { parseFileArgument } from "../file-argument.js";
import { runCommands, runStatement } from "../run.js";

/** The number, counted from 1, that the address or the argument gives: 3, +1, -1, $ or #. */
function pageGiven(context: ExContext): number | undefined {
  const { editor, argument } = context;
  const { pages, pageNumber, previousPage } = editor.windows;
  if (argument === "") return numberGiven(context);
  if (argument === "$") return pages.length;
  if (argument === "#")
    return pages.indexOf(previousPage ?? fail("There is no previous tab page")) + 1;
  const [, sign, digits] =
    /^([-+]?)(\d*)$/.exec(argument) ?? fail(`${argument} is not the number of a tab page`);
  return sign ? pageNumber + 1 + Number(sign + (digits || "1")) : Number(digits);
}

const pageNumbered = ({ windows }: Editor, number = windows.pageNumber + 1): TabPage =>
  windows.pages[number - 1] ?? fail(`There is no tab page ${number}`);

function goTo(editor: Editor, page: TabPage): void {
  endSelection(editor);
  editor.windows.select(page.selected);
}

function closePage(editor: Editor, page: TabPage, isForced: boolean): void {
  const { windows } = editor;
  const unsaved = page.all.find(
    ({ buffer }) => buffer.modified && windows.showing(buffer).every((it) => page.all.includes(it)),
  );
  if (unsaved && !isForced && !editor.get(hidden) && windows.pages.length > 1)
    fail(`${unsaved.buffer.name} has changes (add ! to override)`);
  windows.closePage(page);
}

const onPage = (
  spelling: string,
  doc: string,
  run: (context: ExContext, number: number | undefined) => void,
): ExCommand => ({
  spelling,
  doc,
  reach: "cursor",
  range: "tabs",
  takesBang: true,
  argument: "text",
  execute: (context) => run(context, pageGiven(context)),
});

const stepped = ({ windows }: Editor, steps: number): TabPage =>
  windows.pages.at((windows.pageNumber + steps) % windows.pages.length) ?? windows.page;

const opening = (spelling: string): ExCommand => ({
  spelling,
  doc: "Open a tab page, on a file or on a new buffer.",
  reach: "cursor",
  range: "tabs",
  argument: "file",
  async execute(context) {
    const { editor, run, argument } = context;
    const { path, format, command } = parseFileArgument(editor, argument);
    const buffer =
      path === undefined ? editor.buffers.create(UNNAMED) : visitFile(editor, path, format);
    openWindowFor(
      editor,
      { ...run, tab: numberGiven(context) ?? editor.windows.pageNumber + 1 },
      buffer,
    );
    if (command !== undefined) await runCommands(editor, command, run);
  },
});

export const tabCommands: readonly ExCommand[] = [
  {
    spelling: "tab",
    doc: "Run a command so that the window that it opens gets a tab page of its own.",
    reach: "cursor",
    range: "tabs",
    takesCommand: true,
    execute(context) {
      const { editor, run, inner } = context;
      return (
        inner &&
        runStatement(editor, inner, {
          ...run,
          tab: numberGiven(context) ?? editor.windows.pageNumber + 1,
        })
      );
    },
  },
  ...["tabe[dit]", "tabnew"].map(opening),
  onPage("tabn[ext]", "Go to the next tab page, or to the one given.", ({ editor }, number) =>
    goTo(editor, number === undefined ? stepped(editor, 1) : pageNumbered(editor, number)),
  ),
  ...["tabp[revious]", "tabN[ext]"].map((spelling) =>
    onPage(spelling, "Go back a tab page, or as many as given.", ({ editor }, count = 1) =>
      goTo(editor, stepped(editor, -count)),
    ),
  ),
  ...["tabr[ewind]", "tabfir[st]"].map((spelling) =>
    onPage(spelling, "Go to the first tab page.", ({ editor }) =>
      goTo(editor, pageNumbered(editor, 1)),
    ),
  ),
  onPage("tabl[ast]", "Go to the last tab page.", ({ editor }) =>
    goTo(editor, pageNumbered(editor, editor.windows.pages.length)),
  ),
  onPage("tabc[lose]", "Close this tab page, or the one given.", ({ editor, bang }, number) =>
    closePage(editor, pageNumbered(editor, number), bang),
  ),
  onPage("tabo[nly]", "Close all other tab pages.", ({ editor, bang }, number) => {
    const kept = pageNumbered(editor, number);
    goTo(editor, kept);
    for (const page of editor.windows.pages.filter((it) => it !== kept))
      closePage(editor, page, bang);
  }),
  onPage(
    "tabm[ove]",
    "Move this tab page behind the one given, or by +n or -n; by default, to the end.",
    ({ editor, argument }, number) => {
      const { windows } = editor;
      const after = number ?? windows.pages.length;
      const place = /^[-+]/.test(argument) || after > windows.pageNumber ? after - 1 : after;
      if (place < 0 || place >= windows.pages.length) fail(`There is no tab page ${after}`);
      windows.movePage(place);
    },
  ),
  {
    spelling: "tabs",
    doc: "List the tab pages and their windows.",
    execute({ editor: { windows }, run }) {
      windows.pages.forEach(({ all }, index) => {
        run.output.push(`Tab page ${index + 1}`);
        for (const window of all)
          run.output.push(
            `${window === windows.selected ? ">" : " "} ${window.buffer.modified ? "+" : " "} ${window.buffer.name}`,
          );
      });
    },
  },
];
