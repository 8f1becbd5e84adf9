import type { EditBuffer } from "./buffer.js";
import type { Editor } from "./editor.js";
import type { Key } from "./input/keys.js";
import type { Local } from "./input/local-keys.js";
import type { Reach } from "./remote-files.js";
import type { Window } from "./windows/window.js";

/** A numeric argument, with the way in which it was typed: `C-u` alone, a lone `-`, or digits. */
export interface Argument {
  readonly value: number;
  readonly form: "universal" | "minus" | "number";
}

export interface CommandContext {
  readonly editor: Editor;
  readonly window: Window;
  readonly buffer: EditBuffer;
  /** The last key of the sequence that ran the command. */
  readonly key: Key;
  readonly argument: Argument | undefined;
  /** The argument's value, or 1. */
  readonly count: number;
  /** Whether the command is being run again, with what it was given before. */
  readonly isRepeat?: boolean;
}

/** Gets one value for a command, usually by asking. */
export type Parameter<T> = (context: CommandContext) => T | Promise<T>;

export interface Command {
  readonly kind: "command";
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly doc: string;
  /** vi's `.` repeats such a command, and it sees vi's selection. */
  readonly isExtension?: boolean;
  readonly local?: Local;
  readonly reach?: Reach;
  /** `values` take the place of the first parameters. */
  invoke(context: CommandContext, values?: readonly unknown[]): void | Promise<void>;
}

/** A keymap names a command where it may not import it. */
export type Binding = Command | string;

interface Declaration<Values extends unknown[]> {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly doc: string;
  readonly local?: Local;
  readonly reach?: Reach;
  readonly parameters?: { [Index in keyof Values]: Parameter<Values[Index]> };
  run(context: CommandContext, ...values: Values): void | Promise<void>;
}

export function defineCommand<Values extends unknown[] = []>(
  declared: Declaration<Values>,
): Command {
  const { name, aliases, doc, local, reach } = declared;
  const parameters: readonly Parameter<unknown>[] = declared.parameters ?? [];
  const askAndRun: Command["invoke"] = async (context, given = []) => {
    const values = [...given];
    for (const parameter of parameters.slice(given.length)) values.push(await parameter(context));
    return declared.run(context, ...(values as Values));
  };
  const run: Command["invoke"] = (context) => declared.run(context, ...([] as unknown[] as Values));
  return {
    kind: "command",
    name,
    aliases,
    doc,
    local,
    reach,
    invoke: parameters.length > 0 ? askAndRun : run,
  };
}

/** The commands among a module's exports, and in the lists among those. */
export const commandsIn = (...modules: object[]): Command[] =>
  modules
    .flatMap((exported) => Object.values<unknown>({ ...exported }).flat())
    .filter(
      (value): value is Command => (value as Partial<Command> | undefined)?.kind === "command",
    );
