/** The commands of Vim script. They stand here so that they can be parsed, completed and listed before it is loaded. */
import type { Scanner } from "../../../../text/scanner.js";
import { loadScripts } from "../../scripting.js";
import { type ExCommand, fullName } from "../command.js";

/** These are read by the language's own parser, with all that follows on the line. */
const STATEMENTS: Readonly<Record<string, string>> = {
  let: "Give a variable, an option or a register a value, or show one.",
  "cons[t]": "Make a variable that cannot change.",
  "unl[et]": "Remove variables.",
  "lockv[ar]": "Forbid changes to variables.",
  "unlo[ckvar]": "Allow changes to variables again.",
  if: "Run commands if an expression is true; with :elseif, :else and :endif.",
  "wh[ile]": "Run the commands up to :endwhile for as long as an expression is true.",
  for: "Run the commands up to :endfor for each item of a list.",
  try: "Run commands and deal with their errors; with :catch, :finally and :endtry.",
  "th[row]": "Throw an exception.",
  "fu[nction]": "Define a function, up to :endfunction, or list the functions.",
  "delf[unction]": "Remove a function.",
  "cal[l]": "Call a function, on each line given.",
  "ev[al]": "Evaluate an expression and drop its value.",
  "ec[ho]": "Show the values of expressions.",
  echon: "Show values without starting a new line.",
  "echom[sg]": "Show values and keep them among the messages.",
  "echoe[rr]": "Fail with a message.",
  "exe[cute]": "Run the values of expressions as a command.",
  "uns[ilent]": "Run a command with its messages, even within :silent.",
  "keepj[umps]": "Run a command without recording jumps.",
  "keepp[atterns]": "Run a command without changing the last pattern.",
  "keepa[lt]": "Run a command without changing the alternate file.",
  "noa[utocmd]": "Run a command without autocommands.",
  ...Object.fromEntries(
    [
      "kee[pmarks]",
      "loc[kmarks]",
      "nos[wapfile]",
      "verb[ose]",
      "conf[irm]",
      "bro[wse]",
      "leg[acy]",
    ].map((it) => [it, "Run a command; the word itself has no effect in tedit."]),
  ),
};

/** A bar ends `:autocmd` only before its pattern. */
const takeAutocommand = (input: Scanner): string =>
  (input.match(/\s*(?:\w+\s+)?[\w,]*\s*(?=\|)/y)?.[0] ?? input.takeRest()).trimStart();

const COMMANDS: readonly (readonly [
  spelling: string,
  doc: string,
  argument?: ExCommand["argument"],
])[] = [
  [
    "au[tocmd]",
    "Have a command run on an event; with !, remove such commands first.",
    takeAutocommand,
  ],
  ["aug[roup]", "Put the autocommands up to :augroup END in a group; with !, remove the group."],
  ["do[autocmd]", "Run the autocommands of an event."],
  ["doautoa[ll]", "Run the autocommands of an event in every buffer."],
  ["com[mand]", "Define a command of your own, or list them.", "line"],
  ["delc[ommand]", "Remove a command of your own."],
  ["comc[lear]", "Remove all commands of your own."],
  [
    "redi[r]",
    "Copy messages to a register (@a), a variable (=> name) or a file (> name), up to :redir END.",
    (input) => input.match(/\s*((?:@"|[^|"\n])*)/y)?.[1]?.trim() ?? "",
  ],
  ["ru[ntime]", "Run the first script of this name in runtimepath; with !, all of them."],
  ["pa[ckadd]", "Load an optional package of packpath."],
  ["packl[oadall]", "Load the packages under pack/*/start."],
  ["filet[ype]", "Switch the loading of ftplugin/ and indent/ scripts on or off."],
  ["setf[iletype]", "Set the filetype, unless it is known already."],
  ["comp[iler]", "Run a script of compiler/, which sets makeprg."],
  ["checkt[ime]", "Look whether other programs have changed the open files."],
  ["sl[eep]", "Wait for some seconds, or with m after the number for milliseconds."],
  ["scr[iptnames]", "List the scripts that have run."],
  ["checkc[onfig]", "List what was skipped in the vimrc and its plug-ins."],
  ["echoh[l]", "Has no effect in tedit: messages of scripts have one colour."],
  ["scripte[ncoding]", "Has no effect in tedit: the encoding of a script is detected."],
  ["scriptv[ersion]", "Has no effect in tedit."],
  ["lan[guage]", "Has no effect in tedit: messages are in English."],
  ["be[have]", "Has no effect in tedit; see selectmode and selection."],
  ["redraws[tatus]", "Has no effect in tedit: mode lines are always up to date."],
  ["helpt[ags]", "Has no effect in tedit, which does not read Vim's help files."],
];

const MENUS = ["", ..."anvxoic"].flatMap((state) =>
  state === ""
    ? ["me[nu]", "noreme[nu]", "unme[nu]"]
    : [`${state}me[nu]`, `${state}noreme[nu]`, `${state}unme[nu]`],
);

const declared = (spelling: string, doc: string): Omit<ExCommand, "execute"> => ({
  spelling,
  doc,
  takesBang: true,
  yieldsName: true,
  isUnsafe: true,
});

export const scriptCommands: readonly ExCommand[] = [
  ...Object.entries(STATEMENTS).map(([spelling, doc]): ExCommand => ({
    ...declared(spelling, doc),
    range: /^(?:cal|verb)/.test(spelling) ? "line" : undefined,
    argument: "line",
    execute({ editor, run, first, last, addressCount, bang, argument }) {
      const range = addressCount > 0 ? `${first + 1},${last + 1}` : "";
      return loadScripts(editor).runLine(
        `${range}${fullName(this)}${bang ? "!" : ""} ${argument}`,
        run,
      );
    },
  })),
  ...COMMANDS.map(([spelling, doc, argument = "text"]): ExCommand => ({
    ...declared(spelling, doc),
    argument,
    execute(context) {
      return loadScripts(context.editor).runOwnCommand(fullName(this), context);
    },
  })),
  ...[
    ...MENUS,
    "am[enu]",
    "an[oremenu]",
    "aun[menu]",
    "tm[enu]",
    "tlm[enu]",
    "tln[oremenu]",
    "tlu[nmenu]",
    "menut[ranslate]",
  ].map((spelling): ExCommand => ({
    ...declared(spelling, "Has no effect in tedit, which has no menus."),
    range: "number",
    argument: "line",
    execute: () => undefined,
  })),
];
