import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { parseKeys } from "../../src/editor/input/keys.js";
import { CURSOR } from "../support/editor.js";
import { eventually } from "../support/program.js";
import { isInstalled, projectFolder, startInProject } from "../support/project.js";

const sjis = (text) => iconv.encode(text, "shift_jis");
const plain = (session) => session.text.replace(CURSOR, "");

/** In each, the first file is in UTF-8 and uses `total`, which the second defines in Shift_JIS. */
const PROJECTS = {
  "typescript-language-server": {
    main: [
      "main.ts",
      'import { total } from "./lib";\nconst 値 = ["日本語😀", total(1, 2)];\nconst s = ["誤り😀", totl(1, 2)];\nfunction  own( ) { return [値, s]; }\n',
    ],
    library: [
      "lib.ts",
      "/** Adds them up. */\n/* 合計を返す */ export function total(first: number, second: number) { return first + second; }\n",
    ],
    others: { "tsconfig.json": "{}" },
    action: "spelling",
    formatted: "function own() {",
  },
  "pyright-langserver": {
    main: [
      "main.py",
      'from lib import total\n値 = ["日本語😀", total(1, 2)]\ns = ["誤り😀", totl(1, 2)]\ndef own(): pass\n',
    ],
    library: [
      "lib.py",
      'def total(first: int, second: int):\n    """Adds them up."""\n    return first + second\nx = ["合計を返す", total]\n',
    ],
    others: { "pyrightconfig.json": "{}" },
  },
  clangd: {
    main: [
      "main.c",
      '#include "lib.h"\nint a(void) { return sizeof "日本語😀" + total(1, 2); }\nint s(void) { return sizeof "誤り😀" + totl(1, 2); }\nint  own( void ) { return 0; }\n',
    ],
    library: [
      "lib.h",
      "// Adds them up.\n/* 合計を返す */ static int total(int first, int second) { return first + second; }\n",
    ],
    others: { "compile_flags.txt": "-xc++\n" },
    action: "change",
    formatted: "int own(void) {",
  },
};

const KEYS = {
  "--vi": {
    start: ":lsp start<CR>",
    status: ":lsp status<CR>",
    stop: ":lsp stop<CR>",
    definition: "<C-]>",
    back: "<C-t>",
    references: "grr",
    rename: "grn",
    help: "K",
    next: "]d",
    action: "gra",
    format: ":lsp format<CR>",
    outline: "gO",
    undo: "u",
    leaveList: ":q<CR>",
    type: "Go",
    end: "<Esc>",
    save: ":wa<CR>",
  },
  "--emacs": {
    start: "<M-x>eglot<CR>",
    status: "<M-x>eglot-status<CR>",
    stop: "<M-x>eglot-shutdown<CR>",
    definition: "<M-.>",
    back: "<M-,>",
    references: "<M-?>",
    rename: "<M-x>eglot-rename<CR>",
    help: "<C-h>.",
    next: "<M-x>flymake-goto-next-error<CR>",
    action: "<M-x>eglot-code-actions<CR>",
    format: "<M-x>eglot-format<CR>",
    outline: "<M-x>imenu<CR>",
    undo: "<C-_>",
    leaveList: "<C-x>0",
    type: "<M->>",
    end: "",
    save: "<C-x>s!",
  },
};

