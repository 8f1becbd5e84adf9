import type { Rectangle } from "../../display/frame.js";
import { graphemeStart } from "../../text/graphemes.js";
import type { EditBuffer } from "../buffer.js";
import { lastStatus } from "../core-options.js";
import type { Editor } from "../editor.js";
import { fail } from "../errors.js";
import { Settings } from "../option.js";
import { showTabLine } from "../render/options.js";
import type { Layout } from "./layouts.js";
import {
  type Axis,
  balancePanes,
  countAlong,
  detachPane,
  divisionOf,
  growPane,
  LEAST_SIZE,
  leavesOf,
  NO_ROOM,
  type Pane,
  placePanes,
} from "./panes.js";
import { Window } from "./window.js";

/** One arrangement of windows. */
export interface TabPage {
  selected: Window;
  /** The window that was selected before. */
  previous: Window | undefined;
  /** From the top left to the bottom right. */
  all: readonly Window[];
  /** Given by the user, to be shown in place of the buffer's. */
  name?: string;
  /** The working folder of its windows, if it has one of its own. */
  folder?: string;
}

interface Page extends TabPage {
  readonly root: Pane;
}

const pageWith = (window: Window): Page => ({
  selected: window,
  previous: undefined,
  all: [window],
  root: { content: window, parent: undefined, share: 1, box: window.area },
});

/** The tab pages, how the windows of each divide the screen, and which window is selected. */
export class WindowTree {
  /** The page that was in view before. */
  previousPage: TabPage | undefined;
  hasTabLine = false;
  private readonly ownPages: Page[];
  private current: Page;
  private settingsVersion = 0;

  constructor(
    private readonly editor: Editor,
    buffer: EditBuffer,
  ) {
    this.current = pageWith(new Window(buffer, new Settings(editor.settings)));
    this.ownPages = [this.current];
    this.arrange();
  }

  get selected(): Window {
    return this.current.selected;
  }

  get previous(): Window | undefined {
    return this.current.previous;
  }

  /** The windows in view, from the top left to the bottom right. */
  get all(): readonly Window[] {
    return this.current.all;
  }

  /** The windows of all tab pages. */
  get everywhere(): Window[] {
    return this.ownPages.flatMap(({ all }) => all);
  }

  get pages(): readonly TabPage[] {
    return this.ownPages;
  }

  get page(): TabPage {
    return this.current;
  }

  get pageNumber(): number {
    return this.ownPages.indexOf(this.current);
  }

  /** Whether there is another window, on this tab page or another. */
  get hasOthers(): boolean {
    return this.all.length > 1 || this.ownPages.length > 1;
  }

  private get root(): Pane {
    return this.current.root;
  }

  /** The windows of any tab page that show `buffer`. */
  showing(buffer: EditBuffer): Window[] {
    return this.everywhere.filter((window) => window.buffer === buffer);
  }

  /** The first window in view that shows `buffer`. */
  inView(buffer: EditBuffer): Window | undefined {
    return this.all.find((window) => window.buffer === buffer);
  }

  /** It brings the window's tab page into view. */
  select(window: Window): void {
    if (window === this.selected) return;
    this.selected.park();
    const page = this.pageOf(window);
    if (page !== this.current) {
      this.previousPage = this.current;
      this.current = page;
      this.arrange();
    }
    if (window !== page.selected) page.previous = page.selected;
    page.selected = window;
    window.unpark();
    this.editor.buffers.touch(window.buffer);
    this.editor.hooks.windowSelected.run(window);
  }

  /** Opens a tab page with a copy of the selected window, as the page of this number, and goes there. */
  openPage(number = this.pageNumber + 1): void {
    const window = this.copyOf(this.selected);
    this.ownPages.splice(number, 0, { ...pageWith(window), folder: this.current.folder });
    this.select(window);
  }

  closePage(page: TabPage): void {
    const { ownPages } = this;
    const number = ownPages.findIndex((it) => it === page);
    const heir =
      ownPages[number + 1] ?? ownPages[number - 1] ?? fail("The last tab page cannot be closed");
    if (page === this.current) this.select(heir.selected);
    ownPages.splice(number, 1);
    if (this.previousPage === page) this.previousPage = undefined;
    for (const window of page.all) this.dispose(window);
    this.editor.hooks.pageClosed.run(page);
    this.arrange();
  }

