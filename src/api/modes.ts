/** An extension's modes, with their syntax and abbrev tables. */
import type { Editor } from "../editor/editor.js";
import { fail } from "../editor/errors.js";
import { addMajorMode, addMinorMode } from "../editor/modes.js";
import { defineOption } from "../editor/option.js";
import { attached } from "../editor/registry.js";
import { defineAbbrev } from "../modes/emacs/abbrev-tables.js";
import { emacsOf } from "../modes/emacs/state.js";
import { keywordCharacters } from "../modes/vi/options/index.js";
import { standardSyntaxTable, SyntaxTable } from "../text/syntax-table.js";
import { faceOf } from "./buffer.js";
import { blaming, requireInteger, requireName, requireText } from "./guarding.js";
import { settingOf } from "./options.js";
import type * as Api from "./tedit.js";

const tablesOf = attached<Editor, Map<string, SyntaxTable>>(() => new Map());

function syntaxNamed(editor: Editor, name: string): SyntaxTable {
  const mode = editor.majorModes.get(name);
  return (
    tablesOf(editor).get(name) ??
    mode?.syntax ??
    (mode ? standardSyntaxTable : fail(`No syntax table is named ${name}`))
  );
}

export function defineSyntax(editor: Editor, name: string, spec: Api.SyntaxSpec): void {
  const {
    word = "",
    symbol = "",
    punctuation = "",
    brackets = "",
    quotes = "",
    escapes = "",
  } = spec;
  const side = (parity: number): string =>
    Array.from(brackets)
      .filter((_, index) => index % 2 === parity)
      .join("");
  const parent = spec.parent === undefined ? standardSyntaxTable : syntaxNamed(editor, spec.parent);
  const entries = [
    [word, "word"],
    [symbol, "symbol"],
    [punctuation, "punctuation"],
    [side(0), "open"],
    [side(1), "close"],
    [quotes, "string"],
    [escapes, "escape"],
  ] as const;
  tablesOf(editor).set(name, new SyntaxTable(entries, parent, spec.comments));
}

export function defineAbbrevs(
  editor: Editor,
  table: string,
  abbrevs: Readonly<Record<string, string>>,
): void {
  for (const [name, expansion] of Object.entries(abbrevs))
    defineAbbrev(emacsOf(editor).givenAbbrevs, table, name, requireText(expansion));
}

/** vi's words go by `iskeyword`, which gets the ASCII that the table has added to words. */
function keywordsFor(syntax: SyntaxTable): string {
  const added = Array.from({ length: 0x7f }, (_, code) => code).filter(
    (code) => syntax.isWord(code) && !standardSyntaxTable.isWord(code),
  );
  return [keywordCharacters.initial, ...added].join();
}

export function defineMajorMode(editor: Editor, spec: Api.MajorModeSpec): void {
  const { doc, files, interpreters, options = {}, keys = {}, abbrevs = {} } = spec;
  const name = requireName(spec.name);
  const syntax = spec.syntax === undefined ? undefined : syntaxNamed(editor, spec.syntax);
  const settings = Object.entries(options).map(([option, value]) =>
    settingOf(editor, option, value),
  );
  if (syntax) settings.unshift([keywordCharacters, keywordsFor(syntax)]);
  defineAbbrevs(editor, name, abbrevs);
  addMajorMode(
    editor,
    {
      name,
      label: requireText(spec.label, "label"),
      doc: requireText(doc, "doc"),
      files,
      interpreters,
      syntax,
      settings,
      isSpecial: spec.isListing,
      isProgram: spec.indent !== undefined,
      indent:
        spec.indent &&
        ((buffer, line) =>
          blaming(editor, name, () => {
            const column = spec.indent?.(faceOf(editor, buffer), line);
            return column === undefined ? undefined : Math.max(requireInteger(column, "column"), 0);
          })),
    },
    Object.entries(keys),
  );
}

export function defineMinorMode(
  editor: Editor,
  { name, doc, label, keys = {} }: Parameters<Api.Editor["defineMinorMode"]>[0],
): void {
  const known = editor.minorModes.findIndex(({ option }) => option.name === name);
  // Loading a file again must leave the mode on where it is.
  const option =
    editor.minorModes[known]?.option ??
    defineOption({
      name: requireName(name),
      doc: requireText(doc, "doc"),
      scope: "buffer",
      initial: false,
    });
  if (known >= 0) editor.minorModes.splice(known, 1);
  addMinorMode(editor, { option, label, keys: Object.entries(keys) });
}
