/** The functions that match patterns in strings. */
import { nextCodePoint } from "../../text/graphemes.js";
import { compileReplacement } from "../../text/pattern/replacement.js";
import type { Match } from "../../text/pattern/search.js";
import { charactersOf } from "../../text/text-view.js";
import { byteLength, byteOfUnit, unitOfByte } from "../bytes.js";
import { requireStringLength } from "../errors.js";
import { type Builtin, type Builtins, type Frame, plain, waiting } from "../frame.js";
import type { Task } from "../tasks.js";
import {
  echoed,
  Funcref,
  isList,
  isTrue,
  type List,
  toNumber,
  toText,
  type Value,
} from "../values.js";

const GROUPS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

interface Found {
  readonly match: Match;
  /** In bytes. */
  readonly from: number;
  readonly to: number;
  /** Of the item, if a list was searched. */
  readonly index?: number;
}

const after = (text: string, unit: number): number => nextCodePoint(charactersOf(text), unit);

/** Without a count, the text starts at `start`, so that `^` matches there. */
function search([subject = "", pattern, start, count]: List, { vm }: Frame): Found | undefined {
  const source = toText(pattern);
  let left = toNumber(count, 1);
  if (isList(subject)) {
    for (
      let index = toNumber(start) + (toNumber(start) < 0 ? subject.length : 0);
      index >= 0 && index < subject.length;
      index++
    ) {
      const text = echoed(subject[index] ?? "");
      const match = vm.patterns.find(text, source);
      if (match && --left <= 0)
        return { match, index, from: byteOfUnit(text, match.from), to: byteOfUnit(text, match.to) };
    }
    return undefined;
  }
  const whole = toText(subject);
  if (start !== undefined && toNumber(start) > byteLength(whole)) return undefined;
  const first = unitOfByte(whole, Math.max(toNumber(start), 0));
  const base = count === undefined ? first : 0;
  const text = whole.slice(base);
  for (
    let match, at = first - base;
    at <= text.length && (match = vm.patterns.find(text, source, undefined, at));
    at = after(text, match.from)
  )
    if (--left <= 0)
      return {
        match,
        from: byteOfUnit(whole, base + match.from),
        to: byteOfUnit(whole, base + match.to),
      };
  return undefined;
}

const searching = (give: (found: Found | undefined, subject: Value) => Value): Builtin =>
  plain(2, 4, (values, frame) => give(search(values, frame), values[0] ?? ""));

/** The value of the expression after `\=`, for one match. The items of a list are lines. */
export function* evaluateReplacement(source: string, match: Match, frame: Frame): Task<string> {
  const { vm } = frame;
  vm.matches.push(match);
  try {
    const value = yield* vm.evaluate(source, frame);
    return isList(value) ? value.map((item) => `${echoed(item)}\n`).join("") : echoed(value);
  } finally {
    vm.matches.pop();
  }
}

function* substitute([subject, pattern, replacement = "", flags]: List, frame: Frame): Task<Value> {
  const { vm } = frame;
  const text = toText(subject);
  const written = replacement instanceof Funcref ? "" : toText(replacement);
  const fixed = written.startsWith("\\=") ? undefined : compileReplacement(written, true, true);
  let [result, kept, lastEnd] = ["", 0, -1];
  for (
    let match, at = 0;
    at <= text.length && (match = vm.patterns.find(text, toText(pattern), undefined, at));
  ) {
    const { from, to } = match;
    at = to > at || from < to ? to : after(text, at);
    // An empty match counts once.
    if (from === to && to === lastEnd) continue;
    if (from === to) lastEnd = to;
    let content;
    if (replacement instanceof Funcref) {
      vm.matches.push(match);
      try {
        content = toText(
          yield* vm.call(
            replacement,
            replacement.target?.name.startsWith("<lambda>") === false ? [] : [groupsOf(match)],
            frame,
          ),
        );
      } finally {
        vm.matches.pop();
      }
    } else
      content =
        fixed === undefined
          ? yield* evaluateReplacement(written.slice(2), match, frame)
          : typeof fixed === "string"
            ? fixed
            : fixed(match);
    result += text.slice(kept, from) + content;
    requireStringLength(result.length);
    kept = to;
    if (!toText(flags).startsWith("g") || to === text.length) break;
  }
  return result + text.slice(kept);
}

const groupsOf = (match: Match): List => GROUPS.map((number) => match.group(number));

function split([subject, pattern, keeps]: List, { vm }: Frame): List {
  const source = toText(pattern) || "[\\x01- ]\\+";
  const parts: string[] = [];
  for (let text = toText(subject), at = 0; text !== "" || isTrue(keeps);) {
    const match = text === "" ? undefined : vm.patterns.find(text, source, false, at);
    const end = match?.from ?? text.length;
    if (isTrue(keeps) || end > 0 || (parts.length > 0 && match && end < match.to))
      parts.push(text.slice(0, end));
    if (!match) break;
    at = match.to > 0 ? 0 : after(text, 0);
    text = text.slice(match.to);
  }
  return parts;
}

export const MATCHING_FUNCTIONS: Builtins = {
  match: searching((found) => found?.index ?? found?.from ?? -1),
  matchend: searching((found) => found?.index ?? found?.to ?? -1),
  matchstr: searching(
    (found, subject) =>
      (found && isList(subject) ? subject[found.index ?? 0] : found?.match.group(0)) ?? "",
  ),
  matchlist: searching((found) => (found ? groupsOf(found.match) : [])),
  matchstrpos: searching((found, subject) => [
    found?.match.group(0) ?? "",
    ...(isList(subject) ? [found?.index ?? -1] : []),
    found?.from ?? -1,
    found?.to ?? -1,
  ]),
  substitute: waiting(4, 4, substitute),
  submatch: plain(1, 2, ([number, asList], { vm }) => {
    const text = vm.matches.at(-1)?.group(toNumber(number)) ?? "";
    return isTrue(asList) ? text.split("\n") : text;
  }),
  split: plain(1, 3, split),
};