  /** Gives the page in view this number. */
  movePage(number: number): void {
    this.ownPages.splice(number, 0, ...this.ownPages.splice(this.pageNumber, 1));
  }

  show(buffer: EditBuffer, window = this.selected): void {
    const top =
      buffer === window.buffer || this.editor.conventions.scrollsByLines
        ? undefined
        : window.formerTops.get(buffer);
    const isAnother = buffer !== window.buffer;
    const isFirstTime = !window.formerTops.has(buffer);
    window.show(buffer);
    if (isAnother) this.editor.hooks.bufferShown.run(window, isFirstTime);
    if (top !== undefined) window.topLine = Math.min(top, buffer.text.lastLine);
    if (window === this.selected) this.editor.buffers.touch(buffer);
  }

  /** The window `steps` further on from the selected one, going round. */
  cycle(steps: number): Window {
    const index = (this.all.indexOf(this.selected) + steps) % this.all.length;
    return this.all.at(index) ?? this.selected;
  }

  /** The window that covers a cell, its mode line and divider included. */
  at(row: number, column: number): Window | undefined {
    return this.all.find((window) => {
      const box = this.boxOf(window);
      const down = row - box.row;
      const right = column - box.column;
      return down >= 0 && down < box.rows && right >= 0 && right < box.columns;
    });
  }

  boxOf(window: Window): Rectangle {
    return this.paneOf(window).box;
  }

  canSplit(axis: Axis): boolean {
    return this.boxOf(this.selected)[axis] >= 2 * LEAST_SIZE[axis];
  }

  /** Gives half of the selected window to a new one on the same place, which is not selected. */
  split(axis: Axis, side: "before" | "after"): Window {
    const old = this.selected;
    let pane = this.paneOf(old);
    if (!this.canSplit(axis)) fail(NO_ROOM);
    const window = this.copyOf(old);
    if (divisionOf(pane.parent)?.axis !== axis) {
      const outer = pane;
      pane = { ...outer, parent: outer };
      outer.content = { axis, panes: [pane] };
    }
    const siblings = divisionOf(pane.parent)?.panes ?? [];
    pane.share /= 2;
    siblings.splice(siblings.indexOf(pane) + (side === "after" ? 1 : 0), 0, {
      ...pane,
      content: window,
    });
    this.arrange();
    return window;
  }

  /** Its room goes to the neighbour on the side `heir`, or else to the other. */
  close(window: Window, heir: "before" | "after"): void {
    const page = this.pageOf(window);
    if (page.all.length === 1 && this.ownPages.length > 1) return this.closePage(page);
    const nearest = detachPane(this.paneOf(window), heir);
    if (window === page.selected && nearest instanceof Window) {
      if (page === this.current) this.select(nearest);
      else page.selected = nearest;
    }
    if (page.previous === window) page.previous = undefined;
    page.all = page.all.filter((it) => it !== window);
    this.dispose(window);
    this.arrange();
  }

  /** The windows in a row or column with `window`; nothing in the place of a divided one. */
  siblingsOf(window: Window): (Window | undefined)[] {
    const panes = divisionOf(this.paneOf(window).parent)?.panes ?? [this.root];
    return panes.map(({ content }) => (content instanceof Window ? content : undefined));
  }

  swap(a: Window, b: Window): void {
    const paneA = this.paneOf(a);
    const paneB = this.paneOf(b);
    [paneA.content, paneB.content] = [b, a];
    this.arrange();
  }

  /** Gives the selected window a whole edge of the screen. */
  moveToEdge(axis: Axis, side: "before" | "after"): void {
    const { selected, root } = this;
    if (this.all.length === 1) return;
    const others =
      countAlong(root, axis) - Number(divisionOf(this.paneOf(selected).parent)?.axis === axis);
    if (root.box[axis] < (others + 1) * LEAST_SIZE[axis]) fail(NO_ROOM);
    detachPane(this.paneOf(selected), "after");
    if (divisionOf(root)?.axis !== axis) {
      const inner: Pane = { ...root, parent: root };
      for (const child of divisionOf(inner)?.panes ?? []) child.parent = inner;
      root.content = { axis, panes: [inner] };
    }
    const pane = { ...root, content: selected, parent: root };
    divisionOf(root)?.panes[side === "before" ? "unshift" : "push"](pane);
    this.balance();
  }

  closeOthers(): void {
    for (const window of this.all) if (window !== this.selected) this.close(window, "before");
  }

