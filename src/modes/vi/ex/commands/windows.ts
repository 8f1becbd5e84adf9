import { fail } from "../../../../editor/errors.js";
import { visitFile } from "../../../../editor/files/visiting.js";
import { Keymap } from "../../../../editor/input/keymap.js";
import { control } from "../../../../editor/input/keys.js";
import type { Axis } from "../../../../editor/windows/panes.js";
import { UNNAMED } from "../../buffer-switching.js";
import { execute } from "../../grammar/execute.js";
import { hidden } from "../../options/index.js";
import { viOf } from "../../state.js";
import { closeWindow, openWindowFor, resizeTo } from "../../windows.js";
import { axisOf, type ExCommand, numberGiven } from "../command.js";
import { parseFileArgument } from "../file-argument.js";
import { runCommands } from "../run.js";

const splitting = (spelling: string, doc: string, usualAxis: Axis, fresh: boolean): ExCommand => ({
  spelling,
  reach: "cursor",
  doc,
  range: "number",
  argument: "file",
  async execute({ editor, run, argument, addressCount, last }) {
    const { path, format, command } = parseFileArgument(editor, argument);
    const axis = run.isVertical ? "columns" : usualAxis;
    const blank = fresh && path === undefined ? editor.buffers.create(UNNAMED) : undefined;
    openWindowFor(editor, run, path === undefined ? blank : visitFile(editor, path, format), axis);
    if (addressCount > 0) resizeTo(editor, axis, last + 1);
    if (command !== undefined) await runCommands(editor, command, run);
  },
});

export const windowCommands: readonly ExCommand[] = [
  splitting("sp[lit]", "Split the window, perhaps to edit another file.", "rows", false),
  splitting("vs[plit]", "Split the window side by side.", "columns", false),
  splitting("new", "Open a window on a new buffer.", "rows", true),
  splitting("vne[w]", "Open a window on a new buffer, side by side.", "columns", true),
  splitting("sne[w]", "Open a window on a new buffer.", "rows", true),
  {
    spelling: "res[ize]",
    doc: "Set the window's height, or change it by +n or -n; by default, the most.",
    argument: "text",
    execute({ editor, run, argument }) {
      const axis = axisOf(run);
      if (!/^([-+]?\d+)?$/.test(argument)) fail(`${argument} is not a size`);
      if (/^[-+]/.test(argument)) editor.windows.enlarge(axis, Number(argument));
      else resizeTo(editor, axis, argument === "" ? undefined : Number(argument));
    },
  },
  {
    spelling: "eq[ualise]",
    doc: "Give all windows the same size.",
    execute: ({ editor }) => editor.windows.balance(),
  },
  {
    spelling: "winc[md]",
    doc: "Do what C-w and a key do.",
    reach: "cursor",
    range: "number",
    takesCount: true,
    argument: (input) => input.match(/\s*(\S?)/y)?.[1] ?? "",
    execute(context) {
      const { editor, argument: key } = context;
      const prefix = viOf(editor).keymaps.command.lookUp(control("w"));
      const binding = prefix instanceof Keymap ? prefix.lookUp(key) : undefined;
      if (typeof binding !== "object" || binding instanceof Keymap || binding.kind !== "action")
        return fail(`C-w ${key} is no command`);
      return execute(editor, {
        binding,
        key,
        operand: "",
        count: numberGiven(context),
      });
    },
  },
  {
    spelling: "clo[se]",
    doc: "Close the window.",
    reach: "cursor",
    takesBang: true,
    execute: ({ editor, bang }) => closeWindow(editor, bang ? "hide" : "refuse"),
  },
  {
    spelling: "hid[e]",
    doc: "Close the window, keeping its changes; or run a command as if hidden were on.",
    argument: (input) => input.match(/\s*([^|"\s].*)/sy)?.[1] ?? "",
    async execute({ editor, run, argument }) {
      if (argument === "") return closeWindow(editor, "hide");
      const before = editor.settings.get(hidden);
      editor.settings.set(hidden, true);
      await runCommands(editor, argument, run).finally(() => editor.settings.set(hidden, before));
    },
  },
  {
    spelling: "on[ly]",
    doc: "Close all other windows.",
    reach: "cursor",
    takesBang: true,
    execute({ editor, buffer, bang }) {
      const unsaved = editor.windows.all.find(
        (window) => window.buffer !== buffer && window.buffer.modified,
      );
      if (unsaved && !bang && !editor.get(hidden))
        fail(`${unsaved.buffer.name} has changes (add ! to override)`);
      editor.windows.closeOthers();
    },
  },
];
