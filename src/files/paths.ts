import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { attempt, FileError, type FileSystem, statIfExists } from "./file-system.js";

export type Environment = Readonly<Record<string, string | undefined>>;

export const homeFolder = (environment: Environment): string => environment.HOME ?? "/";

const XDG_DEFAULTS = { CONFIG: ".config", DATA: ".local/share", STATE: ".local/state" };

/** tedit's own folder of one of the XDG kinds. */
export function userFolder(environment: Environment, kind: keyof typeof XDG_DEFAULTS): string {
  const chosen = environment[`XDG_${kind}_HOME`];
  const fallback = join(homeFolder(environment), XDG_DEFAULTS[kind]);
  return join(chosen && isAbsolute(chosen) ? chosen : fallback, "tedit");
}

export const expandHome = (name: string, environment: Environment): string =>
  name.replace(/^~(?=\/|$)/, () => homeFolder(environment));

/** `path` as short as it can be written from `folder` or the home folder. */
export function abbreviate(path: string, folder: string, environment: Environment): string {
  const home = homeFolder(environment);
  if (path.startsWith(`${folder}/`))
    return path.slice(folder.length + 1).replace(/^~(?=\/|$)/, "./~");
  return path.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path;
}

const MOST_LINKS = 40;

/** Follows a chain of symbolic links to its end, which need not exist. */
export function followLinks(fs: FileSystem, path: string): string {
  let current = path;
  for (let links = 0; links <= MOST_LINKS; links++) {
    // A relative link counts from the folder that really holds it.
    const folder = attempt(() => fs.realpathSync(dirname(current))) ?? dirname(current);
    current = join(folder, basename(current));
    if (!statIfExists(fs, current, false)?.isSymbolicLink()) return current;
    current = resolveFrom(fs, folder, fs.readlinkSync(current));
  }
  throw new FileError("too many symbolic links");
}

/** Like `resolve`, but `..` after a link to a folder leads where the system would take it. */
export function resolveFrom(
  fs: FileSystem,
  folder: string,
  name: string,
  spell = (_folder: string, part: string): string => part,
): string {
  let path = isAbsolute(name) ? "/" : folder;
  for (const part of name.split("/")) {
    if (part === "..") path = attempt(() => fs.realpathSync(path)) ?? path;
    path = resolve(path, spell(path, part));
  }
  return path;
}

/** `folder`, its parent, and so on up to the root. */
export const foldersAbove = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...foldersAbove(dirname(folder))];
