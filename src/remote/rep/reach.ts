/** How much of a text each command may look at. One that is not named here waits for all of it. */
import type { EditBuffer } from "../../editor/buffer.js";
import type { Reading } from "../../editor/far-files.js";
import { atLineEnd, indentEnd } from "../../text/lines.js";

const anyOf = (patterns: string): RegExp =>
  new RegExp(`^(?:${patterns.trim().split(/\s+/).join("|")})$`);

/** These read nothing after the cursor, or leave that to the commands that they run. */
const HERE = anyOf(`
  self-insert-command insert-paste quoted-insert yank yank-pop delete-backward-char backward-char backward-kill-word
  insert vi-(?:self-insert|insert-(?:paste|literal|register|digraph|tab)|erase-(?:character|word|line)|(?:end|break-off)-insertion|left)
  skk-(?:mode|kakutei) left left-arrow line-start move-beginning-of-line first-line
  undo redo undo-redo repeat repeat-change (?:record|play)-macro kmacro-.* set-mark(?:-command)? \\w+-argument
  ex-line execute-extended-command vi-(?:emacs-command|meta-prefix|command|one-command) switch-keys cancel interrupt keyboard-.* redraw
  save-(?:buffer|some-buffers|buffers-kill-terminal|and-quit) quit-without-saving suspend-frame rep-.* pick-.* describe-.* help-.*
  find-file.* switch-to-buffer.* (?:kill|next|previous|alternate|revert)-buffer list-buffers
  window-(?!top|middle|bottom).* (?:split|delete|enlarge|other)-window.* delete-other-windows
  :(?:write|update|wall|wq|xit|wqall|xall|c?quit|qall|quitall|stop|suspend|edit|enew|b(?:uffer|next|previous|delete)|ls|buffers)
  :(?:v?split|v?new|close|only|wincmd|next|previous|args|set|setlocal|syntax|help|messages|nohlsearch|undo|redo|cd|pwd|silent|vertical|\\w*map)
`);

/** These go no further than their count in lines that are not blank. */
const NEARBY = anyOf(`
  (?:left|right)-over-lines right(?:-arrow)? up down (?:first|last)-non-blank line-end column (?:find|till)-(?:forward|backward|again.*)
  (?:next|previous)-(?:big-)?word(?:-end)? (?:big-)?word-end (?:next|previous)-line(?:-text)? whole-lines (?:inner|around)-(?:big-)?word
  delete change yank shift-(?:left|right) (?:swap|lower|upper)-case(?:-forward)? (?:delete|change)-(?:character|previous-character|to-line-end|line)
  yank-line replace(?:-character)? join (?:in|de)crement put-(?:after|before) paste append(?:-to-line)? insert-at-text open-line.*
  select-(?:characters|lines|block) end-selection other-(?:end|corner) vi-(?:new-line|erase-forward|right|up|down|home|end|(?:un)?indent)
  newline forward-(?:char|word) backward-word move-end-of-line back-to-indentation delete-(?:forward-)?char beginning-of-buffer
  kill-(?:line|word|region|ring-save) (?:upcase|downcase|capitalize)-word transpose-chars exchange-point-and-mark
  isearch-yank-.* : :(?:delete|yank|put|substitute|print|join|>|<|normal)
`);

/** The same in screens. */
const BY_SCREENS = anyOf(`
  (?:half-)?page-(?:down|up) vi-page-(?:down|up) scroll-(?:line-(?:down|up)|(?:up|down)-command) line-to-.* window-(?:top|middle|bottom)
  recenter-top-bottom follow-mouse mouse-event
`);

/** These change nothing until they have their match, so one that runs into the edge is run again with more. */
const SEARCHING = anyOf(
  `search-(?:again.*|word-.*) isearch-(?:forward|backward|printing-char|repeat-.*|toggle-.*|delete-char|exit|abort)(?:-regexp)?`,
);

/** vi's `/` has its pattern by now, while Emacs's command of the same name would ask again. */
const isSearch = (name: string, isVi: boolean): boolean =>
  SEARCHING.test(name) || (isVi && /^search-(?:for|back)ward$/.test(name));

export const mayRunAgain = ({ names }: Reading, isVi: boolean): boolean =>
  names.some((name) => isSearch(name, isVi) || name.startsWith("isearch-yank-"));

function linesNeeded(name: string, count: number | undefined, rows: number, isVi: boolean): number {
  if (HERE.test(name) && !(name === "first-line" && count !== undefined)) return 0;
  if (BY_SCREENS.test(name)) return (Math.abs(count ?? 1) + 1) * rows;
  const isNumbered =
    /^(?:first|last)-line$/.test(name) || (name === "beginning-of-buffer" && count !== undefined);
  if (isNumbered) return name === "beginning-of-buffer" ? Infinity : (count ?? Infinity);
  return NEARBY.test(name) || isSearch(name, isVi) ? Math.abs(count ?? 1) + 1 : Infinity;
}

/** Whether the held text has all that `reading` may look at. */
export function isEnough(
  { text, line, point }: EditBuffer,
  { names, count }: Reading,
  rows: number,
  isVi: boolean,
): boolean {
  let left =
    count === Infinity
      ? count
      : Math.max(...names.map((name) => linesNeeded(name, count, rows, isVi)));
  // The last line that is held may not be whole, so it never counts.
  if (left >= text.lastLine - line) return left === 0 && point < text.end;
  for (let next = line + 1; left > 0 && next < text.lastLine; next++)
    if (!atLineEnd(text, indentEnd(text, next))) left--;
  return left === 0;
}
