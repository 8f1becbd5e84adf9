/** What fires between commands, while the editor waits for a key. */
import type { EditBuffer } from "../../../editor/buffer.js";
import { type Task } from "../../../vimscript/tasks.js";
import { dictOf } from "../../../vimscript/values.js";
import { type Autocommands } from "./autocommands.js";
import { modeOf } from "./functions/cursor.js";
import type { Session } from "./session.js";
import type { Timers } from "./timers.js";

import type { Events } from "./events.js";

export class IdleEvents {
  /** Set while `rest` waits for a key. */
  wake: (() => void) | undefined;
  private resting = {
    mode: "n",
    point: -1,
    version: -1,
    buffer: undefined as EditBuffer | undefined,
    size: "",
  };

  constructor(
    private readonly session: Session,
    private readonly events: Events,
    private readonly table: Autocommands,
    private readonly timers: Timers,
  ) {}

  private *noticeMoves(): Task<void> {
    const { session, resting: old } = this;
    const { buffer, editor } = session;
    const { rows, columns } = editor.size;
    const now = {
      mode: modeOf(session),
      point: buffer.point,
      version: buffer.store.version,
      buffer,
      size: `${rows} ${columns}`,
    };
    const suffix = /^[iR]/.test(now.mode) ? "I" : "";
    this.resting = now;
    if (now.mode !== old.mode)
      yield* this.events.run("ModeChanged", {
        match: `${old.mode}:${now.mode}`,
        variables: { event: dictOf({ old_mode: old.mode, new_mode: now.mode }) },
      });
    if (suffix && /^[iR]/.test(old.mode) && now.mode !== old.mode)
      yield* this.events.run("InsertChange");
    if (now.point !== old.point || buffer !== old.buffer)
      yield* this.events.run(`CursorMoved${suffix}`);
    if (now.version !== old.version && buffer === old.buffer)
      yield* this.events.run(`TextChanged${suffix}`);
    if (now.size !== old.size && old.size) yield* this.events.run("VimResized");
  }

  /** Timers, `CursorHold` and the events of the focus run only here, where no command is half done. */
  async rest(): Promise<void> {
    const { session, timers } = this;
    const { editor, vi } = session;
    const {
      keys,
      host: { clock },
    } = editor;
    await this.events.settle();
    await this.events.perform(this.noticeMoves());
    const hold = vi.insertion && !vi.visiting ? "CursorHoldI" : "CursorHold";
    const delay = editor.options.get("updatetime");
    let holdsAt =
      this.table.of(hold).length > 0 && delay && !vi.recording
        ? clock.now() + Number(editor.get(delay))
        : Infinity;
    const awaitsFocus = ["FocusGained", "FocusLost"].some(
      (event) => this.table.of(event).length > 0,
    );
    while (
      !keys.hasUnread &&
      !keys.exhausted &&
      (awaitsFocus || Math.min(holdsAt, timers.next) < Infinity)
    ) {
      const key = await keys.peek(
        0,
        Math.max(Math.min(holdsAt, timers.next) - clock.now(), 1),
        (giveUp) => (this.wake = giveUp),
      );
      this.wake = undefined;
      if (key) return;
      await this.events.settle();
      if (clock.now() >= holdsAt) {
        holdsAt = Infinity;
        await this.events.fire(hold);
      }
      await this.events.perform(this.events.guarded(false, timers.runDue()));
    }
  }
}
