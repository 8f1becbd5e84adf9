/** Emacs's ways to hide text: under headings, within brackets, and by indentation. All make folds. */
import {
  type Binding,
  type Command,
  type CommandContext,
  defineCommand,
} from "../../editor/command.js";
import { indentOf } from "../../editor/editing/indentation.js";
import { fail } from "../../editor/errors.js";
import { type Fold, newFold } from "../../editor/folding/fold-tree.js";
import { closedFold, foldsOf } from "../../editor/folding/folds.js";
import { foldEnable, foldLeastLines, foldMethod } from "../../editor/folding/options.js";
import type { KeyTable } from "../../editor/input/keymap.js";
import { defineOption } from "../../editor/option.js";
import type { Window } from "../../editor/windows/window.js";
import { isBlankLine } from "../../text/lines.js";
import { unbalancedBracket } from "../../text/motions/brackets.js";
import { compile } from "../../text/pattern/compile.js";
import { parseEmacsPattern } from "../../text/pattern/emacs-dialect.js";
import { matchesIn } from "../../text/pattern/search.js";
import { narrowedView } from "../../text/text-view.js";

export const outlining = defineOption({
  name: "outline-minor-mode",
  doc: "Give C-c @ the keys that move by headings, and hide and show what stands under them.",
  scope: "buffer",
  initial: false,
});

export const hidingBlocks = defineOption({
  name: "hs-minor-mode",
  doc: "Give C-c @ the keys that hide and show blocks of code.",
  scope: "buffer",
  initial: false,
});

export const headingPattern = defineOption({
  name: "outline-regexp",
  doc: "An Emacs pattern for the start of a heading. A longer match is a deeper heading.",
  scope: "buffer",
  initial: "[*\f]+",
});

type Lines = readonly [first: number, last: number];

/** Shows all that is hidden within `scope`, and then hides each of `hidden` but for its first line. */
function rehide(window: Window, [from, to]: Lines, hidden: readonly Lines[]): void {
  const folds = foldsOf(window);
  window.settings.set(foldMethod, "manual");
  window.settings.set(foldEnable, true);
  window.settings.set(foldLeastLines, 1);
  const made = hidden
    .filter(([first, last]) => last > first)
    .map(([first, last]): Fold => ({
      ...newFold(first, last),
      state: "closed",
      keepsFirstLine: true,
    }));
  const { all } = folds;
  folds.all = [
    ...all.filter(({ last }) => last < from),
    ...made,
    ...all.filter(({ first }) => first > to),
  ];
  const { buffer } = window;
  const around = closedFold(window, buffer.line);
  if (around && around.first < buffer.line) buffer.point = buffer.text.lineEnd(around.first);
}

const EVERYTHING: Lines = [0, Infinity];

/** In Emacs, a final line break starts an empty line, which is never hidden. */
const lastLineOf = ({ buffer: { text } }: Window): number =>
  text.lastLine - Number(text.lastLine > 0 && text.lineStart(text.lastLine) === text.end);

interface Heading {
  readonly line: number;
  readonly level: number;
  /** The last line of its own text, and of all that stands under it. */
  readonly bodyEnd: number;
  end: number;
}

function headingsIn(window: Window): Heading[] {
  const { buffer } = window;
  const { text, syntax } = buffer;
  const tree = parseEmacsPattern(`^\\(?:${buffer.get(headingPattern)}\\)`, {
    syntax,
    ignoreCase: false,
  });
  const found = Array.from(matchesIn(text, compile(tree, false), text.start), ({ from, to }) => ({
    line: text.lineAt(from),
    level: to - from,
  }));
  const last = lastLineOf(window);
  const open: Heading[] = [];
  return found.map(({ line, level }, index) => {
    while ((open.at(-1)?.level ?? -1) >= level) (open.pop() as Heading).end = line - 1;
    const heading = { line, level, bodyEnd: (found[index + 1]?.line ?? last + 1) - 1, end: last };
    open.push(heading);
    return heading;
  });
}

interface Outline {
  readonly all: readonly Heading[];
  /** The heading that the cursor stands under. */
  readonly own: () => Heading;
  readonly under: () => Heading[];
}

const outlineCommand = (
  name: string,
  doc: string,
  run: (context: CommandContext, outline: Outline) => void,
): Command =>
  defineCommand({
    name: `outline-${name}`,
    doc,
    run(context) {
      const all = headingsIn(context.window);
      const own = (): Heading =>
        all.findLast(({ line }) => line <= context.buffer.line) ??
        fail("This is before the first heading");
      const under = (): Heading[] => {
        const { line, end } = own();
        return all.filter((it) => it.line >= line && it.line <= end);
      };
      run(context, { all, own, under });
    },
  });

