import { describeFormat } from "../../files/text-format.js";
import { visibleText } from "../../text/width.js";
import type { Editor } from "../editor.js";
import { shortPath } from "../files/visiting.js";
import { modeLabels } from "../modes.js";
import type { Window } from "../windows/window.js";

const CODE = /%(-?\d{0,3})([^]?)/g;

/** Fills in the `%` codes of `mode-line-format`. A number after `%` is the least width. */
export function formatModeLine(
  editor: Editor,
  window: Window,
  format: string,
  place: string,
): string {
  const { buffer, point } = window;
  const depth = editor.editingLevels.length;
  const fields: Readonly<Record<string, () => string>> = {
    b: () => buffer.name,
    f: () => (buffer.file ? shortPath(editor, buffer.file.path) : ""),
    m: () =>
      [editor.keySet.label, ...modeLabels(editor, buffer), buffer.input?.label]
        .filter(Boolean)
        .join(" "),
    l: () => String(buffer.text.lineAt(point) + 1),
    c: () => String(buffer.columnAt(point)),
    p: () => place,
    z: () => describeFormat(buffer.format),
    n: () => (buffer.isNarrowed ? " Narrow" : ""),
    M: () => modeLineNotes(editor, window),
    "*": () => (buffer.readOnly ? "%" : buffer.modified ? "*" : "-"),
    "+": () => (buffer.modified ? "*" : buffer.readOnly ? "%" : "-"),
    "[": () => "[".repeat(depth),
    "]": () => "]".repeat(depth),
    "%": () => "%",
  };
  return format.replace(CODE, (_, width: string, code: string) => {
    const value = visibleText(fields[code]?.() ?? "");
    return /[lc]/.test(code)
      ? value.padStart(Number(width) || 0)
      : value.padEnd(Number(width) || 0);
  });
}

export function modeLineNotes(editor: Editor, window: Window): string {
  let notes = "";
  editor.decorators.modeLineNotes.forEach((noteOn) => {
    const note = noteOn(window);
    if (note) notes += `${notes && " "}${visibleText(note)}`;
  });
  return notes;
}
