/** Options as scripts read and write them. */
import type { EditBuffer } from "../../../editor/buffer.js";
import type { Editor } from "../../../editor/editor.js";
import { chosenLanguage, languageNameOf } from "../../../editor/languages/buffer-language.js";
import { setOption, type SettingReach } from "../../../editor/set-option.js";
import { raise } from "../../../vimscript/errors.js";
import { Funcref, isTrue, toNumber, toText, type Value } from "../../../vimscript/values.js";
import { inertOption } from "../ex/inert-options.js";
import { viOf } from "../state.js";

/** The options with no effect whose values are not empty strings until they are set. */
const USUAL: Readonly<Record<string, string | number>> = {
  ...Object.fromEntries(
    "autochdir autowriteall binary cindent compatible conceallevel confirm copyindent imdisable iminsert imsearch insertmode langremap lazyredraw preserveindent previewwindow regexpengine revins rightleft shellslash ttimeout verbose winfixheight winfixwidth"
      .split(" ")
      .map((name) => [name, 0]),
  ),
  ...Object.fromEntries(
    "buflisted cmdheight equalalways more swapfile ttyfast winheight winminheight winminwidth write writebackup"
      .split(" ")
      .map((name) => [name, 1]),
  ),
  cpoptions: "aABceFs",
  isfname: "@,48-57,/,.,-,_,+,,,#,$,%,~,=",
  isident: "@,48-57,_,192-255",
  previewheight: 12,
  shellcmdflag: "-c",
  shellredir: ">%s 2>&1",
  shortmess: "filnxtToOS",
  synmaxcol: 3000,
  t_Co: 256,
  tabpagemax: 10,
  winwidth: 20,
};

export function filetypeOf(buffer: EditBuffer): string {
  const chosen = buffer.get(chosenLanguage);
  if (!/^(?:auto|on|off)$/i.test(chosen)) return chosen;
  return languageNameOf(buffer) ?? (buffer.file?.path.endsWith(".txt") ? "text" : "");
}

function split(written: string): [name: string, reach: SettingReach] {
  const [, scope, name = ""] = /^(?:([gl]):)?(.*)$/s.exec(written) ?? [];
  return [name, scope === "g" ? "global" : scope ? "local" : "both"];
}

const inertName = (name: string): string | undefined =>
  name.startsWith("t_") ? name : inertOption(name);

/** Nothing if there is no such option. */
export function readOption(editor: Editor, written: string): Value | undefined {
  const [name, reach] = split(written);
  const { buffer } = editor.textWindow;
  const option = editor.options.get(name);
  if (option === chosenLanguage) return filetypeOf(buffer);
  if (name === "modified" || name === "mod") return Number(buffer.modified);
  if (option) {
    const value = reach === "global" ? editor.settings.get(option) : editor.get(option);
    if (name === "background" || name === "bg")
      return value === "light" || value === "dark"
        ? value
        : editor.faces.isDark()
          ? "dark"
          : "light";
    return typeof value === "boolean" ? Number(value !== (name === option.inverse)) : value;
  }
  const inert = inertName(name);
  if (inert === "columns" || inert === "lines")
    return inert === "lines" ? editor.size.rows : editor.size.columns;
  if (inert === undefined) return undefined;
  const value =
    viOf(editor).inertValues.get(inert) ??
    USUAL[inert] ??
    (inert === "term" ? (editor.host.environment.TERM ?? "") : "");
  return typeof USUAL[inert] === "number" ? toNumber(value) : value;
}

export function writeOption(editor: Editor, written: string, value: Value): void {
  const [name, reach] = split(written);
  const option = editor.options.get(name);
  if (!option) {
    const inert = inertName(name) ?? raise(355, `Unknown option: ${name}`);
    return void viOf(editor).inertValues.set(
      inert,
      typeof value === "number" ? value : toText(value),
    );
  }
  const kind = typeof option.initial;
  const given =
    kind === "boolean"
      ? isTrue(value) !== (name === option.inverse)
      : kind === "number"
        ? toNumber(value)
        : value instanceof Funcref
          ? value.name
          : toText(value);
  setOption(editor, option, given, reach);
}
