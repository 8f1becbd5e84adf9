/** The events of windows and buffers, found by comparing what is shown with what was. */
import type { EditBuffer } from "../../../editor/buffer.js";
import type { TabPage } from "../../../editor/windows/window-tree.js";
import type { Window } from "../../../editor/windows/window.js";
import { type Task } from "../../../vimscript/tasks.js";
import { applyModelines } from "../ex/start-up.js";
import { setLocalMark } from "../marks/marks.js";
import * as options from "../options/index.js";
import { filetypeOf } from "./options.js";
import type { Session } from "./session.js";

import type { Events } from "./events.js";

interface View {
  readonly window: Window;
  readonly buffer: EditBuffer | undefined;
  readonly page: TabPage;
  readonly shown: ReadonlyMap<Window, EditBuffer>;
  readonly pages: readonly TabPage[];
  readonly hasCommandWindow: boolean;
}

export class ViewEvents {
  hasChanged = false;
  /** The buffers that have been read, whose events wait until they are shown. */
  readonly unseen = new Set<EditBuffer>();
  private view: View;

  /** At start-up the first buffer has yet to be entered. */
  constructor(
    private readonly session: Session,
    private readonly events: Events,
    isStarting: boolean,
  ) {
    const { hooks } = session.editor;
    this.view = isStarting
      ? { ...this.presentView(), buffer: undefined, shown: new Map() }
      : this.presentView();
    for (const hook of [hooks.windowSelected, hooks.bufferShown, hooks.windowClosed])
      hook.add(() => (this.hasChanged = true));
  }

  *catchUp(fires: boolean): Task<void> {
    const [old, now] = [this.view, this.presentView()];
    this.view = now;
    this.hasChanged = false;
    if (fires) yield* this.followView(old, now);
  }

  private presentView(): View {
    const { windows } = this.session.editor;
    const { selected: window, page, pages, everywhere } = windows;
    const shown = new Map(everywhere.map((it) => [it, it.buffer]));
    return {
      window,
      buffer: window.buffer,
      page,
      pages: [...pages],
      shown,
      hasCommandWindow: this.session.vi.commandWindow !== undefined,
    };
  }

  private *followView(old: View, now: View): Task<void> {
    const [left, { window }] = [old.buffer, now];
    const [isSplit, isElsewhere] = [
      !old.shown.has(window) && left !== undefined,
      window !== old.window,
    ];
    const [wereShown, areShown] = [new Set(old.shown.values()), new Set(now.shown.values())];
    const leaving = { buffer: left };
    if (old.hasCommandWindow && !now.hasCommandWindow)
      yield* this.events.run("CmdwinLeave", { match: ":" });
    if (left && left !== now.buffer && !isSplit) yield* this.events.run("BufLeave", leaving);
    if (isElsewhere)
      yield* now.shown.has(old.window)
        ? this.session.within(old.window, this.events.run("WinLeave"))
        : this.events.run("WinLeave", leaving);
    if (now.page !== old.page) yield* this.events.run("TabLeave", leaving);
    if (isSplit) for (const event of ["WinNew", "WinEnter"]) yield* this.events.run(event, leaving);
    if (left && left !== now.buffer && isSplit) yield* this.events.run("BufLeave", leaving);
    for (const buffer of wereShown) if (!areShown.has(buffer)) yield* this.followHiding(buffer);
    if (now.pages.length !== old.pages.length)
      yield* this.events.run(now.pages.length > old.pages.length ? "TabNew" : "TabClosed");
    if (isElsewhere && !isSplit) yield* this.events.run("WinEnter");
    if (now.page !== old.page) yield* this.events.run("TabEnter");
    const read = [...areShown].filter((buffer) => this.unseen.delete(buffer));
    for (const buffer of read) yield* this.followReading(buffer);
    if (left !== now.buffer || read.includes(window.buffer)) yield* this.events.run("BufEnter");
    for (const [it, buffer] of now.shown)
      if (
        read.includes(buffer) ||
        (old.shown.has(it) ? old.shown.get(it) !== buffer : buffer !== left)
      )
        yield* this.events.run("BufWinEnter", { buffer });
    if (now.hasCommandWindow && !old.hasCommandWindow)
      yield* this.events.run("CmdwinEnter", { match: ":" });
  }

  private *followHiding(buffer: EditBuffer): Task<void> {
    const { editor } = this.session;
    setLocalMark(buffer, '"', buffer.point);
    // Vim drops such a buffer, and reads it again when it comes back.
    const isDropped =
      !editor.get(options.hidden) &&
      !buffer.modified &&
      buffer.file?.stamp &&
      editor.buffers.all.includes(buffer);
    if (isDropped) this.unseen.add(buffer);
    for (const event of ["BufWinLeave", isDropped ? "BufUnload" : "BufHidden"])
      yield* this.events.run(event, { buffer });
  }

  private *followReading(buffer: EditBuffer): Task<void> {
    const isNew = !buffer.file?.stamp;
    if (!isNew) yield* this.events.run("BufReadPre", { buffer });
    if (filetypeOf(buffer) !== "") yield* this.events.enterFiletype(buffer);
    yield* this.events.run(isNew ? "BufNewFile" : "BufReadPost", { buffer });
    // What the file itself asks for wins over what is set for its kind.
    applyModelines(this.session.editor, buffer);
  }
}
