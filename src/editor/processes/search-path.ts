/** Finding programs as a shell does. */
import { join } from "node:path";
import { attempt } from "../../files/file-system.js";
import type { Editor } from "../editor.js";

const ANY_EXECUTE_BIT = 0o111;

/** A relative folder is left out, since it would run whatever a project has put there. */
export const programFolders = ({ host }: Editor): string[] =>
  (host.environment.PATH ?? "").split(":").filter((folder) => folder.startsWith("/"));

export function findProgram(editor: Editor, name: string): string | undefined {
  const paths = name.startsWith("/")
    ? [name]
    : programFolders(editor).map((folder) => join(folder, name));
  return paths.find((path) => {
    const stats = attempt(() => editor.host.fs.statSync(path));
    return stats?.isFile() && (stats.mode & ANY_EXECUTE_BIT) !== 0;
  });
}
