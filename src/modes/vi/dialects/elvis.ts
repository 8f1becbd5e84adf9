import { fail } from "../../../editor/errors.js";
import { previousGrapheme } from "../../../text/graphemes.js";
import { lineEndAt, lineStartAt } from "../../../text/lines.js";
import { asEx } from "../actions/as-ex.js";
import { recordMacro } from "../actions/repeat.js";
import { placingKeys } from "../actions/scrolling.js";
import { type Action, defineAction } from "../grammar/declarations.js";
import { wordForward } from "../motions/search.js";
import { decrement, increment } from "../operators/numbers.js";
import type { Dialect } from "./dialect.js";

const setNumber = defineAction({
  name: "set-number",
  doc: "Make the number at or after the cursor the count.",
  repeatable: true,
  run({ buffer, text, count }) {
    const { point } = buffer;
    const start = lineStartAt(text, point);
    const { 0: digits, index } =
      [...text.slice(start, lineEndAt(text, point)).matchAll(/-?\d+/g)].find(
        (it) => start + it.index + it[0].length > point,
      ) ?? fail();
    const end = buffer.rewrite({ from: start + index, to: start + index + digits.length }, () =>
      String(count),
    );
    buffer.point = previousGrapheme(text, end);
  },
});

const recording = (letter: string, starts: boolean): Action =>
  defineAction({
    name: `${starts ? "start" : "end"}-recording-${letter}`,
    doc: `${starts ? "Start" : "Stop"} recording keys into a register.`,
    run: (context) =>
      starts === (context.vi.recording === undefined)
        ? recordMacro.run({ ...context, operand: letter })
        : fail(),
  });

export const elvis: Dialect = {
  commandKeys: [
    ["<C-a>", wordForward],
    ["#+", increment],
    ["##", increment],
    ["#-", decrement],
    ["#=", setNumber],
    ["*", asEx("next-place", "Go to the next place of the list of errors.", "cnext")],
    ...Array.from("abcdefghijklmnopqrstuvwxyz").flatMap((letter) => [
      [`[${letter}`, recording(letter, true)] as const,
      [`]${letter}`, recording(letter, false)] as const,
    ]),
    ...placingKeys,
    ["z+", placingKeys[0]?.[1] ?? fail()],
    ["<C-w>q", asEx("save-and-quit-window", "Save if need be, and close the window.", "xit")],
    ["<C-w>S", asEx("toggle-wrap", "Switch the wrapping of long lines.", "setlocal wrap!")],
    ["<C-w>\\", asEx("maximise-window", "Make the window as tall as may be.", "resize")],
  ],
  options: { undolevels: 0, equalprg: "fmt", sentencegap: 2, sidescroll: 8, report: 5 },
  rules: { searchFlags: true, optionNames: { ma: "magic" } },
};
