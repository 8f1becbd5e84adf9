// Prints the time and peak memory to open a file, and to open, edit and save it, at three sizes.
import { execFileSync } from "node:child_process";
import {
  closeSync,
  mkdtempSync,
  openSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inRoot } from "./project.js";

const LINE = "00001234 request served 接続 を 開始 しました cache miss user page\n";
const BLOCK = Buffer.from(LINE.repeat(10_000));
const SIZES = { "10 MB": 1e7, "100 MB": 1e8, "1 GiB": 2 ** 30 };

const folder = mkdtempSync(join(tmpdir(), "tedit-measure-"));
const [file, probe] = [join(folder, "log"), join(folder, "probe.cjs")];
writeFileSync(
  probe,
  'process.on("exit", () => require("fs").writeSync(1, String(process.resourceUsage().maxRSS)));',
);

function writeLog(size) {
  const descriptor = openSync(file, "w");
  const whole = size - (size % Buffer.byteLength(LINE));
  for (let written = 0; written < whole;)
    written += writeSync(descriptor, BLOCK.subarray(0, whole - written));
  writeSync(descriptor, "\n".repeat(size - whole));
  closeSync(descriptor);
}

function measure(keys) {
  const started = performance.now();
  const words = ["--require", probe, inRoot("bin", "tedit.js"), "--batch", "--keys", keys, file];
  const kilobytes = Number(execFileSync(process.execPath, words, { env: { HOME: folder } }));
  return `${((performance.now() - started) / 1000).toFixed(2)} s, ${Math.round(kilobytes / 1024)} MiB`;
}

try {
  for (const [name, size] of Object.entries(SIZES)) {
    writeLog(size);
    console.log(
      `${name}: open ${measure("G:q<CR>")}; open, edit and save ${measure("50%x:wq<CR>")}`,
    );
    if (statSync(file).size !== size - 1) throw new Error("The saved file is wrong");
  }
} finally {
  rmSync(folder, { recursive: true });
}
