/** The ex commands of Vim script that are not part of its grammar. */
import { Quit } from "../../../editor/errors.js";
import { fileExists } from "../../../editor/files/saving.js";
import { resolvePath } from "../../../editor/files/visiting.js";
import { chosenLanguage } from "../../../editor/languages/buffer-language.js";
import { setOption } from "../../../editor/set-option.js";
import { raise } from "../../../vimscript/errors.js";
import { type Task, wait } from "../../../vimscript/tasks.js";
import { viBufferOf } from "../buffer-state.js";
import type { ExContext } from "../ex/command.js";
import { expandName } from "../ex/file-argument.js";
import { writeText } from "./functions/files.js";
import type { Scripts } from "./index.js";
import type { Capture } from "./messages.js";
import { filetypeOf } from "./options.js";
import type { Session } from "./session.js";
import { defineUserCommand } from "./user-commands.js";

type Handler = (scripts: Scripts, context: ExContext) => Task<void> | void;

const redirections = new WeakMap<
  Session,
  { readonly capture: Capture; readonly store: (text: string) => Task<void> }
>();

function* redirect({ session }: Scripts, { editor, argument, bang }: ExContext): Task<void> {
  const { vm, frame, messages } = session;
  const open = redirections.get(session);
  redirections.delete(session);
  if (open) {
    messages.captures.delete(open.capture);
    yield* open.store(open.capture.text);
  }
  if (/^end$/i.test(argument)) return;
  const [, register, toVariable, arrow = "", name = ""] =
    /^(?:@(.)|(=))?(>{0,2})\s*(.*)$/.exec(argument) ?? [];
  if (!register && (!arrow || !name)) raise(475, `Invalid argument: ${argument}`);
  const appends = arrow === ">>";
  const path = register || toVariable ? undefined : resolvePath(editor, expandName(editor, name));
  if (path && !appends && !bang && fileExists(editor, path))
    raise(189, `${name} exists (add ! to override)`);
  const capture = { text: "" };
  function* store(text: string): Task<void> {
    if (path) writeText(editor, path, `${text}\n`, appends);
    else
      yield* vm.withVariables(
        { val: text },
        vm.execute(`let ${register ? `@${register}` : name} ${appends ? "." : ""}= v:val`, frame),
      );
  }
  if (toVariable && !appends) yield* store("");
  messages.captures.add(capture);
  redirections.set(session, { capture, store });
}

function* doAutocommands(
  { session, autocommands, events }: Scripts,
  { argument }: ExContext,
  buffers = [session.buffer],
): Task<void> {
  const {
    group,
    events: names,
    rest,
  } = autocommands.parse(argument.replace(/^<nomodeline>\s*/, ""));
  for (const buffer of buffers)
    for (const event of names)
      yield* events.run(event, { buffer, group, match: rest || undefined, isAskedFor: true });
}

