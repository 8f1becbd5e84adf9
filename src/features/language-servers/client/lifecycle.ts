/** Starting and stopping servers, and giving them their buffers. */
import type { EditBuffer } from "../../../editor/buffer.js";
import type { CommandContext } from "../../../editor/command.js";
import { isPrivate } from "../../../editor/core-options.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { shortPath } from "../../../editor/files/visiting.js";
import { languageOf } from "../../../editor/languages/buffer-language.js";
import { showListing } from "../../../editor/listings/display.js";
import { findProgram } from "../../../editor/processes/search-path.js";
import { attached } from "../../../editor/registry.js";
import { refuseEffect } from "../../../editor/secure.js";
import { expandHome } from "../../../files/paths.js";
import { plural } from "../../../text/plural.js";
import { serverCommand } from "../options.js";
import { choiceFor, keyOf, type ServerChoice, setTrust } from "../projects.js";
import { installCompletion } from "./completion.js";
import { diagnosticDecorations, takeDiagnostics, underlines } from "./diagnostics.js";
import { documents, LONGEST_SERVED } from "./document.js";
import { outlineOf } from "./navigation.js";
import { protocol } from "./protocol.js";
import { waitFor } from "./requests.js";
import { Server } from "./server.js";

/** By the keys of their choices. One that has ended stays, so that it is not started again unasked. */
const serversOf = attached((editor: Editor) => {
  const servers = new Map<string, Server>();
  const { hooks, decorators } = editor;
  const leave = (buffer: EditBuffer): void =>
    documents.get(buffer)?.server.detach(documents.get(buffer) ?? fail());
  const followName = (buffer: EditBuffer): void =>
    void (documents.get(buffer)?.path !== buffer.file?.realPath && leave(buffer));
  hooks.bufferKilled.add(leave);
  hooks.fileRenamed.add(followName);
  hooks.inStepWithFile.add((buffer, how) => {
    followName(buffer);
    if (how === "saved") documents.get(buffer)?.noteSaved();
  });
  for (const hook of [hooks.ended, hooks.dying])
    hook.add(() => servers.forEach((server) => server.kill()));
  decorators.lines.add(diagnosticDecorations);
  decorators.colourers.add(underlines);
  decorators.modeLineNotes.add(({ buffer }) => {
    const document = documents.get(buffer);
    return document ? `LSP${document.summary}` : "";
  });
  installCompletion(editor);
  return servers;
});

function launch(editor: Editor, buffer: EditBuffer, choice: ServerChoice): Server {
  refuseEffect(editor, "Starting a language server");
  const [name = "", ...words] = choice.command.trim().split(/\s+/);
  const source = buffer.get(serverCommand) === "" ? languageOf(buffer)?.server?.source : undefined;
  const program =
    findProgram(editor, expandHome(name, editor.host.environment)) ??
    fail(`${name} is not on the PATH${source ? `; get it from: ${source}` : ""}`);
  const server = new Server(editor, choice, [program, ...words], (document) => ({
    outline: () => outlineOf(document),
  }));
  server.listen(protocol().PublishDiagnosticsNotification.type, (params) =>
    takeDiagnostics(server, params),
  );
  serversOf(editor).set(keyOf(choice), server);
  server.started = server.started.then(() =>
    editor.inBackground(() => {
      for (const other of editor.buffers.all) {
        const own =
          other === buffer || !other.get(isPrivate) ? choiceFor(editor, other) : undefined;
        if (own && keyOf(own) === keyOf(choice)) server.attach(other);
      }
    }),
  );
  return server;
}

/** For a buffer of a project in which the user has started the server before. */
export function resume(editor: Editor, buffer: EditBuffer, choice: ServerChoice): void {
  if (editor.hasEnded || !editor.buffers.all.includes(buffer)) return;
  (serversOf(editor).get(keyOf(choice)) ?? launch(editor, buffer, choice)).attach(buffer);
}

function requireChoice(editor: Editor, buffer: EditBuffer): ServerChoice {
  if (!buffer.file || buffer.remote) fail("A language server needs a file on this machine");
  return (
    documents.get(buffer)?.server.choice ??
    choiceFor(editor, buffer) ??
    fail(
      `No language server is known for ${languageOf(buffer)?.label ?? "this kind of file"}; set language-server`,
    )
  );
}

export async function start({ editor, buffer }: CommandContext): Promise<void> {
  const choice = requireChoice(editor, buffer);
  if (buffer.store.length > LONGEST_SERVED)
    fail("A text of more than eight million characters gets no language server");
  const old = serversOf(editor).get(keyOf(choice));
  const server = old && old.state !== "ended" ? old : launch(editor, buffer, choice);
  if (editor.host.screen) setTrust(editor, choice, true);
  await waitFor(server, server.started);
  if (server.state === "ended")
    fail(`${server.name} ${server.ending}; :lsp log shows what it said`);
  server.attach(buffer);
  editor.echo.say(`${server.name} is ${server.state} in ${shortPath(editor, choice.root)}`);
}

export function stop({ editor, buffer }: CommandContext): void {
  const choice = requireChoice(editor, buffer);
  const server = serversOf(editor).get(keyOf(choice));
  server?.stop();
  setTrust(editor, choice, false);
  editor.echo.say(
    `${server?.name ?? "The server"} is stopped, and will not start by itself in this project`,
  );
}

export function restart(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  serversOf(editor)
    .get(keyOf(requireChoice(editor, buffer)))
    ?.stop();
  return start(context);
}

export function showStatus({ editor }: CommandContext): void {
  const lines = [...serversOf(editor).values()].map(
    ({ name, state, ending, choice, documents: { size } }) =>
      `${name} in ${shortPath(editor, choice.root)} ${state === "ended" ? ending : `is ${state}, with ${plural(size, "buffer")}`}`,
  );
  editor.echo.list(lines.length > 0 ? lines : ["No language server is running"]);
}

export function showLog({ editor }: CommandContext): void {
  const lines = [...serversOf(editor).values()].flatMap(({ name, log }) =>
    log.map((line) => `${name}: ${line}`),
  );
  showListing(
    editor,
    "*Language Servers*",
    lines.length > 0 ? lines : fail("Nothing has been logged"),
  );
}
