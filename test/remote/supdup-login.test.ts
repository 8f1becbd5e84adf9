import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { GREETING, TD } from "../../src/remote/supdup/codes.js";
import { encodeInput, InputDecoder } from "../../src/remote/supdup/input.js";
import { encodeWords, OWN_OPTIONS, TTYOPT } from "../../src/remote/supdup/negotiation.js";
import { eventually, readIn, runProgram, scratchFolder, startProgram } from "../support/program.js";
import { check } from "../support/property.js";
import { startServer } from "../support/supdup-server.js";
import { serving } from "../support/supdup.js";

const SIZE = { rows: 24, columns: 80 };
const WORDS = encodeWords(SIZE);
const ascii = (text) => [...Buffer.from(text)];
const textOf = (peer) => Buffer.from(peer.received).toString("latin1");

async function saying(host, ...parts) {
  const peer = host.dial();
  peer.send(
    Uint8Array.from(parts.flatMap((part) => (typeof part === "string" ? ascii(part) : part))),
  );
  await host.pass(10);
  return peer;
}

describe("negotiation", () => {
  test("our client sends the words that the reference gives", () => {
    const words = WORDS.map((byte) => byte.toString(8).padStart(2, "0"))
      .join("")
      .match(/.{12}/g);
    expect(words.map((word) => word.replace(/^0+/, "")).join(" ")).toBe(
      "777772000000 7 50633000054 30 117 1 125400",
    );
  });

  test.each([
    ["a small screen", encodeWords({ rows: 3, columns: 80 }), "20 by 4"],
    ["no erasing", encodeWords(SIZE, OWN_OPTIONS - TTYOPT.ERS), "can erase"],
  ])("%s is refused with a reason", async (_, words, reason) => {
    const peer = await saying(await serving("secret"), words);
    expect([peer.isClosed, textOf(peer)]).toEqual([true, expect.stringContaining(reason)]);
  });

  test("five words are enough, and up to sixteen are taken", async () => {
    const host = await serving("secret");
    const counted = (count) => [
      0o77,
      0o77,
      64 - count,
      0,
      0,
      0,
      ...[...WORDS.slice(6), ...Array(66).fill(0)].slice(0, 6 * count),
    ];
    for (const [count, isTaken] of [
      [4, false],
      [5, true],
      [16, true],
      [17, false],
    ])
      expect(textOf(await saying(host, counted(count))).startsWith(GREETING)).toBe(isTaken);
  });
});

describe("before the password", () => {
  test.each([
    ["wrong passwords", [WORDS, "a\rb\rc\r"], true],
    ["keys", [WORDS, "dd:w\r"], false],
    ["a batch", [WORDS, encodeInput({ kind: "batch", characters: ascii("dd:w\r") })], false],
    ["an HTTP request", ["GET / HTTP/1.1\r\nHost: x\r\n\r\n"], true],
    ["more than a kibibyte", [WORDS, "x".repeat(1024)], true],
  ])("%s: no text is sent and no command is run", async (_, parts, isClosed) => {
    const host = await serving("secret\n");
    const peer = await saying(host, ...parts);
    expect(textOf(peer)).not.toMatch(/secret|file/);
    expect([peer.isClosed, host.text]).toEqual([isClosed, "‸secret\n"]);
    expect((await host.attach()).lines[0]).toBe("secret");
    expect(peer.isClosed).toBe(true);
  });

  test("random bytes change nothing", async () => {
    const host = await serving("secret\n");
    await check(
      fc.asyncProperty(fc.boolean(), fc.uint8Array({ size: "large" }), async (isGreeted, bytes) => {
        const peer = await saying(host, isGreeted ? WORDS : [], [...bytes]);
        peer.connection.end();
        expect(textOf(peer)).not.toContain("secret");
      }),
    );
    expect([host.text, host.passwords.length]).toEqual(["‸secret\n", 1]);
  });

  test("a late password is too late", async () => {
    const host = await serving("secret\n");
    const peer = await saying(host, WORDS);
    await host.pass(30_000);
    peer.send(Buffer.from(`${host.passwords[0]}\r`));
    await host.pass(10);
    expect([peer.isClosed, textOf(peer).includes("secret")]).toEqual([true, false]);
  });

  test("four may wait, and none while a client is attached", async () => {
    const host = await serving("secret\n");
    const peers = Array.from({ length: 5 }, () => host.dial());
    expect(peers.map(({ isClosed }) => isClosed)).toEqual([false, false, false, false, true]);
    peers[0].connection.end();
    await host.attach();
    expect(textOf(await saying(host, WORDS))).toContain("Another client is attached");
  });

  test("a password serves once; the buffers stay for the next", async () => {
    const host = await serving("secret\n");
    const first = await host.attach();
    await first.type("Ahs");
    first.client.detach();
    await host.pass(10);
    expect(host.passwords).toEqual(Array(2).fill(expect.stringMatching(/^\w{16}$/)));
    expect(textOf(await saying(host, WORDS, `${host.passwords[0]}\r`))).not.toContain("secret");
    expect((await host.attach()).lines[0]).toBe("secreths");
  });
});

