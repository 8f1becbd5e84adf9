import { commandsIn } from "../../../editor/command.js";
import * as prompt from "../../../editor/prompt/commands.js";
import * as recursion from "../../../editor/recursive-edit.js";
import * as abbrevs from "./abbrevs.js";
import * as numericArguments from "./arguments.js";
import * as bufferCopying from "./buffer-copying.js";
import * as buffers from "./buffers.js";
import * as letterCase from "./case.js";
import * as coding from "./coding-systems.js";
import * as comments from "./comments.js";
import * as control from "./control.js";
import * as definitions from "./definitions.js";
import * as deleting from "./deleting.js";
import * as dynamicAbbrevs from "./dynamic-abbrevs.js";
import * as expressions from "./expressions.js";
import * as fileLoop from "./file-loop.js";
import * as fileSystem from "./file-system.js";
import * as files from "./files.js";
import * as filling from "./filling.js";
import * as indenting from "./indenting.js";
import * as inserting from "./inserting.js";
import * as killing from "./killing.js";
import * as lineFilters from "./line-filters.js";
import * as macroKeeping from "./macro-keeping.js";
import * as macros from "./macros.js";
import * as marking from "./marking.js";
import * as minibuffer from "./minibuffer.js";
import * as motion from "./motion.js";
import * as narrowing from "./narrowing.js";
import * as occur from "./occur.js";
import * as positions from "./positions.js";
import * as rectangles from "./rectangles.js";
import * as redoing from "./redoing.js";
import * as regionLines from "./region-lines.js";
import * as registers from "./registers.js";
import * as replace from "./replace.js";
import * as scrolling from "./scrolling.js";
import * as search from "./search.js";
import * as sorting from "./sorting.js";
import * as tags from "./tags.js";
import * as transposing from "./transposing.js";
import * as undo from "./undo.js";
import * as whiteSpace from "./white-space.js";
import * as windows from "./windows.js";
import * as yanking from "./yanking.js";

export const emacsCommands = commandsIn(
  prompt,
  recursion,
  abbrevs,
  bufferCopying,
  buffers,
  coding,
  comments,
  control,
  definitions,
  deleting,
  dynamicAbbrevs,
  expressions,
  fileLoop,
  fileSystem,
  files,
  filling,
  indenting,
  inserting,
  killing,
  letterCase,
  lineFilters,
  macroKeeping,
  macros,
  marking,
  minibuffer,
  motion,
  narrowing,
  numericArguments,
  occur,
  positions,
  rectangles,
  redoing,
  regionLines,
  registers,
  replace,
  scrolling,
  search,
  sorting,
  tags,
  transposing,
  undo,
  whiteSpace,
  windows,
  yanking,
);
