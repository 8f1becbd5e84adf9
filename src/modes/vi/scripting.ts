/** The way into Vim script, which is loaded when it is first needed. */
import type { Editor } from "../../editor/editor.js";
import { refuseIfSecure } from "../../editor/secure.js";

import type { Scripts } from "./script/index.js";
import { viOf } from "./state.js";

export const loadScripts = (editor: Editor): Scripts =>
  (viOf(editor).scripts ??= viOf(editor).startScripts());

/** For text that is about to be evaluated, and that a file under `secure` may have supplied. */
export function scriptsOf(editor: Editor): Scripts {
  refuseIfSecure(editor, "Vim script");
  return loadScripts(editor);
}
