/** The functions of keys, prompts and completion. */
import type { CompletionItem, CompletionSource } from "../../../../editor/completion/sources.js";
import { Quit } from "../../../../editor/errors.js";
import {
  ESC,
  isCharacter,
  type Key,
  keysFromText,
  keysToText,
  RETURN,
  textOfKey,
} from "../../../../editor/input/keys.js";
import { pick } from "../../../../editor/prompt/picking.js";
import {
  askOrCancel,
  forgetAnswers,
  historyOf,
  remember,
} from "../../../../editor/prompt/prompt.js";
import { askForKey } from "../../../../editor/prompt/questions.js";
import { refuseEffect } from "../../../../editor/secure.js";
import { quoteForShell } from "../../../../editor/shell.js";
import { byteLength } from "../../../../vimscript/bytes.js";
import { raise } from "../../../../vimscript/errors.js";
import { type Builtins, plain, waiting } from "../../../../vimscript/frame.js";
import { type Task, wait } from "../../../../vimscript/tasks.js";
import {
  isDict,
  isList,
  isTrue,
  type List,
  toDict,
  toLines,
  toNumber,
  toText,
  type Value,
} from "../../../../vimscript/values.js";
import { runNextCommand } from "../../grammar/execute.js";
import { complete } from "../../insert/completion.js";
import { openWindowFor } from "../../windows.js";
import type { Session } from "../session.js";
import { offsetAt } from "./positions.js";

function itemsOf(given: Value | undefined): CompletionItem[] {
  const list = isDict(given) ? given.get("words") : given;
  return (isList(list) ? list : []).map((item) =>
    isDict(item)
      ? { text: toText(item.get("word")), note: toText(item.get("menu")) || undefined }
      : { text: toText(item) },
  );
}

/** `call` is the function of `completefunc`, which is first asked where the text starts. */
export async function completionBy(
  { buffer, line }: Session,
  call: (values: List) => Promise<Value>,
): Promise<CompletionSource> {
  const column = toNumber(await call([1, ""]));
  const from =
    column < 0 ? buffer.point : Math.min(offsetAt(buffer, [line, column + 1]), buffer.point);
  return {
    start: () => from,
    offersOtherWords: true,
    items: async ({ prefix }) => (column < -1 ? [] : itemsOf(await call([0, prefix]))),
  };
}

