/** The optional behaviour that a recording of the saved file cannot show. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CURSOR, HOME } from "../support/editor.js";
import { typing } from "../support/skk.js";

describe("text", () => {
  test.each([
    ["skk-j-mode-function-key-usage=conversion", "Kana<F6>Kana<F7>Kana<F8>", "かなカナｶﾅ"],
    ["skk-j-mode-function-key-usage=conversion", "Kana<F9>Kana<F10>", "ｋａｎａkana"],
    ["skk-j-mode-function-key-usage=conversion", "Kan<F5><C-j>", "缶"],
    ["skk-layout=jis-kana", "3etf[t@", "あいかぱが"],
    ["skk-layout=jis-kana", "Qtyd@ <C-j>", "漢字"],
    ["skk-layout=jis-kana", "QthS<C-j>", "書く"],
    ["skk-keys=kana:<C-o>:toggle-kana,kana:q:type", "<C-o>aq", "アq"],
    ["skk-keys=choosing:n:convert", "Kanji n<C-j>na", "幹事な"],
    ["skk-keys=latin:<C-o>:hiragana", "la<C-o>a", "aあ"],
    ["skk-henkan-show-candidates-keys=123", "Kousei     2", "更生"],
    ["skk-tankan", "Kan@ <C-j>", "缶"],
    ["skk-tankan", "Q1@ <C-j>", "一"],
    ["skk-tankan", "Q@@ 海<CR><C-j>", "氵"],
    ["skk-tankan", "Q@@ 85<CR><C-j>", "氵"],
    ["skk-use-look skk-look-dictionary=words", "/abstr*  <C-j>", "abstraction"],
    ["skk-auto-okuri-process", "Nureru Ki <C-j>reru<CR>yNuRe<C-j>", "木れる木れ"],
    ["skk-kcode-method=char-list", "\\ll<CR>", "。"],
    ["", "\\<CR>   l<CR>", "あ"],
    ["", "<M-x>skk-list-chars<CR>jq", ""],
    ["", "<C-\\>a<C-\\>a", "aあ"],
    ["", "Kanji <C-j><M-x>skk-purge-from-jisyo<CR>yes<CR>Kanji <C-j>", "幹事"],
    ["", "l<M-x>skk-restart<CR>a", "あ"],
    ["", "<M-x>skk-toggle-kutouten<CR>.,", "．，"],
    ["", "@ <C-j>", "2026-12-20"],
    ["skk-date-ad skk-number-style=0", "@<C-j>", "2026年12月20日(日)"],
    ["skk-show-annotation", "Chuu <C-w><C-j><C-y>", "註a note"],
    ["skk-private", "Kanji  <C-j>Kanji <C-j>", "幹事漢字"],
    ["", "<M-x>skk-private-mode<CR>Kanji  <C-j>Kanji <C-j>", "幹事漢字"],
  ])("%s %s", async (settings, keys, text) => {
    const files = { words: "abstract\nabstraction\n", ".skk-jisyo": "ちゅう /註;a note/\n" };
    const session = await typing(keys, { settings, files });
    expect(session.text).toBe(text + CURSOR);
  });

  test("a closer that is already next is not doubled", async () => {
    const session = await typing("[a", { settings: "skk-auto-insert-paren", text: "‸」" });
    expect(session.text).toBe("「あ‸」");
  });

  test.each([
    ["katakana", "かなとABC", "カナトABC"],
    ["hiragana", "カナとヴ", "かなとう゛"],
    ["jisx0208-latin", "A1 あ", "Ａ１\u3000あ"],
    ["latin", "Ａ１\u3000あ", "A1 あ"],
    ["jisx0201", "ガッコウ、ぱん", "ｶﾞｯｺｳ､ﾊﾟﾝ"],
    ["jisx0208-kana", "ｶﾞｯｺｳ､ﾊﾟﾝ", "ガッコウ、パン"],
  ])("skk-%s-region", async (name, text, result) => {
    const session = await typing(`<C-x>h<M-x>skk-${name}-region<CR>`, { text });
    expect(session.text.replace(CURSOR, "")).toBe(result);
  });
});

describe("screen", () => {
  const LEARNED = { ".skk-jisyo": "さくら /桜;a tree/\nさかな /魚/\nさけ /酒/\n" };
  const top = ({ lines }, count = 1) => lines.slice(0, count).map((line) => line.trim());

  test.each([
    ["skk-dcomp-activate", "Sa", ["▽さくら"]],
    [
      "skk-dcomp-multiple-activate skk-dcomp-multiple-rows=2",
      "Sa",
      ["▽さ", "さくら", "さかな", ""],
    ],
    ["", "ak", ["あk"]],
    ["noskk-echo", "ak", ["あ"]],
    [
      "skk-show-inline=on skk-henkan-show-candidates-keys=as",
      "Kousei     ",
      [/A:\S+ S:更生 \[残り/],
    ],
    ["skk-show-inline=vertical", "Kousei     ", [/▼/, /^A:/, "S:更生"]],
    ["", "Kousei     <C-f>", [/A:\S+ S:更生/]],
    ["skk-show-mode-show", "aq", ["あ[カナ]"]],
  ])("%s %s", async (settings, keys, rows) => {
    const session = await typing(keys, { settings, files: LEARNED });
    expect(top(session, rows.length)).toEqual(
      rows.map((row) => (typeof row === "string" ? row : expect.stringMatching(row))),
    );
  });

  test("the flashed mode goes after a second", async () => {
    const session = await typing("aq", { settings: "skk-show-mode-show" });
    session.clock.advance(1000);
    expect(top(session)).toEqual(["あ"]);
  });

  test("the cursor has a colour for each mode", async () => {
    const session = await typing("a", { settings: "skk-use-color-cursor" });
    const colours = new Set([session.screen.frame.cursorColour]);
    for (const keys of ["q", "l", "<C-j>L", "<C-x><C-j>"]) {
      await session.type(keys);
      colours.add(session.screen.frame.cursorColour);
    }
    expect(colours.size).toBe(5);
  });

  test.each([
    ["skk-verbose", "Sa", /^Space: convert/],
    ["skk-verbose skk-japanese-message-and-error", "Sake ", /^Space: 次候補/],
    ["skk-japanese-message-and-error", "Sa/", /^すでに▽モードです/],
    ["skk-show-annotation skk-annotation-delay=0", "Sakura ", /^a tree$/],
    ["", "<M-x>skk-version<CR>", /^tedit \d+\.\d+/],
    ["", "<M-x>skk-count-jisyo-candidates<CR><CR>", /^3 candidates$/],
    ["", "<M-x>skk-server-version<CR>", /^No dictionary server is set/],
    ["", "a<C-b>$", /U\+3042.*04-02.*2422.*a4a2.*82a0/i],
  ])("%s %s", async (settings, keys, message) => {
    expect((await typing(keys, { settings, files: LEARNED })).message).toMatch(message);
  });

  test("a note waits for its delay", async () => {
    const session = await typing("Sakura ", { settings: "skk-show-annotation", files: LEARNED });
    expect(session.message).toBeUndefined();
    session.clock.advance(1000);
    expect(session.message).toBe("a tree");
  });

  test.each([
    ["single", 5],
    ["double", 6],
  ])("with ambiwidth=%s the cursor follows ▽かな at %i", async (width, column) => {
    const session = await typing("Kana", { settings: `ambiwidth=${width}` });
    expect(session.screen.frame.cursor).toEqual({ row: 0, column });
  });
});

describe("searching", () => {
  const TEXT = "‸x 検索 けんさく ケンサク kensaku 漢\n  字\n";

  test("with migemo, n visits every spelling of the romaji", async () => {
    const session = await typing("/kensaku<CR>", {
      settings: "migemo",
      text: TEXT,
      flags: [],
      files: { ".skk-jisyo": "けんさく /検索/\n" },
    });
    const found = [];
    for (let count = 0; count < 4; count++) {
      found.push(session.text.split(CURSOR)[1].split(" ")[0]);
      await session.type("n");
    }
    expect(found).toEqual(["検索", "けんさく", "ケンサク", "kensaku"]);
  });

  test.each([
    ["migemo", ["--emacs"], "<C-s>kensaku<CR>", "検索"],
    ["migemo", ["--emacs"], "<C-s>kens<C-s><CR>", "けんさ"],
    ["", ["--emacs"], "<C-s>kensaku<CR>", "kensaku"],
    ["", undefined, "<C-M-s>Kanji <C-j><CR>", "漢\n  字"],
    ["skk-isearch-use-previous-mode", undefined, "<C-s>qke<CR><M-<><C-s>ke<CR>", "ケ"],
    ["", undefined, "<C-s>qke<CR><M-<><C-s>ke<CR>", "け"],
  ])("%s %j %s", async (settings, flags, keys, end) => {
    const files = { ".skk-jisyo": "けんさく /検索/\n" };
    const session = await typing(keys, { settings, flags, text: TEXT, files });
    expect(session.text).toContain(end + CURSOR);
  });

  test.each([
    ["", "東京都庁‸に"],
    ["japanesewords", "東京‸都庁に"],
  ])("w with %s", async (settings, result) => {
    expect((await typing("w", { settings, flags: [], text: "‸東京都庁に" })).text).toBe(result);
  });
});

describe("context learning", () => {
  const FILE = ".local/share/tedit/skk-study";
  const sample = readFileSync(join(import.meta.dirname, "../samples/version-1.skk-study"), "utf8");

  test("is written in the format of the sample", async () => {
    const keys = "Kaigi noKanji  <C-j><M-x>skk-save-jisyo<CR>";
    expect((await typing(keys, { settings: "skk-study" })).read(FILE)).toBe(sample);
  });

  test.each([
    ["", "Kaigi noKanji <C-j>", "会議の幹事"],
    ["skk-study-max-distance=1", "Kaigi nonoKanji <C-j>", "会議のの漢字"],
    ["", "Kaigi Hon Kanji <C-j>", "会議本幹事"],
    ["skk-study-search-times=1", "Kaigi Hon Kanji <C-j>", "会議本漢字"],
  ])("reads version 1: %s %s", async (more, keys, text) => {
    const session = await typing(keys, {
      settings: `skk-study ${more}`,
      files: { [FILE]: sample },
    });
    expect(session.text).toBe(text + CURSOR);
  });

  test("a private run leaves no file at all", async () => {
    const session = await typing("Kaigi noKanji  <C-j>Nuru a<CR><C-x><C-s><C-x><C-c>", {
      settings: "skk-study",
      flags: ["--emacs", "--skk", "--private"],
    });
    expect([session.status, session.read("file")]).toEqual([0, "会議の幹事あ"]);
    expect(session.fs.existsSync(join(HOME, ".local/share"))).toBe(false);
  });
});
