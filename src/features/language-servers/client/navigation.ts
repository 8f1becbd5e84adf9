/** Definitions, references and the outline. */
import type {
  DocumentSymbol,
  Location,
  LocationLink,
  SymbolInformation,
} from "vscode-languageserver-protocol/node";
import type { CommandContext } from "../../../editor/command.js";
import { symbolAtCursor } from "../../../editor/editing/at-cursor.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { bufferVisiting, shortPath } from "../../../editor/files/visiting.js";
import type { OutlineEntry } from "../../../editor/languages/outline.js";
import { type Hit, linesOfHits } from "../../../editor/listings/file-search.js";
import { showLocations } from "../../../editor/listings/locations.js";
import { tagStackOf } from "../../../editor/tags/tag-stack.js";
import { attempt } from "../../../files/file-system.js";
import { readTextFile } from "../../../files/read-file.js";
import type { PagedText } from "../../../text/paged-text.js";
import { commandFor } from "../projects.js";
import { type Document, requireDocument } from "./document.js";
import { offsetAt, pathOfUri } from "./positions.js";
import { withTrueTexts } from "./project-files.js";
import { protocol } from "./protocol.js";
import { ask, requireAbility, trusting } from "./requests.js";

const MOST_PLACES = 10_000;
const LONGEST_SHOWN = 500;

const KINDS = {
  definition: ["DefinitionRequest", "definitions"],
  declaration: ["DeclarationRequest", "declarations"],
  implementation: ["ImplementationRequest", "implementations"],
  typeDefinition: ["TypeDefinitionRequest", "the definitions of types"],
  references: ["ReferencesRequest", "references"],
} as const;

const locationOf = (place: Location | LocationLink): Location =>
  "targetUri" in place ? { uri: place.targetUri, range: place.targetSelectionRange } : place;

/** clangd reads a header from the disk even while it is open, and then miscounts what is not UTF-8. */
function nearestUse(content: string, unit: number, name: string): number {
  if (name === "" || !/[^\0-\x7f]/.test(content.slice(0, unit))) return unit;
  const uses = [content.lastIndexOf(name, unit), content.indexOf(name, unit)].filter(
    (at) => at >= 0,
  );
  return uses.sort((a, b) => Math.abs(a - unit) - Math.abs(b - unit))[0] ?? unit;
}

/** Places as a search would have found them. `name` is what they are places of, if that is known. */
export function hitsOf(editor: Editor, places: readonly Location[], name = ""): Hit[] {
  const texts = new Map<string, PagedText | undefined>();
  return places.flatMap(({ uri, range: { start } }) => {
    const path = pathOfUri(uri) ?? "";
    if (!texts.has(path))
      texts.set(
        path,
        path === ""
          ? undefined
          : (bufferVisiting(editor, path)?.store ??
              attempt(() => readTextFile(editor.host.fs, path))?.content),
      );
    const text = texts.get(path);
    if (!text) return [];
    const from = offsetAt(text, { line: start.line, character: 0 });
    const content = text.slice(
      from,
      offsetAt(text, { line: start.line, character: LONGEST_SHOWN }),
    );
    const unit = nearestUse(content, offsetAt(text, start) - from, name);
    return {
      path,
      line: text.lineAt(from),
      unit,
      before: content.slice(0, unit),
      match: "",
      content,
    };
  });
}

export async function goTo(
  { editor, buffer }: CommandContext,
  kind: keyof typeof KINDS,
): Promise<void> {
  const { server, cursor } = requireDocument(buffer);
  const [request, what] = KINDS[kind];
  requireAbility(server, `${kind}Provider`, what);
  const name = buffer.read(symbolAtCursor(buffer));
  const question = async (): Promise<Location[]> => {
    const params = { ...cursor, context: { includeDeclaration: true } };
    const answer = await ask<unknown, Location | (Location | LocationLink)[] | null>(
      server,
      { method: protocol()[request].method },
      params,
    );
    return [answer ?? []].flat().slice(0, MOST_PLACES).map(locationOf);
  };
  const hits = await trusting(server, async () =>
    hitsOf(editor, await withTrueTexts(server, question, (all) => all.map(({ uri }) => uri)), name),
  );
  if (hits.length === 0) fail(`${server.name} knows no ${what.replace("the ", "")} of this`);
  const { lines, release } = linesOfHits(
    editor,
    hits,
    ({ path, line, content }) => `${shortPath(editor, path)}:${line + 1}: ${content.trim()}`,
  );
  tagStackOf(editor).push({
    tags: [],
    index: 0,
    from: { buffer, mark: buffer.store.marks.create(buffer.point) },
  });
  const only = kind !== "references" && lines.length === 1 ? lines[0]?.locate?.() : undefined;
  if (!only) return editor.windows.select(showLocations(editor, "*xref*", lines, release));
  release();
  // A library's file has no server of its own, and one is wanted to go on from there.
  if (commandFor(only.buffer) === server.choice.command) server.attach(only.buffer);
  editor.windows.show(only.buffer);
  only.buffer.goTo(only.offset);
}

/** Variables and the like, which would crowd an outline if those within functions were in it. */
const [VARIABLE, CONSTANT, PROPERTY] = [13, 14, 7];
const FUNCTIONS = [6, 9, 12, VARIABLE, CONSTANT];

export function outlineOf({ server, id, buffer }: Document): Promise<OutlineEntry[] | undefined> {
  const entriesOf = (
    symbols: readonly (DocumentSymbol | SymbolInformation)[],
    depth: number,
    isLocal: boolean,
  ): OutlineEntry[] =>
    symbols
      .filter(({ kind }) => !isLocal || ![VARIABLE, CONSTANT, PROPERTY].includes(kind))
      .flatMap((symbol) => [
        {
          name: symbol.name.replace(/\s+/g, " "),
          depth,
          offset: offsetAt(
            buffer.store,
            ("location" in symbol ? symbol.location.range : symbol.selectionRange).start,
          ),
        },
        ...entriesOf(
          ("children" in symbol && symbol.children) || [],
          depth + 1,
          FUNCTIONS.includes(symbol.kind),
        ),
      ]);
  return trusting(server, async () => {
    const symbols =
      server.capabilities.documentSymbolProvider &&
      (await ask(server, protocol().DocumentSymbolRequest.type, id));
    return symbols ? entriesOf(symbols, 0, false).sort((a, b) => a.offset - b.offset) : undefined;
  });
}
