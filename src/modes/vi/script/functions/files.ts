/** The functions of files and programs. */
import { constants, type Stats } from "node:fs";
import { join, normalize } from "node:path";
import type { Editor } from "../../../../editor/editor.js";
import { backupFolder, fileExists } from "../../../../editor/files/saving.js";
import {
  folderOf,
  realPath,
  relativePath,
  resolveLocal,
  shortPath,
  stateFolder,
} from "../../../../editor/files/visiting.js";
import { listItems } from "../../../../editor/option.js";
import { findProgram } from "../../../../editor/processes/search-path.js";
import { refuseEffect } from "../../../../editor/secure.js";
import { runCaptured } from "../../../../editor/shell.js";
import {
  attempt,
  explaining,
  makePrivateFolder,
  withOpenFile,
} from "../../../../files/file-system.js";
import { removeTree } from "../../../../files/operations.js";
import { foldersAbove } from "../../../../files/paths.js";
import { appendSafely, writeSafely } from "../../../../files/safe-write.js";
import { bytesOf, textOfBytes } from "../../../../vimscript/bytes.js";
import { raise } from "../../../../vimscript/errors.js";
import { type Builtin, type Builtins, plain, waiting } from "../../../../vimscript/frame.js";
import { type Task, wait } from "../../../../vimscript/tasks.js";
import {
  isList,
  isTrue,
  type List,
  NULL,
  toLines,
  toNumber,
  toText,
  type Value,
} from "../../../../vimscript/values.js";
import { patternOfGlob } from "../autocommands.js";
import type { Session } from "../session.js";
import { expand, glob, modifiedName } from "./file-names.js";

const LARGEST_READ = 1 << 27;

export function writeText(editor: Editor, path: string, text: string, appends: boolean): void {
  refuseEffect(editor, "Writing a file");
  const { fs } = editor.host;
  explaining(`write ${shortPath(editor, path)}`, () =>
    appends && fileExists(editor, path)
      ? appendSafely(fs, path, [bytesOf(text)])
      : writeSafely(fs, {
          path,
          contents: () => [bytesOf(text)],
          backupFolder: backupFolder(editor),
        }),
  );
}

