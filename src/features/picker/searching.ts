/** Searching the files of a folder or a project, with the editor's own patterns and encodings. */
import { basename, join, relative } from "node:path";
import { type CommandContext, defineCommand } from "../../editor/command.js";
import { fail } from "../../editor/errors.js";
import { projectRoot } from "../../editor/files/projects.js";
import { folderOf } from "../../editor/files/visiting.js";
import { matcherOf } from "../../editor/files/wildcards.js";
import { type Hit, linesOfHits, searchFiles } from "../../editor/listings/file-search.js";
import { showLocations } from "../../editor/listings/locations.js";
import * as parameter from "../../editor/prompt/parameters.js";
import { hasUpperCase } from "../../text/case.js";
import { compile } from "../../text/pattern/compile.js";
import { parseEmacsPattern } from "../../text/pattern/emacs-dialect.js";
import { projectFiles } from "./project-files.js";

export function rootOf({ editor, buffer }: CommandContext): string {
  const folder = folderOf(editor, buffer);
  return projectRoot(editor, folder) ?? folder;
}

const filesUnder = async ({ editor }: CommandContext, root: string): Promise<string[]> =>
  (await projectFiles(editor, root)).map((name) => join(root, name));

async function requireHits(
  { editor, buffer }: CommandContext,
  source: string,
  paths: readonly string[],
): Promise<Hit[]> {
  const ignoreCase = !hasUpperCase(source.replace(/\\./g, ""));
  const hits = await searchFiles(
    editor,
    paths,
    compile(parseEmacsPattern(source, { syntax: buffer.syntax, ignoreCase }), ignoreCase),
  );
  return hits.length > 0 ? hits : fail(`No file has a match for ${source}`);
}

async function listMatches(
  context: CommandContext,
  source: string,
  root: string,
  paths: readonly string[],
): Promise<void> {
  const { editor } = context;
  const hits = await requireHits(context, source, paths);
  const { lines, release } = linesOfHits(
    editor,
    hits,
    ({ path, line, content }) => `${relative(root, path)}:${line + 1}:${content}`,
  );
  showLocations(editor, "*grep*", lines, release).buffer.folder = root;
}

export const commands = [
  defineCommand<[string, string, string]>({
    name: "rgrep",
    doc: "List the lines that match a pattern in the files below a folder, leaving out those that git ignores.",
    parameters: [
      parameter.pattern("Search for"),
      parameter.text("In files named (such as *.c *.h)"),
      parameter.file("Below the folder"),
    ],
    async run(context, source, names, root) {
      const matchers = (names.match(/\S+/g) ?? ["*"]).map((name) =>
        matcherOf(name === "all" ? "*" : name),
      );
      const paths = (await filesUnder(context, root)).filter((path) =>
        matchers.some((it) => it?.test(basename(path))),
      );
      await listMatches(context, source, root, paths);
    },
  }),
  defineCommand<[string]>({
    name: "project-find-regexp",
    doc: "List the lines that match a pattern in the files of this project.",
    parameters: [parameter.pattern("Find in the project")],
    run: async (context, source) =>
      listMatches(context, source, rootOf(context), await filesUnder(context, rootOf(context))),
  }),
  defineCommand<[string, string]>({
    name: "project-query-replace-regexp",
    doc: "Replace a pattern through the files of this project, asking about each match.",
    parameters: [
      parameter.text("Replace in the project", "replace"),
      parameter.text("Replace it with", "replace"),
    ],
    async run(context, source, template) {
      // Only the files that have a match are opened, so a binary or unreadable one does no harm.
      const hits = await requireHits(context, source, await filesUnder(context, rootOf(context)));
      const paths = [...new Set(hits.map(({ path }) => path))];
      await context.editor.loop.call("tags-query-replace", undefined, [source, template, paths]);
    },
  }),
];
