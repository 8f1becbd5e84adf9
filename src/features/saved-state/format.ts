/** What is kept between runs. The layout is described in docs/configuration.md. */
import type { FilePlace } from "../../editor/bookmarks.js";
import type { Clip } from "../../editor/clips.js";
import { FileError } from "../../files/file-system.js";

const HEADING = "tedit state 1\n";

/** Each list has its newest entry first. */
export interface SavedState {
  readonly histories: readonly (readonly [name: string, answer: string])[];
  readonly registers: readonly (readonly [name: string, clip: Clip])[];
  readonly places: readonly (readonly [
    path: string,
    place: readonly [line: number, units: number],
  ])[];
  readonly bookmarks: readonly (readonly [name: string, place: FilePlace])[];
}

export const NO_STATE: SavedState = { histories: [], registers: [], places: [], bookmarks: [] };

/** The file is of a later version, and must be left as it is. */
export class NewerState extends FileError {}

const isClip = (value: unknown): boolean => {
  const { text, shape, width = 0 } = (value ?? {}) as Partial<Clip>;
  return (
    typeof text === "string" &&
    ["characters", "lines", "block"].includes(shape ?? "") &&
    Number.isInteger(width)
  );
};
const isPlace = (value: unknown): boolean =>
  Array.isArray(value) &&
  value.length === 2 &&
  value.every((it) => Number.isInteger(it) && it >= 0);

function pairsIn<T>(list: unknown, isValue: (value: unknown) => boolean): T[] {
  return (Array.isArray(list) ? list : []).filter(
    (pair) => Array.isArray(pair) && typeof pair[0] === "string" && isValue(pair[1]),
  ) as T[];
}

export function parseState(content: string): SavedState {
  if (content === "") return NO_STATE;
  const [heading = "", version = "1"] = /^\s*tedit state (\d+)\s/.exec(content) ?? [];
  if (version !== "1") throw new NewerState("a newer tedit wrote it");
  try {
    const { histories, registers, places, bookmarks } = JSON.parse(
      content.slice(heading.length),
    ) as Record<string, unknown>;
    return {
      histories: pairsIn(histories, (it) => typeof it === "string"),
      registers: pairsIn(registers, isClip),
      places: pairsIn(places, isPlace),
      bookmarks: pairsIn(
        bookmarks,
        (it) => Array.isArray(it) && typeof it[0] === "string" && isPlace(it.slice(1)),
      ),
    };
  } catch {
    throw new FileError("it is damaged");
  }
}

export const formatState = (state: SavedState): string => `${HEADING}${JSON.stringify(state)}\n`;
