/** Searching a project's text as the query is typed. The query is plain text; a capital makes case count. */
import { join } from "node:path";
import type { Editor } from "../../editor/editor.js";
import { isExpected } from "../../editor/errors.js";
import { reread } from "../../editor/processes/output-encoding.js";
import { MOST_MATCHES } from "../../editor/prompt/picking.js";
import { readHead } from "../../files/byte-source.js";
import { decodeAll } from "../../files/encodings/codec.js";
import { utf8 } from "../../files/encodings/unicode.js";
import { errorCode } from "../../files/file-system.js";
import { withFileSource } from "../../files/read-file.js";
import { decodeSettings } from "../../files/settings-text.js";
import { downcase, hasUpperCase } from "../../text/case.js";
import { countLineBreaks } from "../../text/change.js";

const LARGEST_FILE = 1 << 22;
const LONGEST_SHOWN = 300;
const SLICE_MS = 10;

export interface Found {
  /** From the root. */
  readonly name: string;
  readonly line: number;
  readonly content: string;
}

type Finder = (query: string, isWanted: () => boolean) => Promise<Found[]>;

/** Files that are not in UTF-8 are decoded, so Japanese is found in them too. */
export const searchByReading =
  (editor: Editor, root: string, names: readonly string[]): Finder =>
  async (query, isWanted) => {
    const { clock } = editor.host;
    const fold = hasUpperCase(query) ? String : downcase;
    const found: Found[] = [];
    let rested = clock.now();
    for (const name of names) {
      if (clock.now() - rested > SLICE_MS) rested = await clock.yield().then(() => clock.now());
      if (!isWanted() || found.length >= MOST_MATCHES) break;
      const content = contentOf(editor, join(root, name));
      if (!fold(content).includes(query)) continue;
      content
        .split("\n")
        .forEach(
          (text, line) =>
            fold(text).includes(query) &&
            found.push({ name, line, content: text.slice(0, LONGEST_SHOWN) }),
        );
    }
    return found.slice(0, MOST_MATCHES);
  };

/** Empty for what is not a text of moderate size. */
function contentOf({ host }: Editor, path: string): string {
  try {
    return (
      withFileSource(host.fs, path, (source) =>
        source.size > LARGEST_FILE ? "" : decodeSettings(readHead(source, source.size)),
      ) ?? ""
    );
  } catch (error) {
    if (isExpected(error) || errorCode(error)) return "";
    throw error;
  }
}

/** ripgrep compares bytes, so it serves for a query in ASCII alone. */
export const searchByRipgrep =
  (editor: Editor, root: string, program: string): Finder =>
  (query, isWanted) =>
    new Promise((resolve) => {
      const flags = `--no-config --no-messages --fixed-strings --smart-case --line-number --null --hidden --no-require-git --glob=!.git --max-filesize=${LARGEST_FILE} --max-columns=${LONGEST_SHOWN} --max-columns-preview`;
      const chunks: Buffer[] = [];
      let lines = 0;
      const output = (bytes: Buffer): void => {
        if (lines > MOST_MATCHES || !isWanted()) return child.signal("SIGKILL");
        chunks.push(bytes);
        lines += countLineBreaks(bytes.toString("latin1"));
      };
      const end = (): void => {
        const records = [
          ...decodeAll(utf8, Buffer.concat(chunks)).matchAll(/^\.\/([^\0]*)\0(\d+):([^\n]*)\n/gm),
        ];
        const found = records.slice(0, MOST_MATCHES).map(([, name = "", line, content = ""]) => ({
          name,
          line: Number(line) - 1,
          content: reread(content, []),
        }));
        resolve(
          found.sort((a, b) => (a.name === b.name ? a.line - b.line : a.name < b.name ? -1 : 1)),
        );
      };
      const child = editor.host.startChild(
        { program, words: [...flags.split(" "), "--", query, "."], folder: root },
        { output, errors: () => undefined, end },
      );
      child.endInput();
    });
