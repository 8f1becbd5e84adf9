import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

/** This module lies two folders deep both as source and within the bundle. */
const ROOT = join(import.meta.dirname, "..", "..");

export const installedPath = (...parts: string[]): string => join(ROOT, ...parts);

/** A file that the build puts in `dist/data`. */
export const dataPath = (name: string): string => installedPath("dist", "data", name);
export const readData = (name: string): Buffer => readFileSync(dataPath(name));

/** Loads a dependency at its first use, so that start-up does not pay for it. */
export const loadPackage = (name: string): unknown => createRequire(installedPath("bin/"))(name);

export function version(): string {
  const manifest = readFileSync(installedPath("package.json"), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

/** A value that is computed when first wanted. */
export function lazy<T>(compute: () => T): () => T {
  let computed: { value: T } | undefined;
  return () => (computed ??= { value: compute() }).value;
}

export const readInstalledText = (path: string): string =>
  readFileSync(installedPath(path), "utf8");