export function fileFunctions(session: Session): Builtins {
  const { editor, vm } = session;
  const { fs, environment } = editor.host;
  const pathOf = (name: Value | undefined): string =>
    resolveLocal(editor, toText(name), editor.folder);
  const statsOf = (name: Value | undefined): Stats | undefined =>
    name === "" ? undefined : attempt(() => fs.statSync(pathOf(name)));
  const allows = (name: Value | undefined, mode: number): boolean =>
    attempt(() => (fs.accessSync(pathOf(name), mode), true)) ?? false;
  const listed = (names: string[], asList: Value | undefined): Value =>
    isTrue(asList) ? names : names.join("\n");
  const programOf = (name: string): string =>
    name.includes("/")
      ? statsOf(name)?.isFile() && allows(name, constants.X_OK)
        ? pathOf(name)
        : ""
      : (findProgram(editor, name) ?? "");
  /** Gives 0 for success and -1 for failure. */
  const changing = (change: () => unknown): number => {
    refuseEffect(editor, "Changing files");
    return attempt(() => (change(), 0)) ?? -1;
  };
  /** A folder that ends in `;` stands for those above it too. */
  const finding = (wantsFolder: boolean): Builtin =>
    plain(1, 3, ([name, list, count]) => {
      const own = folderOf(editor, session.buffer);
      const folders = listItems(toText(list) || ".").flatMap((item) => {
        const [start = "", stop] = item.split(";");
        const folder = start === "." ? own : pathOf(start || ".");
        return stop === undefined ? folder : foldersAbove(folder);
      });
      const found = folders
        .flatMap((it) => glob(session, join(it, toText(name))))
        .filter((it) => statsOf(it)?.isDirectory() === wantsFolder)
        .map((it) => relativePath(editor, it));
      return toNumber(count) < 0 ? found : (found[toNumber(count, 1) - 1] ?? "");
    });
  function* system([command, input]: List): Task<string> {
    if (session.isImmediate) raise(523, "A program cannot be run here");
    const { text, status } = yield* wait(
      runCaptured(
        editor,
        toText(command),
        input === undefined ? undefined : toLines(input).join("\n"),
      ),
    );
    vm.vim.set("shell_error", status);
    return text;
  }
  let temporaries = 0;
  return {
    expand: plain(1, 3, ([name, , asList], frame) =>
      listed(expand(session, toText(name), frame), asList),
    ),
    fnamemodify: plain(2, 2, ([name, modifiers]) =>
      modifiedName(session, toText(name), toText(modifiers)),
    ),
    glob: plain(1, 4, ([pattern, , asList]) => listed(glob(session, toText(pattern)), asList)),
    globpath: plain(
      2,
      5,
      ([list, pattern, , asList]) =>
        listed(
          listItems(toText(list)).flatMap((it) => glob(session, `${it}/${toText(pattern)}`)),
          asList,
        ),
      1,
    ),
    glob2regpat: plain(1, 1, ([pattern]) =>
      patternOfGlob(toText(pattern)).replace(/^\^\.\*|\.\*\$$/g, ""),
    ),
    findfile: finding(false),
    finddir: finding(true),
    simplify: plain(
      1,
      1,
      ([name]) =>
        (toText(name).startsWith("./") ? "./" : "") + (name === "" ? "" : normalize(toText(name))),
    ),
    resolve: plain(1, 1, ([name]) =>
      toText(name).startsWith("/")
        ? realPath(editor, toText(name))
        : name === ""
          ? ""
          : relativePath(editor, realPath(editor, pathOf(name))),
    ),
    pathshorten: plain(1, 2, ([name, length]) =>
      toText(name).replace(
        /([~.]*)([^/]*)\//g,
        (_, lead: string, part: string) =>
          `${lead}${[...part].slice(0, toNumber(length, 1)).join("")}/`,
      ),
    ),
    isabsolutepath: plain(1, 1, ([name]) => Number(/^[~/]/.test(toText(name)))),
    getcwd: plain(0, 2, () => editor.folder),
    haslocaldir: plain(0, 2, () =>
      session.window.folder ? 1 : editor.windows.page.folder ? 2 : 0,
    ),
    isdirectory: plain(1, 1, ([name]) => Number(statsOf(name)?.isDirectory() === true)),
    filereadable: plain(1, 1, ([name]) =>
      Number(statsOf(name)?.isFile() === true && allows(name, constants.R_OK)),
    ),
    filewritable: plain(1, 1, ([name]) =>
      allows(name, constants.W_OK) ? 1 + Number(statsOf(name)?.isDirectory()) : 0,
    ),
    getfsize: plain(1, 1, ([name]) =>
      statsOf(name)?.isDirectory() ? 0 : (statsOf(name)?.size ?? -1),
    ),
    getftime: plain(1, 1, ([name]) => Math.floor((statsOf(name)?.mtimeMs ?? -1000) / 1000)),
    getftype: plain(1, 1, ([name]) => {
      const stats = attempt(() => fs.lstatSync(pathOf(name)));
      return !stats
        ? ""
        : stats.isSymbolicLink()
          ? "link"
          : stats.isDirectory()
            ? "dir"
            : stats.isFile()
              ? "file"
              : "other";
    }),
    getfperm: plain(1, 1, ([name]) => {
      const mode = statsOf(name)?.mode;
      return mode === undefined
        ? ""
        : "rwxrwxrwx".replace(/./g, (letter, index: number) =>
            mode & (0o400 >> index) ? letter : "-",
          );
    }),
    executable: plain(1, 1, ([name]) => Number(programOf(toText(name)) !== "")),
    exepath: plain(1, 1, ([name]) => programOf(toText(name))),
    readdir: plain(
      1,
      1,
      ([name]) =>
        attempt(() => fs.readdirSync(pathOf(name)).sort()) ??
        raise(484, `Cannot open ${toText(name)}`),
    ),
    readfile: plain(1, 3, ([name, type, most]) => {
      const stats = statsOf(name);
      if (!stats?.isFile() || stats.size > LARGEST_READ)
        raise(
          484,
          `Cannot open ${toText(name)}${stats ? ": it is not a file of at most 128 MiB" : ""}`,
        );
      const bytes = Buffer.alloc(stats.size);
      explaining(`open ${toText(name)}`, () =>
        withOpenFile(fs, fs.openSync(pathOf(name), "r"), (descriptor) =>
          fs.readSync(descriptor, bytes, 0, bytes.length, 0),
        ),
      );
      const text = textOfBytes(bytes);
      const lines =
        type === "b"
          ? text.split("\n")
          : text === ""
            ? []
            : text.replace(/^\ufeff|\r?\n$/g, "").split(/\r?\n/);
      return toNumber(most) < 0
        ? lines.slice(toNumber(most))
        : lines.slice(0, toNumber(most, Infinity));
    }),
    writefile: plain(2, 3, ([lines, name, flags]) => {
      const ends = !toText(flags).includes("b") && isList(lines) && lines.length > 0;
      writeText(
        editor,
        pathOf(name),
        toLines(lines)
          .map((it) => it.replaceAll("\n", "\0"))
          .join("\n") + (ends ? "\n" : ""),
        toText(flags).includes("a"),
      );
      return 0;
    }),
    mkdir: plain(1, 3, ([name, flags, mode]) => {
      if (flags === "p" && statsOf(name)?.isDirectory()) return 1;
      if (
        statsOf(name) ||
        changing(() =>
          fs.mkdirSync(pathOf(name), { recursive: true, mode: toNumber(mode, 0o755) }),
        ) < 0
      )
        raise(739, `Cannot create the folder ${toText(name)}`);
      return 1;
    }),
    delete: plain(1, 2, ([name, flags]) =>
      name === ""
        ? raise(474, "Invalid argument")
        : changing(() =>
            flags === "rf"
              ? removeTree(fs, pathOf(name))
              : flags === "d"
                ? fs.rmdirSync(pathOf(name))
                : fs.unlinkSync(pathOf(name)),
          ),
    ),
    rename: plain(2, 2, ([from, to]) => changing(() => fs.renameSync(pathOf(from), pathOf(to)))),
    tempname: plain(0, 0, () => {
      const folder = stateFolder(editor, "temporary");
      attempt(() => makePrivateFolder(fs, folder));
      const path = join(
        folder,
        `${editor.host.clock.now().toString(36)}-${process.pid}-${temporaries++}`,
      );
      editor.hooks.ended.add(() => attempt(() => removeTree(fs, path)));
      return path;
    }),
    system: waiting(1, 2, system),
    systemlist: waiting(1, 2, function* (values) {
      const text = yield* system(values);
      return text === "" ? [] : text.replace(/\n$/, "").split("\n");
    }),
    environ: plain(
      0,
      0,
      () => new Map(Object.entries(environment).map(([name, value]) => [name, value ?? ""])),
    ),
    getenv: plain(1, 1, ([name]) => environment[toText(name)] ?? NULL),
    setenv: plain(
      2,
      2,
      ([name, value]) => (
        editor.host.setVariable(toText(name), value === NULL ? "" : toText(value)),
        0
      ),
      1,
    ),
  };
}
