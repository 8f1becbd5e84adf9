// Parsers of what is typed, and of what a terminal is said to be.
import { deepStrictEqual, ok } from "node:assert";
import { readFileSync } from "node:fs";
import { Planner } from "../../src/display/planner.js";
import { pasteKey } from "../../src/editor/input/keys.js";
import { dataPath } from "../../src/files/installation.js";
import { Capabilities } from "../../src/terminal/capabilities.js";
import { KeyDecoder } from "../../src/terminal/key-decoder.js";
import { findInTermcap, termcapEntries } from "../../src/terminal/termcap.js";
import { TerminfoBackend, unfitness } from "../../src/terminal/terminfo-backend.js";
import { parseTerminfo, TerminalError } from "../../src/terminal/terminfo.js";
import { fullName } from "../../src/modes/vi/ex/command.js";
import { exCommands } from "../../src/modes/vi/ex/commands/index.js";
import { messageScreen } from "../../src/editor/render/screen.js";
import { playOrThrow } from "../stress/driver.js";
import { words } from "../../scripts/compare/random.js";
import { mutatedBytes, soup } from "./inputs.js";

/** Short, so that no pattern can backtrack for long where nothing can interrupt it. */
const TEXT = "ab 漢\n(a)\n";
const NUMBERS = words("0 1 2 99999999999 1e9");
const SHARED_PATTERN_TOKENS = [
  " ",
  ...words(
    String.raw`a b 漢 😀 . * + ? ^ $ [ ] [^ - , \ \( \) \( \) \| \1 \9 \{ \} \< \> \w \W [:alpha:] [:x:] z-a \n`,
  ),
];
const VI_PATTERN_TOKENS = words(
  String.raw`\v \V \M \c ( ) | { } \+ \= \& \%( \@= \@<! \@> \zs \ze \_ \_. \%[ \%d \%x \%u \%^ \%V \{- \{,3} ~ \d \k \e`,
);
const EMACS_PATTERN_TOKENS = words(
  String.raw`\(?: \(?2: \' \b \B \_< \_> \s \S \c \cj \s- \= *? \{,3\} \{2\}`,
);
const EX_TOKENS = words(
  String.raw`% $ . , ; + - / ? ' 'a '< \/ \& | ! " # & ~ < > = @ * : a x g c p l \ \r \1 \u ( ) += -= ^= no inv all ++enc= ++ff= >> %:h <cword> <CR> ts tw sw et 漢`,
);

const typed = (flag, before, input, after) =>
  playOrThrow({ flags: [flag], text: TEXT, steps: [before, ["paste", input], after] });

/** Pasting would keep the lines apart from the commands. */
const inSourcedFile = (lines) =>
  playOrThrow({ text: TEXT, files: { script: lines }, steps: [":source script<CR><Esc>"] });

const SCRIPT_COMMANDS = [
  ...words(
    "let call echo echo echo if else endif for endfor try catch finally endtry function endfunction return throw unlet execute autocmd command",
  ),
  ...["let a =", "let l = [", "let d = {", "for x in", "function F(", "call F("],
];
const SCRIPT_TOKENS = [
  ...words(
    String.raw`a l d x F g:a s:b v:val a:000 &sw @a $X ( ) ( ) [ ] { } #{ , : . .. -> + - * / % ! ? ?? && || == =~ is = += | ' " 'a' "\\<Esc>" '漢' 1.5 0x 0z [1] {} {->1} \\ =<<
    len( map( range( split( substitute( printf( getline( setline( search( cursor( repeat( strpart( matchstr( sort( function( expand( setreg( getpos( eval( nr2char(`,
  ),
  ...Array(6).fill(" "),
];

const SEQUENCE_TOKENS = [
  ...words("[ O ] ; ~ A M m < 1 5 11 200~ 201~ rgb: ffff / x 漢 😀 999999999999"),
  ...[
    "\x1b",
    "\x1b",
    "\x1b[",
    "\x1b[<",
    "\x1b[M",
    "\x1b]11;",
    "\x1b[200~",
    "\x1b[201~",
    "\x07",
    "\x1b\\",
    "\r",
    "\n",
  ],
];

