/** The files of a project, without those that git ignores. */
import type { Ignore } from "ignore";
import { dirname, join, relative } from "node:path";
import type { Editor } from "../../editor/editor.js";
import { readOptionalSettings } from "../../editor/files/settings-files.js";
import { attempt } from "../../files/file-system.js";
import { loadPackage } from "../../files/installation.js";
import { userFolder } from "../../files/paths.js";

export const MOST_FILES = 100_000;
const NEVER_ENTERED = [".git", ".hg", ".svn"];

/** The rules of one ignore file, and the folder that they count from. */
type Rules = readonly [folder: string, rules: Ignore];

function rulesIn(editor: Editor, folder: string, path: string): Rules[] {
  const written = readOptionalSettings(editor, path);
  if (!written) return [];
  return [[folder, noRules().add(written)]];
}

const noRules = (): Ignore =>
  (loadPackage("ignore") as (options: object) => Ignore)({
    ignorecase: false,
    allowRelativePaths: true,
  });

/** To the library all within an ignored folder is ignored, even if a nearer file has let the folder back in. */
const entering = (path: string, files: readonly Rules[]): Rules[] =>
  files.map(([folder, rules]) => {
    const name = relative(folder, path);
    if (!rules.ignores(`${name}/`)) return [folder, rules];
    const pattern = `!/${name.replace(/[*?[\\]/g, "\\$&")}/`;
    return [folder, noRules().add(rules).add({ pattern })];
  });

/** The nearest file that speaks of `path` decides. */
function isIgnored(path: string, isFolder: boolean, files: readonly Rules[]): boolean {
  for (const [folder, rules] of files.toReversed()) {
    const { ignored, unignored } = rules.test(relative(folder, path) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Named from `root`, the shallowest first. */
export async function projectFiles(editor: Editor, root: string): Promise<string[]> {
  const { fs, environment } = editor.host;
  const personal = join(dirname(userFolder(environment, "CONFIG")), "git", "ignore");
  const outermost = [personal, join(root, ".git", "info", "exclude")].flatMap((path) =>
    rulesIn(editor, root, path),
  );
  const folders: (readonly [string, readonly Rules[]])[] = [[root, outermost]];
  const files: string[] = [];
  for (const [folder, inherited] of folders) {
    const names = attempt(() => fs.readdirSync(folder))?.sort() ?? [];
    const rules = names.includes(".gitignore")
      ? [...inherited, ...rulesIn(editor, folder, join(folder, ".gitignore"))]
      : inherited;
    for (const name of names) {
      const path = join(folder, name);
      const isFolder = attempt(() => fs.lstatSync(path))?.isDirectory() === true;
      if (NEVER_ENTERED.includes(name) || isIgnored(path, isFolder, rules)) continue;
      if (isFolder) folders.push([path, entering(path, rules)]);
      else if (files.push(path.slice(root.length).replace(/^\//, "")) === MOST_FILES) return files;
      await editor.keys.allowInterrupt();
    }
  }
  return files;
}
