import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { type Key, keysToNotation } from "../../../../editor/input/keys.js";
import type { Scanner } from "../../../../text/scanner.js";
import { mapKeys } from "../../maps/notation.js";
import {
  type MapKind,
  type Mapping,
  type MapState,
  startsWithKeys,
  tablesOf,
} from "../../maps/tables.js";
import { keywordsOf } from "../../options/settings.js";
import { scriptsOf } from "../../scripting.js";
import { viOf } from "../../state.js";
import type { ExCommand, ExContext } from "../command.js";

/** A map has no comment, and its trailing blanks count. */
const takeSides = (input: Scanner): string =>
  input.match(/[ \t]*((?:\\\||\x16[^]|[^|\n])*)/y)?.[1]?.replaceAll("\\|", "|") ?? "";

const keysOf = (editor: Editor, written: string): Key[] =>
  mapKeys(written, (name) => viOf(editor).scripts?.globalText(name));

interface Written {
  readonly table: Mapping[];
  readonly from: Key[];
  readonly to: Key[] | undefined;
  readonly written: string;
  readonly isMeta: boolean;
  readonly has: (flag: string) => boolean;
}

function parse({ editor, buffer, argument }: ExContext, kind: MapKind): Written {
  const [, flags = "", left = "", right = ""] =
    /^((?:<(?:buffer|silent|expr|script|unique|nowait|special)>\s*)*)((?:\x16[^]|[^ \t])*)[ \t]*([^]*)$/i.exec(
      argument,
    ) ?? [];
  const digit = kind === "maps" ? /^#(\d)$/.exec(left)?.[1] : undefined;
  return {
    table: tablesOf(/buffer/i.test(flags) ? buffer : editor)[kind],
    from: digit ? [`<F${Number(digit) || 10}>`] : keysOf(editor, left),
    to: right === "" ? undefined : keysOf(editor, right),
    written: right,
    isMeta: /^<(?:[cs]-)*[am]-/i.test(left),
    has: (flag) => flags.toLowerCase().includes(`<${flag}>`),
  };
}

/** Removes the mappings of `states` that pass `test`; says whether any did. */
function remove(
  table: Mapping[],
  states: readonly MapState[],
  test: (mapping: Mapping) => boolean,
): boolean {
  const kept = table.filter((mapping) => !states.includes(mapping.state) || !test(mapping));
  return table.splice(0, Infinity, ...kept).length > kept.length;
}

const sameKeys = (a: readonly Key[], b: readonly Key[]): boolean =>
  a.length === b.length && startsWithKeys(a, b);

function list(
  { editor, buffer, run }: ExContext,
  kind: MapKind,
  states: readonly MapState[],
  start: Key[],
): void {
  const tableOf = (owner: Parameters<typeof tablesOf>[0]): Mapping[] => tablesOf(owner)[kind];
  const lines = [buffer, editor].flatMap((owner) =>
    tableOf(owner)
      .filter(
        ({ state, from, isVisual }) =>
          states.includes(state) &&
          !(isVisual && states.includes("v")) &&
          startsWithKeys(from, start),
      )
      .map(({ state, from, to, remaps }) => {
        const signs = (remaps ? " " : "*") + (owner === buffer ? "@" : " ");
        return `${state}  ${keysToNotation(from).padEnd(11)} ${signs}${keysToNotation(to) || "<Nop>"}`;
      }),
  );
  run.output.push(...(lines.length > 0 ? lines : [`There are no such ${kind}`]));
}

/** Before a last keyword character, all the others are keyword characters, or none is. */
function requireAbbreviation({ buffer }: ExContext, from: readonly Key[]): void {
  const kinds = from.map((key) => keywordsOf(buffer).includes(key.codePointAt(0) ?? 0));
  if (from.some((key) => /\s/.test(key)) || (kinds.pop() && new Set(kinds).size > 1))
    fail(`${from.join("")} cannot be an abbreviation: it is not one word`);
}

