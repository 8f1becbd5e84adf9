import { spawn, spawnSync } from "node:child_process";
import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { COMMANDS, encodeFrame, FrameDecoder, VERSION_LINE } from "../../src/remote/rep/frames.js";
import { manualClock, memoryFileSystem } from "../support/editor.js";
import { eventually, PROGRAM, runProgram, scratchFolder } from "../support/program.js";
import { check } from "../support/property.js";
import { serverOf } from "../support/rep.js";
import { processesIn, stopServersIn } from "../support/sshd.js";

const frame = (name, body) => encodeFrame({ command: COMMANDS[name], client: 0, body });

function clientOf(server, unsent = 0) {
  const decoder = new FrameDecoder();
  const client = { heard: [], isClosed: false };
  const connection = server.connect({
    write: (bytes) => client.heard.push(...decoder.decode(bytes)),
    unsent,
    close: () => (client.isClosed = true),
  });
  connection.receive(VERSION_LINE);
  return Object.assign(client, {
    connection,
    ask(name, body) {
      connection.receive(frame(name, body));
      return client.heard.at(-1)?.body;
    },
  });
}

describe("the protocol", () => {
  const start = () => serverOf(memoryFileSystem({ file: "a😀b", "folder/x": "" }));

  test("a read never gives half of a pair, and a write that has been seen is dropped", () => {
    const client = clientOf(start());
    expect(client.ask("open", { path: "~/file", count: 2 })).toMatchObject({
      text: "a",
      length: 4,
      version: 0,
      modified: false,
    });
    for (let again = 0; again < 2; again++)
      client.ask("write", { buffer: 1, version: 0, seq: 1, change: [[0, "\r", ""], 4] });
    expect(client.ask("read", { buffer: 1, version: 0, offset: 1, count: 9 })).toMatchObject({
      text: "😀b",
      version: 1,
    });
    expect(client.ask("close", { buffer: 1, req: 5 })).toMatchObject({ req: 5, code: "modified" });
  });

  test.each([
    [{ path: "folder" }, "denied"],
    [{ path: "x".repeat(4097) }, "bad-request"],
    [{ path: "file", encoding: "none" }, "bad-request"],
    [{ path: "file", resume: { epoch: 0, version: 0 } }, "stale"],
  ])("opening %# is refused as %s", (body, code) => {
    const client = clientOf(start());
    expect([client.ask("open", body).code, client.isClosed]).toEqual([code, false]);
  });

  test("there are limits on clients, on buffers, and on what is unsent", () => {
    const server = start();
    const clients = Array.from({ length: 33 }, () => clientOf(server));
    expect(clients.map(({ isClosed }) => isClosed).indexOf(true)).toBe(32);
    expect(
      Array.from(
        { length: 65 },
        (_, index) => clients[0].ask("open", { path: `new${index}` }).code,
      ).indexOf("too-large"),
    ).toBe(64);
    const stalled = clientOf(start(), 64 << 20);
    stalled.ask("ping", {});
    expect(stalled.isClosed).toBe(true);
  });

  test("a buffer that nobody follows goes after ten minutes, unless it is modified", () => {
    const clock = manualClock();
    const server = serverOf(memoryFileSystem(), clock);
    const client = clientOf(server);
    for (const path of ["a", "b"]) client.ask("open", { path });
    client.ask("write", { buffer: 2, version: 0, seq: 1, change: [[0, "x"]] });
    client.connection.end();
    clock.advance(601_000);
    server.tidy();
    expect([...server.buffers.keys()]).toEqual(["/home/user/b"]);
  });

  test("truncated, oversized and random frames end their own connection at most", () => {
    const value = fc.oneof(fc.nat(5), fc.jsonValue({ maxDepth: 2 }));
    const fields = fc.record(
      Object.fromEntries(
        ["buffer", "version", "seq", "offset", "count", "change", "resume", "text"].map((name) => [
          name,
          value,
        ]),
      ),
      { requiredKeys: [] },
    );
    const bytes = fc.oneof(
      fc.uint8Array({ maxLength: 40 }),
      fc.constant(Buffer.from("02000001", "hex")),
      fc
        .tuple(fc.nat(12), fields, fc.nat(200))
        .map(([command, body, length]) =>
          encodeFrame({ command, client: 0, body: { path: "file", ...body } }).subarray(0, length),
        ),
      fc
        .array(fc.oneof(fc.integer({ min: -2, max: 6 }), fc.tuple(fc.double(), fc.string())))
        .map((change) =>
          frame("write", { buffer: 1, version: 0, seq: 9, change: [...change, -1] }),
        ),
    );
    return check(
      fc.property(fc.array(bytes, { maxLength: 4 }), (chunks) => {
        const server = start();
        const [bystander, wild] = [clientOf(server), clientOf(server)];
        for (const client of [bystander, wild]) client.ask("open", { path: "file" });
        for (const chunk of chunks) wild.connection.receive(Buffer.from(chunk));
        expect(bystander.ask("read", { buffer: 1, version: 0, offset: 0, count: 9 }).text).toBe(
          "a😀b",
        );
        expect(JSON.stringify(wild.heard)).not.toContain("internal error");
      }),
      500,
    );
  });
});

