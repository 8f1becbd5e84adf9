import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { HOME, TEST_DICTIONARY } from "../support/editor.js";
import { readIn, scratchFolder, startProgram } from "../support/program.js";
import { typing } from "../support/skk.js";

const OWN = ".skk-jisyo";
const SAVE = "<M-x>skk-save-jisyo<CR>";
const dictionary = (okuriNasi, okuriAri = "") =>
  `;; okuri-ari entries.\n${okuriAri};; okuri-nasi entries.\n${okuriNasi}`;
const OLD = dictionary("さくら /桜/\n");
const withOwn = (keys, settings, content = OLD) =>
  typing(keys, { settings, files: { [OWN]: content } });

test("a new one is private, in UTF-8, and in DDSKK's format", async () => {
  const session = await typing("Kanji  <C-j>OoKu <C-j>Nuru la/b;<CR><C-x><C-s><C-x><C-c>");
  const path = ".local/share/tedit/skk-jisyo";
  expect(session.read(path)).toBe(
    ";; -*- mode: fundamental; coding: utf-8 -*-\n" +
      dictionary('ぬる /(concat "a\\057b\\073")/\nかんじ /幹事/\n', "おおk /多/[く/多/]/\n"),
  );
  expect(session.fs.statSync(join(HOME, path)).mode & 0o777).toBe(0o600);
});