/** What to hide so that of `headings` only those down to `level` show. */
function downTo(headings: readonly Heading[], level: number): Lines[] {
  const shown = headings.filter((it, index) => index === 0 || it.level <= level);
  return shown.map(({ line }, index) => [
    line,
    (shown[index + 1]?.line ?? (headings.at(-1)?.end ?? 0) + 1) - 1,
  ]);
}

const hiding = (
  name: string,
  doc: string,
  choose: (outline: Outline, count: number) => [Lines, Lines[]],
): Command =>
  outlineCommand(name, doc, ({ window, count }, outline) =>
    rehide(window, ...choose(outline, count)),
  );

const inSubtree = (
  name: string,
  doc: string,
  hidden: (headings: Heading[], count: number) => Lines[],
): Command =>
  hiding(name, doc, ({ own, under }, count) => [[own().line, own().end], hidden(under(), count)]);

const moving = (
  name: string,
  doc: string,
  sign: number,
  takes: (heading: Heading, own: () => Heading) => boolean | "stop",
): Command =>
  outlineCommand(name, doc, ({ window, buffer, count }, { all }) => {
    const { text } = buffer;
    for (let left = count; left > 0; left--) {
      const { line } = buffer;
      const own = (): Heading =>
        all.findLast((it) => it.line <= line) ?? fail("This is before the first heading");
      const ahead =
        sign > 0
          ? all.filter((it) => it.line > line)
          : all.filter((it) => text.lineStart(it.line) < buffer.point).reverse();
      const next = ahead.find(
        (it) => (closedFold(window, it.line)?.first ?? it.line) === it.line && takes(it, own),
      );
      if (!next || takes(next, own) === "stop") fail("There is no such heading");
      buffer.point = text.lineStart(next.line);
    }
  });

const isSibling = (heading: Heading, own: () => Heading): boolean | "stop" =>
  heading.level < own().level ? "stop" : heading.level === own().level && heading !== own();

export const outlineKeys: readonly (readonly [string, Command])[] = [
  [
    "<C-c>@<C-n>",
    moving("next-visible-heading", "Move to the next heading in view.", 1, () => true),
  ],
  [
    "<C-c>@<C-p>",
    moving("previous-visible-heading", "Move to the previous heading in view.", -1, () => true),
  ],
  [
    "<C-c>@<C-f>",
    moving("forward-same-level", "Move to the next heading of this level.", 1, isSibling),
  ],
  [
    "<C-c>@<C-b>",
    moving("backward-same-level", "Move to the previous heading of this level.", -1, isSibling),
  ],
  [
    "<C-c>@<C-u>",
    moving(
      "up-heading",
      "Move to the heading above this one.",
      -1,
      (it, own) => it.level < own().level,
    ),
  ],
  ["<C-c>@<C-a>", hiding("show-all", "Show all the text.", () => [EVERYTHING, []])],
  [
    "<C-c>@<C-t>",
    hiding("hide-body", "Show only the headings.", ({ all }) => [
      EVERYTHING,
      downTo(all, Infinity),
    ]),
  ],
  [
    "<C-c>@<C-q>",
    hiding(
      "hide-sublevels",
      "Show only the headings of the top level, or of as many levels as the count.",
      ({ all }, count) => [EVERYTHING, downTo(all, count)],
    ),
  ],
  [
    "<C-c>@<C-c>",
    hiding("hide-entry", "Hide this heading's own text.", ({ own }) => [
      [own().line, own().line],
      [[own().line, own().bodyEnd]],
    ]),
  ],
  [
    "<C-c>@<C-e>",
    outlineCommand("show-entry", "Show this heading's own text.", ({ window }, { own, under }) => {
      const { line, bodyEnd, end } = own();
      const wasAllHidden = (closedFold(window, line)?.last ?? line) > bodyEnd;
      const [, ...inner] = under();
      rehide(
        window,
        [line, wasAllHidden ? end : bodyEnd],
        wasAllHidden ? downTo(inner, inner[0]?.level ?? 0) : [],
      );
    }),
  ],
  [
    "<C-c>@<C-d>",
    inSubtree("hide-subtree", "Hide all that stands under this heading.", (all) => downTo(all, 0)),
  ],
  ["<C-c>@<C-s>", inSubtree("show-subtree", "Show all that stands under this heading.", () => [])],
  [
    "<C-c>@<C-l>",
    inSubtree("hide-leaves", "Show only the headings under this one.", (all) =>
      downTo(all, Infinity),
    ),
  ],
  [
    "<C-c>@<C-k>",
    inSubtree("show-branches", "Show all the headings under this one.", (all) =>
      downTo(all, Infinity),
    ),
  ],
  [
    "<C-c>@<Tab>",
    inSubtree("show-children", "Show the headings directly under this one.", (all) =>
      downTo(all, all[1]?.level ?? 0),
    ),
  ],
] satisfies KeyTable<Binding>;

