import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { largeDictionary, outcomeOf, readCases } from "../support/recorded.js";

const FOLDER = join(import.meta.dirname, "../cases");

describe.each(readdirSync(FOLDER).filter((name) => name.endsWith(".jsonl")))("%s", (name) => {
  for (const row of readCases(join(FOLDER, name))) {
    test.skipIf(row.dict === "L" && !largeDictionary)(`${row.id} ${row.keys}`, async () => {
      expect(await outcomeOf(row)).toBe(row.want);
    });
  }
});
