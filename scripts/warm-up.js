// Uses the new bundle once, so that the launcher's code cache holds what starting, a vimrc, typing and an ex command need.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inRoot } from "./project.js";

const KEYS = "ja <BS><Esc>x:%s/b/c/<CR>gg0<C-z><C-n>";
const VIMRC = `" What most start-up files of Vim do.
set nocompatible tabstop=4 ctrl-x=emacs wildignore+=*.o
let g:mapleader = "\\<Space>"
let s:values = {'a': [1, -2], 'b': &tabstop . $HOME}
if has('unix') && !exists('g:other') || empty(glob(expand('~/x'))) == 0
  silent! execute 'nnoremap <silent> <Leader>a' ':call <SID>Run()<CR>'
endif
function! s:Run(...) abort
  return 1
endfunction
call s:Run()
filetype plugin indent on
highlight Mine ctermfg=1 cterm=bold
augroup mine
  autocmd!
  autocmd BufRead,FileType * setlocal shiftwidth=2
augroup END
command! -nargs=* Run call s:Run()
`;
const PATIENCE_MS = 20_000;

export async function warmUp() {
  // Where there is no pseudo-terminal, the first real run makes the cache.
  const pty = await import("@lydell/node-pty").catch(() => undefined);
  if (!pty) return;
  const home = mkdtempSync(join(tmpdir(), "tedit-build-"));
  try {
    writeFileSync(join(home, "text"), "one 日本語 b\nx\n".repeat(40));
    writeFileSync(join(home, ".vimrc"), VIMRC);
    const words = [inRoot("bin", "tedit.js"), "--keys", KEYS, "text"];
    const child = pty.spawn(process.execPath, words, {
      cwd: home,
      env: { HOME: home, TERM: "xterm-256color" },
    });
    const giveUp = setTimeout(() => child.kill("SIGKILL"), PATIENCE_MS);
    // One key at a time, so that each is drawn.
    const strokes = ["\x0e", "a", "\x16", "\x1a", "i", "b", "\r", "\x18\x13\x18\x03"];
    child.onData(() => child.write(strokes.shift() ?? ""));
    await new Promise((resolve) => child.onExit(resolve));
    clearTimeout(giveUp);
  } catch (error) {
    console.error(`tedit: no code cache was made (${error.message})`);
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
