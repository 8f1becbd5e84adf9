/** What commands declare so that a terminal can carry out their keys ahead of the editor. */
import type { Editor } from "../editor.js";
import type { Key } from "./keys.js";

export type LocalFunction =
  | "insert"
  | "insertWithinFill"
  | "newline"
  | "openLine"
  | "forward"
  | "backward"
  | "wordForward"
  | "wordBackward"
  | "lineStart"
  | "lineEnd"
  | "up"
  | "down"
  | "deleteForward"
  | "deleteBackward"
  | "killWordForward"
  | "killWordBackward"
  | "countDigit"
  | "countPrefix"
  | "scrollUp"
  | "scrollDown";

/** What a command does to the screen, perhaps on a condition. It is only a forecast: the command itself still runs. */
export type Local = LocalFunction | ((editor: Editor, key: Key) => LocalFunction | false);

export const localFunctionOf = (
  local: Local | undefined,
  editor: Editor,
  key: Key,
): LocalFunction | undefined =>
  (typeof local === "function" ? local(editor, key) : local) || undefined;

/** What keys mean to a key set that is waiting for a command. */
export interface RestingKeys {
  bindingOf(
    keys: readonly Key[],
  ): { readonly name: string; readonly local?: Local } | string | undefined;
  isWord(point: number): boolean;
  readonly overwrites: boolean;
  /** Zero if typing breaks no lines. */
  readonly fillColumn: number;
}
