// One bundle for the editor, and one for each part that most runs never load. The parts use the editor's modules.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, relative, resolve } from "node:path";
import { inRoot } from "./project.js";
import { warmUp } from "./warm-up.js";

const inBundle = (name) => inRoot("dist", "bundle", name);

async function bundleOf(entry, setup, wrapping) {
  const { outputFiles } = await createRequire(import.meta.url)("esbuild").build({
    entryPoints: [entry],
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

/** A file named `*-code.ts` gives the part that it imports. In the bundle it loads that part at its first call. */
const parts = () =>
  readdirSync(inRoot("src"), { recursive: true })
    .filter((name) => name.endsWith("-code.ts"))
    .map((name) => {
      const loader = inRoot("src", name);
      const source = readFileSync(loader, "utf8");
      return {
        loader,
        file: basename(name).replace("-code.ts", ".cjs"),
        folder: dirname(resolve(dirname(loader), /^import .* from "(.*)";$/m.exec(source)[1])),
        getter: /^export const (\w+)/m.exec(source)[1],
        // The names that it takes from each of the editor's modules.
        shared: new Map(),
      };
    });

/** The values that `importer` takes from `path`; `*` stands for all. */
const namesImported = (importer, path) =>
  [
    ...readFileSync(importer, "utf8").matchAll(
      /^(?:import|export) (?!type )([^;]*?) from "(.*)";$/gm,
    ),
  ]
    .filter((found) => found[2] === path)
    .flatMap(([, names]) => names.replace(/[{}]/g, "").split(","))
    .map((name) => name.trim().split(" ")[0])
    .filter((name) => name !== "" && name !== "type");

/** The layers that only one part uses, and that so go into its bundle. */
const OWN_LAYERS = { "script.cjs": "vimscript" };

const bundleOfPart = ({ file, folder, shared }) =>
  bundleOf(
    resolve(folder, "index.ts"),
    (build) =>
      build.onResolve({ filter: /^\.\.\// }, ({ path, resolveDir, importer }) => {
        const target = resolve(resolveDir, path);
        if (target.startsWith(`${folder}/`)) return undefined;
        const name = relative(inRoot("src"), target);
        if (name.startsWith(`${OWN_LAYERS[file]}/`)) return undefined;
        shared.set(name, new Set([...(shared.get(name) ?? []), ...namesImported(importer, path)]));
        return { path: `tedit:${name}`, external: true };
      }),
    {
      packages: "external",
      banner: { js: "(function (require) { const module = {};" },
      footer: { js: "return module.exports; })" },
    },
  );

/** Naming each value spares start-up the making of an object for each module. */
function loaderOf({ file, getter, shared }) {
  const modules = [...shared].sort(([a], [b]) => (a < b ? -1 : 1));
  const importOf = (name) => JSON.stringify(inRoot("src", name.replace(/\.js$/, ".ts")));
  const valuesOf = (names, index) =>
    names.has("*")
      ? `shared${index}`
      : `{ ${[...names].sort().map((it) => `${it}: shared${index}.${it}`)} }`;
  return `
    import { lazy, loadPackage } from ${importOf("files/installation.js")};
    ${modules.map(([name], index) => `import * as shared${index} from ${importOf(name)};`).join("\n")}
    export const ${getter} = lazy(() => {
      const modules = { ${modules.map(([name, names], index) => `"tedit:${name}": ${valuesOf(names, index)}`)} };
      return __loadBundle("${file}")((name) => modules[name] ?? loadPackage(name));
    });`;
}

export async function bundle(hash) {
  const all = parts();
  const bundles = await Promise.all(all.map(bundleOfPart));
  const main = await bundleOf(
    inRoot("src", "cli", "main.ts"),
    (build) =>
      build.onLoad({ filter: /-code\.ts$/ }, ({ path }) => ({
        contents: loaderOf(all.find(({ loader }) => loader === path)),
      })),
    // The launcher calls this function, and names its code cache after the first line.
    {
      banner: { js: `// ${hash}\n(function (require, __dirname, __loadBundle) {` },
      footer: { js: "})" },
    },
  );
  rmSync(inBundle(""), { recursive: true, force: true });
  mkdirSync(inBundle(""));
  writeFileSync(inBundle("main.cjs"), main);
  all.forEach(({ file }, index) => writeFileSync(inBundle(file), bundles[index]));
  copyFileSync(
    inRoot("node_modules", "get-east-asian-width", "license"),
    inBundle("get-east-asian-width.LICENSE"),
  );
  await warmUp();
}
