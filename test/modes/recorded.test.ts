import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { largeDictionary, outcomeOf, readCases } from "../support/recorded.js";

const FOLDER = join(import.meta.dirname, "../cases");

/** Plug-ins are read where Debian installs them. */
const lacksScripts = (row) =>
  (JSON.stringify(row).match(/\/usr\/share\/[\w./-]+/g) ?? []).some((path) => !existsSync(path));

describe.each(readdirSync(FOLDER).filter((name) => name.endsWith(".jsonl")))("%s", (name) => {
  for (const row of readCases(join(FOLDER, name))) {
    test.skipIf((row.dict === "L" && !largeDictionary) || lacksScripts(row))(
      `${row.id} ${row.keys}`,
      async () => {
        expect(await outcomeOf(row)).toBe(row.want);
      },
    );
  }
});
