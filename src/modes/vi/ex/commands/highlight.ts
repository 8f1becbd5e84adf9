/** Vim's notation for faces. */
import { shadeOf } from "../../../../display/palette.js";
import {
  type Attribute,
  ATTRIBUTE_NAMES,
  type Colour,
  type Style,
} from "../../../../display/style.js";
import type { Editor } from "../../../../editor/editor.js";
import { fail } from "../../../../editor/errors.js";
import { trueColour } from "../../../../editor/render/options.js";
import type { ExContext } from "../command.js";

/** Each list holds the names of one of the terminal's first sixteen colours. */
const COLOUR_NAMES =
  "black darkred darkgreen brown,darkyellow darkblue darkmagenta darkcyan lightgray,lightgrey,gray,grey darkgray,darkgrey red,lightred green,lightgreen yellow,lightyellow blue,lightblue magenta,lightmagenta cyan,lightcyan white".split(
    " ",
  );

const ATTRIBUTES: Readonly<Record<string, Attribute>> = {
  ...Object.fromEntries(ATTRIBUTE_NAMES.map((name) => [name, name])),
  reverse: "inverse",
  standout: "inverse",
  underdouble: "underline",
  underdotted: "underline",
  underdashed: "underline",
};

const LAYERS = {
  fg: "foreground",
  bg: "background",
  ul: "underlineColour",
  sp: "underlineColour",
} as const;

function colourOf(editor: Editor, written: string, isGui: boolean): Colour | undefined {
  const name = written.toLowerCase().replaceAll(" ", "");
  const normal = editor.faces.resolve("Normal");
  if (name === "none") return undefined;
  if (/^(?:fg|foreground|bg|background)$/.test(name))
    return name.startsWith("f") ? normal.foreground : normal.background;
  if (/^#[\da-f]{6}$/.test(name)) return shadeOf(parseInt(name.slice(1), 16));
  if (/^\d+$/.test(name) && Number(name) < 256) return Number(name);
  const index = COLOUR_NAMES.findIndex((names) => names.split(",").includes(name));
  // A window system knows many more names than a terminal does.
  return index >= 0 ? index : isGui ? undefined : fail(`There is no colour ${written}`);
}

function attributesOf(list: string): Style {
  const names = list
    .toLowerCase()
    .split(",")
    .filter((name) => name !== "none" && name !== "nocombine");
  const given = names.map((name) =>
    Object.hasOwn(ATTRIBUTES, name) ? ATTRIBUTES[name] : fail(`There is no attribute ${name}`),
  );
  return Object.fromEntries(ATTRIBUTE_NAMES.map((name) => [name, given.includes(name)]));
}

/** The style of `face` with the settings that suit the terminal laid over it. */
function styleAfter(editor: Editor, face: string, settings: string): Style {
  const isLinked = typeof editor.faces.definitionOf(face) === "string";
  let style: Style = isLinked ? {} : editor.faces.resolve(face);
  const pairs = [...settings.matchAll(/\s*([^\s=]+)(?:\s*=\s*(?:'([^']*)'|(\S+)))?/gy)];
  const has = (kind: string, part: string): boolean =>
    pairs.some(([, key]) => key?.toLowerCase() === kind + part);
  for (const [, key = "", quoted, plain] of pairs) {
    if (key.toUpperCase() === "NONE") style = {};
    if (/^(?:none|term|start|stop|font)$/i.test(key)) continue;
    const [, kind = "", part = ""] =
      /^(cterm|gui)(fg|bg|ul|sp|)$/.exec(key.toLowerCase()) ??
      fail(`:highlight has no setting ${key}`);
    const value = quoted ?? plain ?? fail(`${key} needs a value`);
    const isGui = kind === "gui";
    const layer = LAYERS[part as keyof typeof LAYERS] as keyof Style | undefined;
    const change = layer
      ? { [layer]: colourOf(editor, value, isGui), ...(part === "bg" && { fallback: undefined }) }
      : attributesOf(value);
    const usesGui = editor.get(trueColour) && part !== "" && has("gui", part);
    if (isGui === usesGui) style = { ...style, ...change };
  }
  return style;
}

function describe({ faces }: Editor, face: string): string {
  const definition = faces.definitionOf(face) ?? fail(`There is no highlight group ${face}`);
  const style = faces.resolve(face);
  const attributes = ATTRIBUTE_NAMES.filter((name) => style[name]).join();
  const colours = (["fg", "bg"] as const).map((part) => {
    const colour = style[LAYERS[part]];
    if (typeof colour === "object")
      return `gui${part}=#${colour.rgb.toString(16).padStart(6, "0")}`;
    return colour === undefined ? "" : `cterm${part}=${colour}`;
  });
  const settings = [attributes && `cterm=${attributes}`, ...colours].filter(Boolean).join(" ");
  return `${face.padEnd(14)} ${typeof definition === "string" ? `links to ${definition}` : settings || "cleared"}`;
}

export function highlight({ editor, run, argument }: ExContext): void {
  const { faces } = editor;
  const [, isDefault, first = "", rest = ""] =
    /^(def(?:ault)?\s+)?(\S*)\s*(.*)$/s.exec(argument) ?? [];
  const [face = "", target] = first === "link" || first === "clear" ? rest.split(/\s+/) : [first];
  if (face !== "" && !/^[\w.@-]{1,200}$/.test(face))
    fail(`${face} is not the name of a highlight group`);
  if (isDefault && faces.definitionOf(face) !== undefined) return;
  if (first === "") run.output.push(...faces.names.map((name) => describe(editor, name)));
  else if (first === "clear")
    return face === "" ? faces.useTheme("default") : faces.define(face, {});
  else if (first === "link")
    faces.define(
      face,
      target === "NONE" ? {} : (target ?? fail(":highlight link takes two groups")),
    );
  else if (rest === "") run.output.push(describe(editor, face));
  else faces.define(face, styleAfter(editor, face, rest));
}
