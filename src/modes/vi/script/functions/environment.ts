/** The functions that ask what the editor has, run its commands, or tell the time. */
import { loadPackage } from "../../../../files/installation.js";
import { ScriptError } from "../../../../vimscript/errors.js";
import { type Builtins, type Frame, plain, waiting } from "../../../../vimscript/frame.js";
import { linesOf } from "../../../../vimscript/statement-parser.js";
import type { Task } from "../../../../vimscript/tasks.js";
import {
  Float,
  Funcref,
  toLines,
  toList,
  toNumber,
  toText,
  type Value,
} from "../../../../vimscript/values.js";
import { findVariable, splitName } from "../../../../vimscript/variables.js";
import { fullName } from "../../ex/command.js";
import { exCommandNamed, userCommandsOf } from "../../ex/table.js";
import { eventNamed } from "../autocommands.js";
import type { Scripts } from "../index.js";
import { overriding } from "../modifiers.js";
import { filetypeOf, readOption } from "../options.js";

const FEATURES = new Set(
  "autocmd byte_offset cindent clipboard cmdline_compl cmdline_hist cmdline_info cmdwin comments cursorbind cursorshape diff digraphs eval ex_extra extra_search file_in_path find_in_path float fname_case folding iconv insert_expand jumplist lambda linebreak lispindent listcmds localmap mksession modify_fname mouse mouse_sgr mouse_xterm multi_byte multi_byte_encoding num64 packages path_extra persistent_undo quickfix reltime scrollbind signs smartindent spell statusline syntax termguicolors textobjects timers title unix user_commands vertsplit virtualedit visual visualextra vreplace wildignore wildmenu windows".split(
    " ",
  ),
);

const LAST_PATCH = [9, 0, 1000];

function hasPatch(name: string): boolean {
  const wanted = /^patch-(\d+)\.(\d+)\.(\d+)$/.exec(name)?.slice(1) ?? [
    "9",
    "0",
    /^patch(\d+)$/.exec(name)?.[1] ?? "Infinity",
  ];
  return (
    (wanted.map((part, index) => Number(part) - (LAST_PATCH[index] ?? 0)).find(Boolean) ?? 0) <= 0
  );
}

function formatTime(format: string, date: Date): string {
  const two = (number: number, fill = "0"): string => String(number).padStart(2, fill);
  const named = (part: "weekday" | "month", length: "short" | "long"): string =>
    date.toLocaleString("en-US", { [part]: length });
  const zone = -date.getTimezoneOffset();
  const parts: Readonly<Record<string, () => string | number>> = {
    Y: () => date.getFullYear(),
    y: () => two(date.getFullYear() % 100),
    m: () => two(date.getMonth() + 1),
    d: () => two(date.getDate()),
    e: () => two(date.getDate(), " "),
    H: () => two(date.getHours()),
    I: () => two(date.getHours() % 12 || 12),
    M: () => two(date.getMinutes()),
    S: () => two(date.getSeconds()),
    p: () => (date.getHours() < 12 ? "AM" : "PM"),
    a: () => named("weekday", "short"),
    A: () => named("weekday", "long"),
    b: () => named("month", "short"),
    B: () => named("month", "long"),
    w: () => date.getDay(),
    u: () => date.getDay() || 7,
    s: () => Math.floor(date.getTime() / 1000),
    "%": () => "%",
    z: () =>
      `${zone < 0 ? "-" : "+"}${two(Math.floor(Math.abs(zone) / 60))}${two(Math.abs(zone) % 60)}`,
    Z: () => date.toLocaleString("en-US", { timeZoneName: "short" }).split(" ").at(-1) ?? "",
  };
  const whole: Readonly<Record<string, string>> = {
    F: "%Y-%m-%d",
    T: "%H:%M:%S",
    X: "%H:%M:%S",
    R: "%H:%M",
    D: "%m/%d/%y",
    x: "%m/%d/%y",
    c: "%a %b %e %T %Y",
  };
  return format.replace(/%(-?)(.)/g, (written, isBare: string, letter: string) => {
    const text = whole[letter]
      ? formatTime(whole[letter], date)
      : String(parts[letter]?.() ?? written);
    return isBare ? text.replace(/^[0 ](?=.)/, "") : text;
  });
}

