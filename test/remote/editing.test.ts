import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { COMMANDS, encodeFrame, REPLY, VERSION_LINE } from "../../src/remote/rep/frames.js";
import { formatUrl, parseUrl } from "../../src/remote/rep/url.js";
import { HOME, play, startEditor } from "../support/editor.js";
import { remoteMachine, serverOf } from "../support/rep.js";

const OPEN = ":e ssh://far/~/file<CR>";
const lines = (count) =>
  Array.from({ length: count }, (_, line) => `line ${line + 1} of the text\n`).join("");
const textOf = (session) => session.text.replace("‸", "");

async function opened(content, options) {
  const machine = remoteMachine({ file: content });
  const session = await machine.client([], options);
  await session.type(OPEN);
  return { machine, session, wire: session.wire };
}

/** Nothing more is fetched unless a command waits for it. */
async function barelyOpened(content) {
  const machine = remoteMachine({ file: content });
  const session = await machine.client();
  session.wire.flows = () => !session.editor.keys.waiting;
  session.editor.hooks.beforeCommand.add(() => session.wire.onWrite());
  session.editor.hooks.commandBegun.add(() => session.wire.onWrite());
  await session.type(OPEN);
  return { machine, session };
}

test.each([
  ["--vi", `${OPEN}Aand more<Esc>:w<CR>`],
  ["--emacs", "<C-x><C-f>ssh://far/~/file<CR><C-e>and more<C-x><C-s>"],
])("%s opens, edits and saves", async (flag, keys) => {
  const machine = remoteMachine({ file: "text \r\n" });
  const session = await machine.client([flag]);
  await session.type(keys);
  expect([machine.read("file"), session.message, session.editor.buffer.modified]).toEqual([
    "text and more\r\n",
    '"ssh://far/~/file" written, utf-8 CRLF',
    false,
  ]);
});

