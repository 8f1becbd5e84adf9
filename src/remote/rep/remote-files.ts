/** The editor's links, and the buffers on them. */
import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import { fail, Quit } from "../../editor/errors.js";
import { replaceContents } from "../../editor/files/visiting.js";
import { withDefault } from "../../editor/prompt/parameters.js";
import { ask } from "../../editor/prompt/prompt.js";
import { allHeld, type RemoteFiles } from "../../editor/remote-files.js";
import { refuseEffect } from "../../editor/secure.js";
import { PagedText } from "../../text/paged-text.js";
import { type Dial, Link } from "./link.js";
import { RemoteBuffer } from "./remote-buffer.js";
import { remoteSideOf, saveRemote } from "./remote-saving.js";
import { RemoteShell } from "./remote-shell.js";
import { dialBySsh } from "./ssh.js";
import { describeDestination, type Destination, formatUrl, parseUrl } from "./url.js";

/** Lends the terminal to ssh, which may ask for a password, until the server has spoken. */
async function connectAsking({ host: { screen }, keys }: Editor, link: Link): Promise<void> {
  screen?.release?.(`Connecting to ${link.name}...`);
  try {
    if (await keys.outlasts(link.connect(screen !== undefined))) return;
    link.drop("Interrupted");
    throw new Quit("Interrupted");
  } finally {
    screen?.reclaim?.();
  }
}

export function remoteFilesFor(
  editor: Editor,
  dialTo = (destination: Destination): Dial => dialBySsh(destination, editor.host.environment),
): RemoteFiles {
  const { hooks, buffers } = editor;
  const links = new Map<string, Link>();
  const remoteBuffers = (): RemoteBuffer[] =>
    buffers.byRecency.flatMap(({ remote }) => (remote instanceof RemoteBuffer ? remote : []));

  function linkTo(destination: Destination): Link {
    const name = describeDestination(destination);
    refuseEffect(editor, "Running ssh");
    const link = links.get(name) ?? new Link(name, dialTo(destination), editor.host.clock);
    links.set(name, link);
    return link;
  }

  /** A buffer that cannot be opened goes, and so does a second one for the same file. */
  async function open(remote: RemoteBuffer): Promise<void> {
    const { link, buffer } = remote;
    try {
      if (!link.isDialled && !remote.failure) await connectAsking(editor, link);
      await remote.until(() => remote.subscription.replica !== undefined);
    } catch (error) {
      buffers.kill(buffer);
      throw error;
    }
    const twin = remoteBuffers().find(
      (other) =>
        other !== remote &&
        other.link === link &&
        other.subscription.replica?.epoch === remote.subscription.replica?.epoch,
    );
    if (!twin) return;
    remote.subscription.end();
    for (const window of editor.windows.showing(buffer)) editor.windows.show(twin.buffer, window);
    buffers.kill(buffer);
  }

  function adopt<Side extends RemoteBuffer>(remote: Side): Side {
    let opening: Promise<void> | undefined;
    remote.opening = () => (opening ??= open(remote));
    remote.buffer.remote = remote;
    remote.buffer.folder = editor.folder;
    return remote;
  }

  editor.decorators.modeLineNotes.add(({ buffer: { remote } }) =>
    remote instanceof RemoteBuffer ? remote.status : "",
  );
  hooks.bufferKilled.add((buffer: EditBuffer) => buffer.remote?.close());
  hooks.ended.add(() => remoteBuffers().forEach((remote) => remote.close()));

  return {
    normalize: (url) => formatUrl(parseUrl(url)),
    check: (url) => void linkTo(parseUrl(url)),
    attach(buffer, forced) {
      const url = parseUrl(buffer.file?.path ?? "");
      const remote = adopt(
        new RemoteBuffer(editor, buffer, linkTo(url), {
          path: url.path,
          encoding: forced?.codec?.name,
        }),
      );
      editor.later(() => (buffer.remote === remote ? remote.opened() : undefined));
    },
    save: (buffer, url, request) => saveRemote(editor, buffer, url, request),

    async openShell() {
      const { remote } = editor.buffer;
      if (remote instanceof RemoteShell) return remote.type();
      const fallback = remoteBuffers()[0]?.link.name;
      const name =
        remote instanceof RemoteBuffer
          ? remote.link.name
          : await ask(editor, {
              label: withDefault("Shell on [user@]host[:port]", fallback),
              fallback,
              history: "host",
            });
      const shell = adopt(RemoteShell.create(editor, linkTo(parseUrl(`ssh://${name}/shell`))));
      await shell.opened();
      editor.windows.show(shell.buffer);
      await shell.type();
    },

    async reconnect() {
      const down = new Set(
        remoteBuffers()
          .filter(({ subscription }) => !subscription.isLive)
          .map(({ link }) => link),
      );
      if (down.size === 0) fail("No link is down");
      for (const link of down) {
        await connectAsking(editor, link);
        editor.echo.say(link.isOnline ? `Connected to ${link.name}` : fail(link.lastCause));
      }
    },

    async keepLocalText() {
      const remote =
        remoteBuffers().find(
          ({ buffer, localCopy }) =>
            localCopy && [buffer, localCopy.buffer].includes(editor.buffer),
        ) ?? remoteSideOf(editor.buffer);
      const { buffer: copy, isWhole } =
        remote.localCopy ?? fail(`${remote.buffer.name} has no local text`);
      if (!buffers.all.includes(copy)) fail(`${copy.name} has been killed`);
      if (!isWhole)
        fail(`${copy.name} is only the start of the file, so copy from it what you need`);
      await allHeld(remote.buffer);
      replaceContents(remote.buffer, new PagedText(copy.store.toString()));
      for (const window of editor.windows.showing(copy))
        if (editor.windows.all.length > 1) editor.windows.close(window, "before");
      editor.windows.show(remote.buffer);
      buffers.kill(copy);
    },
  };
}
