/** Finding files along `path`, and matches among files. */
import { fail } from "../../../../editor/errors.js";
import { relativePath } from "../../../../editor/files/visiting.js";
import { type Hit, linesOfHits, searchFiles } from "../../../../editor/listings/file-search.js";
import { addList } from "../../../../editor/listings/locations.js";
import { takeDelimitedPattern } from "../../../../text/pattern/vi-dialect.js";
import { Scanner } from "../../../../text/scanner.js";
import { findOnPath } from "../../editing/search-path.js";
import { compilePattern } from "../../search/patterns.js";
import { viOf } from "../../state.js";
import { type ExCommand, type ExContext, numberGiven } from "../command.js";
import { expandName, leadingSettings, parseFileList, quoteForEx } from "../file-argument.js";
import { quoteBars } from "../parser.js";
import { runCommands } from "../run.js";
import { goToPlace, type ListKind, stackFor } from "./place-lists.js";

function takeSearch(input: Scanner): { source: string; flags: string; files: string } {
  const delimiter = input.match(/\s*([^\w\s\\"|])?/y)?.[1];
  const source = delimiter
    ? takeDelimitedPattern(input, delimiter)
    : (input.match(/\S*/y)?.[0] ?? "");
  const flags = (delimiter && input.match(/[gj]*/y)?.[0]) || "";
  return { source, flags, files: input.match(/(?:\\[^]|[^|\n])*/y)?.[0].trim() ?? "" };
}

async function vimgrep(context: ExContext, kind: ListKind, adds: boolean): Promise<void> {
  const { editor, argument } = context;
  const { source, flags, files } = takeSearch(new Scanner(argument));
  const given = source
    ? { source, ignoresSmartCase: true }
    : (viOf(editor).search.latest ?? fail("There is no previous pattern"));
  const paths = parseFileList(editor, files || fail("The command needs files to search"));
  const hits = await searchFiles(editor, paths, compilePattern(editor, given), {
    oncePerLine: !flags.includes("g"),
    most: numberGiven(context),
  });
  const { lines, release } = linesOfHits(
    editor,
    hits,
    ({ path, line, before, match, content }: Hit) => {
      const column = Buffer.byteLength(before) + 1;
      return `${relativePath(editor, path)}|${line + 1} col ${column}-${column + Buffer.byteLength(match)}| ${content.trimStart()}`;
    },
  );
  const stack = stackFor(editor, kind);
  const old = adds ? stack.lists[stack.index] : undefined;
  const list = {
    lines: [...(old?.lines ?? []), ...lines],
    release,
    current: old?.current ?? 0,
    owner: kind === "l" ? editor.window : undefined,
  };
  addList(editor, stack, list);
  if (hits.length === 0) fail(`Pattern not found: ${given.source}`);
  if (!flags.includes("j")) goToPlace(editor, list, list.current);
}

const grepping = (spelling: string, kind: ListKind, adds: boolean): ExCommand => ({
  spelling,
  doc: `${adds ? "Add to" : "Make"} the ${kind === "c" ? "list of places" : "window's location list"} the matches of /pattern/ in files; g takes all of a line, and j stays here.`,
  range: "number",
  takesBang: true,
  argument: (input) => input.takenBy(() => takeSearch(input)),
  execute: (context) => vimgrep(context, kind, adds),
});

const finding = (spelling: string, where: string, command: string): ExCommand => ({
  spelling,
  doc: `Edit a file that is found along path${where}.`,
  range: "number",
  takesBang: true,
  argument: "path",
  execute(context) {
    const { editor, run, bang, argument } = context;
    const settings = leadingSettings(argument);
    const path = findOnPath(
      editor,
      expandName(editor, argument.slice(settings.length)) || fail("No file name"),
      numberGiven(context),
    );
    return runCommands(
      editor,
      `${command}${bang && command === "edit" ? "!" : ""} ${quoteBars(settings)}${quoteForEx(path)}`,
      run,
    );
  },
});

export const findingCommands: readonly ExCommand[] = [
  grepping("vim[grep]", "c", false),
  grepping("vimgrepa[dd]", "c", true),
  grepping("lv[imgrep]", "l", false),
  grepping("lvimgrepa[dd]", "l", true),
  finding("fin[d]", "", "edit"),
  finding("sf[ind]", ", in a new window", "split"),
  finding("tabf[ind]", ", in a new tab page", "tabedit"),
];
