import { join } from "node:path";
import { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import { stateFolder } from "../../editor/files/visiting.js";
import { attempt, makePrivateFolder } from "../../files/file-system.js";
import { decodeOwner, encodeOwner, type Owner } from "../../files/lock.js";
import { keyOfPath } from "../../files/records.js";

/** Lets the user's editors know of each other: an empty file for each editor and open file. */
export class Presence {
  private readonly entries = new Map<EditBuffer, string>();

  constructor(private readonly editor: Editor) {}

  /** Notes that the files of `buffers` are open here, and warns of those that are elsewhere too. */
  enter(...buffers: EditBuffer[]): void {
    const { editor } = this;
    const { fs, processes } = editor.host;
    const folder = stateFolder(editor, "open");
    let others: Map<string, Owner[]> | undefined;
    for (const buffer of buffers) {
      if (!buffer.file) continue;
      const key = keyOfPath(buffer.file.realPath);
      const own = join(folder, `${key}-${encodeOwner(processes.self)}`);
      if (this.entries.get(buffer) === own) continue;
      this.leave(buffer);
      this.entries.set(buffer, own);
      others ??= this.survey(folder, key.length);
      for (const { id } of buffer.readOnly ? [] : (others.get(key) ?? []))
        editor.warn(`${buffer.name} is also open in another tedit (process ${id})`);
      // Saving still notices a change on disk, so editing goes on without this.
      attempt(() => fs.closeSync(fs.openSync(own, "w", 0o600)));
    }
  }

  /** The other editors by the keys of their files. The entries of those that have ended are removed. */
  private survey(folder: string, keyLength: number): Map<string, Owner[]> {
    const { fs, processes } = this.editor.host;
    const others = new Map<string, Owner[]>();
    const running = new Map<string, boolean>();
    const self = encodeOwner(processes.self);
    attempt(() => makePrivateFolder(fs, folder));
    for (const name of attempt(() => fs.readdirSync(folder)) ?? []) {
      const [key, code] = [name.slice(0, keyLength), name.slice(keyLength + 1)];
      const owner = code === self ? undefined : decodeOwner(code);
      if (!owner) continue;
      if (!running.has(code)) running.set(code, processes.isRunning(owner));
      if (!running.get(code)) attempt(() => fs.unlinkSync(join(folder, name)));
      // One on another machine may have ended long ago, and would be a nuisance for ever.
      else if (owner.machine === processes.self.machine)
        others.set(key, [...(others.get(key) ?? []), owner]);
    }
    return others;
  }

  leave(buffer: EditBuffer): void {
    const entry = this.entries.get(buffer);
    if (entry !== undefined) attempt(() => this.editor.host.fs.unlinkSync(entry));
    this.entries.delete(buffer);
  }
}
