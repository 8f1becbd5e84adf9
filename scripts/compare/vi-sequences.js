// Random vi commands from the whole grammar, leaving out the keys on which tedit departs from Vim.
import { choosers } from "./random.js";

const TEXTS = {
  english: `The quick brown fox jumps over the lazy dog. It was not amused!  Why?
  Nobody (least of all the fox) knows; it's "a mystery", they say.

Second paragraph: 12 apples, 7 pears and -3 figs.
\tA tabbed line with trailing blanks.  
short

end of the-text, foo_bar and foo.bar
`,
  japanese: `今日はカタカナと漢字を使う、ABC混在の行
ひらがな 全角\u3000空白 テスト123番 foo
  「引用」と(括弧)と "漢字" の行

ｱｲｳｴｵ aあbいcう the 漢字
\t最後の行です
`,
  program: `function parse(items, limit = 10) {
  const total = { sum: 0, name: "the sum" };
  for (const item of items) {
\tif (item[0] > limit) total.sum += f(item, 'a', 0x1f);
  }

  // foo: return the <b>total</b>
  return total;
}
`,
};

const WORDS = ["foo", "the", "a", "x1", "bar baz", "漢字", "あ", "(", ") ", ", ", "  ", "-5"];
const PATTERNS = [
  "the",
  "foo",
  "o",
  "\\<t",
  "e\\>",
  "[aei]",
  "\\d\\+",
  "^$",
  "漢字",
  "t.*l",
  "\\s\\+",
  "a\\|の",
  "^",
  "$",
  "(.\\{-})",
  "\\%>2l\\a",
  "\\%5c.",
  "t\\%[he]",
];
const REPLACEMENTS = ["X", "", "&&", "<lt>&>", "\\U&", "\\r", "字", "\\u&-"];
const MOTIONS =
  "h l j k w W b B e E ge gE 0 ^ $ g_ | + - _ G gg H M L { } % ; , n N * # g* g# `a 'a `b 'b `` '' `[ `] `^ [( ]) [{ ]} ]] [[ gj gk".split(
    " ",
  );
const OBJECTS = Array.from(`wWp()[]{}bB"'t`).concat("<lt>");
const OPERATORS = "d d d c c y y > <lt> g~ gu gU g? gq gw".split(" ");
const EDITS = "x X D J gJ ~ p P gp gP ]p [p Y . . . u u <C-r> <C-a> &".split(" ");
const ON_SELECTION = "d x y J gJ > <lt> ~ u U g? D X Y p P gq <C-a> g<C-a> <Esc>".split(" ");
const INSERT_KEYS =
  "<C-h> <C-w> <C-u> <CR> <Tab> <C-t> <C-d> <C-r>0 <C-e> <C-y> <C-v>065 <C-k>e: t<C-n> f<C-p>".split(
    " ",
  );
const OTHERS = "ma mb ma <C-o> <Tab> gv<Esc> <C-d> <C-u> zz 40go".split(" ");
const SETTINGS =
  "ai et sw=2 sw=4 ts=4 sts=4 tw=30 ic nows nosol js sr ww=h,l sta si fo+=n ve=onemore".split(" ");
const FOLDING = "zfj zfj zfap zf2k 3zF zo zc za zO zC zR zM zd zE zv zj zk [z ]z zi".split(" ");
const ELSEWHERE = [
  ..."g- g+ :earlier<Space>2<CR> :later<CR> :undo<Space>1<CR> gd gt gT".split(" "),
  ...":tab<Space>split<CR> :2,4fold<CR> :set<Space>fdm=indent<CR> d:+<CR>".split(" "),
];
const ADDRESSES = "1 2 3 5 . $ .+1 .-1 'a /foo/ ?the?".split(" ");

