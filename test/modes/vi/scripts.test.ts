import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { linesOf, StatementParser } from "../../../src/vimscript/statement-parser.js";
import { loadScripts } from "../../../src/modes/vi/scripting.js";
import { editing, startEditor } from "../../support/editor.js";

const withVimrc = (vimrc, files = {}, options = {}) =>
  startEditor(["file.py"], {
    files: { ".vimrc": vimrc, "file.py": "one\ntwo\n", ...files },
    ...options,
  });
const sourcing = async (script, text = "‸one\ntwo\n", options = {}) => {
  const session = await editing(text, [], { files: { "s.vim": script }, ...options });
  await session.type(":source s.vim<CR>");
  return session;
};

describe("a vimrc", () => {
  test("gives its leader, options and autocommands, and sets ctrl-x", async () => {
    const session = await withVimrc(
      "let mapleader = ','\nnnoremap <Leader>d dd\nautocmd FileType python setlocal sw=3 et\nautocmd VimEnter * let g:in = 1\n",
    );
    await session.type(",d>>A <C-r>=g:in<CR><Esc>:set ctrl-x?<CR>");
    expect([session.text, session.message]).toEqual(["   two ‸1\n", "ctrl-x=vim"]);
  });

  test.each([
    ["beside a teditrc", ["file"], { ".config/tedit/teditrc": "" }],
    ["with -u", ["-u", "NONE", "file"], {}],
    ["with --emacs", ["--emacs", "file"], {}],
    ["with --batch", ["--batch", "file"], {}],
    ["with -S", ["-S", "file"], {}],
  ])("is not read %s", async (_, args, files) => {
    const { editor } = await startEditor(args, { files: { ".vimrc": "set ts=3\n", ...files } });
    expect(editor.get(editor.options.get("ts"))).toBe(8);
  });

  const BOOTSTRAP = `if empty(glob('~/.vim/autoload/plug.vim'))
  silent !curl -fLo ~/.vim/autoload/plug.vim https://example.invalid/plug.vim
  call system('curl')
  call writefile(['x'], 'written')
  autocmd VimEnter * source $MYVIMRC
endif
call plug#begin()
Plug 'preservim/nerdtree'
Plug 'someone/missing'
call plug#end()
set ts=3
`;

  test("starts no program and writes no file, says so once, and the rest still counts", async () => {
    const started = [];
    const host = {
      runProgram: (request) => started.push(request),
      startChild: (request) => started.push(request),
    };
    const session = await withVimrc(BOOTSTRAP, {}, { host });
    expect(session.message).toBe(".vimrc: 4 things skipped; :checkconfig lists them");
    expect([started, session.fs.existsSync("/home/user/written")]).toEqual([[], false]);
    await session.type(":echo &ts exists(':NERDTreeToggle')<CR>");
    expect(session.message).toBe("3 2");
    await session.type(":checkconfig<CR>");
    expect(session.message).toMatch(/line 9: The plug-in someone\/missing is not on disk/);
    expect((await startEditor(["file.py"], { fs: session.fs })).message).not.toMatch(/skipped/);
  });

  test("may name plug-ins in double quotes, and has the errors of its first autocommands listed", async () => {
    const session = await withVimrc(
      `call neobundle#begin()\nNeoBundle "a/nerdtree"\nNeoBundle 'b/undotree' " it's mine\nautocmd VimEnter * Missing\nautocmd VimEnter * NERDTree\n`,
    );
    expect(session.message).toMatch(/: 1 thing skipped/);
    expect(session.editor.windows.all.map(({ buffer }) => buffer.mode.name)).toEqual([
      "dired-mode",
      "python-mode",
    ]);
    await session.type(":NERDTreeToggle<CR>:echo winnr('$') exists(':UndotreeToggle')<CR>");
    expect(session.message).toBe("1 2");
  });

  test("has plug-ins, packages, ftplugins and colour schemes loaded from disk", async () => {
    const session = await withVimrc(
      "call plug#begin('~/p')\nPlug 'a/one'\nPlug 'a/bad'\ncall plug#end()\ncolorscheme mine\n",
      {
        "p/one/plugin/one.vim": "let g:log = ['one']\n",
        "p/bad/plugin/bad.vim": "nonsense\nmore nonsense\n",
        ".vim/pack/x/start/two/plugin/two.vim": "call add(log, two#name())\n",
        ".vim/pack/x/start/two/autoload/two.vim":
          "function two#name()\nreturn 'two'\nendfunction\n",
        ".vim/after/ftplugin/python.vim": "call add(log, &ft)\n",
        ".vim/colors/mine.vim": "hi Comment ctermfg=99\n",
      },
    );
    expect(session.message).toMatch(/1 thing skipped/);
    await session.type(":echo log<CR>");
    expect([session.message, session.editor.faces.resolve("Comment").foreground]).toEqual([
      "['one', 'two', 'python']",
      99,
    ]);
  });
});

