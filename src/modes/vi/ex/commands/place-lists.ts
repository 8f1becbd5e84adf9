/** The quickfix list, and each window's location list. Every command for one has a twin for the other. */
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { notePoppedUp } from "../../../../editor/listings/display.js";
import {
  listingOf,
  listShownIn,
  type ListStack,
  type LocationList,
  placeLines,
  stackOf,
  visitPlace,
} from "../../../../editor/listings/locations.js";
import { plural } from "../../../../text/plural.js";
import { revealFor } from "../../folding/rules.js";
import { recordJump } from "../../marks/marks.js";
import { switchBuffer } from "../../options/index.js";
import { openWindowFor, resizeTo, windowToReuse } from "../../windows.js";
import { type ExCommand, type ExContext, newRun, numberGiven } from "../command.js";
import { runCommands } from "../run.js";

/** The first letter of the commands: "c" for the quickfix list, "l" for the location list. */
export type ListKind = "c" | "l";

const LIST_ROWS = 10;

export const stackFor = (editor: Editor, kind: ListKind): ListStack =>
  stackOf(kind === "c" ? editor : (listShownIn(editor.buffer)?.owner ?? editor.window));

function listOf(editor: Editor, kind: ListKind): LocationList {
  const { lists, index } = stackFor(editor, kind);
  return (
    lists[index] ??
    fail(kind === "c" ? "There is no list of places" : "This window has no location list")
  );
}

/** `index` counts places from 0. */
export function goToPlace(
  editor: Editor,
  list: LocationList,
  index: number,
  lines = placeLines(list),
): void {
  const line =
    lines[index] ??
    fail(
      lines.length === 0
        ? "No place has been listed"
        : `There is no ${index < 0 ? "earlier" : "further"} place`,
    );
  const { buffer } = list.lines[line]?.locate?.() ?? fail();
  const ways = editor.get(switchBuffer);
  const open = windowToReuse(editor, buffer);
  if (open) editor.windows.select(open);
  else if (/split|newtab/.test(ways) && buffer !== editor.buffer)
    openWindowFor(
      editor,
      {
        ...newRun(),
        isVertical: ways.includes("vsplit"),
        tab: ways.includes("newtab") ? editor.windows.pageNumber + 1 : undefined,
      },
      buffer,
    );
  recordJump(editor);
  visitPlace(editor, list, line);
  revealFor(editor, "quickfix");
  editor.echo.say(`(${index + 1} of ${lines.length}) ${list.lines[line]?.text ?? ""}`);
}

/** What tells the files of a list's places apart, without opening them. */
const fileOf = ({ lines }: LocationList, line: number): unknown =>
  lines[line]?.path ?? lines[line]?.locate?.().buffer;

/** The indexes of the places that are the first of their files. */
const fileStarts = (list: LocationList): number[] =>
  placeLines(list).flatMap((line, index, all) =>
    index === 0 || fileOf(list, line) !== fileOf(list, all[index - 1] ?? 0) ? index : [],
  );

/** The index of the place `count` lines with places below the cursor, or above; or by characters, after or before it. */
function nearCursor(
  { buffer }: ExContext,
  list: LocationList,
  count: number,
  isByLines: boolean,
): number {
  const unitOf = (offset: number): number => (isByLines ? buffer.text.lineAt(offset) : offset);
  const firsts = new Map<number, number>();
  placeLines(list).forEach((line, index) => {
    const { path, locate } = list.lines[line] ?? {};
    const place = path === undefined || path === buffer.file?.path ? locate?.() : undefined;
    const unit = place?.buffer === buffer ? unitOf(place.offset) : undefined;
    if (unit !== undefined && (unit - unitOf(buffer.point)) * count > 0 && !firsts.has(unit))
      firsts.set(unit, index);
  });
  const ahead = count > 0 ? [...firsts.values()] : [...firsts.values()].reverse();
  return ahead[Math.min(Math.abs(count), ahead.length) - 1] ?? count * Infinity;
}

function open(context: ExContext, kind: ListKind): void {
  const { editor, run } = context;
  const { windows } = editor;
  const list = listOf(editor, kind);
  const listing = listingOf(editor, list);
  const shown = windows.inView(listing);
  if (shown) return windows.select(shown);
  openWindowFor(editor, { side: "after", isAtEdge: kind === "c", ...run }, listing);
  const rows = numberGiven(context) ?? LIST_ROWS;
  if (run.tab === undefined && !run.isVertical && rows < editor.window.area.rows)
    resizeTo(editor, "rows", rows);
  notePoppedUp(editor.window);
  listing.point = listing.text.lineStart(Math.max(list.current, 0));
}

function close(editor: Editor, kind: ListKind): void {
  const { lists } = stackFor(editor, kind);
  for (const window of editor.windows.all)
    if (lists.some(({ listing }) => listing === window.buffer))
      editor.windows.close(window, "before");
}

function travel(context: ExContext, kind: ListKind, direction: number): void {
  const { editor } = context;
  const stack = stackFor(editor, kind);
  const { listing } = listOf(editor, kind);
  const index = stack.index + direction * (numberGiven(context) ?? 1);
  const list = stack.lists[index] ?? fail(`There is no ${direction < 0 ? "older" : "newer"} list`);
  stack.index = index;
  const window = listing && editor.windows.inView(listing);
  if (window) editor.windows.show(listingOf(editor, list), window);
  editor.echo.say(
    `List ${index + 1} of ${stack.lists.length}; ${plural(placeLines(list).length, "place")}`,
  );
}

