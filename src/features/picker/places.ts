/** Picking a place: a recent file, a line of the project, or a definition. */
import { join } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import { defineCommand } from "../../editor/command.js";
import { secure } from "../../editor/core-options.js";
import { fail } from "../../editor/errors.js";
import { recentFilesOf } from "../../editor/files/projects.js";
import { fileExists } from "../../editor/files/saving.js";
import { shortPath, visitFile } from "../../editor/files/visiting.js";
import { revealCursor } from "../../editor/folding/folds.js";
import { type OutlineEntry, outlineOf } from "../../editor/languages/outline.js";
import { servedBuffers } from "../../editor/languages/served.js";
import { showLocations } from "../../editor/listings/locations.js";
import { findProgram } from "../../editor/processes/search-path.js";
import { pick } from "../../editor/prompt/picking.js";
import { downcase } from "../../text/case.js";
import { lineText } from "../../text/lines.js";
import { cutToColumns } from "../../text/width.js";
import { type Found, searchByReading, searchByRipgrep } from "./live-search.js";
import { previewOfBuffer, previewOfFile } from "./preview.js";
import { projectFiles } from "./project-files.js";
import { rootOf } from "./searching.js";

async function requireOutline(buffer: EditBuffer): Promise<OutlineEntry[]> {
  const entries = (await servedBuffers.get(buffer)?.outline()) ?? outlineOf(buffer);
  return entries.length > 0 ? entries : fail("No definition or heading was found in this buffer");
}

export const commands = [
  defineCommand({
    name: "pick-recent-file",
    aliases: ["recentf-open", "recentf-open-files"],
    doc: "Edit a file that was edited lately, chosen by some letters of its name.",
    reach: "cursor",
    async run({ editor, buffer }) {
      const open = editor.buffers.byRecency.flatMap(({ file }) => file?.realPath ?? []);
      const paths = [...open, ...recentFilesOf(editor)].filter(
        (path) => path !== buffer.file?.realPath && fileExists(editor, path),
      );
      const byName = new Map(paths.map((path) => [shortPath(editor, path), path]));
      if (byName.size === 0) fail("No other file has been edited lately");
      const pathOf = (name: string): string => byName.get(name) ?? fail();
      const name = await pick(editor, "Recent file", [...byName.keys()], {
        preview: (it) => previewOfFile(editor, pathOf(it)),
      });
      editor.windows.show(visitFile(editor, pathOf(name)));
    },
  }),
  defineCommand({
    name: "pick-text",
    doc: "Go to a line of this project's files, which are searched for plain text as you type it.",
    reach: "cursor",
    async run(context) {
      const { editor } = context;
      const root = rootOf(context);
      const ripgrep = editor.get(secure) ? undefined : findProgram(editor, "rg");
      const byReading = searchByReading(editor, root, await projectFiles(editor, root));
      const places = new Map<string, Found & { readonly query: string }>();
      const search = async (query: string, isWanted: () => boolean): Promise<string[]> => {
        const find =
          ripgrep && /^[ -~]*$/.test(query) ? searchByRipgrep(editor, root, ripgrep) : byReading;
        return (query === "" ? [] : await find(query, isWanted)).map((found) => {
          const label = cutToColumns(
            `${found.name}:${found.line + 1}: ${found.content.trim()}`,
            editor.size.columns - 3,
          );
          places.set(label, { ...found, query });
          return label;
        });
      };
      const placeOf = (label: string): Found & { readonly query: string } =>
        places.get(label) ?? fail();
      const preview = (label: string): ReturnType<typeof previewOfFile> =>
        previewOfFile(editor, join(root, placeOf(label).name), placeOf(label).line);
      const { name, line, query } = placeOf(await pick(editor, "Text", search, { preview }));
      const buffer = visitFile(editor, join(root, name));
      const start = buffer.store.lineStart(Math.min(line, buffer.store.lineCount - 1));
      editor.windows.show(buffer);
      buffer.goTo(start);
      buffer.goTo(
        start + Math.max(downcase(lineText(buffer.text, buffer.line)).indexOf(downcase(query)), 0),
      );
      revealCursor(editor.window);
    },
  }),
  defineCommand({
    name: "imenu",
    doc: "Go to a definition or a heading of this buffer, chosen by some letters of its name.",
    async run({ editor, buffer }) {
      const offsets = new Map<string, number>();
      const path: string[] = [];
      for (const { name, depth, offset } of await requireOutline(buffer)) {
        path.splice(depth, Infinity, name);
        const label = path.join(" > ");
        offsets.set(
          offsets.has(label) ? `${label} (${buffer.store.lineAt(offset) + 1})` : label,
          offset,
        );
      }
      const offsetOf = (label: string): number => offsets.get(label) ?? fail();
      const chosen = await pick(editor, "Definition", [...offsets.keys()], {
        preview: (it) => previewOfBuffer(editor, buffer, buffer.store.lineAt(offsetOf(it))),
      });
      buffer.region.push(buffer.point);
      buffer.goTo(offsetOf(chosen));
      revealCursor(editor.window);
    },
  }),
  defineCommand({
    name: "list-outline",
    doc: "List the definitions or the headings of this buffer.",
    async run({ editor, buffer }) {
      const { store, point } = buffer;
      const entries = await requireOutline(buffer);
      const marks = entries.map(({ offset }) => store.marks.create(offset));
      const lines = entries.map(({ name, depth, offset }, index) => ({
        text: `${String(store.lineAt(offset) + 1).padStart(6)}  ${"  ".repeat(depth)}${name}`,
        locate: () => ({ buffer, offset: marks[index]?.offset ?? offset }),
      }));
      const window = showLocations(editor, "*Outline*", lines, () =>
        marks.toReversed().forEach((mark) => store.marks.release(mark)),
      );
      editor.windows.select(window);
      window.point = window.buffer.text.lineStart(
        Math.max(
          entries.findLastIndex(({ offset }) => offset <= point),
          0,
        ),
      );
    },
  }),
];