export function environmentFunctions({ session, autocommands, events }: Scripts): Builtins {
  const { editor, vm, messages } = session;
  const { clock, environment } = editor.host;

  function commandExists(name: string): number {
    const fitting = userCommandsOf(editor)
      .filter(({ spelling }) => spelling.startsWith(name))
      .map(fullName);
    if (fitting.length > 0) return fitting.includes(name) ? 2 : fitting.length > 1 ? 3 : 1;
    const command = exCommandNamed(editor, name.replace(/^\d+/, ""));
    return command ? 1 + Number(fullName(command) === name.replace(/^\d+/, "")) : 0;
  }

  function* exists(written: string, frame: Frame): Task<boolean | number> {
    const name = written.slice(1);
    switch (written.charAt(0)) {
      case "&":
        return readOption(editor, name) !== undefined;
      case "+":
        return editor.options.get(name) !== undefined;
      case "$":
        return session.read("environment", name) !== "" || environment[name] !== undefined;
      case ":":
        return commandExists(name);
      case "#":
        return name.startsWith("#")
          ? eventNamed(name.slice(1)) !== undefined
          : autocommands.exists(name);
      case "*": {
        const found: Funcref = vm.functionCalled(name.replace(/\(.*/, ""), frame);
        return (
          found.target !== undefined ||
          vm.functions.has(found.name) ||
          Object.hasOwn(vm.builtins, found.name)
        );
      }
      default:
        if (/^(?:\w:)?[\w#]+$/.test(written))
          return findVariable(frame, ...splitName(written)) !== undefined;
        try {
          return /^[a-zA-Z_{]/.test(written) && (yield* vm.evaluate(written, frame)) !== undefined;
        } catch (error) {
          if (!(error instanceof ScriptError)) throw error;
          return false;
        }
    }
  }

  const secondsOf = (time: Value | undefined): number =>
    toNumber(toList(time)[0]) + toNumber(toList(time)[1]) / 1e6;
  return {
    exists: waiting(1, 1, function* ([name], frame) {
      return Number(yield* exists(toText(name), frame));
    }),
    has: plain(1, 2, ([given]) => {
      const name = toText(given).toLowerCase();
      if (name === "vim_starting") return Number(!events.hasEntered);
      const system =
        process.platform === "darwin" ? ["mac", "macunix", "osx", "osxdarwin"] : [process.platform];
      return Number(
        FEATURES.has(name) || system.includes(name) || name === "tedit" || hasPatch(name),
      );
    }),
    execute: waiting(1, 2, function* ([commands, how = "silent"], frame) {
      const capture = { text: "" };
      messages.captures.add(capture);
      try {
        const task = overriding(
          session,
          { run: { ...session.run, isSilent: how !== "" } },
          vm.run(linesOf(toLines(commands)), { ...frame, goesOn: false }),
        );
        yield* how === "silent!" ? vm.treatingErrors("ignored", task) : task;
      } finally {
        messages.captures.delete(capture);
      }
      return capture.text;
    }),
    did_filetype: plain(0, 0, () => Number(filetypeOf(session.buffer) !== "")),
    getpid: plain(0, 0, () => process.pid),
    hostname: plain(0, 0, () => (loadPackage("node:os") as { hostname(): string }).hostname()),
    localtime: plain(0, 0, () => Math.floor(clock.now() / 1000)),
    strftime: plain(1, 2, ([format, time]) =>
      formatTime(
        toText(format),
        new Date(time === undefined ? clock.now() : toNumber(time) * 1000),
      ),
    ),
    reltime: plain(0, 2, ([start, end]) => {
      const seconds = (end ? secondsOf(end) : clock.now() / 1000) - (start ? secondsOf(start) : 0);
      return [Math.floor(seconds), Math.floor((seconds - Math.floor(seconds)) * 1e6)];
    }),
    reltimefloat: plain(1, 1, ([time]) => new Float(secondsOf(time))),
    reltimestr: plain(1, 1, ([time]) => secondsOf(time).toFixed(6).padStart(10)),
  };
}
