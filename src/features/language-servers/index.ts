/** The commands of language servers. The client itself is loaded when a server is first wanted. */
import type { EditBuffer } from "../../editor/buffer.js";
import { type Command, type CommandContext, defineCommand } from "../../editor/command.js";
import { namedSourcesOf } from "../../editor/completion/sources.js";
import { isPrivate, secure } from "../../editor/core-options.js";
import type { Editor } from "../../editor/editor.js";
import { assist } from "../../editor/languages/options.js";
import { clientCode } from "./client-code.js";
import * as options from "./options.js";
import { choiceFor, commandFor, keyOf, trustedKeys } from "./projects.js";

type Client = ReturnType<typeof clientCode>;

const command = (
  [name = "", ...aliases]: readonly string[],
  doc: string,
  run: (client: Client, context: CommandContext) => void | Promise<void>,
): Command => defineCommand({ name, aliases, doc, run: (context) => run(clientCode(), context) });

const commands = [
  command(
    ["eglot"],
    "Start this buffer's language server, and from now on start it whenever a file of this project is opened.",
    (it, context) => it.start(context),
  ),
  command(
    ["eglot-shutdown"],
    "Stop this buffer's language server, and no longer start it in this project.",
    (it, context) => it.stop(context),
  ),
  command(
    ["eglot-reconnect"],
    "Stop this buffer's language server, and start it again.",
    (it, context) => it.restart(context),
  ),
  command(["eglot-status"], "Show the language servers that are running.", (it, context) =>
    it.showStatus(context),
  ),
  command(["eglot-stderr-buffer"], "Show what the language servers have logged.", (it, context) =>
    it.showLog(context),
  ),
  command(
    ["eglot-find-definition"],
    "Go to the definition of the name at the cursor.",
    (it, context) => it.goTo(context, "definition"),
  ),
  command(
    ["eglot-find-declaration"],
    "Go to the declaration of the name at the cursor.",
    (it, context) => it.goTo(context, "declaration"),
  ),
  command(
    ["eglot-find-implementation"],
    "Go to what implements the name at the cursor.",
    (it, context) => it.goTo(context, "implementation"),
  ),
  command(
    ["eglot-find-typeDefinition"],
    "Go to the type of the name at the cursor.",
    (it, context) => it.goTo(context, "typeDefinition"),
  ),
  command(["xref-find-references"], "List the uses of the name at the cursor.", (it, context) =>
    it.goTo(context, "references"),
  ),
  command(
    ["eglot-rename"],
    "Rename the name at the cursor, in every file. The files are not saved.",
    (it, context) => it.rename(context),
  ),
  command(
    ["eldoc", "display-local-help"],
    "Show the documentation of the name at the cursor, and the signature of the call around it.",
    (it, context) => it.showDocumentation(context),
  ),
  command(
    ["eglot-code-actions"],
    "Choose among the fixes and refactorings for the cursor's place or the region.",
    (it, context) => it.chooseAction(context),
  ),
  command(
    ["eglot-format"],
    "Have the language server format the region, or else the buffer.",
    (it, context) => it.format(context, true),
  ),
  command(["eglot-format-buffer"], "Have the language server format the buffer.", (it, context) =>
    it.format(context, false),
  ),
  command(
    ["eglot-complete"],
    "Offer the language server's completions of the text before the cursor.",
    (it, context) => it.complete(context),
  ),
  command(
    ["flymake-goto-next-error"],
    "Move to the next diagnostic, going round the buffer.",
    (it, context) => it.stepDiagnostic(context, 1),
  ),
  command(
    ["flymake-goto-prev-error"],
    "Move to the previous diagnostic, going round the buffer.",
    (it, context) => it.stepDiagnostic(context, -1),
  ),
  command(
    ["flymake-show-buffer-diagnostics"],
    "List the diagnostics of this buffer.",
    (it, { editor, buffer }) => it.listDiagnostics(editor, [buffer]),
  ),
  command(
    ["flymake-show-project-diagnostics"],
    "List the diagnostics of all buffers.",
    (it, { editor }) => it.listDiagnostics(editor, editor.buffers.all),
  ),
];

export function installLanguageServers(editor: Editor): void {
  editor.commands.add(...commands);
  editor.options.add(...Object.values(options));
  editor.keymap("global").bindAll([
    ["<M-?>", "xref-find-references"],
    ["<C-h>.", "eldoc"],
  ]);
  namedSourcesOf(editor).set("code", { items: (request) => clientCode().completionItems(request) });

  // A server starts in the first pause after a buffer has come into view, so no frame waits for it.
  const considered = new WeakSet<EditBuffer>();
  const consider = (buffer: EditBuffer): void => {
    considered.add(buffer);
    if (
      !editor.get(assist) ||
      editor.get(secure) ||
      buffer.get(isPrivate) ||
      commandFor(buffer) === ""
    )
      return;
    const keys = trustedKeys(editor) ?? [];
    const choice = keys.length > 0 ? choiceFor(editor, buffer) : undefined;
    if (choice && keys.includes(keyOf(choice)))
      editor.host.clock.after(0, () =>
        editor.inBackground(() => clientCode().resume(editor, buffer, choice)),
      );
  };
  editor.hooks.idle.add(() => {
    for (const { buffer } of editor.windows.all) if (!considered.has(buffer)) consider(buffer);
  });
  editor.hooks.inStepWithFile.add((buffer) => considered.delete(buffer));
}
