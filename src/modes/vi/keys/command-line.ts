/** The keys of the `:` and `/` prompts beyond those of every prompt. */
import {
  type Binding,
  type Command,
  type CommandContext,
  defineCommand,
} from "../../../editor/command.js";
import type { Editor } from "../../../editor/editor.js";
import { isExpected } from "../../../editor/errors.js";
import { Keymap, type KeyTable } from "../../../editor/input/keymap.js";
import { control, parseKeys } from "../../../editor/input/keys.js";
import { activePrompt, cancelPrompt } from "../../../editor/prompt/commands.js";
import { commonStart } from "../../../editor/prompt/completion.js";
import { attached } from "../../../editor/registry.js";
import { downcase, hasUpperCase } from "../../../text/case.js";
import type { Span } from "../../../text/change.js";
import { graphemeAt } from "../../../text/graphemes.js";
import { atLineEnd } from "../../../text/lines.js";
import { takeDelimitedPattern } from "../../../text/pattern/vi-dialect.js";
import { withoutCodeTags } from "../../../text/raw-bytes.js";
import { Scanner } from "../../../text/scanner.js";
import { takeRange } from "../ex/address.js";
import { commandWindowKey, ignoreCase, incrementalSearch, smartCase } from "../options/index.js";
import { nextMatch, patternFor } from "../search/patterns.js";
import { viOf } from "../state.js";
import { editInWindow, OPEN_COMMAND_WINDOW } from "./command-window.js";
import { metaPrefix } from "./emacs-bridge.js";

export function onCommandLine(
  name: string,
  doc: string,
  run: (context: CommandContext) => void | Promise<void>,
): Command {
  return defineCommand({ name: `vi-command-line-${name}`, doc, run });
}

/** As in Vim, so that it can be a part of `:normal`, a map or a pattern. */
export const insertKey = onCommandLine(
  "insert-key",
  "Insert the control character; the key of cedit opens the command-line window.",
  ({ editor, buffer, key }) => {
    const opens = parseKeys(editor.get(commandWindowKey).replace(/^\^(.)$/, "<C-$1>"))[0] === key;
    // As in Vim, it has to be typed, so that it can still be a part of `:normal` in a macro.
    return opens && !editor.keys.queue.lastWasReplayed ? editInWindow(editor) : buffer.insert(key);
  },
);

const prefix = onCommandLine(
  "prefix",
  "Before C-j, switch SKK; otherwise insert C-x.",
  async ({ editor, buffer }) => {
    const next = await editor.keys.read();
    editor.keys.queue.putBack(next);
    if (next === control("j")) return editor.loop.dispatch([editor.keymap("global")], control("x"));
    return buffer.insert(control("x"));
  },
);

const meta = onCommandLine(
  "meta",
  "Before C-n or C-g, cancel the line; otherwise Meta.",
  async (context) => {
    const { keys, loop } = context.editor;
    const next = await keys.read();
    if (next === control("n") || next === control("g")) return cancelPrompt.invoke(context);
    keys.queue.putBack(next);
    return loop.call(metaPrefix);
  },
);

export const commandLineKeys: KeyTable<Binding> = [
  ...Array.from("afglostyz@^_", (letter) => [`<C-${letter}>`, insertKey] as const),
  [
    OPEN_COMMAND_WINDOW,
    onCommandLine("window", "Edit this line and the earlier ones in a window.", ({ editor }) =>
      editInWindow(editor),
    ),
  ],
  ["<C-x>", prefix],
  ["<C-\\>", meta],
];

const keymapOf = attached((own: KeyTable<Binding>) => new Keymap([...commandLineKeys, ...own]));

/** The dialects that come from Emacs keep its keys at prompts. */
export function commandLineKeymap(
  editor: Editor,
  own: KeyTable<Binding>,
): Keymap<Binding> | undefined {
  return viOf(editor).rules.emacsPatterns ? undefined : keymapOf(own);
}

/** Adds to the pattern in the prompt the character that follows its match. */
export function extendPattern(
  editor: Editor,
  source: string,
  delimiter: string,
  match: Span,
): void {
  const { text } = editor.windows.selected.buffer;
  if (atLineEnd(text, match.to)) return;
  const next = withoutCodeTags(graphemeAt(text, match.to));
  const staysFolded = editor.get(ignoreCase) && editor.get(smartCase) && !hasUpperCase(source);
  const character = staysFolded ? downcase(next) : next;
  editor.buffer.insert(
    character === delimiter ? `\\${character}` : patternFor(character).replace("\\/", "/"),
  );
}

const OPEN_PATTERN = /^[\s:]*(?:s(?:u\w*)?|g(?:l\w*)?!?|v(?:g\w*)?)([^\w\s\\"|])/;

/** The pattern that is being typed for `:s` or `:g`, with its first match. */
function openPattern(
  editor: Editor,
): { source: string; delimiter: string; match: Span } | undefined {
  const { text, line } = editor.windows.selected.buffer;
  const input = new Scanner(activePrompt(editor).answer);
  const isWhole = input.sees("%");
  takeRange(input);
  const [whole = "", delimiter] = OPEN_PATTERN.exec(input.rest) ?? [];

  const source = input.rest.slice(whole.length);
  if (
    !delimiter ||
    source === "" ||
    takeDelimitedPattern(new Scanner(source), delimiter).length <
      source.replaceAll(`\\${delimiter}`, "_").length
  )
    return undefined;
  try {
    const from = isWhole || !/^[\s:]*s/.test(whole) ? text.start : text.lineStart(line);
    return {
      source,
      delimiter,
      match: nextMatch(editor, from - 1, { pattern: { source }, direction: 1 }),
    };
  } catch (error) {
    if (isExpected(error)) return undefined;
    throw error;
  }
}

const completing = (
  name: string,
  doc: string,
  join: (candidates: readonly string[]) => string,
): Command =>
  onCommandLine(name, doc, ({ editor, buffer, key }) => {
    const prompt = activePrompt(editor);
    const open =
      key === control("l") && editor.get(incrementalSearch) ? openPattern(editor) : undefined;
    if (open) return extendPattern(editor, open.source, open.delimiter, open.match);
    const { from = 0, candidates = [], isText } = prompt.request.complete?.(prompt.answer) ?? {};
    if (isText || candidates.length === 0) buffer.insert(key);
    else prompt.answer = prompt.answer.slice(0, from) + join(candidates);
  });

export const exLineKeys: KeyTable<Binding> = [
  [
    "<C-a>",
    completing("insert-completions", "Put in all the completions.", (all) => all.join(" ")),
  ],
  [
    "<C-l>",
    completing(
      "complete-common",
      "Complete as far as it is certain; in a pattern, add the next character of its match.",
      commonStart,
    ),
  ],
];
