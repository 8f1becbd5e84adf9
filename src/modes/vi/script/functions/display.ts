/** The functions of highlight groups, matches and folds. */
import { closedFold, foldsOf } from "../../../../editor/folding/folds.js";
import { summaryOf } from "../../../../editor/folding/summary.js";
import { literalOf, tokensIn } from "../../../../editor/languages/buffer-language.js";
import { attached } from "../../../../editor/registry.js";
import { patternHighlightsOf } from "../../../../editor/render/pattern-highlights.js";
import type { Window } from "../../../../editor/windows/window.js";
import { raise } from "../../../../vimscript/errors.js";
import { type Builtins, plain } from "../../../../vimscript/frame.js";
import {
  type Dict,
  dictOf,
  isList,
  toDict,
  toList,
  toNumber,
  toText,
  type Value,
} from "../../../../vimscript/values.js";
import { compilePattern } from "../../search/patterns.js";
import type { Session } from "../session.js";
import { hasLine, lineNumberOf, offsetAt } from "./positions.js";

/** The numbers up to this one are those of `:match`. */
const RESERVED_MATCHES = 3;

const matchesOf = attached<Window, Map<number, Dict>>(() => new Map());

export function displayFunctions(session: Session): Builtins {
  const { editor } = session;
  const { faces } = editor;
  let lastMatch = RESERVED_MATCHES;
  const idOf = (name: Value | undefined): number =>
    faces.names.findIndex((it) => it.toLowerCase() === toText(name).toLowerCase()) + 1;
  const nameOf = (id: Value | undefined): string => faces.names[toNumber(id) - 1] ?? "";
  /** Of Vim's syntax groups, tedit's tokens tell strings and comments. */
  function groupAt(line: Value | undefined, column: Value | undefined): number {
    const { buffer } = session;
    const number = lineNumberOf(session, line);
    if (!hasLine(buffer, number)) return 0;
    const at = offsetAt(buffer, [number, toNumber(column)]) - buffer.text.lineStart(number - 1);
    return idOf(
      literalOf(
        tokensIn(buffer)
          ?.tokensOf(number - 1)
          .find(({ from, to }) => from <= at && at < to)?.kind ?? "",
      ) ?? "",
    );
  }
  function addMatch(
    group: Value | undefined,
    source: string,
    priority: Value = 10,
    wanted?: Value,
  ): number {
    const id = toNumber(wanted, -1) > 0 ? toNumber(wanted) : ++lastMatch;
    patternHighlightsOf(session.window).set(String(id), {
      face: toText(group),
      pattern: compilePattern(editor, { source }, false),
    });
    matchesOf(session.window).set(
      id,
      dictOf({ group: toText(group), pattern: source, priority, id }),
    );
    return id;
  }
  const clear = (): number => (
    patternHighlightsOf(session.window).clear(),
    matchesOf(session.window).clear(),
    0
  );
  const fold = (edge: "first" | "last"): Builtins[string] =>
    plain(
      1,
      1,
      ([line]) => (closedFold(session.window, lineNumberOf(session, line) - 1)?.[edge] ?? -2) + 1,
    );
  return {
    hlexists: plain(1, 1, ([name]) => Number(idOf(name) > 0)),
    hlID: plain(1, 1, ([name]) => idOf(name)),
    synID: plain(3, 3, ([line, column]) => groupAt(line, column)),
    synstack: plain(2, 2, ([line, column]) => [groupAt(line, column)].filter(Boolean)),
    synIDtrans: plain(1, 1, ([id]) => {
      const target = faces.definitionOf(nameOf(id));
      return typeof target === "string" ? idOf(target) : toNumber(id);
    }),
    synIDattr: plain(2, 3, ([id, what]) => {
      const [name, key] = [nameOf(id), toText(what).replace("#", "").replace("reverse", "inverse")];
      if (key === "name") return name;
      const style = faces.resolve(name);
      const value =
        style[
          (key === "fg" ? "foreground" : key === "bg" ? "background" : key) as keyof typeof style
        ];
      return typeof value === "object"
        ? `#${value.rgb.toString(16).padStart(6, "0")}`
        : value === true
          ? "1"
          : typeof value === "number"
            ? String(value)
            : "";
    }),
    matchadd: plain(2, 5, ([group, pattern, priority, id]) =>
      addMatch(group, toText(pattern), priority, id),
    ),
    matchaddpos: plain(2, 5, ([group, places, priority, id]) => {
      const sources = toList(places).map((place) => {
        const [line, column, length] = (isList(place) ? place : [place]).map((it) => toNumber(it));
        return column
          ? `\\%${line}l\\%>${column - 1}c\\%<${column + (length ?? 1)}c.`
          : `\\%${line}l.`;
      });
      return addMatch(group, sources.join("\\|"), priority, id);
    }),
    matchdelete: plain(1, 2, ([id]) => {
      matchesOf(session.window).delete(toNumber(id));
      return patternHighlightsOf(session.window).delete(toText(id))
        ? 0
        : raise(803, `There is no match ${toText(id)}`);
    }),
    clearmatches: plain(0, 1, clear),
    getmatches: plain(0, 1, () => [...matchesOf(session.window).values()]),
    setmatches: plain(1, 2, ([list]) => {
      clear();
      for (const it of toList(list).map(toDict))
        addMatch(it.get("group"), toText(it.get("pattern")), it.get("priority"), it.get("id"));
      return 0;
    }),
    foldtextresult: plain(1, 1, ([line]) => {
      const closed = closedFold(session.window, lineNumberOf(session, line) - 1);
      return closed ? summaryOf(session.window, closed) : "";
    }),
    foldtext: plain(0, 0, () => {
      const closed = closedFold(session.window, toNumber(session.vm.vim.get("foldstart")) - 1);
      return closed ? summaryOf(session.window, closed, "foldtext()") : "";
    }),
    foldclosed: fold("first"),
    foldclosedend: fold("last"),
    foldlevel: plain(1, 1, ([line]) =>
      session.isImmediate && session.vm.vim.get("lnum")
        ? -1
        : foldsOf(session.window).around(lineNumberOf(session, line) - 1).length,
    ),
  };
}
