/** The functions of buffers, windows and tab pages. */
import type { EditBuffer } from "../../../../editor/buffer.js";
import {
  bufferVisiting,
  relativePath,
  resolvePath,
  visitFile,
} from "../../../../editor/files/visiting.js";
import { listShownIn } from "../../../../editor/listings/locations.js";
import { attached } from "../../../../editor/registry.js";
import type { TabPage } from "../../../../editor/windows/window-tree.js";
import { Window } from "../../../../editor/windows/window.js";
import { raise } from "../../../../vimscript/errors.js";
import { type Builtin, type Builtins, plain, waiting } from "../../../../vimscript/frame.js";
import { type Task, wait } from "../../../../vimscript/tasks.js";
import {
  type Dict,
  dictOf,
  isDict,
  isTrue,
  type List,
  toNumber,
  toText,
  type Value,
} from "../../../../vimscript/values.js";
import { UNNAMED } from "../../buffer-switching.js";
import { readOption } from "../options.js";
import { type Session, variablesOf } from "../session.js";
import { findBuffer, nameOfBuffer } from "./positions.js";

const FIRST_ID = 1000;

export function windowFunctions(session: Session): Builtins {
  const { editor, vi } = session;
  const { windows, buffers } = editor;
  let nextId = FIRST_ID;
  const idOf = attached<Window, number>(() => nextId++);
  const pageOf = (given: Value | undefined): TabPage | undefined =>
    toNumber(given) === 0 ? windows.page : windows.pages[toNumber(given) - 1];
  const windowOf = (given: Value | undefined, page = windows.page): Window | undefined => {
    const number = toNumber(given);
    return number >= FIRST_ID
      ? windows.everywhere.find((it) => idOf(it) === number)
      : number === 0
        ? page === windows.page
          ? session.window
          : page.selected
        : page.all[number - 1];
  };
  const numberIn = (page: TabPage | undefined, which: Value | undefined): number => {
    const window = which === "#" ? page?.previous : page && windowOf(0, page);
    return which === "$"
      ? (page?.all.length ?? 0)
      : window && page
        ? page.all.indexOf(window) + 1
        : 0;
  };
  const numberOf = (buffer: EditBuffer | undefined): number =>
    buffer ? buffers.numberOf(buffer) : -1;
  const placeOf = (window: Window | undefined): number[] => {
    const index = windows.pages.findIndex(({ all }) => window && all.includes(window));
    return [index + 1, window ? (windows.pages[index]?.all.indexOf(window) ?? -1) + 1 : 0];
  };
  const showing = (name: Value | undefined): Window | undefined =>
    windows.all.find(({ buffer }) => buffer === findBuffer(session, name));
  const exactly = (name: Value | undefined): EditBuffer | undefined =>
    typeof name === "string"
      ? (bufferVisiting(editor, resolvePath(editor, name)) ?? buffers.named(name))
      : findBuffer(session, name);
  const opened = (name: Value | undefined): EditBuffer =>
    name === "" ? buffers.create(UNNAMED) : visitFile(editor, resolvePath(editor, toText(name)));
  const isOpen = plain(1, 1, ([name]) => Number(exactly(name) !== undefined));

  /** `get…var()` and `set…var()`, whose first `count` arguments name the owner. */
  function accessors(
    kind: string,
    count: number,
    find: (values: List) => EditBuffer | Window | undefined,
  ): Builtins {
    function* read(name: string, owner: EditBuffer | Window): Task<Value | undefined> {
      yield* wait(undefined);
      if (name.startsWith("&")) return readOption(editor, name.slice(1));
      const own = session.scope(owner instanceof Window ? "w" : "b");
      return name === "" ? own : own.get(name);
    }
    return {
      [`get${kind}var`]: waiting(count + 1, count + 2, function* (values) {
        const owner = find(values);
        return (
          (owner && (yield* session.within(owner, read(toText(values[count]), owner)))) ??
          values[count + 1] ??
          ""
        );
      }),
      [`set${kind}var`]: waiting(
        count + 2,
        count + 2,
        function* (values) {
          const [owner, name, value = 0] = [find(values), toText(values[count]), values[count + 1]];
          if (owner && name.startsWith("&"))
            yield* session.within(owner, session.write("option", `l:${name.slice(1)}`, value));
          else if (owner) variablesOf(owner).set(name, value);
          return 0;
        },
        count + 1,
      ),
    };
  }
  const bufferInfo = (buffer: EditBuffer): Dict =>
    dictOf({
      bufnr: numberOf(buffer),
      name: buffer.file?.path ?? "",
      lnum: buffer.line + 1,
      linecount: buffer.text.lastLine + 1,
      listed: 1,
      loaded: 1,
      changed: Number(buffer.modified),
      hidden: Number(windows.showing(buffer).length === 0),
      windows: windows.showing(buffer).map(idOf),
      variables: variablesOf(buffer),
    });
  const windowInfo = (window: Window): Dict => {
    const [tabnr = 0, winnr = 0] = placeOf(window);
    const list = listShownIn(window.buffer);
    const { row, column, rows, columns } = window.area;
    return dictOf({
      tabnr,
      winnr,
      winid: idOf(window),
      bufnr: numberOf(window.buffer),
      height: rows,
      width: columns,
      winrow: row + 1,
      wincol: column + 1,
      topline: window.topLine + 1,
      quickfix: Number(list !== undefined),
      loclist: Number(list?.owner !== undefined),
      terminal: 0,
      variables: variablesOf(window),
    });
  };
  const measuring = (side: "rows" | "columns"): Builtin =>
    plain(1, 1, ([given]) => (windows.fit(), windowOf(given)?.area[side] ?? -1));
  return {
    bufnr: plain(0, 2, ([name, makes]) =>
      numberOf(findBuffer(session, name) ?? (isTrue(makes) ? opened(name) : undefined)),
    ),
    bufadd: plain(1, 1, ([name]) => numberOf(opened(name))),
    bufload: plain(1, 1, () => 0),
    bufname: plain(0, 1, ([name]) => {
      const buffer = findBuffer(session, name);
      return buffer ? nameOfBuffer(session, buffer) : "";
    }),
    bufexists: isOpen,
    buflisted: isOpen,
    bufloaded: isOpen,
    bufwinnr: plain(1, 1, ([name]) => placeOf(showing(name))[1] || -1),
    bufwinid: plain(1, 1, ([name]) => [showing(name)].map((it) => (it ? idOf(it) : -1))[0] ?? -1),
    getbufinfo: plain(0, 1, ([which]) =>
      (which === undefined || isDict(which)
        ? buffers.all.filter((it) => it.modified || !isTrue(which?.get("bufmodified")))
        : [findBuffer(session, which) ?? []].flat()
      ).map(bufferInfo),
    ),
    winnr: plain(0, 1, ([which]) => numberIn(windows.page, which)),
    winbufnr: plain(1, 1, ([given]) => numberOf(windowOf(given)?.buffer)),
    winwidth: measuring("columns"),
    winheight: measuring("rows"),
    win_getid: plain(
      0,
      2,
      ([given, page]) => [windowOf(given, pageOf(page))].map((it) => (it ? idOf(it) : 0))[0] ?? 0,
    ),
    win_id2win: plain(1, 1, ([id]) => windows.all.findIndex((it) => idOf(it) === id) + 1),
    win_id2tabwin: plain(1, 1, ([id]) => placeOf(windowOf(id))),
    win_findbuf: plain(1, 1, ([number]) =>
      windows.everywhere.filter(({ buffer }) => numberOf(buffer) === number).map(idOf),
    ),
    win_gettype: plain(0, 1, ([given]) =>
      listShownIn((windowOf(given) ?? session.window).buffer) ? "quickfix" : "",
    ),
    win_gotoid: waiting(1, 1, function* ([id]) {
      const window = windowOf(id);
      if (session.isImmediate) raise(523, "Not allowed here");
      if (window) windows.select(window);
      yield* wait(vi.scripts?.events.settle());
      return Number(window !== undefined);
    }),
    win_execute: waiting(
      2,
      3,
      function* ([id, ...rest], frame) {
        const window = windowOf(id);
        return window ? yield* session.within(window, frame.vm.call("execute", rest, frame)) : "";
      },
      1,
    ),
    getwininfo: plain(0, 1, ([id]) =>
      windows.everywhere.filter((it) => id === undefined || idOf(it) === id).map(windowInfo),
    ),
    tabpagenr: plain(0, 1, ([which]) =>
      which === "$"
        ? windows.pages.length
        : windows.pages.findIndex(
            (it) => it === (which === "#" ? windows.previousPage : windows.page),
          ) + 1,
    ),
    tabpagewinnr: plain(1, 2, ([page, which]) => numberIn(pageOf(page), which)),
    tabpagebuflist: plain(
      0,
      1,
      ([page]) => pageOf(page)?.all.map(({ buffer }) => numberOf(buffer)) ?? 0,
    ),
    ...accessors("buf", 1, ([name]) => findBuffer(session, name)),
    ...accessors("win", 1, ([given]) => windowOf(given)),
    ...accessors("tabwin", 2, ([page, given]) => windowOf(given, pageOf(page))),
    gettabvar: plain(2, 3, ([page, name, usual = ""]) => {
      const own = variablesOf(pageOf(page) ?? {});
      return name === "" ? own : (own.get(toText(name)) ?? usual);
    }),
    settabvar: plain(
      3,
      3,
      ([page, name, value = 0]) => (variablesOf(pageOf(page) ?? {}).set(toText(name), value), 0),
      2,
    ),
    argc: plain(0, 1, () => vi.argumentList.paths.length),
    argidx: plain(0, 0, () => vi.argumentList.index),
    argv: plain(0, 2, ([index]) => {
      const names = vi.argumentList.paths.map((path) => relativePath(editor, path));
      return toNumber(index, -1) < 0 ? names : (names[toNumber(index)] ?? "");
    }),
  };
}
