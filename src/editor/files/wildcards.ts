import { attempt } from "../../files/file-system.js";
import type { Editor } from "../editor.js";
import { resolvePath } from "../files/visiting.js";

const DEEPEST_FOLDER = 30;

/** In `pattern`, a backslash makes a sign an ordinary character. */
export const hasWildcard = (pattern: string): boolean =>
  /[*?]|\[.+\]/.test(pattern.replace(/\\[^]/g, "_"));
export const withoutBackslashes = (pattern: string): string => pattern.replace(/\\([^])/g, "$1");

function matcherOf(part: string): RegExp | undefined {
  const source = part.replace(/\\([^])|\[[!^]?[^\]]+\]|[^]/gu, (token, quoted?: string) => {
    if (token === "*" || token === "?") return token === "*" ? "[^]*" : "[^]";
    if (token.length > 2 && token.startsWith("[")) return token.replace("[!", "[^");
    return (quoted ?? token).replace(/[$()*+.?[\\\]^{|}]/, "\\$&");
  });
  return attempt(() => new RegExp(`^${part.startsWith(".") ? "" : "(?!\\.)"}${source}$`, "u"));
}

/** The existing files that `pattern` names; `**` stands for any depth of folders. */
export function matchingPaths(editor: Editor, pattern: string): string[] {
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
