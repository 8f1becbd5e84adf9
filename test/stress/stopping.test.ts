import { expect, test } from "vitest";
import { parseKeys } from "../../src/editor/input/keys.js";
import { allJobs, runStopped, textOf } from "./stopping.js";

const TEXT = textOf(800_000);
const PARTS = 4;

/** Time passes whenever the editor looks at the clock, so long work is stopped at its first checkpoint. */
function stop(job, text = TEXT) {
  let time = 0;
  return runStopped(job, text, () => (time += 60), 0);
}

test.each(Array.from({ length: PARTS }, (_, part) => part))(
  "a command that is stopped leaves the text whole or one undo away (part %i)",
  async (part) => {
    let stopped = 0;
    for (const job of (await allJobs()).filter((_, index) => index % PARTS === part)) {
      const { trouble, isStopped } = await stop(job);
      expect(trouble, job[1].join("")).toBeUndefined();
      if (isStopped) stopped++;
    }
    expect(stopped).toBeGreaterThan(20);
  },
  120_000,
);

test("a slow command that does little leaves the interrupt key its other meaning", async () =>
  expect(await stop(["vi", [..."ia few letters"]], "short\n")).toMatchObject({ isStopped: false }));

test.each([
  ["vi", "99999999o<Esc>"],
  ["vi", "9999999w"],
  ["vi", ">G"],
  ["vi", "gqG"],
  ["vi", ":sort<CR>"],
  ["vi", ":g/e/d<CR>"],
  ["emacs", "<C-u>9999999<M-f>"],
  ["emacs", "<M-x>replace-string<CR>e<CR>f<CR>"],
])("with %s keys, %s stops", async (keySet, keys) =>
  expect(await stop([keySet, parseKeys(keys)], textOf(8_000_000))).toMatchObject({
    isStopped: true,
    trouble: undefined,
  }),
);
