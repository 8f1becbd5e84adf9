/** Making the edits that a server asks for: all of them or none, and each buffer's as one undo step. */
import { isAscii } from "node:buffer";
import type { TextEdit, WorkspaceEdit } from "vscode-languageserver-protocol/node";
import type { EditBuffer } from "../../../editor/buffer.js";
import { type Edit, makeEdits } from "../../../editor/editing/edit-list.js";
import { edgeAt } from "../../../editor/editing/rectangles.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { changedOnDisk, visitFile } from "../../../editor/files/visiting.js";
import { utf8 } from "../../../files/encodings/unicode.js";
import { isHighSurrogate, isLowSurrogate } from "../../../text/raw-bytes.js";
import { withoutStopping } from "../../../text/watch.js";
import { documents } from "./document.js";
import { masked, pathOfUri, RAW_UNITS, spanOf, STAND_IN } from "./positions.js";
import type { Server } from "./server.js";

/** The version of each buffer when a question was asked. */
export type Versions = ReadonlyMap<EditBuffer, number>;

export const versionsNow = ({ buffers }: Editor): Versions =>
  new Map(buffers.all.map((it) => [it, it.store.version]));

/** Leaves out what stays the same at each end, and puts back the bytes that the server got stand-ins for. */
function editOf({ store, name }: EditBuffer, { range, newText }: TextEdit): Edit {
  const { from, to } = spanOf(store, range);
  if (from > to) throw new RangeError("The range runs backward");
  const old = store.slice(from, to);
  const seen = masked(old);
  const text = newText.replace(/\r\n?/g, "\n").replace(RAW_UNITS, STAND_IN);
  const shorter = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && seen[head] === text[head]) head++;
  if (isHighSurrogate(text.charCodeAt(head - 1))) head--;
  while (head + tail < shorter && seen.at(-1 - tail) === text.at(-1 - tail)) tail++;
  if (tail > 0 && isLowSurrogate(text.charCodeAt(text.length - tail))) tail--;
  const hidden = old.slice(head, old.length - tail).match(/[\p{Cs}\ufffd]/gu) ?? [];
  const parts = text.slice(head, text.length - tail).split(STAND_IN);
  const restores = parts.length - 1 === hidden.length;
  if (
    !restores &&
    (hidden.some((unit) => unit !== STAND_IN) ||
      (parts.length > 1 && masked(store.toString()) !== store.toString()))
  )
    fail(`The edit was refused, since it would lose bytes of ${name} that are not text`);
  const content = restores
    ? parts.map((part, index) => part + (hidden[index] ?? "")).join("")
    : parts.join(STAND_IN);
  return { from: from + head, to: to - tail, content };
}

/** In order, and checked. */
export function editsOf(buffer: EditBuffer, given: readonly TextEdit[]): Edit[] {
  const start = ({ range }: TextEdit): number => spanOf(buffer.store, range).from;
  const edits = given.toSorted((a, b) => start(a) - start(b)).map((edit) => editOf(buffer, edit));
  if (edits.some(({ from }, index) => from < (edits[index - 1]?.to ?? 0)))
    throw new RangeError("The edits overlap");
  return edits.filter(({ from, to, content }) => from < to || content !== "");
}

export function applyEdits(buffer: EditBuffer, edits: readonly Edit[]): void {
  const { point, line, column } = buffer;
  const isReplaced = edits.some(
    ({ from, to }) => from < point && point < to && buffer.text.lineAt(from) < line,
  );
  withoutStopping(() => buffer.widened(() => makeEdits(buffer, edits)));
  buffer.adopt();
  if (isReplaced) buffer.point = edgeAt(buffer, Math.min(line, buffer.text.lastLine), column).from;
}

interface FileEdit {
  readonly uri: string;
  readonly version?: number | null;
  readonly edits: readonly TextEdit[];
}

export const fileEditsOf = (edit: WorkspaceEdit | null | undefined): FileEdit[] =>
  edit?.documentChanges?.map((change) =>
    "textDocument" in change
      ? { ...change.textDocument, edits: change.edits as TextEdit[] }
      : fail("The edit was refused, since it would create, rename or delete a file"),
  ) ?? Object.entries(edit?.changes ?? {}).map(([uri, edits]) => ({ uri, edits }));

/** Gives the buffers that it has changed. */
export function applyFileEdits(
  server: Server,
  files: readonly FileEdit[],
  versions: Versions,
): EditBuffer[] {
  const { editor } = server;
  const planned = new Map<EditBuffer, Edit[]>();
  for (const { uri, version, edits } of files) {
    const buffer = visitFile(
      editor,
      pathOfUri(uri) ?? fail("The edit was refused, since it is not to a local file"),
    );
    const { store, file, name, format } = buffer;
    const isKnown = documents.get(buffer)?.server === server;
    const isStale = isKnown
      ? (version ?? versions.get(buffer) ?? store.version) !== store.version
      : buffer.modified ||
        changedOnDisk(editor, buffer) ||
        (format.codec !== utf8 && !isAscii(Buffer.from(store.toString())));
    if (isStale || planned.has(buffer))
      fail(`The edit was refused, since the server has not seen ${name} as it now is`);
    if (!file || buffer.readOnly) fail(`The edit was refused, since ${name} is read-only`);
    buffer.requireChangeable();
    planned.set(buffer, editsOf(buffer, edits));
  }
  for (const [buffer, edits] of planned) {
    server.attach(buffer);
    buffer.undo.boundary();
    applyEdits(buffer, edits);
    buffer.undo.boundary();
  }
  return [...planned].flatMap(([buffer, edits]) => (edits.length > 0 ? buffer : []));
}
