import { describe, expect, test } from "vitest";
import { choosers } from "../../scripts/compare/random.js";
import { parseKeys } from "../../src/editor/input/keys.js";
import { OWN_SMARTS } from "../../src/remote/supdup/negotiation.js";
import { expectRightScreen, playTrace, randomText, serving, SMARTS } from "../support/supdup.js";

describe("the stored traces", () => {
  test.each([
    ["emacs", 5000, 0.93],
    ["vi", 5000, 0.85],
    ["skk", 1000, 0.1],
  ])("%s", async (name, leastKeys, leastShare) => {
    const { host, user, keys, share } = await playTrace(name);
    console.info(`${name}: ${(100 * share).toFixed(1)}% of ${keys} keys were carried out locally`);
    expect(keys).toBeGreaterThan(leastKeys);
    expect(share).toBeGreaterThan(leastShare);
    expectRightScreen(host, user);
  });
});

describe("which keys are local", () => {
  const TEXT = "one two\n\tthree\n漢字 four\nfive ‸six\nseven eight\n";
  test.each([
    ["--emacs", "", "a <BS><C-d><C-f><C-b><C-a><C-e><M-b><M-f><M-BS><CR><C-o>", true],
    ["--emacs", "", "<C-n><C-p><M-d><C-u>3x<M-2><C-b>", true],
    ["--emacs", "<C-e>", "<C-f>", false],
    ["--emacs", "<C-p><C-a>", "<M-f>", false],
    ["--emacs", "<C-p><C-a>", "<C-f><C-d>", true],
    ["--emacs", "<M-<><C-n>", "x", false],
    ["--emacs", "<C-Space><C-f>", "<C-f>", false],
    ["--emacs", "<C-x>2", "x", false],
    ["--emacs", "<C-x><C-q>", "<C-f>", false],
    ["--emacs", "<C-s>", "s", false],
    ["--emacs", "<C-x>", "h", false],
    ["--emacs", "<C-x><C-j>", "a", false],
    ["--emacs", "<C-x><C-j>la", "bc", true],
    ["--emacs", "<M-x>global-set-key<CR><C-f>backward-char<CR>", "<C-f>", true],
    ["--emacs", "<M-x>global-set-key<CR><C-f>kill-line<CR>", "<C-f>", false],
    ["--vi", "", "h0", true],
    ["--vi", "", "l", false],
    ["--vi", "d", "h", false],
    ["--vi", "2", "0", false],
    ["--vi", "i", "ab<BS><CR>", true],
    ["--vi", "R", "abcde", true],
    ["--vi", ":imap a b<CR>i", "a", false],
    ["--vi", ":ab a b<CR>ia", " ", false],
  ])("%s, after %j: %j", async (flag, before, keys, areLocal) => {
    const host = await serving(TEXT, [flag]);
    const user = await host.attach({ delay: () => 50 });
    await user.type(before, () => 500);
    const [localKeys, revision] = [user.client.localKeys, user.peer.received.length];
    await user.type(keys, () => (areLocal ? 0 : 500));
    const strokes = parseKeys(keys).filter((key) => key !== "\x1b").length;
    expect(user.client.localKeys - localKeys).toBe(areLocal ? strokes : 0);
    if (!areLocal) return;
    // What the client made of the keys is what the editor makes of them.
    const [forecast, cursor] = [user.lines.slice(0, 20), user.client.frame.cursor];
    expect(user.peer.received).toHaveLength(revision);
    await host.pass(5000);
    expectRightScreen(host, user);
    expect([user.lines.slice(0, 20), user.client.frame.cursor]).toEqual([forecast, cursor]);
  });

  test("scrolling by a count uses the lines that were sent ahead", async () => {
    const host = await serving(
      "a line that is worth keeping\n".repeat(60).replace(/a/g, (_, at) => at),
      ["--emacs"],
    );
    const user = await host.attach();
    await user.type("<C-n>".repeat(9));
    await host.pass(5000);
    const before = user.client.localKeys;
    await user.type("<M-3><C-v>");
    expect(user.client.localKeys - before).toBe(2);
    await host.pass(5000);
    expectRightScreen(host, user);
  });
});

const COMMON = [
  "word ",
  "a",
  "x",
  " ",
  ".",
  ")",
  "<BS>",
  "<BS>",
  "<CR>",
  "<Tab>",
  "漢",
  "<Left>",
  "<Down>",
];
const STROKES = [
  ...COMMON,
  ...COMMON,
  ..."<C-f> <C-b> <C-n> <C-p> <C-n> <C-p> <C-a> <C-e> <C-d> <C-o> <M-f> <M-b> <M-d> <M-BS> <C-k> <C-y> <C-_> <C-v> <M-v>".split(
    " ",
  ),
  ..."<M-2><C-v> <M-3><M-v> <C-u>3 <M-2> <C-g> <C-z> <C-z>i <Esc> h 0 R u <C-x>2 <C-x>1 <C-x>3 <C-x>o <C-x><C-j> <C-j> l <C-Space>".split(
    " ",
  ),
  ..."<C-x>w <C-x>F <C-x>K<C-b>next-line<CR> <C-x>Kxundo<CR>".split(" "),
];

const SHORT_CUTS = { w: "overwrite-mode", F: "auto-fill-mode", K: "global-set-key" };

async function outcomeOf(seed, smarts) {
  const [{ pick, random }, link] = [choosers(seed), choosers(-seed)];
  const host = await serving(randomText(seed, 16), [pick(["--emacs", "--emacs", "--vi"])]);
  for (const [key, name] of Object.entries(SHORT_CUTS))
    host.editor.keymap("global").bind(parseKeys(`<C-x>${key}`), name);
  const most = pick([0, 50, 500]);
  const user = await host.attach({
    size: { rows: 9, columns: 50 },
    smarts,
    delay: () => link.random() * most,
  });
  for (let step = 0; step < 20; step++) {
    await user.type(pick(STROKES), () => pick([0, 30, 150, 150, 600, 1200]));
    if (random() > 0.05) continue;
    host.editor.echo.say(`News ${step}`);
    host.editor.refresh();
  }
  await host.pass(6000);
  expectRightScreen(host, user);
  const { undo } = host.editor.textWindow.buffer;
  return {
    localKeys: user.client.localKeys,
    // The times of the steps are a part of the wait.
    same: [
      host.text,
      JSON.stringify(undo.save()).replace(/"time":[\d.]+/g, ""),
      user.lines.slice(0, -1),
    ],
  };
}

const RUNS = 1000;

test("local editing changes nothing but the wait", { timeout: 600_000 }, async () => {
  let localKeys = 0;
  for (let seed = 1; seed <= RUNS; seed++) {
    const [on, off] = [await outcomeOf(seed, OWN_SMARTS), await outcomeOf(seed, SMARTS.none)];
    expect(on.same, `seed ${seed}`).toEqual(off.same);
    localKeys += on.localKeys;
  }
  expect(localKeys).toBeGreaterThan(2 * RUNS);
});
