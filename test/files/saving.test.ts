import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { setAttributeSync, getAttributeSync } from "@napi-rs/xattr";
import { describe, expect, test } from "vitest";
import { HOME, memoryFileSystem, startEditor } from "../support/editor.js";
import { PROGRAM, readIn, runProgram, scratchFolder } from "../support/program.js";

const hex = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");
const edit = (folder, name, keys = "ix<Esc>:wq<CR>") =>
  runProgram(folder, ["--batch", "--keys", keys, name]);

describe("bytes that were not edited", () => {
  test.each([
    ["twin codes survive cut and paste", "8790 81e0 82a0 0a", "x$p", "81e0 82a0 8790 0a"],
    ["and undo", "8790 82a0 0a", "xu", "8790 82a0 0a"],
    [
      "invalid bytes move as characters",
      "61 ff 62 e38182 e38182 0a",
      "lxp",
      "61 62 ff e38182 e38182 0a",
    ],
    ["a BOM stays in front", "efbbbf 61 0a", "Ob<Esc>", "efbbbf 62 0a 61 0a"],
    ["new lines get the file's line ends", "61 0d0a", "ob<Esc>", "61 0d0a 62 0d0a"],
    ["old Mac line ends", "61 0d 62", "yyp", "61 0d 61 0d 62"],
    ["mixed line ends", "61 0d0a 62 0a 63 0d", "jrx", "61 0d0a 78 0a 63 0d"],
    ["NULs and no final newline", "00 61 00", "Ab<Esc>", "00 61 00 62"],
    [
      "unedited ISO-2022-JP keeps its own escapes",
      "1b2440 3441 1b284a 0a",
      "ix<Esc>x",
      "1b2440 3441 1b284a 0a",
    ],
    [
      "and so does edited ISO-2022-JP",
      "1b2440 3441 2f7e 1b284a 0a",
      "ix<Esc>",
      "78 1b2440 3441 2f7e 1b284a 0a",
    ],
    [":set fenc converts", "8790 82a0 0a", ":set fenc=utf-8<CR>", "e28992 e38182 0a"],
    ["also between legacy encodings", "8790 82a0 0a", ":set fenc=euc-jp<CR>", "a2e2 a4a2 0a"],
    [":e ++enc reads afresh", "a4a2 0a", ":e ++enc=latin1<CR>x", "a2 0a"],
    ["C-x RET r too", "a4a2 0a", "<C-x><CR>rlatin-1<CR>yes<CR>x", "a2 0a"],
    ["C-x RET f converts", "61 0a", "<C-x><CR>futf-8-with-signature-dos<CR>", "efbbbf 61 0d0a"],
  ])("%s", async (_, before, keys, after) => {
    const session = await startEditor(["f"], { files: { f: hex(before) } });
    await session.type(`${keys}:wq<CR>`);
    expect([session.status, session.bytes("f")]).toEqual([0, hex(after)]);
  });

  test("twin codes show as their characters, invalid bytes in hex, and the encoding in the mode line", async () => {
    const session = await startEditor(["f"], { files: { f: hex("8790 82c582b7 8142 ff 0d0a") } });
    expect(session.lines[0]).toBe("≒です。<ff>");
    expect(session.lines[22]).toContain("shift_jis CRLF");
  });
});

describe("a character that the encoding cannot hold", () => {
  const stopped = async () => {
    const session = await startEditor(["f"], { files: { f: hex("82a0 82a2 0d0a 0d0a") } });
    await session.type("Gia😀<Esc>gg:wq<CR>");
    return session;
  };

  test("stops the save, and the cursor goes to it", async () => {
    const session = await stopped();
    expect(session.lines[23]).toBe(
      "😀 (U+1F600) on line 2 has no code in shift_jis. Save as UTF-8? (y/n)",
    );
    await session.type("n");
    expect([session.status, session.text, session.bytes("f")]).toEqual([
      undefined,
      "あい\na‸😀\n",
      hex("82a0 82a2 0d0a 0d0a"),
    ]);
    expect(session.fs.readdirSync(HOME).filter((name) => name.includes("tedit"))).toEqual([]);
  });

  test("can be saved as UTF-8", async () => {
    const session = await stopped();
    await session.type("y");
    expect([session.status, session.read("f")]).toEqual([0, "あい\r\na😀\r\n"]);
  });

  test("keys typed ahead are no consent", async () => {
    const session = await stopped();
    await session.type("0yy");
    expect(session.bytes("f")).toEqual(hex("82a0 82a2 0d0a 0d0a"));
  });
});

