/** Reading a start-up file that was written for Vim: what cannot be honoured is skipped, and listed. */
import { join } from "node:path";
import { isPrivate } from "../../../editor/core-options.js";
import { backupFolder, fileExists } from "../../../editor/files/saving.js";
import { shortPath, stateFolder } from "../../../editor/files/visiting.js";
import { asViFile, withoutEffects } from "../../../editor/secure.js";
import { attempt } from "../../../files/file-system.js";
import { writePrivately } from "../../../files/safe-write.js";
import { plural } from "../../../text/plural.js";
import type { Task } from "../../../vimscript/tasks.js";
import * as options from "../options/index.js";
import type { Scripts } from "./index.js";
import { overriding } from "./modifiers.js";

export class Vimrc {
  /** Each has the file, the line and the reason. */
  skipped: string[] = [];
  private path: string | undefined;
  private readonly onError = (message: string): void =>
    void (this.skipped.includes(message) || this.skipped.push(message));

  constructor(private readonly scripts: Scripts) {}

  async load(path: string): Promise<void> {
    const { session } = this.scripts;
    const { editor } = session;
    const isFirst = this.path === undefined;
    this.path = path;
    this.skipped = [];
    editor.host.setVariable("MYVIMRC", path);
    if (isFirst) editor.settings.set(options.controlX, "vim");
    if (isFirst && path.endsWith("/nvim/init.vim"))
      this.scripts.runtime.addFolder(join(path, ".."));
    const { onError } = this;
    const read = async (): Promise<void> =>
      session.perform(session.aside(overriding(session, { onError }, this.read(path, isFirst))));
    await asViFile(editor, () =>
      editor.get(options.trustsVimrc) ? read() : withoutEffects(editor, read),
    );
    if (this.scripts.events.hasEntered) this.giveNotice();
  }

  /** The errors of the autocommands that start-up runs are listed too, since most come of a missing plug-in. */
  async whileStarting(fire: () => void | Promise<void>): Promise<void> {
    const { session } = this.scripts;
    if (this.path) session.onError = this.onError;
    try {
      await fire();
    } finally {
      session.onError = undefined;
    }
  }

  /** For what is passed over without being an error. */
  ignore(reason: string): void {
    const { onError, frame, editor } = this.scripts.session;
    if (onError) onError(`${frame.script.name}, line ${frame.line}: ${reason}`);
    else if (frame.script.id === 0) editor.echo.say(reason);
  }

  /** Once for each version of the file. An empty file, named after that version, says that it has been given. */
  giveNotice(): void {
    const { path, skipped } = this;
    const { editor } = this.scripts.session;
    if (!path || skipped.length === 0) return;
    const { fs } = editor.host;
    const stats = attempt(() => fs.statSync(path));
    const marker = join(
      stateFolder(editor, "notices"),
      `${stats?.ino}-${stats?.size}-${Math.floor(stats?.mtimeMs ?? 0)}`,
    );
    if (fileExists(editor, marker)) return;
    editor.echo.say(
      `${shortPath(editor, path)}: ${plural(skipped.length, "thing")} skipped; :checkconfig lists them`,
    );
    if (!editor.get(isPrivate)) attempt(() => writePrivately(fs, marker, [], backupFolder(editor)));
  }

  private *read(path: string, loadsPlugIns: boolean): Task<void> {
    const { runtime, plugIns, session } = this.scripts;
    yield* runtime.source(path);
    if (loadsPlugIns && session.editor.get(options.loadsPlugIns)) yield* plugIns.loadAll();
  }
}
