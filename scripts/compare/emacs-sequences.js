// Random Emacs commands from every area of editing, leaving out the keys on which tedit departs from GNU Emacs.
import { choosers } from "./random.js";

const TEXTS = [
  {
    text: `The quick brown fox jumps over the lazy dog. It was not amused!  Why?
  Nobody (least of all the fox) knows; it's "a mystery", they say.

Second paragraph: 12 apples, 7 pears and -3 figs.
\tA tabbed line with trailing blanks.  
short


end of the-text, foo_bar and foo.bar
`,
  },
  {
    text: `今日はカタカナと漢字を使う、ABC混在の行。
ひらがな 全角 テスト123番 foo
  「引用」と(括弧)と "漢字" の行

次の文です。the 漢字 aあbいcう
最後の行です
`,
  },
  {
    text: `function parse(items, limit = 10) {
  const total = { sum: 0, name: "the sum" };
  for (const item of items) {
\tif (item[0] > limit) total.sum += f(item, 31);
  }

  return total;
}
`,
  },
  {
    file: "case.lisp",
    text: `(defun total (items limit)
  "Add the (small) items."
  ;; foo is the first
  (let ((sum 0))
    (foo 'a items) ; the call
    sum))

(list foo-bar 12
      '(a (b c)))
`,
  },
];

const list = (words) => words.split(" ");
const WORDS = ["foo", "the", "a", "X1", "bar baz", "漢字", "あ", "(a)", ". ", ", ", "  "];
const STRINGS = list("the foo o a 漢字 item e Th zz");
const PATTERNS = ["\\<t", "e\\>", "[aei]", "[0-9]+", "t.*l", "a\\|の", "^ +", "\\(o\\)o", "\\w+$"];
const MOTIONS = list(
  "<C-f> <C-b> <C-n> <C-n> <C-n> <C-p> <C-a> <C-e> <M-f> <M-f> <M-b> <M-e> <M-a> <M-}> <M-{>",
);
const STRUCTURE = list("<C-M-f> <C-M-b> <C-M-n> <C-M-p> <C-M-d> <C-M-u>");
const JUMPS = list(
  "<M-m> <M-<> <M->> <M-g>g3<CR> <M-g>c40<CR> <C-x><C-x> <C-u><C-Space> <C-M-a> <C-M-e> <C-x>]",
);
const KILLS = list("<C-d> <BS> <C-k> <C-k> <M-d> <M-BS> <M-k> <C-x><BS> <M-z>a <C-M-k>");
const CHANGES = list("<M-u> <M-l> <M-c> <C-t> <M-t> <C-x><C-t> <C-M-t> <M-Space>");
const SPACING = list(
  "<CR> <C-o> <C-j> <Tab> <M-i> <M-\\> <M-^> <C-u><M-^> <C-x><C-o> <C-M-o> <M-(> <M-/>",
);
const YANKS = list("<C-y> <C-y> <C-y><M-y> <C-u><C-y> <M-2><C-y> <C-x>ry <C-x>ria");
const MARKING = list("<M-@> <M-h> <C-x>h <C-M-@> <M-@><M-@>");
const ON_REGION = list(
  "<C-w> <C-w> <M-w> <BS> <C-x><C-u> <C-x><C-l> <C-x>rsa <M-^> <M-2><C-x><Tab> <M--><C-x><Tab> <C-x>nn <C-g>",
);
const ON_RECTANGLE = list("k d c o t|<CR> N <M-w> ra");
const NAMED = list(
  "sort-lines reverse-region capitalize-region untabify tabify delete-trailing-whitespace delete-duplicate-lines",
);
const OTHERS = list("<C-x>nw <C-x>r<Space>p <C-x>rjp <C-Space><C-Space> <C-M-w><M-d> <C-q><Tab>");

/** Gives a function that makes one text with 5 to 15 commands for it. */
export function sequenceMaker(seed) {
  const { random, pick, oneOf, maybe, several } = choosers(seed);
  const count = () => maybe(0.25, pick(list("<M-2> <M-2> <M-3> <C-u> <M--> <C-u>-2")));
  const motion = () => count() + pick(random() < 0.8 ? MOTIONS : STRUCTURE);
  const typing = () => several(2, () => pick(WORDS));
  const search = () =>
    oneOf(
      () => {
        const key = pick(["<C-s>", "<C-s>", "<C-r>"]);
        return `${key}${pick(STRINGS)}${maybe(0.4, pick([key, key + key, "<C-w>"]))}<CR>`;
      },
      () => `${pick(["<C-M-s>", "<C-M-r>"])}${pick(PATTERNS).replace("<", "<lt>")}<CR>`,
    );
  const replacing = () =>
    oneOf(
      () => `<M-%>${pick(STRINGS)}<CR>${pick(WORDS)}<CR>${pick(["!", "."])}`,
      () => `<M-x>replace-string<CR>${pick(STRINGS)}<CR>${pick(WORDS)}<CR>`,
      () =>
        `<M-x>replace-regexp<CR>${pick(PATTERNS).replace("<", "<lt>")}<CR>${pick(["x", "[\\&]", ""])}<CR>`,
      () => `<M-x>${pick(["flush", "keep"])}-lines<CR>${pick(STRINGS)}<CR>`,
    );
  const region = () => (random() < 0.25 ? pick(MARKING) : `<C-Space>${several(3, motion)}`);
  const onRegion = (file) =>
    region() +
    oneOf(
      () => pick(ON_REGION),
      () => pick(ON_REGION),
      () => `<C-x>r${pick(ON_RECTANGLE)}`,
      () => (file && random() < 0.5 ? "<M-;>" : `<M-x>${pick(NAMED)}<CR>`),
    );
  const edit = () =>
    oneOf(
      typing,
      () => count() + pick(KILLS),
      () => count() + pick(CHANGES),
      () => pick(SPACING),
      () => pick(YANKS),
    );
  const undoing = () => several(3, () => "<C-_>");
  const filling = () => `<C-u>${pick([20, 30, 50])}<C-x>f${maybe(0.15, "<C-u>")}<M-q>`;
  const macro = () =>
    `<C-x>(${typing()}${pick(["<C-e>", "<M-f>", "<C-a>", "<M-c>"])}<C-x>)${maybe(0.5, "<M-2>")}<C-x>e<C-e>`;
  const command = (file) =>
    oneOf(
      motion,
      motion,
      motion,
      motion,
      () => pick(JUMPS),
      search,
      edit,
      edit,
      edit,
      edit,
      () => onRegion(file),
      () => onRegion(file),
      () => oneOf(undoing, undoing, replacing),
      () =>
        oneOf(
          filling,
          macro,
          () => pick(OTHERS),
          () => (file ? pick(["<M-;>", "<M-j>", "<C-M-q>", "<C-M-h>"]) : "<M-j>"),
        ),
    );

  return () => {
    const { text, file } = pick(TEXTS);
    return {
      text,
      file,
      commands: Array.from({ length: 5 + Math.floor(random() * 11) }, () => command(file)),
    };
  };
}
