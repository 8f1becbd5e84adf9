/** Tab pages, under Emacs's names. */
import { type Binding, defineCommand } from "../../editor/command.js";
import { fail } from "../../editor/errors.js";
import { visitFile } from "../../editor/files/visiting.js";
import type { KeyTable } from "../../editor/input/keymap.js";
import * as parameter from "../../editor/prompt/parameters.js";
import type { WindowTree } from "../../editor/windows/window-tree.js";

function step(windows: WindowTree, steps: number): void {
  const { pages, pageNumber, page } = windows;
  windows.select((pages.at((pageNumber + steps) % pages.length) ?? page).selected);
}

export const commands = [
  defineCommand({
    name: "tab-new",
    doc: "Open a tab page on this buffer.",
    run: ({ editor }) => editor.windows.openPage(),
  }),
  defineCommand({
    name: "tab-next",
    doc: "Go to the next tab page.",
    run: ({ editor, count }) => step(editor.windows, count),
  }),
  defineCommand({
    name: "tab-previous",
    doc: "Go to the previous tab page.",
    run: ({ editor, count }) => step(editor.windows, -count),
  }),
  defineCommand({
    name: "tab-recent",
    doc: "Go to the tab page that was in view before.",
    run: ({ editor: { windows } }) =>
      windows.select((windows.previousPage ?? fail("There is no previous tab page")).selected),
  }),
  defineCommand({
    name: "tab-close",
    doc: "Close this tab page, and go to the one that was in view before.",
    run({ editor: { windows } }) {
      const { page, previousPage } = windows;
      if (previousPage) windows.select(previousPage.selected);
      windows.closePage(page);
    },
  }),
  defineCommand({
    name: "tab-close-other",
    doc: "Close all other tab pages.",
    run: ({ editor: { windows } }) =>
      windows.pages.filter((it) => it !== windows.page).forEach((it) => windows.closePage(it)),
  }),
  defineCommand({
    name: "tab-move",
    doc: "Move this tab page to the right, going round.",
    run({ editor: { windows }, count }) {
      const { length } = windows.pages;
      windows.movePage((((windows.pageNumber + count) % length) + length) % length);
    },
  }),
  defineCommand<[string]>({
    name: "tab-rename",
    doc: "Give this tab page a name; an empty one goes back to that of its buffer.",
    parameters: [parameter.text("New name for the tab page")],
    run: ({ editor }, name) => void (editor.windows.page.name = name || undefined),
  }),
  defineCommand<[string]>({
    name: "find-file-other-tab",
    doc: "Edit a file in a new tab page.",
    parameters: [parameter.file("Find file in another tab page")],
    run({ editor }, path) {
      const buffer = visitFile(editor, path);
      editor.windows.openPage();
      editor.windows.show(buffer);
    },
  }),
  defineCommand<[string]>({
    name: "switch-to-buffer-other-tab",
    doc: "Show a buffer in a new tab page.",
    parameters: [parameter.bufferName("Switch to buffer in another tab page", "other", false)],
    run({ editor: { windows, buffers } }, name) {
      windows.openPage();
      windows.show(buffers.named(name) ?? buffers.create(name));
    },
  }),
];

export const tabKeys: KeyTable<Binding> = [
  ["<C-x>t2", "tab-new"],
  ["<C-x>t0", "tab-close"],
  ["<C-x>t1", "tab-close-other"],
  ["<C-x>to", "tab-next"],
  ["<C-x>tO", "tab-previous"],
  ["<C-x>tm", "tab-move"],
  ["<C-x>tr", "tab-rename"],
  ["<C-x>tb", "switch-to-buffer-other-tab"],
  ["<C-x>tf", "find-file-other-tab"],
  ["<C-x>t<C-f>", "find-file-other-tab"],
];