test("a file that has changed on disk is not overwritten unasked, even with !", async () => {
  const session = await startEditor(["f"], { files: { f: "old\n" } });
  session.fs.writeFileSync(`${HOME}/f`, "someone else's\n");
  await session.type("x:w!<CR>n");
  expect([session.message, session.read("f")]).toEqual([
    "Not saved: f has changed on disk",
    "someone else's\n",
  ]);
  await session.type(":w<CR>y");
  expect(session.read("f")).toBe("ld\n");
});

/** Makes the nth call fail, and with `lasting` all later ones that write. */
function failing(base) {
  const plan = { nth: Infinity, lasting: false, calls: 0, openedModes: [] };
  const wrap =
    (name) =>
    (...values) => {
      const reads = /^(read|stat|lstat|fstat|realpath|close|access)/.test(name);
      if (++plan.calls === plan.nth || (plan.lasting && plan.calls > plan.nth && !reads)) {
        if (name === "writeSync")
          base.writeSync(values[0], values[1], values[2], values[3] >> 1, values[4]);
        throw Object.assign(new Error(name), { code: "ENOSPC" });
      }
      if (name === "openSync" && values[1] === "wx") plan.openedModes.push(values[2]);
      return base[name](...values);
    };
  return {
    plan,
    fs: new Proxy(base, {
      get: (_, name) => (String(name).endsWith("Sync") ? wrap(name) : base[name]),
    }),
  };
}

describe.each(["renaming", "writing in place"])("a failure at each call of a save by %s", (how) => {
  const [OLD, NEW] = ["the old contents\n", "new\n"];

  test.each([false, true])("loses nothing (lasting: %s)", async (lasting) => {
    for (let nth = 1, reached = true; reached; nth++) {
      const base = memoryFileSystem({ f: OLD });
      base.chmodSync(`${HOME}/f`, 0o600);
      if (how !== "renaming") base.linkSync(`${HOME}/f`, `${HOME}/link`);
      const { plan, fs: faulty } = failing(base);
      const session = await startEditor(["f"], { fs: faulty });
      await session.type("ccnew<Esc>:w");
      Object.assign(plan, { nth, lasting, calls: 0 });
      await session.type("<CR>");
      reached = plan.calls >= nth;
      plan.nth = Infinity;

      const onDisk = base.readFileSync(`${HOME}/f`, "utf8");
      if (!session.editor.buffer.modified) expect(onDisk).toBe(NEW);
      else expect(session.message).toContain("the disk is full");
      if (onDisk !== OLD && onDisk !== NEW)
        expect(base.readFileSync(/contents are in (.*)/.exec(session.message)[1], "utf8")).toBe(
          OLD,
        );
      expect(plan.openedModes.filter((mode) => mode & 0o077)).toEqual([]);
      await session.type(":w<CR>");
      if (session.editor.buffer.modified) await session.type("y");
      expect(base.readFileSync(`${HOME}/f`, "utf8")).toBe(NEW);
    }
  });
});

