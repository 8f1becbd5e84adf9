/**
 * What the recorded cases do not cover. A row gives the text, the keys, and then the text that
 * results, a pattern for the screen, or the files that the folder holds (null for none).
 */
const x = (name, ...answers) => `<M-x>${[name, ...answers].join("<CR>")}<CR>`;
const set = (name, value) => x("set-variable", name, value);
const NUMBERS = `‸${Array.from({ length: 100 }, (_, index) => `${index + 1}\n`).join("")}`;
const LISP = x("lisp-mode");
const C = x("c-mode");
const DIRED = "<C-x>d<CR>";
const MENU = `<C-x>bnote<CR>n<C-x>bfile<CR>${x("buffer-menu")}`;
const MACROS = "<C-x>(a<C-x>)<C-x>(b<C-x>)";
const ABBREV = x("define-global-abbrev", "te", "tedit");

export const FILES = {
  other: "one\ntwo\n",
  "old~": "",
  "#lost#": "",
  "a.c": "int first() {}\nint twice;\n",
  "b.c": "int twice;\nint second() {}\n",
  tags: "first\ta.c\t1\nsecond\tb.c\t2\ntwice\ta.c\t2\ntwice\tb.c\t1\n",
};

export const ROWS = [
  // Prompts for files and buffers
  ["‸", "<C-x><C-f>$HOME/oth<Tab><CR>", "‸one\ntwo\n"],
  ["‸", "<C-x><C-w>$UNSET<CR>", { $UNSET: "" }],
  ["‸", "<C-x><C-v><C-k>other<CR>", "‸one\ntwo\n"],
  ["‸", "<C-x><C-f>new/er/f<CR>x<C-x><C-s>y", { "new/er/f": "x" }],
  ["‸", "<C-x><C-f>new/f<CR>x<C-x><C-s>n", { new: null }],
  ["‸", "a<C-x><C-f>other<CR>b<C-x>s<BS> ", { file: "a", other: "one\ntwo\n" }],
  ["‸", "<C-x><C-f>other<CR><C-x>b<CR><C-x>bthe<Tab><CR>", "‸one\ntwo\n"],
  ["‸", "<C-x>d*.c<CR>gnn", /\/\*\.c:\n(.*\n){2}.* a\.c\n.* b\.c\n\n/],
  ["(if a\nb\n‸c)", `${x("emacs-lisp-mode")}<Tab>`, "(if a\nb\n  ‸c)"],
  ["‸", "<C-x>8<CR>#2r102<CR>", /#2r102 is not/],

  // Motion and position
  ["‸abc\nd\nefg", "<C-f><C-f><C-x><C-n><C-a><C-n><C-n>", "abc\nd\nef‸g"],
  ["‸abc\ndef", "<C-f><C-x><C-n><C-u><C-x><C-n><C-a><C-n>", "abc\n‸def"],
  ["‸ab\ncdef", `${set("track-eol", "t")}<C-e><C-n>`, "ab\ncdef‸"],
  ["‸a\n* b\nc", `${set("paragraph-start", '"[*]"')}<M-}>`, "a\n‸* b\nc"],
  ["漢‸字\n", "<C-x>=", /Char: 字 \(23383, .*#x5b57\) point=2 of 3 .* column=2/],
  ["a\n‸b", x("what-line"), /Line 2/],
  ["a\n\f\nb\n‸c", x("what-page"), /Page 2, line 3/],
  ["‸a b\nc", "<C-x>h<M-=>", /2 lines, 3 words and 5 characters/],
  ["‸a b\n", x("count-words"), /1 line, 2 words/],
  ["a\n‸b\nc\n", "<C-x>l", /3 lines \(1 \+ 2\)/],
  ["ab‸c", x("column-number-mode"), /\(1,2\)/],
  ["ab‸c", x("column-number-mode") + x("line-number-mode"), / C2 /],
  ["‸", x("display-time-mode"), /Emacs 09:05/],
  ["ab‸c", set("mode-line-format", '"%b|%3l|%c|%*"'), /^file\| {2}1\|2\|-$/m],
  ["‸\x01", set("ctl-arrow", "nil"), /^\\001$/m],

  // Scrolling and windows
  [NUMBERS, x("scroll-up-line"), /^2\n3/],
  [NUMBERS, `<C-v>${x("scroll-down-line")}`, /^20\n21/],
  [NUMBERS, `${set("scroll-step", "1")}<M-2><M-2><C-n>`, /^2\n3/],
  [NUMBERS, "<C-v><C-x>bx<CR><C-x>b<CR>", /^21\n/],
  [`${"\n".repeat(15)}(a\n‸b)`, "<C-M-l>", /^\(a\nb\)/],
  ["‸0123456789", "<M-4><C-x><lt>", /^456789\n/],
  ["‸0123456789", "<M-4><C-x><lt><M-1><C-x>>", /^3456789\n/],
  [`‸${"x".repeat(99)}`, "<C-x>xt", /^x{79}\$\n\n/],
  ["‸", `<C-x>2<M-8>${x("shrink-window")}`, /^(.*\n){3} file/],
  ["‸", "<C-x>2<M-4><C-x>^<C-x>+", /^(.*\n){11} file/],
  ["‸", "<C-x>3<M-5><C-x>}", /^ {44}\|/],
  ["‸", "<C-x>3<M-5><C-x>{", /^ {34}\|/],
  ["a‸b", "<C-x>3<C-x>rww<C-x>1<C-e><C-x>rjw!", /^a!b +\|a!b/],

  // Editing
  ["‸", x("insert-file-name", ""), "/home/user/file‸"],
  ["\t‸", x("backward-delete-char-untabify"), "       ‸"],
  ["‸aB cd", x("invert-case-word"), "Ab‸ cd"],
  ["‸aB cd", `<C-x>h${x("invert-case-region")}`, "‸Ab CD"],
  ["‸ab cd", `<C-Space><M-f><C-Space><C-f><C-Space><M-f>${x("transpose-regions")}`, "cd ab‸"],
  ["ab cd\n‸", x("indent-relative"), "ab cd\n   ‸"],
  ["‸", `${set("tab-stop-list", '"3,5"')}<M-i>a<M-i>b<M-i>`, "   a b ‸"],
  ["‸", `${x("edit-tab-stops")}<C-k>  :<C-c><C-c><M-i>`, "  ‸"],
  ["‸a\n", "<C-x>h<C-x><Tab><S-Right><S-Right><S-Left>", "‸\ta\n"],
  ["a‸", `${set("left-margin", "2")}<CR>b`, "a\n  b‸"],
  ["‸aa bb cc", `${set("left-margin", "2")}<M-7><C-x>f<M-q>`, "  ‸aa bb\n  cc"],
  ["‸a\nb\n", `<M-5><C-x>f<C-x>h${x("center-region")}`, "‸  a\n  b\n"],
  ["‸a\nb\n", `<C-x>h${x("quote-region", "")}`, "‸> a\n> b\n"],
  ["‸ab\nc\n", "<C-x><Space><C-n><C-f><C-f><C-f><C-b><C-w><M->><C-y>", "\n\nab\nc ‸"],
  ["‸b2\na1\nc0", `<C-f><C-Space><M->>${x("sort-columns")}`, "‸c0\na1\nb2"],
  ["‸a a\na", x("how-many", "a"), /3 occurrences/],
  ["‸a\nb\na\nc\n", "<M-1><M-s>oa<CR>", / {6}1:a\n {7}:b\n {6}3:a\n {7}:c/],
  ["‸a\nb\na\n", "<M-s>oa<CR>x<M-g>n<M-g>n<M-g>p", "‸xa\nb\na\n"],
  ["‸a\nb\na\n", "<M-s>oa<CR><C-x>onnp<CR>", "‸a\nb\na\n"],
  ["‸ab", "<C-x>h<C-x>rsa<M-x>view-register<CR>a", /a {2}text: ab/],
  [
    "‸ab",
    `<C-x>r<Space>p<M-7><C-x>rnn${x("list-registers")}`,
    /n {2}number: 7\np {2}a position in file/,
  ],
  ["‸a\nb\n", "<C-Space><C-n><C-x>nn", /\(Narrow\)/],
  ["‸a\nb\n", "x<C-n><C-a><C-Space><C-n><C-x>nn<C-g><C-_>", /outside the narrowed part/],

  // Languages
  ["‸it's", `${x("text-mode")}<M-f>`, "it's‸"],
  ["‸it's", `${x("text-mode")}${x("fundamental-mode")}<M-f>`, "it‸'s"],
  ["‸a-b", "<M-x>modify-syntax-entry<CR>-w<CR><M-f>", "a-b‸"],
  ["‸a b", "<M-1><M-(>", "(‸a) b"],
  ["(a‸\n )", `${LISP}<M-)>`, "(a)\n‸"],
  ["‸(a))", x("check-parens"), "(a)‸)"],
  ["‸(a", `${"<C-e><CR>".repeat(30)})`, /Matches \(a/],
  ["(a‸", "]", /do not match/],
  ["‸a", `${LISP}${x("comment-indent")}b`, "a\t\t\t\t\t;b‸"],
  ["‸a\n", `${LISP}<C-x>h${x("comment-region")}`, "‸;; a\n"],
  ["‸;; a\n", `${LISP}<C-x>h${x("uncomment-region")}`, "‸a\n"],
  ["‸a\nb\n", `${LISP}<M-;>${x("comment-next-line")}c`, "a\nb\t\t\t\t\t;c‸\n"],
  ["a\n‸b\n", `${C}${x("comment-previous-line")}c`, "a\t\t\t\t/* c‸ */\nb\n"],
  ["f() {\n  a;\n  if (b) {‸", `${C}<C-j>c;<C-j>}<Tab>`, "f() {\n  a;\n  if (b) {\n    c;\n  }‸"],
  ["int f()\n{\n  ‸a;\n}\n\nint g;", `${C}<C-M-h><C-w>`, "‸\nint g;"],
  ["‸/** aa bb cc */\nx", `${x("js-mode")}<M-9><C-x>f<M-q>`, "‸/** aa bb\n * cc */\nx"],
  ["/**\n * ‸aa\n * bb\n */", `${x("js-mode")}<M-q>`, "/**\n * ‸aa bb\n */"],
  ["a;\n// ‸aa\n// bb\nc;", `${x("js-mode")}<M-q>`, "a;\n// ‸aa bb\nc;"],
  ["‸a;\nb;", `${x("js-mode")}<M-q>`, "‸a;\nb;"],
  ["// aa‸", `${x("js-mode")}${x("auto-fill-mode")}<M-6><C-x>f bb `, "// aa\n// bb ‸"],
  ["if a; then‸", `${x("sh-mode")}<C-j>b<C-j>fi<Tab>`, "if a; then\n    b\nfi‸"],
  [
    "def f():\n    if a:‸",
    `${x("python-mode")}<C-j>b<CR><Tab><Tab>c`,
    "def f():\n    if a:\n        b\n    c‸",
  ],

  // Macros and abbrevs
  ["‸", `${MACROS}<C-x><C-k><C-p><C-k>`, "aba‸"],
  ["‸", `${MACROS}<C-x><C-k><C-p><C-n><C-k>`, "abb‸"],
  ["‸", `${MACROS}<C-x><C-k>e<M->>c<lt>Space> d<C-c><C-c><C-x>e`, "abbc d‸"],
  ["‸", "<M-5><C-x><C-k><C-a><C-x><C-k><Tab>", "5‸"],
  ["‸", "<C-x>(a<C-x>qb<C-x>)<C-x>e<C-r>X<C-M-c>y", "abaXb‸"],
  ["‸", `${x("define-mode-abbrev", "te", "mode")}${ABBREV}te<C-x>ae`, "mode‸"],
  ["te‸", "<C-x>ailtedit<CR>", "tedit‸"],
  ["‸", ABBREV + x("list-abbrevs"), /\(global\)\n"te" "tedit"/],
  ["‸", `${x("edit-abbrevs")}<M->>"a" "b\\nc"<C-c><C-c>a<C-x>ae`, "b\nc‸"],
  ["‸", `${x("edit-abbrevs")}<M->>oops<C-c><C-c>`, /oops[^]*Line 3 is neither/],
  [
    "‸",
    `${ABBREV}${x("write-abbrev-file", "")}${x("kill-all-abbrevs")}${x("read-abbrev-file", "")}te<C-x>ae`,
    "tedit‸",
  ],
  ["abcd abce a‸", x("dabbrev-completion"), "abcd abce abc‸"],

  // Files and buffers
  ["‸", "<C-x><C-v><C-a><C-k>other<CR><C-x><C-b>", /^(?![^]* file )[^]*other/],
  ["‸", "<C-x><C-f>*.c<CR><C-x>bb.c<CR>", "‸int twice;\nint second() {}\n"],
  ["‸", `${x("view-file", "other")}z`, /\(View\)[^]*other is read-only/],
  ["‸a", `${x("view-file", "other")}q`, "‸a"],
  ["‸a", `${x("view-buffer", "file")}eb`, "b‸a"],
  ["‸", x("hexl-find-file", "other"), /^00000000: 6f6e 650a 7477 6f0a +one\.two\.$/m],
  ["‸a\nb", `<C-Space><C-n>${x("write-region", "new")}`, { new: "a\n" }],
  ["‸a\nb", `<C-Space><C-n>${x("prepend-to-file", "other")}`, { other: "a\none\ntwo\n" }],
  ["‸a", `${x("set-visited-file-name", "new")}<C-x><C-s>`, { new: "a" }],
  ["‸a", `b<M-~><C-x>s`, { file: "a" }],
  ["‸a", `${set("require-final-newline", "t")}b<C-x><C-s>`, { file: "ba\n" }],
  ["‸a\n", "<C-x><CR>fdos<CR><C-x><C-s>", { file: "a\r\n" }],
  ["‸é", "<C-x><CR>rlatin1<CR>yes<CR>", "‸Ã©"],
  ["‸a", `${x("make-directory", "d/e")}${x("cd", "d/e")}${x("pwd")}`, /^\/home\/user\/d\/e$/m],
  ["‸", "<C-x><C-d><CR>", /a\.c +b\.c +file/],
  ["‸", `<C-x>bnote<CR>${x("kill-some-buffers")}yes<CR>no<CR><C-x><C-b>`, /^(?![^]*note)/],
  ["‸", x("auto-save-mode"), /NoAutoSave/],

  ["‸a", "<C-x>bnote<CR><C-x><Right><C-x><Left><C-x><Left>", "‸a"],
  ["‸a", "<C-x>2<Esc><Esc><Esc>", /^a\n{22} file/],
  ["‸a b\n\nc d", `<M-1><C-x>f<C-x>h${x("fill-region")}`, "‸a\nb\n\nc\nd"],
  ["‸a\nb\nc\n", "<C-x>(><C-x>)<C-Space><M->><C-x><C-k>r", ">a\n>b\n>c\n‸"],
  ["‸a, b ab", x("word-search-forward", "a b"), "a, b‸ ab"],
  ["‸", `a<C-f>b<C-_><C-b>${x("undo-only")}`, "‸"],

  // Tags
  ["‸second", "<M-.>", "int twice;\n‸int second() {}\n"],
  ["se‸cond", "<M-.><M-,>", "se‸cond"],
  ["‸first", "<C-x>4.", /^first\n[^]*int first/],
  ["‸twice", "<M-.>n<CR>", "‸int twice;\nint second() {}\n"],
  ["‸", x("visit-tags-table", "") + x("tags-apropos", "s[te]"), /first {2}a\.c {2}1\nsecond/],
  ["‸", x("tags-search", "twice") + x("fileloop-continue"), "int twice‸;\nint second() {}\n"],
  [
    "‸",
    `${x("tags-query-replace", "twice", "x")}yy<C-u><C-x>s`,
    { "a.c": "int first() {}\nint x;\n", "b.c": "int x;\nint second() {}\n" },
  ],

  // Dired
  ["‸", `${x("dired-jump")}pf`, "‸int twice;\nint second() {}\n"],
  ["‸", `${DIRED}no`, /a\.c[^]*int first/],
  ["‸", `${DIRED}nv`, /\(C View\)/],
  ["‸", `${DIRED}ndx`, /^a\.c\nDelete a\.c\? \(yes or no\)/m],
  ["‸", `${DIRED}ndxno<CR>`, { "a.c": FILES["a.c"] }],
  ["‸", `${DIRED}~#xyes<CR>`, { "old~": null, "#lost#": null, other: FILES.other }],
  ["‸", `${DIRED}nmmm<BS>ppuDyes<CR>`, { "a.c": FILES["a.c"], "b.c": null, file: "" }],
  ["‸", `${DIRED}mUx`, /No file is flagged/],
  ["‸", `${DIRED}+d<CR><M-<>nnnmmRd<CR>`, { "d/a.c": FILES["a.c"], "d/#lost#": "", "a.c": null }],
  ["‸", `${DIRED}nCother<CR>no<CR>`, { other: FILES.other }],
  ["‸a", `b${x("dired-jump")}Rnew<CR><C-x>s!`, { new: "ba", file: null }],
  ["‸", `${DIRED}nk`, /^(?![^]*a\.c)/],
  ["‸", `${DIRED}nkg`, /a\.c/],

  // The list of buffers
  ["‸", `${MENU}nkx`, /^(?![^]*note)[^]*file/],
  ["‸", `${MENU}ddppuuxg`, /file[^]*note/],
  ["‸", `${MENU}d<BS>x`, /file[^]*note/],
  ["‸", `a${MENU}sx`, { file: "a" }],
  ["‸", `a${MENU}~%`, /^ {2}% {2}file/m],
  ["‸", `${MENU}no`, /Buffer List[^]*\nn\n/],
  ["‸", `<C-x>2${MENU}n1`, /^n\n(?![^]*file)/],
  ["‸", `${MENU}n2`, /note[^]*file/],

  // Prompts and options
  ["‸", `${x("text-mode")}${x("what-line")}<M-x><M-r>tex<CR>`, /M-x text-mode/],
  ["‸", `${x("text-mode")}${x("what-line")}<M-x><M-p><M-p><M-s>wh<CR>`, /M-x what-line/],
  ["‸", "<M-x>sort-p?", /sort-pages +sort-paragraphs/],
  ["‸", "<C-x>bnote<CR><C-x>b<M-n>", /: file$/],
  ["‸", x("recursive-edit"), /\[Emacs\]/],
  ["‸ab", `<M-x>local-set-key<CR><C-f>undo<CR><M-x>local-unset-key<CR><C-f><C-f>`, "a‸b"],
  ["‸", `${x("make-local-variable", "ruler")}${set("ruler", "nil")}<C-x>bnote<CR>`, / L1 /],
  ["‸\ta", set("tab-width", "2") + x("kill-local-variable", "tab-width"), /^ {8}a/],
  ["‸", x("list-options"), /abbrev-mode nil\n +In Emacs state/],
  ["‸\ta", `${x("edit-options")}<C-s>tabstop 8<CR><BS>2<C-c><C-c>`, /^ {2}a/],
  ["‸", `${set("pop-up-windows", "nil")}<C-h>?`, /^tedit explains/],

  // Help
  ["‸", "<C-h>k<C-w>", /C-w runs kill-region[^]*vi insert state/],
  ["‸", "<C-h>kq", /q runs record-macro/],
  ["‸", "<C-h>kQ<C-x>o<C-x>1", /SKK, direct state/],
  ["‸", "<M-x>global-set-key<CR><F5>undo<CR><C-h>wundo<CR>", /undo is on .*F5/],
  ["‸", "<C-h>fyank<CR>", /yank is on C-y.*\n +Insert the last kill/],
  ["‸", "<C-h>vtab-width<CR>", /The option tabstop .* is 8/],
  ["‸", "<C-h>arectangle yank<CR>", /copy-rectangle-as-kill is on C-x r M-w/],
  ["‸", x("apropos", "kill-ring-max"), /The option kill-ring-max/],
  ["‸", "<C-h>b", /C-u +universal-argument/],
  ["‸", "<C-x>n<C-h>", /C-x n w +widen/],
  ["‸", x("describe-prefix-bindings") + "<C-h>", /C-h k +describe-key/],
  ["‸", `${DIRED}?`, /dired-mode\n +The files of a folder/],
  ["‸", `${LISP}<C-h>s<C-x>o<C-x>1`, /A comment runs from ; to the end/],
  ["‸", "a<M-f><C-h>l", /a M-f C-h l/],
  ["‸", "<C-b><C-h>e", /^Beginning of buffer\n[^]*\*Messages\*/m],
  ["‸", "<C-h>i<C-s>[Files<CR><CR>", /^# Files/],
  ["‸", "<C-h>i", /^# tedit\n\nA terminal text editor .*\w\n\w/],
  ["‸", "<C-h>i<Tab><CR>l", /^A terminal text editor|^# tedit|日本語/],
  ["‸", x("help-topic", ":s"), /:s\[ubstitute\]/],
  ["‸", "<C-z>:help 'ts'<CR>", /The option tabstop/],
  ["‸", "<C-z>:h i_CTRL-W<CR>", /C-w runs vi-erase-word/],
  ["‸a", "<C-z>:help gq<CR>qx", "‸"],

  // SKK
  ["‸", "<C-x>j<M-4><C-x>faiu", "あい\nう‸"],
  ["‸", `${C}${x("context-skk")}<C-x><C-j>a"<C-j>a`, 'a"あ‸'],
];
