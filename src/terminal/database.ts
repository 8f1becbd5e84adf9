import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { findInTermcap, termcapEntries, type TermcapNames } from "./termcap.js";
import {
  type CapabilityNames,
  type Description,
  parseTerminfo,
  TerminalError,
} from "./terminfo.js";

type Environment = Readonly<Record<string, string | undefined>>;

const SYSTEM_FOLDERS = [
  "/etc/terminfo",
  "/lib/terminfo",
  "/usr/share/terminfo",
  "/usr/lib/terminfo",
  "/usr/local/share/terminfo",
];
const SYSTEM_TERMCAPS = ["/etc/termcap", "/usr/share/misc/termcap"];
const LARGEST_DESCRIPTION = 1 << 16;
const LARGEST_TERMCAP = 1 << 23;
const MODERN_TERMINALS =
  /^(?:xterm-(?:kitty|ghostty|direct)|alacritty|foot|wezterm|kitty|ghostty|contour|rio)\b/;

/** The order in which ncurses looks. */
function searchPath({ TERMINFO, HOME, TERMINFO_DIRS }: Environment): string[] {
  const listed = TERMINFO_DIRS?.split(":").flatMap((folder) => folder || SYSTEM_FOLDERS) ?? [];
  const own = [TERMINFO, HOME && join(HOME, ".terminfo")].flatMap((folder) => folder ?? []);
  return [...own.filter(Boolean), ...listed, ...SYSTEM_FOLDERS];
}

function readDescriptionFile(path: string, largest: number): Buffer | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size < largest ? readFileSync(path) : undefined;
  } catch {
    return undefined; // As for ncurses, a folder that cannot be read holds nothing.
  }
}

function readTermcaps({ TERMCAP = "", TERMPATH, HOME }: Environment): string[] {
  const usual = TERMPATH?.split(/[: ]/) ?? [
    ...(HOME ? [join(HOME, ".termcap")] : []),
    ...SYSTEM_TERMCAPS,
  ];
  const isFile = TERMCAP.startsWith("/");
  const files = (isFile ? [TERMCAP] : usual).map(
    (path) =>
      readDescriptionFile(path, LARGEST_TERMCAP)
        ?.toString("latin1")
        .replace(/^\xef\xbb\xbf/, "")
        .replace(/\r\n?/g, "\n") ?? "",
  );
  return [isFile ? "" : TERMCAP, ...files].flatMap(termcapEntries);
}

/** The names to try: over ssh, the remote machine often lacks a new terminal's own description. */
function kindredNames(name: string): string[] {
  if (MODERN_TERMINALS.test(name)) return [name, "xterm-256color"];
  const family = /^(xterm|screen|tmux)[-.]/.exec(name)?.[1];
  return family ? [name, name.includes("256") ? `${family}-256color` : family] : [name];
}

/** Finds the description of `$TERM`. `dataFolder` has the capability names and the fallbacks. */
export function loadDescription(environment: Environment, dataFolder: string): Description {
  const advice = "try TERM=xterm-256color";
  if (!environment.TERM) throw new TerminalError(`TERM is not set; ${advice}`);
  const readData = (name: string): string => readFileSync(join(dataFolder, name), "latin1");
  const inTerminfo = (name: string, paths: readonly string[]): Description | undefined => {
    for (const path of name.includes("/") ? [] : paths) {
      const bytes = readDescriptionFile(path, LARGEST_DESCRIPTION);
      if (bytes)
        return parseTerminfo(
          name,
          bytes,
          JSON.parse(readData("capability-names.json")) as CapabilityNames,
        );
    }
    return undefined;
  };
  const inTermcap = (name: string, entries: readonly string[]): Description | undefined =>
    findInTermcap(name, entries, JSON.parse(readData("termcap-names.json")) as TermcapNames);
  const own = (): string[] => termcapEntries(readData("termcap"));

  for (const name of kindredNames(environment.TERM)) {
    const subfolders = [name.charAt(0), name.charCodeAt(0).toString(16)];
    const paths = searchPath(environment).flatMap((folder) =>
      subfolders.map((subfolder) => join(folder, subfolder, name)),
    );
    const description =
      inTerminfo(name, paths) ??
      inTermcap(name, [...readTermcaps(environment), ...own()]) ??
      inTerminfo(name, [join(dataFolder, "terminfo", name)]);
    if (description) return description;
  }
  throw new TerminalError(`unknown terminal type "${environment.TERM}"; ${advice}`);
}
