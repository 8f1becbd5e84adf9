import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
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
const LARGEST_DESCRIPTION = 1 << 16;

/** The order in which ncurses looks. */
function searchPath({ TERMINFO, HOME, TERMINFO_DIRS }: Environment): string[] {
  const listed = TERMINFO_DIRS?.split(":").flatMap((folder) => folder || SYSTEM_FOLDERS) ?? [];
  const own = [TERMINFO, HOME && join(HOME, ".terminfo")].flatMap((folder) => folder ?? []);
  return [...own.filter(Boolean), ...listed, ...SYSTEM_FOLDERS];
}

function readDescriptionFile(path: string): Buffer | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size < LARGEST_DESCRIPTION ? readFileSync(path) : undefined;
  } catch {
    return undefined; // As for ncurses, a folder that cannot be read holds nothing.
  }
}

/** Finds the description of `$TERM`. `dataFolder` has the capability names and the fallbacks. */
export function loadDescription(environment: Environment, dataFolder: string): Description {
  const name = environment.TERM;
  const advice = "try TERM=xterm-256color";
  if (!name) throw new TerminalError(`TERM is not set; ${advice}`);
  const subfolders = [name.charAt(0), name.charCodeAt(0).toString(16)];
  const paths = searchPath(environment).flatMap((folder) =>
    subfolders.map((subfolder) => join(folder, subfolder, name)),
  );
  for (const path of name.includes("/") ? [] : [...paths, join(dataFolder, "terminfo", name)]) {
    const bytes = readDescriptionFile(path);
    if (!bytes) continue;
    const names = readFileSync(join(dataFolder, "capability-names.json"), "utf8");
    return parseTerminfo(name, bytes, JSON.parse(names) as CapabilityNames);
  }
  throw new TerminalError(`unknown terminal type "${name}"; ${advice}`);
}
