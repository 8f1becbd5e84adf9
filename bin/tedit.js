#!/usr/bin/env node
// Runs the bundle from V8's code cache, which saves most of the time to the first screen.
"use strict";
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");

/** By then the code for starting and typing has been compiled, and V8 has not yet dropped any of it. */
const WARM_MS = 5000;
/** Most commands are over before V8's usual optimising pays back, above all on a machine with few cores. */
const LESS_INLINING = "--max-inlined-bytecode-size-cumulative=300";
const STARTED_MS = 100;

// Any other would start, and fail later: requiring an ES module came to these two lines separately.
const [major, minor] = process.versions.node.split(".").map(Number);
if (!(major > 22 || (major === 22 && minor >= 13) || (major === 20 && minor >= 19))) {
  process.stderr.write(`tedit: needs Node 20.19, or 22.13 or later; this is ${process.version}\n`);
  process.exit(1);
}

const folder = path.join(__dirname, "..", "dist", "bundle");

/** The files are read into this in turn, since fresh memory costs more than reading does. */
const room = Buffer.allocUnsafeSlow(4 << 20);

function readIfPossible(file) {
  try {
    const descriptor = fs.openSync(file, "r");
    const length = fs.readSync(descriptor, room);
    fs.closeSync(descriptor);
    return length === fs.statSync(file).size ? room.subarray(0, length) : fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

/** It holds only the functions that have run: loading all of them would take longer than it saves. */
function writeCache(script, cacheFile) {
  const temporary = `${cacheFile}.${process.pid}`;
  try {
    if (fs.existsSync(cacheFile)) return;
    fs.accessSync(folder, fs.constants.W_OK);
    fs.writeFileSync(temporary, script.createCachedData());
    fs.renameSync(temporary, cacheFile);
  } catch {
    // Without a cache, starting is only slower.
    fs.rm(temporary, () => {});
  }
}

const sourceOf = (name) => readIfPossible(path.join(folder, name))?.toString("latin1");
const bundle = sourceOf("main.cjs");
if (!bundle) {
  process.stderr.write("tedit: not built yet; run npm run build\n");
  process.exit(1);
}
// V8 would run a stale cache for a source of the same length, so the name holds the build's hash.
const hash = bundle.slice("// ".length, bundle.indexOf("\n"));
const uncached = [];

/** Gives the function that a bundle is. */
function load(name, source = sourceOf(name)) {
  const cacheFile = path.join(folder, `${name}-${hash}-${process.version}-${process.arch}.cache`);
  const cachedData = readIfPossible(cacheFile);
  const script = new vm.Script(source, { filename: path.join(folder, name), cachedData });
  if (!cachedData) uncached.push([script, cacheFile]);
  return script.runInThisContext();
}

const main = load("main.cjs", bundle);
const isFirstRun = uncached.length > 0;
main(require, folder, load);
if (isFirstRun) {
  // Only a run that has taken over the terminal, and so listens for SIGCONT, has compiled what matters.
  const writeIfWarm = () =>
    process.listenerCount("SIGCONT") > 0 && uncached.forEach((it) => writeCache(...it));
  setTimeout(writeIfWarm, WARM_MS).unref();
  process.on("exit", writeIfWarm);
} else {
  // A cache is valid only with the flags that it was written under, so a run that writes one keeps V8's.
  setTimeout(() => require("node:v8").setFlagsFromString(LESS_INLINING), STARTED_MS).unref();
}
