import type { Editor } from "../../editor/editor.js";
import { pageOf } from "../../skk/engine/appearance.js";
import { stringWidth } from "../../text/width.js";
import type { Session } from "./session.js";

/** Sets `items` side by side, starting a new line where one would not fit. */
function packed(items: readonly string[], columns: number): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const joined = lines.length > 0 ? `${lines.at(-1)}  ${item}` : undefined;
    if (joined !== undefined && stringWidth(joined, true) < columns)
      lines[lines.length - 1] = joined;
    else lines.push(item);
  }
  return lines;
}

/** Shows what helps with the next key: the candidate list, or the note on a candidate. */
export function showGuidance(editor: Editor, session: Session): void {
  const { engine } = session;
  const { echo } = editor;
  const showsNotes = engine.host.settings.showAnnotation && !session.hidesNotes;
  const page = pageOf(engine);
  if (page) {
    const items = page.items.map(
      ({ key, candidate: { text, note } }) =>
        `${key}:${text}${showsNotes && note ? `;${note}` : ""}`,
    );
    echo.list([
      ...(echo.message?.lines ?? []),
      ...packed([...items, `[残り ${page.remaining}]`], editor.size.columns),
    ]);
  } else if (showsNotes && session.candidate?.note && !echo.message) {
    echo.say(session.candidate.note);
  }
}
