import { fail } from "../../../../editor/errors.js";
import { patternHighlightsOf } from "../../../../editor/render/pattern-highlights.js";
import { placeSign, removeSigns, signsIn } from "../../../../editor/render/signs.js";
import { THEME_NAMES } from "../../../../editor/render/themes.js";
import { takeDelimitedPattern } from "../../../../text/pattern/vi-dialect.js";
import { Scanner } from "../../../../text/scanner.js";
import { stringWidth } from "../../../../text/width.js";
import { scriptsOf } from "../../scripting.js";
import { compilePattern } from "../../search/patterns.js";
import { viOf } from "../../state.js";
import { type ExCommand, type ExContext, numberGiven } from "../command.js";
import { bufferNamed } from "./buffers.js";
import { highlight } from "./highlight.js";

function takeMatch(input: Scanner): { face: string; source: string | undefined } {
  const [, face = "", delimiter] = input.match(/\s*([\w.@-]*)\s*([^\w\s"|])?/y) ?? [];
  return { face, source: delimiter && takeDelimitedPattern(input, delimiter) };
}

function match(context: ExContext): void {
  const { editor, argument } = context;
  const { face, source } = takeMatch(new Scanner(argument));
  const marked = patternHighlightsOf(editor.window);
  const name = String(numberGiven(context) ?? 1);
  if (face === "" || face === "none") return void marked.delete(name);
  if (editor.faces.definitionOf(face) === undefined) fail(`There is no highlight group ${face}`);
  marked.set(name, {
    face,
    pattern: compilePattern(
      editor,
      { source: source || fail(":match takes a group and a pattern") },
      false,
    ),
  });
}

function sign({ editor, run, argument }: ExContext): void {
  const [verb = "", ...words] = argument.match(/(?:\\.|\S)+/g) ?? [];
  const name = words.find((word) => !word.includes("="));
  const setting = (key: string): string | undefined =>
    words
      .find((word) => word.startsWith(`${key}=`))
      ?.slice(key.length + 1)
      .replace(/\\(.)/g, "$1");
  const owner = setting("buffer") ?? setting("file");
  const buffer = bufferNamed(editor, owner ?? "");
  const { signKinds } = viOf(editor);
  if (verb === "define") {
    const text = setting("text");
    if (text !== undefined && (stringWidth(text) > 2 || /\p{C}/u.test(text)))
      fail("A sign takes one or two cells");
    signKinds.set(name ?? fail("The sign needs a name"), {
      sign: text === undefined ? undefined : { text, face: setting("texthl") ?? "SignColumn" },
      lineFace: setting("linehl"),
    });
  } else if (verb === "place" && name === undefined) {
    for (const [line, { id, name }] of signsIn(buffer)?.entries ?? [])
      run.output.push(`line=${line + 1}  id=${id}  name=${name}`);
  } else if (verb === "place") {
    const kind = setting("name") ?? "";
    const line = Number(setting("line")) - 1;
    if (!(Number.isInteger(line) && line >= 0 && line <= buffer.text.lastLine))
      fail("The sign needs a line of the buffer");
    placeSign(buffer, line, {
      ...(signKinds.get(kind) ?? fail(`There is no sign ${kind}`)),
      id: Number(name),
      name: kind,
    });
  } else if (verb === "unplace") {
    for (const it of owner === undefined && name !== undefined ? editor.buffers.all : [buffer])
      removeSigns(it, (line, { id }) =>
        name === undefined ? line === it.line : name === "*" || id === Number(name),
      );
  } else {
    fail(":sign takes define, place or unplace");
  }
}

export const appearanceCommands: readonly ExCommand[] = [
  {
    spelling: "hi[ghlight]",
    doc: "Show or change how a highlight group looks; link makes it look like another, and clear resets it.",
    reach: "cursor",
    takesBang: true,
    argument: "face",
    execute: highlight,
  },
  {
    spelling: "colo[rscheme]",
    doc: "Use a colour theme or one of Vim's colour schemes, or show which is in use.",
    reach: "cursor",
    argument: "theme",
    execute: ({ editor, run, argument }) =>
      argument === ""
        ? void run.output.push(editor.faces.themeName)
        : THEME_NAMES.includes(argument)
          ? editor.loop.call("load-theme", undefined, [argument])
          : scriptsOf(editor).runtime.useColourScheme(argument),
  },
  {
    spelling: "mat[ch]",
    doc: "Mark the matches of a pattern in this window with a highlight group; :2match and :3match mark others.",
    reach: "cursor",
    range: "number",
    argument: (input) => input.takenBy(() => takeMatch(input)),
    execute: match,
  },
  {
    spelling: "sig[n]",
    doc: "Signs beside lines: define NAME text= texthl= linehl=, place ID line= name=, and unplace ID.",
    argument: "text",
    execute: sign,
  },
];
