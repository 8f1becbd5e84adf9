/** The face that extensions see, over the registries that the built-in modes use. */
import { characterClip } from "../editor/clips.js";
import type { Editor } from "../editor/editor.js";
import { fail, Quit } from "../editor/errors.js";
import { folderOf, resolvePath, visitFile } from "../editor/files/visiting.js";
import { control, parseKeys } from "../editor/input/keys.js";
import { displayBuffer, showListing } from "../editor/listings/display.js";
import { defineOption } from "../editor/option.js";
import { historyOf, remember } from "../editor/prompt/prompt.js";
import { askForKey, confirm } from "../editor/prompt/questions.js";
import { recursiveEdit } from "../editor/recursive-edit.js";
import { attached } from "../editor/registry.js";
import { runCaptured } from "../editor/shell.js";
import type { Window } from "../editor/windows/window.js";
import { macroCommand } from "../modes/emacs/commands/control/macro-keeping.js";
import { runExLine } from "../modes/vi/ex/run.js";
import { loadScripts } from "../modes/vi/scripting.js";
import { patternFor, usePattern } from "../modes/vi/search/patterns.js";
import { viOf } from "../modes/vi/state.js";
import { bufferBehind, faceOf } from "./buffer.js";
import { askFor, callCommand, commandFrom, notationOfKey } from "./commands.js";
import { decorate } from "./decorations.js";
import { listen } from "./events.js";
import { blaming, callBack, requireName, requireText, shielding, unwinding } from "./guarding.js";
import { bindKey, lookUpKey } from "./keys.js";
import { autoloadCommand, loadFile } from "./loading.js";
import { defineAbbrevs, defineMajorMode, defineMinorMode, defineSyntax } from "./modes.js";
import { setOptionNamed, valueNamed } from "./options.js";
import { startProcess } from "./processes.js";
import { saveExcursion, saveRestriction, saveWindows, withBuffer } from "./scopes.js";
import type * as Api from "./tedit.js";
import { addMotion, addOperator, addTextObject } from "./vi-grammar.js";
import { faceOfWindow } from "./window.js";

/** The descriptions that extensions have given, by terminal type. */
export const terminalsOf = attached<
  Editor,
  Map<string, Parameters<Api.Editor["defineTerminal"]>[1]>
>(() => new Map());

function addOption(
  editor: Editor,
  { name, default: initial, doc, scope = "global" }: Parameters<Api.Editor["defineOption"]>[0],
): void {
  const known = editor.options.get(requireName(name));
  if (!["boolean", "number", "string"].includes(typeof initial))
    fail(`The default of ${name} must be a boolean, a number or a string`);
  // Loading a file again must not lose the values that have been set.
  if (known && (typeof known.initial !== typeof initial || known.scope !== scope))
    fail(`${name} is an option of another kind already`);
  if (!known)
    editor.options.add(defineOption({ name, initial, doc: requireText(doc, "doc"), scope }));
}

function variableIn<T>(api: Api.Editor, initial: T): Api.Variable<T> {
  const values = new WeakMap<Api.Buffer, { value: T }>();
  return {
    get: (buffer = api.buffer) => (values.get(buffer) ?? { value: initial }).value,
    set: (value, buffer = api.buffer) => void values.set(buffer, { value }),
  };
}

