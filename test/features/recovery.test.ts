import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import {
  CURSOR,
  HOME,
  manualClock,
  memoryFileSystem,
  processTable,
  startEditor,
} from "../support/editor.js";
import { parseKeys } from "../../src/editor/input/keys.js";

const STATE = `${HOME}/.local/state/tedit`;
const LARGE = "a line of a large file\n".repeat(100_000);
const sample = (name) => readFileSync(join(import.meta.dirname, "../samples", name));

/** Several editors, one after another or at once, on one machine. */
function machine(files) {
  const shared = { fs: memoryFileSystem(files), table: processTable(), clock: manualClock() };
  const journals = () =>
    shared.fs.existsSync(`${STATE}/journals`)
      ? shared.fs.readdirSync(`${STATE}/journals`).map((name) => `${STATE}/journals/${name}`)
      : [];
  const start = (...args) => startEditor(args, shared);
  async function crash(args, keys) {
    const session = await start(...args);
    await session.type(keys);
    for (let step = 0; step < 10; step++) shared.clock.advance(100);
    session.kill();
    return session.text.replace(CURSOR, "");
  }
  return { ...shared, journals, start, crash };
}
const readAll = (fs) =>
  Object.fromEntries(
    fs
      .readdirSync(HOME, { recursive: true })
      .map((name) => `${HOME}/${name}`)
      .filter((path) => fs.statSync(path).isFile())
      .map((path) => [path, fs.readFileSync(path)]),
  );
const textOf = (session) => session.text.replace(CURSOR, "");

describe.each([
  ["a small file", "one\ntwo\n"],
  ["a large file", LARGE],
])("%s", (_, original) => {
  test("-r brings back the changes, and a save ends the journal", async () => {
    const { crash, start, journals, fs } = machine({ f: original });
    const typed = await crash(["f"], "ddo<C-j>nihon<Esc>uAx<Esc>");
    expect(journals().map((path) => fs.statSync(path).mode & 0o777)).toEqual([0o600]);
    const session = await start("-r", "f");
    expect(textOf(session) === typed && session.read("f") === original).toBe(true);
    await session.type(":wq<CR>");
    expect([session.read("f") === typed, journals()]).toEqual([true, []]);
  });

  test("a torn last record is dropped and the rest is used", async () => {
    const { crash, start, journals, fs } = machine({ f: original });
    const session = await start("f");
    await session.type("iabc");
    session.kill();
    fs.truncateSync(journals()[0], fs.statSync(journals()[0]).size - 1);
    expect((await crash(["-r", "f"], "")) === `ab${original}`).toBe(true);
  });

  test("a file that was only touched is still the same file", async () => {
    const { crash, start, fs } = machine({ f: original });
    const typed = await crash(["f"], "x");
    fs.utimesSync(`${HOME}/f`, 1, 1);
    const session = await start("-r", "f");
    expect([session.editor.buffer.name, textOf(session) === typed]).toEqual(["f", true]);
  });

  test("if the file has changed, nothing is replayed into it and nothing is thrown away", async () => {
    const { crash, start, journals, fs } = machine({ f: original });
    await crash(["f"], "iprecious wordz<BS>s<Esc>");
    fs.writeFileSync(`${HOME}/f`, original.replace(/^./, "?"));
    const session = await start("-r", "f");
    expect(session.message).toContain("f has changed since");
    expect([session.editor.buffer.name, textOf(session).slice(0, 80)]).toEqual([
      "f (recovered)",
      expect.stringContaining("precious words"),
    ]);
    expect(session.editor.buffers.named("f").modified).toBe(false);
    await session.type(":qa!<CR>");
    expect(journals()).toHaveLength(1);
  });

  test("a kill in the middle of writing in place is made good", async () => {
    const { start, fs, table } = machine({ f: original });
    fs.linkSync(`${HOME}/f`, `${HOME}/link`);
    const session = await start("f");
    let atKill;
    session.editor.hooks.overwriting.add(() => (atKill = readAll(fs)));
    await session.type("inew <Esc>:w<CR>");
    session.kill();
    const later = await startEditor(["-r", "f"], {
      table,
      files: { ...atKill, [`${HOME}/f`]: "half writ" },
    });
    expect([later.editor.buffer.name, textOf(later) === `new ${original}`]).toEqual(["f", true]);
  });
});

