import { join } from "node:path";
import { expect, test } from "vitest";
import { readCases } from "../support/recorded.js";
import { playRow, playSeed } from "./driver.js";

test.each(readCases(join(import.meta.dirname, "rows.jsonl")))(
  "nothing breaks for $steps",
  async (row) => expect(await playRow(row)).toBeUndefined(),
);

test("nothing breaks in a slice of the random runs", async () => {
  for (let seed = 1; seed <= 40; seed++)
    expect((await playSeed(seed)).failure, `seed ${seed}`).toBeUndefined();
});
