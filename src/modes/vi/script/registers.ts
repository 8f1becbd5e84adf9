/** Registers as scripts read and write them. */
import { characterClip, type Clip } from "../../../editor/clips.js";
import type { Editor } from "../../../editor/editor.js";
import { stringWidth } from "../../../text/width.js";
import { type Builtins, plain } from "../../../vimscript/frame.js";
import {
  dictOf,
  FALSE,
  isDict,
  isList,
  isTrue,
  toLines,
  toText,
  TRUE,
  type Value,
} from "../../../vimscript/values.js";
import { findRegister, writeRegister } from "../editing/registers.js";
import { viOf } from "../state.js";
import type { Session } from "./session.js";

const nameOf = (given: Value | undefined): string =>
  toText(given).charAt(0).replace("@", "") || '"';

export function clipIn(editor: Editor, given: Value | undefined): Clip | undefined {
  const name = nameOf(given);
  if (name === "=") return characterClip(viOf(editor).expression?.source ?? "");
  // A clipboard that cannot be read is an empty one here.
  return "+*".includes(name)
    ? editor.clipboard.paste(name === "+" ? "clipboard" : "primary")
    : findRegister(editor, name);
}

export const linesIn = (clip: Clip | undefined): string[] =>
  clip ? (clip.shape === "lines" ? clip.text.slice(0, -1) : clip.text).split("\n") : [];

export const typeOfClip = (clip: Clip | undefined): string =>
  clip ? { characters: "v", lines: "V", block: `\x16${clip.width ?? 0}` }[clip.shape] : "";

/** `type` holds the letters of `setreg()`. */
export function clipOf(value: Value, type = ""): Clip {
  const text = toLines(value).join("\n");
  const [isBlock, digits] = /[b\x16](\d*)/.exec(type) ?? [];
  if (isBlock)
    return {
      text,
      shape: "block",
      width:
        Number(digits) ||
        text.split("\n").reduce((most, line) => Math.max(most, stringWidth(line)), 0),
    };
  const isOfLines =
    /[lV]/.test(type) ||
    (!/[cv]/.test(type) && (isList(value) ? value.length > 0 : /[\r\n]$/.test(text)));
  return isOfLines
    ? { text: text.endsWith("\n") && !isList(value) ? text : `${text}\n`, shape: "lines" }
    : characterClip(text);
}

export function storeClip(session: Session, given: string, clip: Clip): void {
  const { editor } = session;
  const name = nameOf(given);
  if (name === "/") session.setPattern(clip.text);
  else if (name === "=") viOf(editor).expression = { source: clip.text, clip };
  else if (name === '"') editor.killRing.push(writeRegister(editor, name, clip));
  else if (name !== "_") writeRegister(editor, name, clip);
}

export function registerFunctions(session: Session): Builtins {
  const { editor } = session;
  const find = (name: Value | undefined): Clip | undefined =>
    clipIn(editor, name ?? viOf(editor).given.register);
  return {
    getreg: plain(0, 3, ([name, , asList]) =>
      isTrue(asList) ? linesIn(find(name)) : (find(name)?.text ?? ""),
    ),
    getregtype: plain(0, 1, ([name]) => typeOfClip(find(name))),
    getreginfo: plain(0, 1, ([name]) => {
      const clip = find(name);
      return dictOf(
        clip
          ? {
              regcontents: linesIn(clip),
              regtype: typeOfClip(clip),
              isunnamed: clip === editor.killRing.current ? TRUE : FALSE,
            }
          : {},
      );
    }),
    setreg: plain(
      2,
      3,
      ([given, value = "", flags]) => {
        const [name, letters] = [nameOf(given), toText(flags)];
        const clip = isDict(value)
          ? clipOf(value.get("regcontents") ?? "", toText(value.get("regtype")))
          : clipOf(value, letters);
        const before = letters.includes("a") ? (find(name)?.text ?? "") : "";
        storeClip(session, name, before ? clipOf(before + clip.text, letters) : clip);
        if (/[u"]/.test(letters)) editor.killRing.push(clip);
        return 0;
      },
      1,
    ),
    reg_recording: plain(0, 0, () => viOf(editor).recording?.register ?? ""),
    reg_executing: plain(0, 0, () =>
      editor.keys.queue.replaying ? (viOf(editor).lastMacro ?? "") : "",
    ),
  };
}
