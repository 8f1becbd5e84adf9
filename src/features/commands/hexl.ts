import { basename } from "node:path";
import { defineCommand } from "../../editor/command.js";
import { fail } from "../../editor/errors.js";
import { shortPath } from "../../editor/files/visiting.js";
import { fillListing, linesAsText } from "../../editor/listings/display.js";
import * as parameter from "../../editor/prompt/parameters.js";
import { type ByteSource, readHead } from "../../files/byte-source.js";
import { explaining } from "../../files/file-system.js";
import { withFileSource } from "../../files/read-file.js";

const LARGEST_DUMP = 1 << 24;
const DUMP_ROW = 16;

function dumpRow(bytes: Buffer, at: number): string {
  const row = bytes.subarray(at, at + DUMP_ROW);
  const hex = row.toString("hex").replace(/.{4}/g, "$& ");
  return `${at.toString(16).padStart(8, "0")}: ${hex.padEnd(41)}${row.toString("latin1").replace(/[^ -~]/g, ".")}`;
}

export const hexlFindFile = defineCommand({
  name: "hexl-find-file",
  doc: "Look at the bytes of a file, in hexadecimal.",
  parameters: [parameter.file("Show the bytes of")],
  run({ editor }, path) {
    const name = shortPath(editor, path);
    const read = (source: ByteSource): Buffer =>
      source.size > LARGEST_DUMP
        ? fail(`${name} has more than 16 MiB`)
        : readHead(source, source.size);
    const bytes =
      explaining(`open ${name}`, () => withFileSource(editor.host.fs, path, read)) ??
      fail(`There is no file ${name}`);
    const rows = Array.from({ length: Math.ceil(bytes.length / DUMP_ROW) }, (_, row) =>
      dumpRow(bytes, row * DUMP_ROW),
    );
    editor.windows.show(fillListing(editor, `${basename(path)} (bytes)`, linesAsText(rows)));
  },
});