  /** Grows the selected window at the cost of its neighbours, as far as they can give. */
  enlarge(axis: Axis, cells: number): void {
    let pane: Pane | undefined = this.paneOf(this.selected);
    while (pane && divisionOf(pane.parent)?.axis !== axis) pane = pane.parent;
    if (!pane) return fail("There is no window to take the room from");
    growPane(pane, axis, cells);
    this.arrange();
  }

  balance(): void {
    balancePanes(this.root);
    this.arrange();
  }

  get layout(): Layout {
    return this.layoutOf(this.current);
  }

  layoutOf(page: TabPage): Layout {
    const describe = ({ content, share }: Pane): Layout =>
      content instanceof Window
        ? {
            share,
            buffer: content.buffer,
            point: content.point,
            topLine: content.topLine,
            isSelected: content === page.selected,
          }
        : { share, axis: content.axis, parts: content.panes.map(describe) };
    return describe(this.pageOf(page.selected).root);
  }

  /** A buffer that has been killed since gives way to the selected one. */
  set layout(layout: Layout) {
    const { editor, root, all, selected } = this;
    let wanted = selected;
    const build = (part: Layout, pane: Pane): Pane => {
      pane.share = part.share;
      if ("parts" in part) {
        pane.content = {
          axis: part.axis,
          panes: part.parts.map((child) => build(child, { ...pane, parent: pane })),
        };
        return pane;
      }
      const buffer = editor.buffers.all.includes(part.buffer) ? part.buffer : selected.buffer;
      const window = (pane.content = new Window(
        buffer,
        new Settings(editor.settings, selected.settings),
      ));
      window.park();
      window.point = graphemeStart(buffer.text, Math.min(part.point, buffer.text.end));
      window.topLine = Math.min(part.topLine, buffer.text.lastLine);
      if (part.isSelected) wanted = window;
      return pane;
    };
    build(layout, root);
    this.select(wanted);
    for (const window of all) this.dispose(window);
    this.current.previous = undefined;
    this.arrange();
  }

  /** Follows the screen's size and the options, and leaves `echoRows` for the echo area. */
  fit(echoRows = 1): void {
    const { rows, columns } = this.editor.size;
    const { box } = this.root;
    const isFitted = box.row + box.rows === rows - echoRows && box.columns === columns;
    if (!isFitted || this.settingsVersion !== Settings.version) this.arrange(echoRows);
  }

  /** Gives each window its area. */
  private arrange(echoRows = 1): void {
    const { rows, columns } = this.editor.size;
    const wanted = this.editor.settings.get(showTabLine);
    this.hasTabLine =
      rows - echoRows > LEAST_SIZE.rows &&
      (wanted === 2 || (wanted === 1 && this.ownPages.length > 1));
    const row = Number(this.hasTabLine);
    const screen = { row, column: 0, rows: Math.max(rows - echoRows - row, 0), columns };
    const windows: Window[] = [];
    this.settingsVersion = Settings.version;
    const status = this.editor.settings.get(lastStatus);
    const bottomHasModeLine = status === 2 || (status === 1 && divisionOf(this.root) !== undefined);

    placePanes(this.root, screen, (window, box) => {
      window.hasModeLine =
        box.rows > 1 && (bottomHasModeLine || box.row + box.rows < screen.row + screen.rows);
      const divider = box.columns > 0 && box.column + box.columns < columns ? 1 : 0;
      window.area = {
        ...box,
        rows: box.rows - Number(window.hasModeLine),
        columns: box.columns - divider,
      };
      windows.push(window);
    });
    this.current.all = windows;
  }

  /** A window on the same place, which is not selected. */
  private copyOf(old: Window): Window {
    const window = new Window(old.buffer, new Settings(this.editor.settings, old.settings));
    window.park();
    window.topLine = old.topLine;
    window.alternate = old.alternate;
    window.alternateFile = old.alternateFile;
    window.folder = old.folder;
    this.editor.hooks.windowCopied.run(old, window);
    return window;
  }

  private dispose(window: Window): void {
    window.release();
    this.editor.hooks.windowClosed.run(window);
  }

  private pageOf(window: Window): Page {
    return this.ownPages.find(({ all }) => all.includes(window)) ?? this.current;
  }

  private paneOf(window: Window): Pane {
    const { root } = this.pageOf(window);
    return leavesOf(root).find((pane) => pane.content === window) ?? root;
  }
}
