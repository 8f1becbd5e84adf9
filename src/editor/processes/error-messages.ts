/** The ways in which compilers and grep name a place. */
import type { NamedPosition } from "../listings/locations.js";

export interface NamedPlace extends NamedPosition {
  readonly name: string;
}

/** No file's name is longer, and the patterns are quadratic. */
const LONGEST_READ = 1000;

const FORMS = [
  /^(?:In file included from |\s+from |\s*--> |\s*at (?:.*? \()?|\s*)(?<name>\S.*?):(?<line>\d+)(?:[:.](?<column>\d+))?(?:[-:,)]|$)/,
  /^\s*(?<name>\S.*?)\((?<line>\d+)(?:, ?(?<characters>\d+))?\)/,
  /"(?<name>[^"]+)", line (?<line>\d+)/,
  / at (?<name>\S+) line (?<line>\d+)/,
];

/** Each way of reading `message`. Which is right shows in whether its file exists. */
export const placesNamedIn = (message: string): NamedPlace[] => [
  ...grepPlaces(message),
  ...compilerPlaces(message),
];

const MOST_COLONS = 4;

/** grep's `name:line:text`, where the name has a colon and a number of its own, or starts with a blank. The longest comes first. */
function grepPlaces(message: string): NamedPlace[] {
  const found = [...message.slice(0, LONGEST_READ).matchAll(/:(\d+)(?=:)/g)].slice(
    /^\s/.test(message) ? 0 : 1,
    MOST_COLONS,
  );
  return found.reverse().map(({ 1: line, index }) => ({
    name: message.slice(0, index),
    line: Number(line),
    column: 0,
  }));
}

const compilerPlaces = (message: string): NamedPlace[] =>
  FORMS.flatMap((form) => {
    const { name, line, column, characters } =
      form.exec(message.slice(0, LONGEST_READ))?.groups ?? {};
    return name
      ? {
          name,
          line: Number(line),
          column: Number(column ?? characters ?? 0),
          countsCharacters: characters !== undefined,
        }
      : [];
  });
