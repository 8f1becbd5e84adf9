/** Colours, signs and notes that an extension puts on lines. */
import type { Editor } from "../editor/editor.js";
import { layOutAgain } from "../editor/option.js";
import type { Colourer, LineDecorations } from "../editor/render/decorations.js";
import type { Window } from "../editor/windows/window.js";
import { cutToColumns } from "../text/width.js";
import { faceOf } from "./buffer.js";
import { requireInteger, requireText, shielding } from "./guarding.js";
import type * as Api from "./tedit.js";

const SIGN_COLUMNS = 2;

export function decorate(editor: Editor, decorator: Api.Decorator): () => void {
  const { colourers, lines } = editor.decorators;
  function remove(): void {
    colourers.delete(colourer);
    lines.delete(lineDecorator);
    layOutAgain();
  }
  function ask<T>(question: () => T): T | undefined {
    const answer = shielding(editor, "A decorator", () => ({ value: question() }));
    // It would fail again on every line.
    if (!answer) remove();
    return answer?.value;
  }
  const checked = (label: Api.Label | undefined, columns: number): Api.Label | undefined =>
    label && {
      text: cutToColumns(requireText(label.text), columns),
      face: requireText(label.face, "face"),
    };
  const colourer =
    ({ buffer }: Window): Colourer =>
    (line) =>
      ask(() =>
        decorator.highlights?.(faceOf(editor, buffer), line).map(({ from, to, face }) => ({
          from: requireInteger(from),
          to: requireInteger(to),
          face: requireText(face, "face"),
        })),
      );
  const lineDecorator = ({ buffer }: Window): LineDecorations => ({
    signOf:
      decorator.sign &&
      ((line) => ask(() => checked(decorator.sign?.(faceOf(editor, buffer), line), SIGN_COLUMNS))),
    noteOf:
      decorator.note &&
      ((line) =>
        ask(() => checked(decorator.note?.(faceOf(editor, buffer), line), editor.size.columns))),
  });
  if (decorator.highlights) colourers.add(colourer);
  lines.add(lineDecorator);
  layOutAgain();
  return remove;
}
