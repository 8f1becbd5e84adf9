import type { Argv, Options } from "yargs";
import { loadPackage, version } from "../files/installation.js";
import { COMPLETIONS, type FlagSummary } from "./completion.js";

export interface CommandLine {
  readonly files: readonly string[];
  /** From `+n`, `+/pattern` and `+command`: ex commands for the first file. */
  readonly commands: readonly string[];
  /** From `--cmd`: ex commands for before the start-up files. */
  readonly earlyCommands: readonly string[];
  readonly tag: string | undefined;
  readonly startsIn: "command" | "insert" | "ex" | "ex-script";
  /** How to give each file a window. */
  readonly split: "rows" | "columns" | "tabs" | undefined;
  /** Whether the files are shown as a diff. */
  readonly compares: boolean;
  readonly isSecure: boolean;
  readonly keySet: "vi" | "emacs" | undefined;
  readonly skk: boolean;
  readonly dictionaries: readonly string[];
  readonly userDictionary: string | undefined;
  readonly encoding: string | undefined;
  readonly readOnly: boolean;
  readonly recovers: boolean;
  readonly isPrivate: boolean;
  /** "NONE" for none; nothing for the usual one. */
  readonly startUpFile: string | undefined;
  /** From `--load`. */
  readonly extensions: readonly string[];
  readonly tutor: string | undefined;
  readonly session: string | undefined;
  /** The remote side of an `ssh://` file. */
  readonly serves: "rep-stdio" | "rep-server" | undefined;
  readonly supdup: {
    readonly listenPort: string | undefined;
    readonly address: string | undefined;
    readonly isPlain: boolean;
  };
  /** The vimrc of `--check-config`. */
  readonly checked: string | undefined;
  readonly batch: boolean;
  readonly keys: string;
}

/** The command line is wrong, or names something that cannot be used. */
export class UsageError extends Error {}

const valued = (describe: string): Options => ({
  type: "string",
  requiresArg: true,
  nargs: 1,
  describe,
});

const FLAGS: Readonly<Record<string, Options>> = {
  vi: { type: "boolean", describe: "Start with vi keys (the default)" },
  emacs: { type: "boolean", describe: "Start with Emacs keys" },
  skk: { type: "boolean", describe: "Start with SKK on" },
  dict: valued("An SKK dictionary, or builtin; may be repeated"),
  "user-dict": valued("The personal SKK dictionary"),
  private: { type: "boolean", describe: "Store nothing: no history, journal or learned word" },
  encoding: valued("Read the files in this encoding"),

  tutor: { ...valued("Open a tutorial"), choices: ["vi", "emacs", "skk"] },
  keys: valued("Type these keys after starting, as in 'dw<Esc><C-x>'"),
  completion: { ...valued(""), hidden: true, choices: Object.keys(COMPLETIONS) },
  batch: { type: "boolean", describe: "Run --keys without a terminal" },
  ...Object.fromEntries(
    [..."RresvioOaSpd", "rep-stdio", "rep-server", "supdup-plain"].map(
      (name) => [name, { type: "boolean", hidden: true }] as const,
    ),
  ),
  ...Object.fromEntries(
    [..."uctw", "cmd", "check-config", "load", "session", "supdup", "supdup-listen"].map(
      (name) => [name, { ...valued(""), hidden: true }] as const,
    ),
  ),
};

/** vi's own flags, in few lines so that the help fits a screen. */
const EPILOGUE = `As in vi: -R read-only, -r recover (with no file, list), -c CMD, --cmd CMD,
-t TAG, -u FILE|NONE, -o/-O/-a windows, -p tabs, -d diff, -e ex, -es batch ex,
-v, -i, -S, -w N; --session FILE, --load FILE.js, --completion SHELL, ssh://...
SUPDUP: --supdup-listen PORT [--supdup-plain] serves, --supdup HOST:PORT shows.
--check-config VIMRC. C-z switches keys, C-x C-j SKK; :q or C-x C-c leaves.`;

export const flagSummaries = (): FlagSummary[] =>
  Object.entries({
    ...FLAGS,
    help: { type: "boolean" },
    version: { type: "boolean" },
  } as typeof FLAGS).map(([name, { describe = "", type, choices = [] }]) => ({
    name: name.length > 1 ? `--${name}` : `-${name}`,
    doc: describe,
    takesValue: type === "string",
    choices: choices.map(String),
  }));

type Values = Readonly<Record<string, unknown>>;

interface Parsed {
  readonly flags: Values;
  readonly words: readonly string[];
}

/** Gives the text to print instead, for `--help` and `--version`. */
export function parseWithYargs(words: readonly string[]): Parsed | string {
  const yargs = loadPackage("yargs/yargs") as () => Argv;
  let printed = "";
  const flags = yargs()
    .scriptName("tedit")
    .locale("en")
    .usage(
      "Usage: tedit [options] [+line] [file[:line[:column]] ... | -]\nA text editor with vi keys, Emacs keys and SKK Japanese input.",
    )
    .epilogue(EPILOGUE)
    .parserConfiguration({
      "parse-numbers": false,
      "parse-positional-numbers": false,
      "camel-case-expansion": false,
      "boolean-negation": false,
      "dot-notation": false,
      "nargs-eats-options": true,
    })
    // Otherwise a file called `true` after a switch would be taken for the switch's value.
    .options(
      Object.fromEntries(
        Object.entries(FLAGS).map(([name, flag]) => [name, { nargs: 0, ...flag }]),
      ),
    )
    .help(false)
    .option("help", { alias: "h", type: "boolean", nargs: 0, describe: "Show this help" })
    .version("version", "Show the version", `tedit ${version()}`)
    .strictOptions()
    .wrap(80)
    .exitProcess(false)
    .fail((message: string | undefined, error: Error | undefined) => {
      throw new UsageError(
        `${(message ?? error?.message)?.replace(/\s*\n\s*/g, " ")}; see tedit --help`,
      );
    });
  const parsed = flags.parseSync(
    [...words],
    {},
    (_error, _values, output) => void (printed = output),
  );
  if (parsed.help) flags.showHelp((help) => (printed = help));
  return printed || { flags: parsed, words: parsed._.map(String) };
}

