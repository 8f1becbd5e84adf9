/** Saving the buffers, windows and tab pages, and bringing them back. */
import { join } from "node:path";
import { type FilePlace, filePlaceOf, offsetOfFilePlace } from "../../editor/bookmarks.js";
import type { EditBuffer } from "../../editor/buffer.js";
import { type Command, defineCommand } from "../../editor/command.js";
import { isPrivate } from "../../editor/core-options.js";
import type { Editor } from "../../editor/editor.js";
import { fail, isExpected, Quit } from "../../editor/errors.js";
import { backupFolder, fileExists } from "../../editor/files/saving.js";
import { shortPath, visitFile } from "../../editor/files/visiting.js";
import { changeFolder } from "../../editor/files/working-folder.js";
import * as parameter from "../../editor/prompt/parameters.js";
import { refuseEffect } from "../../editor/secure.js";
import type { Layout } from "../../editor/windows/layouts.js";
import { explaining } from "../../files/file-system.js";
import { isFolder } from "../../files/operations.js";
import { writeSafely } from "../../files/safe-write.js";
import { readSettings } from "../../files/settings-text.js";
import { plural } from "../../text/plural.js";
import { formatSession, parseSession, type StoredLayout } from "./format.js";

const DESKTOP_NAME = ".tedit.desktop";

const placeIn = (buffer: EditBuffer, offset: number): FilePlace | undefined =>
  buffer.remote || buffer.get(isPrivate) ? undefined : filePlaceOf(buffer, offset);

const stored = (layout: Layout): StoredLayout =>
  "parts" in layout
    ? { ...layout, parts: layout.parts.map(stored) }
    : {
        share: layout.share,
        place: placeIn(layout.buffer, layout.point),
        topLine: layout.topLine,
        isSelected: layout.isSelected,
      };

function saveSession(editor: Editor, path: string): void {
  refuseEffect(editor, "Writing a file");
  const { windows, buffers, folder, host } = editor;
  const content = formatSession({
    folder,
    buffers: buffers.all
      .map((buffer) => placeIn(buffer, buffer.point))
      .filter((place) => place !== undefined),
    pages: windows.pages.map((page) => ({
      name: page.name,
      layout: stored(windows.layoutOf(page)),
    })),
    pageNumber: windows.pageNumber,
  });
  explaining(`write ${shortPath(editor, path)}`, () =>
    writeSafely(host.fs, {
      path,
      contents: () => [Buffer.from(content)],
      backupFolder: backupFolder(editor),
    }),
  );
  editor.echo.say(`The session is in ${shortPath(editor, path)}`);
}

function loadSession(editor: Editor, path: string): void {
  const { windows, buffers, host } = editor;
  const name = shortPath(editor, path);
  const session = explaining(`read the session ${name}`, () =>
    parseSession(readSettings(host.fs, path) ?? fail(`There is no session ${name}`)),
  );
  const lost = new Set<string>();
  const open = ([file, line, units]: FilePlace):
    { buffer: EditBuffer; point: number } | undefined => {
    try {
      const buffer = fileExists(editor, file) ? visitFile(editor, file) : fail();
      return { buffer, point: offsetOfFilePlace(buffer, line, units) };
    } catch (error) {
      if (error instanceof Quit || !isExpected(error)) throw error;
      return void lost.add(shortPath(editor, file));
    }
  };
  const first = editor.buffer;
  const restored = (layout: StoredLayout): Layout =>
    "parts" in layout
      ? { ...layout, parts: layout.parts.map(restored) }
      : { ...layout, ...((layout.place && open(layout.place)) ?? { buffer: first, point: 0 }) };
  if (isFolder(host.fs, session.folder)) changeFolder(editor, session.folder);
  for (const opened of session.buffers.map(open)) if (opened) opened.buffer.point = opened.point;
  const layouts = session.pages.map(({ layout }) => restored(layout));
  for (const page of windows.pages.filter((it) => it !== windows.page)) windows.closePage(page);
  layouts.forEach((layout, index) => {
    if (index > 0) windows.openPage();
    windows.layout = layout;
    windows.page.name = session.pages[index]?.name;
  });
  windows.select((windows.pages[session.pageNumber] ?? windows.page).selected);
  if (!first.file && first.store.length === 0 && windows.showing(first).length === 0)
    buffers.kill(first);
  if (lost.size > 0)
    editor.warn(
      `The session's ${plural(lost.size, "file")} could not be opened: ${[...lost].slice(0, 3).join(", ")}`,
    );
}

const onSession = (
  name: string,
  doc: string,
  label: string,
  act: (editor: Editor, path: string) => void,
): Command =>
  defineCommand<[string]>({
    name,
    doc: `${doc} A folder stands for its file ${DESKTOP_NAME}.`,
    parameters: [parameter.file(label)],
    run: ({ editor }, path) =>
      act(editor, isFolder(editor.host.fs, path) ? join(path, DESKTOP_NAME) : path),
  });

export function installSessions(editor: Editor): void {
  editor.commands.add(
    onSession(
      "desktop-save",
      "Save the buffers, windows, tab pages and cursors in a session file.",
      "Save the session in",
      saveSession,
    ),
    onSession("desktop-read", "Bring back a session.", "Read the session from", loadSession),
  );
}