describe("limits", () => {
  test.each([
    ["function F()\ncall F()\nendfunction\ncall F()", /E132/],
    ["command C C\nC", /E169/],
    ["source s.vim\nlet x = 1", /nest more than|E169/],
    ["let s = 'x'\nwhile 1\nlet s .= s\nendwhile", /E342/],
    ["let l = range(99999999999)", /E342/],
    ...["string(l)", "flatten(l)", "json_encode(l)", "l == deepcopy(l)"].map((it) => [
      `let l = [1]\nfor i in range(60)\nlet l = [l, l]\nendfor\necho ${it}`,
      /E342/,
    ]),
    ["autocmd User A ++nested doautocmd User A\ndoautocmd User A", /E218/],
    ["function F() abort\nreturn F()\nendfunction\ns/one/\\=F()/", /E132/],
  ])("%j ends in an error", async (script, message) => {
    const session = await sourcing(script);
    expect(session.editor.echo.log.join("\n")).toMatch(message);
    expect(session.text).toMatch(/one\ntwo\n/);
  });

  test.each(["while 1 | endwhile", "while 1 | try | exe 'normal! l' | catch | endtry | endwhile"])(
    "C-c stops %s",
    async (line) => {
      let now = 0;
      const clock = {
        now: () => (now += 10),
        yield: () => new Promise(setImmediate),
        after: () => () => {},
      };
      const session = await editing("‸one\n", [], { clock });
      const typing = session.type(`:${line}<CR>`);
      for (let turn = 0; turn < 200; turn++) await clock.yield();
      session.editor.keys.type(["\x03"]);
      await typing;
      expect(session.message).toBe("Interrupted");
    },
  );

  test("an option's expression that never ends is given up", async () => {
    let now = 0;
    const clock = {
      now: () => (now += 10),
      yield: () => new Promise(setImmediate),
      after: () => () => {},
    };
    const session = await sourcing(
      "function S()\nwhile 1\nendwhile\nendfunction\nset ls=2 stl=%{S()}",
      undefined,
      { clock },
    );
    expect(session.editor.echo.log.join()).toMatch(/took more than 2 seconds/);
  });
});

describe("text that is not trusted", () => {
  test.each([
    "let g:ran = 1",
    "set stl=%{execute('let\\ g:ran=1')} ls=2",
    "s/one/\\=execute('let g:ran = 1')/",
    "put =execute('let g:ran = 1')",
    "set inde=1",
    "au BufEnter * let g:ran = 1",
  ])("under secure, %s is refused", async (line) => {
    const session = await editing("‸one\n", [], { files: { rc: `${line}\n` } });
    await session.type(":safer rc<CR>");
    expect(session.editor.echo.log.join()).toMatch(/not allowed while secure/);
    expect(loadScripts(session.editor).globalText("ran")).toBeUndefined();
  });

  test("under secure, the plain commands around a block still run", async () => {
    const session = await editing("‸one\n", [], {
      files: { rc: "set ts=3\n  \\ sw=2\nif 1\nset ts=5\nendif\nset tw=9\n" },
    });
    await session.type(":safer rc<CR><Esc>:echo &ts &sw &tw<CR>");
    expect(session.message).toBe("3 2 9");
  });

  test("a modeline sets no expression", async () => {
    const { editor } = await editing(
      "‸# vim: set fdm=expr fde=A() inde=A() stl=%{A()} fex=A() sw=3:\n",
      ["--cmd", "set modeline"],
    );
    expect(
      ["fde", "inde", "stl", "fex", "sw"].map((name) => editor.get(editor.options.get(name))),
    ).toEqual(["0", "", "", "", 3]);
  });
});

test("timers and CursorHold run while the editor waits for a command", async () => {
  const session = await sourcing(
    "call timer_start(50, {-> setline(1, 'timer')})\nset ut=100\nautocmd CursorHold * normal! A!",
  );
  for (const ms of [60, 60]) {
    const idle = session.editor.keys.nextIdle();
    session.clock.advance(ms);
    await idle;
  }
  expect(session.text).toBe("timer‸!\ntwo\n");
});

