/** ACT, by Kiyoshi Kimura: the ideas of AZIK on a Dvorak keyboard. */
import { pairRows, standardRows, SYLLABLES, syllableRows } from "../romaji.js";
import { type Layout, pick, withEndings, without } from "./layout.js";

const ENDINGS = {
  ";": "aん",
  x: "iん",
  k: "uん",
  j: "eん",
  q: "oん",
  "'": "aい",
  p: "uう",
  ".": "eい",
  ",": "oう",
  y: "uい",
};

const CONSONANTS =
  "c=k s t n h m y r w g z d b p f v cg=ky sh=sy th=ty nh=ny hn=hy mv=my rg=ry gr=gy zm=zy dn=dy bv=by pn=py tw=th db=dh";

const WORDS =
  "bt:べつ bh:ぶつ br:ばら cs:かく cn:こく cb:かんがえ ct:こと cd:かた cr:から dm:でも ds:です dt:だち dd:ので dl:でしょう dr:である dc:でき dg:だが " +
  "fm:ふむ fn:ふぁん fr:ふる fg:ふる ff:ふり gs:がく gn:ごく gt:ごと hz:ひじょう hh:ひと hd:ほど hr:ひとり hg:ふる " +
  "mm:おも ms:ます mn:もの mt:また md:まで mr:まる nz:なく nw:なくては nm:なくても nb:なければ nd:など nl:なった nr:なる nc:について nf:なり " +
  "pr:ぷろ pg:ぷる pf:ぷり pv:ぽん pw:ぺん pm:ぷん pb:ぴん pz:ぱん pt:ぺ ph:ぷ pd:ぴ ps:ぱ rn:らん rr:られ " +
  "sz:それぞれ sm:しも sd:され sr:する sc:した sg:され sf:さり snw:しなくては snt:しなくて snm:しなくても snb:しなければ " +
  "tz:てき tv:とき tm:ため tb:たび tn:との td:という tl:とく tr:ところ tc:ついて tg:として tf:とり vv:おなじ vm:ことな wn:われわれ wt:わたし wr:われ " +
  "yy:いう yw:いわれ yb:ゆび ys:やく yn:よく yt:よって yd:よい yl:やる yr:よる yc:いう yf:より yv:よん ym:ゆん yz:やん yg:ゆう yh:ゆ y.:いう " +
  "zn:ぞく zs:ざく zt:ずつ zr:ざる";
const CONTRACTED =
  "bl:びょう bz:びょう bc:びゅう bw:びゅう cl:きょう cc:きゅう gl:ぎょう gc:ぎゅう hl:ひょう hs:ひょう hc:ひゅう ht:ひゅう ml:みょう mz:みょう mc:みゅー mw:みゅー " +
  "ns:にょう nt:にゅう pl:ぴょう pc:ぴゅう rl:りょう rc:りゅう ss:しょう st:しゅう ts:ちょう tt:ちゅう zz:じょう zc:じゅう zw:じゅう " +
  "bvz:びゃく bvv:びょく cgl:きゃく cgr:きょく grl:ぎゃく grr:ぎょく hns:ひゃく mvz:みゃく mvv:みょく nhs:にゃく nhn:にょく pns:ぴゃく rgl:りゃく rgr:りょく " +
  "shh:しゅく sht:しゅつ shs:しゃく shn:しょく ths:ちゃく thn:ちょく zmm:じゅく zmw:じゅつ zmz:じゃく zmv:じょく";
const FOREIGN =
  "fl:ふぉー f,:ふぉー fc:ふゅー vz:う゛ぉー v,:う゛ぉー vw:う゛ゅー vp:う゛ー wz:うぉー w,:うぉー wp:うぅ wq:うぉん db':でゃう tw':てゃう wm':うぁう";
const SIGNS =
  "nn:ん ':っ `d:← `h:↓ `t:↑ `n:→ `[:『 `]:』 `/:・ `.:… `-:〜 `,:‥ `\":\" `::: `;:; `':' `|:| `yh:ゅ `yn:ょ `ys:ゃ";

export function act(): Layout {
  const syllables = {
    "": SYLLABLES[""] ?? "",
    ...pick(SYLLABLES, CONSONANTS),
    wm: "うぁ うぃ うぅ うぇ うぉ",
  };
  return {
    rows: [
      ...without(standardRows(), /^(?!z[^a-z]|z[hlL]$)[a-z]./),
      ...without(withEndings(syllables, ENDINGS), /^[py.,]$/),
      ...syllableRows(pick(SYLLABLES, "`=x `y=xy `w=xw")),
      ["`ca", "か", "", "ヵ"],
      ["`ce", "け", "", "ヶ"],
      ...pairRows(`${WORDS} ${CONTRACTED} ${FOREIGN} ${SIGNS}`),
    ],
    keys: {
      q: "type",
      Q: "start-word",
      X: "start-word",
      '"': "start-word",
      ":": "start-word",
      "\\": "toggle-kana",
      "|": "start-reading",
    },
    capitals: { '"': "'", ":": ";" },
  };
}