describe("in EUC-JP", () => {
  const old = iconv.encode(OLD, "euc-jp");

  test("it stays so, and the last contents are the backup", async () => {
    const session = await withOwn(`Kanji <C-j>${SAVE}`, "", old);
    expect(session.bytes(OWN)).toEqual(
      iconv.encode(dictionary("かんじ /漢字/\nさくら /桜/\n"), "euc-jp"),
    );
    expect(session.bytes(`${OWN}.BAK`)).toEqual(old);
  });

  test("a word that does not fit is reported, works for the run, and UTF-8 keeps it", async () => {
    const session = await withOwn("Nuru 🍣<CR>", "", old);
    expect(session.message).toMatch(/🍣 cannot be saved in .*skk-convert-jisyo-to-utf-8/);
    await session.type(`Nuru <C-j>${SAVE}`);
    expect([session.text, session.bytes(OWN)]).toEqual(["🍣🍣‸", old]);
    await session.type("<M-x>skk-convert-jisyo-to-utf-8<CR>");
    expect(session.read(OWN)).toMatch(/coding: utf-8.*ぬる \/🍣\/\nさくら \/桜\//s);
  });
});

test.each([
  ["", "Kanji <C-j>Nuru a<CR>", OLD],
  [
    "skk-jisyo-save-count=2",
    "Kanji Hon Ai <C-j>",
    dictionary("ほん /本/\nかんじ /漢字/\nさくら /桜/\n"),
  ],
  ["skk-save-jisyo-instantly", "Nuru a<CR>", dictionary("ぬる /あ/\nさくら /桜/\n")],
  ["", `Sakura <C-j><M-x>skk-annotation-add<CR>ki<CR>${SAVE}`, dictionary("さくら /桜;*き/\n")],
  ["", `Sakura <C-j><M-x>skk-annotation-add<CR>ki<CR><M-x>skk-annotation-remove<CR>${SAVE}`, OLD],
  ["", `Sakura Xyes<CR>${SAVE}`, dictionary('さくら /(skk-ignore-dic-word "桜")/\n')],
  ["", `Kanji <C-j><M-x>skk-reread-private-jisyo<CR>yes<CR>${SAVE}`, OLD],
  ["", "Kanji <C-j><C-x><C-s><M-x>skk-kill-emacs-without-saving-jisyo<CR>yes<CR>", OLD],
])("what is saved with %s after %s", async (settings, keys, saved) => {
  expect((await withOwn(keys, settings)).read(OWN)).toBe(saved);
});

test("a line that is no entry is reported and kept", async () => {
  const session = await withOwn("Kanji ", "", `${OLD}nonsense\n`);
  expect(session.message).toMatch(/^Line 4 of .* is no entry/);
  await session.type(`<C-j>${SAVE}`);
  expect(session.read(OWN)).toContain("nonsense\n");
});

describe("a file that something else has damaged", () => {
  const MANY = dictionary("さくら /桜/\nうめ /梅/楳/\nもも /桃/\nきく /菊/\n");
  const path = join(HOME, OWN);
  const cut = (bytes) => (fs) => fs.truncateSync(path, Buffer.byteLength(MANY) - bytes);

  describe.each([
    ["emptied", (fs) => fs.writeFileSync(path, "")],
    ["deleted", (fs) => fs.unlinkSync(path)],
    ["filled with NULs", (fs) => fs.writeFileSync(path, Buffer.alloc(200))],
    ["cut within its last word", cut(3)],
    ["cut between lines", cut(26)],
    ["left with its headers", (fs) => fs.writeFileSync(path, dictionary(""))],
  ])("%s", (_, damage) => {
    test.each(["Nuru a<CR>", "Sakura <C-g><C-g>"])("is whole again after %s", async (keys) => {
      const session = await withOwn(keys, "", MANY);
      damage(session.fs);
      await session.type("<C-x><C-s><C-x><C-c>");
      expect(session.read(OWN).replace("ぬる /あ/\n", "")).toBe(MANY);
      expect([session.status, session.read(`${OWN}.BAK`)]).toEqual([0, MANY]);
    });
  });

  test("keeps the words that it has gained too", async () => {
    const session = await withOwn("Nuru a<CR>", "", MANY);
    session.fs.writeFileSync(path, dictionary("ゆり /百合/\n"));
    await session.type(SAVE);
    expect(session.message).toContain("had lost words");
    expect(session.read(OWN)).toMatch(/ぬる.*ゆり.*さくら.*きく/s);
  });

  test("a word that was taken out by hand stays out, but is in the backup", async () => {
    const session = await withOwn("Nuru a<CR>", "", MANY);
    session.fs.writeFileSync(path, MANY.replace("もも /桃/\n", ""));
    await session.type(SAVE);
    expect([session.read(OWN).includes("桃"), session.read(`${OWN}.BAK`)]).toEqual([false, MANY]);
  });

  test("before the editor read it does not replace a good backup", async () => {
    const session = await typing(`Nuru a<CR>${SAVE}`, {
      files: { [OWN]: OLD, [`${OWN}.BAK`]: MANY },
    });
    expect(session.read(`${OWN}.BAK`)).toBe(MANY);
  });
});

test("editing it checks the format, and takes effect on saving", async () => {
  const session = await withOwn("<M-x>skk-edit-private-jisyo<CR><M->>lぬる /塗/<CR>oops<C-x><C-s>");
  expect(session.message).toMatch(/^Line 5 of/);
  await session.type("<C-x>bfile<CR>Nuru <C-j>");
  expect(session.text).toBe("塗‸");
});

test("eight editors that learn at once lose no word", { timeout: 120_000 }, async () => {
  const folder = scratchFolder({
    dict: TEST_DICTIONARY,
    [OWN]: OLD,
    rc: "set skk-save-jisyo-instantly\n",
  });
  const editors = Array.from("abcdefgh", (name) => ({
    words: Array.from("abcdefghij", (letter) => `zz${name}${letter}`),
    program: startProgram(folder, ["-u", "rc", "--emacs", "--skk", "--dict", "dict", name]),
  }));
  await Promise.all(editors.map(({ program }) => program.shows("かな")));
  for (const { words, program } of editors)
    program.type(`${words.map((word) => `/${word} l${word}!<CR>`).join("")}<C-x><C-s><C-x><C-c>`);
  await Promise.all(editors.map(({ program }) => program.ended));

  const entries = editors.flatMap(({ words }) => words.map((word) => `${word} /${word}!/`));
  expect(readIn(folder, OWN).split("\n")).toEqual(
    expect.arrayContaining([...entries, "さくら /桜/"]),
  );
});
