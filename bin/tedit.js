#!/usr/bin/env node
// Runs the bundle from V8's code cache, which saves most of the time to the first screen.
"use strict";
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");

const folder = path.join(__dirname, "..", "dist", "bundle");
const filename = path.join(folder, "main.cjs");

function readIfPossible(file) {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

/** Compiles every function now, so that no key has to wait for the compiler later. */
function writeCache(source, cacheFile) {
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    const v8 = require("node:v8");
    v8.setFlagsFromString("--no-lazy");
    const script = new vm.Script(source, { filename: cacheFile });
    v8.setFlagsFromString("--lazy");
    fs.writeFileSync(`${cacheFile}.${process.pid}`, script.createCachedData());
    fs.renameSync(`${cacheFile}.${process.pid}`, cacheFile);
  } catch {
    // Without a cache, starting is only slower.
    fs.rm(`${cacheFile}.${process.pid}`, () => {});
  }
}

const bundle = readIfPossible(filename)?.toString();
if (!bundle) {
  process.stderr.write("tedit: not built yet; run npm run build\n");
  process.exit(1);
}
// V8 would run a stale cache for a source of the same length, so the name holds the build's hash.
const hash = bundle.slice("// ".length, bundle.indexOf("\n"));
const cacheFile = path.join(folder, `${hash}-${process.version}-${process.arch}.cache`);
const cachedData = readIfPossible(cacheFile);
const script = new vm.Script(bundle, { filename, cachedData });
if (!cachedData) writeCache(bundle, cacheFile);
script.runInThisContext()(require, folder);
