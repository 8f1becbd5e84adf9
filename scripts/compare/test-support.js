import { rmSync } from "node:fs";
import { build } from "esbuild";
import { inRoot } from "../project.js";

/** The tests' way of running the whole editor in this process, which is far quicker than starting it. */
export async function loadTestSupport() {
  const outfile = inRoot("node_modules", ".cache", `test-support-${process.pid}.mjs`);
  const contents = `export * from "./test/support/recorded.ts";
    export { parseKeys } from "./src/editor/input/keys.ts";`;
  await build({
    stdin: { contents, resolveDir: inRoot() },
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
    define: { "import.meta.dirname": JSON.stringify(inRoot("test", "support")) },
    outfile,
  });
  return import(outfile).finally(() => rmSync(outfile));
}
