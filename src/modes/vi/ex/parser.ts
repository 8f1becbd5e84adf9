import type { Editor } from "../../../editor/editor.js";
import { fail, isExpected } from "../../../editor/errors.js";
import type { Scanner } from "../../../text/scanner.js";
import { takeRange } from "./address.js";
import { type ExCommand, type ExStatement, fullName } from "./command.js";
import { exCommandNamed, namedEditorCommand } from "./table.js";

/** Up to a `|` or a comment. A backslash makes either an ordinary character. */
export function takeUpToBar(input: Scanner): string {
  const text = input.match(/(?:\\[|"\n]|[^|"\n])*/y)?.[0] ?? "";
  return text.replace(/\\([|"])/g, "$1").replace(/(?<!\\)[ \t]+$/, "");
}

function takeCommand(editor: Editor, input: Scanner): ExCommand | undefined {
  const { at } = input;
  const word = input.match(/[a-zA-Z][a-zA-Z\d]*(?:-[a-zA-Z\d]+)*/y)?.[0] ?? "";
  const own = word.includes("-") ? undefined : exCommandNamed(editor, word);
  const named = editor.commands.get(word);
  if (named && (!own || (own.yieldsName && named.isExtension))) return namedEditorCommand(word);
  if (own && /^[A-Z]/.test(word)) return own;
  input.at = at;
  // The mark's name may follow `k` directly.
  const name = input.match(
    /k(?=[a-zA-Z](?![a-zA-Z]))|d(?=[lp](?![a-zA-Z]))|s(?!ig)(?=[cgiIr][cegiInpr]*(?![a-zA-Z]))|[a-zA-Z]+|[!&~<>=#@]/y,
  )?.[0];
  if (name === undefined) return undefined;
  return exCommandNamed(editor, name) ?? fail(`Not an editor command: ${word || name}`);
}

function takeArgument({ argument }: ExCommand, input: Scanner): string {
  if (typeof argument === "function") return argument(input);
  input.skipBlanks();
  const takesBar =
    ["line", "command", "shell"].includes(argument ?? "") ||
    (argument === "file" && input.sees("!"));
  return takesBar ? input.takeRest() : takeUpToBar(input);
}

/** After `:silent!`, not even a command that does not exist is an error. */
function takeInner(editor: Editor, input: Scanner, isLenient: boolean): ExStatement | undefined {
  try {
    return takeStatement(editor, input);
  } catch (error) {
    if (!isLenient || !isExpected(error)) throw error;
    return void input.takeRest();
  }
}

/** Takes one command, and the `|` or comment after it. */
export function takeStatement(editor: Editor, input: Scanner): ExStatement {
  input.match(/[ \t:]*/y);
  const addresses = takeRange(input);
  input.match(/[ \t:]*/y);
  const command = takeCommand(editor, input);
  const bang = command?.takesBang === true && input.accept("!");
  if (command?.takesCommand) {
    const inner = takeInner(editor, input, bang);
    return {
      addresses,
      command,
      bang,
      register: undefined,
      count: undefined,
      argument: "",
      flags: "",
      inner,
    };
  }
  const endsName = !input.sees("p") && !input.sees("l");
  const register =
    command?.takesRegister && (endsName || !command.flags)
      ? input.match(command.takesCount ? /\s*([a-zA-Z_+*-])/y : /\s*([^\s|"])/y)?.[1]
      : undefined;
  const count = command?.takesCount ? input.match(/\s*(\d+)/y)?.[1] : undefined;
  const argument = command?.argument ? takeArgument(command, input) : "";
  const flags = (command?.flags && input.match(/[\spl#]*/y)?.[0].replace(/\s/g, "")) ?? "";

  input.skipBlanks();
  if (input.sees('"')) input.match(/[^\n]*/y);
  if (!input.done && !input.match(/[|\n]/y))
    fail(command ? `Trailing characters: ${input.rest}` : `Not an editor command: ${input.rest}`);
  if (command && !command.range && addresses.length > 0)
    fail(`:${fullName(command)} takes no range`);
  if (count !== undefined && Number(count) === 0) fail("The count must be positive");
  return {
    addresses,
    command,
    bang,
    register,
    count: count === undefined ? undefined : Number(count),
    argument,
    flags,
  };
}

/** The reverse of `takeUpToBar`. */
export const quoteBars = (text: string): string => text.replace(/["|]/g, "\\$&");