describe("on a real file system", () => {
  test("a chain of relative links, the mode and the owner survive", () => {
    const folder = scratchFolder();
    const at = (name) => join(folder, name);
    fs.mkdirSync(at("a/b"), { recursive: true });
    fs.writeFileSync(at("a/real"), "1\n");
    if (process.getuid() === 0) fs.chownSync(at("a/real"), 1234, 5678);
    fs.chmodSync(at("a/real"), 0o4750);
    fs.symlinkSync("../real", at("a/b/second"));
    fs.symlinkSync("a/b", at("short"));
    fs.symlinkSync("short/second", at("first"));
    const { mode, uid, gid } = fs.statSync(at("a/real"));
    expect(edit(folder, "first").status).toBe(0);
    expect(readIn(folder, "a/real")).toBe("x1\n");
    expect(fs.statSync(at("a/real"))).toMatchObject({ mode, uid, gid });
    expect(["first", "a/b/second"].map((name) => fs.lstatSync(at(name)).isSymbolicLink())).toEqual([
      true,
      true,
    ]);
  });

  test("a link to nowhere makes its target", () => {
    const folder = scratchFolder();
    fs.symlinkSync("target", join(folder, "link"));
    edit(folder, "link");
    expect(readIn(folder, "target")).toBe("x\n");
  });

  test("hard links survive", () => {
    const folder = scratchFolder({ a: "long old text\n" });
    fs.linkSync(join(folder, "a"), join(folder, "b"));
    edit(folder, "a", "dw:wq<CR>");
    expect([
      readIn(folder, "b"),
      fs.readdirSync(join(folder, ".local/state/tedit/backups")),
    ]).toEqual(["old text\n", []]);
  });

  test("extended attributes survive", ({ skip }) => {
    const folder = scratchFolder({ a: "1\n" });
    try {
      setAttributeSync(join(folder, "a"), "user.note", "kept");
    } catch {
      skip("this file system has none");
    }
    edit(folder, "a");
    expect([readIn(folder, "a"), String(getAttributeSync(join(folder, "a"), "user.note"))]).toEqual(
      ["x1\n", "kept"],
    );
  });

  test("a size limit leaves the old file whole, and is named", () => {
    const folder = scratchFolder({ a: "1\n" });
    const script = 'ulimit -f 4; exec "$0" "$1" --batch --keys "yy9999p:wq<CR>" a';
    const { status, stderr } = spawnSync("sh", ["-c", script, process.execPath, PROGRAM], {
      cwd: folder,
      env: { HOME: folder },
      encoding: "utf8",
    });
    expect([status, readIn(folder, "a")]).toEqual([1, "1\n"]);
    expect(stderr).toContain("Cannot write a: the file size limit was reached");
  });

  test("a vanished folder is named", () => {
    expect(edit(scratchFolder(), "gone/a").stderr).toBe(
      "tedit: Cannot write gone/a: its folder does not exist\n",
    );
  });

  test.runIf(process.platform === "linux")("a name in Shift_JIS names the same file", () => {
    const folder = scratchFolder();
    const path = Buffer.concat([Buffer.from(`${folder}/`), hex("82a0")]);
    fs.writeFileSync(path, "1\n");
    execFileSync(
      "sh",
      [
        "-c",
        `"$0" "$1" --batch --keys 'ix<Esc>:wq<CR>' "$(printf '\\202\\240')"`,
        process.execPath,
        PROGRAM,
      ],
      { cwd: folder, env: { HOME: folder } },
    );
    expect(fs.readFileSync(path, "utf8")).toBe("x1\n");
  });

  test.each([
    ["/dev/zero", "it is a device, not a regular file"],
    ["pipe", "it is a pipe, not a regular file"],
    ["huge", "it is larger than 1 GiB"],
    ["loop", "too many symbolic links"],
  ])("%s is refused", (name, cause) => {
    const folder = scratchFolder({ huge: "" });
    fs.truncateSync(join(folder, "huge"), 2 ** 30 + 1);
    fs.symlinkSync("loop", join(folder, "loop"));
    execFileSync("mkfifo", [join(folder, "pipe")]);
    expect(edit(folder, name)).toMatchObject({
      status: 1,
      stderr: `tedit: Cannot open ${name}: ${cause}\n`,
    });
  });
});