describe.each(Object.entries(PROJECTS))(
  "%s",
  (server, { main, library, others, action, formatted }) => {
    test.skipIf(!isInstalled(server)).each(Object.entries(KEYS))(
      "%s",
      { timeout: 120_000 },
      async (flag, keys) => {
        const folder = projectFolder({
          [main[0]]: main[1],
          [library[0]]: sjis(library[1]),
          ...others,
        });
        const session = await startInProject(folder, [flag, main[0]]);
        const { buffer } = session.editor;
        const goTo = (text) => (buffer.point = plain(session).indexOf(text));
        await session.type(keys.start + keys.status);
        expect(session.message).toMatch(/is running, with 1 buffer/);

        await session.shows(/\nE .*誤り.*totl.*totl/);
        await session.type(keys.next);
        await eventually(async () => {
          if (!session.text.includes("‸totl")) await session.type(keys.next);
          expect(session.text).toContain("‸totl");
        });
        expect(session.message).toMatch(/^error: .*totl/);
        if (action) {
          await session.type(`${keys.action}${action}<CR>`);
          expect(plain(session)).not.toContain("totl");
          await session.type(keys.undo);
          expect(plain(session)).toBe(main[1]);
        }

        goTo("total(1");
        await session.type(keys.help);
        expect(session.message).toMatch(/first[^]*Adds them up/);
        goTo("2)");
        await session.type(keys.help);
        expect(session.message).toMatch(/first.*second/);

        goTo("total(1");
        await session.type(keys.definition);
        expect(session.text).toMatch(/ ‸total\((int )?first/);
        await session.type(keys.back + keys.references);
        expect(session.text).toMatch(/main\.\w+:2: .*日本語/);
        await session.type(keys.leaveList);

        await session.type(keys.outline);
        await session.shows(/ own\n/);
        await session.type(flag === "--vi" ? keys.leaveList : "<C-g>");

        await session.type(keys.format);
        if (formatted) expect(plain(session)).toContain(formatted);
        else expect(session.message).toMatch(/does not offer formatting/);
        if (formatted) await session.type(keys.undo);
        expect(plain(session)).toBe(main[1]);

        goTo("total(1");
        await session.type(`${keys.definition}${keys.rename}sum<CR>${keys.save}${keys.back}`);
        expect(session.read(main[0])).toBe(main[1].replaceAll("total", "sum"));
        expect(session.bytes(library[0])).toEqual(sjis(library[1].replaceAll("total", "sum")));

        await session.type(`${keys.type}${server === "clangd" ? "int " : ""}z = "あ😀" + ow`);
        await session.shows(/\n~? +own/);
        await session.type("<C-n><CR>");
        expect(plain(session)).toMatch(/"あ😀" \+ own(\(\))?\n?$/);
        await session.type(" + sum(1");
        await session.shows(/\n.*first.*second.*$/);
        await session.type(keys.end + keys.stop + keys.status);
        expect(session.message).toMatch(/was stopped/);
      },
    );
  },
);

const MOCK = `${process.execPath} ${join(import.meta.dirname, "../support/mock-server.js")}`;
const naming = (manner) => [
  "--cmd",
  `set language-server=${`${MOCK} ${manner}`.replaceAll(" ", "\\ ")}`,
];

async function withMock(manner, content = "text here\n", flags = []) {
  const session = await startInProject(projectFolder({ "a.py": content }), [
    ...naming(manner),
    ...flags,
    "a.py",
  ]);
  await session.type(flags.includes("--emacs") ? "<M-x>eglot<CR>" : ":lsp start<CR>");
  return session;
}

describe("a server that misbehaves", () => {
  test.each(["hanging", "dying", "flooding", "babbling", "huge", "nonsense", "meddling"])(
    "one that is %s costs no key and no text",
    async (manner) => {
      const session = await withMock(manner);
      for (const keys of ["K", "gd", ":lsp format<CR>", "A, and more<Esc>", ":w<CR>"])
        session.editor.keys.type(parseKeys(keys));
      await eventually(() => expect(session.read("a.py")).toBe("text here, and more\n"));
      expect(session.editor.echo.log.join("\n")).not.toContain("Internal error");
    },
  );

  test.each([
    ["dying", "K", /ended with status 3/],
    ["babbling", "", /does not speak the protocol/],
    ["huge", "", /more than 16 MiB/],
    ["flooding", "", /flood \^\[\]0;x\^G/],
    ["nonsense", "gd", /makes no sense/],
    ["overlapping", ":lsp format<CR>", /makes no sense/],
    ["stale", "grnx<CR>", /has not seen a.py as it now is/],
  ])("one that is %s is reported", async (manner, keys, message) => {
    const session = await withMock(manner);
    await session.type(keys);
    await session.shows(message);
    expect(session.editor.buffer.modified).toBe(false);
  });

  test("one that never starts leaves the keys alone", async () => {
    const session = await startInProject(projectFolder({ "a.py": "" }), [
      ...naming("mute"),
      "a.py",
    ]);
    session.editor.keys.type(parseKeys(":lsp start<CR>ityped<Esc>"));
    await session.shows(/typed/);
  });

  test("bytes that are not text outlast an edit, or it is refused", async () => {
    const bytes = Buffer.from("a\xff b\n", "latin1");
    for (const [manner, want] of [
      ["shouting", "A\xff B\n"],
      ["lossy", "a\xff b\n"],
    ]) {
      const session = await withMock(manner, bytes, ["--encoding", "utf-8"]);
      await session.type(":lsp format<CR>:w<CR>");
      expect(session.bytes("a.py").toString("latin1")).toBe(want);
    }
  });
});

test("the server's text follows any edits", async () => {
  const session = await withMock("mirror", "one 😀 two\n日本語\nthree\n");
  session.resize(200, 500);
  const edit = fc.constantFrom(
    "x",
    "dd",
    "J",
    "u",
    "j",
    "k",
    "w",
    "yyp",
    "o😀あ<Esc>",
    ":%s/e/\\r/g<CR>",
    ":g/o/t.<CR>",
    ">G",
    "<C-v>jI!<Esc>",
    "dG",
  );
  for (const keys of fc.sample(fc.array(edit, { minLength: 1, maxLength: 4 }), {
    seed: 1,
    numRuns: 40,
  })) {
    await session.type(`${keys.join("")}<Esc>K`);
    expect(JSON.parse(session.message), keys.join("")).toBe(plain(session));
  }
});

describe("completion", () => {
  test.each([
    ["--vi", "A<CR>"],
    ["--emacs", "<C-e><CR>"],
  ])("%s: a snippet's fields are filled in turn, and its import is added", async (flag, keys) => {
    const session = await withMock("snippet", "x\n", [flag]);
    await session.type(`${keys}lo`);
    await session.shows(/lo\n.* loop/);
    expect(plain(session)).toBe("x\nlo\n");
    await session.type("<C-n><CR>");
    await session.shows(/use loop/);
    await session.type("12<Tab><Tab>body");
    expect(session.text).toBe("use loop\nx\nloop(12, b) {\n    body‸\n} $a\n");
  });

  test("Enter is a line break while nothing is chosen, and C-e takes a choice back", async () => {
    const session = await withMock("snippet", "");
    await session.type("ilo");
    await session.shows(/ loop/);
    await session.type("<CR>lo");
    await session.shows(/ loop/);
    await session.type("<C-n><C-e>");
    expect(session.text).toBe("lo\nlo‸\n");
  });

  test("the menu is not shown during a conversion", async () => {
    const session = await withMock("snippet", "");
    await session.type("ilo");
    await session.shows(/ loop/);
    await session.type("<C-j>Kanji");
    expect(session.lines.join("\n")).toMatch(/lo▽かんじ/);
    expect(session.lines.join("\n")).not.toContain("loop");
  });
});

describe("trust", () => {
  const pause = () => new Promise((resolve) => setTimeout(resolve, 50));

  test("a server starts by itself only where the user has started it, until it is stopped", async () => {
    const home = projectFolder({
      "own/.git/HEAD": "",
      "own/a.py": "",
      "own/sub/b.py": "",
      "own/vendor/.git/HEAD": "",
      "own/vendor/c.py": "",
      "other/d.py": "",
    });
    const statusOn = async (name, ...flags) => {
      const session = await startInProject(home, [...naming("mirror"), ...flags, name]);
      await pause();
      await session.type(":lsp status<CR>");
      return session;
    };
    const first = await statusOn("own/a.py");
    expect(first.message).toBe("No language server is running");
    expect(existsSync(join(home, "own/server-ran"))).toBe(false);
    await first.type(":lsp start<CR>");
    for (const [name, ...flags] of [
      ["own/vendor/c.py"],
      ["other/d.py"],
      ["own/a.py", "-u", "NONE"],
      ["own/a.py", "--private"],
    ])
      expect((await statusOn(name, ...flags)).message).toBe("No language server is running");
    const second = await statusOn("own/sub/b.py");
    expect(second.message).toMatch(/ in own is /);
    await second.type(":lsp stop<CR>");
    expect((await statusOn("own/a.py")).message).toBe("No language server is running");
  });

  test("the list of version 1 is read", async () => {
    const home = projectFolder({ "a.py": "" });
    const sample = readFileSync(
      join(import.meta.dirname, "../samples/version-1.language-servers"),
      "utf8",
    );
    const state = projectFolder({
      "tedit/language-servers": sample.replace("/home/user/project", home),
    });
    const session = await startInProject(home, ["a.py"], {
      environment: { XDG_STATE_HOME: state, PATH: "." },
    });
    await session.shows(
      /pyright-langserver is not on the PATH; get it from: npm install -g pyright/,
    );
  });
});
