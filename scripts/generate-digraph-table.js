// Writes data/digraphs.txt: the two-character mnemonics of RFC 1345, as GNU recode applies them.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { inRoot } from "./project.js";

const NOTICE = `# The two-character mnemonics of RFC 1345, "Character Mnemonics and Character Sets" (K. Simonsen,
# 1992), whose distribution is unlimited. Each line is a mnemonic and a code point in hexadecimal.`;

const points = Array.from({ length: 0xfffe - 0xa0 }, (_, index) => 0xa0 + index).filter(
  (point) => point < 0xd800 || point > 0xf8ff,
);
const spelled = execFileSync("recode", ["--force", "UTF-8..RFC1345"], {
  input: Buffer.from(points.map((point) => `${String.fromCharCode(point)}\n`).join("")),
  encoding: "latin1",
}).split("\n");
const lines = points.flatMap((point, index) =>
  /^&[!-~]{2}$/.test(spelled[index]) ? [`${spelled[index].slice(1)} ${point.toString(16)}`] : [],
);
writeFileSync(inRoot("data", "digraphs.txt"), `${NOTICE}\n${lines.join("\n")}\n`);
