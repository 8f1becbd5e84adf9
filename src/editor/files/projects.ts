import { join } from "node:path";
import { attempt } from "../../files/file-system.js";
import { foldersAbove } from "../../files/paths.js";
import type { Editor } from "../editor.js";
import { attached } from "../registry.js";

/** The top of the repository that holds `folder`, if one does. */
export const projectRoot = ({ host }: Editor, folder: string): string | undefined =>
  foldersAbove(folder).find((it) => attempt(() => host.fs.lstatSync(join(it, ".git"))));

/** The files of this run and of earlier ones that are no longer open, the latest first. */
export const recentFilesOf = attached<Editor, string[]>(() => []);
