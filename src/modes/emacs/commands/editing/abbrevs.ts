import { type Command, type CommandContext, defineCommand } from "../../../../editor/command.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { readSettingsFile } from "../../../../editor/files/settings-files.js";
import { showListing } from "../../../../editor/listings/display.js";
import { editAsText } from "../../../../editor/listings/editing.js";
import * as parameter from "../../../../editor/prompt/parameters.js";
import { ask } from "../../../../editor/prompt/prompt.js";
import { confirm } from "../../../../editor/prompt/questions.js";
import { downcase, hasUpperCase, upcase, upcaseInitials } from "../../../../text/case.js";
import { spanBetween } from "../../../../text/change.js";
import { codePointAt, previousGrapheme } from "../../../../text/graphemes.js";
import { seesText, unitAt } from "../../../../text/lines.js";
import type { Mark } from "../../../../text/marks.js";
import {
  abbrevFile,
  abbrevLines,
  abbrevsOf,
  type AbbrevTables,
  defineAbbrev,
  GLOBAL_TABLE,
  parseAbbrevs,
  writeAbbrevs,
} from "../../abbrev-tables.js";
import { abbreviating } from "../../options.js";
import { emacsBufferOf, emacsOf } from "../../state.js";
import { words } from "../../units.js";

export interface Expanding {
  /** Where `abbrev-prefix-mark` has put its hyphen. */
  start?: number;
  last?: { readonly from: Mark; readonly name: string; readonly text: string };
}

function withCaseOf(name: string, expansion: string): string {
  if (!hasUpperCase(name)) return expansion;
  if (name !== upcase(name)) return expansion.replace(/[\p{L}\p{N}]/u, upcase);
  return /[\p{L}\p{N}][^\p{L}\p{N}]+[\p{L}\p{N}]/u.test(expansion)
    ? upcaseInitials(expansion)
    : upcase(expansion);
}

/** Gives the abbrev, if there was one. */
function expandBefore(editor: Editor, point: number): string | undefined {
  const { buffer } = editor;
  const { text, store } = buffer;
  const state = emacsBufferOf(buffer).abbrevExpansion;
  const marked =
    state.start !== undefined && state.start < point && unitAt(text, state.start) === "-"
      ? state.start
      : undefined;
  state.start = undefined;
  if (marked !== undefined) buffer.replace(marked, marked + 1, "");
  const from = marked ?? words(buffer, point, -1).offset;
  const to = marked === undefined ? Math.min(words(buffer, from, 1).offset, point) : point - 1;
  const name = text.slice(from, to);
  const expansion = [buffer.mode.name, GLOBAL_TABLE].flatMap((table) =>
    [abbrevsOf(editor).tables, emacsOf(editor).givenAbbrevs].flatMap(
      (tables) => tables.get(table)?.get(downcase(name)) ?? [],
    ),
  )[0];
  if (expansion === undefined) return undefined;
  if (state.last) store.marks.release(state.last.from);
  state.last = { from: store.marks.create(from), name, text: withCaseOf(name, expansion) };
  buffer.replace(from, to, state.last.text);
  return name;
}

/** For a command that is about to insert something that is no part of a word. */
export function expandWhileTyping(editor: Editor): string | undefined {
  const { buffer } = editor;
  const { text, point, syntax } = buffer;
  if (
    buffer.get(abbreviating) &&
    !editor.prompt &&
    syntax.isWord(codePointAt(text, previousGrapheme(text, point))) &&
    point > text.start
  )
    return expandBefore(editor, point);
  return undefined;
}

export const expand = defineCommand({
  name: "expand-abbrev",
  doc: "Expand the abbrev before the cursor.",
  run: ({ editor, buffer }) => void expandBefore(editor, buffer.point),
});

export const unexpand = defineCommand({
  name: "unexpand-abbrev",
  doc: "Bring back the abbrev that was expanded last.",
  run({ buffer }) {
    const { from, name, text } =
      emacsBufferOf(buffer).abbrevExpansion.last ?? fail("No abbrev has been expanded");
    if (!seesText(buffer.text, from.offset, text)) fail("The expansion has been changed since");
    buffer.replace(from.offset, from.offset + text.length, name);
  },
});

