import type { Editor } from "../../../editor/editor.js";
import { attached } from "../../../editor/registry.js";
import { attempt } from "../../../files/file-system.js";

const SHARED_FOLDERS = ["/usr/share/vim", "/usr/local/share/vim", "/opt/homebrew/share/vim"];

/** The folder of the scripts that an installed Vim brings along, if there is one. */
const vimRuntimes = attached<Editor, readonly string[]>(({ host: { fs } }) =>
  SHARED_FOLDERS.flatMap((folder) =>
    (attempt(() => fs.readdirSync(folder)) ?? [])
      .filter((name) => /^vim\d+$/.test(name))
      .sort()
      .map((name) => `${folder}/${name}`),
  ),
);

export const vimRuntime = (editor: Editor): string | undefined =>
  editor.host.environment.VIMRUNTIME ?? vimRuntimes(editor).at(-1);

/** Programs that the editor runs do not get `$VIMRUNTIME`, which would mislead another Vim. */
export const environmentVariable = (editor: Editor, name: string): string | undefined =>
  name === "VIMRUNTIME" ? vimRuntime(editor) : editor.host.environment[name];
