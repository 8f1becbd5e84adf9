/** Asking a server, in a way that never holds the keyboard for long. */
import type {
  ProtocolRequestType,
  RequestParam,
  ServerCapabilities,
} from "vscode-languageserver-protocol/node";
import { fail, Quit } from "../../../editor/errors.js";
import { causeOf } from "../../../files/file-system.js";
import { protocol } from "./protocol.js";
import type { Server } from "./server.js";

/** A key that has been typed waits no longer than the first for an answer, and nothing longer than the second. */
const [KEY_PATIENCE_MS, PATIENCE_MS] = [1000, 60_000];
const LOOK_MS = 50;

type RequestType<P, R> = ProtocolRequestType<P, R, never, unknown, unknown>;

export interface Pending<R> {
  readonly answer: Promise<R>;
  cancel(): void;
}

export function send<P, R>(
  server: Server,
  type: Pick<RequestType<P, R>, "method"> & { readonly _?: [P, R, ...unknown[]] | undefined },
  params: RequestParam<P>,
): Pending<R> {
  if (server.state !== "running") fail(`${server.name} ${server.ending || "is still starting"}`);
  for (const document of server.documents) document.sendChanges();
  const source = new (protocol().CancellationTokenSource)();
  return {
    answer: server.connection.sendRequest<R>(type.method, params, source.token),
    cancel: () => source.cancel(),
  };
}

/** Says whether `work` has ended. The keys of a script or a macro depend on it, so they wait. */
export async function waitFor({ editor }: Server, work: Promise<unknown>): Promise<boolean> {
  const { keys, host } = editor;
  const start = host.clock.now();
  let cancel = (): void => undefined;
  let hasEnded = false;
  const impatience = new Promise<void>((resolve) => {
    const look = (): void => {
      const isKeyWaiting = host.screen && !keys.queue.replaying && keys.queue.typedCount > 0;
      if (host.clock.now() - start >= (isKeyWaiting ? KEY_PATIENCE_MS : PATIENCE_MS)) resolve();
      else cancel = host.clock.after(LOOK_MS, look);
    };
    look();
  });
  const ending = (): void => void (hasEnded = true);
  const isWaitedOut = await keys.outlasts(Promise.race([work.then(ending, ending), impatience]));
  cancel();
  if (!isWaitedOut) throw new Quit("Interrupted");
  return hasEnded;
}

export async function ask<P, R>(
  ...[server, type, params]: Parameters<typeof send<P, R>>
): Promise<R> {
  const pending = send<P, R>(server, type, params);
  let isAnswered = false;
  try {
    isAnswered = await waitFor(server, pending.answer);
  } finally {
    if (!isAnswered) pending.cancel();
  }
  if (!isAnswered) fail(`${server.name} has not answered`);
  return pending.answer.catch((error: unknown) =>
    fail(
      server.ending
        ? `${server.name} ${server.ending}`
        : `${server.name}: ${causeOf(error).split("\n", 1).join("").slice(0, 300)}`,
    ),
  );
}

export function requireAbility(
  server: Server,
  ability: keyof ServerCapabilities,
  what: string,
): void {
  if (!server.capabilities[ability]) fail(`${server.name} does not offer ${what}`);
}

/** Runs code that takes a server's answers to have the shapes that the protocol gives them. */
export async function trusting<T>(server: Server, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError)
      fail(`${server.name} gave an answer that makes no sense`);
    throw error;
  }
}
