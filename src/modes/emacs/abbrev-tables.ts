import { dirname, join } from "node:path";
import type { Editor } from "../../editor/editor.js";
import { fail, isExpected } from "../../editor/errors.js";
import { backupFolder, fileExists } from "../../editor/files/saving.js";
import { readSettingsFile } from "../../editor/files/settings-files.js";
import { shortPath } from "../../editor/files/visiting.js";
import { linesAsText } from "../../editor/listings/display.js";
import { confirm } from "../../editor/prompt/questions.js";
import { refuseEffect } from "../../editor/secure.js";
import { explaining, makePrivateFolder } from "../../files/file-system.js";
import { userFolder } from "../../files/paths.js";
import { writeSafely } from "../../files/safe-write.js";
import { DEFAULT_FORMAT, encodeText } from "../../files/text-format.js";
import { downcase } from "../../text/case.js";
import { quoted, unquoted } from "../../text/quoting.js";
import { charactersOf } from "../../text/text-view.js";
import { saveAbbrevs } from "./options.js";
import { emacsOf } from "./state.js";

/** Expansions by their lower-case abbrevs, in a table for each mode and a global one. */
export type AbbrevTables = Map<string, Map<string, string>>;

export const GLOBAL_TABLE = "global";
const HEADING = "# tedit abbrevs, version 1";
const STRING = '"(?:\\\\.|[^"\\\\])*"';

export interface Abbrevs {
  readonly tables: AbbrevTables;
  /** Whether there is something that has not been saved. */
  changed: boolean;
  /** Set if the usual file could not be read, and so must not be written over. */
  readonly isUnreadable?: boolean;
}

export const abbrevFile = (editor: Editor): string =>
  join(userFolder(editor.host.environment, "DATA"), "abbrevs");

function load(editor: Editor): Abbrevs {
  const path = abbrevFile(editor);
  try {
    return {
      tables: parseAbbrevs(fileExists(editor, path) ? readSettingsFile(editor, path) : ""),
      changed: false,
    };
  } catch (error) {
    if (!isExpected(error)) throw error;
    editor.warn(`${shortPath(editor, path)}: ${error.message}`);
    return { tables: new Map(), changed: false, isUnreadable: true };
  }
}

/** The saved ones are read at the first use. */
export const abbrevsOf = (editor: Editor): Abbrevs => (emacsOf(editor).abbrevs ??= load(editor));

export function defineAbbrev(
  tables: AbbrevTables,
  table: string,
  name: string,
  expansion: string | undefined,
): void {
  const entries = tables.get(table) ?? new Map<string, string>();
  if (expansion === undefined) entries.delete(downcase(name));
  else entries.set(downcase(name), expansion);
  tables.set(table, entries);
}

export function parseAbbrevs(content: string): AbbrevTables {
  const version = /^# tedit abbrevs, version (\d+)/.exec(content)?.[1] ?? "1";
  if (version !== "1") fail(`Abbrevs of version ${version} need a later tedit`);
  const tables: AbbrevTables = new Map();
  let table = GLOBAL_TABLE;
  content.split("\n").forEach((line, index) => {
    const [whole, heading, name, expansion] =
      new RegExp(`^\\s*(?:#.*|\\(([\\w-]+)\\)|(${STRING})\\s+(${STRING}))?\\s*$`).exec(line) ?? [];
    const [abbrev, text] = [name, expansion].map((written) => written && unquoted(written));
    if (whole === undefined) fail(`Line ${index + 1} is neither (table) nor "abbrev" "expansion"`);
    if (heading) table = heading;
    else if (abbrev) defineAbbrev(tables, table, abbrev, text);
  });
  return tables;
}

export const abbrevLines = (tables: AbbrevTables): string[] => [
  HEADING,
  ...[...new Set([GLOBAL_TABLE, ...tables.keys()])].flatMap((table) => [
    `(${table})`,
    ...[...(tables.get(table) ?? [])].sort().map((pair) => pair.map(quoted).join(" ")),
  ]),
];

export function writeAbbrevs(editor: Editor, path: string): void {
  const { fs } = editor.host;
  const abbrevs = abbrevsOf(editor);
  refuseEffect(editor, "Writing a file");
  explaining(`write ${shortPath(editor, path)}`, () => {
    makePrivateFolder(fs, dirname(path));
    const content = charactersOf(linesAsText(abbrevLines(abbrevs.tables)));
    writeSafely(fs, {
      path,
      contents: () => encodeText(content, { from: 0, to: content.end }, DEFAULT_FORMAT),
      backupFolder: backupFolder(editor),
      newMode: 0o600,
    });
  });
  abbrevs.changed = false;
}

export async function offerToSaveAbbrevs(editor: Editor): Promise<void> {
  const { abbrevs } = emacsOf(editor);
  const path = abbrevFile(editor);
  if (!abbrevs?.changed || abbrevs.isUnreadable || !editor.get(saveAbbrevs)) return;
  if (await confirm(editor, `Save the abbrevs in ${shortPath(editor, path)}?`))
    writeAbbrevs(editor, path);
}