function define(
  context: ExContext,
  kind: MapKind,
  states: readonly MapState[],
  remaps: boolean,
): void {
  const { table, from, to, written, isMeta, has } = parse(context, kind);
  if (!to) return list(context, kind, states, from);
  if (from.length === 0) fail("A map needs keys on its left side");
  if (kind === "abbreviations") requireAbbreviation(context, from);
  if (has("unique") && table.some((old) => states.includes(old.state) && sameKeys(old.from, from)))
    fail(`E227: There is a map for ${keysToNotation(from)} already`);
  const evaluate = has("expr") ? scriptsOf(context.editor).keysBy(to) : undefined;
  remove(table, states, (old) => sameKeys(old.from, from));
  table.push(
    ...states.map((state) => ({
      state,
      from,
      to,
      written,
      isMeta,
      evaluate,
      remaps: remaps && !has("script"),
      isSilent: has("silent"),
      isImmediate: has("nowait"),
      isVisual: state === "s" && states.includes("v"),
    })),
  );
}

function undefine(context: ExContext, kind: MapKind, states: readonly MapState[]): void {
  const { table, from } = parse(context, kind);
  // At the prompt, an abbreviation has been expanded by the time its removal is asked for.
  const removed =
    remove(table, states, (old) => sameKeys(old.from, from)) ||
    (kind === "abbreviations" &&
      remove(table, states, (old) => sameKeys(old.to, keysOf(context.editor, context.argument))));
  if (!removed) fail(`${context.argument || "Nothing"} is not among the ${kind}`);
}

/** The spellings that define, define without remapping, remove and clear; then where they apply. */
type Family = readonly [spellings: string, states: string, where: string];

const MAP_FAMILIES: readonly Family[] = [
  [
    "map no[remap] unm[ap] mapc[lear]",
    "nvso",
    "command, visual and operator-pending state (with !, insert state and prompts)",
  ],
  ["nm[ap] nn[oremap] nun[map] nmapc[lear]", "n", "command state"],
  ["vm[ap] vn[oremap] vu[nmap] vmapc[lear]", "vs", "visual and select state"],
  ["smap snor[emap] sunm[ap] smapc[lear]", "s", "select state"],
  ["xm[ap] xn[oremap] xu[nmap] xmapc[lear]", "v", "visual state"],
  ["om[ap] ono[remap] ou[nmap] omapc[lear]", "o", "operator-pending state"],
  ["im[ap] ino[remap] iu[nmap] imapc[lear]", "i", "insert state"],
  ["cm[ap] cno[remap] cu[nmap] cmapc[lear]", "c", "prompts"],
];
const ABBREVIATION_FAMILIES: readonly Family[] = [
  ["ab[breviate] norea[bbrev] una[bbreviate] abc[lear]", "ic", "insert state and prompts"],
  ["ia[bbrev] inorea[bbrev] iuna[bbrev] iabc[lear]", "i", "insert state"],
  ["ca[bbrev] cnorea[bbrev] cuna[bbrev] cabc[lear]", "c", "prompts"],
];

function commandsOf(kind: MapKind, [spellings, letters, where]: Family): ExCommand[] {
  const noun = kind === "maps" ? "a map" : "an abbreviation";
  const rows: [doc: string, run: (context: ExContext, states: MapState[]) => void][] = [
    [`Define ${noun} for ${where}, or list them.`, (it, states) => define(it, kind, states, true)],
    [
      `Define ${noun} for ${where} whose keys are not mapped again.`,
      (it, states) => define(it, kind, states, false),
    ],
    [`Remove ${noun} for ${where}.`, (it, states) => undefine(it, kind, states)],
    [
      `Remove all ${kind} for ${where}.`,
      (it, states) => void remove(parse(it, kind).table, states, () => true),
    ],
  ];
  return rows.map(([doc, run], index) => ({
    spelling: spellings.split(" ")[index] ?? "",
    reach: "cursor",
    doc,
    takesBang: letters === "nvso",
    isUnsafe: true,
    argument: takeSides,
    execute: (context) => run(context, Array.from(context.bang ? "ic" : letters) as MapState[]),
  }));
}

export const mapCommands: readonly ExCommand[] = [
  ...MAP_FAMILIES.flatMap((family) => commandsOf("maps", family)),
  ...ABBREVIATION_FAMILIES.flatMap((family) => commandsOf("abbreviations", family)),
  ...["tma[p]", "tno[remap]", "tunma[p]", "lm[ap]", "ln[oremap]"].map((spelling): ExCommand => ({
    spelling,
    doc: "Has no effect in tedit, which has no maps for a terminal window or a language.",
    argument: takeSides,
    execute: ({ editor }) => editor.echo.say("Such a map has no effect in tedit"),
  })),
];
