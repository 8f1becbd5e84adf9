import { lazy, readData } from "../../../files/installation.js";

/** Each word is a digraph and its character: those of the standard that the generated table lacks, and Vim's own. */
const ADDED = `Nb# DO$ At@ <([ //\\ )>] '>^ '!\` (!{ !!| !)} '?~ DT\x7f
  ~!¡ c|¢ $$£ ox¤ Y-¥ ||¦ cO© -,¬ -=¯ ~o° 22² 33³ pp¶ ~.· 11¹ ~?¿ /\\× IpÞ =e€ =R₽ =P₽ ,.… .3⋯ oo• +_〄 ftﬅ ;Sʿ PR▶ PL◀
  'GϘ ,Gϙ t3ϛ m3ϝ k3ϟ p3ϡ '%ϴ j3ϵ h_ẖ t:ẗ w0ẘ y0ẙ ;'ἀ ,'ἁ ;!ἂ ,!ἃ ?;ἄ ?,ἅ !:ἆ ?:ἇ
  HH━ VV┃ dR┍ Dr┎ DR┏ dL┑ Dl┒ LD┓ uR┕ Ur┖ UR┗ uL┙ Ul┚ UL┛ vR┝ Vr┠ VR┣ vL┥ Vl┨ VL┫ dH┯ Dh┰ DH┳ uH┷ Uh┸ UH┻ vH┿ Vh╂ VH╋`;

/** Vim's older way of writing accents: a sign, the combining mark that it stands for, and the letters that take it. */
const ACCENTS = [
  ["`", "\u0300", "AEIOUWYaeiouwy"],
  ["^", "\u0302", "AEIOUaeiou"],
  ["~", "\u0303", "ANOano"],
  ['"', "\u0308", "AEIaey"],
  ["@", "\u030a", "Aa"],
] as const;

const CONTROLS =
  "NU SH SX EX ET EQ AK BL BS HT LF VT FF CR SO SI DL D1 D2 D3 D4 NK SY EB CN EM SB EC FS GS RS US SP";
const HIGH_CONTROLS =
  "PA HO BH NH IN NL SA ES HS HJ VS PD PU RI S2 S3 DC P1 P2 TS CC MW SG EG SS GC SC CI ST OC PM AC";
const PERSIAN_ZERO = 0x6f0;

export const digraphs = lazy(() => {
  const table = new Map<string, string>();
  HIGH_CONTROLS.split(" ").forEach((name, index) =>
    table.set(name, String.fromCharCode(0x80 + index)),
  );
  CONTROLS.split(" ").forEach((name, code) =>
    table.set(name, name === "LF" ? "\0" : String.fromCharCode(code)),
  );
  for (const [, name = "", code = ""] of readData("digraphs.txt")
    .toString()
    .matchAll(/^(\S\S) (\w+)$/gm))
    table.set(name, String.fromCodePoint(parseInt(code, 16)));
  for (const word of ADDED.split(/[ \n]+/)) table.set(word.slice(0, 2), word.slice(2));
  for (const [sign, mark, letters] of ACCENTS)
    for (const letter of letters) table.set(letter + sign, (letter + mark).normalize());
  for (let digit = 0; digit < 10; digit++)
    table.set(`${digit}a`, String.fromCharCode(PERSIAN_ZERO + digit));
  return new Map([...table].sort(([, a], [, b]) => Number(a > b) - Number(a < b)));
});

/** The two may come in either order. After a space, a character has its eighth bit set. With no such digraph, it is the second. */
export const digraphOf = (first: string, second: string): string =>
  digraphs().get(first + second) ??
  (first === " " && second < "\x80"
    ? String.fromCharCode(second.charCodeAt(0) | 0x80)
    : undefined) ??
  digraphs().get(second + first) ??
  second;
