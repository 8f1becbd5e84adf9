/** Blame, the log, and single commits. */
import type { EditBuffer } from "../../../editor/buffer.js";
import type { CommandContext } from "../../../editor/command.js";
import { lineCountOf } from "../../../editor/diff/comparison.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { chosenLanguage } from "../../../editor/languages/buffer-language.js";
import { showListing } from "../../../editor/listings/display.js";
import { reread } from "../../../editor/processes/output-encoding.js";
import { decodeAll } from "../../../files/encodings/codec.js";
import { utf8 } from "../../../files/encodings/unicode.js";
import { firstWhere } from "../../../text/bisect.js";
import { lineText } from "../../../text/lines.js";
import { cutToColumns, stringWidth } from "../../../text/width.js";
import { COMMITS } from "../options.js";
import { NO_CONVERSIONS, placeOf, runGit } from "./git.js";
import { baseOf, NEW, OLD } from "./hunks.js";

const SHORT_HASH = 8;
const AUTHOR_COLUMNS = 12;
const MOST_COMMITS = 5000;

/** The commit that each line of a listing stands for. */
const listed = new WeakMap<
  EditBuffer,
  { readonly source: EditBuffer; readonly hashes: readonly (string | undefined)[] }
>();

/** Git quotes files in their own encodings. */
const linesOfOutput = (bytes: Buffer, { format }: EditBuffer): string[] =>
  decodeAll(utf8, bytes)
    .replace(/\n$/, "")
    .split(/\r?\n/)
    .map((line) => reread(line, [format.codec]));

function showCommits(
  editor: Editor,
  name: string,
  source: EditBuffer,
  rows: readonly (readonly [string | undefined, string])[],
  line: number,
): void {
  const window = showListing(
    editor,
    name,
    rows.map(([, text]) => text),
    COMMITS,
  );
  listed.set(window.buffer, { source, hashes: rows.map(([hash]) => hash) });
  editor.windows.select(window);
  window.buffer.point = window.buffer.text.lineStart(Math.min(line, window.buffer.text.lastLine));
}

function inColumns(text: string, columns: number): string {
  const cut = cutToColumns(text, columns);
  return cut + " ".repeat(columns - stringWidth(cut));
}

/** For each line of HEAD's file, its commit's hash and a label. */
function blameOf(output: readonly string[]): (readonly [hash: string, label: string])[] {
  const facts = new Map<string, Map<string, string>>();
  const hashes: string[] = [];
  for (const line of output) {
    const [, key = "", value = ""] = /^([\w-]+) (.*)/.exec(line) ?? [];
    if (/^[\da-f]{40,}$/.test(key)) hashes.push(key);
    const hash = hashes.at(-1) ?? "";
    facts.set(hash, (facts.get(hash) ?? new Map<string, string>()).set(key, value));
  }
  const labels = new Map(
    [...facts].map(([hash, about]) => {
      const [, hours = 0, minutes = 0] = (
        /^([-+]\d\d)(\d\d)$/.exec(about.get("author-tz") ?? "") ?? []
      ).map(Number);
      const time = new Date(
        1000 * (Number(about.get("author-time")) + 3600 * hours + (hours < 0 ? -60 : 60) * minutes),
      );
      const day = Number.isNaN(time.getTime()) ? "" : time.toISOString();
      return [
        hash,
        `${hash.slice(0, SHORT_HASH)} ${day.slice(0, 10).padEnd(10)} ${inColumns(about.get("author") ?? "", AUTHOR_COLUMNS)}`,
      ];
    }),
  );
  return hashes.map((hash) => [hash, labels.get(hash) ?? ""]);
}

export async function showBlame({ editor, buffer }: CommandContext): Promise<void> {
  const [folder, name] = placeOf(buffer);
  const { shown } = await baseOf(editor, buffer);
  const blame = blameOf(
    linesOfOutput(
      await runGit(editor, folder, ["blame", "--porcelain", ...NO_CONVERSIONS, "HEAD", "--", name]),
      buffer,
    ),
  );
  const uncommitted = [
    undefined,
    "Not committed".padEnd(stringWidth(blame[0]?.[1] ?? "")),
  ] as const;
  const rows = buffer.widened(() =>
    Array.from({ length: lineCountOf(buffer) }, (_, line) => {
      const { to } = shown[firstWhere(shown, ({ from }) => (from[NEW] ?? 0) > line) - 1] ?? {
        to: [0, 0],
      };
      const past = line - (to[NEW] ?? 0);
      const [hash, label] = (past >= 0 && blame[(to[OLD] ?? 0) + past]) || uncommitted;
      return [hash, `${label} ${lineText(buffer.text, line)}`] as const;
    }),
  );
  showCommits(editor, "*vc-annotate*", buffer, rows, buffer.line);
}

export async function showLog({ editor, buffer }: CommandContext): Promise<void> {
  const [folder, name] = placeOf(buffer);
  const words = [
    "log",
    "--follow",
    ...NO_CONVERSIONS,
    `--max-count=${MOST_COMMITS}`,
    "--date=short",
    "--format=tformat:%H %ad %an: %s",
    "HEAD",
    "--",
    name,
  ];
  const rows = linesOfOutput(await runGit(editor, folder, words), buffer).flatMap((line) => {
    const [, hash, rest] = /^([\da-f]{40,})( .*)/.exec(line) ?? [];
    return hash ? [[hash, hash.slice(0, SHORT_HASH) + rest] as const] : [];
  });
  showCommits(
    editor,
    "*vc-change-log*",
    buffer,
    rows.length > 0 ? rows : fail(`No commit has ${buffer.name}`),
    0,
  );
}

export async function showCommit({ editor, buffer }: CommandContext): Promise<void> {
  const { source, hashes } = listed.get(buffer) ?? fail("This is no list of commits");
  const words = [
    "show",
    ...NO_CONVERSIONS,
    "--submodule=short",
    "--format=medium",
    hashes[buffer.line] ?? fail("This line has not been committed"),
    "--",
  ];
  const window = showListing(
    editor,
    "*vc-commit*",
    linesOfOutput(await runGit(editor, placeOf(source)[0], words), source),
  );
  window.buffer.settings.set(chosenLanguage, "diff");
  editor.windows.select(window);
}