export const COMMANDS: Readonly<Record<string, Handler>> = {
  autocmd: ({ autocommands }, { argument, bang, run }) =>
    void run.output.push(...autocommands.define(argument.trimEnd(), bang)),
  augroup({ autocommands }, { argument, bang, run }) {
    if (argument === "") run.output.push([...autocommands.groups].join("  ").trim());
    else if (bang) {
      autocommands.groups.delete(argument);
      autocommands.remove(({ group }) => group === argument);
    } else autocommands.groups.add((autocommands.group = /^end$/i.test(argument) ? "" : argument));
  },
  doautocmd: doAutocommands,
  doautoall: (scripts, context) =>
    doAutocommands(scripts, context, [...context.editor.buffers.all]),
  command: ({ session }, context) => defineUserCommand(session, context),
  delcommand({ session }, { buffer, argument }) {
    const name = argument.replace(/^-buffer\s+/, "");
    if (!viBufferOf(buffer).userCommands.delete(name) && !session.vi.userCommands.delete(name))
      raise(184, `No such command of your own: ${name}`);
  },
  comclear: ({ session }, { buffer }) =>
    [session.vi, viBufferOf(buffer)].forEach(({ userCommands }) => userCommands.clear()),
  redir: redirect,
  runtime: ({ runtime }, { argument, bang }) =>
    runtime.sourceAll(
      runtime
        .find(argument.replace(/^(?:START|OPT|PACK|ALL)\s+/, "").split(/\s+/), true)
        .slice(0, bang ? undefined : 1),
    ),
  *packadd({ runtime, plugIns }, { argument, bang }) {
    if (!(yield* plugIns.standInFor(argument))) yield* runtime.addPackage(argument, !bang);
  },
  packloadall: ({ runtime }) =>
    runtime.sourceAll(
      runtime.addStartPackages().flatMap((folder) => runtime.startScriptsOf(folder)),
    ),
  filetype({ runtime: { loads } }, { editor, argument, run }) {
    const words = argument.split(/\s+/);
    const state = (isOn: boolean): string => (isOn ? "ON" : "OFF");
    if (argument === "")
      return void run.output.push(
        `filetype detection:ON  plugin:${state(loads.plugin)}  indent:${state(loads.indent)}`,
      );
    if (!/^(?:on|off|detect)$/.test(words.at(-1) ?? ""))
      raise(475, `Invalid argument: ${argument}`);
    for (const kind of ["plugin", "indent"] as const)
      if (words.includes(kind)) loads[kind] = !words.includes("off");
    if (words.includes("detect")) setOption(editor, chosenLanguage, "auto");
  },
  setfiletype({ session }, { editor, buffer, argument }) {
    if (/^(?:text)?$/.test(filetypeOf(buffer)) || !session.names.amatch)
      setOption(editor, chosenLanguage, argument.replace(/^FALLBACK\s+/, ""));
  },
  *compiler({ session, runtime }, context) {
    const paths = runtime.find([`compiler/${context.argument}.vim`], true);
    if (paths.length === 0) raise(666, `There is no compiler ${context.argument}`);
    defineUserCommand(session, {
      ...context,
      bang: true,
      argument: `-nargs=* CompilerSet ${context.bang ? "set" : "setlocal"} <args>`,
    });
    session.vm.globals.delete("current_compiler");
    yield* runtime.sourceAll(paths);
    session.vi.userCommands.delete("CompilerSet");
  },
  checktime({ session }, { editor }) {
    const { ignoresEvents } = session;
    // The same hook tells of the focus, which has not changed.
    session.ignoresEvents = true;
    editor.hooks.returned.run();
    session.ignoresEvents = ignoresEvents;
  },
  *sleep({ session }, { editor, argument }) {
    const [, digits, unit] =
      /^(\d{0,7})\s*(m?)$/.exec(argument) ?? raise(475, `Invalid argument: ${argument}`);
    session.messages.flush(session.run);
    editor.redisplay();
    if (Number(digits || 1) === 0) return;
    const slept = new Promise<void>((resolve) =>
      editor.host.clock.after(Number(digits || 1) * (unit ? 1 : 1000), resolve),
    );
    if (!(yield* wait(editor.keys.outlasts(slept)))) throw new Quit("Interrupted");
  },
  // `:function` with no definition comes here, with a bang.
  scriptnames({ session, runtime }, { bang, argument, run }) {
    const wanted = argument.trim().replace(/^\//, "");
    if (bang)
      run.output.push(
        ...[...session.vm.functions.keys()]
          .filter((name) => session.vm.patterns.find(name, wanted))
          .map((name) => `function ${name}()`),
      );
    else
      for (const { id, name } of runtime.scripts.values())
        run.output.push(`${String(id).padStart(3)}: ${name}`);
  },
  checkconfig: ({ vimrc }, { run }) =>
    void run.output.push(...(vimrc.skipped.length > 0 ? vimrc.skipped : ["Nothing was skipped"])),
};
