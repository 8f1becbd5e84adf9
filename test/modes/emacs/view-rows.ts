/** Rows, in the form of `rows.ts`, for the commands that change what windows show. */
const x = (name, ...answers) => `<M-x>${[name, ...answers].join("<CR>")}<CR>`;

const OUTLINE = "‸* a\nbody a\n** b\nbody b\n*** c\nbody c\n* d\nbody d\n";
const outline = (keys) => x("outline-minor-mode") + keys.replace(/(<C-\w>|<Tab>)/g, "<C-c>@$1");
const CODE = "int f() {\n  ‸a;\n}\nint g() {\n  b;\n}\n";
const blocks = (keys) => x("c-mode") + x("hs-minor-mode") + keys.replace(/(<C-\w>)/g, "<C-c>@$1");
const CONFLICT = "<<<<<<< ours\n‸a\n||||||| base\nb\n=======\nc\n>>>>>>> theirs\n";
const TWO_CONFLICTS = `‸top\n${CONFLICT.replace("‸", "").repeat(2)}`;
const THREE_TABS = "<C-x>tfother<CR><C-x>tfa.c<CR>";

export const VIEW_ROWS = [
  ["alphabet al‸", "<M-Tab>", "alphabet alphabet‸"],
  ["alpha alpine\nal‸", "<M-Tab><M-Tab><C-n><CR>", /^alpha alpine\nalp(ha|ine)\n *\n/],
  ["alphabet al‸", x("hippie-expand"), "alphabet alphabet‸"],

  ["‸x", "<C-x>t2", /^ *file +file.*\nx\n/],
  ["‸x", `${THREE_TABS}<C-x>to`, "‸x"],
  ["‸x", `${THREE_TABS}<C-x>tO`, "‸one\ntwo\n"],
  ["‸x", `${THREE_TABS}<C-x>to${x("tab-recent")}`, "‸int first() {}\nint twice;\n"],
  ["‸x", `${THREE_TABS}<C-x>t0`, /^ *file +other *\none\n/],
  ["‸x", `${THREE_TABS}<C-x>t1`, /^int first/],
  ["‸x", `${THREE_TABS}<C-x>tm`, /^ *a\.c +file +other/],
  ["‸x", "<C-x>t2<C-x>tr仕事<CR>", /^ *file +仕事/],
  ["‸x", "<C-x>tbnote<CR>", /^ *file +note/],

  ["a‸b", "<C-x>rmhere<CR><C-x><C-f>other<CR><C-x>rbhere<CR>", "a‸b"],
  ["a‸b", "<C-x>rmhere<CR><C-x>rl", /here .*file/],
  ["a‸b", `<C-x>rmhere<CR>${x("bookmark-delete", "here")}<C-x>rbhere<CR>`, /No match/],

  ["‸a\n  b\n    c\nd\n", "<M-3><C-x>$", /^a\n {2}b\.\.\.\nd\n/],
  [OUTLINE, `${outline("<C-n><C-n><C-p>")}!`, /^!\*\* b$/m],
  [OUTLINE, `${outline("<C-f>")}!`, /^!\* d$/m],
  [OUTLINE, `${outline("<C-f><C-b>")}!`, /^!\* a$/m],
  [OUTLINE, `${outline("<C-n><C-n><C-u>")}!`, /^!\*\* b$/m],
  [OUTLINE, outline("<C-t>"), /^\* a\.\.\.\n\*\* b\.\.\.\n\*\*\* c\.\.\.\n\* d\.\.\.\n/],
  [OUTLINE, outline("<C-t><C-a>"), /^\* a\nbody a\n\*\* b\nbody b\n/],
  [OUTLINE, outline("<C-q>"), /^\* a\.\.\.\n\* d\.\.\.\n/],
  [OUTLINE, outline("<C-c>"), /^\* a\.\.\.\n\*\* b\nbody b\n/],
  [OUTLINE, outline("<C-t><C-e>"), /^\* a\nbody a\n\*\* b\.\.\.\n/],
  [OUTLINE, outline("<C-d>"), /^\* a\.\.\.\n\* d\nbody d\n/],
  [OUTLINE, outline("<C-t><C-s>"), /body c\n\* d\.\.\.\n/],
  [OUTLINE, outline("<C-l>"), /\*\*\* c\.\.\.\n\* d\nbody d\n/],
  [OUTLINE, outline("<C-d><C-k>"), /\*\* b\.\.\.\n\*\*\* c\.\.\.\n/],
  [OUTLINE, outline("<C-d><Tab>"), /\*\* b\.\.\.\n\* d\n/],
  [CODE, blocks("<C-h>"), /^int f\(\) \{\.\.\..*\n(\}\n)?int g\(\) \{\n/],
  [CODE, blocks("<C-h><C-s>"), /^int f\(\) \{\n {2}a;/],
  [CODE, blocks("<C-c><C-c>"), /^int f\(\) \{\n {2}a;/],
  [CODE, blocks("<C-t>"), /^int g\(\) \{\.\.\./m],
  [CODE, blocks("<C-t><C-a>"), /^ {2}b;/m],

  ["‸one\n2\n", `${x("ediff-files", "file", "other")}nbq<C-x>sy`, { file: "one\ntwo\n" }],
  [
    "‸one\n2\n",
    `<C-x><C-f>other<CR>${x("ediff-buffers", "file", "other")}naq<C-x>sy`,
    { other: "one\n2\n" },
  ],
  [CONFLICT, "<C-c>^u", "‸a\n"],
  [CONFLICT, "<C-c>^l", "‸c\n"],
  [CONFLICT, "<C-c>^b", "‸b\n"],
  [CONFLICT, "<C-c>^a", "‸a\nb\nc\n"],
  [CONFLICT, "<C-c>^<CR>", "‸a\n"],
  [TWO_CONFLICTS, "<C-c>^n<C-c>^n<C-c>^p<C-c>^l", /^top\nc\n<{7} ours/],
  [CONFLICT, x("smerge-mode"), /^(?![^]*SMerge)/],

  ["‸", `a<C-f>b${x("undo-tree")}p<CR>`, "‸a"],
  ["‸", `a<C-f>b${x("undo-tree")}p<C-q>`, "ab‸"],
  [
    "a‸b",
    `<C-x>3${x("desktop-save", "kept")}<C-x>1${x("desktop-read", "kept")}`,
    /^ab +[|│]ab *\n/,
  ],

  ["‸a b\tc\n", x("whitespace-mode"), /^a\.b> *c\$/],
  ["‸a b\n", `${x("global-whitespace-mode")}<C-x><C-f>other<CR>`, /^one\$/],
  [`‸${"x".repeat(75)} wrapped\n`, x("visual-line-mode"), /^wrapped$/m],
  [`‸${"x".repeat(75)} wrapped\n`, x("global-visual-line-mode"), /^wrapped$/m],

  ["‸", x("rgrep", "twice", "*.c", ""), /a\.c:2:.*twice[^]*b\.c:1:/],
  ["‸", "<C-x>pgsecond<CR>", /b\.c:2:.*second/],
  ["‸", "<C-x>prtwo<CR>2<CR>!<C-x>s!", { other: "one\n2\n" }],
];
