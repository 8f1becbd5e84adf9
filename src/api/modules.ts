/** Running a file of JavaScript or TypeScript, afresh each time. */
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { format } from "node:util";
import { runInThisContext } from "node:vm";
import type * as Sucrase from "sucrase";
import type { Editor } from "../editor/editor.js";
import { backupFolder } from "../editor/files/saving.js";
import { readSettingsFile } from "../editor/files/settings-files.js";
import { stateFolder } from "../editor/files/visiting.js";
import { readHead } from "../files/byte-source.js";
import { attempt } from "../files/file-system.js";
import { loadPackage, version } from "../files/installation.js";
import { withFileSource } from "../files/read-file.js";
import { keyOfPath } from "../files/records.js";
import { writePrivately } from "../files/safe-write.js";
import { LOOP_CHECK, withLoopChecks } from "./loop-checks.js";

const TURNS_BETWEEN_CHECKS = 1000;
const SUFFIXES = ["", ".ts", ".js", ".mjs", ".cjs", "/index.ts", "/index.js"];

/** Lines keep their numbers. Read as TypeScript, JavaScript would lose its unused imports and misread `a < b > (c)`. */
export function toScript(source: string, hasTypes = true): string {
  const { transform } = loadPackage("sucrase") as typeof Sucrase;
  const { code } = transform(source, {
    transforms: hasTypes ? ["typescript", "imports"] : ["imports"],
    disableESTransforms: true,
  });
  return withLoopChecks(code.replace(/\bimport\.meta\b/g, "__meta"));
}

/** Loading the compiler would double the time to start, so its output is kept beside the source that gave it. */
function scriptOf(editor: Editor, path: string): string {
  const { fs } = editor.host;
  const source = readSettingsFile(editor, path);
  const cache = join(stateFolder(editor, "compiled"), keyOfPath(path));
  const heading = `${JSON.stringify([version(), source])}\n`;
  const kept = attempt(() =>
    withFileSource(fs, cache, (bytes) => readHead(bytes, bytes.size).toString()),
  );
  if (kept?.startsWith(heading)) return kept.slice(heading.length);
  const script = toScript(source, !/\.[cm]?js$/.test(path));
  try {
    writePrivately(fs, cache, [Buffer.from(heading + script)], backupFolder(editor));
  } catch {
    // Without the cache, starting is only slower.
  }
  return script;
}

/** TypeScript names a neighbour by what it would be compiled to. */
export const findModule = ({ host }: Editor, path: string): string | undefined =>
  [...SUFFIXES.map((suffix) => path + suffix), path.replace(/\.js$/, ".ts")].find((it) =>
    attempt(() => host.fs.statSync(it))?.isFile(),
  );

interface Module {
  exports: Record<string, unknown>;
}

/** What a script finds in scope. `loaded` lets files that import each other do so once. */
export function scopeFor(
  editor: Editor,
  path: string,
  loaded = new Map<string, Module>(),
): Record<string, unknown> & { module: Module } {
  const module: Module = { exports: {} };
  const say = (...values: unknown[]): void => editor.echo.say(format(...values));
  const require = (name: string): unknown => {
    const file =
      /^\.{0,2}\//.test(name) && !name.endsWith(".json")
        ? findModule(editor, resolve(dirname(path), name))
        : undefined;
    if (!file) return createRequire(path)(name);
    if (!loaded.has(file))
      runScript(scriptOf(editor, file), file, scopeFor(editor, file, loaded), false);
    return loaded.get(file)?.exports;
  };
  loaded.set(path, module);
  let turns = 0;
  return {
    [LOOP_CHECK]: () => ++turns % TURNS_BETWEEN_CHECKS === 0 && editor.longWork.pulse(),
    module,
    exports: module.exports,
    require,
    __filename: path,
    __dirname: dirname(path),
    __meta: { filename: path, dirname: dirname(path), url: pathToFileURL(path).href },
    // The real one would write over the screen.
    console: { log: say, info: say, warn: say, error: say, debug: say },
  };
}

export function runScript(
  script: string,
  filename: string,
  scope: Record<string, unknown>,
  mayAwait: boolean,
): unknown {
  // The inner function lets the script declare names that the scope has too.
  const wrapped = `(function (${Object.keys(scope).join()}) { return (${mayAwait ? "async " : ""}() => {${script}\n})(); })`;
  return (runInThisContext(wrapped, { filename }) as (...values: unknown[]) => unknown)(
    ...Object.values(scope),
  );
}

/** Gives what the file exports by default. */
export async function runModule(
  editor: Editor,
  path: string,
  more: Record<string, unknown>,
): Promise<unknown> {
  const scope = scopeFor(editor, path);
  await runScript(scriptOf(editor, path), path, { ...scope, ...more }, true);
  return scope.module.exports.default ?? scope.module.exports;
}
