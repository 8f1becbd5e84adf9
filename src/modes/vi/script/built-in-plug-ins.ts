/** The plug-ins whose work tedit does itself, with the commands that lead their users to it. */
const leading = (target: string, ...names: string[]): string[] =>
  names.map((name) => `command! -nargs=* -bang -bar ${name} ${target}`);

const PICKERS = [
  ...leading("pick-file", "Files", "GFiles", "FZF", "CtrlP", "CtrlPMixed"),
  ...leading("pick-buffer", "Buffers", "CtrlPBuffer"),
  ...leading("pick-recent-file", "History", "CtrlPMRU", "CtrlPMRUFiles"),
  ...leading("pick-text", "Rg", "Ag"),
  ...leading("pick-command", "Commands"),
];

export const BUILT_IN_PLUG_INS: readonly (readonly [names: RegExp, commands: readonly string[]])[] =
  [
    [
      /^(?:vim-plug|vundle(?:\.vim)?|neobundle\.vim|dein\.vim|vim-pathogen|minpac|vim-jetpack)$/i,
      [],
    ],
    [/^(?:vim-)?(?:surround|repeat)(?:\.vim)?$/, []],
    [
      /^(?:vim-commentary|tcomment_vim|caw\.vim)$/,
      ["command! -range -bar Commentary <line1>,<line2>normal! gcc"],
    ],
    [
      /^nerdcommenter$/i,
      [
        "nnoremap <Plug>NERDCommenterToggle gcc",
        "xnoremap <Plug>NERDCommenterToggle gc",
        ...["c<Space>", "cc", "cu", "ci"].flatMap((keys) =>
          ["n", "x"].map((state) => `${state}map <Leader>${keys} <Plug>NERDCommenterToggle`),
        ),
      ],
    ],
    [
      /^(?:auto-pairs|delimitmate|lexima\.vim|vim-closer|vim-autoclose)$/i,
      ["set electric-pair-mode"],
    ],
    [/^(?:vim-airline(?:-themes)?|lightline\.vim|vim-powerline)$/, ["set laststatus=2"]],
    [
      /^(?:nerdtree|vim-nerdtree-tabs|fern\.vim|vim-vinegar|vim-dirvish)$/i,
      [
        ...leading(
          "execute 'topleft vsplit' | execute 'dired-jump' | let b:is_file_tree = 1",
          "NERDTree",
          "NERDTreeFind",
          "NERDTreeFocus",
          "Fern",
        ),
        ...leading(
          "execute exists('b:is_file_tree') && winnr('$') > 1 ? 'close' : 'NERDTree'",
          "NERDTreeToggle",
          "NERDTreeTabsToggle",
        ),
      ],
    ],
    [/^fzf(?:\.vim)?$/, PICKERS],
    [/^ctrlp\.vim$/, [...PICKERS, "nnoremap <C-p> <Cmd>CtrlP<CR>"]],
    [
      /^(?:vim-gitgutter|vim-signify)$/,
      ["set git-signs", ...leading("set git-signs!", "GitGutterToggle", "SignifyToggle")],
    ],
    [
      /^(?:ale|syntastic|coc\.nvim|youcompleteme|vim-lsp(?:-settings)?|asyncomplete.*|deoplete\.nvim|neocomplete(?:\.vim)?)$/i,
      ["set complete-as-you-type"],
    ],
    [/^editorconfig(?:-vim)?$/, ["set editorconfig"]],
    [
      /^(?:undotree|gundo\.vim|vim-mundo)$/,
      leading("undo-tree", "UndotreeToggle", "UndotreeShow", "GundoToggle", "MundoToggle"),
    ],
    [
      /^(?:eskk\.vim|skkeleton|skk\.vim)$/,
      ["(eskk:toggle)", "(eskk:enable)", "(skkeleton-toggle)", "(skkeleton-enable)"].map(
        (name) => `inoremap <Plug>${name} <Cmd>skk-mode<CR>`,
      ),
    ],
  ];
