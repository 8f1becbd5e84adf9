/** Options, files and bad input: what a recording of one saved file cannot show. */
import { describe, expect, test } from "vitest";
import { inRealFolder } from "../../support/editor.js";
import { afterKeys, unmarked } from "../../support/vi.js";

test.each([
  ["‸a", ":set ai et tw=4 paste<CR>:imap b c<CR>A b<CR><Tab>b<Esc>", "a b\n\t‸b"],
  ["‸a[b", ":s/[/(/<CR>", "‸a(b"],
  ["‸", ":set dg<CR>ia<BS>:<Esc>", "‸ä\n"],
  ["‸a", ":dig zz 12354<CR>r<C-k>zz", "‸あ"],
  ["a ‸ é", ":s/<C-k>e'/e/<CR>", "‸a  e"],
  [
    "‸(foo a",
    ":set ai lisp<CR>ob<CR>(let (x)<CR>y<Esc>",
    "(foo a\n     b\n     (let (x)\n       ‸y",
  ],
  ["‸if (a) {\nb;\n   }", ":set sw=2<CR>=G", "‸if (a) {\n  b;\n}"],
  ["‸aa\naa\naa", ":set ed<CR>:s/a/b/g<CR>j:s/a/b/<CR>j:s/a/b/g<CR>", "bb\nbb\n‸ba"],
  ["‸a a a", "/a<CR>0999999998n", "a a ‸a"],
  ["‸a a a", "999999999*", "‸a a a"],
  ["‸a a a", "*0999999998gnd", "a ‸ a"],
  ["‸abcd", ":set ul=2<CR>xxxuuu", "‸bcd"],
  ["‸abcd", ":set ul=-1<CR>xu", "‸bcd"],
  ["‸a", ":set eol<CR>", "‸a\n"],
  ["‸a\n", ":set noeol<CR>", "‸a"],
  ["‸a", ":set fixeol<CR>:w<CR>", "‸a\n"],
  ["‸abc", ":map #2 x<CR><F2>", "‸bc"],
  ["‸abc", ":map 0 $<CR>10x", "‸"],
  ["‸abc", ":map b x<CR>fb", "a‸bc"],
  ["‸a\nb\nc", ":map Q A!<lt>Esc>jQ<CR>Q", "a!\nb!\nc‸!"],
  ["‸a\nb\nc", ":map Q xjx<CR>Qu", "‸a\nb\nc"],
  ["‸a", ":ab teh the<CR>:una teh<CR>A teh <Esc>", "a teh‸ "],
  ["‸a", ":set slowopen noterse w300=3 term=vt100 sw=2<CR>>>", "  ‸a"],
])("%j %s", async (text, keys, result) => {
  expect((await afterKeys(text, keys)).text).toBe(result);
});

test.each([
  ["", "‸bc"],
  [":set notimeout<CR>", "‸abc"],
])("an ambiguous map waits for timeoutlen %s", async (setting, result) => {
  const session = await afterKeys("‸abc", `${setting}:map , x<CR>:map ,, D<CR>,`);
  expect(session.text).toBe("‸abc");
  session.clock.advance(1000);
  await session.clock.yield();
  expect(session.text).toBe(result);
});

test.each([
  [":map x y<CR>:map y x<CR>x", /leads to itself/],
  [":map Q 0Q0<CR>Q", /nest more than 200/],
  [":so loop<CR>", /nest more than 100/],
  [":map <lt>expr> x y<CR>x", /Undefined variable: y/],
  [":unmap x<CR>", /not among the maps/],
  [":ab a-b c<CR>", /not one word/],
  [":set lcs=tab:x<CR>", /each item is/],
  [":sort z<CR>", /does not know z/],
  [":ce wide<CR>", /not a number/],
  [":retab 99999<CR>", /at most 1000/],
  [":delm 1<CR>", /not the name of a mark/],
  [":n<CR>", /no further file/],
  [":e lo*<CR>", /Several files match/],
  [":cd nowhere<CR>", /no folder nowhere/],
  [":ta x<CR>", /no tags file/],
  [":!!<CR>", /no previous shell command/],
  ["gf", /no file abc/],
  ["yy999999999p", /Too much text/],
  [":set secure<CR>:set nosecure<CR>", /not allowed while secure/],
])("%s is refused", async (keys, message) => {
  const files = { loop: "so loop\nso loop\n", lot: "" };
  const session = await afterKeys("‸abc\n", keys, { files });
  expect(session.message).toMatch(message);
  expect(unmarked(session)).toBe("abc\n");
});

