/** A project's `.editorconfig` files set the options of the buffers that they name. */
import type * as EditorConfig from "editorconfig";
import { basename, dirname, join } from "node:path";
import type { EditBuffer } from "../editor/buffer.js";
import { tabStop } from "../editor/core-options.js";
import { makeEdits } from "../editor/editing/edit-list.js";
import type { Editor } from "../editor/editor.js";
import { readOptionalSettings } from "../editor/files/settings-files.js";
import { defineOption } from "../editor/option.js";
import { codecNamed } from "../files/encodings/registry.js";
import { loadPackage } from "../files/installation.js";
import { foldersAbove } from "../files/paths.js";
import { skipBackward } from "../text/lines.js";

const followsFiles = defineOption({
  name: "editorconfig",
  doc: "Take options from the .editorconfig files above a file.",
  scope: "global",
  initial: true,
});

const trimsOnSaving = defineOption({
  name: "trim-trailing-whitespace",
  doc: "On saving, remove the blanks at the ends of lines.",
  scope: "buffer",
  initial: false,
});

const stripsFinalBreak = defineOption({
  name: "strip-final-newline",
  doc: "On saving, remove the line breaks at the end of the text.",
  scope: "buffer",
  initial: false,
});

/** Only in these may a line be broken anywhere. */
const PROSE = /\.(?:te?xt|md|markdown|rst|adoc|org|tex)$|^(?:README|\w+_EDITMSG)$/i;
const DATA_IN_TEXT = /^(?:CMakeLists|requirements.*|robots)\.txt$/;

/** A file from a stranger's project may hold a pattern that takes for ever. */
const PATIENCE_MS = 1000;
const LINE_ENDS = new Map([
  ["lf", "unix"],
  ["crlf", "dos"],
  ["cr", "mac"],
] as const);

function propertiesOf(editor: Editor, path: string): EditorConfig.Props | undefined {
  const files = foldersAbove(dirname(path)).flatMap((folder) => {
    const name = join(folder, ".editorconfig");
    const written = readOptionalSettings(editor, name);
    return written ? { name, contents: Buffer.from(written) } : [];
  });
  if (files.length === 0) return {};
  const { parseFromFilesSync } = loadPackage("editorconfig") as typeof EditorConfig;
  const parse = (): EditorConfig.Props => parseFromFilesSync(path, files);
  try {
    return editor.host.watchdog ? editor.host.watchdog.within(PATIENCE_MS, parse)?.value : parse();
  } catch {
    return undefined;
  }
}

const isCount = (value: unknown): boolean => Number.isInteger(value) && Number(value) > 0;
const isSwitch = (value: unknown): boolean => typeof value === "boolean";

const VALID_VALUES: Readonly<Record<string, (value: unknown) => boolean>> = {
  indent_style: (value) => value === "tab" || value === "space",
  indent_size: (value) => value === "tab" || isCount(value),
  tab_width: isCount,
  max_line_length: (value) => value === "off" || value === 0 || isCount(value),
  end_of_line: (value) => LINE_ENDS.has(value as "lf"),
  charset: (value) => codecNamed(String(value).replace(/-bom$/, "")) !== undefined,
  insert_final_newline: isSwitch,
  trim_trailing_whitespace: isSwitch,
};

/** The specification has a value that is not understood ignored, which the user should know of. */
function warnOfBadValues(editor: Editor, properties: EditorConfig.Props): void {
  const bad = Object.entries(properties).find(
    ([name, value]) =>
      value !== "unset" && Object.hasOwn(VALID_VALUES, name) && !VALID_VALUES[name]?.(value),
  );
  if (bad)
    editor.warn(
      `.editorconfig: ${bad[0]} = ${JSON.stringify(bad[1])} is not understood, and is ignored`,
    );
}

function apply(editor: Editor, buffer: EditBuffer, properties: EditorConfig.Props): void {
  const { indent_style: style, charset, end_of_line: lineEnd } = properties;
  const size =
    properties.indent_size === "tab"
      ? (properties.tab_width ?? buffer.get(tabStop))
      : properties.indent_size;
  const name = basename(buffer.file?.path ?? "");
  const formatOptions = editor.options.get("formatoptions");
  if (
    formatOptions &&
    typeof properties.max_line_length === "number" &&
    (!PROSE.test(name) || DATA_IN_TEXT.test(name))
  )
    buffer.settings.set(formatOptions, String(buffer.get(formatOptions)).replace(/[tc]/g, ""));
  const settings = {
    expandtab: style === "space" || style === "tab" ? style === "space" : undefined,
    shiftwidth: size,
    softtabstop:
      style === "tab" && size === (properties.tab_width ?? buffer.get(tabStop)) ? 0 : style && size,
    [stripsFinalBreak.name]: properties.insert_final_newline === false || undefined,
    tabstop: properties.tab_width,
    textwidth: properties.max_line_length,
    "fill-column": properties.max_line_length,
    fixendofline: properties.insert_final_newline,
    [trimsOnSaving.name]: properties.trim_trailing_whitespace,
  };
  for (const [name, value] of Object.entries(settings)) {
    const option = editor.options.get(name);
    const fits =
      typeof value === "boolean" || (typeof value === "number" && Number.isInteger(value));
    if (option && fits && typeof value === typeof option.initial && !option.check?.(value))
      buffer.settings.set(option, value);
  }
  // A file that has bytes keeps the encoding and the line ends that they are in.
  if (buffer.store.length > 0) return;
  const { format } = buffer;
  const codec = typeof charset === "string" ? codecNamed(charset.replace(/-bom$/, "")) : undefined;
  buffer.format = {
    codec: codec ?? format.codec,
    byteOrderMark: codec ? /bom|16/.test(String(charset)) : format.byteOrderMark,
    lineEnd: LINE_ENDS.get(lineEnd as "lf") ?? format.lineEnd,
  };
}

function trimLines(buffer: EditBuffer): void {
  const { text } = buffer;
  const edits = [];
  for (let line = text.firstLine; line <= text.lastLine; line++) {
    const to = text.lineEnd(line);
    const from = skipBackward(text, to);
    if (from < to) edits.push({ from, to, content: "" });
  }
  makeEdits(buffer, edits);
}

function stripFinalBreaks(buffer: EditBuffer): void {
  while (buffer.store.length > 0 && buffer.endsItsLastLine) buffer.endsItsLastLine = false;
}

export function installEditorConfig(editor: Editor): void {
  editor.options.add(followsFiles, trimsOnSaving, stripsFinalBreak);
  editor.hooks.inStepWithFile.add((buffer, how) => {
    if (how !== "opened" || !buffer.file || buffer.remote || !editor.get(followsFiles)) return;
    const properties = propertiesOf(editor, buffer.file.path);
    if (!properties)
      return editor.warn(
        `The .editorconfig of ${buffer.name} cannot be understood, and is ignored`,
      );
    apply(editor, buffer, properties);
    warnOfBadValues(editor, properties);
  });
  editor.changesTextOnSaving.push(
    (buffer) => buffer.get(trimsOnSaving) || buffer.get(stripsFinalBreak),
  );
  editor.hooks.beforeSaving.add((buffer) =>
    buffer.widened(() => {
      if (buffer.get(trimsOnSaving)) trimLines(buffer);
      if (buffer.get(stripsFinalBreak)) stripFinalBreaks(buffer);
    }),
  );
}
