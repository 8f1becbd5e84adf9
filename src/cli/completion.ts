/** Scripts that teach a shell tedit's flags. */

export interface FlagSummary {
  /** With its dashes. */
  readonly name: string;
  readonly doc: string;
  readonly takesValue: boolean;
  /** If it takes a value and has none, the value is completed as a file. */
  readonly choices: readonly string[];
}

const bash = (flags: readonly FlagSummary[]): string[] => [
  "_tedit() {",
  "  local word=${COMP_WORDS[COMP_CWORD]} choices=",
  "  case ${COMP_WORDS[COMP_CWORD-1]} in",
  ...flags
    .filter(({ choices }) => choices.length > 0)
    .map(({ name, choices }) => `    ${name}) choices='${choices.join(" ")}' ;;`),
  `    *) [[ $word == -* ]] && choices='${flags.map(({ name }) => name).join(" ")}' ;;`,
  "  esac",
  '  COMPREPLY=($(compgen -W "$choices" -- "$word"))',
  "}",
  "complete -o default -F _tedit tedit",
];

const plain = (doc: string): string => doc.replace(/, as in .*/, "").replace(/['[\]:\\]/g, "");

const zsh = (flags: readonly FlagSummary[]): string[] => [
  "_tedit() {",
  "  _arguments \\",
  ...flags.map(
    ({ name, doc, takesValue, choices }) =>
      `    '*${name}[${plain(doc)}]${takesValue ? `:value:${choices.length > 0 ? `(${choices.join(" ")})` : "_files"}` : ""}' \\`,
  ),
  "    '*:file:_files'",
  "}",
  "compdef _tedit tedit",
];

const fish = (flags: readonly FlagSummary[]): string[] =>
  flags.map(({ name, doc, takesValue, choices }) => {
    const value = choices.length > 0 ? ` -x -a '${choices.join(" ")}'` : takesValue ? " -r" : "";
    return `complete -c tedit ${name.replace(/^--?/, (dashes) => (dashes === "-" ? "-s " : "-l "))}${value} -d '${plain(doc)}'`;
  });

export const COMPLETIONS: Readonly<Record<string, (flags: readonly FlagSummary[]) => string[]>> = {
  bash,
  zsh,
  fish,
};
