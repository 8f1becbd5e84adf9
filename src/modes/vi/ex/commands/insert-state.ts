/** Commands with which a script enters and leaves insert state. */
import { viOf } from "../../state.js";
import type { ExCommand } from "../command.js";

const starting = (spelling: string, state: string, keys: string, keysAtEnd: string): ExCommand => ({
  spelling,
  doc: `Enter ${state} state once the running command has ended; with !, at the end of the line.`,
  reach: "cursor",
  takesBang: true,
  isUnsafe: true,
  execute({ editor, bang }) {
    if (!viOf(editor).insertion)
      editor.later(
        () => void (editor.keys.queue.replay([...(bang ? keysAtEnd : keys)]).unmappable = Infinity),
      );
  },
});

export const insertStateCommands: readonly ExCommand[] = [
  starting("star[tinsert]", "insert", "i", "A"),
  starting("startr[eplace]", "replace", "R", "$R"),
  {
    spelling: "stopi[nsert]",
    doc: "Leave insert state once the running command has ended.",
    reach: "cursor",
    execute({ editor }) {
      const { insertion } = viOf(editor);
      if (insertion) insertion.ended = "normally";
    },
  },
];