export function inputFunctions(session: Session): Builtins {
  const { editor, vi } = session;
  const { keys } = editor;
  /** What has been printed is shown first, since it is often the question. */
  function* asking<T>(question: () => T | Promise<T>): Task<T> {
    if (session.isImmediate) raise(523, "Not allowed here");
    session.messages.flush(session.run);
    return yield* wait(question());
  }
  function* nextKey([mode]: List): Task<Key | undefined> {
    const next = keys.queue.peek(0);
    if (mode !== undefined && (typeof next !== "object" || isTrue(mode)))
      return typeof next === "object" ? next.key : undefined;
    const key = yield* asking(() => keys.read());
    if (key === editor.conventions.interruptKey) throw new Quit("Interrupted");
    return textOfKey(key) ?? keysToText([key]);
  }
  const input = (isSecret: boolean): Builtins[string] =>
    waiting(1, 3, function* ([question, initial]) {
      const lines = toText(question).split("\n");
      const label = lines.pop() ?? "";
      return (
        (yield* asking(() =>
          askOrCancel(editor, {
            label,
            notice: lines.length > 0 ? { lines } : editor.echo.message,
            initial: toText(initial),
            isSecret,
            history: isSecret ? undefined : "input",
          }),
        )) ?? ""
      );
    });
  const historyNamed = (name: Value | undefined): string =>
    /^[:c]/.test(toText(name))
      ? "ex"
      : /^[/?s]/.test(toText(name))
        ? "search"
        : /^[=e]/.test(toText(name))
          ? "expression"
          : "input";
  return {
    getchar: waiting(0, 1, function* (values) {
      const key = (yield* nextKey(values)) ?? "\0";
      return isCharacter(key) ? (key.codePointAt(0) ?? 0) : key;
    }),
    getcharstr: waiting(0, 1, function* (values) {
      return (yield* nextKey(values)) ?? "";
    }),
    input: input(false),
    inputdialog: input(false),
    inputsecret: input(true),
    inputlist: waiting(1, 1, function* ([lines]) {
      return toNumber(
        (yield* asking(() =>
          askOrCancel(editor, {
            label: "Number: ",
            notice: { lines: toLines(lines) },
            keepsNotice: true,
          }),
        )) ?? "",
      );
    }),
    // The picker stands in for the menu, so the callback has run by the time that this returns.
    popup_menu: waiting(2, 2, function* ([given, settings], frame) {
      const items = toLines(given);
      const chosen = yield* asking(() =>
        pick(editor, toText(toDict(settings).get("title")).trim() || "Choose", items),
      );
      const callback = toDict(settings).get("callback");
      if (callback !== undefined)
        yield* frame.vm.call(callback, [1, items.indexOf(chosen) + 1 || -1], frame);
      return 1;
    }),
    term_start: waiting(1, 2, function* ([command, settings]) {
      const setting = (name: string): boolean => isDict(settings) && isTrue(settings.get(name));
      const line = isList(command)
        ? toLines(command).map(quoteForShell).join(" ")
        : toText(command);
      refuseEffect(editor, "Running a program");
      yield* asking(() => {
        if (!setting("curwin"))
          openWindowFor(editor, { ...session.run, isVertical: setting("vertical") });
        return editor.loop.call("term-run", undefined, [line]);
      });
      return editor.buffers.numberOf(session.buffer);
    }),
    inputsave: plain(0, 0, () => 0),
    inputrestore: plain(0, 0, () => 0),
    confirm: waiting(1, 4, function* ([question, given = "&Ok", usual]) {
      const choices = toText(given).split("\n");
      const letters = choices.map((it) => (/&(.)/u.exec(it)?.[1] ?? it.charAt(0)).toLowerCase());
      for (;;) {
        const key = yield* asking(() =>
          askForKey(
            editor,
            `${toText(question)} ${choices.map((it) => it.replace(/&(.)/u, "($1)")).join(", ")}: `,
          ),
        );
        if (key === ESC || key === editor.conventions.interruptKey) return 0;
        if (key === RETURN || letters.includes(key.toLowerCase()))
          return key === RETURN ? toNumber(usual, 1) : letters.indexOf(key.toLowerCase()) + 1;
      }
    }),
    feedkeys: waiting(1, 2, function* ([text, given]) {
      const [fed, flags] = [keysFromText(toText(text)), toText(given)];
      if (flags.includes("x"))
        yield* asking(() =>
          editor.loop.runKeys(fed, () => runNextCommand(editor), ESC, !flags.includes("n")),
        );
      else
        (flags.includes("i") ? keys.queue.replay(fed) : keys.queue.replayLast(fed)).unmappable =
          flags.includes("n") ? Infinity : 0;
      return 0;
    }),
    getcmdline: plain(0, 0, () => session.prompt?.answer ?? ""),
    getcmdtype: plain(
      0,
      0,
      () => session.prompt?.request.label.replace(/^(?![:/?=]$).*/s, "@") ?? "",
    ),
    getcmdpos: plain(0, 0, () =>
      session.prompt
        ? byteLength(session.prompt.answer.slice(0, session.prompt.window.point)) + 1
        : 0,
    ),
    getcmdwintype: plain(0, 0, () => (vi.commandWindow ? ":" : "")),
    histadd: plain(
      2,
      2,
      ([name, entry]) => (remember(editor, historyNamed(name), toText(entry)), 1),
      1,
    ),
    histget: plain(
      1,
      2,
      ([name, index]) =>
        historyOf(editor, historyNamed(name))
          .toReversed()
          .at(toNumber(index, -1) - Number(toNumber(index) > 0)) ?? "",
    ),
    histdel: plain(1, 2, ([name, which]) => {
      const entries = historyOf(editor, historyNamed(name));
      const numbered =
        typeof which === "number" ? entries.toReversed().at(which - Number(which > 0)) : undefined;
      forgetAnswers(editor, historyNamed(name), (entry) =>
        typeof which === "string"
          ? session.vm.patterns.find(entry, which) !== undefined
          : which === undefined || entry === numbered,
      );
      return 1;
    }),
    histnr: plain(1, 1, ([name]) => historyOf(editor, historyNamed(name)).length || -1),
    pumvisible: plain(0, 0, () => Number([...editor.decorators.popups].some((popup) => popup()))),
    wildmenumode: plain(0, 0, () => Number(editor.echo.message?.bar !== undefined)),
    complete_check: plain(0, 0, () => 0),
    complete: plain(
      2,
      2,
      ([column, items]) => {
        if (!vi.insertion) raise(785, "complete() can only be used while inserting");
        const from = offsetAt(session.buffer, [session.line, toNumber(column)]);
        vi.offeredCompletion = () => {
          vi.offeredCompletion = undefined;
          return complete(
            editor,
            { start: () => from, offersOtherWords: true, items: () => itemsOf(items) },
            1,
          );
        };
        return "";
      },
      1,
    ),
  };
}
