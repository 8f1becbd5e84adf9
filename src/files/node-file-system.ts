import fs from "node:fs";
import type * as Xattr from "@napi-rs/xattr";
import { attempt, type FileSystem } from "./file-system.js";
import { lazy, loadPackage } from "./installation.js";

/** Node itself cannot read extended attributes, and this package is not built for every system. */
const xattr = lazy((): typeof Xattr | undefined => {
  try {
    return loadPackage("@napi-rs/xattr") as typeof Xattr;
  } catch {
    return undefined;
  }
});

function extendedAttributes(path: string): string | undefined {
  const library = xattr();
  if (!library) return undefined;
  const names = attempt(() => library.listAttributesSync(path)) ?? [];
  return names
    .sort()
    .map((name) => `${name}=${library.getAttributeSync(path, name)?.toString("hex") ?? ""}`)
    .join();
}

// Inheriting, unlike copying, leaves alone the getters of `fs` that load further modules.
export const nodeFileSystem = Object.assign(Object.create(fs) as typeof fs, {
  extendedAttributes,
}) satisfies FileSystem;
