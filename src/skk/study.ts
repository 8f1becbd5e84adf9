import { dirname } from "node:path";
import { explaining, FileError, makePrivateFolder } from "../files/file-system.js";
import { withLock } from "../files/lock.js";
import { writePrivately } from "../files/safe-write.js";
import { readSettings } from "../files/settings-text.js";
import type { Storage } from "./dictionary/personal-dictionary.js";

const FIRST_LINE = "tedit skk-study 1";
const MOST_ASSOCIATIONS = 20_000;

/** Which word was chosen for a reading after which other word. Each line is a JSON list of the three. */
export class Study {
  /** Oldest first. */
  private associations = new Map<string, string>();
  private unsaved = new Map<string, string>();

  constructor(
    private readonly storage: Storage,
    private readonly path: string,
  ) {}

  chosenAfter(earlier: string, reading: string): string | undefined {
    return this.associations.get(JSON.stringify([earlier, reading]));
  }

  note(earlier: string, reading: string, word: string): void {
    const key = JSON.stringify([earlier, reading]);
    for (const map of [this.associations, this.unsaved]) map.set(key, word);
  }

  load(): void {
    explaining(`read ${this.path}`, () => {
      const text = readSettings(this.storage.fs, this.path)?.trimStart();
      const [first, ...lines] = (text || FIRST_LINE).split("\n");
      if (first?.trimEnd() !== FIRST_LINE)
        throw new FileError("its format is not known to this version");
      this.associations = new Map(lines.flatMap(parseLine));
    });
    for (const [key, word] of this.unsaved) {
      this.associations.delete(key);
      this.associations.set(key, word);
    }
  }

  save(): void {
    const { fs, processes, backupFolder } = this.storage;
    if (this.unsaved.size === 0) return;
    explaining(`save ${this.path}`, () => {
      makePrivateFolder(fs, dirname(this.path));
      withLock(fs, processes, `${this.path}.lock`, () => {
        this.load();
        const lines = [...this.associations]
          .slice(-MOST_ASSOCIATIONS)
          .map(([key, word]) => `${key.slice(0, -1)},${JSON.stringify(word)}]`);
        const bytes = Buffer.from([FIRST_LINE, ...lines, ""].join("\n"));
        writePrivately(fs, this.path, [bytes], backupFolder);
      });
    });
    this.unsaved = new Map();
  }
}

function parseLine(line: string): [key: string, word: string][] {
  try {
    const [earlier, reading, word] = JSON.parse(line) as unknown[];
    return typeof word === "string" ? [[JSON.stringify([earlier, reading]), word]] : [];
  } catch {
    return [];
  }
}
