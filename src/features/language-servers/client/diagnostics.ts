/** Errors and warnings: beside, under and after their lines, and as a list. */
import type { Diagnostic, PublishDiagnosticsParams } from "vscode-languageserver-protocol/node";
import type { EditBuffer } from "../../../editor/buffer.js";
import type { CommandContext } from "../../../editor/command.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { shortPath } from "../../../editor/files/visiting.js";
import { revealCursor } from "../../../editor/folding/folds.js";
import { linesOfHits } from "../../../editor/listings/file-search.js";
import { showLocations } from "../../../editor/listings/locations.js";
import { attached } from "../../../editor/registry.js";
import type { Colourer, Highlight, LineDecorations } from "../../../editor/render/decorations.js";
import type { Window } from "../../../editor/windows/window.js";
import type { Span } from "../../../text/change.js";
import { nextGrapheme } from "../../../text/graphemes.js";
import { LineSet } from "../../../text/line-set.js";
import { atLineEnd } from "../../../text/lines.js";
import { type Document, documents, requireDocument } from "./document.js";
import { hitsOf } from "./navigation.js";
import { offsetAt, pathOfUri, spanOf } from "./positions.js";
import type { Server } from "./server.js";

const MOST_KEPT = 2000;
const LONGEST_NOTE = 300;
const LEVELS = ["Error", "Warn", "Info", "Hint"];
const NAMES = ["error", "warning", "note", "hint"];

const levelOf = ({ severity = 1 }: Diagnostic): number => (LEVELS[severity - 1] ? severity - 1 : 0);
const textOf = ({ message }: Diagnostic): string =>
  typeof message === "string" ? message : message.value;
const noteOf = (diagnostic: Diagnostic): string =>
  textOf(diagnostic).slice(0, LONGEST_NOTE).replace(/\s+/g, " ");
const describe = (diagnostic: Diagnostic): string =>
  `${NAMES[levelOf(diagnostic)]}: ${noteOf(diagnostic)}`;

export function takeDiagnostics(
  server: Server,
  { uri, version, diagnostics }: PublishDiagnosticsParams,
): void {
  const path = pathOfUri(uri);
  const document = [...server.documents].find((it) => it.path === path);
  // Those of an earlier text would land on the wrong lines, and others will follow.
  if (!document || (version ?? document.version) !== document.version) return;
  const { store } = document.buffer;
  const byLine = new Map<number, Diagnostic[]>();
  const counts = LEVELS.map(() => 0);
  for (const diagnostic of diagnostics
    .slice(0, MOST_KEPT)
    .sort((a, b) => levelOf(a) - levelOf(b))) {
    const line = Math.min(
      store.lineAt(spanOf(store, diagnostic.range).from),
      document.buffer.text.lastLine,
    );
    const own = byLine.get(line) ?? [];
    if (noteOf(diagnostic) !== "") byLine.set(line, own).get(line)?.push(diagnostic);
    counts[levelOf(diagnostic)] = (counts[levelOf(diagnostic)] ?? 0) + 1;
  }
  document.diagnostics = new LineSet();
  for (const [line, own] of [...byLine].sort(([a], [b]) => a - b))
    document.diagnostics.add(line, own);
  document.summary = ["E", "W"]
    .map((letter, level) => (counts[level] ? ` ${letter}${counts[level]}` : ""))
    .join("");
  server.refreshSoon();
}

/** As they stand now, on the lines that they have followed. */
const allOf = ({ diagnostics }: Document): Diagnostic[] =>
  diagnostics.entries.flatMap(([line, own]) =>
    own
      .map((it) => {
        const { start, end } = it.range;
        return {
          ...it,
          range: {
            start: { ...start, line },
            end: { ...end, line: Math.max(end.line + line - start.line, line) },
          },
        };
      })
      .sort((a, b) => a.range.start.character - b.range.start.character),
  );

