// What a random user opens and does. A step is keys in the usual notation, or a list that names an event.
import { sequenceMaker as emacsSequences } from "../../scripts/compare/emacs-sequences.js";
import { choosers, words } from "../../scripts/compare/random.js";
import { sequenceMaker as viSequences } from "../../scripts/compare/vi-sequences.js";
import { fullName } from "../../src/modes/vi/ex/command.js";
import { exCommands } from "../../src/modes/vi/ex/commands/index.js";

const ENCODINGS =
  words(`utf-8 utf-8 utf-8 utf-8 shift_jis euc-jp iso-2022-jp utf-16le utf-16be utf-32le
  euc-jis-2004 shift_jis-2004 latin1 cp1252`);
const NAMES = words(
  "file file notes.txt code.c code.js code.py code.el code.rb code.go page.html page.md Makefile",
);
const TERMINALS = words("xterm-256color xterm-256color tmux-256color");
const PIECES = [
  ...words(
    `the fox Foo_bar x1 -3 0x1f (a {b} [c] ) "q" 'r' <b> </b> ; . ? , /* */ # 漢字 かな カナ ｶﾞ 、 。 「 」 〜 ① é ß`,
  ),
  ...[
    "e\u0301",
    "か\u3099",
    "😀",
    "𠮷",
    "\u3000",
    "\t",
    "\x01",
    "\x1b[1m",
    "\f",
    "\r",
    "a long run of plain words. ",
  ],
  ...Array(12).fill(" "),
  ...Array(6).fill("\n"),
];
const ROMAJI = words(
  `Kanji Kanji Nihongo KaKu HashiRu ToRu Kou Muzuka Dai12 Tyou> ka nn tte kyo xtu n Q q l L x x X / \\ @ z. z/ > . , ; A S d`,
);
const KEYS = [
  ...Array.from({ length: 95 }, (_, at) => String.fromCharCode(32 + at).replace("<", "<lt>")),
  ...Array.from("abcdefghijklmnopqrstuvwxyz@]^_\\", (letter) => `<C-${letter}>`),
  ...words(
    "<Up> <Down> <Left> <Right> <Home> <End> <PageUp> <PageDown> <Del> <Insert> <F1> <S-Tab> <BS> <Esc> 漢 😀 \u0301",
  ),
];
const ANSWERS = words(
  "a a b 1 3 12 0 -1 the 漢字 file other folder folder/ *.txt % # y n yes no . $ \\w+ \\(.\\) /o/X/g /e/d <Tab> <Up> <M-p>",
);
const VIEWS = [
  ...[":vsplit other|windo diffthis", ":diffoff!", ":diffget", ":tab split", ":undo-tree", "q:"],
  ...[":set fdm=indent fdc=2", ":set lbr bri sbr=>", ":set cul cuc cc=5", ":set ve=all wmnu"],
];
const COUNTS = words("2 3 9 0");

/** The emulator's widths are fixed, so the editor's idea of them must be too. */
const isFree = ({ name }) => name !== "ambiwidth";

export function randomStart(seed) {
  const { pick, several, maybe } = choosers(seed);
  return {
    flags: [pick(["--vi", "--emacs"]), ...pick([[], [], [], ["--skk"]])],
    name: pick(NAMES),
    text: maybe(0.95, several(pick([6, 60, 200]), () => pick(PIECES)) + maybe(0.8, "\n")),
    encoding: pick(ENCODINGS),
    lineEnd: pick(["\n", "\n", "\n", "\r\n", "\r"]),
    strayBytes: pick([[], [], [], [0xff, 0x81], [0x87, 0x90]]),
    size: pick([
      [24, 80],
      [12, 40],
      [12, 40],
      [8, 31],
      [8, 31],
      [5, 20],
    ]),
    term: pick(TERMINALS),
  };
}

function endless(maker) {
  const waiting = [];
  return () => waiting.pop() ?? (waiting.push(...maker().commands), waiting.pop());
}

