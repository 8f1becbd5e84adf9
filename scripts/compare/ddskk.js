// Random SKK typing, leaving out the keys on which tedit departs from DDSKK: those of the editor within ▽.
import { referenceIn as emacsIn } from "./emacs.js";
import { choosers, words } from "./random.js";

export const suite = "skk";
export const keysOf = (commands) => commands.join("");
export const referenceIn = (folder, support) => emacsIn(folder, support, ["ddskk.el"]);

const SYLLABLES =
  words(`a i u e o ka ki ko sa shi si tsu te na no ha fu ma yo ri wa wo nn n n' kyo ja tte kka ppu
  xa xtu va thi - . , ? [ ] 1 23 z. z/ zh ! ( k sh ky`);
const NOUNS =
  words(`Kanji Kanji Nihongo Kyou Kou Koushou Kikan Kikai Hashi Hon Ame Kami Sekai Denwa Toukyou Ko-hi- Seito Kaigi
  Ki Hana Kisha Kaitou Yoshinoya Surassyu Q3kai Q12gatsu25nichi Dai5kai Q76hu Q1024en Heisei10nen /file /io /tcp /cpu`);
const INFLECTED =
  words(`KaKu KaIta YoMu YoNda HashiRu HashiTta MoTte TsukaU OmoI HayaKu ToRu MiRu KangaE UgoKi IU MaChi KanJi
  OoKi AtaraShi HanaShi AU TabE OkuRu`);
const WHILE_CHOOSING = [" ", " ", " ", "x", "<C-g> "];
const ENDINGS = [
  "<C-j>",
  "<C-j>",
  "<CR>",
  "wo",
  "ni",
  ".",
  "<BS>",
  "<C-g><C-j>",
  "<C-g><C-g>",
  "q",
  "l<C-j>",
  ">teki <C-j>",
];

export function sequenceMaker(seed) {
  const { random, pick, oneOf, maybe, several } = choosers(seed);
  const kana = () => several(4, () => pick(SYLLABLES));
  const choosing = () =>
    maybe(
      0.5,
      several(3, () => pick(WHILE_CHOOSING)),
    );
  const ending = () => `${pick(ENDINGS)}<C-j>`;
  const reading = () => pick(words("Ka Sa Ki To Den Ha Kan A Q")) + maybe(0.5, kana());
  const commands = [
    () => kana() + pick(["", "", " ", "<BS>", "<CR>", "<C-j>"]),
    () => `${pick(NOUNS)} ${choosing()}${ending()}`,
    () => `${pick(NOUNS)} ${maybe(0.5, `${pick(NOUNS)} `)}${ending()}`,
    () => pick(INFLECTED) + choosing() + ending(),
    () =>
      `${pick(words("Kou Koushou Kikan"))}     ${maybe(0.4, pick([" ", " x", "x ", "<BS> ", "z"]))}${pick(words("a s d S <C-g><C-j>"))}`,
    () => `${pick(NOUNS)}${pick(["wo", ".", ",", "]"])}<C-j>`,
    () =>
      reading() +
      pick(["<C-j>", "<CR>", "q", "<C-g><C-j>", "<BS><C-j>", "<BS><BS>a<C-j>", "L1<C-j>"]),
    () =>
      `${pick(words("Ka Ko Ki Ha /f"))}<Tab>${maybe(0.5, pick([".", ".,", "<Tab>", "<C-g>"]))}<C-j>`,
    () => `${pick(words("Sai Zen Tyou Dai"))}>${pick(NOUNS)} <C-j>`,
    () =>
      `${pick(["Nuru ", "Pepe ", "NuRu", "Q7pe "])}${oneOf(
        kana,
        () => `${pick(NOUNS)} <C-j>`,
        () => "",
      )}<C-j>${pick(["<CR>", "<CR>", "<C-g>"])}<C-j>`,
    () =>
      pick([
        "q",
        "q",
        "labc<C-j>",
        "La1-<C-j>",
        "/abc<C-q>",
        "/a b<C-g><C-j>",
        "\\2422<CR>",
        "KaK<BS><C-j>",
        "KaK<C-g><C-j>",
      ]),
    () => `<C-j>${pick(words("<C-b> <C-a> <C-e> <C-b><C-d> <C-a><C-k><C-y> <C-u>3ka"))}`,
  ];
  return () => ({
    text: pick(["", "", "前の行\n", "abc あいう"]),
    commands: Array.from({ length: 3 + Math.floor(random() * 6) }, () => oneOf(...commands)).concat(
      "<C-j>",
    ),
  });
}
