import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative } from "node:path";

export const root = join(import.meta.dirname, "..");
export const inRoot = (...parts) => join(root, ...parts);

const filesIn = (path) =>
  statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .flatMap((name) => filesIn(join(path, name)))
    : [path];

/** A hash of the names and contents of the files at and below `paths`. */
export function hashOf(...paths) {
  const hash = createHash("sha256");
  for (const file of paths
    .map((path) => inRoot(path))
    .filter(existsSync)
    .flatMap(filesIn)) {
    hash.update(`${relative(root, file)}\0`).update(readFileSync(file));
  }
  return hash.digest("hex").slice(0, 16);
}

export const readIfExists = (path) => (existsSync(path) ? readFileSync(path, "utf8") : undefined);