function decodeKeys(chunks, expectsReports) {
  const decoder = new KeyDecoder({ strings: new Map([["kf1", "\x1b[[A"]]) });
  Object.assign(decoder.reports, {
    expectsMouse: expectsReports,
    expectsBackground: expectsReports,
  });
  const keys = [...chunks.flatMap((chunk) => decoder.decode(chunk)), ...decoder.decode("", true)];
  ok(decoder.waitingFor === undefined, "something is still held back");
  return keys.map((key) => (key.pasted === undefined ? key : pasteKey(key.pasted)));
}

const data = (name) => readFileSync(dataPath(name));

function drawWith(describe) {
  try {
    const description = describe();
    if (!description || unfitness(description)) return;
    const size = { rows: 5, columns: 20 };
    const capabilities = Object.assign(new Capabilities(description), {
      line: { baud: 9600, passesTabs: true, addsReturns: false },
    });
    const backend = new TerminfoBackend(capabilities, () => size);
    const planner = new Planner(backend);
    for (const text of ["one 漢字 two", "one two", ""])
      backend.encode(planner.plan(messageScreen(size, text)));
    new KeyDecoder(description).decode("\x1b[A");
  } catch (error) {
    if (!(error instanceof TerminalError)) throw error;
  }
}

const TERMCAP_TOKENS = words(
  String.raw`: : : cm= ce= al= cs= co# li# it# am xn bs @ tc=u: tc=v: \E \ ^ \377 % %d %i %r %B %D %n %+ %> %. %p1 %? %t %e %; %{ } %99999d $< > 9999 * 0`,
);

export const TEXT_TARGETS = {
  "vi patterns": (choose) =>
    typed(
      "--vi",
      choose.pick(["/", "?", ":%s/", ":g/"]),
      soup(choose, [...SHARED_PATTERN_TOKENS, ...VI_PATTERN_TOKENS, ...NUMBERS]),
      "<CR>",
    ),
  "Emacs patterns": (choose) =>
    typed(
      "--emacs",
      choose.pick(["<M-C-s>", "<M-C-r>", "<M-x>how-many<CR>"]),
      soup(choose, [...SHARED_PATTERN_TOKENS, ...EMACS_PATTERN_TOKENS, ...NUMBERS]),
      "<CR>",
    ),
  "ex lines"(choose) {
    const names = Array.from({ length: 12 }, () => `${fullName(choose.pick(exCommands))} `);
    const tokens = [...names, ...EX_TOKENS, ...NUMBERS, ...Array(8).fill(" ")];
    const line = () =>
      choose.maybe(0.4, soup(choose, [...EX_TOKENS.slice(0, 12), ...NUMBERS], 3)) +
      choose.pick(names) +
      soup(choose, tokens, 5);
    return choose.random() < 0.5
      ? typed("--vi", ":", line(), "<CR>")
      : inSourcedFile(choose.several(4, () => `${line()}\n`));
  },
  "Vim script": (choose) =>
    inSourcedFile(
      choose.several(
        8,
        () =>
          `${choose.pick(SCRIPT_COMMANDS)} ${soup(choose, [...SCRIPT_TOKENS, ...NUMBERS], 9)}\n`,
      ),
    ),
  "key decoder"(choose) {
    const [input, expectsReports] = [soup(choose, SEQUENCE_TOKENS), choose.random() < 0.5];
    deepStrictEqual(
      decodeKeys(Array.from(input), expectsReports),
      decodeKeys([input], expectsReports),
    );
  },
  terminfo(choose) {
    const bytes = mutatedBytes(
      choose,
      data(`terminfo/${choose.pick(["xterm-256color", "linux"])}`),
    );
    drawWith(() => parseTerminfo("t", bytes, JSON.parse(data("capability-names.json"))));
  },
  termcap(choose) {
    const entry = (name) =>
      `${name}|long name:${soup(choose, TERMCAP_TOKENS)}:cl=^L:cm=\\E${soup(choose, TERMCAP_TOKENS)}:`;
    const chain = Array.from(
      { length: 30 },
      (_, at) => `c${at}:${`tc=c${at + 1}:`.repeat(choose.pick([1, 2]))}`,
    );
    const file = [
      entry("t") + choose.maybe(0.02, "tc=c0:"),
      entry("u"),
      entry("v"),
      ...chain,
      "c30:am:",
    ].join("\n");
    drawWith(() =>
      findInTermcap("t", termcapEntries(file), JSON.parse(data("termcap-names.json"))),
    );
  },
};
