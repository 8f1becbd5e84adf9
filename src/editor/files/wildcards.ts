import { attempt } from "../../files/file-system.js";
import type { Editor } from "../editor.js";
import { fail } from "../errors.js";
import { resolvePath } from "../files/visiting.js";

const DEEPEST_FOLDER = 30;
const LONGEST_PATTERN = 1024;

/** In `pattern`, a backslash makes a sign an ordinary character. */
export const hasWildcard = (pattern: string): boolean =>
  /[*?]|\[.+\]/.test(pattern.replace(/\\[^]/g, "_"));
export const withoutBackslashes = (pattern: string): string => pattern.replace(/\\([^])/g, "$1");

function sourceOf(token: string): string {
  if (token === "?") return "[^]";
  if (token.length > 2 && token.startsWith("[")) return token.replace("[!", "[^");
  return withoutBackslashes(token).replace(/[$()*+.?[\\\]^{|}]/, "\\$&");
}

function matcherOf(part: string): RegExp | undefined {
  const runs = [""];
  for (const token of part.match(/\\[^]|\[[!^]?[^\]]+\]|[^]/gu) ?? [])
    runs.push(token === "*" ? "" : (runs.pop() ?? "") + sourceOf(token));
  // A run between two stars keeps the first place where it fits, so many stars cost no backtracking.
  const source = runs.map((run, index) =>
    index === 0
      ? run
      : index === runs.length - 1
        ? `[^]*${run}`
        : `(?=([^]*?${run}))(?:\\${index})`,
  );
  return attempt(
    () => new RegExp(`^${part.startsWith(".") ? "" : "(?!\\.)"}${source.join("")}$`, "u"),
  );
}

/** The existing files that `pattern` names; `**` stands for any depth of folders. */
export function matchingPaths(editor: Editor, pattern: string): string[] {
  if (pattern.length > LONGEST_PATTERN)
    fail(`A name with wildcards may have ${LONGEST_PATTERN} characters`);
  const { fs } = editor.host;
  const namesIn = (folder: string): string[] =>
    attempt(() => fs.readdirSync(folder || "/"))?.sort() ?? [];
  const foldersBelow = (folder: string, depth: number): string[] => [
    folder,
    ...namesIn(folder)
      .filter(
        (name) =>
          depth < DEEPEST_FOLDER &&
          !name.startsWith(".") &&
          attempt(() => fs.lstatSync(`${folder}/${name}`))?.isDirectory(),
      )
      .flatMap((name) => foldersBelow(`${folder}/${name}`, depth + 1)),
  ];
  const parts = pattern.split("/");
  const fixed = parts.splice(0, parts.findIndex(hasWildcard));
  let paths = [
    resolvePath(
      editor,
      withoutBackslashes(fixed.map((part) => `${part}/`).join("")) || ".",
    ).replace(/\/$/, ""),
  ];
  for (const part of parts) {
    const matcher = matcherOf(part);
    paths = paths.flatMap((folder) => {
      if (part === "**") return foldersBelow(folder, 0);
      if (!hasWildcard(part)) return `${folder}/${withoutBackslashes(part)}`;
      return namesIn(folder)
        .filter((name) => matcher?.test(name))
        .map((name) => `${folder}/${name}`);
    });
  }
  return paths.filter((path) => attempt(() => fs.statSync(path))?.isFile());
}
