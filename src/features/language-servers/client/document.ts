/** A buffer as one server knows it. */
import type {
  Diagnostic,
  TextDocumentContentChangeEvent,
  TextDocumentPositionParams,
} from "vscode-languageserver-protocol/node";
import type { EditBuffer } from "../../../editor/buffer.js";
import { fail } from "../../../editor/errors.js";
import { languageNameOf } from "../../../editor/languages/buffer-language.js";
import type { ChangeSet } from "../../../text/change-set.js";
import { countLineBreaks } from "../../../text/change.js";
import { eachLineChange } from "../../../text/line-change.js";
import { LineSet } from "../../../text/line-set.js";
import { withoutStopping } from "../../../text/watch.js";
import { masked, positionAt, uriOf } from "./positions.js";
import { protocol } from "./protocol.js";
import type { Server } from "./server.js";

/** Changes are sent once typing has paused for this long, or before a request. */
const PAUSE_MS = 150;
/** Beyond this many, the whole text is sent in their place. */
const MOST_CHANGES = 500;
export const LONGEST_SERVED = 1 << 23;
const INCREMENTAL = 2;
const OTHER_NAMES: Readonly<Record<string, string>> = {
  sh: "shellscript",
  cs: "csharp",
  objc: "objective-c",
  tex: "latex",
};

export const documents = new WeakMap<EditBuffer, Document>();

export const requireDocument = (buffer: EditBuffer): Document =>
  documents.get(buffer) ??
  fail("This buffer has no language server; :lsp start or M-x eglot starts one");

export class Document {
  readonly uri: string;
  /** Those that start on each line, the gravest first. They follow their lines until the server sends others. */
  diagnostics = new LineSet<readonly Diagnostic[]>();
  /** How many of them are errors, and how many warnings, for the mode line. */
  summary = "";
  private unsent: TextDocumentContentChangeEvent[] | "whole" = [];
  private lastChange = 0;
  private cancelSending: (() => void) | undefined;
  private readonly stopFollowing: () => void;

  constructor(
    readonly server: Server,
    readonly buffer: EditBuffer,
    readonly path: string,
  ) {
    this.uri = uriOf(path);
    this.stopFollowing = buffer.store.onChange((changes) => this.follow(changes));
    const name = languageNameOf(buffer) ?? "plaintext";
    server.notify(protocol().DidOpenTextDocumentNotification.type, {
      textDocument: {
        uri: this.uri,
        languageId: OTHER_NAMES[name] ?? name,
        version: this.version,
        text: this.text,
      },
    });
  }

  /** It grows with every change, whether that has been sent or not. */
  get version(): number {
    return this.buffer.store.version;
  }

  get id(): { textDocument: { uri: string } } {
    return { textDocument: { uri: this.uri } };
  }

  get cursor(): TextDocumentPositionParams {
    return { ...this.id, position: positionAt(this.buffer.store, this.buffer.point) };
  }

  private get text(): string {
    return masked(this.buffer.store.toString());
  }

  sendChanges(): void {
    const { unsent, uri, version, server } = this;
    this.cancelSending?.();
    this.cancelSending = undefined;
    if (unsent.length === 0) return;
    if (this.buffer.store.length > LONGEST_SERVED) return server.detach(this);
    this.unsent = [];
    server.notify(protocol().DidChangeTextDocumentNotification.type, {
      textDocument: { uri, version },
      contentChanges: unsent === "whole" ? [{ text: this.text }] : unsent,
    });
  }

  noteSaved(): void {
    const sync = this.server.capabilities.textDocumentSync;
    const save = typeof sync === "object" ? sync.save : true;
    const text = typeof save === "object" && save.includeText ? this.text : undefined;
    this.sendChanges();
    if (save)
      this.server.notify(protocol().DidSaveTextDocumentNotification.type, { ...this.id, text });
  }

  close(): void {
    this.cancelSending?.();
    this.stopFollowing();
    this.server.notify(protocol().DidCloseTextDocumentNotification.type, this.id);
  }

  private follow(changes: ChangeSet): void {
    if (this.diagnostics.size > 0)
      eachLineChange(this.buffer.text, changes, (change) => this.diagnostics.follow(change));
    this.noteUnsent(changes);
    this.lastChange = this.server.editor.host.clock.now();
    if (!this.cancelSending) this.sendInPause(PAUSE_MS);
  }

  private sendInPause(ms: number): void {
    const { clock } = this.server.editor.host;
    this.cancelSending = clock.after(ms, () => {
      const left = this.lastChange + PAUSE_MS - clock.now();
      if (left > 0) this.sendInPause(left);
      else withoutStopping(() => this.sendChanges());
    });
  }

  private noteUnsent(changes: ChangeSet): void {
    const { unsent } = this;
    if (unsent === "whole") return;
    const sync = this.server.capabilities.textDocumentSync;
    const takesParts = (typeof sync === "object" ? sync.change : sync) === INCREMENTAL;
    // A lone unit may be half of a pair whose other half has stayed.
    const splitsPair = /\p{Cs}/u.test(changes.removedText) || /\p{Cs}/u.test(changes.insertedText);
    if (!takesParts || splitsPair || unsent.length + changes.count > MOST_CHANGES)
      return void (this.unsent = "whole");
    for (const { at, removed, inserted } of changes.toChanges()) {
      // The text before a range is by now as it was when that range changed.
      const start = positionAt(this.buffer.store, at);
      const lines = countLineBreaks(removed);
      const character =
        lines > 0
          ? removed.length - removed.lastIndexOf("\n") - 1
          : start.character + removed.length;
      unsent.push({
        range: { start, end: { line: start.line + lines, character } },
        text: masked(inserted),
      });
    }
  }
}
