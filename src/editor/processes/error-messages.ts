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
export const placesNamedIn = (message: string): NamedPlace[] =>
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

/** What make says as it goes into a folder, or with none as it comes out of one. */
export function folderChangeIn(message: string): { folder: string | undefined } | undefined {
  const [, verb, folder] =
    /^\S*make(?:\[\d+\])?: (Entering|Leaving) directory [`'](.*)'$/.exec(message) ?? [];
  return verb ? { folder: verb === "Entering" ? folder : undefined } : undefined;
}