describe("files", () => {
  const files = { "a.c": "A\n", "b c.c": "B\n", "sub/d.c": "D\n", "sub/tags": "", "[x].h": "X\n" };

  test.each([
    [":args *.c<CR>:n<CR>", "B\n"],
    [":args **/*.c<CR>:last<CR>", "D\n"],
    [":e b\\ c.c<CR>:e a.c<CR>:e #2<CR>", "B\n"],
    [":e sub/d.c<CR>:e %:h/../a.c<CR>", "A\n"],
    [":e [x].h<CR>", "X\n"],
    [":cd sub<CR>:e d.c<CR>", "D\n"],
    [":e a.c<CR><C-w>^", "text\n"],
    [":view a.c<CR>x:w<CR>:e!<CR>", "A\n"],
    [":args a.c sub/d.c<CR>:all<CR><C-w>j", "D\n"],
    [":args a.c sub/d.c<CR>:argu 2<CR>:rew<CR>", "A\n"],
    [":set aw<CR>x:n a.c<CR>:e file<CR>:e!<CR>", "ext\n"],
  ])("%s", async (keys, text) => {
    expect(unmarked(await afterKeys("text\n", keys, { files }))).toBe(text);
  });

  test.each([
    [":set bk<CR>x:w<CR>", "file~", "text\n"],
    [":f new<CR>:w<CR>", "new", "text\n"],
    [":f a.c<CR>:w<CR>n", "a.c", "A\n"],
    ["x:WW<CR>", "file", "ext\n"],
    ["x:W<CR>y", "file", "ext\n"],
  ])("%s writes", async (keys, name, text) => {
    expect((await afterKeys("text\n", keys, { files })).read(name)).toBe(text);
  });

  test(":wa goes on after a buffer that it cannot write", async () => {
    const session = await afterKeys(
      "text\n",
      ":set hid<CR>:e no/folder<CR>ix<Esc>:e a.c<CR>ix<Esc>:wa<CR>",
      { files },
    );
    expect([session.read("a.c"), session.message]).toEqual([
      "xA\n",
      expect.stringMatching(/folder does not exist/),
    ]);
  });

  test(":q tells once of the files not yet edited", async () => {
    const session = await afterKeys("", ":q<CR>", { files, flags: ["a.c"] });
    expect([session.status, session.message]).toEqual([
      undefined,
      "1 more file to edit; :q again leaves",
    ]);
    await session.type(":q<CR>");
    expect(session.status).toBe(0);
  });
});

describe("tags", () => {
  const files = {
    "src/lib": "first\nint twice(a)\nint twice(b)\nmoved(void)\n",
    "src/TAGS": "\f\nlib,40\nint twice(\x7f3,19\nfirst\x7fnamed\x011,0\n",
    tags: 'evil\tsrc/lib\t:!touch x\nmoved\tsrc/lib\t/^int moved$/\ntwice\tsrc/lib\t2\ntwice\tsrc/lib\t3;"\tf\n',
  };

  test.each([
    [":set tags=src/TAGS<CR>:ta twice<CR>", "‸int twice(b)"],
    [":set tags=src/TAGS<CR>:ta named<CR>", "‸first"],
    [":ts twice<CR>2<CR>", "‸int twice(b)"],
    [":tj twice<CR>2<CR>:tp<CR>", "‸int twice(a)"],
    [":ta twice<CR>:tl<CR>:tf<CR>", "‸int twice(a)"],
    [":set tl=3<CR>:ta twine<CR>", "‸int twice(a)"],
    [":ta tw<Tab><CR>", "‸int twice(a)"],
    [":ta moved<CR>", "‸moved"],
    [":set ic<CR>:ta MOVED<CR>", "‸moved"],
    [":set notgst<CR>:ta twice<CR><C-t>", "‸int twice(a)"],
    [":e src/lib<CR>:cd src<CR>:set tags=./tags;<CR>:ta moved<CR>", "‸moved"],
    [":ta evil<CR>", "‸text"],
  ])("%s", async (keys, around) => {
    expect((await afterKeys("text\n", keys, { files })).text).toContain(around);
  });
});