async function runAtEach(context: ExContext, kind: ListKind, isByFiles: boolean): Promise<void> {
  const { editor, run, argument, addressCount, first, last } = context;
  if (argument === "") fail("The command needs another to run");
  const list = listOf(editor, kind);
  const lines = placeLines(list);
  const indexes = isByFiles ? fileStarts(list) : lines.map((_, index) => index);
  for (const index of addressCount > 0 ? indexes.slice(Math.max(first, 0), last + 1) : indexes) {
    await editor.keys.allowInterrupt();
    goToPlace(editor, list, index, lines);
    await runCommands(editor, argument, run);
  }
}

type Target = (
  count: number | undefined,
  current: number,
  list: LocationList,
  context: ExContext,
) => number;

function commandsFor(kind: ListKind): ExCommand[] {
  const name = kind === "c" ? "list of places" : "window's location list";
  /** Each entry of `spellings` has the quickfix command, and then its twin. */
  const twins = (spellings: string, declared: Omit<ExCommand, "spelling">): ExCommand[] =>
    spellings.split(" ").flatMap((pair) => {
      const spelling = pair.split("/")[Number(kind === "l")];
      return spelling ? { spelling, ...declared } : [];
    });
  const counted = { range: "number", takesBang: true, takesCount: true } as const;
  const going = (spellings: string, where: string, target: Target): ExCommand[] =>
    twins(spellings, {
      ...counted,
      doc: `Go to ${where} of the ${name}.`,
      async execute(context) {
        const { editor } = context;
        const list = listOf(editor, kind);
        const wanted = (): number =>
          target(numberGiven(context), placeLines(list).indexOf(list.current), list, context);
        if (list.completed && wanted() >= placeLines(list).length)
          await editor.keys.outlasts(list.completed);
        goToPlace(editor, list, wanted());
      },
    });
  return [
    ...going(
      "cc/ll",
      "the present place, or the one given,",
      (count, current) => (count ?? Math.max(current, 0) + 1) - 1,
    ),
    ...going(
      "cn[ext]/lne[xt] er[rlist]/",
      "the next place",
      (count = 1, current) => current + count,
    ),
    ...going(
      "cp[revious]/lp[revious] cN[ext]/lN[ext]",
      "the previous place",
      (count = 1, current) => current - count,
    ),
    ...going("cfir[st]/lfir[st] cr[ewind]/lr[ewind]", "the first place", (count = 1) => count - 1),
    ...going(
      "cla[st]/lla[st]",
      "the last place",
      (count, _, list) => (count ?? placeLines(list).length) - 1,
    ),
    ...going(
      "cnf[ile]/lnf[ile]",
      "the first place in the next file",
      (count = 1, current, list) =>
        fileStarts(list).filter((it) => it > current)[count - 1] ?? Infinity,
    ),
    ...going(
      "cpf[ile]/lpf[ile]",
      "the last place in the previous file",
      (count = 1, current, list) =>
        (fileStarts(list)
          .filter((it) => it <= current)
          .at(-count) ?? 0) - 1,
    ),
    ...going(
      "cbel[ow]/lbel[ow]",
      "the next place below the cursor",
      (count = 1, _, list, context) => nearCursor(context, list, count, true),
    ),
    ...going(
      "cabo[ve]/lab[ove]",
      "the next place above the cursor",
      (count = 1, _, list, context) => nearCursor(context, list, -count, true),
    ),
    ...going(
      "caf[ter]/laf[ter]",
      "the next place after the cursor",
      (count = 1, _, list, context) => nearCursor(context, list, count, false),
    ),
    ...going(
      "cbe[fore]/lbe[fore]",
      "the next place before the cursor",
      (count = 1, _, list, context) => nearCursor(context, list, -count, false),
    ),
    ...twins("cope[n]/lop[en]", {
      ...counted,
      doc: `Show the ${name} in a window, and go there.`,
      execute: (context) => open(context, kind),
    }),
    ...twins("cw[indow]/lw[indow]", {
      ...counted,
      doc: `Show the ${name} in a window if it has any places, or else close that window.`,
      execute(context) {
        const list = listOf(context.editor, kind);
        return list.completed || placeLines(list).length > 0
          ? open(context, kind)
          : close(context.editor, kind);
      },
    }),
    ...twins("ccl[ose]/lcl[ose]", {
      doc: `Close the window of the ${name}.`,
      execute: ({ editor }) => close(editor, kind),
    }),
    ...twins("col[der]/lol[der]", {
      ...counted,
      doc: `Go back to an older ${name}.`,
      execute: (context) => travel(context, kind, -1),
    }),
    ...twins("cnew[er]/lnew[er]", {
      ...counted,
      doc: `Go on to a newer ${name}.`,
      execute: (context) => travel(context, kind, 1),
    }),
    ...[false, true].flatMap((isByFiles) =>
      twins(isByFiles ? "cfd[o]/lfd[o]" : "cdo/ld[o]", {
        doc: `Run commands ${isByFiles ? "in each file" : "at each place"} of the ${name}.`,
        range: "number",
        takesBang: true,
        argument: "command",
        execute: (context) => runAtEach(context, kind, isByFiles),
      }),
    ),
    ...twins("cl[ist]/lli[st]", {
      doc: `Print the ${name}; with !, the lines between its places too.`,
      takesBang: true,
      execute({ editor, run, bang }) {
        let count = 0;
        for (const { text, locate } of listOf(editor, kind).lines)
          if (locate || bang)
            run.output.push(`${String(locate ? ++count : "").padStart(2)} ${text}`);
        if (count === 0 && !bang) fail("No place has been listed");
      },
    }),
  ];
}

export const placeListCommands: readonly ExCommand[] = [...commandsFor("c"), ...commandsFor("l")];
