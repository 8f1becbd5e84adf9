/** `:command`. */
import { fail } from "../../../editor/errors.js";
import { andThen } from "../../../editor/registry.js";
import { byteLength } from "../../../vimscript/bytes.js";
import { raise } from "../../../vimscript/errors.js";
import { isList, toLines, toText } from "../../../vimscript/values.js";
import { viBufferOf } from "../buffer-state.js";
import { type ExCommand, type ExContext } from "../ex/command.js";
import { expandReferences } from "../ex/file-argument.js";
import { userCommandsOf } from "../ex/table.js";
import { modifiersOf, overriding } from "./modifiers.js";
import type { Session } from "./session.js";

type Attributes = ReadonlyMap<string, string>;

const ATTRIBUTES = [
  "nargs",
  "complete",
  "range",
  "count",
  "addr",
  "bang",
  "bar",
  "buffer",
  "register",
  "keepscript",
];

const COMPLETED: Readonly<Record<string, ExCommand["argument"]>> = {
  file: "file",
  dir: "folder",
  file_in_path: "path",
  buffer: "buffer",
  option: "option",
  tag: "tag",
  highlight: "face",
  color: "theme",
  shellcmd: "shell",
};

const quoted = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

function filledIn(
  body: string,
  attributes: Attributes,
  { first, last, addressCount, bang, register, count, argument, run }: ExContext,
): string {
  const usualCount = attributes.get("count") ?? attributes.get("range")?.replace("%", "");
  const values: Readonly<Record<string, string | number>> = {
    args: argument,
    line1: first + 1,
    line2: last + 1,
    range: addressCount,
    count:
      count ?? (addressCount > 0 ? last + 1 : usualCount || (attributes.has("count") ? 0 : -1)),
    bang: bang ? "!" : "",
    reg: register ?? "",
    register: register ?? "",
    mods: modifiersOf(run),
    lt: "<",
  };
  const words = /[1?]/.test(attributes.get("nargs") ?? "")
    ? [argument].filter(Boolean)
    : (argument.match(/(?:\\[\s\\]|\S)+/g) ?? []).map((it) => it.replace(/\\([\s\\])/g, "$1"));
  return body.replace(
    /<(?:([qf])-)?(\w+)>/gi,
    (whole, form: string | undefined, written: string) => {
      const name = written.toLowerCase();
      if (!Object.hasOwn(values, name)) return whole;
      return form?.toLowerCase() === "f" && name === "args"
        ? words.map(quoted).join(", ")
        : form
          ? quoted(String(values[name]))
          : String(values[name]);
    },
  );
}

function commandOf(
  session: Session,
  name: string,
  attributes: Attributes,
  body: string,
): ExCommand {
  const { script, line } = session.frame;
  const { vm } = session;
  const [nargs = "0", range, completion = ""] = ["nargs", "range", "complete"].map((it) =>
    attributes.get(it),
  );
  const [, completer] = /^custom(?:list)?,(.*)/.exec(completion) ?? [];
  return {
    spelling: name,
    doc: body,
    range:
      attributes.has("count") || /\d/.test(range ?? "")
        ? "number"
        : range === "%"
          ? "all"
          : range === undefined
            ? undefined
            : "line",
    takesBang: attributes.has("bang"),
    takesRegister: attributes.has("register"),
    takesCount: attributes.has("count"),
    argument: attributes.has("bar") ? "text" : "line",
    completes: COMPLETED[completion],
    complete:
      completer === undefined
        ? undefined
        : (word, typed) => {
            const found = session.atOnce(
              vm.call(completer, [word, typed, byteLength(typed)], vm.frameOf(script)),
            );
            return isList(found)
              ? toLines(found)
              : toText(found)
                  .split("\n")
                  .filter((it) => it.startsWith(word));
          },
    execute(context) {
      const argument = context.argument.trimEnd();
      if (argument === "" && /[1+]/.test(nargs)) fail("E471: The command needs an argument");
      if (nargs === "0" && /^[^"]/.test(argument)) fail(`Trailing characters: ${argument}`);
      const given =
        COMPLETED[completion] === "file" ? expandReferences(context.editor, argument) : argument;
      // The command sees the variables of the function that uses it, and those of its own script.
      const frame = {
        ...session.frame,
        script,
        line: script === session.frame.script ? session.frame.line : line,
        goesOn: false,
      };
      const run = {
        ...context.run,
        isVertical: undefined,
        side: undefined,
        isAtEdge: undefined,
        tab: undefined,
      };
      return andThen(
        session.perform(
          overriding(
            session,
            { run, frame },
            vm.execute(filledIn(body, attributes, { ...context, argument: given }), frame),
          ),
        ),
        () => undefined,
      );
    },
  };
}

const definedIn = new WeakMap<ExCommand, unknown>();

export function defineUserCommand(
  session: Session,
  { editor, run, bang, argument }: Pick<ExContext, "editor" | "run" | "bang" | "argument">,
): void {
  const [, flags = "", name = "", body = ""] = /^((?:-\S+\s+)*)(\w*)\s*(.*)$/s.exec(argument) ?? [];
  if (body === "") {
    for (const { spelling, doc } of userCommandsOf(editor))
      if (spelling.startsWith(name)) run.output.push(`    ${spelling.padEnd(20)} ${doc}`);
    return;
  }
  if (!/^[A-Z][a-zA-Z\d]*$/.test(name))
    raise(183, "A command of your own must start with a capital");
  const attributes = new Map(
    Array.from(flags.matchAll(/-(\w+)=?(\S*)/g), ([, key = "", value = ""]) => [
      ATTRIBUTES.find((it) => it.startsWith(key.toLowerCase())) ??
        raise(181, `Invalid attribute: ${key}`),
      value,
    ]),
  );
  const table = (attributes.has("buffer") ? viBufferOf(session.buffer) : session.vi).userCommands;
  const { script } = session.frame;
  const old = table.get(name);
  // A script that is run again may define its own commands again.
  if (old && !bang && (script.id === 0 || definedIn.get(old) !== script))
    raise(174, `The command exists already; add ! to replace it: ${name}`);
  const command = commandOf(session, name, attributes, body);
  table.set(name, command);
  definedIn.set(command, script);
}
