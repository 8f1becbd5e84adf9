/** The conflicts that a merge has left in a file. */
import type { EditBuffer } from "../../editor/buffer.js";
import { type Binding, type Command, defineCommand } from "../../editor/command.js";
import { fail } from "../../editor/errors.js";
import type { KeyTable } from "../../editor/input/keymap.js";
import { Memo } from "../../editor/memo.js";
import { defineOption } from "../../editor/option.js";
import { attached } from "../../editor/registry.js";
import type { Face } from "../../editor/render/faces.js";
import { firstWhere } from "../../text/bisect.js";
import { atLineStart } from "../../text/lines.js";

export const merging = defineOption({
  name: "smerge-mode",
  doc: "Colour the conflicts of a merge, and give C-c ^ the keys that resolve them. A file that has any starts with it on.",
  scope: "buffer",
  initial: false,
  isAlwaysLocal: true,
});

/** The lines of a conflict's markers. Without a base, that marker is the middle one. */
interface Conflict {
  readonly start: number;
  readonly base: number;
  readonly middle: number;
  readonly end: number;
}

const OPENER = "<<<<<<< ";

function findConflicts({ text }: EditBuffer): Conflict[] {
  const conflicts: Conflict[] = [];
  const lineOf = (marker: string, from: number, to: number): number | undefined => {
    let at = text.find(marker, from, to);
    while (at < to && !atLineStart(text, at)) at = text.find(marker, at + 1, to);
    return at < to ? text.lineAt(at) : undefined;
  };
  for (let start, from = text.start; (start = lineOf(OPENER, from, text.end)) !== undefined;) {
    const middle = lineOf("=======", text.lineEnd(start), text.end);
    const end = middle && lineOf(">>>>>>>", text.lineEnd(middle), text.end);
    if (!middle || !end) break;
    conflicts.push({
      start,
      base: lineOf("|||||||", text.lineEnd(start), text.lineStart(middle)) ?? middle,
      middle,
      end,
    });
    from = text.lineEnd(end);
  }
  return conflicts;
}

const knownIn = attached<EditBuffer, Memo<Conflict[]>>(() => new Memo());

export const conflictsIn = (buffer: EditBuffer): readonly Conflict[] =>
  knownIn(buffer).get([buffer.store.version, buffer.text.start, buffer.text.end], () =>
    findConflicts(buffer),
  );

function conflictAt(buffer: EditBuffer, line: number): Conflict | undefined {
  const conflicts = conflictsIn(buffer);
  const conflict = conflicts[firstWhere(conflicts, ({ end }) => end >= line)];
  return conflict && conflict.start <= line ? conflict : undefined;
}

export function conflictFace(buffer: EditBuffer, line: number): Face | undefined {
  const conflict = conflictAt(buffer, line);
  if (!conflict) return undefined;
  if (Object.values(conflict).includes(line)) return "DiffText";
  return line > conflict.middle ? "DiffAdd" : line < conflict.base ? "DiffChange" : undefined;
}

const moving = (name: string, way: string, sign: number): Command =>
  defineCommand({
    name: `smerge-${name}`,
    doc: `Move to the ${way} conflict.`,
    run({ buffer, count }) {
      const { line, text } = buffer;
      const ahead = conflictsIn(buffer).filter(({ start, end }) =>
        sign > 0 ? start > line : end < line,
      );
      const conflict =
        ahead.at(sign > 0 ? count - 1 : -count) ?? fail(`There is no ${way} conflict`);
      buffer.point = text.lineStart(conflict.start);
    },
  });

type Part = "upper" | "base" | "lower";

const keeping = (
  name: string,
  what: string,
  partsOf: (conflict: Conflict, line: number) => readonly Part[],
): Command =>
  defineCommand({
    name: `smerge-keep-${name}`,
    doc: `Resolve this conflict by keeping ${what}.`,
    run({ buffer }) {
      const { store, line } = buffer;
      const conflict = conflictAt(buffer, line) ?? fail("The cursor is not in a conflict");
      const { start, base, middle, end } = conflict;
      const kept = partsOf(conflict, line).map((part) => {
        if (part === "base" && base === middle) fail("This conflict shows no base");
        const [above = 0, below = 0] = {
          upper: [start, base],
          base: [base, middle],
          lower: [middle, end],
        }[part];
        return store.slice(store.lineStart(above + 1), store.lineStart(below));
      });
      const from = store.lineStart(start);
      buffer.replace(from, store.lineStart(end + 1), kept.join(""));
      buffer.point = from;
    },
  });

export const conflictKeys: readonly (readonly [string, Command])[] = [
  ["<C-c>^n", moving("next", "next", 1)],
  ["<C-c>^p", moving("prev", "previous", -1)],
  ["<C-c>^u", keeping("upper", "its upper part", () => ["upper"])],
  ["<C-c>^l", keeping("lower", "its lower part", () => ["lower"])],
  ["<C-c>^b", keeping("base", "what both started from", () => ["base"])],
  [
    "<C-c>^a",
    keeping("all", "all its parts", ({ base, middle }) =>
      base < middle ? ["upper", "base", "lower"] : ["upper", "lower"],
    ),
  ],
  [
    "<C-c>^<CR>",
    keeping("current", "the part that the cursor is in", ({ base, middle }, line) => [
      line >= middle ? "lower" : line >= base ? "base" : "upper",
    ]),
  ],
] satisfies KeyTable<Binding>;
