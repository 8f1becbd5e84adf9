// Parsers of files: each input is put where the whole editor will find it and use it.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { memorySource } from "../../src/files/byte-source.js";
import { firstLine, frame, keyOfPath, readRecords } from "../../src/files/records.js";
import { HOME, TEST_DICTIONARY } from "../support/editor.js";
import { playOrThrow } from "../stress/driver.js";
import { words } from "../../scripts/compare/random.js";
import { mutatedBytes, mutatedJson, soup } from "./inputs.js";

const STATE = "/var/state/tedit";
const sample = (kind) => readFileSync(join(import.meta.dirname, `../samples/version-1.${kind}`));

/** Damage within a record whose checksum is right gets past the framing. */
function mutatedRecords(choose, bytes, name) {
  if (choose.random() < 0.2) return mutatedBytes(choose, bytes);
  const format = { name, version: 1 };
  const payloads = [...readRecords(memorySource(bytes), format)];
  const victim = choose.pick([payloads[0], choose.pick(payloads)]);
  const [, tag, json] = /^(J?)(\{.*)/.exec(victim.toString()) ?? [];
  const spoilt = json
    ? Buffer.from(
        tag +
          JSON.stringify(
            mutatedJson(choose, {
              ...MORE_FACTS[victim === payloads[0] ? "none" : name],
              ...JSON.parse(json),
            }),
          ),
      )
    : mutatedBytes(choose, victim);
  return Buffer.concat([
    firstLine(format),
    ...payloads.flatMap((it) => frame(it === victim ? spoilt : it)),
  ]);
}

const MORE_FACTS = {
  journal: {
    savedAs: { encoding: "euc-jp", byteOrderMark: false, lineEnd: "dos" },
    backup: `${HOME}/other`,
    saved: { size: 1, modified: 1, inode: 1 },
  },
};

const ENTRY_TOKENS = [
  "\n",
  " ",
  "\x1b[2J",
  "\0",
  ...words(String.raw`/ / / ; [ ] [く/ 漢 # #0 #1 #3 #4 #5 #9 かんじ かk だい# ;; " \ ( )`),
];
const FORM_TOKENS = [
  ...Array(8).fill(" "),
  ...words(String.raw`(concat (substring (make-string (- (skk-times) (window-width) (skk-current-date (skk-relative-date (lambda
    (skk-default-current-date (format-time-string (skk-gengo-to-ad (skk-ad-to-gengo (skk-gadget-units-conversion (skk-ignore-dic-word
    (constructor ) ) ) ) () nil t 0 1 -1 0.5 9 99999999999999999999 ?a ?\ "%s%Y%" "\033\057" "mile" "km" " :yy :dd`),
];
const CONVERTING = "Kanji <C-j>KaKu <C-j>Dai12 <C-j>Kan<Tab><C-g><C-g>Kanji       <C-g><C-g><C-g>";
const CDB = "/usr/share/skk/SKK-JISYO.L.cdb";

function dictionary(choose) {
  const { pick, several, oneOf } = choose;
  const form = () =>
    `${pick(FORM_TOKENS.filter((it) => it.startsWith("(")))} ${soup(choose, FORM_TOKENS)})`;
  const word = () => oneOf(form, () => soup(choose, ENTRY_TOKENS, 4));
  const lines = () =>
    several(
      6,
      () => `${pick(words("かんじ かk だい# かんが"))} /${several(3, () => `${word()}/`)}\n`,
    );
  return oneOf(
    lines,
    lines,
    lines,
    () => soup(choose, ENTRY_TOKENS, 60),
    () => mutatedBytes(choose, TEST_DICTIONARY),
  );
}

const TAG_TOKENS = [
  "\t",
  "\t",
  "\n",
  "\f\n",
  "\x7f",
  "\x01",
  " ",
  ...words(String.raw`the file other / ? ^ $ \ \\ ; ;" , 0 1 99999999999 漢 !_TAG_ ../ ~`),
];

export const FILE_TARGETS = {
  "SKK dictionaries": (choose) =>
    playOrThrow({
      flags: ["--emacs", "--skk"],
      files: { [choose.pick(["/dict", ".skk-jisyo"])]: dictionary(choose) },
      steps: [["burst", CONVERTING], "<M-x>skk-save-jisyo<CR>"],
    }),
  ...(existsSync(CDB) && {
    "CDB dictionaries": (choose) =>
      playOrThrow({
        flags: ["--emacs", "--skk", "--dict", "/dict.cdb"],
        files: { "/dict.cdb": mutatedBytes(choose, readFileSync(CDB)) },
        steps: [["burst", CONVERTING]],
      }),
  }),
  tags: (choose) =>
    playOrThrow({
      text: "the 漢\n",
      files: {
        tags:
          choose.pick(["the\tfile\t", "the\tfile\t/", "\f\nfile,1\nthe\x7f", "\f\n", ""]) +
          soup(choose, TAG_TOKENS),
      },
      steps: [["burst", "<C-]>:tselect the<CR>1<CR>:tag t<Tab><CR>:tnext<CR><C-t>"]],
    }),
  journals: (choose) =>
    playOrThrow({
      name: "f",
      text: "old\n",
      files: {
        [`${STATE}/journals/${keyOfPath(`${HOME}/f`)}-x.journal`]: mutatedRecords(
          choose,
          sample("journal"),
          "journal",
        ),
      },
      steps: [["burst", "y:recover<CR>:w<CR>y"]],
    }),
  "undo histories": (choose) =>
    playOrThrow({
      name: "f",
      text: "c\n",
      files: {
        [`${STATE}/undo/${keyOfPath(`${HOME}/f`)}`]: mutatedRecords(
          choose,
          sample("undo"),
          "undo history",
        ),
      },
      steps: [["burst", ":set undofile<CR>uu<C-r><C-r><C-r>xu"]],
      keepsFirstText: false,
    }),
  "state files"(choose) {
    const [heading, json] = sample("state").toString().split("\n");
    const state = JSON.parse(json);
    state.registers.push(['"', { text: "a\nb", shape: "block", width: 2 }]);
    const content = choose.oneOf(
      () => `${heading}\n${JSON.stringify(mutatedJson(choose, state))}`,
      () => mutatedBytes(choose, sample("state")),
    );
    return playOrThrow({
      text: "one\ntwo words\n",
      files: { [`${STATE}/state`]: content },
      steps: [["burst", '"apPn/<Up><CR>:registers<CR>']],
    });
  },
  "abbrevs and study": (choose) =>
    playOrThrow({
      flags: ["--emacs", "--cmd", "set skk-study"],
      files: Object.fromEntries(
        ["abbrevs", "skk-study"].map((name) => [
          `.local/share/tedit/${name}`,
          mutatedBytes(choose, sample(name)),
        ]),
      ),
      steps: [
        ["burst", "<M-x>abbrev-mode<CR>te <C-x><C-j>Kaigi Kanji <C-j><M-x>skk-save-jisyo<CR>"],
      ],
    }),
};