/**
 * Loading yargs would delay the first screen, so a line made only of whole long
 * flags and plain words is read from the same table without it.
 */
export function parsePlainly(words: readonly string[]): Parsed | undefined {
  const flags: Record<string, unknown[]> = {};
  const rest: string[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? "";
    const name = word.slice(2);
    if (!word.startsWith("-") || word === "-") {
      rest.push(word);
      continue;
    }
    if (!word.startsWith("--") || !Object.hasOwn(FLAGS, name)) return undefined;
    const value = FLAGS[name]?.type === "boolean" || words[++index];
    if (value === undefined || FLAGS[name]?.choices) return undefined;
    (flags[name] ??= []).push(value);
  }
  return { flags, words: rest };
}

export function invocationOf(
  { flags, words }: Parsed,
  literalFiles: readonly string[],
  programName = "tedit",
): CommandLine {
  const all = (name: string): string[] => [flags[name] ?? []].flat().map(String);
  const has = (name: string): boolean => all(name).includes("true");
  if (has("vi") && has("emacs")) throw new UsageError("--vi and --emacs exclude each other");
  const isEx = (has("e") || programName === "ex") && !has("v");
  const isScript = has("s") || (isEx && words.includes("-"));
  const needsVi = isEx || isScript || has("v") || has("i") || ["vi", "view"].includes(programName);
  if (has("supdup-plain") && all("supdup-listen").length === 0)
    throw new UsageError("--supdup-plain goes with --supdup-listen");
  const rows = all("w").at(-1);
  if (rows !== undefined && !/^\d+$/.test(rows))
    throw new UsageError(`-w takes a number of rows, not "${rows}"`);
  return {
    files: [
      ...words.filter((word) => !word.startsWith("+") && !(isScript && word === "-")),
      ...literalFiles.map((name) => (name === "~" ? "./~" : name)),
    ],
    commands: [
      ...(rows ? [`set window=${rows}`] : []),
      ...words.filter((word) => word.startsWith("+")).map((word) => word.slice(1) || "$"),
      ...all("c"),
    ],
    earlyCommands: all("cmd"),
    checked: all("check-config").at(-1),
    tag: all("t").at(-1),
    startsIn: isScript ? "ex-script" : isEx ? "ex" : has("i") ? "insert" : "command",
    split: has("p")
      ? "tabs"
      : has("O")
        ? "columns"
        : has("o") || has("a")
          ? "rows"
          : has("d")
            ? "columns"
            : undefined,
    compares: has("d"),
    isSecure: has("S"),
    keySet: (["vi", "emacs"] as const).find(has) ?? (needsVi ? "vi" : undefined),
    skk: has("skk"),
    dictionaries: all("dict"),
    userDictionary: all("user-dict").at(-1),
    encoding: all("encoding").at(-1),
    readOnly: has("R") || programName === "view",
    recovers: has("r"),
    isPrivate: has("private"),
    startUpFile: all("u").at(-1) ?? (isScript ? "NONE" : undefined),
    extensions: all("load"),
    tutor: all("tutor").at(-1),
    session: all("session").at(-1),
    serves: (["rep-stdio", "rep-server"] as const).find(has),
    supdup: {
      listenPort: all("supdup-listen").at(-1),
      address: all("supdup").at(-1),
      isPlain: has("supdup-plain"),
    },
    batch: has("batch"),
    keys: all("keys").join(""),
  };
}

/**
 * One flag to a word, with its value in the next: yargs would read `-tmain` as five switches.
 * `-c command` becomes `+command`, since yargs does not keep the order between the two.
 */
function separate(given: readonly string[]): { words: string[]; literalFiles: string[] } {
  const [rest, words] = [[...given], [] as string[]];
  for (let word; (word = rest.shift()) !== undefined && word !== "--";) {
    const [, letter, joined = ""] = /^-([A-Za-z])(.*)$/s.exec(word) ?? [];
    const name = letter ?? /^--(.+)/.exec(word)?.[1] ?? "";
    const flag = letter ? `-${letter}` : word;
    if (FLAGS[name]?.nargs) {
      const value = joined || rest.shift();
      if (value === undefined) words.push(flag);
      else words.push(...(flag === "-c" ? [`+${value}`] : [flag, value]));
    } else if (/^[^A-Za-z]/.test(joined)) {
      throw new UsageError(`${flag} takes no value; see tedit --help`);
    } else {
      words.push(flag);
      if (joined) rest.unshift(`-${joined}`);
    }
  }
  return { words, literalFiles: rest };
}

/** What to do, or else the text to print. */
export function parseArguments(
  given: readonly string[],
  programName?: string,
): CommandLine | string {
  const { words, literalFiles } = separate(given);
  const parsed = parsePlainly(words) ?? parseWithYargs(words);
  if (typeof parsed === "string") return parsed;
  const completion = COMPLETIONS[String(parsed.flags.completion)]?.(flagSummaries());
  return completion?.join("\n") ?? invocationOf(parsed, literalFiles, programName);
}
