import type { Editor } from "../../../../editor/editor.js";
import { fail, isExpected } from "../../../../editor/errors.js";
import { type Option, type OptionValue } from "../../../../editor/option.js";
import { tabulate } from "../../../../editor/prompt/completion.js";
import { parseOptionValue, setOption, type SettingReach } from "../../../../editor/set-option.js";
import { loadScripts } from "../../scripting.js";
import { viOf } from "../../state.js";
import type { ExCommand, ExContext } from "../command.js";
import { inertOption } from "../inert-options.js";

function describe(option: Option, value: OptionValue): string {
  if (typeof value === "boolean") return (value ? "" : "no") + option.name;
  return `${option.name}=${value}`;
}

/** The result of `+=`, `-=` or `^=`. */
function combine(
  option: Option,
  old: OptionValue,
  sign: string,
  operand: OptionValue,
): OptionValue {
  if (typeof old === "number" && typeof operand === "number") {
    return sign === "+" ? old + operand : sign === "-" ? old - operand : old * operand;
  }
  const text = String(old);
  const part = String(operand);
  if (!option.isList)
    return sign === "+" ? text + part : sign === "-" ? text.replace(part, "") : part + text;
  // As text and not as items, since in `iskeyword` a comma can be an item itself.
  const without = `,${text},`.replace(`,${part},`, ",").slice(1, -1);
  if (sign === "-") return without;
  if (without !== text || part === "") return text;
  return (sign === "+" ? [text, part] : [part, text]).filter(Boolean).join();
}

/** Windows that are open keep the value that they have, whatever becomes of the global one. */
function holdInWindows({ windows }: Editor, option: Option): void {
  for (const { settings } of windows.everywhere) settings.set(option, settings.get(option));
}

function applySetting(
  editor: Editor,
  setting: string,
  reach: SettingReach,
  isTyped: boolean,
): string | undefined {
  const [code] = /^(?:t_..|<.+?>)/.exec(setting) ?? [];
  if (code) {
    viOf(editor).inertValues.set(code, setting.slice(code.length + 1));
    return isTyped ? `${code} has no effect in tedit` : undefined;
  }
  const [, name = "", operator = "", written = ""] =
    /^([\w-]*?\w)(?:([?!&<]$|[-+^]?[=:])(.*))?$/s.exec(setting.replace(/^(\w+)&vim?$/, "$1&")) ??
    [];
  const prefix = editor.options.get(name) ? "" : (/^(no|inv)/.exec(name)?.[0] ?? "");
  const given = name.slice(prefix.length);
  const { optionNames = {} } = viOf(editor).rules;
  const plainName = Object.hasOwn(optionNames, given) ? (optionNames[given] ?? given) : given;
  const inert = editor.options.get(plainName)
    ? undefined
    : (inertOption(name) ?? inertOption(given));
  // Whoever sets this must not believe that the file is being encrypted.
  if (name === "key") fail("key has no effect: tedit does not encrypt files");
  if (inert && operator === "&") viOf(editor).inertValues.delete(inert);
  else if (inert && /^[=:]?$/.test(operator))
    viOf(editor).inertValues.set(
      inert,
      operator ? written.replace(/\\(.)/g, "$1") : Number(inert === inertOption(name)),
    );
  if (inert) return isTyped || operator === "?" ? `${inert} has no effect in tedit` : undefined;
  const option = editor.options.get(plainName) ?? fail(`Unknown option: ${name || setting}`);
  const old = reach === "global" ? editor.settings.get(option) : editor.get(option);
  const set = (value: OptionValue): undefined => {
    if (option.scope === "window" && editor.windows.hasOthers) holdInWindows(editor, option);
    setOption(editor, option, value, reach);
  };

  if (operator === "&") return set(option.initial);
  if (operator === "<") return set(editor.settings.get(option));
  if (typeof old === "boolean") {
    if (operator === "?") return describe(option, old);
    if (operator === "!" || prefix === "inv") return set(!old);
    if (operator !== "") fail(`${option.name} is a switch and takes no value`);
    return set((prefix === "") !== (plainName === option.inverse));
  }
  if (prefix !== "" || operator === "!") fail(`${option.name} is not a switch`);
  if (operator === "" || operator === "?") return describe(option, old);
  const value = parseOptionValue(option, written.replace(/\\(.)/g, "$1"));
  return set(operator.length === 1 ? value : combine(option, old, operator.charAt(0), value));
}

function set({ editor, run, argument }: ExContext, reach: SettingReach): void {
  if (argument === "" || argument === "all") {
    const listed = editor.options.all.filter(
      (option) => argument === "all" || editor.get(option) !== option.initial,
    );
    run.output.push(
      ...tabulate(
        listed.map((option) => describe(option, editor.get(option))).sort(),
        editor.size.columns,
        1000,
      ),
    );
    return;
  }
  const problems: string[] = [];
  const isTyped =
    run.depth === 0 &&
    !run.keepsSetting &&
    editor.host.screen !== undefined &&
    editor.keys.queue.lastWasTyped;
  for (const setting of argument.replace(/(?<=\w)\s+(?=[-+^]?=|\?)/g, "").match(/(?:\\.|\S)+/g) ??
    []) {
    try {
      const shown = applySetting(editor, setting, reach, isTyped);
      if (shown !== undefined) run.output.push(shown);
    } catch (error) {
      if (!run.keepsSetting || !isExpected(error)) throw error;
      problems.push(error.message);
    }
  }
  if (problems.length > 0) fail(problems.join("; "));
}

const setting = (spelling: string, doc: string, reach: SettingReach): ExCommand => ({
  spelling,
  reach: "cursor",
  doc,
  argument: "option",
  execute: (context) => set(context, reach),
});

export const optionCommands: readonly ExCommand[] = [
  {
    spelling: "sy[ntax]",
    doc: "Switch the colouring of text on or off. Vim's own rules, such as :syntax match, are ignored.",
    reach: "cursor",
    argument: (input) => input.match(/\s*(\w*)\s*(?=[|"\n]|$)/y)?.[1] ?? input.takeRest().trim(),
    execute({ editor, argument }) {
      if (/^(?:reset|clear|sync|manual|case|spell|iskeyword|foldlevel)\b/.test(argument)) return;
      if (/^(?:match|keyword|region|cluster|include)\b/.test(argument))
        return loadScripts(editor).vimrc.ignore(
          `:syntax ${argument.split(/\s/)[0]} has no effect in tedit`,
        );
      if (!["on", "enable", "off"].includes(argument)) fail(":syntax takes on, enable or off");
      setOption(editor, editor.options.get("font-lock-mode") ?? fail(), argument !== "off");
    },
  },
  setting("se[t]", "Show or change options.", "both"),
  setting("setl[ocal]", "Show or change options for this buffer or window only.", "local"),
  setting("setg[lobal]", "Show or change the values that other buffers and windows get.", "global"),
];
