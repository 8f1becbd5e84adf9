import { asEx } from "../actions/as-ex.js";
import { insertRegister } from "../insert/keys.js";
import type { Dialect } from "./dialect.js";

export const xvi: Dialect = {
  commandKeys: [
    ["g", asEx("next-window", "Go to the next window.", "wincmd w")],
    ["<C-w>", asEx("grow-window", "Make the window taller.", ({ count }) => `resize +${count}`)],
    ["<C-t>", asEx("shrink-window", "Make the window shorter.", ({ count }) => `resize -${count}`)],
    ["<C-o>", asEx("maximise-window", "Make the window as tall as may be.", "resize")],
  ],
  insertKeys: [["<C-b>", insertRegister]],
  options: { autosplit: true },
  rules: {
    enterMovesDownInReplace: true,
    xviRegisters: true,
    bufferOpensWindow: true,
    quit: "leaves",
  },
};