/** Gives the function that makes the next step, which suits the state that `editor` is in more often than not. */
export function stepMaker(seed, editor) {
  const { random, pick, oneOf, maybe, several } = choosers(~seed);
  const upTo = (most) => Math.floor(random() * most);
  const [viCommand, emacsCommand] = [endless(viSequences(seed)), endless(emacsSequences(seed))];
  const isVi = () => editor.keySet.name === "vi";
  const guides = editor.helpTables.filter(({ isOfCommands }) => !isOfCommands);
  const [commandNames, options] = [editor.commands.names, editor.options.all.filter(isFree)];

  const key = () => pick(KEYS);
  const keysIn = (guide) =>
    pick(guide?.entries() ?? [])?.label.replace(/<(Text|Paste|Mouse)>/, "x") ?? "x";
  const boundKeys = () => {
    const { name, label } = editor.buffer.mode;
    const own = guides.find(({ title }) => title.includes(name) || title.includes(label));
    const isOfKeySet = ({ title }) => title.toLowerCase().includes(editor.keySet.name);
    return keysIn(
      oneOf(
        () => own ?? pick(guides),
        () => pick(guides.filter(isOfKeySet)),
        () => pick(guides),
      ),
    );
  };
  const count = () =>
    maybe(0.2, isVi() ? pick(COUNTS) : pick(["<C-u>", "<M-->", `<M-${pick(COUNTS)}>`]));
  const answer = () => maybe(0.8, pick(ANSWERS)) + maybe(0.9, "<CR>");
  const cancel = () => (isVi() ? "<Esc>" : "<C-g>");
  const named = () => `${count()}${isVi() ? ":" : "<M-x>"}${pick(commandNames)}<CR>`;
  const exLine = () =>
    `${maybe(0.3, pick(words("% 0 2 1,3 $ '<lt>,'> .,+2")))}${fullName(pick(exCommands))}${maybe(0.2, "!")} ${maybe(0.5, pick(ANSWERS))}<CR>`;
  const setting = () => {
    const { name, check, initial } = pick(options);
    const choices = /^must be one of (.*)/.exec(check?.("?"))?.[1].split(", ");
    if (typeof initial === "boolean") return `set ${pick(["", "no"])}${name}<CR>`;
    return `set ${name}=${pick(choices ?? (typeof initial === "number" ? [0, 1, 2, 5, 30] : [...ANSWERS, ""]))}<CR>`;
  };
  const japanese = () =>
    maybe(isVi() ? 0.4 : 0, "i") +
    maybe(0.3, "<C-x><C-j>") +
    several(
      5,
      () =>
        pick(ROMAJI) +
        pick(["", "", " ", " ", "      ", "<C-j>", "<BS>", "<Tab>", "<C-g>", "<CR>"]),
    );
  const windows = () =>
    pick(
      words(
        "<C-x>2 <C-x>3 <C-x>o <C-x>1 <C-x>0 <C-x>bfile<CR> <C-x><C-s> <C-w>s <C-w>v <C-w>w <C-z> <C-z> <C-z>",
      ),
    );
  const views = () =>
    isVi()
      ? `${pick(VIEWS)}<CR>`
      : `<M-x>${pick(words("hs-hide-all outline-hide-body tab-new ediff-buffers undo-tree visual-line-mode whitespace-mode"))}<CR>`;
  const selecting = () =>
    (isVi()
      ? pick(words("v V <C-v> R d c"))
      : pick(words("<C-Space> <C-x><Space> <C-s> <C-x>( <C-x>) <C-x>e"))) + several(3, anyKeys);
  const listing = () =>
    `${isVi() ? ":" : "<M-x>"}${pick(words("dired list-buffers shell occur compile grep describe-bindings hexl-find-file narrow-to-region"))}<CR>`;
  const event = () =>
    oneOf(
      () => ["resize", 1 + upTo(pick([5, 25])), 2 + upTo(pick([12, 90]))],
      () => ["paste", several(6, () => pick(PIECES))],
      () => ["wait", pick([30, 600, 5000])],
      () => ["burst", several(4, () => oneOf(ordinary, anyKeys))],
      () => [
        "mouse",
        pick(words("press press drag up down")),
        upTo(editor.size.rows),
        upTo(editor.size.columns),
      ],
      () =>
        pick([
          ["change", "file"],
          ["wait", 1500],
        ]),
    );
  const ordinary = () => (isVi() ? viCommand() : emacsCommand());
  const anyKeys = () => count() + oneOf(boundKeys, boundKeys, key);
  const byName = () =>
    isVi()
      ? oneOf(
          named,
          () => `:${exLine()}`,
          () => `:${setting()}`,
        )
      : named();

  return () => {
    if (editor.prompt && random() < 0.7) return oneOf(answer, answer, answer, cancel, anyKeys);
    return oneOf(
      ordinary,
      ordinary,
      ordinary,
      ordinary,
      anyKeys,
      anyKeys,
      anyKeys,
      anyKeys,
      cancel,
      cancel,
      japanese,
      windows,
      event,
      byName,
      () => oneOf(selecting, selecting, selecting, listing, views, views),
    );
  };
}