export const prefixMark = defineCommand({
  name: "abbrev-prefix-mark",
  doc: "Let an abbrev start here, in the middle of a word.",
  run({ editor, buffer, argument }) {
    if (!argument) expandBefore(editor, buffer.point);
    emacsBufferOf(buffer).abbrevExpansion.start = buffer.point;
    buffer.insert("-");
  },
});

function commandsFor(reach: "global" | "mode"): Command[] {
  const define = async (
    { editor, buffer }: CommandContext,
    name: string,
    expansion: string | undefined,
    asks = true,
  ): Promise<void> => {
    const abbrevs = abbrevsOf(editor);
    const table = reach === "global" ? GLOBAL_TABLE : buffer.mode.name;
    const old = abbrevs.tables.get(table)?.get(downcase(name));
    if (name === "") fail("An abbrev cannot be empty");
    if (
      asks &&
      old !== undefined &&
      expansion !== undefined &&
      !(await confirm(editor, `${name} expands into "${old}". Redefine it?`))
    )
      return;
    defineAbbrev(abbrevs.tables, table, name, expansion);
    abbrevs.changed = true;
  };
  return [
    defineCommand({
      name: `add-${reach}-abbrev`,
      doc: `Make a ${reach} abbrev for the N words before the cursor, or with 0 the region; a negative N removes one.`,
      async run(context) {
        const { editor, buffer, count } = context;
        const span =
          count === 0
            ? buffer.regionSpan
            : spanBetween(buffer.point, words(buffer, buffer.point, -count).offset);
        const expansion = count < 0 ? undefined : buffer.read(span);
        await define(
          context,
          await ask(editor, {
            label: count < 0 ? "Remove the abbrev: " : `Abbrev for "${expansion}": `,
          }),
          expansion,
        );
      },
    }),
    defineCommand({
      name: `inverse-add-${reach}-abbrev`,
      doc: `Make the word before the cursor a ${reach} abbrev, and expand it.`,
      async run(context) {
        const { editor, buffer, count } = context;
        const from = words(buffer, buffer.point, -Math.max(count, 1)).offset;
        const to = Math.min(words(buffer, from, 1).offset, buffer.point);
        const name = buffer.read({ from, to });
        await define(context, name, await ask(editor, { label: `Expansion for "${name}": ` }));
        expandBefore(editor, to);
      },
    }),
    defineCommand({
      name: `define-${reach}-abbrev`,
      doc: `Make a ${reach} abbrev, asking for it and its expansion.`,
      parameters: [parameter.text("Abbrev"), parameter.text("Expansion")],
      run: (context, name, expansion) => define(context, name, expansion, false),
    }),
  ];
}

export const defining = [...commandsFor("global"), ...commandsFor("mode")];

function adopt(editor: Editor, tables: AbbrevTables, replaces: boolean): void {
  const abbrevs = abbrevsOf(editor);
  if (replaces) abbrevs.tables.clear();
  for (const [table, entries] of tables)
    for (const [name, expansion] of entries) defineAbbrev(abbrevs.tables, table, name, expansion);
  abbrevs.changed ||= replaces;
}

export const keeping = [
  defineCommand({
    name: "list-abbrevs",
    doc: "Show all abbrevs.",
    run: ({ editor }) =>
      void showListing(editor, "*Abbrevs*", abbrevLines(abbrevsOf(editor).tables)),
  }),
  defineCommand({
    name: "edit-abbrevs",
    doc: "Edit all abbrevs as text.",
    run: ({ editor }) =>
      editAsText(editor, "*Abbrevs*", abbrevLines(abbrevsOf(editor).tables), (content) =>
        adopt(editor, parseAbbrevs(content), true),
      ),
  }),
  defineCommand({
    name: "kill-all-abbrevs",
    doc: "Remove all abbrevs.",
    run: ({ editor }) => adopt(editor, new Map(), true),
  }),
  defineCommand({
    name: "write-abbrev-file",
    doc: "Save all abbrevs in a file.",
    parameters: [parameter.file("Write abbrevs to", abbrevFile)],
    run: ({ editor }, path) => writeAbbrevs(editor, path),
  }),
  defineCommand({
    name: "read-abbrev-file",
    doc: "Add the abbrevs of a file.",
    parameters: [parameter.file("Read abbrevs from", abbrevFile)],
    run: ({ editor }, path) => adopt(editor, parseAbbrevs(readSettingsFile(editor, path)), false),
  }),
];
