import { copyFileSync, cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { bundle } from "./bundle.js";
import { hashOf, inRoot, readIfExists } from "./project.js";

const require = createRequire(import.meta.url);
const inData = (...parts) => inRoot("dist", "data", ...parts);

/** blessed knows the order of the compiled terminfo format, and has a few compiled descriptions. */
function terminalData() {
  const { bools, numbers, strings } = require("blessed/lib/tput");
  const aliases = require("blessed/lib/alias");
  const short = (kind) => (name) => aliases[kind][name]?.[0] ?? name;
  const names = {
    flags: bools.map(short("bools")),
    numbers: numbers.map(short("numbers")),
    strings: strings.map(short("strings")),
  };
  writeFileSync(inData("capability-names.json"), JSON.stringify(names));
  const byTermcapName = (kind) =>
    Object.fromEntries(
      Object.values(aliases[kind]).flatMap(([terminfo, termcap]) =>
        termcap ? [[termcap, terminfo]] : [],
      ),
    );
  const termcapNames = {
    flags: byTermcapName("bools"),
    numbers: byTermcapName("numbers"),
    strings: byTermcapName("strings"),
  };
  writeFileSync(inData("termcap-names.json"), JSON.stringify(termcapNames));
  mkdirSync(inData("terminfo"), { recursive: true });
  for (const name of ["xterm", "xterm-256color", "linux"]) {
    copyFileSync(inRoot("node_modules", "blessed", "usr", name), inData("terminfo", name));
  }
  copyFileSync(inRoot("node_modules", "blessed", "LICENSE"), inData("blessed.LICENSE"));
}

async function bulkLoops() {
  const source = readFileSync(inRoot("src", "files", "bulk.wat"), "utf8");
  const { parseWat } = await require("wabt")();
  writeFileSync(inData("bulk.wasm"), parseWat("bulk.wat", source).toBinary({}).buffer);
}

/** The file holds only types, so it is its own declarations. */
const declarations = () =>
  copyFileSync(inRoot("src", "api", "tedit.ts"), inRoot("dist", "tedit.d.ts"));

async function dictionary() {
  console.error("tedit: building the dictionary");
  const { buildDictionary } = await import("./dictionary/build.js");
  buildDictionary(inData);
}

/** Each step, with the files that it is made from. */
const STEPS = {
  terminals: [["scripts/build.js"], terminalData],
  tables: [["data"], () => cpSync(inRoot("data"), inData(), { recursive: true })],
  loops: [["src/files/bulk.wat"], bulkLoops],
  declarations: [["src/api/tedit.ts"], declarations],
  dictionary: [["dict", "scripts/dictionary"], dictionary],
  bundle: [
    ["src", "bin", "package.json", "tsconfig.json", "scripts/bundle.js", "scripts/warm-up.js"],
    bundle,
  ],
};

/** Does each step whose sources have changed since it was last done. */
export async function build() {
  mkdirSync(inData(), { recursive: true });
  for (const [name, [sources, run]] of Object.entries(STEPS)) {
    const [hash, stamp] = [hashOf(...sources), inRoot("dist", `.${name}`)];
    if (readIfExists(stamp) === hash) continue;
    await run(hash);
    writeFileSync(stamp, hash);
  }
}
