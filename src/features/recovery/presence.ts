import { join } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import type { Editor } from "../../editor/editor.js";
import { stateFolder } from "../../editor/files/visiting.js";
import { attempt, makePrivateFolder } from "../../files/file-system.js";
import { decodeOwner, encodeOwner } from "../../files/lock.js";
import { keyOfPath } from "../../files/records.js";

/** Lets the user's editors know of each other: an empty file for each editor and open file. */
export class Presence {
  private readonly entries = new Map<EditBuffer, string>();

  constructor(private readonly editor: Editor) {}

  /** Notes that the buffer's file is open here, and warns if it is elsewhere too. */
  enter(buffer: EditBuffer): void {
    const { editor } = this;
    const { fs, processes } = editor.host;
    if (!buffer.file) return;
    const folder = stateFolder(editor, "open");
    const key = `${keyOfPath(buffer.file.realPath)}-`;
    const own = join(folder, key + encodeOwner(processes.self));
    if (this.entries.get(buffer) === own) return;
    this.leave(buffer);
    this.entries.set(buffer, own);

    for (const name of attempt(() => fs.readdirSync(folder)) ?? []) {
      const owner = decodeOwner(name.slice(key.length));
      if (owner && !processes.isRunning(owner)) attempt(() => fs.unlinkSync(join(folder, name)));
      // One on another machine may have ended long ago, and would be a nuisance for ever.
      else if (
        owner?.machine === processes.self.machine &&
        name.startsWith(key) &&
        !buffer.readOnly
      ) {
        editor.warn(`${buffer.name} is also open in another tedit (process ${owner.id})`);
      }
    }
    // Saving still notices a change on disk, so editing goes on without this.
    attempt(() => {
      makePrivateFolder(fs, folder);
      fs.closeSync(fs.openSync(own, "w", 0o600));
    });
  }

  leave(buffer: EditBuffer): void {
    const entry = this.entries.get(buffer);
    if (entry !== undefined) attempt(() => this.editor.host.fs.unlinkSync(entry));
    this.entries.delete(buffer);
  }
}