describe("input", () => {
  const decoded = (bytes) => {
    const decoder = new InputDecoder();
    return bytes.flatMap((byte) => decoder.take(byte) ?? []);
  };
  const character = (code) => ({ kind: "character", character: code });

  test.each([
    [[0o34, 0o34], [character(0o34)]],
    [[0o34, 0o102, 0o146], [character(0o546)]],
    [[0o34, 0o20, 0o34, 0o300], [{ kind: "cursor", position: { row: 0o34, column: 0o300 } }]],
    [[0o34, 0o32, 0o34, 0o1, 0o141, 0o34, 0o5, 0o142], [character(0o142)]],
    [
      [0o300, 0o302, 0o141, 0, 0o142, 0o300, 0o301],
      [character(0o142), { kind: "detach" }],
    ],
  ])("%j", (bytes, inputs) => expect(decoded(bytes)).toEqual(inputs));

  test.each([
    { kind: "batch", characters: [0o34, 0o546, 0o141] },
    { kind: "unicode", point: 0x1f600 },
    { kind: "size", size: { rows: 28, columns: 300 } },
    { kind: "labelFailure", count: 1, label: 540 },
    { kind: "resynchronise", id: 0o177 },
  ])("$kind comes back as it was sent", (input) =>
    expect(decoded(encodeInput(input))).toEqual([input]),
  );
});

describe("the programs", () => {
  test("the server listens on the loopback address alone, and outlives rubbish", async () => {
    const folder = scratchFolder({ file: "secret\n" });
    const server = await startServer(folder, ["file"]);
    const hexPort = server.port.toString(16).toUpperCase().padStart(4, "0");
    const tables = ["tcp", "tcp6"]
      .map((name) => readFileSync(`/proc/net/${name}`, "utf8"))
      .join("");
    expect(tables.match(new RegExp(`\\w+(?=:${hexPort} \\S+ 0A)`, "g"))).toEqual(["0100007F"]);
    const socket = connect(server.port, "127.0.0.1").end("GET / HTTP/1.0\r\n\r\n").resume();
    await once(socket, "close");
    expect([socket.bytesRead, server.child.exitCode]).toEqual([0, null]);
  });

  test("our client edits Japanese, resizes, leaves, and comes back", async () => {
    const folder = scratchFolder({ file: "first\n" });
    const server = await startServer(folder, ["--emacs", "--dict", "builtin", "file"]);
    const logIn = async () => {
      const client = startProgram(folder, ["--supdup", `127.0.0.1:${server.port}`]);
      await client.shows("Password:");
      client.send(`${server.passwords.at(-1)}\r`);
      await client.shows("first");
      return client;
    };
    const first = await logIn();
    first.type("猫 <C-x><C-j>Kanji <C-j>");
    await first.shows("猫 漢字first");
    first.resize(14, 60);
    await eventually(() => expect(first.lines[12]).toContain("file"));
    first.type("<C-^>q");
    expect((await first.ended).exitCode).toBe(0);
    await eventually(() => expect(server.passwords).toHaveLength(2));
    const second = await logIn();
    second.type("<C-x><C-s><C-x><C-c>");
    expect(await once(server.child, "exit")).toEqual([0, null]);
    await second.ended;
    expect(readIn(folder, "file")).toBe("猫 漢字first\n");
  });

  test.each([
    [["--supdup-listen", "70000"], "a port from 0 to 65535"],
    [["--supdup", "host"], "HOST:PORT"],
    [["--supdup", "127.0.0.1:1", "file"], "takes no file"],
  ])("%j is refused", (args, message) => {
    expect(runProgram(scratchFolder(), args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });

  test("only text and colours get from a server to the terminal", async () => {
    const quoted = (text) => ascii(text).flatMap((byte) => [TD.QOT, byte]);
    const mock = createServer((socket) =>
      socket
        .resume()
        .write(
          Uint8Array.from([
            ...ascii("Hello\x1b]0;pwned\x07\r\n"),
            ...[TD.NOP, TD.CLR, TD.GRF, ...ascii("drawing"), TD.NOP, 0o377, 0o260],
            ...quoted("\x1b]0;pwned\x07\x1b[?1049l\x9b2J\x1b[31m赤"),
            ...[0o33, ...ascii(" later"), TD.MV0, 0o177, 0o177, TD.RSU, 0o177, 0o177],
          ]),
        ),
    ).listen(0, "127.0.0.1");
    await once(mock, "listening");
    const client = startProgram(scratchFolder(), ["--supdup", `127.0.0.1:${mock.address().port}`]);
    await client.shows("later");
    mock.close();
    expect(client.lines[0]).toBe("2J赤 later");
    expect(client.terminal.buffer.active.getLine(0).getCell(2).getFgColor()).toBe(1);
    expect(client.output).not.toMatch(/\]0;|drawing|1049l|\x9b/);
  });
});
