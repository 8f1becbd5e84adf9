import { describe, expect, test } from "vitest";
import { editing, inRealFolder } from "../support/editor.js";
import { eventually, scratchFolder, startProgram } from "../support/program.js";

const INIT = ".config/tedit/init.js";
const withInit = (code, files = {}) => ({
  files: { [INIT]: `export default async (editor) => { ${code} }`, ...files },
});
const command = (body, more = "") =>
  `editor.defineCommand({ name: "try", doc: "Try it.", ${more} async run({ buffer, count, key, argument }, ...args) { ${body} } }); editor.bindKey("<F5>", "try");`;

/** The text, the init file, the keys, and then the text or what the screen must show. */
const ROWS = [
  [
    "‸",
    command("buffer.insert(`${count} ${argument.form} ${key}`)"),
    "<C-u><F5>",
    "4 universal <F5>‸",
  ],
  ["‸", command('buffer.insert("x")', 'count: "repeat",'), "<M-3><F5>y<C-_><C-_>", "‸"],
  ["‸", command("buffer.insert(String(count))", 'count: "ignore",'), "<M-3><F5>", "1‸"],
  ["‸", command("", 'count: "reject",'), "<M-3><F5>", /try takes no count/],
  ["‸", command("", "countBounds: [1, 5],"), "<M-6><F5>", /must be from 1 to 5/],
  ["abc‸", command("", 'opposite: "backward-char",'), "<M-->2<F5>", "a‸bc"],
  [
    "‸",
    command("", 'check: () => editor.fail("Not here"), args: [{ type: "string", prompt: "P" }],'),
    "<F5>",
    /Not here/,
  ],
  [
    "‸",
    command(
      "buffer.insert(args.join())",
      'args: [{ type: "choice", prompt: "C", choices: ["red", "green"] }, { type: "file", prompt: "F" }, { type: "buffer", prompt: "B" }, { type: "command", prompt: "M" }],',
    ),
    "<F5>g<CR>fi<Tab><CR>f<CR>yank-p<CR>",
    "green,/home/user/file,file,yank-pop‸",
  ],
  [
    "‸",
    command('buffer.insert("a")') + command('buffer.insert("b")'),
    "<C-x>(<F5><C-x>)<C-x>e",
    "bb‸",
  ],
  ["‸", command(""), "<C-h>k<F5>", /Try it\./],
  ["‸a b", command('editor.addKill("!")'), "<M-d><F5><M-d><C-y>", "a! b‸"],
  ["‸", command("buffer.insert(editor.lastCommand)"), "<C-a><F5>", "move-beginning-of-line‸"],
  [
    "a\n\tb漢‸😀",
    command(
      'editor.message([buffer.line, buffer.column, buffer.indentation, buffer.charBefore(), buffer.charAfter(), buffer.isAt("end"), buffer.lastLine].join())',
    ),
    "<F5>",
    /1,11,8,漢,😀,false,1/,
  ],
  [
    "‸  ab, (c d) e",
    command(
      'buffer.skip(" "); buffer.skip("(", { until: true }); buffer.move("expression"); buffer.padTo(13)',
    ),
    "<F5>",
    "  ab, (c d)  ‸ e",
  ],
  [
    "‸",
    command('buffer.insert("a"); buffer.undoBoundary(); buffer.insert("b")'),
    "<F5><C-_>",
    "a‸",
  ],
  [
    "a‸b",
    command(
      'const marker = buffer.marker(2); buffer.insert("xy"); buffer.point = marker.offset; marker.release()',
    ),
    "<F5>",
    "axyb‸",
  ],
  ...[
    ['"replace-string", { args: ["a", "日"] }', "日 b 日‸"],
    ['"replace-string", { args: ["a"] }', "x b x‸", "x<CR>"],
    ['"goto-char", { args: [3] }', "a ‸b a"],
    ['"goto-char", { args: ["far"] }', /far is not a number/],
    ['"goto-char", { args: [{}] }', /must be a string, not object/],
    ['"zap-to-char", { args: ["b"] }', "‸ a"],
    ['"zap-to-char", { args: ["b a"] }', /"b a" is not one character/],
    ['"insert-file", { args: ["file"] }', "‸a b aa b a"],
    ['"set-variable", { args: ["tabstop", 3] }', /^ {3}a b a/, "<C-q><Tab>"],
    ['"forward-char", { args: ["spare"] }', "a ‸b a", "<M-g>c3<CR>"],
  ].map(([call, wanted, keys = ""]) => [
    "‸a b a",
    command(`await editor.call(${call})`),
    `<F5>${keys}`,
    wanted,
  ]),
  ["‸abc", command("buffer.region = { from: 1, to: 2 }"), "<F5><C-w>", "a‸c"],
  [
    "a‸bc",
    command(
      'await editor.saveExcursion(async () => { buffer.point = 3; await editor.call("switch-to-buffer", { args: ["z"] }); throw new Error("x"); }).catch(() => {})',
    ),
    "<F5>",
    "a‸bc",
  ],
  [
    "‸abc",
    command(
      "editor.saveRestriction(() => { buffer.narrow({ from: 1, to: 2 }); editor.setRegister('r', buffer.slice()); }); buffer.point = 9; buffer.insert(editor.getRegister('r'))",
    ),
    "<F5>",
    "abcb‸",
  ],
  [
    "‸",
    command(
      "editor.saveWindows(() => editor.window.split()); buffer.insert(String(editor.windows.length))",
    ),
    "<F5>",
    "1‸",
  ],
  [
    "‸",
    command(
      'const other = editor.window.split("right"); other.columns = 20; other.select(); buffer.insert(`${editor.windows[0].columns}`); other.close()',
    ),
    "<F5>",
    /^59/,
  ],
  [
    "‸ab1 ab22",
    command(
      'const match = buffer.search(/(b)(\\d\\d)/); buffer.replace(match, match.group(2)); buffer.point = 4; buffer.search("zz"); buffer.insert(String(buffer.search("ab", { backward: true, limit: 1 })))',
    ),
    "<F5>",
    "ab1 null‸a22",
  ],
  [
    "‸",
    command('editor.lastSearch = "a.b"; editor.buffer.insert(editor.lastSearch)'),
    "<C-z><F5><C-z><C-a>",
    "‸a.b\n",
  ],
  ["‸x a.b", command('editor.lastSearch = "a.b"'), "<F5><C-s><C-s><CR><C-z>0n", "x ‸a.b"],
  [
    "‸",
    command(
      'try { await editor.ask({ type: "string", prompt: "P" }); } catch (error) { buffer.insert(String(editor.isQuit(error))); }',
    ),
    "<F5><C-g>",
    "true‸",
  ],
  [
    "‸",
    command('if (await editor.confirm("Sure?")) editor.pushKeys(await editor.readKey() + "!")'),
    "<F5>yz",
    "z!‸",
  ],
  ["‸", command("buffer.insert(String(await editor.pause()))"), "<F5>k", "truek‸"],
  [
    "‸",
    command('editor.showLines("Notes", ["first", "second"]); buffer.insert("here")'),
    "<F5>",
    /here[^]*first\nsecond/,
  ],
  [
    "‸",
    command(
      'buffer.insert(await editor.withTemporaryBuffer(async (other) => { other.insert("ab"); await editor.call("upcase-word", { count: -1 }); return other.slice(); }) + editor.buffers.length)',
    ),
    "<F5>",
    "AB1‸",
  ],
  ["‸", command('await editor.recursiveEdit(); buffer.insert("out")'), "<F5>in<M-C-c>", "inout‸"],
  [
    "‸",
    `editor.defineOption({ name: "size", default: 1, doc: "A size.", scope: "buffer" }); ${command('buffer.insert(String(editor.getOption("size")))')}`,
    "<C-z>:set size=7<CR><F5>",
    "‸7\n",
  ],
  ["‸", 'editor.setOption("tabstop", "wide")', "", /tabstop=wide: must be a number/],
  [
    "‸",
    `${command('buffer.insert("x")')} editor.bindKey("t", "try", { keymap: "mine" }); editor.bindKey("<C-c>m", { keymap: "mine" }); editor.bindKey("Q", "try", { vi: "command" }); editor.bindKey("<C-l>", "try", { vi: "insert" });`,
    "<C-c>mt<C-z><C-c>mtQ.i<C-l>",
    /^xxxxx\n/,
  ],
  [
    "‸",
    `editor.bindKey("<C-k>", null); ${command('editor.message([editor.lookUpKey("<C-k>"), editor.lookUpKey("<C-x>o")].join())')}`,
    "<F5>",
    /^,other-window$/m,
  ],
  [
    "‸",
    `editor.defineMacro("one", "1"); editor.defineMacro("two", "2"); editor.defineMinorMode({ name: "m-mode", doc: "M.", label: "M", keys: { "<F6>": "one" } }); editor.bindKey("<F6>", "two");`,
    "<F6><M-x>m-mode<CR><F6>",
    "21‸",
  ],
  [
    "‸a",
    'editor.defineMajorMode({ name: "z-mode", label: "Z", doc: "Z.", files: /^file$/, indent: () => 3 })',
    "<Tab>",
    "   ‸a",
  ],
  [
    "‸",
    'editor.on("beforeSave", (buffer) => buffer.insert("!")); editor.on("afterSave", (buffer) => editor.message(`saved ${buffer.slice()}`))',
    "a<C-x><C-s>",
    /saved a!/,
  ],
  [
    "‸",
    'editor.on("beforeSave", async (buffer) => { await 0; await 0; buffer.insert("!") }); editor.on("afterSave", (buffer) => editor.message(`saved ${buffer.slice()}`))',
    "a<C-x><C-s>",
    /saved a!/,
  ],
  [
    "‸",
    'editor.on("beforeSave", () => missing())',
    "a<C-x><C-s>",
    /^a\n[^]* file {2}Emacs[^]*missing is not defined/,
  ],
  [
    "‸",
    'const stop = editor.on("change", (_, { inserted }) => { editor.setRegister("a", inserted); stop(); })',
    "xy<C-x>ria",
    "xyx‸",
  ],
  [
    "‸",
    'editor.on("change", (buffer) => buffer.insert("x"))',
    "a",
    /^a\n[^]*may not change the text/,
  ],
  [
    "‸",
    'editor.on("command", (name) => editor.setRegister("a", name))',
    "<C-x>ria",
    "insert-register‸",
  ],
  [
    "‸",
    'editor.setOption("auto-fill-mode", true); editor.setOption("fill-column", 2); editor.on("autoFill", () => false)',
    "abcd",
    "ab‸",
  ],
  ["‸", 'editor.setOption("textwidth", 2); editor.on("autoFill", () => false)', "abcd", "abcd‸"],
  [
    "‸",
    'editor.setOption("textwidth", 2); editor.on("autoFill", () => false)',
    "<C-z>iabcd",
    /^ab$/m,
  ],
  [
    "‸",
    'editor.setOption("abbrev-mode", true); editor.defineAbbrevs("global", { fn: "f(" }); editor.on("abbrev", () => false)',
    "fn x",
    "f(x‸",
  ],
  ["‸", "editor.addToModeLine((buffer) => `${buffer.end} long\\x1b`)", "ab", /2 long\^\[/],
  ["‸", 'editor.autoload("hello", "library")', "<M-x>hello<CR>", "hello 42‸"],
  ["‸", "", "<M-x>load-library<CR>library<CR><M-x>hello<CR>", "hello 42‸"],
  ["‸", "", "<M-x>load-file<CR>.config/tedit/library.ts<CR><M-x>hello<CR>", "hello 42‸"],
  ["‸", "", "<C-u><M-:>6 * 7<CR>", "42‸"],
  ["‸const n: number = 2; console.log(n + 1);", "", "<M-x>eval-buffer<CR>", /^3$/m],
  ["‸editor.message('yes')\nnot code", "", "<C-Space><C-e><M-x>eval-region<CR>", /^yes$/m],
  [
    "‸",
    "",
    '<C-x>(a"<C-a><C-x>)<C-k><M-x>insert-kbd-macro<CR><CR><M-x>eval-buffer<CR><M-x>last-kbd-macro<CR>',
    'editor.defineMacro("last-kbd-macro", "a\\"<C-a>");\n‸a"',
  ],
  [
    "‸",
    command("buffer.insert(5)"),
    "<F5>",
    /try: The text must be a string, not 5 \(see \*Backtrace\*\)/,
  ],
  ["‸", command("null.x"), "<F5><C-x>b*Backtrace*<CR>", /TypeError[^]*init\.js:1/],
  ["‸kept", "}{ )", "", /^kept[^]*init\.js: .*Unexpected token/],
];

const LIBRARY = {
  ".config/tedit/library.ts":
    'import { answer } from "./answer.js";\nexport default (editor: any) => editor.defineCommand({ name: "hello", doc: "Greet.", run: ({ buffer }) => buffer.insert(`hello ${answer}`) });',
  ".config/tedit/answer.ts": "export const answer: number = 42;",
};

test.each(ROWS)("%j with %s, then %s", async (text, code, keys, wanted) => {
  const session = await editing(text, ["--emacs"], withInit(code, LIBRARY));
  await session.type(keys);
  if (typeof wanted === "string") expect(session.text).toBe(wanted);
  else expect(session.lines.join("\n")).toMatch(wanted);
});

test("a command sees vi's selection as the region", async () => {
  const session = await editing(
    "‸one two\n",
    [],
    withInit(command('buffer.replace(buffer.region, "1")')),
  );
  await session.type("ve<F5>");
  expect([session.text, session.editor.keySet.label]).toEqual(["‸1 two\n", "vi"]);
});

test("a timer leaves the cursor where it was", async () => {
  const session = await editing(
    "a‸b",
    ["--emacs"],
    withInit('editor.after(10, () => { editor.buffer.point = 0; editor.buffer.insert(">"); })'),
  );
  session.clock.advance(10);
  expect([session.text, session.lines[0]]).toEqual([">a‸b", ">ab"]);
});

describe("the init file", () => {
  test.each([[["-u", "NONE"]], [["-S"]]])("is not run with %s", async (flags) => {
    expect(
      (await editing("", flags, withInit('editor.setOption("tabstop", 3)'))).editor.buffer.metrics
        .tabWidth,
    ).toBe(8);
  });

  test("is compiled again when it has changed", async () => {
    const first = await editing("", [], withInit('editor.setOption("tabstop", 3)'));
    first.fs.writeFileSync(
      `/home/user/${INIT}`,
      'module.exports = (editor) => editor.setOption("tabstop", 5)',
    );
    expect((await editing("", [], { fs: first.fs })).editor.buffer.metrics.tabWidth).toBe(5);
  });

  test("can describe the terminal, and outlives a fault in its own timer", async () => {
    const code = `export default (editor) => {
      editor.defineTerminal("mine", { cup: "\\x1b[%i%p1%d;%p2%dH", clear: "\\x1b[H\\x1b[J", am: true, xenl: true });
      editor.after(1, () => editor.sendToTerminal("\\x1b]99;raw\\x07"));
      setTimeout(() => { throw new Error("late"); }, 200);
    }`;
    const session = startProgram(
      scratchFolder({ "mine.js": code, file: "text\n" }),
      ["--load", "mine.js", "file"],
      { environment: { TERM: "mine" } },
    );
    await session.shows("late");
    session.type("xx");
    await eventually(() => expect(session.lines[0]).toBe("xt"));
    expect(session.output).toContain("\x1b]99;raw\x07");
  });
});

test("processes", () =>
  inRealFolder(
    ["--emacs", "--load", "a.js", "file"],
    {
      files: {
        file: "b\na\n",
        "a.js": `export default (editor) => { ${command(`
    await buffer.filter({ from: 0, to: 4 }, "sort");
    const { output, status } = await editor.run("cat; exit 3", "in");
    const log = editor.createBuffer("log");
    const process = editor.startProcess(["cat"], { buffer: log });
    process.send("漢字");
    process.endInput();
    const missing = editor.startProcess(["no-such-program"]);
    buffer.insert([output, status, await process.exited, log.slice(), await missing.exited, ""].join());`)} }`,
      },
    },
    async (session) => {
      await session.type("<F5>");
      expect([session.text, session.message]).toEqual([
        "in,3,0,漢字,,‸a\nb\n",
        "no-such-program cannot be run (no such file or folder)",
      ]);
    },
  ));

test("a JavaScript file keeps an import that it does not use", async () => {
  const session = await editing("‸", [], {
    files: {
      [INIT]: 'import unused from "./other.js"; export default () => {};',
      ".config/tedit/other.js": 'console.log("loaded")',
    },
  });
  await session.type(":messages<CR>");
  expect(session.lines.join("\n")).toContain("loaded");
});

test("a warning from Node goes to the echo area", async () => {
  const folder = scratchFolder({ "w.js": 'setTimeout(() => process.emitWarning("old"), 300)' });
  const session = startProgram(folder, ["--load", "w.js"]);
  await session.shows("Node: old");
  expect(session.output).not.toContain("Warning");
});
