/** One running language server, and the buffers that it has been given. */
import { basename } from "node:path";
import type * as Protocol from "vscode-languageserver-protocol/node";
import type { EditBuffer } from "../../../editor/buffer.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { servedBuffers, type Service } from "../../../editor/languages/served.js";
import { layOutAgain } from "../../../editor/option.js";
import { causeOf } from "../../../files/file-system.js";
import { version } from "../../../files/installation.js";
import { withoutStopping } from "../../../text/watch.js";
import type { ServerChoice } from "../projects.js";
import { Document, documents, LONGEST_SERVED } from "./document.js";
import { uriOf } from "./positions.js";
import { CAPABILITIES, protocol } from "./protocol.js";
import { Transport } from "./transport.js";

const LOG_LINES = 500;
const LONGEST_LOGGED = 1000;
const FRAME_MS = 50;
const ERROR_MESSAGE = 1;

export class Server {
  readonly name: string;
  readonly documents = new Set<Document>();
  readonly log: string[] = [];
  readonly connection: Protocol.ProtocolConnection;
  /** It settles when the server has started, or has failed to. */
  started: Promise<void>;
  state: "starting" | "running" | "ended" = "starting";
  /** Why it has ended. */
  ending = "";
  capabilities: Protocol.ServerCapabilities = {};
  /** Set while a command of the user's is running on the server, which may then change text. */
  onEdit: ((edit: Protocol.WorkspaceEdit) => void) | undefined;
  private readonly transport: Transport;
  private isFrameDue = false;

  constructor(
    readonly editor: Editor,
    readonly choice: ServerChoice,
    [program = "", ...words]: readonly string[],
    private readonly serviceOf: (document: Document) => Service,
  ) {
    this.name = basename(program);
    this.transport = new Transport(
      editor.host,
      { program, words, folder: choice.root },
      { logged: (text) => this.note(text), ended: (reason) => this.finish(reason) },
    );
    this.connection = protocol().createProtocolConnection(
      this.transport.reader,
      this.transport.writer,
    );
    this.answerRequests();
    this.connection.listen();
    this.started = this.initialize().catch((error: unknown) =>
      this.transport.end(`could not start: ${causeOf(error)}`),
    );
  }

  notify<P, O>(
    type: Protocol.ProtocolNotificationType<P, O>,
    params: Protocol.RequestParam<P>,
  ): void {
    if (this.state === "running") void this.connection.sendNotification(type, params);
  }

  /** What a server sends unasked may be anything, and may come in floods. */
  listen<P, O>(type: Protocol.ProtocolNotificationType<P, O>, handle: (params: P) => void): void {
    this.connection.onNotification(type.method, (params: P) => {
      try {
        withoutStopping(() => handle(params));
      } catch {
        this.note(`A faulty ${type.method} was passed over.`);
      }
    });
  }

  refreshSoon(): void {
    if (this.isFrameDue) return;
    this.isFrameDue = true;
    this.editor.host.clock.after(FRAME_MS, () =>
      this.editor.inBackground(() => (this.isFrameDue = false)),
    );
  }

  attach(buffer: EditBuffer): void {
    if (
      this.state !== "running" ||
      !buffer.file ||
      documents.has(buffer) ||
      buffer.store.length > LONGEST_SERVED
    )
      return;
    const document = new Document(this, buffer, buffer.file.realPath);
    this.documents.add(document);
    documents.set(buffer, document);
    servedBuffers.set(buffer, this.serviceOf(document));
    layOutAgain();
  }

  detach(document: Document): void {
    document.close();
    this.documents.delete(document);
    documents.delete(document.buffer);
    servedBuffers.delete(document.buffer);
    layOutAgain();
  }

  /** Asks it to end, and soon makes it. */
  stop(): void {
    const { ShutdownRequest, ExitNotification } = protocol();
    if (this.state === "running") {
      this.connection.sendRequest(ShutdownRequest.type).catch(() => undefined);
      void this.connection.sendNotification(ExitNotification.type);
    }
    this.state = "ended";
    this.transport.end("was stopped");
  }

  kill(): void {
    this.transport.kill();
  }

  private async initialize(): Promise<void> {
    const { InitializeRequest, InitializedNotification, DidChangeConfigurationNotification } =
      protocol();
    const { capabilities } = await this.connection.sendRequest(InitializeRequest.type, {
      processId: this.editor.host.processes.self.id,
      clientInfo: { name: "tedit", version: version() },
      rootUri: uriOf(this.choice.root),
      workspaceFolders: this.folders,
      capabilities: CAPABILITIES,
    });
    if (this.state === "ended") return;
    this.capabilities = { ...capabilities };
    this.state = "running";
    this.notify(InitializedNotification.type, {});
    // Some servers do nothing until they have been given settings.
    this.notify(DidChangeConfigurationNotification.type, { settings: {} });
  }

  private get folders(): Protocol.WorkspaceFolder[] {
    return [{ uri: uriOf(this.choice.root), name: basename(this.choice.root) }];
  }

  private answerRequests(): void {
    const { connection } = this;
    const lsp = protocol();
    for (const { method } of [
      lsp.RegistrationRequest,
      lsp.UnregistrationRequest,
      lsp.WorkDoneProgressCreateRequest,
      lsp.ShowMessageRequest,
    ])
      connection.onRequest(method, () => null);
    connection.onRequest(lsp.ConfigurationRequest.type, ({ items }) => items.map(() => null));
    connection.onRequest(lsp.WorkspaceFoldersRequest.type, () => this.folders);
    connection.onRequest(lsp.ApplyWorkspaceEditRequest.type, ({ edit }) => {
      try {
        (this.onEdit ?? fail("No command has asked for an edit"))(edit);
        return { applied: true };
      } catch (error) {
        return { applied: false, failureReason: causeOf(error) };
      }
    });
    this.listen(lsp.LogMessageNotification.type, ({ message }) => this.note(message));
    this.listen(lsp.ShowMessageNotification.type, ({ type, message }) => {
      this.note(message);
      if (type !== ERROR_MESSAGE || this.editor.prompt) return;
      this.editor.echo.complain(
        `${this.name}: ${this.log.at(-1)}`.slice(0, this.editor.size.columns - 1),
      );
      this.refreshSoon();
    });
  }

  private note(text: string): void {
    const lines = text
      .slice(-LOG_LINES * LONGEST_LOGGED)
      .split("\n")
      .filter(Boolean);
    this.log.push(...lines.slice(-LOG_LINES).map((line) => line.slice(0, LONGEST_LOGGED)));
    if (this.log.length > 2 * LOG_LINES) this.log.splice(0, this.log.length - LOG_LINES);
  }

  private finish(reason: string): void {
    const isUnasked = this.state !== "ended";
    this.state = "ended";
    this.ending = reason;
    this.connection.dispose();
    for (const document of [...this.documents]) this.detach(document);
    if (isUnasked && !this.editor.hasEnded)
      this.editor.inBackground(() =>
        this.editor.warn(`${this.name} ${reason}; :lsp log shows what it said`),
      );
  }
}
