/** A shell on a terminal that the server emulates. Its rows are the lines of a buffer. */
import type { ChangeSet } from "@codemirror/state";
import type * as Headless from "@xterm/headless";
import type { Size } from "../../display/frame.js";
import type { Editor } from "../../editor/editor.js";
import { asAskedFor, EMULATED_TYPE, newEmulator } from "../../editor/processes/emulator.js";
import { shellOf } from "../../editor/processes/process.js";
import { onPseudoTerminal } from "../../editor/processes/pseudo-terminal.js";
import { homeFolder } from "../../files/paths.js";
import { charactersOf } from "../../text/text-view.js";
import { changeSetOf, type Replacement } from "./changes.js";
import { Refusal } from "./fields.js";
import type { Body } from "./frames.js";
import type { Source } from "./shared-text.js";

const FRAME_MS = 34;
const SCROLLBACK_ROWS = 500;

/** The rows as text, and the cursor's offset in that. */
function snapshot({ buffer: { active } }: Headless.Terminal): { rows: string[]; cursor: number } {
  const rows = Array.from(
    { length: active.length },
    (_, row) => active.getLine(row)?.translateToString(true).replace(/ +$/, "") ?? "",
  );
  const row = active.baseY + active.cursorY;
  const { length } = active.getLine(row)?.translateToString(false, 0, active.cursorX) ?? "";
  rows[row] = (rows[row] ?? "").padEnd(length);
  return { rows, cursor: rows.slice(0, row).reduce((sum, line) => sum + line.length + 1, length) };
}

/** From `old`, of which `dropped` rows have scrolled away, to `now`. */
function difference(
  old: readonly string[],
  now: readonly string[],
  dropped: number,
): Replacement[] {
  let at = old.slice(0, dropped).reduce((sum, row) => sum + row.length + 1, 0);
  const replacements: Replacement[] = [{ from: 0, to: at, insert: "" }];
  const kept = old.slice(dropped);
  const last = Math.min(kept.length, now.length) - 1;
  for (let row = 0; row <= last; row++) {
    const [before = "", after = ""] = [kept, now].map((rows) =>
      row < last ? rows[row] : rows.slice(last).join("\n"),
    );
    const same = after.startsWith(before) ? before.length : 0;
    if (before !== after)
      replacements.push({ from: at + same, to: at + before.length, insert: after.slice(same) });
    at += before.length + 1;
  }
  return replacements;
}

export function serveTerminal(
  editor: Editor,
  size: Size,
  publish: (change: ChangeSet, about: Body) => void,
): Source {
  const { host } = editor;
  const request = onPseudoTerminal(
    host.fs,
    [shellOf(editor), "-i"],
    homeFolder(host.environment),
    size,
  );
  if (!request) throw new Refusal("io", "a terminal needs util-linux's script, which is missing");
  const terminal = newEmulator(size, SCROLLBACK_ROWS);

  let shown = snapshot(terminal);
  let text = charactersOf(shown.rows.join("\n"));
  let anchor: { readonly marker: Headless.IMarker | undefined; readonly line: number } | undefined;
  let cancelFrame: (() => void) | undefined;
  let ended = false;
  const sendFrame = (): void => {
    cancelFrame = undefined;
    const now = snapshot(terminal);
    const { marker, line = 0 } = anchor ?? {};
    const dropped =
      marker && marker.line >= 0
        ? Math.max(Math.min(line - marker.line, shown.rows.length - 1), 0)
        : 0;
    const change = changeSetOf(difference(shown.rows, now.rows, dropped), text.end);
    const hasMoved = now.cursor !== shown.cursor;
    marker?.dispose();
    const fresh = terminal.registerMarker(0);
    [anchor, shown] = [{ marker: fresh, line: fresh?.line ?? 0 }, now];
    if (!change.empty || hasMoved || ended)
      publish(change, { client: 0, seq: 0, cursor: now.cursor, ended });
  };
  const scheduleFrame = (): void => void (cancelFrame ??= host.clock.after(FRAME_MS, sendFrame));

  const child = host.startChild(
    { ...request, terminalType: EMULATED_TYPE },
    {
      output(bytes) {
        child.pause();
        terminal.write(bytes, () => (child.resume(), scheduleFrame()));
      },
      end: () => terminal.write("", () => ((ended = true), scheduleFrame())),
    },
  );
  terminal.onData((answer) => child.write(Buffer.from(answer)));
  return {
    get text() {
      return text;
    },
    get facts() {
      return { name: "shell", encoding: "utf-8", readOnly: true, cursor: shown.cursor, ended };
    },
    modified: false,
    apply: () => void (text = charactersOf(shown.rows.join("\n"))),
    input: (keys) => child.write(Buffer.from(asAskedFor(keys, terminal.modes))),
    release() {
      if (!ended) child.signal("SIGKILL");
    },
  };
}
