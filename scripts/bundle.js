// Two bundles: the editor, and remote/, which a local run never loads. The second uses the first's modules.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { relative, resolve } from "node:path";
import { inRoot } from "./project.js";
import { warmUp } from "./warm-up.js";

const inBundle = (name) => inRoot("dist", "bundle", name);

async function bundleOf(entry, setup, wrapping) {
  const { outputFiles } = await createRequire(import.meta.url)("esbuild").build({
    entryPoints: [inRoot("src", entry)],
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    minify: !process.env.TEDIT_KEEP_NAMES,
    write: false,
    define: { "import.meta.dirname": "__dirname" },
    plugins: [{ name: "tedit", setup }],
    ...wrapping,
  });
  if (/String\.raw`[^`]*[^\0-\x7f]/.test(outputFiles[0].text))
    throw new Error("A raw template holds a character beyond ASCII, which escaping would change");
  // esbuild leaves patterns as they are, and one wide character would double the source in memory.
  return outputFiles[0].text.replace(
    /[^\0-\x7f]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Adds to `shared` the modules that it needs from the editor's bundle. */
const remoteBundle = (shared) =>
  bundleOf(
    "remote/index.ts",
    (build) =>
      build.onResolve({ filter: /^\.\.\// }, ({ path, resolveDir }) => {
        const name = relative(inRoot("src"), resolve(resolveDir, path));
        if (/^(remote|\.\.)\//.test(name)) return undefined;
        shared.add(name);
        return { path: `tedit:${name}`, external: true };
      }),
    {
      packages: "external",
      banner: { js: "module.exports = function (require) { const module = {};" },
      footer: { js: "return module.exports; };" },
    },
  );

const loaderOf = (shared) => `
  import { installedPath, lazy, loadPackage } from "../files/installation.js";
  ${shared.map((name, index) => `import * as shared${index} from "../${name}";`).join("\n")}
  export const remoteCode = lazy(() => {
    const modules = { ${shared.map((name, index) => `"tedit:${name}": shared${index}`).join()} };
    return loadPackage(installedPath("dist", "bundle", "remote.cjs"))((name) => modules[name] ?? loadPackage(name));
  });`;

export async function bundle(hash) {
  const shared = new Set();
  const remote = await remoteBundle(shared);
  const main = await bundleOf(
    "cli/main.ts",
    (build) =>
      build.onLoad({ filter: /remote-code\.ts$/ }, () => ({
        contents: loaderOf([...shared].sort()),
      })),
    // The launcher calls this function, and names its code cache after the first line.
    { banner: { js: `// ${hash}\n(function (require, __dirname) {` }, footer: { js: "})" } },
  );
  rmSync(inBundle(""), { recursive: true, force: true });
  mkdirSync(inBundle(""));
  writeFileSync(inBundle("main.cjs"), main);
  writeFileSync(inBundle("remote.cjs"), remote);
  copyFileSync(
    inRoot("node_modules", "get-east-asian-width", "license"),
    inBundle("get-east-asian-width.LICENSE"),
  );
  await warmUp();
}
