import type { EditBuffer } from "../../../../editor/buffer.js";
import { characterClip, type Clip } from "../../../../editor/clips.js";
import { type Command, type CommandContext, defineCommand } from "../../../../editor/command.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { reopened } from "../../../../editor/files/visiting.js";
import { keysFromText, keysToNotation, keysToText } from "../../../../editor/input/keys.js";
import { showListing } from "../../../../editor/listings/display.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import type { Layout } from "../../../../editor/windows/layouts.js";
import { isWhiteSpace, skipForward } from "../../../../text/lines.js";
import type { Mark } from "../../../../text/marks.js";
import {
  copyRectangle,
  cutRectangle,
  insertClip,
  regionBlock,
  takeRegion,
} from "../../rectangles.js";
import { lastMacro, runMacro } from "../control/macros.js";
import { markBeforeJump } from "../moving/motion.js";

/** What a register holds besides the text that vi sees in it. */
type Held =
  | { readonly kind: "number" }
  | { readonly kind: "position"; readonly buffer: EditBuffer; readonly mark: Mark }
  | { readonly kind: "windows"; readonly layout: Layout }
  | { readonly kind: "macro" };

const heldIn = new WeakMap<Clip, Held>();

function store({ registers }: Editor, name: string, clip: Clip, held?: Held): void {
  const old = heldIn.get(registers.get(name) ?? clip);
  if (old?.kind === "position") old.buffer.store.marks.release(old.mark);
  if (held) heldIn.set(clip, held);
  registers.set(name, clip);
}

const contentsOf = ({ registers }: Editor, name: string): Clip =>
  registers.get(name) ?? fail(`Register ${name} is empty`);
const storeNumber = (editor: Editor, name: string, value: number): void =>
  store(editor, name, characterClip(String(value)), { kind: "number" });

const onRegister = (
  name: string,
  label: string,
  doc: string,
  run: (context: CommandContext, register: string) => void | Promise<void>,
): Command =>
  defineCommand({ name, doc, reach: "lines", parameters: [parameter.register(label)], run });

function addRegion(
  { editor, buffer, argument }: CommandContext,
  name: string,
  side: "front" | "back",
): void {
  const old = editor.registers.get(name) ?? characterClip("");
  if (heldIn.has(old) || old.shape === "block") fail(`Register ${name} does not hold text`);
  const { text } = takeRegion(editor, argument !== undefined);
  store(editor, name, characterClip(side === "front" ? text + old.text : old.text + text));
  buffer.region.active = false;
}

async function jumpTo({ editor }: CommandContext, name: string): Promise<void> {
  const clip = contentsOf(editor, name);
  const held = heldIn.get(clip);
  const left = editor.buffer;
  const { point } = left;
  if (held?.kind === "macro") return void (await runMacro(editor, keysFromText(clip.text), 1));
  if (held?.kind === "windows") return void (editor.windows.layout = held.layout);
  if (held?.kind !== "position")
    return fail(`Register ${name} holds no position, windows or macro`);
  const { buffer, mark } = held;
  const target = reopened(editor, buffer);
  editor.windows.show(target);
  if (target !== left || mark.offset !== point) markBeforeJump(target);
  target.goTo(Math.min(mark.offset, target.store.length));
}

function describe(editor: Editor, name: string, most: number): string {
  const clip = contentsOf(editor, name);
  const held = heldIn.get(clip);
  if (held?.kind === "position")
    return `${name}  a position in ${held.buffer.name}, on line ${held.buffer.text.lineAt(held.mark.offset) + 1}`;
  if (held?.kind === "windows") return `${name}  an arrangement of windows`;
  const what = held?.kind ?? (clip.shape === "block" ? "rectangle" : "text");
  return `${name}  ${what}: ${(what === "macro" ? keysToNotation(keysFromText(clip.text)) : clip.text).slice(0, most)}`;
}

