/** Where a name lives, and reading and writing it. */
import { raise } from "./errors.js";
import type { Frame } from "./frame.js";
import { requireUnlocked } from "./locks.js";
import { type Dict, Funcref, toText, type Value } from "./values.js";

/** The scope's letter, which is empty if none is written, and the rest. */
export const splitName = (name: string): [scope: string, key: string] =>
  name.charAt(1) === ":" ? [name.charAt(0), name.slice(2)] : ["", name];

/** These were once written without `v:`. */
const OLD_NAMES = ["version", "count", "errmsg", "shell_error"];
const WRITABLE = [
  "errmsg",
  "warningmsg",
  "statusmsg",
  "char",
  "searchforward",
  "hlsearch",
  "errors",
  "this_session",
  "swapchoice",
  "fcs_choice",
];

/** A closure sees the variables of the frames around it. */
export function scopeOf(frame: Frame, scope: string, key: string): Dict | undefined {
  if (scope === "" || scope === "l" || scope === "a") {
    const own =
      scope === "a"
        ? frame.parameters
        : (frame.locals ?? (scope === "" ? frame.vm.globals : undefined));
    if (!frame.outer || own?.has(key)) return own;
    const outer = scopeOf(frame.outer, scope, key);
    return outer?.has(key) ? outer : own;
  }
  if (scope === "g") return frame.vm.globals;
  if (scope === "s") return frame.script.variables;
  return scope === "b" || scope === "w" || scope === "t"
    ? frame.vm.host.scope(scope)
    : scope === "v"
      ? frame.vm.vim
      : undefined;
}

export function findVariable(frame: Frame, scope: string, key: string): Value | undefined {
  const dict = scopeOf(frame, scope, key);
  if (key === "") return dict;
  const value = dict?.get(key);
  if (value !== undefined) return value;
  if (scope === "v") return frame.vm.host.vimVariable(key);
  if (scope === "")
    return OLD_NAMES.includes(key)
      ? findVariable(frame, "v", key)
      : key.includes("#")
        ? frame.vm.globals.get(key)
        : undefined;
  return undefined;
}

export function writeVariable(frame: Frame, scope: string, key: string, value: Value): void {
  const dict = scopeOf(frame, scope === "" && key.includes("#") ? "g" : scope, key);
  if (
    scope === "a" ||
    (scope === "v" && !WRITABLE.includes(key)) ||
    (scope === "b" && key === "changedtick")
  )
    raise(46, `Cannot change read-only variable "${scope}:${key}"`);
  if (!dict || key === "") raise(461, `Illegal variable name: ${scope}:${key}`);
  if (
    value instanceof Funcref &&
    (scope === "" || scope === "g" || scope === "l") &&
    !/^[A-Z]|#/.test(key)
  )
    raise(704, `Funcref variable name must start with a capital: ${key}`);
  if (frame.vm.hasLocks) requireUnlocked(dict, dict.has(key) ? key : undefined);
  dict.set(key, scope === "v" && typeof dict.get(key) === "string" ? toText(value) : value);
}

/** The name under which a function is known to all scripts. */
export const fullFunctionName = ({ script }: Frame, name: string): string =>
  name
    .replace(/^g:/, "")
    .replace(/^(?:s:|<sid>)/i, `<SNR>${script.id}_`)
    .replaceAll("\x80", "");
