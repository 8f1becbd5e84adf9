/** The declarations of plug-in managers, which are understood without them. Nothing is downloaded. */
import { basename, join } from "node:path";
import { fileExists } from "../../../editor/files/saving.js";
import { readSettingsFile } from "../../../editor/files/settings-files.js";
import { resolvePath } from "../../../editor/files/visiting.js";
import { joinItems } from "../../../editor/option.js";
import { type Builtins, plain, waiting } from "../../../vimscript/frame.js";
import type { Task } from "../../../vimscript/tasks.js";
import { isDict, toText, type Value } from "../../../vimscript/values.js";
import { vimRuntime } from "../ex/vim-runtime.js";
import * as options from "../options/index.js";
import { BUILT_IN_PLUG_INS } from "./built-in-plug-ins.js";
import type { Scripts } from "./index.js";
import { overriding } from "./modifiers.js";
import { expandVariables } from "./runtime.js";

const USUAL_FOLDERS = ["~/.vim/plugged", "~/.vim/bundle", "~/.local/share/nvim/plugged"];
/** These take a name in double quotes too, so a comment has to be told from that. */
const DECLARING = ["Plugin", "Bundle", "NeoBundle", "NeoBundleLazy", "NeoBundleFetch"];
const COMMENT = String.raw`\%([,:]\s*\)\@<!\s\+"[^"]*$`;
const MANAGING =
  "PlugInstall PlugUpdate PlugUpgrade PlugClean PlugStatus PluginInstall PluginUpdate BundleInstall NeoBundleInstall JetpackSync".split(
    " ",
  );

/** The managers' functions that have nothing to do here, with what they answer. */
const IDLE: Readonly<Record<string, number>> = {
  ...Object.fromEntries(
    "plug#end plug#load vundle#end neobundle#end neobundle#load_cache jetpack#end dein#end dein#save_state dein#check_install dein#install dein#update dein#call_hook dein#recache_runtimepath dein#remote_plugins dein#tap dein#is_sourced neobundle#tap neobundle#is_installed pathogen#helptags"
      .split(" ")
      .map((name) => [name, 0]),
  ),
  "dein#load_state": 1,
  "dein#min#load_state": 1,
};

export class PlugIns {
  private folders = USUAL_FOLDERS;

  constructor(private readonly scripts: Scripts) {}

  get functions(): Builtins {
    const each = (names: string, task: (values: Value[]) => Task<Value>): Builtins =>
      Object.fromEntries(names.split(" ").map((name) => [name, waiting(0, 20, task)]));
    return {
      ...Object.fromEntries(
        Object.entries(IDLE).map(([name, answer]) => [name, plain(0, 20, () => answer)]),
      ),
      ...each(
        "plug#begin vundle#begin vundle#rc neobundle#begin neobundle#rc dein#begin jetpack#begin minpac#init",
        ([folder]) => this.begin(folder),
      ),
      ...each("plug# dein#add minpac#add jetpack#add", ([name, settings]) =>
        this.declare(toText(name), settings),
      ),
      ...each("dein#load_toml", ([path]) => this.declareListed(toText(path))),
      ...each(
        "pathogen#infect pathogen#runtime_append_all_bundles pathogen#incubate",
        ([pattern]) => this.infect(pattern),
      ),
    };
  }

  /** Switches on what tedit has in place of a plug-in; says whether it has anything. */
  *standInFor(name: string): Task<boolean> {
    const { session } = this.scripts;
    const [, commands] = BUILT_IN_PLUG_INS.find(([names]) => names.test(name)) ?? [];
    for (const command of commands ?? []) yield* session.vm.execute(command, session.frame);
    return commands !== undefined;
  }

  *loadAll(): Task<void> {
    const { runtime, session } = this.scripts;
    runtime.addStartPackages();
    for (const folder of runtime.foldersOf(session.editor.get(options.runtimePath))) {
      if (
        folder === vimRuntime(session.editor) ||
        (folder.includes("/start/") && (yield* this.standInFor(basename(folder))))
      )
        continue;
      yield* this.load(folder);
    }
  }

  /** A plug-in that fails is reported once, and the rest of it is left out. */
  private *load(folder: string): Task<void> {
    const { runtime, session } = this.scripts;
    const failures: string[] = [];
    for (const path of runtime.startScriptsOf(folder)) {
      yield* overriding(
        session,
        { onError: (message: string) => void failures.push(message) },
        runtime.source(path),
      );
      if (failures[0]) return session.onError?.(failures[0]);
    }
  }

  private *begin(folder: Value | undefined): Task<Value> {
    const { session, runtime } = this.scripts;
    if (typeof folder === "string") this.folders = [folder, ...USUAL_FOLDERS];
    Object.assign(runtime.loads, { plugin: true, indent: true });
    const commands = [
      ...["Plug", "Jetpack"].map((name) => `command! -nargs=+ -bar ${name} call plug#(<args>)`),
      ...DECLARING.map(
        (name) =>
          `command! -nargs=+ ${name} call call('plug#', eval('[' . substitute(<q-args>, '${COMMENT}', '', '') . ']'))`,
      ),
      ...MANAGING.map(
        (name) =>
          `command! -nargs=* -bang ${name} echo 'tedit downloads no plug-ins; it uses those that are on disk'`,
      ),
      "command! -bar NeoBundleCheck eval 0",
    ];
    for (const command of commands) yield* session.vm.execute(command, session.frame);
    return 1;
  }

  private *declare(source: string, settings?: Value): Task<Value> {
    const { session, runtime, vimrc } = this.scripts;
    const setting = (key: string): string => (isDict(settings) ? toText(settings.get(key)) : "");
    const name = setting("as") || basename(source, ".git");
    if (yield* this.standInFor(name)) return 1;
    const places = [
      setting("dir"),
      /^[~/]/.test(source) ? source : "",
      ...this.folders.flatMap((it) => [join(it, name), join(it, "repos/github.com", source)]),
    ];
    const folder = runtime
      .foldersOf(joinItems(places))
      .find((it) => fileExists(session.editor, it));
    if (folder) runtime.addFolder(join(folder, setting("rtp")));
    else vimrc.ignore(`The plug-in ${source} is not on disk`);
    return Number(folder !== undefined);
  }

  private *declareListed(path: string): Task<Value> {
    const { session } = this.scripts;
    const listed = readSettingsFile(
      session.editor,
      resolvePath(session.editor, expandVariables(session, path)),
    );
    for (const [, source = ""] of listed.matchAll(/^\s*repo\s*=\s*['"](.*)['"]/gm))
      yield* this.declare(source);
    return 0;
  }

  private *infect(pattern: Value = "bundle/{}"): Task<Value> {
    const { runtime } = this.scripts;
    const glob = toText(pattern).replace(/(?:\/\{\})?$/, "/*");
    for (const folder of /^[~/]/.test(glob) ? runtime.foldersOf(glob) : runtime.find([glob]))
      yield* this.declare(folder);
    return "";
  }
}
