/** The server's files are the buffers of an editor with no screen, so they are read, saved and journalled as local ones are. */
import { basename } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import { isExpected } from "../../editor/errors.js";
import { fileExists, save } from "../../editor/files/saving.js";
import { changedOnDisk, isVisiting, realPath, visitFile } from "../../editor/files/visiting.js";
import { codecNamed } from "../../files/encodings/registry.js";
import { attempt, errorCode, stampOf } from "../../files/file-system.js";
import { isLineEnd } from "../../files/line-ends.js";
import { expandHome, homeFolder, resolveFrom } from "../../files/paths.js";
import { NotRegularFile } from "../../files/read-file.js";
import { type TextFormat, UnmappableError } from "../../files/text-format.js";
import { LARGEST_FILE, optional, Refusal, textIn } from "./fields.js";
import type { Body } from "./frames.js";
import type { Source } from "./shared-text.js";

function refusalFor(error: unknown): unknown {
  if (!isExpected(error)) return error;
  const { cause, message } = error;
  if (cause instanceof UnmappableError) return new Refusal("unmappable", message);
  const isDenied =
    cause instanceof NotRegularFile ||
    ["EACCES", "EPERM", "EROFS"].includes(errorCode(cause) ?? "");
  return new Refusal(isDenied ? "denied" : "io", message);
}

function refusing<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw refusalFor(error);
  }
}

/** Nothing is expanded but a leading `~/`. */
const fullPath = ({ host: { fs, environment } }: Editor, path: string): string =>
  resolveFrom(fs, homeFolder(environment), expandHome(path.replace(/^\/~\//, "~/"), environment));

export const remoteRealPath = (editor: Editor, path: string): string =>
  refusing(() => realPath(editor, fullPath(editor, path)));

function formatNamed(encoding: string | undefined): Partial<TextFormat> {
  const codec = encoding === undefined ? undefined : codecNamed(encoding);
  if (encoding !== undefined && !codec)
    throw new Refusal("bad-request", `the encoding ${encoding} is not known`);
  return codec ? { codec } : {};
}

async function saveFile(editor: Editor, buffer: EditBuffer, request: Body): Promise<void> {
  const { file } = buffer;
  const given = optional(textIn, request, "path");
  const path = given === undefined ? (file?.path ?? "") : fullPath(editor, given);
  const isOwn = isVisiting(editor, buffer, path);
  const { lineEnd, byteOrderMark } = request;
  const format = {
    ...formatNamed(optional(textIn, request, "encoding")),
    ...(typeof lineEnd === "string" && isLineEnd(lineEnd) && { lineEnd }),
    ...(typeof byteOrderMark === "boolean" && { byteOrderMark }),
  };
  if (isOwn ? changedOnDisk(editor, buffer) : fileExists(editor, path)) {
    if (request.force !== true)
      throw new Refusal(
        "changed-on-disk",
        `${basename(path)} ${isOwn ? "has changed on disk" : "exists"}`,
      );
    if (isOwn && file) buffer.file = { ...file, stamp: stampOf(editor.host.fs.statSync(path)) };
  }
  await save(editor, buffer, { path, format });
}

export function serveFile(editor: Editor, given: string, encoding: string | undefined): Source {
  const path = refusing(() => fullPath(editor, given));
  if ((attempt(() => editor.host.fs.statSync(path))?.size ?? 0) > LARGEST_FILE)
    throw new Refusal("too-large", `${basename(path)} is larger than 256 MiB`);
  const buffer = refusing(() => visitFile(editor, path, formatNamed(encoding)));
  return {
    text: buffer.text,
    get facts() {
      const {
        format: { codec, lineEnd, byteOrderMark, hasMixedLineEnds },
        readOnly,
        file,
      } = buffer;
      return {
        name: basename(path),
        encoding: codec.name,
        lineEnd,
        byteOrderMark,
        ...(hasMixedLineEnds && { mixed: true }),
        readOnly,
        exists: file?.stamp !== undefined,
      };
    },
    get modified() {
      return buffer.modified;
    },
    get isOutdated() {
      return changedOnDisk(editor, buffer) || !fileExists(editor, path);
    },
    apply(edits) {
      for (const { at, removedLength, inserted } of edits)
        buffer.store.apply(buffer.store.changeOf(at, at + removedLength, inserted));
      if (edits.length > 0) buffer.modified = true;
    },
    save: (request) =>
      saveFile(editor, buffer, request).catch((error) =>
        Promise.reject(refusalFor(error) as Error),
      ),
    release: () => editor.buffers.kill(buffer),
  };
}
