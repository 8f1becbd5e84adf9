// Each end of both protocols, against a peer that has been through an honest start.
import { ok } from "node:assert";
import { encodeFrame, FrameDecoder, VERSION_LINE } from "../../src/remote/rep/frames.js";
import { TD } from "../../src/remote/supdup/codes.js";
import { encodeInput } from "../../src/remote/supdup/input.js";
import { fakePrograms } from "../stress/fakes.js";
import { manualClock } from "../support/editor.js";
import { remoteMachine } from "../support/rep.js";
import { serving } from "../support/supdup.js";
import { mutatedBytes, mutatedJson } from "./inputs.js";

const CONTROLS = /[\0-\x1f\x7f-\x9f]/;

/** Spoils a frame now and then among those that `wire` delivers in one direction. */
function tamperWith(choose, wire, side, method) {
  const deliver = wire[method].bind(wire);
  const spoilt = (frame) =>
    choose.oneOf(
      () => encodeFrame({ ...frame, body: mutatedJson(choose, frame.body) }),
      () => encodeFrame({ ...frame, body: mutatedJson(choose, frame.body) }),
      () =>
        encodeFrame({
          ...frame,
          command: choose.pick([0, 0x8000]) + choose.pick([1, 2, 3, 4, 5, 6, 7, 8, 9]),
        }),
      () => Buffer.concat([encodeFrame(frame), encodeFrame(frame)]),
      () => mutatedBytes(choose, encodeFrame(frame)),
    );
  wire[method] = () => {
    const line = wire[side].subarray(0, VERSION_LINE.length).equals(VERSION_LINE)
      ? VERSION_LINE
      : Buffer.alloc(0);
    const frames = [
      ...new FrameDecoder().decode(Buffer.concat([VERSION_LINE, wire[side].subarray(line.length)])),
    ];
    wire[side] = Buffer.concat([
      line,
      ...frames.map((frame) => (choose.random() < 0.2 ? spoilt(frame) : encodeFrame(frame))),
    ]);
    deliver();
  };
}

async function overRep(choose, side, method) {
  const machine = remoteMachine({ file: "one 漢字\n".repeat(choose.pick([2, 400])) });
  const warnings = [];
  const [user, other] = [
    await machine.client([], {
      host: {
        onFailure: (message) => warnings.push(message),
        onWarning: (message) => warnings.push(message),
      },
    }),
    await machine.client(),
  ];
  await other.type(":e ssh://far/~/file<CR>");
  tamperWith(choose, user.wire, side, method);
  for (const keys of [
    ":e ssh://far/~/file\r",
    "x",
    "G",
    "ia\x1b",
    ":w\r",
    "u",
    "",
    ":w\r",
    ":bd!\r",
  ]) {
    user.editor.keys.type([...keys]);
    await machine.settle();
    if (keys === "") user.wire.cut();
    else if (keys.length < 3) other.editor.keys.type(["x"]);
    user.clock.advance(6000);
    await machine.settle();
    if (!user.editor.keys.waiting) user.editor.keys.type(["\x03"]);
    await machine.settle();
    warnings.push(user.message ?? "");
    ok(!CONTROLS.test(user.lines.join("")), "a control character is on the screen");
  }
  ok(
    !warnings.some((it) => /internal error/i.test(it)),
    warnings.find((it) => /internal error/i.test(it)),
  );
  ok(other.editor.buffer.remote.subscription.isLive, "a bystander has lost its link");
}

const someByte = ({ pick, random }) =>
  pick([0, 1, 2, 5, 0o40, 0o177, 0o377, Math.floor(256 * random())]);
const listOf = ({ random }, most, make) =>
  Array.from({ length: 1 + Math.floor(random() * most) }, make).flat();

async function attached(choose) {
  const clock = manualClock();
  const host = await serving("one 漢字\n\ttwo\n".repeat(20), [choose.pick(["--emacs", "--vi"])], {
    clock,
    host: fakePrograms(clock),
  });
  return { host, user: await host.attach({ size: { rows: 8, columns: 30 } }) };
}

export const PROTOCOL_TARGETS = {
  "REP server": (choose) => overRep(choose, "up", "deliverUp"),
  "REP client": (choose) => overRep(choose, "down", "deliverDown"),
  async "SUPDUP server"(choose) {
    const { host, user } = await attached(choose);
    const byte = () => someByte(choose);
    const key = () => choose.pick([0o141, 0o40, 0o15, 0o177, 6, 2, 0o16, 0o20, 0o26, 0o544, 0o463]);
    const input = () =>
      choose.oneOf(
        () => encodeInput({ kind: "batch", characters: listOf(choose, 9, key) }),
        () => encodeInput({ kind: "resynchronise", id: byte() }),
        () => encodeInput({ kind: "labelFailure", count: byte(), label: byte() * byte() }),
        () => encodeInput({ kind: "size", size: { rows: byte(), columns: byte() } }),
        () => encodeInput({ kind: "cursor", position: { row: byte(), column: byte() } }),
        () => encodeInput({ kind: "unicode", point: byte() * byte() * byte() }),
        () => [0o34, byte(), byte()],
        key,
      );
    for (let turn = 0; turn < 6; turn++) {
      user.peer.send(Uint8Array.from(listOf(choose, 5, input)));
      await host.pass(400);
    }
    await host.press("\x07");
  },
  async "SUPDUP client"(choose) {
    const { user } = await attached(choose);
    const { client } = user;
    const code = () => [
      choose.pick([...Object.values(TD), TD.QOT, 0o141]),
      ...listOf(choose, 4, () => someByte(choose)).slice(1),
    ];
    for (let turn = 0; turn < 30; turn++) {
      client.receive(Uint8Array.from(listOf(choose, 4, code)));
      client.receive(Uint8Array.of(TD.NOP, TD.NOP, TD.NOP, TD.NOP, TD.ECO));
      client.receive(Uint8Array.of(TD.SYN, client.id, client.keysSinceId));
      client.type(
        choose.pick([
          ["a"],
          ["\r"],
          ["\x7f"],
          ["\x0e"],
          ["\x10"],
          ["\x1b", "d"],
          ["\x1b", "2", "\x16"],
          ["\x0f"],
          ["\x05"],
        ]),
      );
      const { frame } = client;
      const { row, column } = frame.cursor;
      ok(!CONTROLS.test(frame.toLines().join("")), "a control character is on the screen");
      ok(row >= 0 && row < 8 && column >= 0 && column < 30, `the cursor is at ${row},${column}`);
    }
  },
};
