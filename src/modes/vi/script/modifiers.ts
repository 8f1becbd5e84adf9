/** `:silent`, `:keepjumps` and the other words that change how a command runs. */
import type { Editor } from "../../../editor/editor.js";
import { raise } from "../../../vimscript/errors.js";
import type { Task } from "../../../vimscript/tasks.js";
import type { ExRun } from "../ex/command.js";
import type { Session } from "./session.js";

const RUNS: Readonly<Record<string, Partial<ExRun>>> = {
  unsilent: { isSilent: false },
  vertical: { isVertical: true },
  aboveleft: { side: "before" },
  leftabove: { side: "before" },
  belowright: { side: "after" },
  rightbelow: { side: "after" },
  topleft: { side: "before", isAtEdge: true },
  botright: { side: "after", isAtEdge: true },
};

/** Puts some fields back as they were once `task` has ended. */
export function* restoring<Owner extends object, T>(
  owner: Owner,
  names: readonly (keyof Owner)[],
  task: Task<T>,
  meanwhile: Partial<Owner> = {},
): Task<T> {
  const before = Object.fromEntries(names.map((name) => [name, owner[name]]));
  Object.assign(owner, meanwhile);
  try {
    return yield* task;
  } finally {
    Object.assign(owner, before);
  }
}

export const overriding = <Owner extends object, T>(
  owner: Owner,
  fields: Partial<Owner>,
  task: Task<T>,
): Task<T> => restoring(owner, Object.keys(fields) as (keyof Owner)[], task, fields);

function* quietly<T>({ echo }: Editor, hidesErrors: boolean, task: Task<T>): Task<T> {
  const { message } = echo;
  const result = yield* task;
  if (hidesErrors || !echo.isComplaining) echo.message = message;
  return result;
}

export function modified<T>(session: Session, modifier: string, task: Task<T>): Task<T> {
  const { editor, vi, run } = session;
  switch (modifier.replace("!", "")) {
    case "silent":
      return overriding(
        session,
        { run: { ...run, isSilent: true } },
        quietly(editor, modifier.endsWith("!"), task),
      );
    case "keepjumps":
      return overriding(vi, { keepsJumps: true }, task);
    case "keeppatterns":
      return restoring(vi.search, ["searched", "substituted", "latest", "highlightsHidden"], task);
    case "keepalt":
      return restoring(session.window, ["alternate", "alternateFile"], task);
    case "noautocmd":
      return overriding(session, { ignoresEvents: true }, task);
    case "sandbox":
      return raise(48, "tedit has no sandbox, so the command is not run");
    default:
      return overriding(session, { run: { ...run, ...RUNS[modifier] } }, task);
  }
}

/** As `<mods>` gives them. */
export const modifiersOf = ({ side, isAtEdge, isSilent, isVertical, tab }: ExRun): string =>
  [
    side &&
      (isAtEdge
        ? { before: "topleft", after: "botright" }
        : { before: "aboveleft", after: "belowright" })[side],
    isSilent && "silent",
    tab !== undefined && "tab",
    isVertical && "vertical",
  ]
    .filter(Boolean)
    .join(" ");