describe("programs", () => {
  const NAME = "a b'$(touch x)\".txt";
  const run = (keys, use) =>
    inRealFolder([NAME], { files: { [NAME]: "b\na\n" } }, async (session) => {
      await session.type(keys);
      expect(session.fs.readdirSync(session.editor.folder)).not.toContain("x");
      return use(session);
    });

  test.each([
    [":r !cat %<CR>", "b\nb\na\na\n"],
    [':r !cat "%"<CR>', "b\nb\na\na\n"],
    [":r !cat '%'<CR>", "b\nb\na\na\n"],
    [":w !sort > out<CR><CR>:%!cat out<CR>", "a\nb\n"],
    [":r !printf '\\202\\240\\202\\242'<CR>", "b\nあい\na\n"],
    [":set kp=touch<CR>K<CR>:r !ls b<CR>", "b\nb\na\n"],
    [":set sh=/bin/echo<CR>:r !hello<CR>", "b\n-c hello\na\n"],
  ])("%s", (keys, text) => run(keys, (session) => expect(unmarked(session)).toBe(text)));

  test.each([
    [":%!no-such-program<CR>", /no-such-program.*not found/],
    [":set sh=/nowhere<CR>:%!sort<CR>", /\/nowhere cannot be run/],
    [":%!yes<CR>", /printed more than 256 MiB/],
    [":set secure<CR>:%!sort<CR>", /not allowed while secure/],
  ])("%s changes nothing", (keys, message) =>
    run(keys, (session) =>
      expect([unmarked(session), session.message]).toEqual([
        "b\na\n",
        expect.stringMatching(message),
      ]),
    ),
  );

  test("C-c stops a filter", () =>
    run(":%!sleep 600", async (session) => {
      const ended = session.type("<CR>");
      await session.clock.yield();
      await Promise.all([ended, session.type("<C-c>")]);
      expect([unmarked(session), session.message]).toEqual(["b\na\n", "Interrupted"]);
    }));
});

describe("thousands of edits in one command", () => {
  const LINES = Array.from(
    { length: 6000 },
    (_, index) => `${index % 3 ? "odd" : "even"} ${index} x`,
  );
  const TEXT = `${LINES.join("\n")}\n`;

  test.each([
    [":%s/ /__/g<CR>", TEXT.replaceAll(" ", "__"), "even__3000"],
    [":%s/ x/\\r/<CR>", TEXT.replaceAll(" x", "\n"), "even 3000"],
    [":g/odd/d<CR>", TEXT.replace(/odd.*\n/g, ""), "even 3000"],
  ])("%s keeps marks, and is undone", async (keys, result, markedLine) => {
    const session = await afterKeys(TEXT, `3001Gmam.gg${keys}`);
    expect(unmarked(session)).toBe(result);
    await session.type("'a");
    expect(session.text).toContain(`‸${markedLine}`);
    expect(session.editor.buffer.region.mark).toBe(session.editor.buffer.point);
    await session.type("u");
    expect(unmarked(session)).toBe(TEXT);
  });

  test(":g fills the registers as if it had gone line by line", async () => {
    expect((await afterKeys(TEXT, ':g/odd/d<CR>"9p')).text).toContain("‸odd 5987 x");
  });

  test.each([
    [
      ":%s/a[b-c]/X/g",
      (line) => line.replace(/a[b-c]/g, "X"),
      "20000 substitutions on 10000 lines",
    ],
    [":%s/a[b-c]/X/", (line) => line.replace(/a[b-c]/, "X"), "10000 substitutions on 10000 lines"],
    [":%s/漢字/\\r/", (line) => line.replace("漢字", "\n"), "5000 substitutions on 5000 lines"],
    [":%s/ab/<&>/", (line) => line.replace("ab", "<ab>"), "10000 substitutions on 10000 lines"],
    [":g/漢字/d", (line) => (line.includes("漢字") ? "" : line), "5000 lines deleted"],
    [":v/a[bc]/d", (line) => (line.includes("ab") ? line : ""), "5000 lines deleted"],
  ])("%s on a long text, and its undo", async (command, rewrite, report) => {
    const lines = Array(5000).fill(["ab 漢字 aac\n", "ad 漢\n", "abab\n"]).flat();
    const session = await afterKeys(`‸${lines.join("")}`, `${command.replace("<", "<lt>")}<CR>`);
    expect(session.message).toBe(report);
    expect(unmarked(session)).toBe(lines.map(rewrite).join(""));
    await session.type("u");
    expect(unmarked(session)).toBe(lines.join(""));
  });
});

test("C-c stops an ex line that is repeated without end", async () => {
  const session = await afterKeys("a\n", ":y<CR>999999999@");
  let now = session.clock.now();
  session.clock.now = () => (now += 200);
  const ended = session.type(":");
  await session.clock.yield();
  await Promise.all([ended, session.type("<C-c>")]);
  expect(session.message).toBe("Interrupted");
});
