/** AZIK, by Kiyoshi Kimura: romaji in which the keys beside a vowel add ん or a second vowel. */
import { pairRows, standardRows, SYLLABLES, syllableRows } from "../romaji.js";
import { type Layout, pick, withEndings, without } from "./layout.js";

const ENDINGS = {
  z: "aん",
  n: "aん",
  k: "iん",
  j: "uん",
  d: "eん",
  l: "oん",
  q: "aい",
  h: "uう",
  w: "eい",
  p: "oう",
};

const WORDS =
  "bt:びと br:ばら bx:べい cf:ちぇ cv:ちゃい cx:ちぇい cc:ちゃ df:で dg:だが dm:でも dr:である ds:です dt:だち dv:でん dy:でぃ " +
  "fm:ふむ fr:ふる fs:ふぁい gr:がら gt:ごと hf:ふ ht:ひと jf:じゅ jv:じゅう kf:き km:かも kr:から kt:こと kv:きん " +
  "mf:む mn:もの mr:まる ms:ます mt:また mv:むん nb:ねば nf:ぬ nr:なる nt:にち nv:ぬん pf:ぽん pv:ぽう rr:られ ryk:りょく " +
  "sf:さい sm:しも sr:する ss:せい st:した sv:さい tb:たび tm:ため tr:たら tt:たち wf:わい wr:われ wt:わた " +
  "xc:しゃ xf:しぇい xt:しゅつ xv:しゃい yf:ゆ yr:よる yv:ゆう zc:ざ zf:ぜ zr:ざる zv:ざい zx:ぜい";
const FOREIGN =
  "fp:ふぉー vp:う゛ぉー wp:うぉー wl:うぉん wso:うぉ dci:でぃ dcu:でゅ dck:でぃん dch:でゅー dcp:どぅー tgi:てぃ tgu:てゅ tgk:てぃん tgh:てゅー tgp:とぅー";
const SIGNS = "nn:ん q:ん ;:っ x;:; yi:ゐ kA:ヵ kE:ヶ wA:ゎ xxh:← xxj:↓ xxk:↑ xxl:→ y<:← y>:→ y^:↑";

export function azik(keyboard: string): Layout {
  const isJapanese = keyboard === "jp106";
  const [toggle, shiftedToggle, longVowel] = isJapanese ? ["@", "`", ":"] : ["[", "{", "'"];
  const syllables = pick(
    SYLLABLES,
    "k s t n h m y r w g z d b p f j v c=ch x=sh ky sy ty ny hy my ry gy zy by py kg=ky ng=ny hg=hy mg=my pg=py",
  );
  return {
    rows: [
      // These consonants with `h`, and `x` with others, now have endings of their own.
      ...without(standardRows(), /^([cdst]h.|x[tkw].|xts.|xx)$/),
      ...withEndings(syllables, ENDINGS),
      ...syllableRows({
        xx: SYLLABLES.x ?? "",
        ts: "つぁ つぃ つ つぇ つぉ",
        vy: "う゛ゃ . う゛ゅ う゛ぇ う゛ょ",
      }),
      ...pairRows(`${WORDS} ${FOREIGN} ${SIGNS} x[:「`),
      [longVowel, "ー"],
    ],
    keys: {
      q: "type",
      Q: "start-word",
      X: "start-word",
      [isJapanese ? "+" : ":"]: "start-word",
      [toggle]: "toggle-kana",
      [shiftedToggle]: "start-reading",
      ...(isJapanese && { "x@": "today" }),
    },
    capitals: { [isJapanese ? "+" : ":"]: ";" },
  };
}
