/** Blocks of Vim script. None is understood, so each is skipped whole instead of having its body run. */
import { fail } from "../../../editor/errors.js";
import type { Scanner } from "../../../text/scanner.js";
import type { ExRun } from "./command.js";

const MODIFIERS = String.raw`[\s:]*(?:(?:sil(?:e|en|ent)?!?|export|legacy)\s*)*`;
const ending = (name: string): RegExp => new RegExp(String.raw`^${MODIFIERS}(?:${name})(?!\w)`);
const opening = (name: string): RegExp => new RegExp(`${MODIFIERS}(?:${name})`, "y");

interface Block {
  readonly name: string;
  readonly opens: RegExp;
  readonly ends: RegExp;
  /** Set for one that opens and ends only at the start of a line. */
  readonly isDefinition?: boolean;
}

const BLOCKS: readonly Block[] = [
  {
    name: "function",
    opens: opening(String.raw`fu(?:n|nc|nct|ncti|nctio|nction)?(?:!\s*|\s+)[^\s(|]+\s*\(`),
    ends: ending("endf(?:u|un|unc|unct|uncti|unctio|unction)?"),
    isDefinition: true,
  },
  {
    name: "def",
    opens: opening(String.raw`def(?:!\s*|\s+)[^\s(|]+\s*\(`),
    ends: ending("enddef"),
    isDefinition: true,
  },
  { name: "if", opens: opening(String.raw`if(?![\w-])`), ends: ending("en(?:d|di|dif)?") },
  {
    name: "while",
    opens: opening(String.raw`wh(?:i|il|ile)?(?![\w-])`),
    ends: ending("endw(?:h|hi|hil|hile)?"),
  },
  { name: "for", opens: opening(String.raw`for(?![\w-])`), ends: ending("endfor?") },
  { name: "try", opens: opening(String.raw`try(?![\w-])`), ends: ending("endt(?:r|ry)?") },
];

/** Text for another language, or for a variable, up to a marker. */
const HERE_DOCUMENT = opening(
  String.raw`(?:(?:py(?:thon)?[3x]?|pe(?:rl)?|rub(?:y)?|lua|tcl?|mz(?:scheme)?)\s*|(?:let|const?|var)\s+\S+\s*=)<<\s*(?:(?:trim|eval)(?:\s+|$))*(\S*)`,
);

/** These take `|` as a part of their argument, and a comment does too. */
const TAKES_BARS = /^[\s:]*(?:"|(?:au|autocmd|com|command|norm|normal|g|global)\b)/;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The commands of a line, as far as they can be told without understanding them. */
function commandsOf(line: string): string[] {
  if (TAKES_BARS.test(line)) return [line];
  const commands = line.replace(/'[^']*'|"(?:\\.|[^"\\])*"|\\\||\|\|/g, "''").split("|");
  const last = commands.findIndex((command) => TAKES_BARS.test(command));
  return last < 0 ? commands : commands.slice(0, last);
}

/** Reads on to the end of the here document that `line` opens, if any; false if the script ends first. */
async function skipHereDocument(line: string, { nextLine }: ExRun): Promise<boolean> {
  const marker = matchAt(HERE_DOCUMENT, line, 0)?.[1];
  if (marker === undefined) return true;
  for (let text; (text = await nextLine?.()) !== undefined;)
    if (text.trim() === (marker || ".")) return true;
  return false;
}

async function skipToEnd(outer: Block, first: string, run: ExRun): Promise<boolean> {
  const open: Block[] = [];
  for (let line: string | undefined = first; line !== undefined; line = await run.nextLine?.()) {
    if (!(await skipHereDocument(line, run))) return false;
    for (const command of open.at(-1)?.isDefinition ? [line] : commandsOf(line)) {
      const inner = open.at(-1);
      const block = inner ? BLOCKS.find(({ opens }) => matchAt(opens, command, 0)) : outer;
      // What a function holds is not looked at until it is called, and so may be unbalanced.
      if (block && (block.isDefinition || !inner?.isDefinition)) open.push(block);
      else if (inner?.ends.test(command)) open.pop();
      if (open.length === 0) return true;
    }
  }
  return false;
}

/** If a block starts at `input`, reads on to its end and then fails. */
export function refuseBlock({ source, at }: Scanner, run: ExRun): Promise<never> | undefined {
  if (!run.nextLine) return undefined;
  const block = BLOCKS.find(({ opens }) => matchAt(opens, source, at));
  if (!block && !matchAt(HERE_DOCUMENT, source, at)) return undefined;
  const rest = source.slice(at);
  const what = block ? `The :${block.name} block` : "The text after <<";
  return (block ? skipToEnd(block, rest, run) : skipHereDocument(rest, run)).then((hasEnd) =>
    fail(
      hasEnd
        ? `${what} is Vim script, and is skipped`
        : `${what} has no end, so the rest is skipped`,
    ),
  );
}
