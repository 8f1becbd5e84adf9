import { commandsIn } from "../../../editor/command.js";
import * as prompt from "../../../editor/prompt/commands.js";
import * as recursion from "../../../editor/recursive-edit.js";
import * as numericArguments from "./control/arguments.js";
import * as control from "./control/control.js";
import * as macroKeeping from "./control/macro-keeping.js";
import * as macros from "./control/macros.js";
import * as minibuffer from "./control/minibuffer.js";
import * as redoing from "./control/redoing.js";
import * as regionLines from "./control/region-lines.js";
import * as abbrevs from "./editing/abbrevs.js";
import * as letterCase from "./editing/case.js";
import * as completion from "./editing/completion.js";
import * as deleting from "./editing/deleting.js";
import * as dynamicAbbrevs from "./editing/dynamic-abbrevs.js";
import * as inserting from "./editing/inserting.js";
import * as killing from "./editing/killing.js";
import * as rectangles from "./editing/rectangles.js";
import * as registers from "./editing/registers.js";
import * as sorting from "./editing/sorting.js";
import * as transposing from "./editing/transposing.js";
import * as undo from "./editing/undo.js";
import * as whiteSpace from "./editing/white-space.js";
import * as yanking from "./editing/yanking.js";
import * as bufferCopying from "./files/buffer-copying.js";
import * as buffers from "./files/buffers.js";
import * as coding from "./files/coding-systems.js";
import * as fileSystem from "./files/file-system.js";
import * as files from "./files/files.js";
import * as windows from "./files/windows.js";
import * as marking from "./moving/marking.js";
import * as motion from "./moving/motion.js";
import * as narrowing from "./moving/narrowing.js";
import * as positions from "./moving/positions.js";
import * as scrolling from "./moving/scrolling.js";
import * as fileLoop from "./searching/file-loop.js";
import * as lineFilters from "./searching/line-filters.js";
import * as occur from "./searching/occur.js";
import * as replace from "./searching/replace.js";
import * as search from "./searching/search.js";
import * as tags from "./searching/tags.js";
import * as comments from "./structure/comments.js";
import * as definitions from "./structure/definitions.js";
import * as expressions from "./structure/expressions.js";
import * as filling from "./structure/filling.js";
import * as indenting from "./structure/indenting.js";
import * as syntax from "./structure/syntax.js";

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
  syntax,
  deleting,
  dynamicAbbrevs,
  completion,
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