export const commands = [
  onRegister(
    "copy-to-register",
    "Copy to register",
    "Copy the region to a register; with C-u, move it there.",
    ({ editor, buffer, argument }, name) => {
      store(editor, name, takeRegion(editor, argument !== undefined));
      buffer.region.active = false;
    },
  ),
  onRegister(
    "copy-rectangle-to-register",
    "Copy rectangle to register",
    "Copy the rectangle to a register; with C-u, move it there.",
    ({ editor, buffer, argument }, name) => {
      store(editor, name, (argument ? cutRectangle : copyRectangle)(buffer, regionBlock(editor)));
      buffer.region.active = false;
    },
  ),
  onRegister(
    "append-to-register",
    "Append to register",
    "Add the region to the end of a register.",
    (context, name) => addRegion(context, name, "back"),
  ),
  onRegister(
    "prepend-to-register",
    "Prepend to register",
    "Add the region to the start of a register.",
    (context, name) => addRegion(context, name, "front"),
  ),
  onRegister(
    "insert-register",
    "Insert register",
    "Insert a register; with C-u, leaving the cursor in front.",
    ({ editor, buffer, argument }, name) => {
      const { point, region } = buffer;
      region.push(point);
      const clip = contentsOf(editor, name);
      if ((heldIn.get(clip)?.kind ?? "number") !== "number")
        fail(`Register ${name} does not hold text`);
      insertClip(buffer, clip);
      if (!argument) return;
      region.set(buffer.point);
      buffer.point = point;
    },
  ),
  onRegister(
    "point-to-register",
    "Position to register",
    "Note the cursor's place in a register.",
    ({ editor, buffer }, name) =>
      store(editor, name, characterClip(""), {
        kind: "position",
        buffer,
        mark: buffer.store.marks.create(buffer.point),
      }),
  ),
  onRegister(
    "window-configuration-to-register",
    "Windows to register",
    "Note the arrangement of windows in a register.",
    ({ editor }, name) =>
      store(editor, name, characterClip(""), { kind: "windows", layout: editor.windows.layout }),
  ),
  onRegister(
    "kmacro-to-register",
    "Macro to register",
    "Keep the last keyboard macro in a register.",
    ({ editor }, name) =>
      store(editor, name, characterClip(keysToText(lastMacro(editor))), { kind: "macro" }),
  ),
  onRegister(
    "jump-to-register",
    "Jump to register",
    "Go to the place, bring back the windows or run the macro in a register.",
    jumpTo,
  ),
  onRegister(
    "number-to-register",
    "Number to register",
    "Keep N, or the number after the cursor, in a register.",
    ({ editor, buffer, argument }, name) => {
      const { text, point } = buffer;
      const start = skipForward(text, point, isWhiteSpace);
      const written = argument ? undefined : /^-?\d+/.exec(text.slice(start, start + 16))?.[0];
      if (written) buffer.point = start + written.length;
      storeNumber(editor, name, argument?.value ?? Number(written ?? 0));
    },
  ),
  onRegister(
    "increment-register",
    "Increment register",
    "Add N to the number in a register, or the region to its text.",
    (context, name) => {
      const clip = context.editor.registers.get(name);
      if (clip && heldIn.get(clip)?.kind === "number")
        storeNumber(context.editor, name, Number(clip.text) + context.count);
      else addRegion(context, name, "back");
    },
  ),
  onRegister(
    "view-register",
    "View register",
    "Show what a register holds.",
    ({ editor }, name) =>
      void showListing(editor, "*Output*", describe(editor, name, Infinity).split("\n")),
  ),
  defineCommand({
    name: "list-registers",
    doc: "Show what each register holds.",
    run: ({ editor }) =>
      void showListing(
        editor,
        "*Output*",
        editor.registers.entries
          .map(([name]) => name)
          .sort()
          .map((name) => describe(editor, name, editor.size.columns)),
      ),
  }),
];
