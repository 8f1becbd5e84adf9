/** An extension's commands, and the questions that they ask. */
import type { Argument, Command, CommandContext } from "../editor/command.js";
import type { Editor } from "../editor/editor.js";
import { fail } from "../editor/errors.js";
import { folderOf, resolvePath } from "../editor/files/visiting.js";
import { describeKeys, isPrintable, type Key, keysToNotation } from "../editor/input/keys.js";
import { activeKeymaps } from "../editor/modes.js";
import { completeFileName, completeFrom } from "../editor/prompt/completion.js";
import { withDefault } from "../editor/prompt/parameters.js";
import { answering, ask } from "../editor/prompt/prompt.js";
import { faceOf } from "./buffer.js";
import { blaming, requireInteger, requireName, requireText } from "./guarding.js";
import type * as Api from "./tedit.js";

export const notationOfKey = (key: Key): string => (isPrintable(key) ? key : keysToNotation([key]));

function choicesFor(
  editor: Editor,
  { type, choices }: Api.Argument,
): readonly string[] | undefined {
  if (type === "command") return editor.commands.names;
  return type === "buffer" ? editor.buffers.byRecency.map(({ name }) => name) : choices;
}

const asAnswer = (given: unknown, what: string): string =>
  typeof given === "number" ? String(given) : requireText(given, what);

/** An answer or a value from code, as the command gets it. */
function valueOf(editor: Editor, argument: Api.Argument, given: unknown): string | number {
  const answer = asAnswer(given, argument.prompt);
  const problem = argument.check?.(answer);
  if (problem) fail(problem);
  if (argument.type === "integer")
    return /^\s*-?\d{1,15}\s*$/.test(answer) ? Number(answer) : fail(`${answer} is not a number`);
  if (argument.type === "file") return resolvePath(editor, answer, folderOf(editor, editor.buffer));
  return argument.type === "string" || choicesFor(editor, argument)?.includes(answer)
    ? answer
    : fail(`${answer} is not a ${argument.type}`);
}

export async function askFor(editor: Editor, argument: Api.Argument): Promise<string | number> {
  const { type, prompt, history = type === "string" ? "text" : type } = argument;
  const fallback = argument.default === undefined ? undefined : String(argument.default);
  const choices = choicesFor(editor, argument);
  const folder = folderOf(editor, editor.buffer);
  const complete =
    type === "file"
      ? (name: string) => completeFileName(editor, name, folder)
      : choices && completeFrom(() => choices);
  const mustMatch = choices !== undefined && type !== "string";
  return valueOf(
    editor,
    argument,
    await ask(editor, {
      label: withDefault(prompt, fallback),
      fallback,
      history,
      complete,
      mustMatch,
    }),
  );
}

function keyFor(editor: Editor, name: string): string {
  const entries = activeKeymaps(editor).flatMap((keymap) => [...keymap.entries()]);
  const [keys] =
    entries.find(
      ([, binding]) => (typeof binding === "string" ? binding : binding.name) === name,
    ) ?? [];
  return keys ? describeKeys(keys) : `M-x ${name}`;
}

export function commandFrom(
  editor: Editor,
  spec: Api.CommandSpec<readonly Api.ArgumentType[]>,
): Command {
  const {
    args = [],
    count: policy = "pass",
    countBounds: [least, most] = [-Infinity, Infinity],
  } = spec;
  const [name, doc] = [requireName(spec.name), requireText(spec.doc, "doc")];
  let lastValues: readonly unknown[] = [];

  async function run(
    { buffer, key, argument: given, isRepeat }: CommandContext,
    passed: readonly unknown[],
  ): Promise<void> {
    const argument = policy === "ignore" ? undefined : given;
    const count = argument?.value ?? 1;
    if (argument && policy === "reject") fail(`${name} takes no count`);
    if (count < 0 && spec.opposite)
      return editor.loop.call(spec.opposite, { value: -count, form: "number" }, passed);
    if (argument && (count < least || count > most))
      fail(`The count of ${name} must be from ${least} to ${most}`);
    const invocation = {
      buffer: faceOf(editor, buffer),
      count: policy === "repeat" ? 1 : count,
      argument,
      key: notationOfKey(key),
    };
    spec.check?.(invocation);
    const ready = isRepeat ? lastValues : passed;
    const values: (string | number)[] = [];
    for (const [index, wanted] of args.entries())
      values.push(
        index < ready.length ? valueOf(editor, wanted, ready[index]) : await askFor(editor, wanted),
      );
    lastValues = values;
    for (let left = policy === "repeat" ? count : 1; left > 0; left--) {
      await editor.longWork.runForeign(() => spec.run(invocation, ...values));
      await editor.keys.allowInterrupt();
    }
  }

  return {
    kind: "command",
    name,
    isExtension: true,
    get doc() {
      return doc.replace(/\\\[([^\]]+)\]/g, (_, other: string) => keyFor(editor, other));
    },
    invoke: (context, values = []) => blaming(editor, name, () => run(context, values)),
  };
}

/** A built-in command's own values are not public, so it gets `args` as if they were typed. */
export async function callCommand(
  editor: Editor,
  name: string,
  { count, args = [] }: { count?: number; args?: readonly unknown[] } = {},
): Promise<void> {
  const { loop } = editor;
  const command = loop.resolve(requireText(name, "name"));
  const argument: Argument | undefined =
    count === undefined ? undefined : { value: requireInteger(count, "count"), form: "number" };
  if (command.isExtension) return loop.call(command, argument, args);
  const answers = args.map((given) => asAnswer(given, "argument"));
  return answering(editor, answers, () => loop.call(command, argument));
}
