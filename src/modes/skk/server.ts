import type { Editor } from "../../editor/editor.js";
import { eucJp } from "../../files/encodings/japanese-codecs.js";
import { codecNamed } from "../../files/encodings/registry.js";
import type { Entry } from "../../skk/dictionary/entry.js";
import { ServerClient, ServerError } from "../../skk/dictionary/server-client.js";
import type { Source } from "../../skk/library.js";
import { message } from "./messages.js";
import { options } from "./options.js";

/** After a failure the server is left alone for this long, so that each word does not wait for it. */
const REST_MS = 60_000;

/** The dictionary server as one more dictionary. While it fails, it is an empty one. */
export class ServerSource implements Source {
  readonly client: ServerClient;
  private failedAt: number | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly host: string,
    private readonly port: number,
    coding: string,
    answerCoding: string,
  ) {
    this.client = new ServerClient(
      {
        connect: (listener) => editor.host.connect(host, port, listener),
        onTimeout: (action) => editor.host.clock.after(editor.get(options.serverTimeout), action),
      },
      codecNamed(coding) ?? eucJp(),
      answerCoding ? codecNamed(answerCoding) : undefined,
    );
  }

  lookUp(reading: string, okuriAri: boolean): Promise<Entry | undefined> {
    return this.guarded(() => this.client.lookUp(reading, okuriAri));
  }

  async complete(prefix: string): Promise<string[]> {
    return (
      (this.editor.get(options.serverCompletion) &&
        (await this.guarded(() => this.client.complete(prefix)))) ||
      []
    );
  }

  private async guarded<T>(ask: () => Promise<T>): Promise<T | undefined> {
    const { editor, failedAt } = this;
    const { clock } = editor.host;
    if (failedAt !== undefined && clock.now() - failedAt < REST_MS) return undefined;
    try {
      const answer = await ask();
      this.failedAt = undefined;
      return answer;
    } catch (error) {
      if (!(error instanceof ServerError)) throw error;
      if (failedAt === undefined)
        editor.warn(message(editor, "server-failed", `${this.host}:${this.port}`, error.message));
      this.failedAt = clock.now();
      return undefined;
    }
  }
}
