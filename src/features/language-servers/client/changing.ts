/** The commands through which a server changes text. */
import type {
  CodeAction,
  Command,
  TextEdit,
  WorkspaceEdit,
} from "vscode-languageserver-protocol/node";
import type { EditBuffer } from "../../../editor/buffer.js";
import type { CommandContext } from "../../../editor/command.js";
import { expandTab } from "../../../editor/core-options.js";
import { activeRegion, symbolAtCursor } from "../../../editor/editing/at-cursor.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { bufferVisiting } from "../../../editor/files/visiting.js";
import { indentStep } from "../../../editor/languages/indenting.js";
import { pick } from "../../../editor/prompt/picking.js";
import { ask as askUser } from "../../../editor/prompt/prompt.js";
import { utf8 } from "../../../files/encodings/unicode.js";
import { plural } from "../../../text/plural.js";
import { diagnosticsOn } from "./diagnostics.js";
import { requireDocument } from "./document.js";
import { applyFileEdits, fileEditsOf, versionsNow } from "./edits.js";
import { pathOfUri, rangeOf, spanOf } from "./positions.js";
import { withTrueTexts } from "./project-files.js";
import { protocol } from "./protocol.js";
import { ask, requireAbility, trusting } from "./requests.js";
import type { Server } from "./server.js";

const urisIn = (edit: WorkspaceEdit | null | undefined): string[] =>
  fileEditsOf(edit).map(({ uri }) => uri);

function report(editor: Editor, changed: readonly EditBuffer[]): void {
  const others = changed.filter((it) => it !== editor.buffer).map(({ name }) => name);
  if (changed.length === 0) editor.echo.say("Nothing had to be changed");
  else if (others.length > 0)
    editor.echo.say(
      `Also changed, and not yet saved: ${others.length > 5 ? plural(others.length, "file") : others.join(", ")}`,
    );
}

/** A server that has miscounted in a file of another encoding would cut into the words beside the name. */
function requireWholeWords(editor: Editor, uri: string, edits: readonly TextEdit[]): void {
  const buffer = bufferVisiting(editor, pathOfUri(uri) ?? "/");
  if (!buffer || buffer.format.codec === utf8) return;
  const { store, name } = buffer;
  const spans = edits.map(({ range }) => spanOf(store, range));
  const isWithinWord = (at: number): boolean =>
    at > 0 && at < store.length && /^\w\w$/.test(store.slice(at - 1, at + 1));
  if (
    spans.some(
      ({ from, to }) => isWithinWord(from) || isWithinWord(to) || /\s/.test(store.slice(from, to)),
    )
  )
    fail(`The edit was refused, since the server has misread ${name}, which is not in UTF-8`);
}

export async function rename({ editor, buffer }: CommandContext): Promise<void> {
  const document = requireDocument(buffer);
  const { server } = document;
  requireAbility(server, "renameProvider", "renaming");
  const old = buffer.read(symbolAtCursor(buffer));
  const newName = await askUser(editor, {
    label: `Rename ${old || "this"} to: `,
    suggestions: [old],
    history: "rename",
  });
  if (newName === "") fail("No name was given");
  const versions = versionsNow(editor);
  await trusting(server, async () => {
    const edit = await withTrueTexts(
      server,
      () => ask(server, protocol().RenameRequest.type, { ...document.cursor, newName }),
      urisIn,
    );
    const files = fileEditsOf(edit ?? fail("There is nothing to rename here"));
    for (const { uri, edits } of files) requireWholeWords(editor, uri, edits);
    report(editor, applyFileEdits(server, files, versions));
  });
}

export async function format(
  { editor, buffer }: CommandContext,
  takesRegion: boolean,
): Promise<void> {
  const { server, id, uri } = requireDocument(buffer);
  const region = takesRegion ? activeRegion(buffer) : undefined;
  requireAbility(
    server,
    region ? "documentRangeFormattingProvider" : "documentFormattingProvider",
    region ? "formatting of a part" : "formatting",
  );
  const params = {
    ...id,
    options: { tabSize: indentStep(buffer), insertSpaces: buffer.get(expandTab) },
  };
  const versions = versionsNow(editor);
  const { DocumentFormattingRequest, DocumentRangeFormattingRequest } = protocol();
  await trusting(server, async () => {
    const edits = await (region
      ? ask(server, DocumentRangeFormattingRequest.type, {
          ...params,
          range: rangeOf(buffer.store, region),
        })
      : ask(server, DocumentFormattingRequest.type, params));
    report(editor, applyFileEdits(server, [{ uri, edits: edits ?? [] }], versions));
  });
}

/** Runs a command on the server, which sends its edits as requests of its own. */
async function execute(
  server: Server,
  { command, arguments: values }: Command,
): Promise<EditBuffer[]> {
  const changed: EditBuffer[] = [];
  const refusals: unknown[] = [];
  server.onEdit = (edit) => {
    try {
      changed.push(...applyFileEdits(server, fileEditsOf(edit), versionsNow(server.editor)));
    } catch (error) {
      refusals.push(error);
      throw error;
    }
  };
  try {
    await ask(server, protocol().ExecuteCommandRequest.type, { command, arguments: values });
  } finally {
    server.onEdit = undefined;
  }
  if (refusals.length > 0) throw refusals[0];
  return changed;
}

const isCommand = (action: Command | CodeAction): action is Command =>
  typeof action.command === "string";

export async function chooseAction({ editor, buffer }: CommandContext): Promise<void> {
  const document = requireDocument(buffer);
  const { server } = document;
  const { store, point } = buffer;
  requireAbility(server, "codeActionProvider", "actions");
  const { CodeActionRequest, CodeActionResolveRequest } = protocol();
  await trusting(server, async () => {
    const region = activeRegion(buffer);
    const diagnostics = diagnosticsOn(document, region ?? { from: point, to: point });
    // The fixes for a line are offered wherever on it the cursor stands.
    const spans = diagnostics.map(({ range }) => spanOf(store, range));
    const span = region ?? {
      from: Math.min(point, ...spans.map(({ from }) => from)),
      to: Math.max(point, ...spans.map(({ to }) => to)),
    };
    const versions = versionsNow(editor);
    const params = { ...document.id, range: rangeOf(store, span), context: { diagnostics } };
    const offered = await withTrueTexts(
      server,
      async () => (await ask(server, CodeActionRequest.type, params)) ?? [],
      (all) => all.flatMap((it) => (isCommand(it) ? [] : Object.keys(it.edit?.changes ?? {}))),
    );
    const actions = new Map(
      offered
        .filter((it) => !("disabled" in it && it.disabled))
        .map((it) => [it.title.replace(/\s+/g, " "), it]),
    );
    if (actions.size === 0) fail(`${server.name} has no action here`);
    let action = actions.get(await pick(editor, "Action", [...actions.keys()])) ?? fail();
    if (isCommand(action)) return report(editor, await execute(server, action));
    const abilities = server.capabilities.codeActionProvider;
    const chosen = action;
    if (!action.edit && typeof abilities === "object" && abilities.resolveProvider)
      action = await withTrueTexts(
        server,
        () => ask(server, CodeActionResolveRequest.type, chosen),
        ({ edit }) => urisIn(edit),
      );
    const changed = applyFileEdits(server, fileEditsOf(action.edit), versions);
    report(editor, [...changed, ...(action.command ? await execute(server, action.command) : [])]);
  });
}
