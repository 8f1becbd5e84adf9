import { describe, expect, test } from "vitest";
import { findInTermcap } from "../../src/terminal/termcap.js";
import { editing } from "../support/editor.js";
import { remoteMachine } from "../support/rep.js";
import { fuzz, targetNames } from "./targets.js";

test.each(targetNames)("%s: bad input gives a result or a clear error", async (name) => {
  for (let seed = 1; seed <= 40; seed++)
    await expect(fuzz(name, seed), `seed ${seed}`).resolves.toBeUndefined();
});

describe("what the fuzzers have found", () => {
  test.each([
    ["/", "\\(".repeat(5000), "The pattern nests more than 100 deep"],
    ["/", ".".repeat(600), "The pattern is too large"],
    ["/", "ab ".repeat(30_000), "The pattern is too large"],
    ["/", "a\\>".repeat(6000), "The pattern is too large"],
    ["/", "[^\\zs".repeat(6000), "The pattern is too large"],
    ["/", `[${"\\v".repeat(60)}`, "Pattern not found"],
    ["/", `${"\\%(".repeat(30)}x\\|y${"\\)\\{,4}".repeat(30)}q`, "Pattern not found"],
    ["<C-z><M-x>how-many<CR>", `a${"*+".repeat(3000)}`, "The pattern nests more than 100 deep"],
    ["<C-z><M-x>how-many<CR>", "\\w".repeat(100), "0 "],
  ])("pattern %# gets an answer", async (keys, pattern, message) => {
    const session = await editing("a\n");
    await session.type(keys);
    await session.paste(pattern);
    await session.type("<CR>");
    expect(session.message).toContain(message);
  });

  test.each([
    [`*${"9 ".repeat(40_000)}`, "wildcards may have 1024 characters"],
    ["[z-a]", "[z-a]"],
    [`${"*a".repeat(30)}*b`, "aaab"],
    [`${"*a".repeat(30)}*c`, "*a*c"],
  ])("wildcards %# get an answer", async (pattern, message) => {
    const session = await editing("", [], { files: { [`${"a".repeat(99)}b`]: "" } });
    await session.type(":e ");
    await session.paste(pattern);
    await session.type("<CR>");
    expect(session.message).toContain(message);
  });

  test("a termcap entry cannot double itself without end", () => {
    const names = { flags: {}, numbers: {}, strings: {} };
    const chain = Array.from({ length: 30 }, (_, at) => `c${at}:tc=c${at + 1}:tc=c${at + 1}:`);
    expect(findInTermcap("c0", [...chain, "c30:am:"], names).flags).toEqual(new Set(["am"]));
    expect(() => findInTermcap("t", [`t:cm=${"%B".repeat(40)}%d:`], names)).toThrow(
      "computes too much",
    );
  });

  test("a link that is lost while text is read ahead leaves the editor working", async () => {
    const machine = remoteMachine({ file: "line\n".repeat(100_000) });
    const user = await machine.client();
    user.wire.flows = () => user.wire.received < 10_000;
    await user.type(":e ssh://far/~/file<CR>");
    await machine.settle();
    user.wire.cut();
    await user.type("x");
    expect([user.lines[0], user.lines.at(-2)]).toEqual(["ine", expect.stringContaining("offline")]);
  });
});
