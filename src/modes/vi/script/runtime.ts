/** Finding scripts along `runtimepath`, and running them. */
import { basename, dirname, join } from "node:path";
import { fail } from "../../../editor/errors.js";
import { fileExists } from "../../../editor/files/saving.js";
import { readSettingsFile } from "../../../editor/files/settings-files.js";
import { resolvePath, shortPath } from "../../../editor/files/visiting.js";
import { hasWildcard, matchingPaths } from "../../../editor/files/wildcards.js";
import { joinItems, listItems } from "../../../editor/option.js";
import { THEME_NAMES } from "../../../editor/render/themes.js";
import { raise } from "../../../vimscript/errors.js";
import type { Script } from "../../../vimscript/frame.js";
import { type Task, wait } from "../../../vimscript/tasks.js";
import { toText } from "../../../vimscript/values.js";
import type { ExRun } from "../ex/command.js";
import { quoteForEx } from "../ex/file-argument.js";
import { scriptLines } from "../ex/script-lines.js";
import { vimRuntime } from "../ex/vim-runtime.js";
import * as options from "../options/index.js";
import { overriding } from "./modifiers.js";
import type { Session } from "./session.js";

export class Runtime {
  readonly scripts = new Map<string, Script>();
  /** What `:filetype` has switched on. */
  readonly loads = { plugin: false, indent: false };

  constructor(private readonly session: Session) {}

  /** The folders of a list, in which a name may hold wildcards. */
  foldersOf(list: string): string[] {
    const { editor } = this.session;
    return listItems(list)
      .map((item) => resolvePath(editor, expandVariables(this.session, item)))
      .flatMap((path) => (hasWildcard(path) ? matchingPaths(editor, path, true) : path));
  }

  /** With `reachesVim`, Vim's own folder is looked in where no other has the file. */
  find(patterns: readonly string[], reachesVim = false, list = options.runtimePath): string[] {
    const { editor } = this.session;
    const under = (folder: string): string[] =>
      patterns.flatMap((it) =>
        hasWildcard(it)
          ? matchingPaths(editor, join(quoteForEx(folder), it), true)
          : fileExists(editor, join(folder, it))
            ? join(folder, it)
            : [],
      );
    const found = [...new Set(this.foldersOf(editor.get(list)).flatMap(under))];
    const own = found.length === 0 && reachesVim && vimRuntime(editor);
    return own ? under(own) : found;
  }

  runLines(path: string, lines: readonly string[], run: ExRun): Promise<void> {
    return Promise.resolve(
      this.session.perform(overriding(this.session, { run }, this.sourceLines(path, lines))),
    );
  }

  *source(path: string): Task<void> {
    yield* this.sourceLines(
      path,
      scriptLines(readSettingsFile(this.session.editor, path, String)).lines,
    );
  }

  *sourceAll(paths: readonly string[]): Task<void> {
    for (const path of paths) yield* this.source(path);
  }

  *autoload(name: string): Task<void> {
    const [path] = this.find([`autoload/${name.split("#").slice(0, -1).join("/")}.vim`], true);
    if (path && !this.scripts.has(path)) yield* this.source(path);
  }

  addFolder(folder: string): void {
    const { editor } = this.session;
    const items = listItems(editor.get(options.runtimePath));
    if (items.includes(folder)) return;
    const after = join(folder, "after");
    const isAfter = (item: string): boolean => basename(item) === "after";
    editor.settings.set(
      options.runtimePath,
      joinItems([
        ...items.filter((it) => !isAfter(it)),
        folder,
        ...(fileExists(editor, after) ? [after] : []),
        ...items.filter(isAfter),
      ]),
    );
  }

  /** The scripts of a plug-in that run at once, but for those that have run. */
  startScriptsOf(folder: string): string[] {
    const { editor } = this.session;
    return ["plugin/**/*.vim", "ftdetect/*.vim"]
      .flatMap((it) => matchingPaths(editor, join(quoteForEx(folder), it)))
      .filter((path) => !this.scripts.has(path));
  }

  *addPackage(name: string, loads: boolean): Task<void> {
    const folders = this.find(
      ["opt", "start"].map((kind) => `pack/*/${kind}/${name}`),
      true,
      options.packagePath,
    );
    if (folders.length === 0) raise(919, `There is no package ${name}`);
    for (const folder of folders) {
      this.addFolder(folder);
      if (loads) yield* this.sourceAll(this.startScriptsOf(folder));
    }
  }

  addStartPackages(): string[] {
    const folders = this.find(["pack/*/start/*"], false, options.packagePath);
    folders.forEach((folder) => this.addFolder(folder));
    return folders;
  }

  colourSchemes(): string[] {
    const own = vimRuntime(this.session.editor);
    const paths = [
      ...this.find(["colors/*.vim"]),
      ...(own ? matchingPaths(this.session.editor, `${own}/colors/*.vim`) : []),
    ];
    return [...new Set(paths.map((path) => basename(path, ".vim")))];
  }

  useColourScheme(name: string): void | Promise<void> {
    const pattern = `colors/${quoteForEx(name)}.vim`;
    const [path] = name.includes("/")
      ? []
      : [
          ...this.find([pattern], true),
          ...this.find([`pack/*/*/*/${pattern}`], false, options.packagePath),
        ];
    if (!path)
      fail(
        `There is no theme ${name}; there are ${THEME_NAMES.join(", ")}, and Vim's colour schemes in runtimepath`,
      );
    return this.session.perform(this.paint(name, path));
  }

  /** The scripts for a buffer that has been given a filetype. */
  *enterFiletype(filetype: string): Task<void> {
    const { session, loads } = this;
    const own = session.scope("b");
    for (const [kind, isOn] of [
      ["ftplugin", loads.plugin],
      ["indent", loads.indent],
    ] as const) {
      if (!isOn) continue;
      const undo = own.get(`undo_${kind}`);
      if (typeof undo === "string") yield* session.vm.execute(undo, session.frame);
      for (const name of [`undo_${kind}`, `did_${kind}`]) own.delete(name);
      for (const name of filetype.split(".").filter(Boolean))
        yield* this.sourceAll(
          this.find(
            (kind === "indent" ? [""] : ["", "_*", "/*"]).map((end) => `${kind}/${name}${end}.vim`),
          ),
        );
    }
  }

  private *paint(name: string, path: string): Task<void> {
    const { editor } = this.session;
    if (dirname(dirname(path)) !== vimRuntime(editor) && path.includes("/pack/"))
      this.addFolder(dirname(dirname(path)));
    yield* this.source(path);
    editor.faces.themeName = name;
  }

  private *sourceLines(path: string, lines: readonly string[]): Task<void> {
    const { session, scripts } = this;
    const script = scripts.get(path) ?? {
      id: scripts.size + 1,
      name: path.startsWith("/") ? shortPath(session.editor, path) : path,
      path,
      variables: new Map(),
    };
    scripts.set(path, script);
    // In a vimrc even the rest of a block still counts after an error.
    const frame = session.vm.frameOf(script, session.onError !== undefined);
    yield* overriding(session, { frame }, session.vm.source(lines, frame));
    yield* wait(session.isImmediate ? undefined : session.vi.scripts?.events.settle());
  }
}

/** Fills in `$NAME` and `${NAME}`; one that is not set stays. */
export const expandVariables = (session: Session, text: string): string =>
  text.replace(
    /\$(?:(\w+)|\{(\w+)\})/g,
    (whole, plain?: string, braced?: string) =>
      toText(session.read("environment", plain ?? braced ?? "")) || whole,
  );
