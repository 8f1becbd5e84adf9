/** The other files that an answer speaks of. */
import { bufferVisiting, visitFile } from "../../../editor/files/visiting.js";
import { utf8 } from "../../../files/encodings/unicode.js";
import { attempt } from "../../../files/file-system.js";
import { readTextFile } from "../../../files/read-file.js";
import { documents } from "./document.js";
import { pathOfUri } from "./positions.js";
import type { Server } from "./server.js";

/** Whether the server, reading the file by itself, may have seen another text than the editor does. */
function isMisread({ editor }: Server, path: string): boolean {
  const buffer = bufferVisiting(editor, path);
  if (buffer && documents.has(buffer)) return false;
  const format = buffer?.format ?? attempt(() => readTextFile(editor.host.fs, path))?.format;
  return (
    format !== undefined &&
    (format.codec !== utf8 || format.byteOrderMark || buffer?.modified === true)
  );
}

/**
 * A server takes the files on disk to be UTF-8, so it counts wrongly in one that is in Shift_JIS.
 * Any such file that the answer names is opened and sent, and the question is asked again.
 */
export async function withTrueTexts<R>(
  server: Server,
  question: () => Promise<R>,
  urisIn: (answer: R) => string[],
): Promise<R> {
  const answer = await question();
  const misread = [...new Set(urisIn(answer))]
    .flatMap((uri) => pathOfUri(uri) ?? [])
    .filter((path) => isMisread(server, path));
  for (const path of misread) server.attach(visitFile(server.editor, path));
  return misread.length > 0 ? question() : answer;
}
