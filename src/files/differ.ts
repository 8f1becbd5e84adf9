import type * as Diff from "diff";
import type { Differ } from "../text/alignment.js";
import { lazy, loadPackage } from "./installation.js";

export const differ = lazy((): Differ => (loadPackage("diff") as typeof Diff).diffArrays);
