import { type Command, type CommandContext, defineCommand } from "../../../editor/command.js";
import { activeRegion } from "../../../editor/editing/at-cursor.js";
import type { Editor } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { withDefault } from "../../../editor/prompt/parameters.js";
import { ask } from "../../../editor/prompt/prompt.js";
import { attached } from "../../../editor/registry.js";
import { plural } from "../../../text/plural.js";
import { Querying } from "../querying.js";
import { Replacer } from "../replacing.js";
import type { Query } from "../searching.js";

const lastPairOf = attached<Editor, { pair?: readonly [source: string, template: string] }>(
  () => ({}),
);

/** Says whether it went on to the end. */
export async function replaceMatches(
  editor: Editor,
  query: Query,
  template: string,
  asks: boolean,
  forward = true,
): Promise<boolean> {
  const { buffer } = editor;
  const { text, point } = buffer;
  const bounds =
    activeRegion(buffer) ??
    (forward ? { from: point, to: text.end } : { from: text.start, to: point });
  buffer.requireChangeable();
  const replacer = new Replacer(buffer, query, template, bounds, forward);
  buffer.region.active = false;
  buffer.region.push((buffer.point = forward ? bounds.from : bounds.to));
  buffer.undo.boundary(buffer.point);
  let rest;
  try {
    rest = asks ? await new Querying(editor, replacer).run() : "all";
    for (let match; rest === "all" && (match = replacer.next());) {
      replacer.pass(replacer.replace(match));
      const pausing = editor.keys.allowInterrupt();
      if (pausing) await pausing;
    }
  } finally {
    replacer.release();
  }
  editor.echo.say(`Replaced ${plural(replacer.count, "occurrence")}`);
  return rest !== "stopped";
}

const askForTemplate = (editor: Editor, label: string, source: string): Promise<string> =>
  ask(editor, { label: `${label} ${source} with: `, history: "replace" });

export async function replaceAsking(editor: Editor, query: Query): Promise<void> {
  const template = await askForTemplate(editor, "Query replace", query.source);
  lastPairOf(editor).pair = [query.source, template];
  await replaceMatches(editor, query, template, true);
}

function replacing(
  name: string,
  doc: string,
  label: string,
  style: Query["style"],
  asks: boolean,
): Command {
  const readPair = async ({ editor }: CommandContext): Promise<readonly [string, string]> => {
    const last = lastPairOf(editor);
    const source = await ask(editor, {
      label: withDefault(label, last.pair?.join(" → ")),
      history: "replace",
    });
    if (source === "") return last.pair ?? fail("There is nothing to replace");
    return (last.pair = [source, await askForTemplate(editor, label, source)]);
  };
  return defineCommand({
    name,
    doc: `${doc} With C-u, whole words only; with M--, backward.`,
    parameters: [readPair],
    async run({ editor, argument }, [source, template]) {
      const backward = argument?.form === "minus";
      const whole = argument !== undefined && !backward;
      const query: Query = !whole
        ? { source, style }
        : style === "regexp"
          ? { source: `\\b\\(?:${source}\\)\\b`, style }
          : { source, style: "words" };
      await replaceMatches(editor, query, template, asks, !backward);
    },
  });
}

export const queryReplace = replacing(
  "query-replace",
  "Replace a string, asking about each match.",
  "Query replace",
  "literal",
  true,
);
export const queryReplaceRegexp = replacing(
  "query-replace-regexp",
  "Replace a pattern, asking about each match.",
  "Query replace regexp",
  "regexp",
  true,
);
export const replaceString = replacing(
  "replace-string",
  "Replace a string from here on.",
  "Replace string",
  "literal",
  false,
);
export const replaceRegexp = replacing(
  "replace-regexp",
  "Replace a pattern from here on.",
  "Replace regexp",
  "regexp",
  false,
);
