/** Themes, marked patterns, and Emacs's names for the options of how windows look. */
import type { EditBuffer } from "../editor/buffer.js";
import { type Command, defineCommand } from "../editor/command.js";
import { list, listCharacters, wrap } from "../editor/core-options.js";
import { symbolAtCursor } from "../editor/editing/at-cursor.js";
import type { Editor } from "../editor/editor.js";
import { fail } from "../editor/errors.js";
import { switchedBy } from "../editor/modes.js";
import type { Option } from "../editor/option.js";
import { completeFrom } from "../editor/prompt/completion.js";
import * as parameter from "../editor/prompt/parameters.js";
import { ask } from "../editor/prompt/prompt.js";
import { cursorLine, lineBreak } from "../editor/render/options.js";
import { patternColourer, patternHighlightsOf } from "../editor/render/pattern-highlights.js";
import { signDecorations } from "../editor/render/signs.js";
import { THEME_NAMES, themeNamed } from "../editor/render/themes.js";
import { setOption } from "../editor/set-option.js";
import { hasUpperCase } from "../text/case.js";
import { compile } from "../text/pattern/compile.js";
import { parseEmacsPattern } from "../text/pattern/emacs-dialect.js";

const MARKER_FACES = ["hi-yellow", "hi-pink", "hi-green", "hi-blue"];
const WHITE_SPACE_MARKS = "eol:$,tab:> ,space:.,nbsp:_";

const loadTheme = defineCommand<[string]>({
  name: "load-theme",
  doc: `Use a colour theme: ${THEME_NAMES.join(", ")}.`,
  parameters: [
    ({ editor }) =>
      ask(editor, { label: "Theme: ", complete: completeFrom(() => THEME_NAMES), mustMatch: true }),
  ],
  run: ({ editor }, name) =>
    editor.faces.useTheme(
      name,
      themeNamed(name) ?? fail(`There is no theme ${name}; there are ${THEME_NAMES.join(", ")}`),
    ),
});

/** A mode of Emacs that is an option of vi, for this window or for all. */
const switching = (
  name: string,
  doc: string,
  option: Option<boolean>,
  prepare?: (editor: Editor) => void,
): Command[] =>
  ["", "global-"].map((prefix) =>
    defineCommand({
      name: prefix + name,
      doc: `Switch on or off${prefix && " in all windows"}: ${doc}`,
      run({ editor, argument }) {
        const isOn = switchedBy(argument, editor.get(option));
        if (isOn) prepare?.(editor);
        for (const { settings } of prefix ? editor.windows.everywhere : []) settings.unset(option);
        setOption(editor, option, isOn, prefix ? "global" : "local");
        editor.echo.say(`${prefix}${name} is ${isOn ? "on" : "off"}`);
      },
    }),
  );

function mark(buffer: EditBuffer, source: string, face: string): void {
  const ignoreCase = !hasUpperCase(source.replace(/\\./g, ""));
  const pattern = compile(
    parseEmacsPattern(source, { syntax: buffer.syntax, ignoreCase }),
    ignoreCase,
  );
  patternHighlightsOf(buffer).set(source, { pattern, face });
}

const nextFace = (buffer: EditBuffer): string =>
  MARKER_FACES[patternHighlightsOf(buffer).size % MARKER_FACES.length] ?? "";

const marking = (name: string, doc: string, sourceOf: (answer: string) => string): Command =>
  defineCommand<[string, string]>({
    name,
    doc,
    parameters: [
      parameter.text("Pattern to highlight"),
      ({ editor, buffer }) =>
        ask(editor, {
          label: parameter.withDefault("Face", nextFace(buffer)),
          fallback: nextFace(buffer),
          complete: completeFrom(() => editor.faces.names),
        }),
    ],
    run: ({ buffer }, answer, face) => mark(buffer, sourceOf(answer), face),
  });

const markingKeys: readonly (readonly [string, Command])[] = [
  ["<M-s>hr", marking("highlight-regexp", "Mark the matches of a pattern in this buffer.", String)],
  [
    "<M-s>hp",
    marking("highlight-phrase", "Mark a phrase, whatever blanks part its words.", (it) =>
      it.replace(/ +/g, "[ \t\n]+"),
    ),
  ],
  [
    "<M-s>hl",
    marking(
      "highlight-lines-matching-regexp",
      "Mark the lines that match a pattern.",
      (it) => `^.*\\(?:${it}\\).*`,
    ),
  ],
  [
    "<M-s>h.",
    defineCommand({
      name: "highlight-symbol-at-point",
      doc: "Mark the symbol at the cursor wherever it stands in this buffer.",
      run({ buffer }) {
        const symbol =
          buffer.read(symbolAtCursor(buffer)) || fail("There is no symbol at the cursor");
        mark(buffer, `\\_<${symbol.replace(/[[*.\\?+^$]/g, "\\$&")}\\_>`, nextFace(buffer));
      },
    }),
  ],
  [
    "<M-s>hu",
    defineCommand({
      name: "unhighlight-regexp",
      doc: "Stop marking a pattern; with C-u, all of them.",
      async run({ editor, buffer, argument }) {
        const marked = patternHighlightsOf(buffer);
        if (argument) return marked.clear();
        const sources = [...marked.keys()];
        const fallback = sources.at(-1) ?? fail("No pattern is marked");
        const label = parameter.withDefault("Pattern to unhighlight", fallback);
        marked.delete(
          await ask(editor, {
            label,
            fallback,
            complete: completeFrom(() => sources),
            mustMatch: true,
          }),
        );
      },
    }),
  ],
];

export function installAppearance(editor: Editor): void {
  editor.commands.add(
    loadTheme,
    ...markingKeys.map(([, command]) => command),
    ...switching("hl-line-mode", "Mark the cursor's line.", cursorLine),
    ...switching("visual-line-mode", "Wrap long lines between words.", lineBreak, () =>
      setOption(editor, wrap, true, "local"),
    ),
    ...switching("whitespace-mode", "Show spaces, tabs and the ends of lines.", list, () => {
      if (editor.settings.given(listCharacters) === undefined)
        setOption(editor, listCharacters, WHITE_SPACE_MARKS);
    }),
  );
  editor.keymap("global").bindAll(markingKeys);
  editor.decorators.colourers.add(patternColourer);
  editor.decorators.lines.add(signDecorations);
}
