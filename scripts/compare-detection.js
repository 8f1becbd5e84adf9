// Compares tedit's detection of encodings with `file` and `iconv`, on the files named on standard input.
// Usage: find /usr/share/doc -type f | node scripts/compare-detection.js
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { importSource } from "./source.js";

const { charactersOf, decodeText, encodeText, memorySource, withoutCodeTags } = await importSource(`
    export * from "./src/files/byte-source.ts";
    export * from "./src/files/text-format.ts";
    export * from "./src/text/raw-bytes.ts";
    export * from "./src/text/text-view.ts";`);

const ICONV_NAMES = {
  shift_jis: ["CP932"],
  "euc-jp": ["EUC-JP", "EUC-JP-MS"],
  "euc-jis-2004": ["EUC-JISX0213"],
  "shift_jis-2004": ["SHIFT_JISX0213"],
  "iso-2022-jp": ["ISO-2022-JP-2"],
  "iso-2022-jp-2004": ["ISO-2022-JP-3"],
};

const run = (program, words, input) => spawnSync(program, words, { input, maxBuffer: 1 << 28 });

/** JIS and Windows map these signs differently, and a file's line ends and mark are not in its text. */
const comparable = (text) =>
  text
    .replace(/[〜～‖∥−－¢￠£￡¬￢—―]/g, "~")
    .replace(/\r\n?/g, "\n")
    .replace(/^\ufeff/, "");

/** The kind of file, and what is wrong with tedit's reading of it, if anything. */
function judge(bytes) {
  const { content, format } = decodeText(memorySource(bytes));
  const [text, { name }] = [content.toString(), format.codec];
  const edited = `x${text}`;
  const saved = Buffer.concat([
    ...encodeText(charactersOf(edited), { from: 0, to: edited.length }, format),
  ]);
  const kind = String(run("file", ["-b", "--mime-encoding", "-"], bytes).stdout).trim();
  if (
    saved.length - bytes.length !==
    format.codec.encode("xx").length - format.codec.encode("x").length
  )
    return [name, "typing a letter changes other bytes"];
  const readings = (ICONV_NAMES[name] ?? [name])
    .map((from) => run("iconv", ["-f", from, "-t", "UTF-8"], bytes))
    .filter(({ status }) => status === 0)
    .map(({ stdout }) => comparable(String(stdout)));
  if (kind === "binary" && name === "utf-8") return ["binary"];
  if (kind === "binary" && name.startsWith("utf-")) return [name, "file calls it binary"];
  if (kind.startsWith("utf-") && kind !== name) return [name, `file calls it ${kind}`];
  if (readings.length === 0) return [name, "iconv cannot read it so"];
  return [
    name,
    readings.includes(comparable(withoutCodeTags(text))) ? undefined : "iconv reads other text",
  ];
}

const counts = {};
for (const path of readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  const bytes = readFileSync(path);
  const [kind, problem] = judge(path.endsWith(".gz") ? gunzipSync(bytes) : bytes);
  const count = (counts[kind] ??= { files: 0, agree: 0 });
  count.files++;
  if (problem) console.log(`${path}: ${kind}; ${problem}`);
  else count.agree++;
}
console.table(counts);
