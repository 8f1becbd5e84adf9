import type { EditBuffer } from "../editor/buffer.js";
import { type Command, type CommandContext, defineCommand } from "../editor/command.js";
import type { Editor } from "../editor/editor.js";
import { fail } from "../editor/errors.js";
import { killAsking } from "../editor/files/managing.js";
import { save } from "../editor/files/saving.js";
import { shortPath } from "../editor/files/visiting.js";
import type { KeyTable } from "../editor/input/keymap.js";
import {
  displayBuffer,
  fillListing,
  otherWindow,
  SPECIAL_KEYS,
} from "../editor/listings/display.js";
import { MarkedList } from "../editor/listings/marked-list.js";
import { addMajorMode, type MajorMode } from "../editor/modes.js";
import { attached } from "../editor/registry.js";
import { stringWidth, visibleText } from "../text/width.js";

const NAME = "*Buffer List*";
const MENU: MajorMode = {
  name: "buffer-menu-mode",
  label: "Buffer Menu",
  doc: "The buffers, to select, save and kill.",
  isSpecial: true,
};

const menuIn = attached<EditBuffer, { list?: MarkedList<EditBuffer> }>(() => ({}));
const padded = (text: string, cells: number): string =>
  text + " ".repeat(Math.max(cells - stringWidth(text), 1));

function describe(
  editor: Editor,
  { readOnly, modified, name, store, mode, file, folder }: EditBuffer,
): [flags: string, rest: string] {
  const path = file?.path ?? folder;
  const columns = [
    padded(visibleText(name), 20),
    `${String(store.length).padStart(9)}  `,
    padded(mode.label || "Fundamental", 13),
    path ? visibleText(shortPath(editor, path)) : "",
  ];
  return [`${readOnly ? "%" : " "}${modified ? "*" : " "} `, columns.join("").trimEnd()];
}

function refresh(editor: Editor): EditBuffer {
  const existing = editor.buffers.all.find(({ mode }) => mode === MENU);
  const buffer = existing ?? fillListing(editor, NAME, "", MENU);
  const heading = "  RM Buffer                   Size  Mode         File";
  const list = (menuIn(buffer).list ??= new MarkedList(buffer, {
    heading,
    keyOf: (item) => item,
    describe: (item) => describe(editor, item),
  }));
  list.show(editor.buffers.byRecency.filter((other) => other !== buffer));
  return buffer;
}

function freshMenu(editor: Editor): EditBuffer {
  const buffer = refresh(editor);
  menuIn(buffer).list?.moveTo(1);
  return buffer;
}

const inMenu = (
  name: string,
  doc: string,
  run: (context: CommandContext, list: MarkedList<EditBuffer>) => void | Promise<void>,
): Command =>
  defineCommand({
    name: `buffer-menu-${name}`,
    doc,
    run: (context) =>
      run(context, menuIn(context.buffer).list ?? fail("This is not the list of buffers")),
  });

const marking = (name: string, doc: string, mark: string, sign = 1): Command =>
  inMenu(name, doc, ({ count }, list) => list.markAndMove(mark, sign * count));

const onBuffer = (
  name: string,
  doc: string,
  run: (editor: Editor, buffer: EditBuffer) => void,
): Command =>
  inMenu(name, doc, ({ editor }, list) => {
    const { current } = list;
    if (!editor.buffers.all.includes(current)) fail(`${current.name} is no longer open`);
    run(editor, current);
    list.show();
  });

const COMMANDS: KeyTable<Command> = [
  [
    "n",
    inMenu("next", "Move to the next buffer.", ({ buffer, count }, list) =>
      list.moveTo(buffer.line + count),
    ),
  ],
  [
    "p",
    inMenu("previous", "Move to the previous buffer.", ({ buffer, count }, list) =>
      list.moveTo(buffer.line - count),
    ),
  ],
  ["d", marking("delete", "Flag this buffer to be killed.", "D")],
  ["s", marking("save", "Flag this buffer to be saved.", "S")],
  ["u", marking("unmark", "Take the flag off this buffer.", " ")],
  ["<BS>", marking("backup-unmark", "Take the flag off the buffer above.", " ", -1)],
  [
    "x",
    inMenu("execute", "Save and kill the buffers that are flagged.", async ({ editor }, list) => {
      const flagged = (mark: string): EditBuffer[] =>
        list.markedWith(mark).filter((buffer) => editor.buffers.all.includes(buffer));
      try {
        for (const buffer of flagged("S")) await save(editor, buffer);
        for (const buffer of flagged("D")) await killAsking(editor, buffer);
        list.marks.clear();
      } finally {
        refresh(editor);
      }
    }),
  ],
  [
    "~",
    onBuffer(
      "not-modified",
      "Count this buffer as saved.",
      (_, buffer) => (buffer.modified = false),
    ),
  ],
  [
    "%",
    onBuffer(
      "toggle-read-only",
      "Switch this buffer between read-only and changeable.",
      (_, buffer) => (buffer.readOnly = !buffer.readOnly),
    ),
  ],
  [
    "<CR>",
    onBuffer("this-window", "Show this buffer in this window.", ({ windows }, buffer) =>
      windows.show(buffer),
    ),
  ],
  [
    "o",
    onBuffer("other-window", "Go to this buffer in another window.", (editor, buffer) =>
      editor.windows.select(displayBuffer(editor, buffer)),
    ),
  ],
  [
    "1",
    onBuffer("1-window", "Show this buffer alone.", ({ windows }, buffer) => {
      windows.show(buffer);
      windows.closeOthers();
    }),
  ],
  [
    "2",
    onBuffer("2-window", "Show this buffer, with the previous one below it.", (editor, buffer) => {
      const { windows, buffers } = editor;
      buffers.bury(editor.buffer);
      windows.show(buffer);
      windows.closeOthers();
      windows.show(buffers.other(buffer) ?? buffer, otherWindow(editor));
    }),
  ],
  ["g", inMenu("revert", "List the buffers afresh.", ({ editor }) => void refresh(editor))],
];

export function installBufferMenu(editor: Editor): void {
  editor.commands.add(
    defineCommand({
      name: "list-buffers",
      doc: "List the buffers in another window.",
      reach: "cursor",
      run: () => void displayBuffer(editor, freshMenu(editor)),
    }),
    defineCommand({
      name: "buffer-menu",
      doc: "List the buffers here, to select, save and kill them.",
      run: () => editor.windows.show(freshMenu(editor)),
    }),
    ...COMMANDS.map(([, command]) => command),
  );
  addMajorMode(editor, MENU, [
    ...SPECIAL_KEYS,
    ...COMMANDS,
    ["k", "buffer-menu-delete"],
    ["f", "buffer-menu-this-window"],
    ["<Space>", "buffer-menu-next"],
  ]);
  editor.keymap("global").bindAll([["<C-x><C-b>", "list-buffers"]]);
}