test.each([
  ["y", "new old\n", 1],
  ["n", "old\n", 1],
  ["dd", "", 1],
  ["Dno<CR>", "old\n", 1],
  ["Dyes<CR>", "old\n", 0],
])("opening a file offers its journal: %s", async (answer, text, journalsLeft) => {
  const { crash, start, journals } = machine({ f: "old\n" });
  await crash(["f"], "inew <Esc>");
  const session = await start("f");
  expect(session.lines.slice(-2).join()).toMatch(/f has unsaved changes from .*Recover them\?/);
  await session.type(answer);
  expect(textOf(session)).toBe(text);
  await session.type(":q!<CR>");
  expect(journals()).toHaveLength(journalsLeft);
});

test("recovered text survives a second crash", async () => {
  const { crash, journals } = machine({ f: "old\n" });
  await crash(["f"], "ia<Esc>");
  await crash(["-r", "f"], "ib<Esc>");
  expect([await crash(["-r", "f"], ""), journals().length]).toEqual(["baold\n", 1]);
});

test("the encoding, raw bytes and a pending conversion of it are recovered", async () => {
  const { crash, start } = machine({ f: Buffer.from("879082a082a2ff0d0a", "hex") });
  await crash(["f"], "Ax<Esc>:set ff=unix<CR>");
  const session = await start("-r", "f");
  await session.type(":w<CR>");
  expect(session.bytes("f").toString("hex")).toBe("879082a082a2ff780a");
});

test("a buffer with no file, a new file and an emptied file are covered", async () => {
  const { crash, journals } = machine({ full: "text\n" });
  await crash([], "inote<Esc>");
  expect(await crash(["-r", journals()[0]], "")).toBe("note\n");
  await crash(["new"], "ifirst<Esc>");
  expect(await crash(["-r", "new"], "")).toBe("first\n");
  await crash(["full"], "dd");
  expect(await crash(["-r", "full"], "")).toBe("");
});

test.each([":w<CR>", "u", ":e!<CR>", ":q!<CR>", ":bd!<CR>"])(
  "%s leaves no journal",
  async (keys) => {
    const { crash, journals } = machine({ f: "old\n" });
    await crash(["f"], `x${keys}`);
    expect(journals()).toEqual([]);
  },
);

test("a journal that cannot be written costs one message, and editing goes on", async () => {
  const session = await startEditor(["f"], { files: { f: "ab\n", ".local": "not a folder" } });
  await session.type("x");
  expect(session.lines.slice(-2).join("")).toContain("journal cannot be written");
  await session.type("x");
  expect(session.message).toBeUndefined();
  await session.type(":wq<CR>");
  expect(session.read("f")).toBe("\n");
});

describe.each([
  ["small", "old\n"],
  ["large", LARGE],
])("the journal of a %s file", (_, original) => {
  test.each([":preserve<CR>", "l", ""])("is made again if it is removed, at %j", async (keys) => {
    const { start, fs, clock } = machine({ f: original });
    const session = await start("f");
    await session.type("inew <Esc>");
    fs.rmSync(STATE, { recursive: true });
    await (keys ? session.type(keys) : clock.advance(5000));
    session.kill();
    expect(textOf(await start("-r", "f")) === `new ${original}`).toBe(true);
  });

  test("is kept, and called partial, whichever of its bytes is changed", async () => {
    const { crash, journals, fs, table } = machine({ f: original });
    await crash(["f"], "ione two<Esc>");
    const [path] = journals();
    const bytes = fs.readFileSync(path);
    const header = bytes.indexOf("baseLength") + 30;
    for (let at = header; at < bytes.length; at += original === LARGE ? 41 : 3) {
      const damaged = Buffer.from(bytes).fill(bytes[at] ^ 0x10, at, at + 1);
      const session = await startEditor(["-r", "f"], {
        table,
        files: { f: original, [path]: damaged },
      });
      expect([
        session.message.includes("Recovery is partial"),
        session.fs.existsSync(path),
      ]).toEqual([true, true]);
    }
  });
});

test("what was typed after the damage is in a buffer of its own", async () => {
  const { crash, journals, fs, start } = machine({ f: "old\n" });
  await crash(["f"], "iabcdef<Esc>");
  const bytes = fs.readFileSync(journals()[0]);
  fs.writeFileSync(journals()[0], bytes.fill(0x7a, bytes.indexOf("c\0"), bytes.indexOf("c\0") + 1));
  const session = await start("-r", "f");
  const { text } = session.editor.buffers.named("f (after the damage)");
  expect([textOf(session), text.slice(0, text.end)]).toEqual([
    "abold\n",
    expect.stringContaining("def"),
  ]);
});

test("while there can be no journal, the mode line says so and :preserve fails", async () => {
  const { start, fs } = machine({ f: "ab\n", ".local": "not a folder" });
  const session = await start("f");
  await session.type("x:preserve<CR>");
  expect(session.lines.join("\n")).toMatch(/\[no journal\][^]*Not every journal/);
  fs.unlinkSync(`${HOME}/.local`);
  await session.type("l");
  expect(session.lines.join("\n")).not.toContain("[no journal]");
});

