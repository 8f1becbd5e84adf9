/** The system's clipboard: through the terminal, and through the platform's programs where there are any. */
import { withoutCodeTags } from "../text/raw-bytes.js";
import type { Clip } from "./clips.js";
import { clipboardUse } from "./core-options.js";
import type { Editor } from "./editor.js";

export type Selection = "clipboard" | "primary";

export const UNREADABLE_CLIPBOARD =
  "The clipboard cannot be read from here; use the terminal's own paste";

/** Terminals drop or cut a longer sequence. */
const LONGEST_SENT = 500_000;

/** Each platform's programs, with the variable that shows it is there. */
const programsFor = (
  selection: Selection,
): readonly (readonly [variable: string, copy: string, paste: string])[] => {
  const primary = selection === "primary" ? " --primary" : "";
  return [
    ["WAYLAND_DISPLAY", `wl-copy${primary}`, `wl-paste --no-newline${primary}`],
    ["DISPLAY", `xclip -selection ${selection}`, `xclip -selection ${selection} -o`],
    ["DISPLAY", `xsel --${selection} -i`, `xsel --${selection} -o`],
    ["__CF_USER_TEXT_ENCODING", "pbcopy", "pbpaste"],
  ];
};

export class Clipboard {
  /** What was last copied or found. It stands in where the clipboard cannot be read, as over ssh. */
  private readonly known: Partial<Record<Selection, Clip>> = {};
  /** The newest kill when the kill ring and the clipboard last agreed. */
  private sharedKill: Clip | undefined;

  constructor(private readonly editor: Editor) {}

  copy(clip: Clip, selection: Selection = "clipboard"): void {
    const { host } = this.editor;
    const text = withoutCodeTags(clip.text);
    this.known[selection] = clip;
    this.editor.hooks.blocking.run();
    const isSent =
      text.length <= LONGEST_SENT && host.screen?.copy?.(text, selection === "primary");
    const isTaken = this.programs(selection).some(
      ([, copy]) => host.runHelper?.(copy.split(" "), text) !== undefined,
    );
    if (!isSent && !isTaken && host.screen)
      this.editor.warn(
        text.length > LONGEST_SENT
          ? "The terminal's clipboard takes 500,000 characters at most"
          : "This terminal has no clipboard",
      );
  }

  paste(selection: Selection = "clipboard"): Clip | undefined {
    this.editor.hooks.blocking.run();
    for (const [, , paste] of this.programs(selection)) {
      const text = this.editor.host.runHelper?.(paste.split(" "));
      if (text === undefined) continue;
      if (text !== withoutCodeTags(this.known[selection]?.text ?? ""))
        this.known[selection] = { text, shape: text.endsWith("\n") ? "lines" : "characters" };
      break;
    }
    return this.known[selection] ?? this.known.clipboard ?? this.known.primary;
  }

  /** With the option `clipboard`, passes on the newest kill. It is called between commands, so a macro does so once. */
  shareKill(): void {
    const [newest] = this.editor.killRing.entries;
    if (newest && newest !== this.sharedKill && this.shared) this.copy(newest, this.shared);
    this.sharedKill = newest;
  }

  /** For a kill from an earlier run, which must not take the place of what has been copied since. */
  passOverKill(): void {
    this.sharedKill = this.editor.killRing.entries[0];
  }

  /** With the option `clipboard`, makes what another program has copied the newest kill. */
  takeAsKill(): void {
    const { killRing } = this.editor;
    if (!this.shared || killRing.entries[0] !== this.sharedKill) return;
    const clip = this.paste(this.shared);
    if (clip && clip.text !== "" && clip !== this.sharedKill)
      killRing.push((this.sharedKill = clip));
  }

  private get shared(): Selection | undefined {
    const use = this.editor.get(clipboardUse);
    return use === "" ? undefined : use.includes("unnamedplus") ? "clipboard" : "primary";
  }

  private programs(selection: Selection): ReturnType<typeof programsFor> {
    return programsFor(selection).filter(([variable]) => this.editor.host.environment[variable]);
  }
}
