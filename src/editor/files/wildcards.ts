import { attempt } from "../../files/file-system.js";
import type { Editor } from "../editor.js";
import { fail } from "../errors.js";
import { resolvePath } from "../files/visiting.js";

const DEEPEST_FOLDER = 30;
const LONGEST_PATTERN = 1024;
const TOO_LONG = `A name with wildcards may have ${LONGEST_PATTERN} characters`;

/** In `pattern`, a backslash makes a sign an ordinary character. */
export const hasWildcard = (pattern: string): boolean =>
  /[*?]|\[.+\]/.test(pattern.replace(/\\[^]/g, "_"));
export const withoutBackslashes = (pattern: string): string => pattern.replace(/\\([^])/g, "$1");

function sourceOf(token: string): string {
  if (token === "?") return "[^]";
  if (token.length > 2 && token.startsWith("[")) return token.replace("[!", "[^");
  return withoutBackslashes(token).replace(/[$()*+.?[\\\]^{|}]/, "\\$&");
}

/** For one part of a path; nothing if it is no valid pattern. */
export function matcherOf(part: string): RegExp | undefined {
  if (part.length > LONGEST_PATTERN) fail(TOO_LONG);
  const runs = [""];
  for (const token of part.match(/\\[^]|\[[!^]?[^\]]+\]|[^]/gu) ?? [])
    runs.push(token === "*" ? "" : (runs.pop() ?? "") + sourceOf(token));
  const first = runs.shift() ?? "";
  const last = runs.pop();
  // A run between two stars keeps the first place where it fits, so many stars cost no backtracking.
  const middle = runs.map((run, index) => `(?=([^]*?${run}))(?:\\${index + 1})`).join("");
  const source = last === undefined ? first : `${first}${middle}[^]*${last}`;
  try {
    return new RegExp(`^${part.startsWith(".") ? "" : "(?!\\.)"}${source}$`, "u");
  } catch {
    return undefined;
  }
}

/** The existing files that `pattern` names; `**` stands for any depth of folders. */
export function matchingPaths(editor: Editor, pattern: string, withFolders = false): string[] {
  if (pattern.length > LONGEST_PATTERN) fail(TOO_LONG);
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
  return paths.filter((path) => {
    const stats = attempt(() => fs.statSync(path));
    return stats?.isFile() || (withFolders && stats?.isDirectory());
  });
}