describe.skipIf(process.platform !== "linux")("the server's process", () => {
  const socketFolder = (home) => join(home, `.local/state/tedit/rep-${hostname()}-1`);

  function relayIn(home) {
    const child = spawn(process.execPath, [PROGRAM, "--rep-stdio"], {
      env: { PATH: process.env.PATH, HOME: home },
    });
    const [decoder, heard] = [new FrameDecoder(), []];
    child.stdout.on("data", (bytes) => heard.push(...decoder.decode(bytes)));
    child.stdin.write(Buffer.concat([VERSION_LINE, frame("open", { path: "file" })]));
    onTestFinished(() => (child.kill(), stopServersIn(home)));
    return { child, heard };
  }

  test("ten starts at once make one server, with a private socket and none of TCP", async () => {
    const home = scratchFolder();
    const relays = Array.from({ length: 10 }, () => relayIn(home));
    await eventually(() => expect(relays.filter(({ heard }) => heard.length === 0)).toEqual([]));
    const [id, ...others] = processesIn(home, "--rep-server");
    expect([others, new Set(relays.map(({ heard }) => heard[0].body.epoch)).size]).toEqual([[], 1]);
    expect(
      [socketFolder(home), join(socketFolder(home), "socket")].map(
        (path) => statSync(path).mode & 0o777,
      ),
    ).toEqual([0o700, 0o600]);
    const sockets = readdirSync(`/proc/${id}/fd`).flatMap(
      (fd) => /^socket:\[(\d+)/.exec(readlinkSync(`/proc/${id}/fd/${fd}`))?.[1] ?? [],
    );
    expect(
      sockets.filter((inode) => !readFileSync("/proc/net/unix", "utf8").includes(` ${inode}`)),
    ).toEqual([]);
  }, 60_000);

  test("one that ends leaves its changes to be recovered, and one that is killed is replaced", async () => {
    const home = scratchFolder({ file: "old\n" });
    for (const signal of ["SIGKILL", "SIGTERM"]) {
      const { child, heard } = relayIn(home);
      if (signal === "SIGTERM")
        child.stdin.write(
          frame("write", { buffer: 1, version: 0, seq: 1, change: [[0, "new "], 4] }),
        );
      await eventually(() => expect(heard.length).toBe(signal === "SIGTERM" ? 2 : 1));
      stopServersIn(home, signal);
      await eventually(() =>
        expect([child.exitCode, processesIn(home, "--rep-server")]).toEqual([0, []]),
      );
    }
    await eventually(() => expect(runProgram(home, ["-r"]).stdout).toContain("/file"));
    runProgram(home, ["--batch", "-r", "--keys", ":wq<CR>", "file"]);
    expect(readFileSync(join(home, "file"), "utf8")).toBe("new old\n");
  }, 60_000);

  test.each([
    ["open to others (mode 755)", (folder) => (mkdirSync(folder), chmodSync(folder, 0o755))],
    ["is a symbolic link", (folder) => symlinkSync(".", folder)],
  ])("a folder that %s is refused", (message, make) => {
    const home = scratchFolder();
    mkdirSync(join(socketFolder(home), ".."), { recursive: true });
    make(socketFolder(home));
    expect(runProgram(home, ["--rep-stdio"])).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});

test("a local run loads none of the remote code", () => {
  const probe = "process.on('exit', () => console.log(Object.keys(require.cache).join()))";
  const folder = scratchFolder({ "probe.cjs": probe });
  const loadedBy = (name) =>
    spawnSync(process.execPath, ["-r", "./probe.cjs", PROGRAM, "--batch", name], {
      cwd: folder,
      env: { HOME: folder },
      encoding: "utf8",
    }).stdout;
  expect(
    [loadedBy("file"), loadedBy("ssh://-bad/file")].map((loaded) =>
      /remote\.cjs|codemirror\/state/.test(loaded),
    ),
  ).toEqual([false, true]);
  expect(readFileSync(join(PROGRAM, "../../dist/bundle/main.cjs"), "utf8")).not.toContain(
    "TEDIT-REP",
  );
});