test(":hide lets a command leave changes behind, and :silent shows errors", async () => {
  const session = await sourcing(
    "normal! x\nfunction F()\nsilent hide edit other\nnonsense\nendfunction\nsilent call F()",
  );
  expect([session.editor.buffer.name, session.message]).toEqual([
    "other",
    expect.stringMatching(/E492/),
  ]);
});

test("an extension's command keeps a name that Vim script has too", async () => {
  const init = `export default (editor) => editor.defineCommand({ name: "echo", doc: "", run: ({ buffer }) => buffer.insert("!") })`;
  const session = await editing("‸one\n", [], { files: { ".config/tedit/init.js": init } });
  await session.type(":echo<CR>");
  expect(session.text).toBe("!‸one\n");
});

test("FocusLost runs without waiting for a key, and InsertChange follows Insert", async () => {
  const session = await sourcing(
    "autocmd FocusLost * normal! Alost\nautocmd InsertChange * let g:now = v:insertmode",
  );
  const idle = session.editor.keys.nextIdle();
  session.editor.hooks.focusLost.run();
  await idle;
  await session.type("i<Insert><Esc>:echo now<CR>");
  expect([session.text, session.message]).toEqual(["onelo‸st\ntwo\n", "r"]);
});

test("a script makes a quickfix list and reads it back", async () => {
  const session = await sourcing(
    "call setqflist([{'filename': 'file', 'lnum': 2, 'col': 2, 'text': 'here'}, {'text': 'note'}])\ncfirst",
  );
  await session.type(":echo map(getqflist(), '[v:val.lnum, v:val.text, v:val.valid]')<CR>");
  expect([session.text, session.message]).toEqual([
    "one\nt‸wo\n",
    "[[2, 'here', 1], [0, 'note', 0]]",
  ]);
});

test("popup_menu() tells its callback what was chosen", async () => {
  const session = await sourcing(
    "call popup_menu(['a', 'b'], {'callback': {_, n -> setline(1, n)}})",
  );
  await session.type("b<CR>");
  expect(session.text).toBe("‸2\ntwo\n");
});

test("a map of a Meta key does not hold back Esc", async () => {
  const session = await sourcing("inoremap <A-j> meta");
  await session.type("i<Esc>");
  const idle = session.editor.keys.nextIdle();
  session.clock.advance(50);
  await idle;
  await session.type("j");
  expect(session.text).toBe("one\n‸two\n");
});

test("complete() offers its words", async () => {
  const session = await sourcing("inoremap <F5> <C-r>=complete(col('.'), ['Jan', 'Feb'])<CR>");
  await session.type("i<F5><C-n><Esc>");
  expect(session.text).toBe("Fe‸bone\ntwo\n");
});

const RUNTIME = ["/usr/share/vim/vim90", "/usr/share/vim/vim91"].find((it) =>
  existsSync(join(it, "defaults.vim")),
);

test.skipIf(!RUNTIME)(
  "every legacy script that Vim brings along parses",
  { timeout: 120_000 },
  async () => {
    const { session } = loadScripts((await startEditor()).editor);
    const faults = [];
    const visit = (node, name) => {
      if (node?.kind === "fault" && !node.message.startsWith("E319"))
        faults.push(`${name}:${node.line} ${node.message}`);
      else if (node?.kind === "unsupported" && /^E\d/.test(node.what))
        faults.push(`${name} ${node.what}`);
      else if (node?.kind === "function")
        visit(new StatementParser(node.lines, session).all(), name);
      else if (node && typeof node === "object")
        for (const inner of Object.values(node)) visit(inner, name);
    };
    for (const name of readdirSync(RUNTIME, { recursive: true }).filter((it) =>
      it.endsWith(".vim"),
    )) {
      const text = readFileSync(join(RUNTIME, name), "latin1");
      // What follows :loadkeymap is a table, and no script.
      visit(
        new StatementParser(
          linesOf(text.replace(/^loadkeymap[^]*/m, "").split(/\r?\n/)),
          session,
        ).all(),
        name,
      );
    }
    // These three have lines that Vim rejects too, once it comes to run them.
    expect(
      faults.filter(
        (it) => !/^(?:autoload\/(?:netrw|javascriptcomplete)|indent\/dylan)\.vim/.test(it),
      ),
    ).toEqual([]);
  },
);
