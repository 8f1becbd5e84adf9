/** The editor's links, and the buffers on them. */
import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import { fail, Quit } from "../../editor/errors.js";
import { allHeld, type FarFiles } from "../../editor/far-files.js";
import { replaceContents } from "../../editor/files/visiting.js";
import { withDefault } from "../../editor/prompt/parameters.js";
import { ask } from "../../editor/prompt/prompt.js";
import { refuseIfSecure } from "../../editor/secure.js";
import { PagedText } from "../../text/paged-text.js";
import { FarBuffer } from "./far-buffer.js";
import { farSideOf, saveFar } from "./far-saving.js";
import { FarShell } from "./far-shell.js";
import { type Dial, Link } from "./link.js";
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

export function farFilesFor(
  editor: Editor,
  dialTo = (destination: Destination): Dial => dialBySsh(destination, editor.host.environment),
): FarFiles {
  const { hooks, buffers } = editor;
  const links = new Map<string, Link>();
  const farBuffers = (): FarBuffer[] =>
    buffers.byRecency.flatMap(({ far }) => (far instanceof FarBuffer ? far : []));

  function linkTo(destination: Destination): Link {
    const name = describeDestination(destination);
    refuseIfSecure(editor, "Running ssh");
    const link = links.get(name) ?? new Link(name, dialTo(destination), editor.host.clock);
    links.set(name, link);
    return link;
  }

  /** A buffer that cannot be opened goes, and so does a second one for the same file. */
  async function open(far: FarBuffer): Promise<void> {
    const { link, buffer } = far;
    try {
      if (!link.isDialled && !far.failure) await connectAsking(editor, link);
      await far.until(() => far.subscription.replica !== undefined);
    } catch (error) {
      buffers.kill(buffer);
      throw error;
    }
    const twin = farBuffers().find(
      (other) =>
        other !== far &&
        other.link === link &&
        other.subscription.replica?.epoch === far.subscription.replica?.epoch,
    );
    if (!twin) return;
    far.subscription.end();
    for (const window of editor.windows.showing(buffer)) editor.windows.show(twin.buffer, window);
    buffers.kill(buffer);
  }

  function adopt<Far extends FarBuffer>(far: Far): Far {
    let opening: Promise<void> | undefined;
    far.opening = () => (opening ??= open(far));
    far.buffer.far = far;
    far.buffer.folder = editor.folder;
    return far;
  }

  editor.modeLineNotes.add(({ buffer: { far } }) => (far instanceof FarBuffer ? far.status : ""));
  hooks.bufferKilled.add((buffer: EditBuffer) => buffer.far?.close());
  hooks.ended.add(() => farBuffers().forEach((far) => far.close()));

  return {
    normalize: (url) => formatUrl(parseUrl(url)),
    check: (url) => void linkTo(parseUrl(url)),
    attach(buffer, forced) {
      const url = parseUrl(buffer.file?.path ?? "");
      const far = adopt(
        new FarBuffer(editor, buffer, linkTo(url), {
          path: url.path,
          encoding: forced?.codec?.name,
        }),
      );
      editor.later(() => (buffer.far === far ? far.opened() : undefined));
    },
    save: (buffer, url, request) => saveFar(editor, buffer, url, request),

    async openShell() {
      const { far } = editor.buffer;
      if (far instanceof FarShell) return far.type();
      const fallback = farBuffers()[0]?.link.name;
      const name =
        far instanceof FarBuffer
          ? far.link.name
          : await ask(editor, {
              label: withDefault("Shell on [user@]host[:port]", fallback),
              fallback,
              history: "host",
            });
      const shell = adopt(FarShell.create(editor, linkTo(parseUrl(`ssh://${name}/shell`))));
      await shell.opened();
      editor.windows.show(shell.buffer);
      await shell.type();
    },

    async reconnect() {
      const down = new Set(
        farBuffers()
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
      const far =
        farBuffers().find(
          ({ buffer, localCopy }) =>
            localCopy && [buffer, localCopy.buffer].includes(editor.buffer),
        ) ?? farSideOf(editor.buffer);
      const { buffer: copy, isWhole } =
        far.localCopy ?? fail(`${far.buffer.name} has no local text`);
      if (!buffers.all.includes(copy)) fail(`${copy.name} has been killed`);
      if (!isWhole)
        fail(`${copy.name} is only the start of the file, so copy from it what you need`);
      await allHeld(far.buffer);
      replaceContents(far.buffer, new PagedText(copy.store.slice(0, copy.store.length)));
      for (const window of editor.windows.showing(copy))
        if (editor.windows.all.length > 1) editor.windows.close(window, "before");
      editor.windows.show(far.buffer);
      buffers.kill(copy);
    },
  };
}