test.each([":!sleep 20<CR>", ":stop<CR>", ":r other<CR>"])(
  "the journal is written before %s can block",
  async (keys) => {
    const { fs, table, clock, journals } = machine({ f: "old\n", other: "" });
    let isKept;
    const note = () =>
      (isKept ??= journals().some((path) => fs.readFileSync(path, "utf16le").length > 0));
    const session = await startEditor(["f"], {
      fs,
      table,
      clock,
      host: { runProgram: () => (note(), { result: new Promise(() => {}), stop() {} }) },
    });
    const { openSync } = fs;
    session.screen.suspend = note;
    fs.openSync = (path, ...rest) => (path.endsWith("other") && note(), openSync(path, ...rest));
    session.editor.keys.type(parseKeys(`iPRECIOUS<Esc>${keys}`));
    await vi.waitFor(() => expect(isKept).toBe(true));
  },
);

describe("privacy", () => {
  const RC = { ".config/tedit/teditrc": "set undofile backup\n" };
  const stored = (fs) =>
    Object.values(readAll(fs))
      .flatMap((bytes) => ["utf8", "utf16le"].map((as) => bytes.toString(as)))
      .join();

  test.each([
    ["a file of mode 600 in /tmp", 0o600, [], false],
    ["any file with --private", 0o644, ["--private"], false],
    ["another file", 0o644, [], true],
  ])("of %s", async (_, mode, flags, isKept) => {
    const { start, fs, journals } = machine({ ...RC, "/tmp/x/f": "hunter2\n" });
    fs.chmodSync("/tmp/x/f", mode);
    const session = await start(...flags, "/tmp/x/f");
    await session.type('/hunter2<CR>"ayyccnew<Esc>');
    expect(journals().length > 0).toBe(isKept);
    await session.type(":wq<CR>");
    expect([stored(fs).includes("hunter2"), fs.existsSync("/tmp/x/f~")]).toEqual([isKept, isKept]);
  });

  test("every stored file has mode 600", async () => {
    const { start, fs } = machine({ ...RC, f: "text\n" });
    await (
      await start("--emacs", "f")
    ).type("x<M-x>define-global-abbrev<CR>a<CR>b<CR><C-x><C-s><C-x><C-c>y");
    const paths = Object.keys(readAll(fs)).filter((path) => path.includes(".local"));
    expect(paths.map((path) => fs.statSync(path).mode & 0o777)).toEqual([0o600, 0o600, 0o600]);
  });
});

test("a journal of version 1 opens", async () => {
  const { start } = machine({
    [`${STATE}/journals/sample.journal`]: sample("version-1.journal"),
    f: "old\n",
  });
  expect(textOf(await start("-r", "sample"))).toBe("日本語\nld\n");
});

test("a journal of a later version is left alone", async () => {
  const { start, journals } = machine({
    [`${STATE}/journals/later.journal`]: "tedit journal 2\n...",
  });
  await expect(start("-r", "later")).rejects.toThrow("a newer tedit wrote it");
  expect(journals()).toHaveLength(1);
});

test("a second editor is warned, but not about one that has ended or died", async () => {
  const { start } = machine({ f: "text\n" });
  const first = await start("f");
  const second = await start("f");
  expect(second.message).toBe("f is also open in another tedit (process 1)");
  await second.type(":q<CR>");
  first.kill();
  expect((await start("f")).message).toBe('"f" 1 line, utf-8');
});

test("a running editor's journal is not on offer", async () => {
  const { start } = machine({ f: "text\n" });
  await (await start("f")).type("x");
  await expect(start("-r", "f")).rejects.toThrow("There is nothing to recover for f");
});