export const apiOf = attached<Editor, Api.Editor>((editor) => {
  const { loop, keys, windows, buffers, host } = editor;
  const api: Api.Editor = {
    get buffer() {
      return faceOf(editor, editor.buffer);
    },
    get buffers() {
      return buffers.byRecency.map((buffer) => faceOf(editor, buffer));
    },
    get window() {
      return faceOfWindow(editor, windows.selected);
    },
    get windows() {
      return windows.all.map((window) => faceOfWindow(editor, window));
    },
    get keySet() {
      return editor.keySet.name === "vi" ? "vi" : "emacs";
    },
    get lastCommand() {
      return loop.history.previous;
    },
    get thisCommand() {
      return loop.history.current;
    },
    set thisCommand(name) {
      loop.history.current = requireText(name, "name");
    },
    get lastSearch() {
      const [text] = historyOf(editor, "isearch");
      const source = viOf(editor).search.latest?.source;
      return api.keySet === "vi" && source !== patternFor(text ?? "") ? source : text;
    },
    set lastSearch(text) {
      if (!text) return;
      remember(editor, "isearch", requireText(text));
      usePattern(editor, patternFor(text), "search");
    },
    get terminal() {
      return { type: host.environment.TERM ?? "", ...editor.size };
    },
    get kills() {
      return editor.killRing.entries.map(({ text }) => text);
    },

    defineCommand: (spec) => editor.commands.add(commandFrom(editor, spec)),
    defineMacro: (name, notation) =>
      editor.commands.add(
        macroCommand(requireName(name), parseKeys(requireText(notation, "keys"))),
      ),
    autoload: (name, file, doc) =>
      editor.commands.add(autoloadCommand(editor, apiOf(editor), requireName(name), file, doc)),
    defineMotion: (spec) => addMotion(editor, spec),
    defineOperator: (spec) => addOperator(editor, spec),
    defineTextObject: (spec) => addTextObject(editor, spec),
    decorate: (decorator) => decorate(editor, decorator),
    onVimEvent: (event, handler) =>
      loadScripts(editor).autocommands.listen(requireText(event, "event"), (buffer, match) =>
        blaming(editor, `A ${event} handler`, () => handler(faceOf(editor, buffer), match)),
      ),
    call: (name, options) => callCommand(editor, name, options),
    ex: (line) => runExLine(editor, requireText(line)),
    bindKey: (...given) => bindKey(editor, ...given),
    lookUpKey: (notation, place) => lookUpKey(editor, notation, place),

    defineOption: (option) => addOption(editor, option),
    getOption: (name) => valueNamed(editor, editor, name),
    setOption: (name, value) => setOptionNamed(editor, name, value, "both"),
    defineVariable: (initial) => variableIn(api, initial),
    defineMajorMode: (mode) => defineMajorMode(editor, mode),
    defineMinorMode: (mode) => defineMinorMode(editor, mode),
    defineSyntax: (name, table) => defineSyntax(editor, name, table),
    defineAbbrevs: (table, abbrevs) => defineAbbrevs(editor, table, abbrevs),
    defineTerminal: (type, capabilities) => void terminalsOf(editor).set(type, capabilities),
    addToModeLine(segment) {
      const remove = (): void => void editor.decorators.modeLineNotes.delete(note);
      const note = ({ buffer }: Window): string => {
        const text = shielding(editor, "A mode line segment", () =>
          requireText(segment(faceOf(editor, buffer))),
        );
        // It would fail again at every key.
        if (text === undefined) remove();
        return text ?? "";
      };
      editor.decorators.modeLineNotes.add(note);
      return remove;
    },
    on: (event, handler) => listen(editor, event, handler as () => unknown),

    ask: (argument) => askFor(editor, argument) as Promise<never>,
    confirm: (question) => confirm(editor, question),
    async readKey(prompt = "") {
      const key = await askForKey(editor, prompt, prompt !== "");
      if (key === editor.conventions.interruptKey || key === control("g")) throw new Quit("Quit");
      return notationOfKey(key);
    },
    pushKeys: (notation) => keys.queue.putBack(...parseKeys(notation)),
    pause: async (ms) => (await keys.peek(0, ms)) !== undefined,
    redraw: () => editor.redisplay(),
    message(text) {
      editor.echo.say(String(text));
      editor.refresh();
    },
    showLines: (title, lines) => void showListing(editor, `*${title}*`, lines.map(String)),
    recursiveEdit: () => recursiveEdit(editor),
    fail: (message) => fail(String(message)),
    isQuit: (error) => error instanceof Quit,

    createBuffer(name, text = "") {
      const buffer = buffers.create(requireText(name, "name"), requireText(text));
      buffer.isScratch = true;
      return faceOf(editor, buffer);
    },
    visitFile: (path) => faceOf(editor, visitFile(editor, resolvePath(editor, path))),
    withBuffer: (buffer, body) => withBuffer(editor, bufferBehind(buffer), body),
    withTemporaryBuffer(body) {
      const buffer = api.createBuffer("*temporary*");
      return unwinding(
        () => api.withBuffer(buffer, () => body(buffer)),
        () => buffer.kill(),
      );
    },
    saveExcursion: (body) => saveExcursion(editor, body),
    saveRestriction: (body) => saveRestriction(editor.buffer, body),
    saveWindows: (body) => saveWindows(editor, body),
    show(face, where) {
      const buffer = bufferBehind(face);
      if (!buffers.all.includes(buffer)) fail(`${buffer.name} has been killed`);
      if (where === "elsewhere") return faceOfWindow(editor, displayBuffer(editor, buffer));
      windows.show(buffer);
      return api.window;
    },

    addKill(text) {
      if (api.lastCommand === "kill") editor.killRing.extend(requireText(text), "back");
      else editor.killRing.push(characterClip(requireText(text)));
      api.thisCommand = "kill";
    },
    getRegister: (name) => editor.registers.get(name)?.text,
    setRegister: (name, text) =>
      void editor.registers.set(requireText(name, "name"), characterClip(requireText(text))),

    async run(command, input) {
      const { text, status } = await runCaptured(
        editor,
        requireText(command, "command"),
        input,
        folderOf(editor, editor.buffer),
      );
      return { output: text, status };
    },
    startProcess: (words, options) => startProcess(editor, words, options),
    after: (ms, callback) => host.clock.after(ms, () => callBack(editor, "A timer", callback)),
    sendToTerminal: (text) => host.screen?.send?.(requireText(text)),
    load: (file) => loadFile(editor, apiOf(editor), file),
  };
  return api;
});