/** The lines that are indented further than `line` and follow it. */
function indentedBlock(window: Window, line: number): Lines {
  const { buffer } = window;
  let last = line;
  for (let next = line + 1; next <= buffer.text.lastLine; next++) {
    if (isBlankLine(buffer.text, next)) continue;
    if (indentOf(buffer, next) <= indentOf(buffer, line)) break;
    last = next;
  }
  return [line, last];
}

/** The block that starts on `line`: up to the partner of its last open bracket, or else by indentation. */
function blockFrom(window: Window, line: number): Lines {
  const { text } = window.buffer;
  const end = text.lineEnd(line);
  const pair = text.slice(text.lineStart(line), end).includes("{")
    ? (["{", "}"] as const)
    : (["(", ")"] as const);
  const opener = unbalancedBracket(
    narrowedView(text, { from: text.lineStart(line), to: end }),
    end,
    -1,
    pair,
  );
  const closer = opener === undefined ? undefined : unbalancedBracket(text, opener, 1, pair);
  return closer === undefined ? indentedBlock(window, line) : [line, text.lineAt(closer)];
}

function hideBlock({ window, buffer }: CommandContext): void {
  const { line, text } = buffer;
  for (let first = line, indent = Infinity; first >= text.firstLine && indent > 0; first--) {
    if (isBlankLine(text, first) || indentOf(buffer, first) >= indent) continue;
    const block = blockFrom(window, first);
    if (block[1] > first && block[1] >= line) return rehide(window, block, [block]);
    // A closing bracket is level with the line that opened its block.
    indent = indentOf(buffer, first) + Number(first === line);
  }
  fail("The cursor is not in a block");
}

const showBlock = ({ window, buffer: { line } }: CommandContext): void =>
  rehide(window, [line, line], []);

/** Hides the blocks that `blockAt` finds, from the top on. */
function hideEach(window: Window, blockAt: (line: number) => Lines): void {
  const blocks: Lines[] = [];
  for (let line = window.buffer.text.firstLine; line <= window.buffer.text.lastLine; line++) {
    const block = blockAt(line);
    if (block[1] > line) blocks.push(block);
    line = block[1];
  }
  rehide(window, EVERYTHING, blocks);
}

const blockCommand = (name: string, doc: string, run: (context: CommandContext) => void): Command =>
  defineCommand({ name: `hs-${name}`, doc, run });

export const blockKeys: readonly (readonly [string, Command])[] = [
  ["<C-c>@<C-h>", blockCommand("hide-block", "Hide the block around the cursor.", hideBlock)],
  [
    "<C-c>@<C-s>",
    blockCommand("show-block", "Show the block that is hidden on this line.", showBlock),
  ],
  [
    "<C-c>@<C-c>",
    blockCommand(
      "toggle-hiding",
      "Hide the block around the cursor, or show it again.",
      (context) =>
        (closedFold(context.window, context.buffer.line) ? showBlock : hideBlock)(context),
    ),
  ],
  [
    "<C-c>@<C-t>",
    blockCommand("hide-all", "Hide every outermost block.", ({ window }) =>
      hideEach(window, (line) => blockFrom(window, line)),
    ),
  ],
  [
    "<C-c>@<C-a>",
    blockCommand("show-all", "Show every block.", ({ window }) => rehide(window, EVERYTHING, [])),
  ],
];

export const selectiveDisplay = defineCommand({
  name: "set-selective-display",
  doc: "Hide the lines that are indented by the argument or more; with no argument, show all.",
  run({ window, buffer, argument }) {
    const least = argument && argument.value > 0 ? argument.value : Infinity;
    hideEach(window, (line) => {
      let last = line;
      while (last < lastLineOf(window) && indentOf(buffer, last + 1) >= least) last++;
      return [line, last];
    });
  },
});
