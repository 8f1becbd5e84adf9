import { type Argument, type CommandContext, defineCommand } from "../../../../editor/command.js";
import { control, ESC, type Key } from "../../../../editor/input/keys.js";

const LARGEST = 999_999_999;
const isDigit = (key: Key): boolean => key.length === 1 && key >= "0" && key <= "9";

/** The argument after one more key; nothing if the key is no part of it. */
function extend(argument: Argument | undefined, key: Key): Argument | undefined {
  if (key === control("u")) {
    return { value: Math.min((argument?.value ?? 1) * 4, LARGEST), form: "universal" };
  }
  if (key === "-")
    return argument?.form === "number"
      ? undefined
      : { value: argument?.form === "minus" ? 1 : -1, form: "minus" };
  if (!isDigit(key)) return undefined;
  if (argument?.form === "minus" && key === "0") return argument;
  const sign = argument && argument.form !== "universal" && argument.value < 0 ? -1 : 1;
  const before = argument?.form === "number" ? Math.abs(argument.value) : 0;
  return { value: sign * Math.min(before * 10 + Number(key), LARGEST), form: "number" };
}

async function readArgument({
  editor,
  argument: given,
  key: first,
}: CommandContext): Promise<void> {
  const { history } = editor.loop;
  history.passOver();
  const negated: Argument | undefined = given && { ...given, value: -given.value };
  let argument = extend(given, first) ?? negated;
  for (;;) {
    editor.echo.say(`Argument: ${argument?.form === "minus" ? "-" : argument?.value}`);
    const key = await editor.keys.read();
    // After digits, C-u ends the number, so that a digit can be the key that is repeated.
    if (key === control("u") && argument?.form === "number") break;
    const extended = key === ESC ? undefined : extend(argument, key);
    if (!extended) {
      editor.keys.queue.putBack(key);
      break;
    }
    argument = extended;
  }
  history.argument = argument;
}

export const universalArgument = defineCommand({
  name: "universal-argument",
  local: "countPrefix",
  doc: "Give the next command an argument: digits, or four for each C-u.",
  reach: "cursor",
  run: (context) => readArgument({ ...context, key: control("u") }),
});

export const digitArgument = defineCommand({
  name: "digit-argument",
  local: "countDigit",
  doc: "Start or go on with a numeric argument.",
  reach: "cursor",
  run: readArgument,
});

export const negativeArgument = defineCommand({
  name: "negative-argument",
  doc: "Start a negative argument.",
  reach: "cursor",
  run: (context) => readArgument({ ...context, key: "-" }),
});
