import { serverCommand } from "../../actions/language-server.js";
import type { ExCommand } from "../command.js";
import { aligningCommands } from "./aligning.js";
import { appearanceCommands } from "./appearance.js";
import { argumentCommands } from "./arguments.js";
import { bufferCommands } from "./buffers.js";
import { diffCommands } from "./diff.js";
import { errorListCommands } from "./error-list.js";
import { findingCommands } from "./finding.js";
import { foldCommands } from "./folds.js";
import { globalCommands } from "./global.js";
import { insertStateCommands } from "./insert-state.js";
import { lineCommands } from "./lines.js";
import { listCommands } from "./lists.js";
import { mapCommands } from "./maps.js";
import { modifierCommands, placingCommands } from "./modifiers.js";
import { placeListCommands } from "./place-lists.js";
import { quitCommands } from "./quit.js";
import { runningCommands } from "./running.js";
import { scriptCommands } from "./scripting.js";
import { optionCommands } from "./set.js";
import { shellCommands } from "./shell.js";
import { showCommands } from "./show.js";
import { sortCommands } from "./sort.js";
import { substituteCommands } from "./substitute.js";
import { tabCommands } from "./tabs.js";
import { tagCommands } from "./tags.js";
import { terminalCommand } from "./terminal.js";
import { typingCommands } from "./typing.js";
import { undoCommands } from "./undo.js";
import { windowCommands } from "./windows.js";
import { writeCommands } from "./write.js";

export const exCommands: readonly ExCommand[] = [
  ...lineCommands,
  ...undoCommands,
  ...substituteCommands,
  ...globalCommands,
  ...runningCommands,
  ...showCommands,
  ...writeCommands,
  ...quitCommands,
  ...bufferCommands,
  ...windowCommands,
  ...optionCommands,
  ...typingCommands,
  ...aligningCommands,
  ...sortCommands,
  ...listCommands,
  ...argumentCommands,
  ...shellCommands,
  ...tagCommands,
  ...mapCommands,
  ...modifierCommands,
  ...errorListCommands,
  ...placeListCommands,
  ...findingCommands,
  ...foldCommands,
  ...tabCommands,
  ...placingCommands,
  ...diffCommands,
  ...appearanceCommands,
  serverCommand,
  terminalCommand,
  ...insertStateCommands,
  ...scriptCommands,
];
