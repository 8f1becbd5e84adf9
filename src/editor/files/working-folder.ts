/** The folder that relative names count from. Another program may rename it at any time. */
import type { Editor } from "../editor.js";
import { attached } from "../registry.js";

/** The real path of the process's working folder, while that is the editor's folder too. */
const followedBy = attached<Editor, { realPath?: string }>(({ host }) => ({
  realPath: host.folder,
}));

export function changeFolder(editor: Editor, folder: string): void {
  editor.folder = folder;
  followedBy(editor).realPath = editor.host.workingFolder?.change(folder);
}

/** If the folder has been renamed, gives it and the open files within it their new paths. */
export function followFolder(editor: Editor): void {
  const followed = followedBy(editor);
  const old = followed.realPath;
  const now = old && editor.host.workingFolder?.find();
  if (!now || now === old) return;
  const names = [editor.folder, old];
  const moved = (path: string): string => {
    const name = names.find((it) => path === it || path.startsWith(`${it}/`));
    return name === undefined ? path : now + path.slice(name.length);
  };
  editor.folder = followed.realPath = now;
  editor.hooks.pathsMoved.run(moved);
  for (const buffer of editor.buffers.all) {
    const { file, folder } = buffer;
    buffer.folder = folder && moved(folder);
    if (!file || moved(file.path) === file.path) continue;
    buffer.file = { ...file, path: moved(file.path), realPath: moved(file.realPath) };
    editor.hooks.fileRenamed.run(buffer);
  }
}
