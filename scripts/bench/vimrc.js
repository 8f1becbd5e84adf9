// A start-up file with the mix of commands that people's vimrcs have, and a script that loops.
const section = (number) => `" Part ${number}
set number expandtab shiftwidth=4 tabstop=4
set ignorecase smartcase noswapfile
let g:plugin${number}_enabled = 1
let g:plugin${number}_names = {'a': [1, 2], 'b': 'two'}
nnoremap <silent> <Leader>${number}a :nohlsearch<CR>
nnoremap <Leader>${number}b :call <SID>Toggle${number}()<CR>
inoremap <F${number}> <Esc>:write<CR>
highlight Mine${number} ctermfg=${number} cterm=bold
if has('unix') && !exists('g:done${number}')
  set scrolloff=3
endif
function! s:Toggle${number}() abort
  let l:line = getline('.')
  call setline('.', l:line =~# '^#' ? l:line[1:] : '#' . l:line)
endfunction
augroup part${number}
  autocmd FileType kind${number} setlocal shiftwidth=2
augroup END
command! Part${number} call s:Toggle${number}()
`;

/** 300 lines. */
export const VIMRC = Array.from({ length: 15 }, (_, index) => section(index + 1)).join("");

export const LOOPS = `function! Fibonacci(n)
  return a:n < 2 ? a:n : Fibonacci(a:n - 1) + Fibonacci(a:n - 2)
endfunction
function! Work()
  let [counts, sum] = [{}, 0]
  for i in range(200000)
    let word = 'w' . (i * 7 % 1000)
    let counts[word] = get(counts, word, 0) + 1
    if word =~ '5$'
      let sum += len(word)
    endif
  endfor
  return sum + len(sort(map(keys(counts), 'toupper(v:val)'))) + Fibonacci(22)
endfunction
call setline(1, 'result ' . Work())
`;
