import { describe, expect, test } from "vitest";
import { choosers } from "../../scripts/compare/random.js";
import { TD } from "../../src/remote/supdup/codes.js";
import { OWN_OPTIONS, OWN_SMARTS, TTYOPT } from "../../src/remote/supdup/negotiation.js";
import {
  codesIn,
  expectRightScreen,
  paging,
  randomText,
  serving,
  SMARTS,
} from "../support/supdup.js";

const EDITS =
  "j k 5j 7k dd 3dd x 3x w p yy J u <C-e> <C-y> <C-d> <C-u> <C-f> <C-b> $ 0 i漢a<Esc> onew<Esc> O<Esc> cwother<Esc> >> vll<Esc> <C-w>s <C-w>v <C-w>o".split(
    " ",
  );
const NEEDING = [
  [TTYOPT.LID, [TD.ILP, TD.DLP]],
  [TTYOPT.CID, [TD.ICP, TD.DCP]],
  [TTYOPT.RSC, [TD.RSU, TD.RSD]],
];
const NEVER = [TD.MOV, TD.MV1, TD.CRL, TD.EOF, TD.BS, TD.LF, TD.CR, TD.GRF];
const sentBy = ({ received }) => new Set(codesIn(received).map(([code]) => code));

describe("redisplay", () => {
  test.each(Array.from({ length: 16 }, (_, mix) => mix))(
    "is right with the abilities %i",
    async (mix) => {
      const lacking = NEEDING.filter((_, bit) => mix & (1 << bit));
      const smarts = mix & 8 ? OWN_SMARTS : SMARTS.none;
      const { pick } = choosers(mix);
      const host = await serving(randomText(mix, 120));
      const user = await host.attach({
        size: { rows: 16, columns: pick([40, 80, 150]) },
        options: lacking.reduce((options, [mask]) => options - mask, OWN_OPTIONS),
        smarts,
        split: (bytes) => Array.from(bytes, (byte) => Uint8Array.of(byte)),
      });
      for (let step = 0; step < 120; step++) {
        await user.type(pick(EDITS));
        await host.pass(4000);
        expectRightScreen(host, user);
      }
      const sent = sentBy(user.peer);
      const forbidden = [...NEVER, ...lacking.flatMap(([, codes]) => codes)];
      expect(
        [...sent].filter(
          (code) => forbidden.includes(code) || code < 0o40 || (!smarts && code >= TD.SYN),
        ),
      ).toEqual([]);
      if (!(mix & 2)) expect(sent).toContain(TD.DCP);
      if (!(mix & 4)) expect(sent).toContain(TD.RSU);
      if ((mix & 5) === 4) expect(sent).toContain(TD.DLP);
    },
  );

  test.each([true, false])("C-g drops what is queued; the client answers: %s", async (answers) => {
    const host = await serving(randomText(1, 900), ["--emacs"]);
    const user = await host.attach({ size: { rows: 120, columns: 100 } });
    const { peer } = user;
    const write = peer.write;
    peer.write = (bytes) => {
      write(bytes);
      peer.isCongested = true;
    };
    const firstPart = await user.type("<M->>");
    expect(await user.type("<C-p><C-g>")).toBe(0);
    Object.assign(peer, { write, isCongested: false });
    if (!answers) peer.connection.receive = () => undefined;
    peer.connection.session.proceed();
    expect(peer.received.at(-1)).toBe(TD.ORS);
    const atAbort = peer.received.length;
    await host.pass(1000);
    expect(peer.received.length - atAbort > firstPart).toBe(answers);
    await host.pass(2000);
    expectRightScreen(host, user);
  });

  test("a terminal that overstrikes has each cell erased first", async () => {
    const host = await serving("ab\n");
    const user = await host.attach({ options: OWN_OPTIONS + TTYOPT.OVR, smarts: SMARTS.none });
    const before = user.peer.received.length;
    await user.type("rZ");
    const sent = user.peer.received.slice(before);
    expect(sent[sent.lastIndexOf(0o132) - 1]).toBe(TD.DLF);
    expectRightScreen(host, user);
  });

  test("the plain form has a question mark for each cell, and quotes nothing", async () => {
    const host = await serving("a漢b\n", [], { isPlain: true });
    const user = await host.attach({ smarts: SMARTS.none });
    expect(user.lines[0]).toBe("a??b");
    expect([TD.QOT, TD.BOW].map((code) => sentBy(user.peer).has(code))).toEqual([false, true]);
  });

  test("a very large screen is used as far as arguments reach", async () => {
    const host = await serving(`${"x".repeat(290)}\n`.repeat(300));
    const user = await host.attach({ size: { rows: 200, columns: 300 }, smarts: SMARTS.none });
    await user.type("$jjdd<C-e>Oa<Esc>");
    expect(user.lines.slice(0, 128)).toEqual(host.wanted().toLines());
    expect(user.lines.slice(128).join("")).toBe("");
    expect(
      codesIn(user.peer.received).filter((codes) => codes.slice(1).some((it) => it > 0o177)),
    ).toEqual([]);
  });
});

describe("line saving", () => {
  test("the way back and the anticipated page cost a quarter at most", async () => {
    const [plain, saving] = [await paging(SMARTS.none), await paging(OWN_SMARTS)];
    expect(saving.back / plain.back).toBeLessThan(0.25);
    expect(saving.next / plain.next).toBeLessThan(0.25);
  });

  test("a client that forgets every label still gets the right screen", async () => {
    expect((await paging(OWN_SMARTS, true)).back).toBeGreaterThan(5000);
  });
});
