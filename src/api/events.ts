import type { EditBuffer } from "../editor/buffer.js";
import type { Editor } from "../editor/editor.js";
import { fail, isExpected } from "../editor/errors.js";
import { fillColumn } from "../editor/mode-options.js";
import { autoFill } from "../modes/emacs/options.js";
import { typingWidth } from "../modes/vi/editing/filling.js";
import { changing, faceOf } from "./buffer.js";
import { blaming, shielding } from "./guarding.js";
import { withBuffer } from "./scopes.js";
import type * as Api from "./tedit.js";

type Handler = (...values: unknown[]) => unknown;

function isBeyondFill({ keySet, window }: Editor, buffer: EditBuffer): boolean {
  const emacsWidth = buffer.get(autoFill) ? buffer.get(fillColumn) : 0;
  const width = keySet.name === "vi" ? typingWidth(window) : emacsWidth;
  return width > 0 && buffer.column >= width;
}

function onChange(editor: Editor, handler: Handler): () => void {
  const watch = (buffer: EditBuffer): void => {
    const stop = buffer.store.onChange((changes) => {
      changing.add(buffer);
      void shielding(editor, "A change handler", () => {
        const results = changes
          .toChanges()
          .map((change) => handler(faceOf(editor, buffer), change));
        return results.some((result) => result instanceof Promise)
          ? Promise.all(results)
          : undefined;
      });
      changing.delete(buffer);
    });
    stops.set(buffer, stop);
  };
  const stops = new Map<EditBuffer, () => void>();
  editor.buffers.all.forEach(watch);
  const others = [
    editor.hooks.bufferCreated.add(watch),
    editor.hooks.bufferKilled.add((buffer) => stops.delete(buffer)),
  ];
  return () => [...others, ...stops.values()].forEach((stop) => stop());
}

export function listen(editor: Editor, event: keyof Api.Events, handler: Handler): () => void {
  const { hooks } = editor;
  const what = `A ${event} handler`;
  const inBuffer = (buffer: EditBuffer): unknown =>
    withBuffer(editor, buffer, () => buffer.excursion(() => handler(faceOf(editor, buffer))));
  const tell = (buffer: EditBuffer): unknown => shielding(editor, what, () => inBuffer(buffer));
  const withholds = (buffer: EditBuffer, text: string): boolean =>
    shielding(editor, what, () => handler(faceOf(editor, buffer), text)) === false;
  // Only a deliberate failure may keep the text from being saved.
  const failBeforeSaving = (error: unknown): void => {
    if (isExpected(error)) throw error;
    editor.later(() =>
      blaming(editor, what, () => {
        throw error;
      }),
    );
  };
  switch (event) {
    case "mode":
      return hooks.modeEntered.add(tell);
    case "visit":
      return hooks.inStepWithFile.add((buffer, how) => how === "opened" && tell(buffer));
    case "afterSave":
      return hooks.inStepWithFile.add((buffer, how) => how === "saved" && tell(buffer));
    case "beforeSave":
      editor.changesTextOnSaving.push(() => true);
      return hooks.beforeSaving.add((buffer) => {
        try {
          const result = editor.longWork.runForeign(() => inBuffer(buffer));
          return result instanceof Promise ? result.catch(failBeforeSaving) : undefined;
        } catch (error) {
          return failBeforeSaving(error);
        }
      });
    case "change":
      return onChange(editor, handler);
    case "command":
      return hooks.commandBegun.add((name) =>
        editor.buffer.excursion(() => shielding(editor, what, () => handler(name))),
      );
    case "autoFill":
      return hooks.typing.add(
        (typing) =>
          (typing.isWithheld ||=
            isBeyondFill(editor, typing.buffer) && withholds(typing.buffer, typing.text)),
      );
    case "abbrev":
      return hooks.typing.add(
        (typing) =>
          (typing.isWithheld ||=
            typing.abbrev !== undefined && withholds(typing.buffer, typing.abbrev)),
      );
    case "exit":
      return hooks.ended.add(() => shielding(editor, what, handler));
    default:
      return fail(`There is no event ${String(event)}`);
  }
}
