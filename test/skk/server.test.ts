import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import iconv from "iconv-lite";
import { expect, onTestFinished, test } from "vitest";
import { nodeHost } from "../../src/cli/node-host.js";
import { typing } from "../support/skk.js";

const REAL_SERVER = "/usr/sbin/dbskkd-cdb";
const hasRealServer = existsSync(REAL_SERVER) && existsSync("/usr/share/skk/SKK-JISYO.L.cdb");
const euc = (text) => iconv.encode(text, "euc-jp");

/** An editor whose dictionary server is on the loopback address, with `serve` for each connection. */
async function withServer(serve, settings = "", serverOptions = {}) {
  const sockets = [];
  const server = createServer(serverOptions, (socket) => {
    sockets.push(socket.on("error", () => {}));
    serve(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  const session = await typing("", {
    settings: `skk-server-host=127.0.0.1 skk-server-portnum=${server.address().port} ${settings}`,
    host: { connect: nodeHost().connect },
  });
  return Object.assign(session, { sockets, server });
}

const onRequest = (answer) => (socket) => socket.on("data", (request) => answer(socket, request));

test.skipIf(!hasRealServer)("dbskkd-cdb answers over one connection", async () => {
  const session = await withServer(
    (socket) => spawn(REAL_SERVER, { stdio: [socket, socket, "ignore"] }),
    "",
    { pauseOnConnect: true },
  );
  expect(session.sockets).toHaveLength(0);
  await session.type("Kirin <C-j>Nunununu a<CR>SasayaKu<C-j><M-x>skk-server-version<CR>");
  expect([session.text, session.message]).toEqual([
    "麒麟あ囁く‸",
    expect.stringMatching(/^dbskkd-cdb/),
  ]);
  expect(session.sockets).toHaveLength(1);
});

test.each([
  ["", "1/麒麟/\n", "麒麟"],
  ["", euc("1/贈/\n"), "贈"],
  ["skk-server-answer-coding=utf-8", "1/α/\n", "α"],
])("with %j, a request in EUC-JP may get the answer %s", async (settings, answer, word) => {
  const session = await withServer(
    onRequest((socket, request) => socket.write(request.equals(euc("1ぬる ")) ? answer : "4\n")),
    settings,
  );
  await session.type("Nuru <C-j>");
  expect(session.text).toBe(`${word}‸`);
});

test("an answer may come a byte at a time", async () => {
  const session = await withServer(
    onRequest(async (socket) => {
      for (const byte of euc("1/塗/\n"))
        await new Promise((resolve) =>
          socket.setNoDelay().write(Buffer.of(byte), () => setTimeout(resolve, 2)),
        );
    }),
  );
  await session.type("Nuru <C-j>");
  expect(session.text).toBe("塗‸");
});

test("a server that closes after each answer is called again", async () => {
  const session = await withServer(onRequest((socket) => socket.end(euc("1/塗/\n"))));
  await session.type("Nuru Nunu <C-j>");
  expect(session.text).toBe("塗塗‸");
});

test("completion is asked for only when switched on, in the server's encoding", async () => {
  const requests = [];
  const serve = onRequest((socket, request) => {
    requests.push(request.toString());
    socket.write("1/ぬりえ/\n");
  });
  await (await withServer(serve)).type("Nu<Tab>");
  const session = await withServer(serve, "skk-server-completion skk-server-coding=utf-8");
  await session.type("Nu<Tab><C-j>");
  expect([session.text, requests]).toEqual(["ぬりえ‸", ["4ぬ "]]);
});

test.each([
  ["stays silent", (_, session) => session.clock.advance(1000), "does not answer"],
  ["closes at once", (socket) => socket.destroy(), "closed|reset"],
  ["closes in mid-answer", (socket) => socket.end("1/ab"), "closed"],
  ["talks nonsense", (socket) => socket.write("HTTP/1.1 400\n"), "makes no sense"],
  ["never ends its line", (socket) => socket.write(Buffer.alloc(2 << 20, "1")), "too long"],
])("one that %s costs one notice, and local words still come", async (_, misbehave, cause) => {
  const session = await withServer(onRequest((socket) => misbehave(socket, session)));
  await session.type("Kanji ");
  expect(session.message).toMatch(new RegExp(`server 127.0.0.1:\\d+ .*(${cause})`));
  await session.type("Hon ");
  expect([session.lines[0], session.message]).toEqual(["漢字▼本", undefined]);
  expect(session.sockets).toHaveLength(1);
});

test("a port where nothing listens is named with the cause", async () => {
  const session = await withServer(() => {});
  await once(session.server.close(), "close");
  await session.type("Kanji ");
  expect([session.lines[0], session.message]).toEqual(["▼漢字", expect.stringMatching(/refused/)]);
});