test.each([
  [":set tags=./tags;<CR>:ta x<CR>", /no tags file/],
  [":e ++ff=dos<CR>", /finds a file's line ends by itself/],
  [":set fenc=euc-jp<CR>i😀<Esc>:w<CR>n", /has no code in/],
])("%s is refused on a remote file", async (keys, message) => {
  const { machine, session } = await opened("text\n");
  await session.type(keys);
  expect([session.message, machine.read("file")]).toEqual([
    expect.stringMatching(message),
    "text\n",
  ]);
});

test("a large file shows after one round trip, and a change to it costs little", async () => {
  const content = `${"x".repeat(99)}\n`.repeat(1_000_000);
  const { machine, session } = await barelyOpened(content);
  const { wire } = session;
  expect([session.lines[0], wire.received < 16_384]).toEqual(["x".repeat(80), true]);
  expect(wire.up.readUInt16BE(4)).toBe(COMMANDS.read);
  await session.type("ry:w<CR>");
  expect([
    machine.read("file") === `y${content.slice(1)}`,
    wire.sent < 4096,
    session.editor.buffer.store.length < 1 << 20,
  ]).toEqual([true, true, true]);
}, 60_000);

test("no echo waits for the link", async () => {
  const { session } = await barelyOpened(lines(1000));
  session.wire.flows = () => false;
  await session.type("jwi");
  for (const key of "typed ".repeat(10)) await session.type(key);
  expect(session.lines[1]).toBe(`line ${"typed ".repeat(10)}2 of the text`);
});

describe("the edge is never taken for the end", () => {
  const content = lines(12_000);
  test.each([
    "Gdd",
    "dG",
    "5000Gx",
    "4000jx",
    "90jddp",
    "200dd",
    "3000wx",
    "}x",
    "/line 9000<CR>x",
    "d/line 7000<CR>",
    "?line 11<CR>x",
    "/nowhere<CR>x",
    "*x",
    "50%x",
    "200<C-f>x",
    ":$d<CR>",
    ":%s/text/prose/<CR>",
    ":g/0 of/d<CR>",
    ":2,900d<CR>",
    ":+4000<CR>x",
    ":1t$<CR>",
    ":sort<CR>",
    "qqddjq3000@q",
    "VGJ",
    "<C-z><M->>end",
    "<C-z><C-x>h<C-w>",
    "<C-z><C-s>line 8000<CR>!",
    "<C-z><C-u>5000<C-k>",
    "<C-z><M-g>g7000<CR>!",
    "<C-z><M-%>text<CR>t<CR>!",
  ])("%s", async (keys) => {
    const { machine, session } = await barelyOpened(content);
    await session.type(`${keys}<C-x><C-s>`);
    expect(machine.read("file") === (await play(content, keys)).replace("‸", "")).toBe(true);
  });

  test("a search fetches no more than it needs, and a wait can be cancelled", async () => {
    const { session } = await barelyOpened(lines(100_000));
    await session.type("/line 4000 <CR>");
    expect([session.editor.buffer.line, session.editor.buffer.store.length < 300_000]).toEqual([
      3999,
      true,
    ]);
    session.wire.flows = () => false;
    const waiting = session.type("G");
    await new Promise(setImmediate);
    session.clock.advance(1500);
    expect(session.lines.at(-1)).toMatch(/^Working... 1 s, \d%/);
    await Promise.all([waiting, session.type("<C-c>")]);
    expect([session.message, session.editor.buffer.line]).toEqual(["Interrupted", 3999]);
  });
});

test("two clients share a buffer, and each undoes only its own edits", async () => {
  const { machine, session: first } = await opened("one\ntwo\n");
  const second = await machine.client(["--emacs"]);
  await second.type("<C-x><C-f>ssh://far/home/user/file<CR>");
  await first.type("jA first<Esc>");
  await second.type("second ");
  await machine.settle();
  expect([first.text, second.text]).toEqual([
    "second one\ntwo firs‸t\n",
    "second ‸one\ntwo first\n",
  ]);
  await first.type("uu:w<CR>");
  await machine.settle();
  expect([textOf(second), second.editor.buffer.modified, machine.read("file")]).toEqual([
    "second one\ntwo\n",
    false,
    "second one\ntwo\n",
  ]);
});

test("another's edit waits while a question is open", async () => {
  const { machine, session: first } = await opened("a b a\n");
  const second = await machine.client();
  await first.type(":s/a/A/gc<CR>");
  await second.type(`${OPEN}i123<Esc>`);
  await machine.settle();
  await first.type("ny");
  await machine.settle();
  expect([textOf(first), textOf(second)]).toEqual(["123a b A\n", "123a b A\n"]);
});

describe("a lost link", () => {
  test.each([
    ["before", 0],
    ["inside", 20],
    ["after", undefined],
  ])("cut %s a write, every edit is there once", async (_, delivered) => {
    const { machine, session, wire } = await opened("mine\ntheirs\n");
    const other = await machine.client();
    await other.type(`${OPEN}jA`);
    wire.flows = () => false;
    await session.type("A<");
    wire.deliverUp(delivered);
    wire.cut();
    for (let edit = 0; edit < 100; edit++)
      await Promise.all([session.type(String(edit % 10)), other.type("x")]);
    await session.type("<Esc>:w<CR>");
    expect([session.lines.at(-2), session.message]).toEqual([
      expect.stringContaining("offline, edits unsent"),
      expect.stringContaining("Not saved: the link to far is down"),
    ]);
    wire.flows = () => true;
    session.clock.advance(1000);
    await session.type(":w<CR>");
    await machine.settle();
    const wanted = `mine<${"0123456789".repeat(10)}\ntheirs${"x".repeat(100)}\n`;
    expect([machine.read("file"), textOf(session), textOf(other)]).toEqual([
      wanted,
      wanted,
      wanted,
    ]);
  });

  test("after a restart of the server both texts are offered, and nothing is overwritten", async () => {
    const { machine, session, wire } = await opened("old\n");
    wire.cut();
    await session.type("imine <Esc>");
    machine.fs.writeFileSync(`${HOME}/file`, "theirs\n");
    machine.server = serverOf(machine.fs);
    await session.type(":rep-reconnect<CR>");
    await machine.settle();
    expect([session.lines[0], session.lines.includes("mine old"), machine.read("file")]).toEqual([
      "theirs",
      true,
      "theirs\n",
    ]);
    await session.type(":rep-keep-local<CR>:w<CR>");
    expect(machine.read("file")).toBe("mine old\n");
  });

  test("an unmodified buffer is read again, and retries slow down", async () => {
    const { machine, session, wire } = await opened("old\n");
    const [dial, tries] = [wire.serverNow, []];
    wire.isBroken = true;
    wire.cut();
    for (let second = 1; second <= 91; second++) {
      session.clock.advance(1000);
      if (session.editor.buffer.remote.link.isDialled) tries.push(second);
      await machine.settle();
    }
    expect(tries).toEqual([1, 3, 7, 15, 31, 61, 91]);
    machine.fs.writeFileSync(`${HOME}/file`, "new\n");
    machine.server = serverOf(machine.fs);
    Object.assign(wire, { isBroken: false, serverNow: dial });
    session.clock.advance(30_000);
    await machine.settle();
    expect([textOf(session), session.editor.buffers.all.length]).toEqual(["new\n", 1]);
  });

  test("fifteen seconds of silence count as one; leaving asks, and the journal has the text", async () => {
    const { session, wire } = await opened("old\n");
    wire.flows = () => false;
    await session.type("imine <Esc>");
    for (let ping = 0; ping < 4; ping++) session.clock.advance(5000);
    await session.type(":q<CR>");
    expect([session.lines.at(-2).includes("offline"), session.status]).toEqual([true, undefined]);
    session.kill();
    const machine = remoteMachine({ file: "old\n" });
    const next = await machine.client([], {
      fs: session.fs,
      table: {
        start: () => ({ self: { machine: "test", id: 99, started: "" }, isRunning: () => false }),
      },
    });
    await next.type(`${OPEN}y`);
    expect([next.text, next.editor.buffer.name]).toEqual(["‸mine old\n", "file (recovered)"]);
  });

  test("the journal of a file that was only partly fetched says so", async () => {
    const machine = remoteMachine({ file: "a line of text\n".repeat(700_000) });
    const session = await machine.client([]);
    await session.type(`${OPEN}imine <Esc>`);
    expect(session.editor.buffer.remote.isPartial).toBe(true);
    const table = {
      start: () => ({ self: { machine: "test", id: 99, started: "" }, isRunning: () => false }),
    };
    const next = await remoteMachine({ file: "old\n" }).client([], { fs: session.fs, table });
    await next.type(`${OPEN}y`);
    expect(next.message).toContain("Recovery is partial: only the start of file");
  });
});

describe("saving", () => {
  test("a file that has changed on disk is asked about", async () => {
    const { machine, session } = await opened("old\n");
    machine.fs.writeFileSync(`${HOME}/file`, "changed\n");
    await session.type("x:w<CR>n");
    expect([session.message, machine.read("file")]).toEqual([
      "Not saved: file has changed on disk",
      "changed\n",
    ]);
    await session.type(":w<CR>y");
    expect(machine.read("file")).toBe("ld\n");
  });

  test("a character that the encoding lacks is named, and UTF-8 is offered", async () => {
    const { machine, session } = await opened(iconv.encode("日本語の文章です\n", "euc-jp"));
    await session.type("i😀<Esc>:w<CR>n");
    expect(session.message).toContain("U+1F600");
    await session.type(":w<CR>y");
    expect(machine.read("file")).toBe("😀日本語の文章です\n");
  });

  test("to a local name, to another far one, and with other line ends", async () => {
    const { machine, session } = await barelyOpened(lines(9000));
    await session.type(":w here<CR>:2,3w ssh://far/~/part<CR>:set ff=dos|w<CR>");
    expect([
      session.read("here") === lines(9000),
      machine.read("part"),
      machine.read("file").endsWith("text\r\n"),
    ]).toEqual([true, lines(3).slice(lines(1).length), true]);
  });

  test(":e! gives the changes up, and so does :q!", async () => {
    const { machine, session } = await opened("old\n");
    await session.type("x:e!<CR>");
    expect(textOf(session)).toBe("old\n");
    await session.type("x:q!<CR>");
    await machine.settle();
    expect(machine.server.buffers.size).toBe(0);
  });

  test("an edit too large for a frame is refused before it is made", async () => {
    const { session } = await opened("x\n");
    await session.type("yl40000000p");
    expect([textOf(session), session.message]).toEqual([
      "x\n",
      expect.stringContaining("too large to send"),
    ]);
  });
});

describe("URLs", () => {
  test.each([
    [
      "ssh://me@host:2222/a%20b/%E6%BC%A2",
      { user: "me", host: "host", port: 2222, path: "/a b/漢" },
    ],
    ["ssh://[::1]/~/100%", { host: "::1", path: "~/100%" }],
    ["ssh://me@corp.example@host/f", { user: "me@corp.example", host: "host", path: "/f" }],
    ["ssh://h/%2541", { host: "h", path: "/%41" }],
  ])("%s", (url, parts) =>
    expect([parseUrl(url), parseUrl(formatUrl(parseUrl(url)))]).toEqual([parts, parts]),
  );

  test.each([
    ["ssh://me:secret@h/a", "holds a password"],
    ["ssh://-oX@h/a", "not a user's name"],
    ["ssh://h:0/a", "not a port"],
    ["ssh://h:65536/a", "not a port"],
    ["ssh://h", "names no file"],
    ["ssh:///a", "not a host's name"],
    ["ssh://h/a%00", "no NUL"],
  ])("%s is refused", (url, message) => expect(startEditor([url])).rejects.toThrow(message));
});

describe("a server that is not trusted", () => {
  const reply = (body) =>
    Buffer.concat([
      VERSION_LINE,
      encodeFrame({
        command: COMMANDS.open + REPLY,
        client: 1,
        body: { req: 1, buffer: 1, epoch: 1, version: 0, ...body },
      }),
    ]);

  test.each([
    [
      Buffer.from("Welcome\nTEDIT-REP 2\n"),
      "far sent REP version 2, but this tedit speaks version 1",
    ],
    [Buffer.alloc(70_000, "noise "), "far sent something other than REP"],
    [
      Buffer.concat([VERSION_LINE, Buffer.from("ffffffff", "hex")]),
      "far sent a malformed frame: it claims 4294967295 bytes",
    ],
    [reply({ length: 1, text: "too long" }), "far sent more text than was asked for"],
    [reply({ length: "3", text: "abc" }), "far sent a malformed frame: its length"],
    [
      Buffer.concat([
        VERSION_LINE,
        encodeFrame({
          command: COMMANDS.error,
          client: 0,
          body: { req: 1, code: "io", message: "\x1b]0;x\x07" },
        }),
      ]),
      "far: ^[]0;x^G",
    ],
  ])("%#", async (bytes, message) => {
    const machine = remoteMachine({});
    machine.server = { connect: (peer) => (peer.write(bytes), { receive() {}, end() {} }) };
    const session = await machine.client();
    await session.type(OPEN);
    expect([session.lines.join(""), session.editor.buffer.file]).toEqual([
      expect.stringContaining(message),
      undefined,
    ]);
  });
});
