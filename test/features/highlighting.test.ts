import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { styleIdOf } from "../../src/display/cell.js";
import { styleOf } from "../../src/display/style.js";
import { tokenizerOf as load } from "../../src/editor/languages/buffer-language.js";
import { LANGUAGES } from "../../src/editor/languages/table.js";
import { LineStream } from "../../src/editor/languages/line-stream.js";
import { faceOfToken } from "../../src/features/highlighting/token-faces.js";
import { TokenCache } from "../../src/editor/languages/token-cache.js";
import { Text } from "../../src/text/text.js";
import { editing, startEditor } from "../support/editor.js";
import { check } from "../support/property.js";

const tokenizerOf = (name) => load(LANGUAGES[name]);
const open = (name, text, flags = []) => startEditor([...flags, name], { files: { [name]: text } });
/** The row, with a dot for each character that is drawn plain. */
const styled = ({ lines, screen }, row) =>
  Array.from(lines[row], (unit, column) =>
    unit === " " || styleIdOf(screen.frame.row(row)[column]) ? unit : ".",
  ).join("");

test.each([
  ["a.c", "x = 1; // one", ". . 1. // one"],
  ["a.ts", 'if (x) y("z");', 'if ... .."z"..'],
  ["a.py", "def f(): x", "def f... ."],
  ["a.rs", "fn f() {}", "fn f.. .."],
  ["a.html", "x<b>y", "..b.."],
  ["run", "#!/usr/bin/env python3.11", "#!/usr/bin/env python3.11"],
  ["a.md", "a **b** `c` d_e_f", ". **b** `c` ....."],
  ["Makefile", "all: x $(Y) # z", "all. . $(Y) # z"],
  ["a.diff", "+new", "+new"],
  ["COMMIT_EDITMSG", "Subject", "Subject"],
  ["git-rebase-todo", "pick 1234567 text", "pick 1234567 ...."],
  ["a.txt", "if (x) 1", ".. ... ."],
])("%s", async (name, text, shown) => expect(styled(await open(name, `${text}\n`), 0)).toBe(shown));

const SAMPLE = [
  "#!x",
  '# a "b" /* c */ -- d',
  "def f(x) { return 'y' + 12; }",
  '<a b="c">\\d{e}</a>',
  "+ [k]",
  "k = v: (if 1)",
  ".B x",
  "pick 1234567",
  "FROM 漢字",
];

test.each(Object.keys(LANGUAGES))(
  "%s reads any text to its end, and colours some of it",
  (name) => {
    const tokenizer = tokenizerOf(name);
    const state = tokenizer.startState?.(2);
    const kinds = SAMPLE.flatMap((line) => {
      const found = [];
      for (
        const stream = new LineStream(line);
        !stream.eol() && found.length < 500;
        stream.start = stream.pos
      )
        found.push(tokenizer.token(stream, state));
      expect(found.length).toBeLessThan(500);
      return found;
    });
    expect(kinds.some((kind) => kind && faceOfToken(kind))).toBe(true);
  },
);

test("after any edits, the tokens are those of the text read afresh", () => {
  const piece = fc.constantFrom(
    "/*",
    "*/",
    "\n",
    "\n\n",
    '"',
    "`",
    "x",
    "function f(a) {",
    "}",
    " a ",
    "// c",
  );
  const text = (maxLength) =>
    fc.array(piece, { maxLength, size: "max" }).map((parts) => parts.join(""));
  const all = (store, cache) =>
    Array.from({ length: store.lineCount }, (_, line) => cache.tokensOf(line));
  return check(
    fc.property(
      fc.constantFrom("c", "javascript", "markdown"),
      text(40),
      fc.array(fc.tuple(fc.nat(), fc.nat(4), text(2)), { maxLength: 6 }),
      (name, start, edits) => {
        const store = new Text(start);
        const cache = new TokenCache(store, tokenizerOf(name));
        for (const [place, count, inserted] of edits) {
          all(store, cache);
          const at = place % (store.length + 1);
          store.apply(store.changeOf(at, Math.min(at + count, store.length), inserted));
        }
        expect(all(store, cache)).toEqual(all(store, new TokenCache(store, tokenizerOf(name))));
      },
    ),
  );
});

describe("the work is bounded", () => {
  const counting = (store) => {
    const read = { lines: 0 };
    return [
      read,
      new TokenCache(store, { token: (stream) => void (read.lines++, stream.skipToEnd()) }),
    ];
  };

  test("far into a large text, and after a change within a line", () => {
    const store = new Text("some text on a line\n".repeat(100_000));
    const [read, cache] = counting(store);
    cache.tokensOf(90_000);
    expect(read.lines).toBeLessThan(500);
    read.lines = 0;
    store.apply(store.changeOf(store.lineStart(89_990), store.lineStart(89_990), "x"));
    cache.tokensOf(90_000);
    expect(read.lines).toBe(1);
  });

  test("on a long line", () => {
    const [read, cache] = counting(new Text("x".repeat(100_000)));
    expect([cache.tokensOf(0), read.lines]).toEqual([[], 0]);
  });
});

test("a comment that is opened colours the lines below, in every window", async () => {
  const session = await open("a.c", "a\nb\n");
  await session.type(":sp<CR>i/*<Esc>");
  expect([styled(session, 1), styled(session, 13)]).toEqual(["b", "b"]);
});

test.each([
  [":syntax off<CR>", "."],
  [":font-lock-mode<CR>", "."],
  [":set ft=text<CR>", "."],
  [":syn off<CR>:syn on<CR>", "1"],
])("%s", async (keys, shown) => {
  const session = await open("a.c", "1\n");
  await session.type(keys);
  expect(styled(session, 0)).toBe(shown);
});

test("background chooses the theme", async () => {
  const session = await open("a.c", "1\n");
  const colour = () => styleOf(styleIdOf(session.screen.frame.cells[0])).foreground.rgb;
  const onDark = colour();
  await session.type(":set bg=light<CR>");
  expect(colour()).toBeLessThan(onDark);
});

test.each([
  ["--vi", "f‸(a[1]) x", ".(....) ."],
  ["--vi", "f(a[1‸]) x", "...[.]. ."],
  ["--emacs", "f(a[1])‸ x", ".(....) ."],
  ["--emacs", "‸(a", ".."],
])("%s marks the brackets at %s", async (flag, text, shown) =>
  expect(styled(await editing(text, [flag]), 0)).toBe(shown),
);
