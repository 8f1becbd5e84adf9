/** The functions of the quickfix list and location lists. */
import type { Editor } from "../../../../editor/editor.js";
import { relativePath, resolvePath, visitFile } from "../../../../editor/files/visiting.js";
import {
  addList,
  type Location,
  type LocationLine,
  stackOf,
} from "../../../../editor/listings/locations.js";
import { placesNamedIn } from "../../../../editor/processes/error-messages.js";
import type { Window } from "../../../../editor/windows/window.js";
import { type Builtins, plain } from "../../../../vimscript/frame.js";
import {
  type Dict,
  dictOf,
  isDict,
  type List,
  toDict,
  toList,
  toNumber,
  toText,
  type Value,
} from "../../../../vimscript/values.js";
import type { Session } from "../session.js";
import { offsetAt } from "./positions.js";

/** What scripts have given for the lines that they made. */
const entries = new WeakMap<LocationLine, Dict>();

function lineOf(editor: Editor, entry: Dict): LocationLine {
  const [line = 0, column = 0] = ["lnum", "col"].map((key) => toNumber(entry.get(key)));
  const name = toText(entry.get("filename"));
  const path = name
    ? resolvePath(editor, name)
    : editor.buffers.pathNumbered(toNumber(entry.get("bufnr")));
  const text = toText(entry.get("text")).replaceAll("\n", " ");
  const locate = (): Location => {
    const buffer = visitFile(editor, path ?? "");
    return { buffer, offset: offsetAt(buffer, [line, column]) };
  };
  const made = path
    ? { text: `${relativePath(editor, path)}:${line}:${column}: ${text}`, path, locate }
    : { text };
  entries.set(made, entry);
  return made;
}

function entryOf(editor: Editor, line: LocationLine): Dict {
  const [place] = line.locate ? placesNamedIn(line.text) : [];
  const buffer = line.locate?.().buffer;
  const found = {
    lnum: place?.line ?? 0,
    col: place?.column ?? 0,
    text: line.text,
    type: "",
    nr: 0,
    vcol: 0,
    pattern: "",
  };
  return new Map([
    ...dictOf(found),
    ...(entries.get(line) ?? []),
    ["bufnr", buffer ? editor.buffers.numberOf(buffer) : 0],
    ["valid", Number(buffer !== undefined)],
  ]);
}

export function listFunctions(session: Session): Builtins {
  const { editor } = session;
  const linesIn = (owner: Editor | Window): readonly LocationLine[] =>
    stackOf(owner).lists[stackOf(owner).index]?.lines ?? [];
  const windowOf = (number: Value | undefined): Window =>
    editor.windows.all[toNumber(number) - 1] ?? session.window;
  function read(owner: Editor | Window, what: Value | undefined): Value {
    const { lists, index } = stackOf(owner);
    const items = (): List => linesIn(owner).map((line) => entryOf(editor, line));
    if (!isDict(what)) return items();
    return dictOf({
      size: linesIn(owner).length,
      idx: (lists[index]?.current ?? -1) + 1,
      nr: lists.length && index + 1,
      title: "",
      ...(what.has("items") && { items: items() }),
    });
  }
  function write(owner: Editor | Window, [given, action, what]: List): number {
    const items = isDict(what) ? what.get("items") : given;
    if (items === undefined) return 0;
    const lines = [
      ...(action === "a" ? linesIn(owner) : []),
      ...toList(items).map((item) => lineOf(editor, toDict(item))),
    ];
    addList(editor, stackOf(owner), {
      lines,
      current: -1,
      owner: owner === editor ? undefined : (owner as Window),
    });
    return 0;
  }
  return {
    getqflist: plain(0, 1, ([what]) => read(editor, what)),
    getloclist: plain(1, 2, ([number, what]) => read(windowOf(number), what)),
    setqflist: plain(1, 3, (values) => write(editor, values)),
    setloclist: plain(2, 4, ([number, ...values]) => write(windowOf(number), values), 1),
  };
}
