import {
  chmodSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inRealFolder, startEditor } from "../support/editor.js";

const ODD_NAMES = [
  Buffer.from("a b"),
  Buffer.from("line\nbreak"),
  Buffer.from("-rf"),
  Buffer.from("日本語"),
  Buffer.from("$(touch x)'\x1b[2J"),
  Buffer.from([0x93, 0xfa]),
];

test.each(ODD_NAMES)(
  "a file called %j is listed on one line, given to a command, copied and deleted",
  (name) =>
    inRealFolder(["--emacs"], { files: {} }, async (session) => {
      const folder = join(session.editor.folder, "d");
      mkdirSync(folder);
      writeFileSync(Buffer.concat([Buffer.from(`${folder}/`), name]), "inside\n");
      await session.type("<C-x>dd<CR>");
      expect(session.editor.buffer.text.lastLine).toBe(4);
      await session.type("!cat<CR>");
      expect(session.message).toBe("inside");
      await session.type("C../copy<CR>Dyes<CR>");
      expect(readdirSync(folder)).toEqual([]);
      expect(session.read("copy")).toBe("inside\n");
    }),
);

test("a large file is copied whole over one that has a second link", () => {
  const large = "a".repeat(1 << 20) + "b".repeat(1 << 20) + "c";
  return inRealFolder(["--emacs"], { files: { large, old: "old" } }, async (session) => {
    const { folder } = session.editor;
    linkSync(join(folder, "old"), join(folder, "twin"));
    await session.type("<C-x>d<CR><C-s>large<CR>Cold<CR>yes<CR>");
    expect(session.read("twin") === large).toBe(true);
  });
});

test("a full folder is asked about again, and its links are not followed", () =>
  inRealFolder(["--emacs"], { files: {} }, async (session) => {
    const { folder } = session.editor;
    for (const name of ["a", "z"]) mkdirSync(join(folder, name));
    writeFileSync(join(folder, "z/kept"), "");
    symlinkSync("../z", join(folder, "a/link"));
    await session.type("<C-x>d<CR><M-<><C-s> a<CR>Dyes<CR>no<CR>");
    expect(existsSync(join(folder, "a"))).toBe(true);
    await session.type("Ca/inner<CR>");
    expect(session.message).toMatch(/into itself/);
    await session.type("Dyes<CR>yes<CR>");
    expect(["a", "z/kept"].map((name) => existsSync(join(folder, name)))).toEqual([false, true]);
  }));

test("a folder opens in Dired, where vi keeps its motions", async () => {
  const session = await startEditor(["d"], { files: { "d/a": "", "d/b": "second\n" } });
  await session.type("jkj<CR>");
  expect(session.text).toBe("‸second\n");
});

test("man shows a page without its overstriking", () =>
  inRealFolder(
    ["--emacs", "--cmd", "set shell=./shell"],
    { files: { shell: `#!/bin/sh\nprintf 'N\\bNAME %s' "$2"` } },
    async (session) => {
      chmodSync(join(session.editor.folder, "shell"), 0o755);
      await session.type("<M-x>man<CR>a;b(3)<CR>");
      expect(session.lines.join("\n")).toMatch(/^NAME .* man -- 3 'a;b'$/m);
    },
  ));