/** Gives a function that makes one text with 5 to 15 commands for it. */
export function sequenceMaker(seed) {
  const { random, pick, oneOf, maybe, several } = choosers(seed);
  const count = () => maybe(0.25, pick("2 2 3 4 12".split(" ")));
  const register = () => maybe(0.15, `"${pick(Array.from("abA01_-"))}`);

  const plainMotion = () => {
    const keys = pick(MOTIONS);
    return keys === "0" ? keys : count() + keys;
  };
  const find = () => count() + pick(Array.from("fFtT")) + pick(Array.from("aeot (,の漢"));
  const search = () => {
    const sign = pick(["/", "?"]);
    return `${sign}${pick(PATTERNS)}${maybe(0.15, sign + pick(["e", "+1", "e-1", "s+1"]))}<CR>`;
  };
  const motion = () => oneOf(plainMotion, plainMotion, plainMotion, plainMotion, find, search);
  const object = () =>
    count() + pick(["i", "a"]) + pick(random() < 0.5 ? ["w", "W", "p"] : OBJECTS);
  const sentence = () => count() + pick(["(", ")", "is", "as"]);
  const typing = () => `${several(3, () => pick(random() < 0.75 ? WORDS : INSERT_KEYS))}<Esc>`;

  const operation = () => {
    const operator = pick(OPERATORS);
    const forced = () => maybe(0.06, pick(["v", "V", "<C-v>"]));
    const target = oneOf(
      () => forced() + motion(),
      motion,
      motion,
      object,
      object,
      sentence,
      () => operator,
    );
    const isDoubled = operator === "g?" && target.startsWith("?");
    return (
      register() +
      count() +
      operator +
      (isDoubled ? "?" : target) +
      (operator === "c" ? typing() : "")
    );
  };
  const edit = () =>
    oneOf(
      // Vim would square a count that stands between a register and `.`.
      () => register() + count() + pick(EDITS.filter((keys) => keys !== ".")),
      () => count() + pick(EDITS),
      () => `${count()}r${pick(["x", "字", "<CR>"])}`,
    );
  const insertion = () => count() + pick("i a I A o O s S C R gI gi".split(" ")) + typing();
  const selection = () =>
    pick(["v", "v", "V", "<C-v>"]) +
    several(2, () => oneOf(motion, motion, motion, object, () => "o")) +
    oneOf(
      () => pick(ON_SELECTION),
      () => pick(ON_SELECTION),
      () => `${pick(Array.from("csIAC"))}${typing()}`,
      () => "r-",
    );

  const range = () =>
    oneOf(
      () => "",
      () => "%",
      () => pick(ADDRESSES),
      () => pick(["1,3", "2,4", ".,$", ".,+1", "1,.", "2;+2"]),
    );
  const substitution = () => `s/${pick(PATTERNS)}/${pick(REPLACEMENTS)}/${maybe(0.5, "g")}`;
  const lineCommand = () =>
    oneOf(
      substitution,
      () => pick("d y j > <lt> pu".split(" ")),
      () => pick(["m", "t"]) + pick(["0", "$", "2", "."]),
      () => pick(["norm Ax", "norm dw", "norm 0fa~"]),
    );
  const ex = () =>
    `:${oneOf(
      () => range() + lineCommand(),
      () => range() + lineCommand(),
      () => range() + pick(["sort", "sort! u", "le 2", "ce 60", "ri", "retab! 4"]),
      () => `${pick(["g", "v"])}/${pick(PATTERNS)}/${lineCommand()}`,
      () => `set ${pick(SETTINGS)}`,
    )}<CR>`;
  const macro = () => `qm${several(2, () => oneOf(motion, edit, insertion))}q${count()}@m`;
  // Where Vim places a longer change depends on how fast it was typed, and what its `U` restores
  // after a change of several lines is an accident of its undo records.
  const backToChange = () => `ggrxGrx${pick(["", "0", "k", "2b"])}${pick(["`.", "g;", "U"])}`;
  const moves = [motion, motion, motion, () => count() + pick(["(", ")"]), () => pick(OTHERS)];
  const command = () =>
    oneOf(
      ...moves,
      operation,
      operation,
      operation,
      edit,
      edit,
      edit,
      insertion,
      selection,
      selection,
      ex,
      () => `gR${several(3, () => pick([...WORDS, "<Tab>", "<CR>"]))}<Esc>`,
      () => pick(random() < 0.6 ? FOLDING : ELSEWHERE),
      () => oneOf(macro, ex, insertion, backToChange),
    );

  return () => ({
    text: pick(Object.values(TEXTS)),
    commands: Array.from({ length: 5 + Math.floor(random() * 11) }, command),
  });
}