describe("undofile", () => {
  const RC = { ".config/tedit/teditrc": "set undofile\n" };

  test("undo and redo outlive the editor", async () => {
    const { start } = machine({ ...RC, f: "abc\n" });
    await (await start("f")).type("xxu:wq<CR>");
    const session = await start("f");
    await session.type("<C-r>");
    expect(textOf(session)).toBe("c\n");
    await session.type("u");
    expect(session.editor.buffer.modified).toBe(false);
    await session.type("u");
    expect([textOf(session), session.editor.buffer.modified]).toEqual(["abc\n", true]);
  });

  test("only for the same contents", async () => {
    const { start, fs } = machine({ ...RC, f: "abc\n" });
    await (await start("f")).type("x:wq<CR>");
    fs.writeFileSync(`${HOME}/f`, "xy\n");
    const session = await start("f");
    await session.type("u");
    expect([textOf(session), session.message]).toEqual(["xy\n", "Already at the oldest change"]);
  });

  test("is off by default", async () => {
    const { start, fs } = machine({ f: "abc\n" });
    await (await start("f")).type("x:wq<CR>");
    expect(fs.existsSync(`${STATE}/undo`)).toBe(false);
  });

  test("a history of version 1 opens, also when the option is set late", async () => {
    const { start } = machine({
      [`${STATE}/undo/55e9ff5b19d038fa`]: sample("version-1.undo"),
      f: "c\n",
    });
    const session = await start("f");
    await session.type(":set undofile<CR>uu");
    expect(textOf(session)).toBe("abc\n");
  });

  const afterBranches = async (history) => {
    const { start } = machine({ [`${STATE}/undo/55e9ff5b19d038fa`]: history, f: "ab\n" });
    const session = await start("f");
    await session.type(":set undofile<CR>");
    return session;
  };

  test("a history of version 2 keeps its branches", async () => {
    const session = await afterBranches(sample("version-2.undo"));
    await session.type("g-");
    expect(textOf(session)).toBe("bc\n");
    await session.type("g-");
    expect(textOf(session)).toBe("abc\n");
  });

  test("a history that is cut short anywhere leaves the text as it is", async () => {
    const whole = sample("version-2.undo");
    for (let length = 0; length < whole.length - 1; length += 3) {
      const session = await afterBranches(whole.subarray(0, length));
      expect(session.message).toMatch(/^[^\n]*history[^\n]*$/);
      await session.type("ug-");
      expect(textOf(session)).toBe("ab\n");
    }
  });
});

describe("sessions", () => {
  const FILES = { a: "one\ntwo\n", b: "三\n四\n" };

  test("one of version 1 brings back windows, tab pages and cursors", async () => {
    const { start } = machine({ ...FILES, kept: sample("version-1.session") });
    const session = await start("--session", "kept");
    expect(session.text).toBe("三\n‸四\n");
    await session.type("gt");
    expect([session.text, session.lines[1]]).toEqual([
      "one\nt‸wo\n",
      expect.stringMatching(/^one +\|三/),
    ]);
  });

  test.each([
    ["tedit session 1\n{", /damaged/],
    ['tedit session 1\n{"pages":[null]}', /damaged/],
    ["tedit session 9\n{}", /newer/],
    ["!rm a\n", /not a tedit session/],
  ])("%j costs one message", async (kept, message) => {
    const session = await machine({ ...FILES, kept }).start("--session", "kept", "a");
    expect([session.message, textOf(session)]).toEqual([expect.stringMatching(message), FILES.a]);
  });

  test("the marks A to Z last from one run to the next", async () => {
    const { start } = machine(FILES);
    await (await start("a")).type("jlmQ:q<CR>");
    const session = await start("b");
    await session.type("`Q");
    expect(session.text).toBe("one\nt‸wo\n");
  });
});

test.each([
  ["by renaming", false],
  ["in place", true],
])("a kill right after a large file is saved %s leaves nothing to recover", async (_, isLinked) => {
  const { fs, start, journals } = machine({ file: LARGE });
  if (isLinked) fs.linkSync(`${HOME}/file`, `${HOME}/link`);
  const first = await start("file");
  const { unlinkSync } = fs;
  fs.unlinkSync = (path) => path.includes("/journals/") || unlinkSync(path);
  await first.type("inew <Esc>:w<CR>");
  first.kill();
  fs.unlinkSync = unlinkSync;
  expect(journals()).toHaveLength(1);

  const { editor, message } = await start("-r", "file");
  expect([editor.buffer.name, editor.buffer.modified]).toEqual(["file", false]);
  expect([message, journals()]).toEqual(["The journal holds no unsaved changes", []]);
});

test("text is recovered even if a folder has taken its file's name", async () => {
  const { start, fs } = machine({ f: "text\n" });
  const first = await start("f");
  await first.type("x");
  first.kill();
  fs.unlinkSync("/home/user/f");
  fs.mkdirSync("/home/user/f");
  expect(textOf(await start("-r", "f"))).toBe("ext\n");
});

test("the journal is synced after updatetime", async () => {
  const { start, fs, clock } = machine({ f: "old\n" });
  const session = await start("f");
  await session.type(":set updatetime=2000<CR>x");
  const sync = vi.spyOn(fs, "fsync");
  clock.advance(1999);
  expect(sync).not.toHaveBeenCalled();
  clock.advance(1);
  expect(sync).toHaveBeenCalledOnce();
});
