import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { build } from "esbuild";
import { inRoot } from "./project.js";

/** Runs a module whose imports are the project's TypeScript files, named from its root. */
export async function importSource(contents) {
  const outfile = inRoot("node_modules", ".cache", `source-${randomUUID()}.mjs`);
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

/** The tests' way of running the whole editor in this process, which is far quicker than starting it. */
export const loadTestSupport = () =>
  importSource(`export * from "./test/support/recorded.ts";
    export { parseKeys } from "./src/editor/input/keys.ts";`);
