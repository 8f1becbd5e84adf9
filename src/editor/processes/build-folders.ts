/** The folders that the names in a build's messages may count from. */

/** make and ninja name a folder in quotes when they enter or leave it, in whatever language they speak. */
const NOTICE =
  /^(?<speaker>\S*(?:make|ninja|samu)(?:\[\d+\])?)\s?: [^*]*?[`'"„“”«»「‘]\s?(?<folder>.+?)\s?['"“”«»」’][^/]*$/;
/** A command that says where it works, as the user or a build script writes it. */
const COMMAND =
  /(?:^\s*\(?cd|(?:make|ninja)\s(?:.*?\s)??(?:-C|--directory=?)|cmake\s+--build)\s*(?<folder>'[^']+'|"[^"]+"|[^\s;&|]+)/;
const LONGEST_READ = 5000;
const MOST_TRIED = 16;

export class BuildFolders {
  /** The latest last. With parallel jobs, they are not left in the order in which they were entered. */
  private readonly entered: { readonly speaker: string; readonly path: string }[] = [];

  /** `resolve` gives the path of a folder that exists. */
  constructor(
    private readonly start: string,
    command: string,
    private readonly resolve: (name: string, folder: string) => string | undefined,
  ) {
    const name = COMMAND.exec(command.slice(0, LONGEST_READ))?.groups?.folder?.replace(
      /^(["'])(.*)\1$/,
      "$2",
    );
    const path = name && resolve(name, start);
    if (path) this.entered.push({ speaker: "", path });
  }

  /** The likeliest first. */
  get candidates(): string[] {
    return [
      ...this.entered
        .slice(-MOST_TRIED)
        .map(({ path }) => path)
        .reverse(),
      this.start,
    ];
  }

  follow(message: string): void {
    const { speaker, folder } = NOTICE.exec(message.slice(0, LONGEST_READ))?.groups ?? {};
    const path =
      folder && this.candidates.map((from) => this.resolve(folder, from)).findLast(Boolean);
    if (!speaker || !path) return;
    // The second notice of the same folder is that of leaving it.
    const index = this.entered.findLastIndex((it) => it.speaker === speaker && it.path === path);
    if (index >= 0 && speaker.includes("make")) this.entered.splice(index, 1);
    else this.entered.push({ speaker, path });
  }
}