/** Those that touch the lines of `span`. */
export function diagnosticsOn(document: Document, { from, to }: Span): Diagnostic[] {
  const { store } = document.buffer;
  return allOf(document).filter(
    ({ range }) => range.start.line <= store.lineAt(to) && range.end.line >= store.lineAt(from),
  );
}

export function diagnosticDecorations({ buffer }: Window): LineDecorations | undefined {
  const document = documents.get(buffer);
  if (!document) return undefined;
  const gravest = <T>(
    line: number,
    make: (diagnostic: Diagnostic, level: string) => T,
  ): T | undefined => {
    const first = document.diagnostics.at(line)?.[0];
    return first && make(first, LEVELS[levelOf(first)] ?? "");
  };
  return {
    signOf: (line) =>
      gravest(line, (_, level) => ({ text: level.charAt(0), face: `Diagnostic${level}` })),
    // A line that is being typed is seldom right yet.
    noteOf: (line) =>
      document.server.editor.keySet.cursorShape === "bar" && line === buffer.line
        ? undefined
        : gravest(line, (it, level) => ({ text: noteOf(it), face: `Diagnostic${level}` })),
  };
}

const MOST_UNDERLINED = 20;

/** One that runs over several lines is underlined on the first. */
const underlinesOf = attached((own: readonly Diagnostic[]): Highlight[] =>
  own
    .slice(0, MOST_UNDERLINED)
    .toReversed()
    .map((it) => {
      const { start, end } = it.range;
      const to =
        end.line > start.line
          ? start.character + LONGEST_NOTE
          : Math.max(end.character, start.character + 1);
      return { from: start.character, to, face: `DiagnosticUnderline${LEVELS[levelOf(it)]}` };
    }),
);

export function underlines({ buffer }: Window): Colourer | undefined {
  const diagnostics = documents.get(buffer)?.diagnostics;
  if (!diagnostics || diagnostics.size === 0) return undefined;
  return (line) => {
    const own = diagnostics.at(line);
    return own && underlinesOf(own);
  };
}

export function stepDiagnostic({ editor, buffer, count }: CommandContext, direction: number): void {
  const { store, point } = buffer;
  const all = allOf(requireDocument(buffer)).map((it) => ({
    it,
    offset: offsetAt(store, it.range.start),
  }));
  // vi's cursor cannot stand at the end of a line, where a missing semicolon is reported.
  const passed =
    direction > 0 &&
    atLineEnd(buffer.text, nextGrapheme(buffer.text, point)) &&
    editor.keySet.cursorShape === "block"
      ? nextGrapheme(buffer.text, point)
      : point;
  const first =
    direction > 0
      ? all.findLastIndex(({ offset }) => offset <= passed) + 1
      : all.findLastIndex(({ offset }) => offset < point);
  const { it, offset } =
    all.at((first + direction * (count - 1)) % all.length) ??
    fail("There is no diagnostic in this buffer");
  buffer.goTo(offset);
  revealCursor(editor.window);
  editor.echo.say(describe(it));
}

export function listDiagnostics(editor: Editor, buffers: readonly EditBuffer[]): void {
  const found = new Map(
    buffers.flatMap((buffer) => {
      const document = documents.get(buffer);
      return document
        ? allOf(document).flatMap((it) =>
            hitsOf(editor, [{ uri: document.uri, range: it.range }]).map(
              (hit) => [hit, it] as const,
            ),
          )
        : [];
    }),
  );
  if (found.size === 0)
    fail(
      buffers.some((it) => documents.has(it))
        ? "There is no diagnostic"
        : "No language server is running here",
    );
  const { lines, release } = linesOfHits(
    editor,
    [...found.keys()],
    (hit) =>
      `${shortPath(editor, hit.path)}:${hit.line + 1}: ${describe(found.get(hit) ?? fail())}`,
  );
  editor.windows.select(showLocations(editor, "*Diagnostics*", lines, release));
}
